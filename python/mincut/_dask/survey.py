"""The only pass over the user's table: checks its rows, counts them, and numbers its vertices."""

import zlib
from itertools import accumulate, chain
from typing import Any, NamedTuple

import numpy as np

from .. import _csr, _native
from .._csr import Array
from .._errors import COUNT_EDGES, InvalidGraphError, amending
from .._labels import all_integers, objects
from .._optional import require
from .._options import Options
from .._reading import weight_arrays
from .._reading.edges import Edges as Rows
from .._reading.edges import Ends
from .._reading.objects import frames, pandas_shapes, tables
from .._reading.rules import names
from . import columns, tasks
from .edges import Edges
from .passes import Passes, gather, shared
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


class _Refused(NamedTuple):
    number: int
    length: int
    check: int


class _Partition(NamedTuple):
    edges: Edges  # between places in `labels`
    labels: Array  # unless they are integers, in order of appearance
    number: int
    digest: int


class _Numbering(NamedTuple):
    numbers: Array | dict[Any, int]  # an array holds the sorted ids
    digests: Array  # of each partition when the vertices were numbered


class _Survey(NamedTuple):
    lengths: list[int]  # of each partition
    failed_checks: list[int | None]
    digests: list[int]
    labels: Array  # in order of appearance
    sources: Array  # unless the labels are plain: of 1 and 1.0, the source's form counts
    has_floats: bool


def read(passes: Passes, given: Any, options: Options) -> Table:
    """Raise what a local call would for a bad row, and order the vertices as it would."""
    with tasks.keeping_objects():
        frame = columns.chosen(given, options)
        rows, is_weighted = frame.to_delayed(), len(frame.columns) == 3
    does_order_count = options.duplicates == "first" and is_weighted
    partitions = [tasks.task(_store, part, i, does_order_count) for i, part in enumerate(rows)]
    found = tasks.task(_in_vertex_order, tasks.tree(_merge, tasks.each(_survey, partitions)))
    found, *partitions = passes.keep("reading", [found, *partitions])
    (found,) = gather([found])
    first_rows = list(accumulate(found.lengths, initial=0))
    _refuse_matrix(given, first_rows[-1])
    if failed := [(check, i) for i, check in enumerate(found.failed_checks) if check is not None]:
        _, i = min(failed)  # checked again, since only now do its rows have their numbers
        (fault,) = gather([tasks.task(_check, rows[i], first_rows[i])])
        raise fault.error if isinstance(fault, _Fault) else _changed(i)
    _csr.check_vertex_count(len(found.labels))
    first, second = frame.dtypes.iloc[:2]
    is_number = [dtype.kind in "iuf" for dtype in (first, second)]
    labels, numbers = _of_one_type(found.labels, is_number[0] != is_number[1])
    # The labels go out from the client: a repeated task might find them in another order.
    label_array, digests = shared(labels), tasks.literal(np.array(found.digests, np.uint64))
    ids = [label_array, None] if numbers is None else [shared(found.labels), shared(numbers)]
    (numbering,) = passes.keep("reading", [tasks.task(_numbering, *ids, digests)])
    is_plain = first == second and isinstance(first, np.dtype) and first.kind in "iu"
    vertices = labels.tolist(), label_array, numbering, first if is_plain else None
    weight_type = np.float64 if found.has_floats else np.int64
    return Table(partitions, first_rows, *vertices, is_weighted, weight_type)


def _of_one_type(ids: Array, is_number_beside_text: bool) -> tuple[Array, Array | None]:
    """Return the labels and, unless the ids are those, each id's place among them."""
    if ids.dtype != object:
        return ids, None
    each = np.arange(len(ids), dtype=np.int32)
    ends = Ends(each, each, ids.tolist(), _native.BY_APPEARANCE)
    settled = names.of_one_type(ends, lambda _, error: error, is_number_beside_text)
    return (
        (ids, None) if settled is ends else (objects(list(settled.labels or ())), settled.sources)
    )


def _refuse_matrix(table: Any, rows: int) -> None:
    is_square = table.ndim == 2 and rows == len(table.columns)
    if is_square and pandas_shapes.as_matrix(table.compute(), None) is not None:
        raise InvalidGraphError(
            "this Dask table is an adjacency matrix, not a list of edges; pass table.compute()"
        )


def _changed(partition: int) -> InvalidGraphError:
    return InvalidGraphError(
        f"partition {partition} had to be computed again, as after the loss of a worker, and its "
        "rows changed; write the table to Parquet first, and pass what dd.read_parquet returns"
    )


def numbered(stored: Stored[_Partition | _Refused], numbering: _Numbering) -> Edges:
    """Return a partition's rows, loops and repeats too, with the numbers of the whole table."""
    found, known = stored.load(), numbering.numbers
    if isinstance(found, _Refused) or found.digest != int(numbering.digests[found.number]):
        raise _changed(found.number)
    edges, labels = found[:2]
    if isinstance(known, dict):
        numbers = np.fromiter(map(known.__getitem__, labels.tolist()), np.int32, len(labels))
    elif len(known) and int(known[-1]) - int(known[0]) < _DENSE * len(known):
        places = np.empty(int(known[-1]) - int(known[0]) + 1, np.int32)
        places[known - known[0]] = np.arange(len(known))
        numbers = places.take(labels - known[0])
    else:
        numbers = np.searchsorted(np.require(known, None, "A"), labels).astype(np.int32)
    return Edges(numbers[edges.us], numbers[edges.vs], edges.weights)


def _store(rows: Any, number: int, does_order_count: bool) -> Stored[_Partition | _Refused]:
    found = _check(rows, 0)
    if isinstance(found, _Fault):
        return Stored(_Refused(number, len(rows), found.check))
    return Stored(_Partition(*found, number, _digest(*found, does_order_count)))


def _digest(edges: Edges, labels: Array, does_order_count: bool) -> int:
    """Return a checksum of the rows that is the same in every process."""
    if labels.dtype == object:
        labels = np.array([zlib.crc32(ascii(label).encode()) for label in labels], np.int64)
    hashes, digest = pd.util.hash_array(labels), 0
    for us, vs, weights in edges.blocks():
        rows = hashes[us] * np.uint64(3) + hashes[vs]
        rows = pd.util.hash_array(rows if weights is None else rows + pd.util.hash_array(weights))
        digest = zlib.crc32(rows.data, digest) if does_order_count else digest + int(rows.sum())
    return digest % 2**64


def _check(rows: Any, first_row: int) -> tuple[Edges, Array] | _Fault:
    frame = frames.as_frame(rows)
    if frame is None:
        raise InvalidGraphError(f"partitions must be pandas tables, got {type(rows).__name__}")
    frame.first_row, check, weights = first_row, 0, None
    try:
        for check in range(2):
            tables.check_filled(frame, check)
        check = 2
        ends = tables.ends_of(frame, 0, 1, 1)
        edges, check = Rows(ends, None, frame.locate), 3
        if len(frame.names) == 3 and len(rows):
            weights = np.ascontiguousarray(frame.weights(2, edges, Options()))
            check = 4
            with amending(COUNT_EDGES):
                but_loops = np.where(ends.sources == ends.targets, 0, weights)
                weight_arrays.check_signs(but_loops, edges.name)
    except InvalidGraphError as error:
        return _Fault(check, error)
    us, vs, labels = _coded(ends)
    return Edges(us, vs, weights), labels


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
    labels = ids if ends.labels is None else objects([*ends.labels])[ids]
    return codes[::2].astype(np.int32), codes[1::2].astype(np.int32), labels


def _survey(stored: Stored[_Partition | _Refused]) -> Stored[_Survey]:
    found, nothing = stored.load(), np.empty(0, np.int64)
    if isinstance(found, _Refused):
        return Stored(_Survey([found.length], [found.check], [0], nothing, nothing, False))
    edges, labels, _, digest = found
    is_plain = labels.dtype != object or set(map(type, labels)) <= {str}
    sources = nothing if is_plain else labels[pd.unique(edges.us)]
    has_floats = edges.weights is not None and edges.weights.dtype.kind == "f"
    return Stored(_Survey([len(edges.us)], [None], [digest], labels, sources, has_floats))


def _merge(stored: list[Stored[_Survey]]) -> Stored[_Survey]:
    surveys = [survey.load() for survey in stored]
    merged = _Survey(
        [length for survey in surveys for length in survey.lengths],
        [check for survey in surveys for check in survey.failed_checks],
        [digest for survey in surveys for digest in survey.digests],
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
    return objects(list(dict.fromkeys(chain.from_iterable(a.tolist() for a in arrays))))


def _in_vertex_order(found: _Survey) -> _Survey:
    labels = found.labels
    if len(found.sources):
        as_source = dict(zip(found.sources, found.sources, strict=True))
        labels = objects([as_source.get(label, label) for label in labels])
    is_sorted = labels.dtype != object or all_integers(labels)
    return found._replace(labels=np.sort(labels) if is_sorted else labels, sources=np.empty(0))


def _numbering(ids: Array, numbers: Array | None, digests: Array) -> _Numbering:
    if ids.dtype != object:
        return _Numbering(ids, digests)
    places = range(len(ids)) if numbers is None else numbers.tolist()
    return _Numbering(dict(zip(ids, places, strict=True)), digests)
