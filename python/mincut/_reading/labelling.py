"""Gives integer ids to labels that are Python objects."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count
from typing import Any, NamedTuple

import numpy as np

from .. import _native
from .._csr import MAX_INT64, Array, pieces
from .._errors import InvalidGraphError
from .._labels import all_integers
from .edges import Ends, Names


class Coded(NamedTuple):
    """A column whose row i holds `values[codes[i]]`, so that a label is hashed only once."""

    values: Sequence[Any]
    codes: Array


def coded(column: list[Any] | Array) -> Coded:
    """Number the labels in order of appearance."""
    ids: dict[Any, int] = defaultdict(count().__next__)
    codes = np.empty(len(column), np.int32)
    try:
        for piece in pieces(len(column)):
            labels = column[piece]
            labels = labels if isinstance(labels, list) else labels.tolist()
            codes[piece] = np.fromiter(map(ids.__getitem__, labels), np.int32, len(labels))
    except TypeError as error:
        raise InvalidGraphError(f"vertex labels must be hashable: {error}") from None
    return Coded(list(ids), codes)


def ordered(labels: Sequence[Any], sources: Array, targets: Array) -> Ends:
    """The vertices are sorted if all are integers, so that 0 to n-1 keep their places."""
    if isinstance(labels, Names) or not all_integers(labels):
        return Ends(sources, targets, labels, _native.BY_APPEARANCE)
    order = sorted(range(len(labels)), key=labels.__getitem__)
    ranks = np.argsort(order).astype(np.int32)
    return Ends(ranks[sources], ranks[targets], [labels[i] for i in order], _native.RISING)


def ends_of(sources: Array | Coded, targets: Array | Coded) -> Ends:
    if _fits_int64(sources) and _fits_int64(targets):
        return Ends(np.asarray(sources), np.asarray(targets))
    us, vs = (c if isinstance(c, Coded) else coded(c) for c in (sources, targets))
    if us.values is vs.values:
        return ordered(us.values, us.codes, vs.codes)
    labels, ids = coded([*us.values, *vs.values])
    return ordered(labels, _recoded(us, ids), _recoded(vs, ids[len(us.values) :]))


def _recoded(column: Coded, ids: Array) -> Array:
    ids = ids[: len(column.values)]
    return column.codes if (ids == np.arange(len(ids))).all() else ids.take(column.codes)


def _fits_int64(column: Array | Coded) -> bool:
    if isinstance(column, Coded) or column.dtype.kind not in "iu":
        return False
    return column.dtype != np.uint64 or int(column.max(initial=0)) <= MAX_INT64
