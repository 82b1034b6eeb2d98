"""The only pass over the user's table: checks its rows, counts them, and numbers its vertices."""

from itertools import accumulate, chain
from typing import Any, NamedTuple

import numpy as np

from .. import _csr
from .._csr import Array
from .._edges import labelling, weight_arrays
from .._edges.assembly import Ends
from .._edges.column_choice import choose_columns
from .._errors import InvalidGraphError
from .._objects import frames
from .._optional import require
from . import tasks
from .edges import Edges
from .passes import Passes, gather
from .worker import Stored

pd = require("pandas", "a Dask DataFrame")

_DENSE = 4  # ids are looked up in an array if that is at most this many times as long as they


class Table(NamedTuple):
    """A checked table. `label_array`, `numbering` and the partitions are tasks, already run."""

    partitions: list[Any]  # for `numbered`
    first_rows: list[int]  # and then the number of rows
    labels: list[Any]
    label_array: Any
    numbering: Any  # for `numbered`
    id_type: Any  # that of both columns, if they have one type of integer
    weighted: bool
    weight_type: type[np.generic]


class _Fault(NamedTuple):
    check: int  # a local call makes each check on all rows before the next, and in this order
    error: InvalidGraphError


class _Partition(NamedTuple):
    edges: Edges  # between places in `labels`
    labels: Array  # unless they are integers, in order of appearance


class _Survey(NamedTuple):
    lengths: list[int]  # of each partition
    failed_checks: list[int | None]
    labels: Array  # in order of appearance
    sources: Array  # unless the labels are plain: of 1 and 1.0, the source's form counts
    has_floats: bool


def read(passes: Passes, frame: Any, weight: Any) -> Table:
    """Raise what a local call would for a bad row, and order the vertices as it would."""
    columns = [c for c in choose_columns(list(frame.columns), None, None, weight) if c is not None]
    with tasks.keeping_objects():
        rows = frame.iloc[:, columns].to_delayed()
    partitions = tasks.each(_store, rows)
    found = tasks.tree(_merge, tasks.each(_survey, partitions))
    labels = tasks.task(_in_vertex_order, found)
    wanted = [tasks.task(_without_labels, found), labels, tasks.task(_numbering, labels)]
    found, label_array, numbering, *partitions = passes.keep("reading", wanted + partitions)
    found, labels = gather([found, label_array])
    first_rows = list(accumulate(found.lengths, initial=0))
    if failed := [(check, i) for i, check in enumerate(found.failed_checks) if check is not None]:
        _, i = min(failed)  # checked again, since only now do its rows have their numbers
        raise gather([tasks.task(_check, rows[i], first_rows[i])])[0].error
    _csr.check_vertex_count(len(labels))
    weights = len(columns) == 3, np.float64 if found.has_floats else np.int64
    first, second = frame.dtypes.iloc[columns[:2]]
    is_plain = first == second and isinstance(first, np.dtype) and first.kind in "iu"
    vertices = labels.tolist(), label_array, numbering, first if is_plain else None
    return Table(partitions, first_rows, *vertices, *weights)


def numbered(stored: Stored[_Partition], numbering: Array | dict[Any, int]) -> Edges:
    """Return a partition's rows, loops and repeats too, with the numbers of the whole table."""
    edges, labels = stored.load()
    if isinstance(numbering, dict):
        numbers = np.fromiter(map(numbering.__getitem__, labels.tolist()), np.int32, len(labels))
    elif len(numbering) and int(numbering[-1]) - int(numbering[0]) < _DENSE * len(numbering):
        places = np.empty(int(numbering[-1]) - int(numbering[0]) + 1, np.int32)
        places[numbering - numbering[0]] = np.arange(len(numbering))
        numbers = places.take(labels - numbering[0])
    else:
        numbers = np.searchsorted(numbering, labels).astype(np.int32)
    return Edges(numbers[edges.us], numbers[edges.vs], edges.weights)


def _store(rows: Any) -> Stored[_Partition | tuple[int, int]]:
    """A partition with a fault gives just its length and the check that failed."""
    found = _check(rows, 0)
    return Stored((len(rows), found.check) if isinstance(found, _Fault) else found)


def _check(rows: Any, first_row: int) -> _Partition | _Fault:
    frame = frames.as_frame(rows)
    if frame is None:
        raise InvalidGraphError(f"partitions must be pandas tables, got {type(rows).__name__}")

    def name_edge(row: int) -> str:
        ends = tuple(frame.values(end)[row : row + 1].tolist()[0] for end in (0, 1))
        return f"{ends} at row {first_row + row}"

    for check, name in enumerate(frame.names):
        if (missing := frame.missing(check)).any():
            row = int(missing.argmax())
            message = (
                f"column {name!r} has a missing value at row {first_row + row}"
                if check < 2
                else f"edge {name_edge(row)} has a missing or NaN weight in column {name!r}"
            )
            return _Fault(check, InvalidGraphError(message))
    check, weights = 3, None
    try:
        ends = labelling.ends_of(frame.labels(0, 1), frame.labels(1, 1))
        check += 1
        if len(frame.names) == 3 and len(rows):
            weights = weight_arrays.from_array(frame.values(2), name_edge)
        check += 1
        if weights is not None:
            weight_arrays.check_signs(np.where(ends.sources == ends.targets, 0, weights), name_edge)
    except InvalidGraphError as error:
        return _Fault(check, error)
    us, vs, labels = _coded(ends)
    return _Partition(Edges(us, vs, weights), labels)


def _coded(ends: Ends) -> tuple[Array, Array, Array]:
    us, vs = ends.sources, ends.targets
    limit = int(max(us.max(initial=0), vs.max(initial=0))) + 1
    if ends.labels is None and limit <= _DENSE * len(us) and min(us.min(), vs.min()) >= 0:
        is_used = np.zeros(limit, bool)
        is_used[us] = is_used[vs] = True
        places = np.cumsum(is_used, dtype=np.int32) - 1
        return places[us], places[vs], np.flatnonzero(is_used)
    in_turn = np.empty(2 * len(us), np.int64)
    in_turn[::2], in_turn[1::2] = us, vs
    codes, ids = pd.factorize(in_turn)
    labels = ids if ends.labels is None else frames.objects([*ends.labels])[ids]
    return codes[::2].astype(np.int32), codes[1::2].astype(np.int32), labels


def _survey(stored: Stored[_Partition | tuple[int, int]]) -> Stored[_Survey]:
    found, nothing = stored.load(), np.empty(0, np.int64)
    if not isinstance(found, _Partition):
        return Stored(_Survey([found[0]], [found[1]], nothing, nothing, False))
    edges, labels = found
    is_plain = labels.dtype != object or set(map(type, labels)) <= {str}
    sources = nothing if is_plain else labels[pd.unique(edges.us)]
    has_floats = edges.weights is not None and edges.weights.dtype.kind == "f"
    return Stored(_Survey([len(edges.us)], [None], labels, sources, has_floats))


def _merge(stored: list[Stored[_Survey]]) -> Stored[_Survey]:
    surveys = [survey.load() for survey in stored]
    merged = _Survey(
        [length for survey in surveys for length in survey.lengths],
        [check for survey in surveys for check in survey.failed_checks],
        _distinct([survey.labels for survey in surveys]),
        _distinct([survey.sources for survey in surveys]),
        any(survey.has_floats for survey in surveys),
    )
    return Stored(merged)


def _distinct(arrays: list[Array]) -> Array:
    arrays = [array for array in arrays if len(array)] or [np.empty(0, np.int64)]
    if all(array.dtype != object for array in arrays):
        return np.asarray(pd.unique(np.concatenate(arrays)))
    # pandas hashes Python strings only up to a NUL, and would merge some.
    return frames.objects(list(dict.fromkeys(chain.from_iterable(a.tolist() for a in arrays))))


def _without_labels(found: _Survey) -> _Survey:
    return found._replace(labels=np.empty(0), sources=np.empty(0))


def _in_vertex_order(found: _Survey) -> Array:
    labels = found.labels
    if len(found.sources):
        as_source = dict(zip(found.sources, found.sources, strict=True))
        labels = frames.objects([as_source.get(label, label) for label in labels])
    return np.sort(labels) if labels.dtype != object or labelling.all_integers(labels) else labels


def _numbering(labels: Array) -> Array | dict[Any, int]:
    return {label: i for i, label in enumerate(labels)} if labels.dtype == object else labels
