"""Worker adapters that build a Gomory-Hu tree. Every right one has the same sum of weights."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..instances.arrays import Arrays
from .readers import Prepared


def _ours(arrays: Arrays, _: str, threads: int) -> Prepared:
    from mincut import Graph, cut_tree

    cut_tree([(0, 1)])  # loads the library and starts Go
    graph = Graph.from_csr(arrays.offsets, arrays.neighbors, edge_weights=arrays.weights)
    return lambda: cut_tree(graph, threads=threads), lambda tree: tree._weights.sum().item()


def _igraph(arrays: Arrays, *_: Any) -> Prepared:
    import igraph

    graph = igraph.Graph(arrays.vertices, np.array(arrays.edges())[:, :2])
    return graph.gomory_hu_tree, lambda tree: round(sum(tree.es["flow"]))


ADAPTERS: dict[str, Callable[[Arrays, str, int], Prepared]] = {
    "tree": _ours,
    "tree-igraph": _igraph,
}
