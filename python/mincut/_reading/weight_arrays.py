"""Brings weights to int32, int64 or float64 without wrapping or truncating one.

The functions take `name_owner`, which gives the edge or vertex at a position for an error message,
as in "edge (1, 2)". They return None for weights that they had to convert and found to be all the
integer 1.
"""

import array
import math
import numbers
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import numpy as np

from .._csr import MAX_INT64, Array, in_native_layout, pieces
from .._errors import InvalidGraphError, WeightOverflowError, bad_weight_error

Namer = Callable[[int], str]

_NATIVE = (np.int32, np.int64, np.float64)


def from_any(values: list[Any] | Array, name_owner: Namer) -> Array | None:
    """Unlike `from_array`, this leaves the items of a column where they are."""
    if isinstance(values, list):
        return from_objects(values, name_owner)
    return values if values.dtype in _NATIVE else from_array(values, name_owner)


def from_objects(values: list[Any], name_owner: Namer) -> Array | None:
    """Integers give int64, and any other real number among them gives float64."""
    # Unlike numpy, the array module neither parses strings nor turns large integers into floats.
    try:
        return unless_all_one(_packed("q", values))
    except (TypeError, OverflowError):
        pass
    if all(map(_is_integer, values)):
        for position, value in enumerate(map(int, values)):
            if abs(value) > MAX_INT64:
                raise _too_large(name_owner(position), value)
        return unless_all_one(np.array(values, np.int64))
    if any(kind.__name__ == "MaskedConstant" for kind in set(map(type, values))):
        position = next(i for i, value in enumerate(values) if value is np.ma.masked)
        raise InvalidGraphError(f"{name_owner(position)} has a masked weight, which is missing")
    try:
        return _packed("d", values)
    except (TypeError, OverflowError):
        for position, value in enumerate(values):
            _check_float(value, position, name_owner)
        raise


def with_finite_limit(values: list[Any]) -> tuple[list[Any], float]:
    """Among integers, replace infinity by one that is above any cut, so that they stay exact.

    Return the values, and the weight from which an edge has no limit.
    """
    kinds = set(map(type, values))
    if all(issubclass(kind, numbers.Integral) for kind in kinds) or not all(
        issubclass(kind, numbers.Real) for kind in kinds
    ):
        return values, math.inf
    finite = [value for value in values if value != math.inf]
    if not all(issubclass(kind, numbers.Integral) for kind in set(map(type, finite))):
        return values, math.inf
    limit = sum(abs(int(value)) for value in finite) + 1
    return [limit if value == math.inf else value for value in values], limit


def from_array(values: Array, name_owner: Namer) -> Array | None:
    """A contiguous int32, int64 or float64 array is returned unread."""
    kind = values.dtype.kind
    if values.dtype in _NATIVE:
        return in_native_layout(values, values.dtype)
    if kind == "f":
        return values.astype(np.float64)
    if kind == "O":
        return from_objects(values.tolist(), name_owner)
    if kind not in "biu":
        raise InvalidGraphError(f"weights must be real numbers, got {values.dtype}")
    if values.size and int(values.max()) > MAX_INT64:
        raise _too_large(name_owner(int(values.argmax())), int(values.max()))
    return unless_all_one(values.astype(np.int32 if values.itemsize < 4 else np.int64))


def check_signs(weights: Array, name_owner: Namer) -> None:
    """For weights that are merged or dropped before Go, which checks all others, can see them."""
    valid = weights >= 0
    if not valid.all():
        position = int(valid.argmin())
        raise bad_weight_error(name_owner(position), weights[position].item())


def are_whole(weights: Array) -> bool:
    """Whether int64 holds every weight exactly."""
    if weights.dtype.kind != "f":
        return True
    return bool(((np.abs(weights) < 2.0**63) & (weights == np.floor(weights))).all())


def unless_all_one(weights: Array | None) -> Array | None:
    return None if weights is None or _are_all_one(weights) else weights


def _are_all_one(weights: Array) -> bool:
    """The first weight nearly always tells, without a pass."""
    return not len(weights) or (weights.item(0) == 1 and bool((weights == 1).all()))


def _is_integer(value: Any) -> bool:
    """Databases give a sum of integers as a decimal without places."""
    if isinstance(value, Decimal):
        return value.as_tuple().exponent == 0
    return isinstance(value, (numbers.Integral, np.bool_))


def _packed(code: str, values: list[Any]) -> Array:
    packed: array.array[Any] = array.array(code)
    for piece in pieces(len(values)):
        packed.fromlist(values[piece])
    return np.frombuffer(packed, np.int64 if code == "q" else np.float64)


def _check_float(value: Any, position: int, name_owner: Namer) -> None:
    try:
        array.array("d", [value])
    except TypeError:
        raise InvalidGraphError(
            f"{name_owner(position)} has a weight that is not a real number: {value!r}"
        ) from None
    except OverflowError:
        raise WeightOverflowError(
            f"the weight of {name_owner(position)} overflows a 64-bit float"
        ) from None


def _too_large(owner: str, weight: int) -> InvalidGraphError:
    return bad_weight_error(owner, weight) if weight < 0 else overflow_error(owner)


def overflow_error(owner: str) -> InvalidGraphError:
    return WeightOverflowError(
        f"the weight of {owner} overflows a 64-bit integer; use floats, with inf for one that has "
        "no limit, or scale the weights"
    )
