"""The calls into Go that build a Gomory-Hu tree, list its cuts, and list the edges of those."""

import math
from ctypes import sizeof
from typing import Any, NamedTuple

import numpy as np

from .._csr import MAX_INT32, Array, Csr
from .._options import capped_count, positive_bound, whole_number
from . import abi, jobs
from .faults import plain_error
from .reporting import Watch
from .splitting import values_of

_VALUE = [("integer", "i8"), ("real", "f8")]
_CUT = np.dtype([*_VALUE, ("start", "i4"), ("end", "i4")])  # a mincut_tree_cut


class Choice(NamedTuple):
    """Which cuts are wanted."""

    below: int | float | None
    most: int | None
    min_size: int

    @classmethod
    def of(cls, below: Any, count: Any, min_size: Any) -> "Choice":
        is_open = below is None or (isinstance(below, float) and below == math.inf)
        return cls(
            None if is_open else positive_bound("below", below),
            None if count is None else min(whole_number("count", count, 1), MAX_INT32),
            max(capped_count("min_size", min_size), 1),
        )


def tree(csr: Csr, threads: int, watch: Watch) -> tuple[Array, Array]:
    """Return each vertex's parent, and the weight of the edge to it."""
    parents, values = (
        np.empty(csr.num_vertices, np.int32),
        np.empty((csr.num_vertices, 2), np.int64),
    )
    arguments = threads, abi.address(parents), abi.address(values)
    jobs.call("mincut_start_cut_tree", csr, *arguments, watch=watch)
    return parents, values_of(values, csr)


def edge_components(csr: Csr, k: float, threads: int, watch: Watch) -> Array:
    """Return for each vertex one of its class, where no cut below k separates a class."""
    leaders = np.empty(csr.num_vertices, np.int32)
    arguments = threads, abi.value(k, math.ceil), abi.address(leaders)
    jobs.call("mincut_start_edge_components", csr, *arguments, watch=watch)
    return leaders


def of_graph(csr: Csr, choice: Choice, threads: int, watch: Watch) -> tuple[Array, Array]:
    """Return an order of the vertices, and for each cut its value and its range in that order."""
    order, cuts = _room(csr.num_vertices)
    struct = _struct(order, cuts, choice, threads)
    jobs.call("mincut_start_weak_cuts", csr, struct, watch=watch)
    return order, cuts[: struct.num_cuts].copy()


def of_tree(parents: Array, weights: Array, choice: Choice) -> tuple[Array, Array]:
    """Return what `of_graph` does."""
    order, cuts = _room(len(parents))
    parents, values = np.ascontiguousarray(parents, np.int32), np.zeros(len(parents), _VALUE)
    values["real"] = weights
    if weights.dtype.kind != "f":
        values["integer"] = weights
    struct, result = _struct(order, cuts, choice), abi.Result(jobs.RESULT_SIZE)
    run = jobs.run_here if jobs.may_run_here(len(parents), None) else jobs.run
    tree = parents.ctypes.data, values.ctypes.data
    if status := run("mincut_start_tree_cuts", *tree, struct, result):
        raise plain_error(status, result)
    return order, cuts[: struct.num_cuts].copy()


def edges_of(csr: Csr, order: Array, cuts: Array) -> tuple[Array, Array]:
    """Return where each cut's edges start, with one more for the end, and the packed edges."""
    starts, room = np.zeros(len(cuts) + 1, np.int64), np.empty(len(order), _CUT)
    room[: len(cuts)] = cuts
    struct = _struct(order, room, Choice(None, None, 1))
    struct.num_cuts = len(cuts)
    needed, capacity = min(len(csr.neighbors), 4 * len(cuts)), -1  # a guess
    while needed > capacity:
        capacity = needed
        edges = np.empty(2 * capacity, np.float64 if csr.has_float_weights else np.int64)
        result = abi.Result(jobs.RESULT_SIZE, None, edges.ctypes.data, capacity)
        ends = starts.ctypes.data + starts.itemsize
        needed = jobs.call("mincut_start_edges_of_cuts", csr, struct, ends, result=result).num_edges
    return starts, edges[: 2 * needed]


def _room(vertices: int) -> tuple[Array, Array]:
    return np.empty(vertices, np.int32), np.empty(vertices, _CUT)


def _struct(order: Array, cuts: Array, choice: Choice, threads: int = 0) -> abi.Cuts:
    below = choice.below is not None, abi.value(choice.below or 0, math.ceil)
    rest = choice.min_size, choice.most or 0, order.ctypes.data, cuts.ctypes.data
    return abi.Cuts(sizeof(abi.Cuts), len(order), threads, *below, *rest)
