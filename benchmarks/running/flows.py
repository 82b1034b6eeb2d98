"""Worker adapters that cut between a matrix's last two vertices, and find the sides."""

from collections.abc import Callable
from operator import attrgetter, itemgetter
from typing import Any, NamedTuple

import numpy as np

from ..instances.arrays import Array, Arrays, Cut
from .readers import Prepared
from .turns import InTurns

CUT_ALONE, PAIRS = "cut alone", 1000


class Sides(NamedTuple):
    """A cut whose partition, with 1 for the source's side, is made only after the timing."""

    value: Cut
    make_partition: Callable[[], Array]

    @property
    def partition(self) -> Array:
        return self.make_partition()


def _problem(arrays: Arrays) -> tuple[Any, int, bool]:
    """Return the matrix, the source, and whether the entries are arcs."""
    matrix = arrays.matrix()
    return matrix, arrays.vertices - 2, (matrix != matrix.T).nnz > 0


def sides_of(cut: Any) -> Sides:
    return Sides(cut.cut_value, lambda: cut.partition == 0)


def _ours(arrays: Arrays, mode: str, threads: int) -> Prepared:
    from mincut import max_flow, st_mincut

    st_mincut([(0, 1)], 0, 1)  # loads the library and starts Go
    matrix, s, directed = _problem(arrays)

    def cut() -> Sides:
        return sides_of(st_mincut(matrix, s, s + 1, directed=directed, threads=threads))

    def flow() -> Sides:
        return sides_of(max_flow(matrix, s, s + 1, directed=directed, threads=threads).cut)

    return InTurns(flow, {CUT_ALONE: cut}) if mode == "flow" else cut, attrgetter("value")


def _pymaxflow(arrays: Arrays, *_: Any) -> Prepared:
    import maxflow

    matrix, s, directed = _problem(arrays)
    # Opposite arcs of one capacity make one of its edges, which is its fastest mode.
    is_mutual = not directed or (matrix[:s, :s] != matrix[:s, :s].T).nnz == 0

    def solve() -> tuple[int, Any]:
        entries = matrix.tocoo(copy=False)
        tails, heads = entries.row, entries.col
        inner = (tails < heads if is_mutual else tails < s) & (heads < s)
        weights, supply = entries.data[inner], matrix[s].toarray()[0]
        demand = (matrix[:, s + 1].T if directed else matrix[s + 1]).toarray()[0]
        graph = maxflow.Graph[int](s, len(weights))
        nodes = graph.add_nodes(s)
        graph.add_edges(tails[inner], heads[inner], weights, weights if is_mutual else 0 * weights)
        graph.add_grid_tedges(nodes, supply[:s], demand[:s])
        return graph.maxflow() + int(supply[-1]), graph.get_grid_segments(nodes)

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

    matrix, s, directed = _problem(arrays)
    edges = matrix.tocoo() if directed else scipy.sparse.triu(matrix, format="coo")
    graph = igraph.Graph(arrays.vertices, np.column_stack([edges.row, edges.col]), directed)
    capacities = edges.data.tolist()
    return lambda: graph.st_mincut(s, s + 1, capacities), lambda cut: int(cut.value)


def _disjoint_paths(arrays: Arrays, backend: str, _: int) -> Prepared:
    """Both start from a networkx graph."""
    import networkx

    graph, s = networkx.from_scipy_sparse_array(arrays.matrix()), arrays.vertices - 2
    list(networkx.edge_disjoint_paths(networkx.path_graph(2), 0, 1, backend=backend))
    return lambda: list(networkx.edge_disjoint_paths(graph, s, s + 1, backend=backend)), len


def _pairs(arrays: Arrays, _: str, threads: int) -> Prepared:
    from mincut import st_mincut_values

    st_mincut_values([(0, 1)], [0], [1])  # loads the library and starts Go
    ends = np.random.default_rng(1).choice(arrays.vertices, (2, PAIRS), replace=False)
    matrix = arrays.matrix()
    return lambda: st_mincut_values(matrix, *ends, threads=threads), lambda _: None


ADAPTERS: dict[str, Callable[[Arrays, str, int], Prepared]] = {
    "st": _ours,
    "st-maxflow": _pymaxflow,
    "st-ortools": _ortools,
    "st-scipy": _scipy,
    "st-igraph": _igraph,
    "paths": _disjoint_paths,
    "pairs": _pairs,
}
