"""Graphs that come with clusters, and the worker adapters that cut those."""

import importlib.util
import random
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..errors import Unavailable
from ..running.readers import Prepared
from .arrays import Array, Arrays


def _clustered(clusters: Array, *groups: tuple[Array, Array, int]) -> Arrays:
    from .shapes import from_edges

    matrix = from_edges(*groups)
    return replace(Arrays.of(matrix), weights=None, clusters=clusters)


def network(count: int, mean_size: int, giant: int = 0) -> Arrays:
    """Each vertex has an edge to the next, two more into its cluster, and one in five another."""
    rng = np.random.default_rng(1)
    sizes = 2 + rng.geometric(1 / (mean_size - 2), count)
    sizes[0] = giant or sizes[0]
    clusters = np.repeat(np.arange(count), sizes)
    ids, first = np.arange(len(clusters)), (np.cumsum(sizes) - sizes)[clusters]
    inside = first + rng.integers(sizes[clusters], size=(2, len(ids)))
    outside = rng.integers(len(ids), size=len(ids[::5]))
    return _clustered(clusters, (ids[:-1], ids[1:], 1), (ids, inside, 1), (ids[::5], outside, 1))


def shedding(size: int) -> Arrays:
    """One cluster whose only minimum cut is its last vertex, and likewise once that is gone."""
    ids = np.arange(size)
    steps = [(ids[:-step], ids[step:], 1) for step in (1, 2, 3)]
    return _clustered(np.zeros(size, np.int64), *steps, (ids[:1], ids[4:6], 1))


def shedding_cliques(size: int) -> Arrays:
    """A band of 6-cliques. Only the last is cut off by under 4 edges, and likewise without it."""
    firsts = np.arange(0, size, 6)
    pairs = [(firsts + i, firsts + j, 1) for i in range(6) for j in range(i)]
    steps = [(firsts[:-step] + step, firsts[step:] + step, 1) for step in (1, 2, 3)]
    return _clustered(np.zeros(size, np.int64), *pairs, *steps, (firsts[:1], firsts[4:6], 1))


def _leiden(arrays: Arrays) -> Callable[[], Any]:
    import igraph

    rows = np.repeat(np.arange(arrays.vertices), np.diff(arrays.offsets))
    pairs = np.column_stack([rows, arrays.neighbors])[rows < arrays.neighbors]
    graph = igraph.Graph(arrays.vertices, pairs)
    random.seed(1)  # igraph draws from Python's generator
    return partial(graph.community_leiden, "modularity", n_iterations=2)


def leiden_clusters(matrix: Any) -> Arrays:
    if importlib.util.find_spec("igraph") is None:
        raise Unavailable("igraph is not installed")
    matrix = matrix.sorted_indices()
    arrays = Arrays(matrix.indptr, matrix.indices, None)
    return replace(arrays, clusters=np.array(_leiden(arrays)().membership))


def denser(arrays: Arrays, copies: int) -> Arrays:
    """The edges of several copies on the same vertices, each with its numbers shifted."""
    matrix = total = arrays.matrix().astype(bool)
    for copy in range(1, copies):
        order = np.roll(np.arange(arrays.vertices), 1009 * copy)
        total = total + matrix[order][:, order].sorted_indices()
    return Arrays(total.indptr, total.indices, None, arrays.clusters)


def _clusters(arrays: Arrays) -> Array:
    assert arrays.clusters is not None
    return arrays.clusters


def _graph(arrays: Arrays) -> Any:
    from mincut import Graph, mincut

    mincut([(0, 1), (1, 2), (2, 0)])  # loads the library and starts Go
    return Graph.from_csr(arrays.offsets, arrays.neighbors, copy=False)


def _squared_sizes(parts: Any) -> int:
    return sum(len(part) ** 2 for part in parts)


def our_cuts(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import cluster_mincuts

    call = partial(cluster_mincuts, _graph(arrays), _clusters(arrays), threads=1)
    return call, lambda table: int(table["cut_value"].sum())


def our_splits(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import well_connected

    return partial(well_connected, _graph(arrays), _clusters(arrays), threads=1), lambda _: None


def our_large_splits(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import well_connected

    return partial(well_connected, _graph(arrays), _clusters(arrays), min_size=11), lambda _: None


def our_large_k_edge(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import k_edge_subgraphs

    return partial(k_edge_subgraphs, _graph(arrays), 10, threads=1), _squared_sizes


def igraph_cuts(arrays: Arrays, *_: Any) -> Prepared:
    import igraph

    graph = igraph.Graph(arrays.vertices, [edge[:2] for edge in arrays.edges()])
    groups = list(igraph.VertexClustering(graph, _clusters(arrays).tolist()))
    return lambda: sum(graph.induced_subgraph(group).mincut_value() for group in groups), int


def our_k_edge(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import k_edge_subgraphs

    graph = _as_networkx(arrays)
    _graph(arrays)
    return lambda: k_edge_subgraphs(graph, 3, threads=1), _squared_sizes


def networkx_k_edge(arrays: Arrays, *_: Any) -> Prepared:
    import networkx

    graph = _as_networkx(arrays)
    return lambda: list(networkx.k_edge_subgraphs(graph, 3)), _squared_sizes


def _as_networkx(arrays: Arrays) -> Any:
    import networkx

    return networkx.Graph([edge[:2] for edge in arrays.edges()])


MANY, MILLION, GIANT = "100,000 clusters", "1,000,000 clusters", "150,000 among small clusters"
SHEDDING = ("shedding(15000)", "shedding(150000)")
CASCADES = ("shedding_cliques(15000)", "shedding_cliques(150000)")
K_EDGE = "3-edge subgraphs"
# Public graphs.
AFTER_LEIDEN = ("dblp-2010", "cnr-2000", "actor-film")
TEN_EDGE = ("dblp-2010", "cnr-2000", "ego-twitter-full")
LEIDEN = "{}, leiden clusters"

GRAPHS: dict[str, Callable[[], Arrays]] = {
    MANY: partial(network, 100_000, 11),
    MILLION: partial(network, 1_000_000, 5),
    GIANT: partial(network, 10_000, 11, giant=150_000),
    SHEDDING[0]: partial(shedding, 15_000),
    SHEDDING[1]: partial(shedding, 150_000),
    CASCADES[0]: partial(shedding_cliques, 15_000),
    CASCADES[1]: partial(shedding_cliques, 150_000),
    K_EDGE: partial(network, 30, 15),
}
ADAPTERS: dict[str, Callable[[Arrays, str, int], Prepared]] = {
    "cluster-cuts": our_cuts,
    "well-connected": our_splits,
    "min-size-11": our_large_splits,
    "leiden": lambda arrays, *_: (_leiden(arrays), lambda _: None),
    "10-edge": our_large_k_edge,
    "igraph-loop": igraph_cuts,
    "k-edge": our_k_edge,
    "networkx-k-edge": networkx_k_edge,
}
