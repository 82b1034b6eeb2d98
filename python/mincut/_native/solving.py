"""Fills the structs of the calls that solve or check one graph, and reads their answers."""

import ctypes
from ctypes import addressof, c_char
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._csr import MAX_INT32, MAX_INT64, Csr
from . import abi, jobs
from .faults import error_for
from .loader import library
from .reporting import Progress
from .subgraph import SubgraphBuffers

# Up to this many vertices plus entries, a solve ends too soon for Ctrl-C to matter, and handing it
# to another thread would be a large part of its time.
_DIRECT_CALL_SIZE = 8192
# These may take quadratic time: for "noi", 0.4 seconds on a cycle of that size.
_QUADRATIC_ALGORITHMS = tuple(abi.ALGORITHMS[name] for name in ("noi", "parcut", "cactus"))
_DIRECT_QUADRATIC_SIZE = 2048
# Room for the cut's edges. A cut with more costs a second pass over its smaller side, so a large
# graph gets plenty, and a small one what numpy can serve from its cache of small blocks.
_SMALL_EDGE_ROOM = 60
_LARGE_EDGE_ROOM = 1 << 16
_FLOW_EDGE_ROOM = 1 << 22  # a picture's cut has an edge for every few pixels

_RESULT_SIZE = ctypes.sizeof(abi.Result)
_INT32, _INT64, _FLOAT64 = np.dtype(np.int32), np.dtype(np.int64), np.dtype(np.float64)
# addressof(_first_byte(array)) takes a third of the time of array.ctypes.data.
_first_byte: Any = c_char.from_buffer


def solve(
    csr: Csr, options: abi.Options, progress: Progress
) -> tuple[int | float, NDArray[np.int32], bool, NDArray[Any]]:
    """Return a minimum cut's value, its partition, whether it is proven, and its edges.

    The edges are mincut_edge structs, each held as two elements of the weights' 8-byte type.
    """
    small = csr.size <= _DIRECT_CALL_SIZE
    room = _SMALL_EDGE_ROOM if small else _LARGE_EDGE_ROOM
    # An empty array has no first byte, and it is for Go to say that the graph is too small.
    partition = np.empty(csr.num_vertices or 1, _INT32)
    edges: NDArray[Any] = np.empty(2 * room, _FLOAT64 if csr.has_float_weights else _INT64)
    result = abi.Result(
        _RESULT_SIZE, addressof(_first_byte(partition)), addressof(_first_byte(edges)), room
    )
    _run(csr, options, result, progress)

    count = result.num_edges
    if count > room:
        edges = cut_edges(csr, partition, count)
    else:
        edges = edges[: 2 * count] if small else edges[: 2 * count].copy()
    value = result.value_real if csr.has_float_weights else result.value_integer
    return value, partition, result.exact != 0, edges


def solve_between(
    csr: Csr, sources: NDArray[np.int32], sinks: NDArray[np.int32], threads: int, progress: Progress
) -> tuple[int | float, NDArray[np.int32], NDArray[Any]]:
    """Return the value, the partition and the edges as `solve` does, but each from side 0."""
    room = min(len(csr.neighbors), _FLOW_EDGE_ROOM)
    partition = np.empty(csr.num_vertices, _INT32)
    edges: NDArray[Any] = np.empty(2 * room, _FLOAT64 if csr.has_float_weights else _INT64)
    result = abi.Result(_RESULT_SIZE, partition.ctypes.data, edges.ctypes.data, room)
    terminals = abi.Terminals(ctypes.sizeof(abi.Terminals), sources.ctypes.data, sinks.ctypes.data)
    terminals.num_sources, terminals.num_sinks = len(sources), len(sinks)
    terminals.directed, terminals.threads = csr.is_directed, threads
    arguments = abi.graph(csr), terminals, result
    if status := jobs.run("mincut_start_between", *arguments, progress=progress, cutting=csr):
        raise error_for(status, result, csr, "; if the entries are arcs, pass directed=True")
    if result.num_edges > room:
        edges = cut_edges(csr, 1 - partition, result.num_edges)
    else:
        edges.resize(2 * result.num_edges, refcheck=False)
    return result.value_real if csr.has_float_weights else result.value_integer, partition, edges


def cut_edges(csr: Csr, partition: NDArray[np.int32], room: int = _SMALL_EDGE_ROOM) -> NDArray[Any]:
    """Return the edges that cross `partition`, as `solve` does. `room` guesses their number."""
    edges: NDArray[Any] = np.empty(2 * room, _FLOAT64 if csr.has_float_weights else _INT64)
    result = abi.Result(_RESULT_SIZE, partition.ctypes.data, edges.ctypes.data, room)
    if status := library().mincut_cut_edges(abi.graph(csr), result):
        raise error_for(status, result, csr)
    count = result.num_edges
    return cut_edges(csr, partition, count) if count > room else edges[: 2 * count]


def cactus(csr: Csr, threads: int, progress: Progress) -> tuple[int | float, tuple[Any, ...]]:
    """Return the value of a minimum cut, and the fields of the `CactusTree` of all such cuts."""
    order = np.empty(csr.num_vertices, _INT32)
    nodes = np.empty((2 * csr.num_vertices, 4), _INT32)
    found = abi.Cactus(
        ctypes.sizeof(abi.Cactus), threads, order=order.ctypes.data, nodes=nodes.ctypes.data
    )
    result = abi.Result(_RESULT_SIZE)
    arguments = abi.graph(csr), found, result
    if status := jobs.run("mincut_start_cactus", *arguments, progress=progress, cutting=csr):
        raise error_for(status, result, csr)
    parents, starts, ends, kinds = nodes[: found.num_nodes].T.copy()
    balanced = slice(found.balanced_start, found.balanced_end)
    value = result.value_real if csr.has_float_weights else result.value_integer
    return value, (order, parents, starts, ends, kinds, balanced)


def solve_value(csr: Csr, options: abi.Options, progress: Progress) -> int | float:
    """Return the value of a minimum cut, or the options' cutoff if that is less."""
    result = abi.Result(_RESULT_SIZE)
    _run(csr, options, result, progress)
    value: int | float = result.value_real if csr.has_float_weights else result.value_integer
    return value


def k_core(
    csr: Csr, k: int, largest_component: bool, progress: Progress = False
) -> tuple[Csr, NDArray[np.int32]]:
    """Return the k-core, and the numbers that its vertices have in `csr`."""
    options = abi.CoreOptions(
        size=ctypes.sizeof(abi.CoreOptions),
        k=min(k, MAX_INT64),
        largest_component=largest_component,
    )
    buffers, result = SubgraphBuffers(csr), abi.Result(_RESULT_SIZE)
    arguments = abi.graph(csr), options, buffers.struct, result
    if status := jobs.run("mincut_start_k_core", *arguments, progress=progress):
        raise error_for(status, result, csr)
    return buffers.take()


def simplified(csr: Csr) -> Csr:
    """Check the graph, add up its parallel edges and drop its loops: that is its 0-core."""
    return k_core(csr, 0, False)[0]


def check(csr: Csr) -> None:
    """Raise what a solve would for a bad index, a bad weight or a lack of symmetry."""
    k_core(csr, MAX_INT32, False)  # this core is empty, which leaves only the check


def _run(csr: Csr, options: abi.Options, result: abi.Result, progress: Progress) -> None:
    size = csr.size
    if (progress is None or progress is False) and (
        size <= _DIRECT_QUADRATIC_SIZE
        or (size <= _DIRECT_CALL_SIZE and options.algorithm not in _QUADRATIC_ALGORITHMS)
    ):
        status = library().mincut_solve(abi.graph(csr), options, result)
    else:
        arguments = abi.graph(csr), options, result
        status = jobs.run("mincut_start", *arguments, progress=progress, cutting=csr)
    if status:
        raise error_for(status, result, csr)
