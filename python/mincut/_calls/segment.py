"""The public `segment`."""

from __future__ import annotations

import math
import numbers
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .. import _native
from .._csr import MAX_INT64, Array, in_native_layout
from .._errors import GraphTypeError, InvalidGraphError, UnboundedError, WeightOverflowError
from .._native.reporting import Progress, watching
from .._options import capped_count
from .._results.segmentation import Segmentation

_MOST_OFFSETS = 127


class _Links(NamedTuple):
    name: str  # as the caller would write it
    offset: tuple[int, ...]
    capacities: Array  # one number, or one for each pixel, or one for each link


def segment(
    source: ArrayLike,
    sink: ArrayLike,
    links: Any,
    *,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> Segmentation:
    """Split the pixels of a picture or a volume into object and background at the least cost.

    A pixel pays its `source` value if it is put in the background, and its `sink` value if it is
    put in the object. Two linked pixels pay their link if they are put on different sides, which
    keeps the outline smooth. An infinite value fixes a pixel's side, or keeps two pixels together.
    If several cuts tie, the object is as large as possible, on any number of threads.

    `links` has one of three forms:

    - A number is the link between any two neighbours along an axis.
    - A list has one item for each axis. The item is a number, or an array that is one shorter along
      that axis, such as a function of `numpy.diff(picture, axis=axis)`.
    - A dict maps up to 127 offsets such as `(1, 1)` to a number or to an array of the picture's
      shape. The array's value at a pixel is the link to the pixel at that offset, and is ignored
      where that lies outside the picture. Links have no direction, so those of two opposite offsets
      add up.

    Contiguous arrays are read in place if all are float64 or all are int64. The solver adds about
    30 bytes for each pixel, and 20 more for each offset. The rare picture that is slow for it is
    passed to the solver of `st_mincut`, which needs several times as much memory and uses one
    thread.

    Args:
        source, sink: Two arrays of the same shape, in any number of dimensions.
        links: The cost of separating neighbouring pixels.
        threads, time_limit, progress: See `mincut`.

    Example:
        The dim pixel of value 4 joins the bright object, because its neighbours do.

        >>> import numpy as np
        >>> from mincut import segment
        >>> brightness = np.array([[9, 9, 1], [4, 9, 1], [9, 8, 0]])
        >>> segment(brightness, 9 - brightness, 2).mask.astype(int)
        array([[1, 1, 0],
               [1, 1, 0],
               [1, 1, 0]])
    """
    threads, watch = capped_count("threads", threads), watching(progress, time_limit)
    source, sink = _capacities(source, "source"), _capacities(sink, "sink")
    if source.shape != sink.shape:
        raise InvalidGraphError(f"source has the shape {source.shape}, but sink has {sink.shape}")
    if not source.ndim or not source.size:
        raise InvalidGraphError(
            f"source and sink must be arrays with at least one pixel, got the shape {source.shape}"
        )
    kinds = _links(links, source.shape)
    arrays = [source, sink, *(kind.capacities for kind in kinds)]
    dtype = np.float64 if any(array.dtype.kind == "f" for array in arrays) else np.int64
    # Volumes often come in Fortran's order, and are then read in place with their axes reversed.
    step = -1 if source.flags.f_contiguous and not source.flags.c_contiguous else 1
    arrays = [in_native_layout(array.T if step < 0 else array, dtype) for array in arrays]
    try:
        value, mask = _native.segment(arrays, [k.offset[::step] for k in kinds], threads, watch)
    except InvalidGraphError:
        _name_bad_capacity(source, sink, kinds)
        raise
    if value == math.inf:
        raise _no_finite_cut(source, sink)
    return Segmentation(value, mask.T if step < 0 else mask)


def _capacities(values: Any, name: str) -> Array:
    if np.ma.is_masked(values):
        raise InvalidGraphError(f"{name} has masked values; give them a capacity with .filled()")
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
    if not array.ndim:  # Go checks only what some link uses
        _check_signs(array, name)
    return array


def _links(links: Any, shape: tuple[int, ...]) -> list[_Links]:
    axes = len(shape)
    if isinstance(links, Mapping):
        if len(links) > _MOST_OFFSETS:
            raise InvalidGraphError(f"links has {len(links)} offsets; the limit is {_MOST_OFFSETS}")
        return [
            _kind(f"links[{key!r}]", _offset(key, shape), values, shape)
            for key, values in links.items()
        ]
    if not isinstance(links, (list, tuple)):
        links = _capacities(links, "links")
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


def _kind(name: str, offset: tuple[int, ...], values: Any, shape: tuple[int, ...]) -> _Links:
    capacities = _capacities(values, name)
    if capacities.ndim and capacities.shape != shape:
        raise InvalidGraphError(
            f"{name} has the shape {capacities.shape}, but must have {shape} or be a number"
        )
    return _Links(name, offset, capacities)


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


def _name_bad_capacity(source: Array, sink: Array, kinds: list[_Links]) -> None:
    _check_signs(source, "source")
    _check_signs(sink, "sink")
    for name, offset, capacities in kinds:
        if capacities.shape == source.shape:  # an item whose link would leave the picture is unused
            pairs = zip(offset, source.shape, strict=True)
            used = tuple(slice(max(-step, 0), length - max(step, 0)) for step, length in pairs)
            capacities, given = np.zeros_like(capacities), capacities
            capacities[used] = given[used]
        _check_signs(capacities, name)


def _check_signs(capacities: Array, name: str) -> None:
    if (is_bad := ~(capacities >= 0)).any():
        place = _first(is_bad)
        raise InvalidGraphError(
            f"{name}{list(place) or ''} is {capacities[place]}; a capacity must not be negative or "
            "NaN"
        ) from None


def _no_finite_cut(source: Array, sink: Array) -> UnboundedError:
    cause = "infinite links join a pixel of infinite source to one of infinite sink"
    if (is_both := np.isinf(source) & np.isinf(sink)).any():
        cause = f"source and sink are both infinite at {list(_first(is_both))}"
    return UnboundedError(f"no cut is finite: {cause}")


def _first(is_chosen: Array) -> tuple[int, ...]:
    return tuple(map(int, np.unravel_index(is_chosen.argmax(), is_chosen.shape)))
