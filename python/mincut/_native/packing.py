"""Checks the options of a call and packs them into the C struct."""

import ctypes
import functools
import math
import numbers
import sys
from typing import Any, NamedTuple

from .._csr import MAX_INT64
from .._errors import InvalidModeError
from .._options import capped_count, non_negative
from . import abi


class Settings(NamedTuple):
    """The checked options of a global cut. They are shared between calls."""

    algorithm: str
    queue: str
    seed: int
    threads: int
    cutoff: float | None
    struct: abi.Options


def pack(
    algorithm: str,
    seed: int,
    threads: int,
    queue: str,
    time_limit: float | None,
    cutoff: float | None,
) -> Settings:
    try:
        return _pack(algorithm, seed, threads, queue, time_limit, cutoff)
    except TypeError:  # an unhashable value, which the checks will name
        return _pack.__wrapped__(algorithm, seed, threads, queue, time_limit, cutoff)


# Cached because on a small graph these checks would take as long as the solve.
@functools.lru_cache(maxsize=64, typed=True)
def _pack(
    algorithm: Any, seed: Any, threads: Any, queue: Any, time_limit: Any, cutoff: Any
) -> Settings:
    if not isinstance(seed, numbers.Integral):
        raise InvalidModeError(f"seed must be an integer, got {seed!r}")
    options = abi.Options(
        size=ctypes.sizeof(abi.Options),
        algorithm=_choice("algorithm", algorithm, abi.ALGORITHMS),
        queue=_choice("queue", queue, abi.QUEUES),
        threads=capped_count("threads", threads),
        seed=int(seed) % 2**64,
    )
    if time_limit is not None:
        # To C, zero means no limit.
        options.time_limit = max(non_negative("time_limit", time_limit), sys.float_info.min)
    if cutoff is not None and (real := non_negative("cutoff", cutoff)) < math.inf:
        options.has_cutoff = 1
        options.cutoff_real = real
        # Rounded up, so that a cut just below a fractional cutoff is still found.
        whole = int(cutoff) if isinstance(cutoff, numbers.Integral) else math.ceil(cutoff)
        options.cutoff_integer = min(whole, MAX_INT64)
    cutoff = cutoff if options.has_cutoff else None
    return Settings(
        algorithm.lower(), queue.lower(), options.seed, options.threads, cutoff, options
    )


def _choice(name: str, value: Any, choices: dict[str, int]) -> int:
    if not isinstance(value, str) or value.lower() not in choices:
        raise InvalidModeError(f"Unknown {name} {value!r}. Choose from: {', '.join(choices)}")
    return choices[value.lower()]
