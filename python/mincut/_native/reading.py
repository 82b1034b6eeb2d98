"""The calls into Go that turn text into columns, and columns into rows."""

from ctypes import Structure, sizeof
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from .._csr import MAX_INT32, Array
from . import abi, jobs
from .abi import NP_FLOAT64, NP_INT32, NP_INT64, address

# Untouched memory is free, so up to this size a generous guess at the room saves a pass.
_GUESSED_BYTES = 1 << 28


class Findings(NamedTuple):
    """What Go met while it built the rows, as private.h defines it. -1 stands for no edge."""

    num_repeats: int
    first_loop: int
    first_bad_weight: int
    first_unclear: int
    first_overflow: int


def scan(
    text: Array, comments: bytes, trailing: bytes, delimiter: bytes, threads: int
) -> tuple[Array, Array, Array]:
    """Return each line's number of fields, and the fields' values and kinds."""
    job = abi.Fields(comments=comments, trailing_comment=trailing, delimiter=delimiter)
    job.text, job.length = text.ctypes.data, len(text)
    guess = len(text) // 2 + 1 if len(text) <= _GUESSED_BYTES else 0
    job.num_lines, job.num_fields = guess // 2, guess
    while True:
        job.line_capacity, job.field_capacity = job.num_lines, job.num_fields
        widths, values = np.empty(job.num_lines, np.int64), np.empty(job.num_fields, np.int64)
        kinds = np.empty(job.num_fields, np.uint8)
        job.widths, job.values, job.kinds = (a.ctypes.data for a in (widths, values, kinds))
        _fill("mincut_start_scan", job, len(text), threads)
        if job.num_lines <= len(widths) and job.num_fields <= len(values):
            return widths[: job.num_lines], values[: job.num_fields], kinds[: job.num_fields]


def _fill(start: str, struct: Structure, items: int, threads: int) -> None:
    """Run the C function `start`, which reads that many items and answers in its one struct."""
    struct.size, struct.threads = sizeof(struct), threads
    result = abi.Result(jobs.RESULT_SIZE)
    jobs.call_without_graph(start, struct, result, size=items)


def build_rows(
    sources: Array,
    targets: Array,
    weights: Array | None,
    numbering: int,
    limit: int,
    repeats: int,
    directed: bool,
    threads: int,
) -> tuple[Findings, Array, Array, Array, Array | None]:
    """Return the findings, the vertices' ids, and the offsets, neighbours and weights."""
    count, is_given = len(sources), numbering == abi.AS_GIVEN
    kind = NP_INT32 if _fits_int32(sources.dtype) and _fits_int32(targets.dtype) else NP_INT64
    sources, targets = _readable(sources, kind), _readable(targets, kind)
    job = abi.EdgeColumns(0, count, _column(sources), _column(targets))
    job.numbering, job.limit, job.repeats, job.directed = numbering, limit, repeats, directed
    room = limit if is_given else min(2 * count, MAX_INT32)
    # Pages that Go does not write never become real memory.
    ids, offsets = np.empty(1 if is_given else room, NP_INT64), np.empty(room + 1, NP_INT64)
    neighbors, entries = np.empty(count if directed else 2 * count, NP_INT32), None
    job.ids, job.offsets, job.neighbors = address(ids), address(offsets), address(neighbors)
    if weights is not None:
        weights = _readable(weights, weights.dtype)
        entries = np.empty(len(neighbors), NP_FLOAT64 if weights.dtype.kind == "f" else NP_INT64)
        job.weights, job.entry_weights = _column(weights), address(entries)
    _fill("mincut_start_build_rows", job, count + limit, threads)
    if not is_given:  # in place, which is safe without views
        offsets.resize(job.num_vertices + 1, refcheck=False)
        ids.resize(job.num_vertices, refcheck=False)
    if (used := offsets.item(-1)) < len(neighbors):
        neighbors.resize(used, refcheck=False)
        if entries is not None:
            entries.resize(used, refcheck=False)
    return Findings._make(_findings_of(job)), ids, offsets, neighbors, entries


_findings_of = attrgetter(*Findings._fields)


def _fits_int32(dtype: np.dtype[Any]) -> bool:
    return dtype.itemsize + (dtype.kind == "u") <= 4


def _readable(array: Array, dtype: Any) -> Array:
    stride = array.strides[0]
    is_readable = array.flags.aligned and stride >= 0 and stride % array.itemsize == 0
    return array if is_readable and array.dtype == dtype else array.astype(dtype)


def _column(array: Array) -> tuple[int, int, int]:
    stride = max(array.strides[0], 0) // array.itemsize
    return address(array), stride, abi.ELEMENT_TYPES[array.dtype]
