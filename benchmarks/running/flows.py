"""Worker adapters that cut between a matrix's last two vertices, and find the sides."""

from collections.abc import Callable
from operator import attrgetter, itemgetter
from typing import Any

import numpy as np

from ..instances.arrays import Arrays
from .readers import Prepared


def _ours(arrays: Arrays, _: str, threads: int) -> Prepared:
    from mincut import st_mincut

    st_mincut([(0, 1)], 0, 1)  # loads the library and starts Go
    matrix, s = arrays.matrix(), arrays.vertices - 2
    return lambda: st_mincut(matrix, s, s + 1, threads=threads), attrgetter("cut_value")


def _pymaxflow(arrays: Arrays, *_: Any) -> Prepared:
    import maxflow

    matrix, s = arrays.matrix(), arrays.vertices - 2

    def solve() -> tuple[int, Any]:
        entries = matrix.tocoo(copy=False)
        inner = (entries.row < entries.col) & (entries.col < s)
        weights, ties = entries.data[inner], matrix[s:].toarray()
        graph = maxflow.Graph[int](s, len(weights))
        nodes = graph.add_nodes(s)
        graph.add_edges(entries.row[inner], entries.col[inner], weights, weights)
        graph.add_grid_tedges(nodes, *ties[:, :s])
        return graph.maxflow() + int(ties[0, -1]), graph.get_grid_segments(nodes)

    return solve, itemgetter(0)


def _ortools(arrays: Arrays, *_: Any) -> Prepared:
    from ortools.graph.python import max_flow

    matrix, s = arrays.matrix(), arrays.vertices - 2

    def solve() -> tuple[int, Any]:
        entries, solver = matrix.tocoo(copy=False), max_flow.SimpleMaxFlow()
        solver.add_arcs_with_capacity(entries.row, entries.col, entries.data)
        solver.solve(s, s + 1)
        return solver.optimal_flow(), solver.get_sink_side_min_cut()

    return solve, itemgetter(0)


def _scipy(arrays: Arrays, *_: Any) -> Prepared:
    from scipy.sparse import csgraph

    matrix, s = arrays.matrix().astype(np.int32), arrays.vertices - 2

    def solve() -> tuple[int, Any]:
        found = csgraph.maximum_flow(matrix, s, s + 1)
        side = csgraph.breadth_first_order(matrix - found.flow, s, return_predecessors=False)
        return int(found.flow_value), side

    return solve, itemgetter(0)


def _igraph(arrays: Arrays, *_: Any) -> Prepared:
    """It starts from its own graph, which takes longer to build than to cut."""
    import igraph
    import scipy.sparse

    half, s = scipy.sparse.triu(arrays.matrix(), format="coo"), arrays.vertices - 2
    graph = igraph.Graph(arrays.vertices, np.column_stack([half.row, half.col]))
    capacities = half.data.tolist()
    return lambda: graph.st_mincut(s, s + 1, capacities), lambda cut: int(cut.value)


ADAPTERS: dict[str, Callable[[Arrays, str, int], Prepared]] = {
    "st": _ours,
    "st-maxflow": _pymaxflow,
    "st-ortools": _ortools,
    "st-scipy": _scipy,
    "st-igraph": _igraph,
}
