"""The calls into Go that build a Gomory-Hu tree, list its cuts, and list the edges of those."""

import math
from ctypes import sizeof
from typing import Any, NamedTuple

import numpy as np

from .._csr import MAX_INT32, Array, Csr, Ragged
from .._options import capped_count, positive_bound, whole_number
from . import abi, jobs
from .ranking import VALUE, Ranked, edge_type
from .reporting import Watch
from .splitting import values_of

_CUT = np.dtype([*VALUE, ("start", "i4"), ("end", "i4")])  # a mincut_tree_cut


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


def of_graph(csr: Csr, choice: Choice, threads: int, watch: Watch) -> Ranked:
    """Each cut's smaller side is one range of the order."""
    order, cuts = _room(csr.num_vertices)
    struct = _struct(order, cuts, choice, threads)
    jobs.call("mincut_start_weak_cuts", csr, struct, watch=watch)
    return _listed(order, cuts[: struct.num_cuts], csr.has_float_weights)


def of_tree(parents: Array, weights: Array, choice: Choice) -> Ranked:
    """Return what `of_graph` does."""
    order, cuts = _room(len(parents))
    parents, values = np.ascontiguousarray(parents, np.int32), np.zeros(len(parents), VALUE)
    values["real"] = weights
    if weights.dtype.kind != "f":
        values["integer"] = weights
    struct, result = _struct(order, cuts, choice), abi.Result(jobs.RESULT_SIZE)
    tree = parents.ctypes.data, values.ctypes.data
    jobs.call_without_graph("mincut_start_tree_cuts", *tree, struct, result, size=len(parents))
    return _listed(order, cuts[: struct.num_cuts], weights.dtype.kind == "f")


def unpacked(cuts: Array, has_floats: bool) -> tuple[Array, Ragged]:
    """Return the values and the bounds of some mincut_tree_cut."""
    places = np.column_stack([cuts["start"], cuts["end"]]).ravel()
    values = cuts["real" if has_floats else "integer"].copy()
    return values, Ragged(np.arange(0, len(places) + 1, 2), places)


def _listed(order: Array, cuts: Array, has_floats: bool) -> Ranked:
    values, bounds = unpacked(cuts, has_floats)
    return Ranked(values, None, order, bounds, None, are_of_tree=True)


def edges_of(csr: Csr, order: Array, bounds: Ragged) -> Ragged:
    """Each side must be one range, and the sides nested or disjoint."""
    count = len(bounds.items) // 2
    starts, room = np.zeros(count + 1, np.int64), np.empty(len(order), _CUT)
    room["start"][:count], room["end"][:count] = bounds.items[0::2], bounds.items[1::2]
    struct = _struct(order, room, Choice(None, None, 1))
    struct.num_cuts = count
    needed, capacity = min(len(csr.neighbors), 4 * count), -1  # a guess
    while needed > capacity:
        capacity = needed
        edges = np.empty(capacity, edge_type(csr))
        result = abi.Result(jobs.RESULT_SIZE, None, edges.ctypes.data, capacity)
        ends = starts.ctypes.data + starts.itemsize
        needed = jobs.call("mincut_start_edges_of_cuts", csr, struct, ends, result=result).num_edges
    return Ragged(starts, edges[:needed])


def _room(vertices: int) -> tuple[Array, Array]:
    return np.empty(vertices, np.int32), np.empty(vertices, _CUT)


def _struct(order: Array, cuts: Array, choice: Choice, threads: int = 0) -> abi.Cuts:
    below = choice.below is not None, abi.value(choice.below or 0, math.ceil)
    rest = choice.min_size, choice.most or 0, order.ctypes.data, cuts.ctypes.data
    return abi.Cuts(sizeof(abi.Cuts), len(order), threads, *below, *rest)
