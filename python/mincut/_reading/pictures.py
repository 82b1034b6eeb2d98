"""Reads the arrays of a picture: its costs, and its links in any of their three forms."""

import numbers
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from .._csr import MAX_INT64, Array
from .._errors import GraphTypeError, InvalidGraphError, UnboundedError, WeightOverflowError

_MOST_OFFSETS = 127


class Links(NamedTuple):
    name: str  # as the caller would write it
    offset: tuple[int, ...]
    capacities: Array  # one number, or one for each pixel, or one for each link


def ties_of(source: Any, sink: Any) -> tuple[Array, Array]:
    source, sink = numbers_of(source, "source"), numbers_of(sink, "sink")
    if source.shape != sink.shape:
        raise InvalidGraphError(f"source has the shape {source.shape}, but sink has {sink.shape}")
    if not source.ndim or not source.size:
        raise InvalidGraphError(
            f"source and sink must be arrays with at least one pixel, got the shape {source.shape}"
        )
    return source, sink


def numbers_of(values: Any, name: str) -> Array:
    if np.ma.is_masked(values):
        raise InvalidGraphError(f"{name} has masked values; give them a value with .filled()")
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise InvalidGraphError(f"{name} is not an array: {error}") from None
    if array.dtype.kind not in "biuf":
        raise GraphTypeError(
            f"{name} must hold floats, or integers below 2**63, got {array.dtype} values"
        )
    if array.dtype == np.uint64 and array.max(initial=0) > MAX_INT64:
        raise WeightOverflowError(f"{name} has an integer of 2**63 or more; pass it as floats")
    return array


def links_of(links: Any, shape: tuple[int, ...]) -> list[Links]:
    axes = len(shape)
    if isinstance(links, Mapping):
        if len(links) > _MOST_OFFSETS:
            raise InvalidGraphError(f"links has {len(links)} offsets; the limit is {_MOST_OFFSETS}")
        return [
            _kind(f"links[{key!r}]", _offset(key, shape), values, shape)
            for key, values in links.items()
        ]
    if not isinstance(links, (list, tuple)):
        links = numbers_of(links, "links")
        if not links.ndim:
            _check_signs(links, "links")
        is_for_all = links.ndim == 0 or (axes == 1 and links.ndim == 1)
        links = [links] * axes if is_for_all else links
    if len(links) != axes:
        raise InvalidGraphError(
            f"links has {len(links)} items, but needs one for each axis of the shape {shape}; it "
            "may also be one number, or a dict of offsets"
        )
    kinds = []
    for axis, values in enumerate(links):
        offset = tuple(int(other == axis) for other in range(axes))
        shorter = tuple(length - step for length, step in zip(shape, offset, strict=True))
        kinds.append(_kind(f"links[{axis}]", offset, values, shorter))
    return kinds


def _kind(name: str, offset: tuple[int, ...], values: Any, shape: tuple[int, ...]) -> Links:
    capacities = numbers_of(values, name)
    if not capacities.ndim:  # Go checks only what some link uses
        _check_signs(capacities, name)
    if capacities.ndim and capacities.shape != shape:
        raise InvalidGraphError(
            f"{name} has the shape {capacities.shape}, but must have {shape} or be a number"
        )
    return Links(name, offset, capacities)


def _offset(key: Any, shape: tuple[int, ...]) -> tuple[int, ...]:
    steps = key if isinstance(key, tuple) else (key,)
    if len(steps) != len(shape) or not all(isinstance(step, numbers.Integral) for step in steps):
        raise InvalidGraphError(
            f"the offset {key!r} in links must have an integer for each axis of the shape {shape}"
        )
    if not any(steps):
        raise InvalidGraphError(f"the offset {key!r} in links joins each pixel to itself")
    # All offsets that reach beyond the picture are alike, and these fit an int64.
    return tuple(max(-n, min(int(step), n)) for step, n in zip(steps, shape, strict=True))


def common_type(arrays: Iterable[Array | None]) -> Any:
    return np.float64 if any(a is not None and a.dtype.kind == "f" for a in arrays) else np.int64


def check_costs(costs: Array, name: str) -> None:
    if (is_bad := ~(costs > -np.inf)).any():
        place = first_place(is_bad)
        raise InvalidGraphError(
            f"{name}{list(place) or ''} is {costs[place]}; a cost must not be NaN or minus infinity"
        ) from None


def check_links(kinds: list[Links], shape: tuple[int, ...]) -> None:
    """This is slower than Go's check, so a solve calls it only to name a fault."""
    for name, offset, capacities in kinds:
        if capacities.shape == shape:  # an item whose link would leave the picture is unused
            pairs = zip(offset, shape, strict=True)
            used = tuple(slice(max(-step, 0), length - max(step, 0)) for step, length in pairs)
            capacities, given = np.zeros_like(capacities), capacities
            capacities[used] = given[used]
        _check_signs(capacities, name)


def _check_signs(capacities: Array, name: str) -> None:
    if (is_bad := ~(capacities >= 0)).any():
        place = first_place(is_bad)
        raise InvalidGraphError(
            f"{name}{list(place) or ''} is {capacities[place]}; a capacity must not be negative or "
            "NaN"
        ) from None


def no_finite_cut(source: Array, sink: Array) -> UnboundedError:
    cause = "infinite links join a pixel of infinite source to one of infinite sink"
    if (is_both := np.isinf(source) & np.isinf(sink)).any():
        cause = f"source and sink are both infinite at {list(first_place(is_both))}"
    return UnboundedError(f"no cut is finite: {cause}")


def first_place(is_chosen: Array) -> tuple[int, ...]:
    return tuple(map(int, np.unravel_index(is_chosen.argmax(), is_chosen.shape)))
