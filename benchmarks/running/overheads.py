"""Worker adapters that time several calls in turns, and report the ratios between them."""

import timeit
from collections.abc import Callable, Sequence
from operator import attrgetter, truediv
from typing import Any

import numpy as np

from ..instances.arrays import Arrays
from .readers import Forms, Prepared

TINY_CALLS = (
    "st_mincut",
    "cut_tree",
    "all_mincuts",
    "k_core",
    "k_edge_components",
    "k_edge_subgraphs",
    "cluster_mincuts",
    "well_connected",
)
DIRECTED, WITHOUT_EDGES = "directed table", "without_edges"

_MOST_ROUNDS = 7

Call = Callable[[], Any]


def fastest(calls: Sequence[Call], loops: int = 1, seconds: float = 3) -> list[float]:
    """Time the calls in turns for about that long, and return the least time of each."""
    rounds: list[list[float]] = []
    while len(rounds) < _MOST_ROUNDS and np.sum(rounds) < seconds:
        rounds.append([timeit.timeit(call, number=loops) for call in calls])
    return list(map(min, zip(*rounds, strict=True)))


class Measured:
    """`measure` gives the ratios, and `solve` the cut that the benchmark checks."""

    def __init__(self, measure: Callable[[], dict[str, float]], solve: Call) -> None:
        self._measure, self._solve = measure, solve

    def __call__(self) -> Any:
        self.details = self._measure()
        return self._solve()


def _of_pairs(pairs: dict[str, tuple[Call, Call]], loops: int, solve: Call) -> Measured:
    """Each pair is a call and its yardstick."""
    return Measured(
        lambda: {name: truediv(*fastest(pair, loops)) for name, pair in pairs.items()}, solve
    )


def _tiny_calls(arrays: Arrays, *_: Any) -> Prepared:
    import mincut

    graph = mincut.Graph.from_csr(
        arrays.offsets, arrays.neighbors, edge_weights=arrays.weights, copy=False
    )
    halves = 2 * np.arange(arrays.vertices) // arrays.vertices
    arguments: list[tuple[Any, ...]] = [(0, arrays.vertices - 1), (), (), *[(2,)] * 3]
    arguments += [(halves,)] * 2

    def call(name: str, *others: Any) -> Call:
        function = getattr(mincut, name)
        return lambda: function(graph, *others)

    named = zip(TINY_CALLS, arguments, strict=True)
    pairs = {name: (call(name, *others), call("mincut")) for name, others in named}
    return _of_pairs(pairs, 200, call("mincut")), attrgetter("cut_value")


def _building(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import Graph, mincut

    forms, matrix, vector = Forms(arrays), arrays.float_matrix(), np.ones(arrays.vertices)
    table, edge = forms.table("integers"), [(int(forms.us[0]), int(forms.vs[0]))]
    graph = Graph.from_csr(
        arrays.offsets, arrays.neighbors, edge_weights=arrays.weights, copy=False
    )

    def convert(directed: bool) -> Call:
        return lambda: Graph.from_table(table, duplicates="first", directed=directed, threads=1)

    pairs = {
        DIRECTED: (convert(True), convert(False)),
        WITHOUT_EDGES: (lambda: graph.without_edges(edge), lambda: matrix @ vector),
    }
    return _of_pairs(pairs, 1, lambda: mincut(graph, threads=1)), attrgetter("cut_value")


ADAPTERS: dict[str, Callable[[Arrays, str, int], Prepared]] = {
    "tiny-calls": _tiny_calls,
    "building": _building,
}
