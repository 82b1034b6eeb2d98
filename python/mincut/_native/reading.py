"""The calls into Go that turn text into columns, and columns into rows."""

from ctypes import Structure, sizeof
from typing import Any, NamedTuple

import numpy as np

from .._csr import MAX_INT32, Array
from . import abi, jobs
from .faults import plain_error

# Untouched memory is free, so up to this size a generous guess at the room saves a pass.
_GUESSED_BYTES = 1 << 28


class Findings(NamedTuple):
    """What Go met while it built the rows, as private.h defines it. -1 stands for no edge."""

    num_repeats: int = 0
    first_loop: int = -1
    first_bad_weight: int = -1
    first_unclear: int = -1
    first_overflow: int = -1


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
    if status := (jobs.run_here if items <= jobs.SMALL_SIZE else jobs.run)(start, struct, result):
        raise plain_error(status, result)


def build_rows(
    sources: Array, targets: Array, weights: Array | None, threads: int, **rules: Any
) -> tuple[Findings, Array, Array, Array, Array | None]:
    """Return the findings, the vertices' ids, and the offsets, neighbours and weights."""
    kind = np.int32 if max(map(_bytes_needed, (sources, targets))) <= 4 else np.int64
    columns = [_readable(sources, kind), _readable(targets, kind)]
    columns += [] if weights is None else [_readable(weights, weights.dtype)]
    job = abi.EdgeColumns(0, len(sources), *map(_column, columns), **rules)
    is_given = job.numbering == abi.AS_GIVEN
    room = job.limit if is_given else min(2 * len(sources), MAX_INT32)
    # Pages that Go does not write never become real memory.
    ids, offsets = np.empty(0 if is_given else room, np.int64), np.empty(room + 1, np.int64)
    neighbors, entries = np.empty((1 if job.directed else 2) * len(sources), np.int32), None
    job.ids, job.offsets, job.neighbors = (a.ctypes.data for a in (ids, offsets, neighbors))
    if weights is not None:
        entries = np.empty(len(neighbors), np.float64 if weights.dtype.kind == "f" else np.int64)
        job.entry_weights = entries.ctypes.data
    _fill("mincut_start_build_rows", job, len(sources) + job.limit, threads)
    offsets.resize(job.num_vertices + 1, refcheck=False)  # in place, which is safe without views
    for array in (neighbors, entries):
        if array is not None:
            array.resize(offsets[-1], refcheck=False)
    found = Findings(*(getattr(job, name) for name in Findings._fields))
    return found, ids[: job.num_vertices], offsets, neighbors, entries


def _bytes_needed(ids: Array) -> int:
    return int(ids.itemsize + (ids.dtype.kind == "u"))


def _readable(array: Array, dtype: Any) -> Array:
    stride = array.strides[0]
    is_readable = array.flags.aligned and stride >= 0 and stride % array.itemsize == 0
    return array if is_readable and array.dtype == dtype else array.astype(dtype)


def _column(array: Array) -> abi.Column:
    stride = max(array.strides[0], 0) // array.itemsize
    return abi.Column(array.ctypes.data, stride, abi.ELEMENT_TYPES[array.dtype])
