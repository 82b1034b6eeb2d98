"""The calls into Go that find one cut, or list its edges."""

from ctypes import addressof
from typing import Any

import numpy as np

from .._csr import Array, Csr
from . import abi, jobs
from .abi import address, first_byte
from .faults import error_for
from .jobs import RESULT_SIZE
from .loader import library
from .reporting import Progress

# The algorithms that do not take quadratic time may skip the job up to this size. "noi" would take
# 0.4 seconds on a cycle.
_DIRECT_CALL_SIZE = 8192
_QUADRATIC_ALGORITHMS = tuple(abi.ALGORITHMS[name] for name in ("noi", "parcut", "cactus"))
# Room for the cut's edges. A cut with more costs a second pass over its smaller side, so a large
# graph gets plenty, and a small one what numpy can serve from its cache of small blocks.
_SMALL_EDGE_ROOM = 60
_LARGE_EDGE_ROOM = 1 << 16
_FLOW_EDGE_ROOM = 1 << 22  # a picture's cut has an edge for every few pixels

_INT32, _INT64, _FLOAT64 = np.dtype(np.int32), np.dtype(np.int64), np.dtype(np.float64)

# A cut's value, its partition, whether it is proven, and its edges. The edges are mincut_edge
# structs, each held as two elements of the weights' 8-byte type.
Cut = tuple[int | float, Array, bool, Array]


def solve(csr: Csr, options: abi.Options, progress: Progress) -> Cut:
    return find_cut(_solve, csr, options, progress, is_flow=csr.is_directed)


def solve_value(csr: Csr, options: abi.Options, progress: Progress) -> int | float:
    """Return the value of a minimum cut, or the options' cutoff if that is less."""
    result = abi.Result(RESULT_SIZE)
    _solve(csr, options, result, progress)
    return value_of(result, csr)


def find_cut(run: Any, csr: Csr, options: Any, progress: Progress, is_flow: bool = False) -> Cut:
    """Give `run(csr, options, result, progress)` a result with room for a cut, and read the cut.

    The edges start on side 1 or, in the cut of a flow or a directed graph, on side 0.
    """
    is_small = csr.size <= _DIRECT_CALL_SIZE
    room = _SMALL_EDGE_ROOM
    if not is_small:
        room = min(csr.size, _FLOW_EDGE_ROOM if is_flow else _LARGE_EDGE_ROOM)
    # An empty array has no first byte, and it is for Go to say that the graph is too small.
    partition = np.empty(csr.num_vertices or 1, _INT32)
    edges = np.empty(2 * room, _FLOAT64 if csr.has_float_weights else _INT64)
    buffers = addressof(first_byte(partition)), addressof(first_byte(edges))  # `address`, inlined
    result = abi.Result(RESULT_SIZE, *buffers, room)
    run(csr, options, result, progress)
    count = result.num_edges
    if count > room:
        edges = cut_edges(csr, 1 - partition if is_flow else partition, count)
    else:
        edges = edges[: 2 * count] if is_small else edges[: 2 * count].copy()
    value = result.value_real if csr.has_float_weights else result.value_integer
    return value, partition, result.exact != 0, edges


def cut_edges(csr: Csr, partition: Array, room: int = _SMALL_EDGE_ROOM) -> Array:
    """Return the edges from side 1 of `partition`, packed as in a `Cut`. `room` is a guess."""
    edges = np.empty(2 * room, _FLOAT64 if csr.has_float_weights else _INT64)
    result = abi.Result(RESULT_SIZE, address(partition), address(edges), room)
    if status := library().mincut_cut_edges(abi.graph(csr), result):
        raise error_for(status, result, csr)
    count = result.num_edges
    return cut_edges(csr, partition, count) if count > room else edges[: 2 * count]


def value_of(result: abi.Result, csr: Csr) -> int | float:
    value: int | float = result.value_real if csr.has_float_weights else result.value_integer
    return value


def _solve(csr: Csr, options: abi.Options, result: abi.Result, progress: Progress) -> None:
    size = csr.size
    if (
        not csr.is_directed
        and (progress is None or progress is False)
        and (
            size <= jobs.SMALL_SIZE
            or (size <= _DIRECT_CALL_SIZE and options.algorithm not in _QUADRATIC_ALGORITHMS)
        )
    ):
        if status := library().mincut_solve(abi.graph(csr), options, result):
            raise error_for(status, result, csr)
    else:
        start = "mincut_start_directed" if csr.is_directed else "mincut_start"
        jobs.call(
            start, csr, options, result=result, progress=progress, cuts_floats=csr.has_float_weights
        )
