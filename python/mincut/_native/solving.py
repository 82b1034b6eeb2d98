"""The calls into Go that find the minimum cuts of a whole graph, or list the edges of one."""

from ctypes import sizeof
from typing import Any

import numpy as np

from .._csr import Array, Csr
from . import abi, jobs
from .abi import NP_FLOAT64, NP_INT32, NP_INT64, address
from .cactus_tree import CactusTree
from .faults import error_for
from .jobs import RESULT_SIZE
from .loader import library
from .packing import Settings
from .reporting import Watch

# The algorithms that do not take quadratic time may skip the job up to this size. "noi" would take
# 0.4 seconds on a cycle.
_DIRECT_CALL_SIZE = 8192
_QUADRATIC_ALGORITHMS = tuple(abi.ALGORITHMS[name] for name in ("noi", "parcut", "cactus"))
# Room for the cut's edges. A cut with more costs a second pass over its smaller side, so a large
# graph gets plenty, and a small one what numpy can serve from its cache of small blocks.
_SMALL_EDGE_ROOM = 60
_LARGE_EDGE_ROOM = 1 << 16
_FLOW_EDGE_ROOM = 1 << 22  # a picture's cut has an edge for every few pixels

# A cut's value, its partition, whether it is proven, and its edges. The edges are mincut_edge
# structs, each held as two elements of the weights' 8-byte type.
Cut = tuple[int | float, Array, bool, Array]


def solve(csr: Csr, settings: Settings, watch: Watch) -> Cut:
    return find_cut(_solve, csr, settings.struct, watch, is_flow=csr.is_directed)


def solve_value(csr: Csr, settings: Settings, watch: Watch) -> int | float:
    """Return the value of a minimum cut, or the cutoff if that is less."""
    result = abi.Result(RESULT_SIZE)
    _solve(csr, settings.struct, result, watch)
    return value_of(result, csr)


def find_cut(run: Any, csr: Csr, options: Any, watch: Watch, is_flow: bool = False) -> Cut:
    """Give `run(csr, options, result, watch)` a result with room for a cut, and read the cut.

    The edges start on side 1 or, in the cut of a flow or a directed graph, on side 0.
    """
    is_small = csr.size <= _DIRECT_CALL_SIZE
    room = _SMALL_EDGE_ROOM
    if not is_small:
        room = min(csr.size, _FLOW_EDGE_ROOM if is_flow else _LARGE_EDGE_ROOM)
    # An empty array has no first byte, and it is for Go to say that the graph is too small.
    partition = np.empty(csr.num_vertices or 1, NP_INT32)
    edges = np.empty(2 * room, NP_FLOAT64 if csr.has_float_weights else NP_INT64)
    result = abi.Result(RESULT_SIZE, address(partition), address(edges), room)
    run(csr, options, result, watch)
    count = result.num_edges
    if count > room:
        edges = cut_edges(csr, 1 - partition if is_flow else partition, count)
    else:
        edges = edges[: 2 * count] if is_small else edges[: 2 * count].copy()
    value = result.value_real if csr.has_float_weights else result.value_integer
    return value, partition, result.exact != 0, edges


def cut_edges(csr: Csr, partition: Array, room: int = _SMALL_EDGE_ROOM) -> Array:
    """Return the edges from side 1 of `partition`, packed as in a `Cut`. `room` is a guess."""
    edges = np.empty(2 * room, NP_FLOAT64 if csr.has_float_weights else NP_INT64)
    result = abi.Result(RESULT_SIZE, address(partition), address(edges), room)
    if status := library().mincut_cut_edges(abi.graph(csr), result):
        raise error_for(status, result, csr)
    count = result.num_edges
    return cut_edges(csr, partition, count) if count > room else edges[: 2 * count]


def cactus(csr: Csr, threads: int, watch: Watch) -> tuple[int | float, CactusTree]:
    order, nodes = (
        np.empty(csr.num_vertices, NP_INT32),
        np.empty((2 * csr.num_vertices, 4), NP_INT32),
    )
    found = abi.Cactus(sizeof(abi.Cactus), threads, 0, address(order), address(nodes))
    result = jobs.call(
        "mincut_start_cactus", csr, found, watch=watch, cuts_floats=csr.has_float_weights
    )
    balanced = slice(found.balanced_start, found.balanced_end)
    parents, starts, ends, kinds = nodes[: found.num_nodes].T.copy()
    return value_of(result, csr), CactusTree(order, parents, starts, ends, kinds, balanced)


def value_of(result: abi.Result, csr: Csr) -> int | float:
    value: int | float = result.value_real if csr.has_float_weights else result.value_integer
    return value


def _solve(csr: Csr, options: abi.Options, result: abi.Result, watch: Watch) -> None:
    size = csr.size
    if (
        not csr.is_directed
        and (watch is None or watch is False)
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
            start, csr, options, result=result, watch=watch, cuts_floats=csr.has_float_weights
        )
