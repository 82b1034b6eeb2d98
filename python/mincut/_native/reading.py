"""The calls into Go that turn text into columns, and columns into rows."""

from ctypes import Structure, sizeof
from typing import Any

import numpy as np

from .._csr import MAX_INT32, Array
from . import abi, jobs
from .faults import plain_error


def fill(start: str, struct: Structure, items: int, threads: int) -> None:
    """Run the C function `start`, which reads that many items and answers in its one struct."""
    struct.size, struct.threads = sizeof(struct), threads
    result = abi.Result(jobs.RESULT_SIZE)
    if status := (jobs.run_here if items <= jobs.SMALL_SIZE else jobs.run)(start, struct, result):
        raise plain_error(status, result)


def build_rows(
    sources: Array, targets: Array, weights: Array | None, threads: int, **rules: Any
) -> tuple[abi.EdgeColumns, Array, Array, Array, Array | None]:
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
    fill("mincut_start_build_rows", job, len(sources) + job.limit, threads)
    offsets.resize(job.num_vertices + 1, refcheck=False)  # in place, which is safe without views
    for array in (neighbors, entries):
        if array is not None:
            array.resize(offsets[-1], refcheck=False)
    return job, ids[: job.num_vertices], offsets, neighbors, entries


def _bytes_needed(ids: Array) -> int:
    return int(ids.itemsize + (ids.dtype.kind == "u"))


def _readable(array: Array, dtype: Any) -> Array:
    stride = array.strides[0]
    is_readable = array.flags.aligned and stride >= 0 and stride % array.itemsize == 0
    return array if is_readable and array.dtype == dtype else array.astype(dtype)


def _column(array: Array) -> abi.Column:
    stride = max(array.strides[0], 0) // array.itemsize
    return abi.Column(array.ctypes.data, stride, abi.ELEMENT_TYPES[array.dtype])
