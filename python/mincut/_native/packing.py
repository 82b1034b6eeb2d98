"""Checks the options of a call and packs them into the C struct."""

import ctypes
import functools
import math
import numbers
import sys
from typing import Any

from .._csr import MAX_INT32, MAX_INT64
from .._errors import InvalidModeError
from . import abi


def pack(
    algorithm: str,
    seed: int,
    threads: int,
    queue: str,
    time_limit: float | None,
    cutoff: float | None,
) -> abi.Options:
    """Return a struct that is shared between calls, and so must not be changed."""
    try:
        return _pack(algorithm, seed, threads, queue, time_limit, cutoff)
    except TypeError:  # an unhashable value, which the checks will name
        return _pack.__wrapped__(algorithm, seed, threads, queue, time_limit, cutoff)


# Cached because on a small graph these checks would take as long as the solve.
@functools.lru_cache(maxsize=64, typed=True)
def _pack(
    algorithm: Any, seed: Any, threads: Any, queue: Any, time_limit: Any, cutoff: Any
) -> abi.Options:
    if not isinstance(seed, numbers.Integral):
        raise InvalidModeError(f"seed must be an integer, got {seed!r}")
    if not isinstance(threads, numbers.Integral) or int(threads) < 0:
        raise InvalidModeError(f"threads must be a positive integer, or 0 for all, got {threads!r}")
    options = abi.Options(
        size=ctypes.sizeof(abi.Options),
        algorithm=_choice("algorithm", algorithm, abi.ALGORITHMS),
        queue=_choice("queue", queue, abi.QUEUES),
        threads=min(int(threads), MAX_INT32),
        seed=int(seed) % 2**64,
    )
    if time_limit is not None:
        # To C, zero means no limit.
        options.time_limit = max(_non_negative("time_limit", time_limit), sys.float_info.min)
    if cutoff is not None and (real := _non_negative("cutoff", cutoff)) < math.inf:
        options.has_cutoff = 1
        options.cutoff_real = real
        # Rounded up, so that a cut just below a fractional cutoff is still found.
        whole = int(cutoff) if isinstance(cutoff, numbers.Integral) else math.ceil(cutoff)
        options.cutoff_integer = min(whole, MAX_INT64)
    return options


def _choice(name: str, value: Any, choices: dict[str, int]) -> int:
    if not isinstance(value, str) or value.lower() not in choices:
        raise InvalidModeError(f"Unknown {name} {value!r}. Choose from: {', '.join(choices)}")
    return choices[value.lower()]


def _non_negative(name: str, value: Any) -> float:
    if not isinstance(value, numbers.Real) or value < 0 or value != value:
        raise InvalidModeError(f"{name} must be a number that is at least 0, got {value!r}")
    try:
        return float(value)
    except OverflowError:
        return math.inf
