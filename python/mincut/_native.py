"""The only door into Go: loads the library on first use and makes every call to it.

ctypes releases the GIL for the length of each call.
"""

import ctypes
import functools
import os
import sys
from ctypes import addressof, c_char
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi
from ._csr import Csr
from ._errors import LibraryError
from ._faults import error_for, plain_error
from ._subgraph import SubgraphBuffers

# Up to this many vertices plus entries, a solve ends too soon for Ctrl-C to matter, and handing it
# to another thread would be a large part of its time.
_DIRECT_CALL_SIZE = 8192
# Python handles signals only between two waits.
_WAIT_SECONDS = 0.02
# Room for the cut's edges. A cut with more costs a second pass over its smaller side, so a large
# graph gets plenty, and a small one what numpy can serve from its cache of small blocks.
_DIRECT_EDGE_ROOM = 60
_JOB_EDGE_ROOM = 1 << 16

_RESULT_SIZE = ctypes.sizeof(_abi.Result)
_INT32, _INT64, _FLOAT64 = np.dtype(np.int32), np.dtype(np.int64), np.dtype(np.float64)
# addressof(_first_byte(array)) takes a third of the time of array.ctypes.data.
_first_byte: Any = c_char.from_buffer


@functools.cache
def _library() -> ctypes.CDLL:
    suffix = {"darwin": ".dylib", "win32": ".dll"}.get(sys.platform, ".so")
    path = os.path.join(os.path.dirname(__file__), "libmincut" + suffix)
    try:
        library = ctypes.CDLL(path)
    except OSError as error:
        raise LibraryError(f"cannot load the solver; install mincut with pip: {error}") from error
    # Besides the check, this first call waits for Go's runtime to finish starting.
    if library.mincut_abi_version() < _abi.VERSION:
        raise LibraryError(f"{path} is older than the Python package; install mincut again")
    for name, argument_types in _abi.ARGUMENT_TYPES.items():
        getattr(library, name).argtypes = argument_types
    return library


def solve(
    csr: Csr, options: _abi.Options
) -> tuple[int | float, NDArray[np.int32], bool, NDArray[Any]]:
    """Return a minimum cut's value, its partition, whether it is proven, and its edges.

    The edges are mincut_edge structs, each held as two elements of the weights' 8-byte type.
    """
    direct = csr.size <= _DIRECT_CALL_SIZE
    room = _DIRECT_EDGE_ROOM if direct else _JOB_EDGE_ROOM
    # An empty array has no first byte, and it is for Go to say that the graph is too small.
    partition = np.empty(csr.num_vertices or 1, _INT32)
    edges: NDArray[Any] = np.empty(2 * room, _FLOAT64 if csr.has_float_weights else _INT64)
    result = _abi.Result(
        _RESULT_SIZE, addressof(_first_byte(partition)), addressof(_first_byte(edges)), room
    )
    _run(csr, options, result)

    count = result.num_edges
    if count > room:
        edges = np.empty(2 * count, edges.dtype)
        result.edges, result.edge_capacity = edges.ctypes.data, count
        if status := _library().mincut_cut_edges(csr.struct, result):
            raise error_for(status, result, csr)
    else:
        edges = edges[: 2 * count] if direct else edges[: 2 * count].copy()
    value = result.value_real if csr.has_float_weights else result.value_integer
    return value, partition, result.exact != 0, edges


def solve_value(csr: Csr, options: _abi.Options) -> int | float:
    """Return the value of a minimum cut, or the options' cutoff if that is less."""
    result = _abi.Result(_RESULT_SIZE)
    _run(csr, options, result)
    value: int | float = result.value_real if csr.has_float_weights else result.value_integer
    return value


def k_core(csr: Csr, k: int, largest_component: bool) -> tuple[Csr, NDArray[np.int32]]:
    """Return the k-core, and the numbers that its vertices have in `csr`."""
    options = _abi.CoreOptions(
        size=ctypes.sizeof(_abi.CoreOptions),
        k=min(k, _abi.MAX_INT64),
        largest_component=largest_component,
    )
    buffers, result = SubgraphBuffers(csr), _abi.Result(_RESULT_SIZE)
    if status := _run_job("mincut_start_k_core", csr.struct, options, buffers.struct, result):
        raise error_for(status, result, csr)
    return buffers.take()


def check(csr: Csr) -> None:
    """Raise what a solve would for a bad index, a bad weight or a lack of symmetry."""
    k_core(csr, _abi.MAX_INT32, False)  # this core is empty, which leaves only the check


def scan(fields: _abi.Fields) -> None:
    _fill("mincut_start_scan", fields)


def sort_edges(edges: _abi.EdgeList) -> None:
    _fill("mincut_start_sort_edges", edges)


def _fill(start: str, struct: ctypes.Structure) -> None:
    struct.size = ctypes.sizeof(struct)
    result = _abi.Result(_RESULT_SIZE)
    if status := _run_job(start, struct, result):
        raise plain_error(status, result)


def _run(csr: Csr, options: _abi.Options, result: _abi.Result) -> None:
    if csr.size <= _DIRECT_CALL_SIZE:
        status = _library().mincut_solve(csr.struct, options, result)
    else:
        status = _run_job("mincut_start", csr.struct, options, result)
    if status:
        raise error_for(status, result, csr)


def _run_job(start: str, *arguments: Any) -> int:
    """Run the job that the C function `start` begins, and return its status. Ctrl-C cancels it.

    `arguments` are all of that function's but the last, which is the job.
    """
    library = _library()
    job = ctypes.c_uint64()
    try:
        status: int = getattr(library, start)(*arguments, job)
        if status == _abi.OK:
            while (status := library.mincut_wait(job, _WAIT_SECONDS)) == _abi.RUNNING:
                pass
        return status
    finally:
        # Cancels and waits inside one C call, which a second Ctrl-C cannot cut short, so Go has
        # stopped before the arrays are let go.
        library.mincut_free(job)
