"""The first pass over a table: checks its rows, counts them, and numbers its vertices."""

from itertools import accumulate, chain
from typing import Any, NamedTuple

import numpy as np

from .. import _csr
from .._csr import Array
from .._edges import labelling, weight_arrays
from .._edges.column_choice import choose_columns
from .._errors import InvalidGraphError
from .._objects import frames
from .._optional import require
from . import tasks

pd = require("pandas", "a Dask DataFrame")


class Table(NamedTuple):
    """A checked table, whose partitions have just the columns source, target and perhaps weight."""

    partitions: list[Any]
    first_rows: list[int]
    labels: list[Any]
    label_array: Array
    weighted: bool
    weight_type: type[np.generic]


class _Fault(NamedTuple):
    check: int  # a local call makes each check on all rows before the next, and in this order
    error: InvalidGraphError


class _Survey(NamedTuple):
    lengths: list[int]  # of each partition
    failed_checks: list[int | None]
    labels: Array  # in order of appearance
    sources: Array  # unless the labels are plain integers: of 1 and 1.0, the source's form counts
    has_floats: bool


def read(frame: Any, weight: Any) -> Table:
    """Raise what a local call would for a bad row, and order the vertices as it would."""
    columns = [c for c in choose_columns(list(frame.columns), None, None, weight) if c is not None]
    partitions = frame.iloc[:, columns].to_delayed()
    found = tasks.compute(tasks.tree(_merge, tasks.each(_survey, partitions)))
    first_rows = list(accumulate(found.lengths[:-1], initial=0))
    if failed := [(check, i) for i, check in enumerate(found.failed_checks) if check is not None]:
        _, i = min(failed)  # checked again, since only now do its rows have their numbers
        raise tasks.compute(tasks.task(_find_fault, partitions[i], first_rows[i])).error

    labels = found.labels
    _csr.check_vertex_count(len(labels))
    if labels.dtype == object:
        as_source = dict(zip(found.sources, found.sources, strict=True))
        labels = frames.objects([as_source.get(label, label) for label in labels])
    if labels.dtype != object or labelling.all_integers(labels):
        labels = np.sort(labels)
    weight_type = np.float64 if found.has_floats else np.int64
    return Table(partitions, first_rows, labels.tolist(), labels, len(columns) == 3, weight_type)


def column(partition: Any, position: int) -> Array:
    frame = frames.as_frame(partition)
    if frame is None:
        raise InvalidGraphError(f"partitions must be pandas tables, got {type(partition).__name__}")
    return frame.values(position)


def ends_of(partition: Any) -> Array:
    """Return u0, v0, u1, v1 and so on, as integers of one type or else as objects."""
    ends = [column(partition, 0), column(partition, 1)]
    return np.column_stack(_in_one_type(ends)).ravel()


def weights_of(partition: Any, name_edge: weight_arrays.EdgeNamer = str) -> Array:
    weights = None
    if partition.shape[1] == 3 and len(partition):
        weights = weight_arrays.from_array(column(partition, 2), name_edge)
    return np.ones(len(partition), np.int64) if weights is None else weights


def _in_one_type(arrays: list[Array]) -> list[Array]:
    if all(a.dtype.kind in "iu" for a in arrays) and np.result_type(*arrays).kind in "iu":
        return arrays
    return [array.astype(object) for array in arrays]


def _distinct(arrays: list[Array]) -> Array:
    arrays = _in_one_type([array for array in arrays if len(array)] or [np.empty(0, np.int64)])
    if arrays[0].dtype != object:
        return np.asarray(pd.unique(np.concatenate(arrays)))
    # pandas hashes Python strings only up to a NUL, and would merge some.
    return frames.objects(list(dict.fromkeys(chain.from_iterable(arrays))))


def _survey(partition: Any) -> _Survey:
    nothing = np.empty(0, np.int64)
    if fault := _find_fault(partition, 0):
        return _Survey([len(partition)], [fault.check], nothing, nothing, False)
    ends = ends_of(partition)
    sources = _distinct([ends[::2]]) if ends.dtype == object else nothing
    has_floats = weights_of(partition).dtype.kind == "f"
    return _Survey([len(partition)], [None], _distinct([ends]), sources, has_floats)


def _merge(surveys: list[_Survey]) -> _Survey:
    return _Survey(
        [length for survey in surveys for length in survey.lengths],
        [check for survey in surveys for check in survey.failed_checks],
        _distinct([survey.labels for survey in surveys]),
        _distinct([survey.sources for survey in surveys]),
        any(survey.has_floats for survey in surveys),
    )


def _find_fault(partition: Any, first_row: int) -> _Fault | None:
    def name_edge(row: int) -> str:
        ends = tuple(ends_of(partition.iloc[row : row + 1]).tolist())
        return f"{ends} at row {first_row + row}"

    for check, name in enumerate(partition.columns):
        if (missing := np.asarray(partition.iloc[:, check].isna())).any():
            row = int(missing.argmax())
            message = (
                f"column {name!r} has a missing value at row {first_row + row}"
                if check < 2
                else f"edge {name_edge(row)} has a missing or NaN weight in column {name!r}"
            )
            return _Fault(check, InvalidGraphError(message))
    check = 3
    try:
        ends = ends_of(partition)
        if ends.dtype == object:
            ends = labelling.coded(ends).codes
        check += 1
        weights = weights_of(partition, name_edge)
        check += 1
        weight_arrays.check_signs(np.where(ends[::2] == ends[1::2], 0, weights), name_edge)
    except InvalidGraphError as error:
        return _Fault(check, error)
    return None
