"""Edge tables: a column of sources, one of targets and perhaps one of weights."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .._csr import Array, Csr
from .._edges.column_choice import choose_columns
from .._errors import GraphTypeError, InvalidGraphError
from . import edge_lists, frames
from .frames import Coded, Frame

# Integer labels are numbered through a lookup table, without sorting, while it needs no more than
# this many slots for each end of an edge.
_SLOTS_PER_END = 4


def from_table(table: Any, source: Any, target: Any, weight: Any, duplicates: str | None) -> Csr:
    frame = frames.as_frame(table)
    if frame is None:
        raise GraphTypeError(
            f"expected a pandas, polars or pyarrow table, got {type(table).__name__}"
        )
    return from_frame(frame, source, target, weight, duplicates)


def from_frame(frame: Frame, source: Any, target: Any, weight: Any, duplicates: str | None) -> Csr:
    u, v, w = choose_columns(frame.names, source, target, weight)
    for position in (u, v):
        if (missing := frame.missing(position)).any():
            raise InvalidGraphError(
                f"column {frame.names[position]!r} has a missing value at row {missing.argmax()}"
            )
    if w is not None and (missing := frame.missing(w)).any():
        row = int(missing.argmax())
        ends = tuple(frame.values(end)[row : row + 1].tolist()[0] for end in (u, v))
        raise InvalidGraphError(
            f"edge {ends} at row {row} has a missing or NaN weight in column {frame.names[w]!r}"
        )
    weights = None if w is None else frame.values(w)
    return from_columns(frame.labels(u), frame.labels(v), weights, duplicates, "row {}".format)


def from_columns(
    sources: Array | Coded | list[Any],
    targets: Array | Coded | list[Any],
    weights: Array | list[Any] | None,
    duplicates: str | None,
    locate: Callable[[int], str] | None = None,
) -> Csr:
    """Read the columns as a list of edges is read. `locate(i)` names row i in an error."""
    labels: Sequence[Any]
    if (ends := _integer_ends(sources, targets)) is not None:
        labels, pairs = _number_integers(ends)
    else:
        labels, pairs = _number_coded(_coded(sources), _coded(targets))
        for number, label in enumerate(labels):
            if label is None or (isinstance(label, float) and label != label):
                row = int((pairs == number).any(axis=1).argmax())
                place = f"row {row}" if locate is None else locate(row)
                raise InvalidGraphError(f"a vertex is a missing value at {place}: {label}")
    return edge_lists.assemble(labels, pairs, weights, duplicates, strict=False, locate=locate)


def _integer_ends(sources: Any, targets: Any) -> Array | None:
    """Return the (m, 2) array of the ends, if one integer type holds them all."""
    if not all(isinstance(c, np.ndarray) and c.dtype.kind in "iu" for c in (sources, targets)):
        return None
    if np.result_type(sources, targets).kind == "f":  # uint64 beside a signed type
        return None
    return np.column_stack([sources, targets])


def _number_integers(ends: Array) -> tuple[list[int], Array]:
    if ends.size and ends.min() >= 0 and (high := int(ends.max())) < _SLOTS_PER_END * ends.size:
        occurs = np.zeros(high + 1, bool)
        occurs[ends] = True
        return np.flatnonzero(occurs).tolist(), (np.cumsum(occurs, dtype=np.int64) - 1)[ends]
    labels, numbers = np.unique(ends.ravel(), return_inverse=True)
    return labels.tolist(), numbers.reshape(-1, 2)


def _coded(column: Array | Coded | list[Any]) -> Coded:
    if isinstance(column, Coded):
        return column
    return Coded(*edge_lists.number_labels(column if isinstance(column, list) else column.tolist()))


def _number_coded(sources: Coded, targets: Coded) -> tuple[list[Any], Array]:
    """Number the labels as in a list: sorted if all are integers, else in order of appearance."""
    labels, numbers = edge_lists.number_labels(sources.values + targets.values)
    of_targets = numbers[len(sources.values) :]
    pairs = np.column_stack([numbers[sources.codes], of_targets[targets.codes]])
    if edge_lists.all_integers(labels):
        return labels, pairs
    first_seen = np.full(len(labels), pairs.size)
    np.minimum.at(first_seen, pairs.ravel(), np.arange(pairs.size))
    order = np.argsort(first_seen)
    return list(map(labels.__getitem__, order.tolist())), np.argsort(order)[pairs]
