"""Worker adapters that build a Gomory-Hu tree. Every right one has the same sum of weights."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..instances.arrays import Arrays, Cut
from .readers import Prepared
from .turns import SPMVS, OnThreads, timed

CUTS_IN_SPMVS, TABLE_SECONDS, LARGE_SHARE = "cuts in spmvs", "table seconds", "large cuts' share"
TREE_OVER_IGRAPH, CUTS_OVER_IGRAPH = "tree over igraph", "cuts over igraph"


def _graph(arrays: Arrays) -> Any:
    from mincut import Graph, cut_tree

    cut_tree([(0, 1)])  # loads the library and starts Go
    return Graph.from_csr(arrays.offsets, arrays.neighbors, edge_weights=arrays.weights, copy=False)


def _sum_of(tree: Any) -> Cut:
    total: Cut = tree._weights.sum().item()
    return total


def _ours(arrays: Arrays, _: str, threads: int) -> Prepared:
    from mincut import cut_tree

    graph = _graph(arrays)
    return lambda: cut_tree(graph, threads=threads), _sum_of


def _igraph(arrays: Arrays, *_: Any) -> Prepared:
    import igraph

    edges = arrays.edges()
    graph = igraph.Graph(arrays.vertices, [edge[:2] for edge in edges])
    capacities = None if arrays.weights is None else [edge[2] for edge in edges]
    return lambda: graph.gomory_hu_tree(capacities), lambda tree: round(sum(tree.es["flow"]))


class _BesideLists(OnThreads):
    """The tree, in turns with the lists of weak cuts that `questions` names."""

    def __init__(self, arrays: Arrays, questions: list[str]) -> None:
        from mincut import cut_tree

        self._graph, self._questions = _graph(arrays), questions
        self._igraph = _igraph(arrays)[0] if "tour" in questions else None
        super().__init__(arrays, lambda threads: cut_tree(self._graph, threads=threads))

    def __call__(self) -> Any:
        tree = super().__call__()
        if "table" in self._questions:
            seconds, cuts = self._list(tree, 4)
            self.details[CUTS_IN_SPMVS] = seconds / self.own_seconds * self.details[SPMVS]
            self.details[TABLE_SECONDS] = seconds + timed(cuts.to_frame)[0]
        if "large" in self._questions:
            seconds, _ = self._list(tree, count=20, min_size=100)
            self.details[LARGE_SHARE] = seconds / self.own_seconds
        if self._igraph:
            theirs, _ = timed(self._igraph)
            self.details[TREE_OVER_IGRAPH] = theirs / self.own_seconds
            self.details[CUTS_OVER_IGRAPH] = theirs / self._list(tree, 2)[0]
        return tree

    def _list(self, tree: Any, *below: int, **choice: Any) -> tuple[float, Any]:
        from mincut import weak_cuts

        seconds, cuts = timed(lambda: weak_cuts(self._graph, *below, **choice, threads=1))
        ours, wanted = cuts.values, tree.cuts(*below, **choice).values
        if len(ours) != len(wanted) or not np.allclose(ours, wanted, 2e-9, 0):
            raise AssertionError("the weak cuts are not those of the tree")
        return seconds, cuts


ADAPTERS: dict[str, Callable[[Arrays, str, int], Prepared]] = {
    "tree": _ours,
    "tree-igraph": _igraph,
    "weak": lambda arrays, questions, _: (_BesideLists(arrays, questions.split()), _sum_of),
}
