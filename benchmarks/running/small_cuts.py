"""Worker adapters that list all small cuts. Each vertex has a random float as its load."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from importlib.util import find_spec
from operator import truediv
from typing import Any

import numpy as np

from ..instances.arrays import Arrays
from .overheads import Call, Measured, fastest
from .readers import Prepared

OVER_TREE, MICROSECONDS, OVER_IGRAPH = "time over cut_tree", "µs a cut", "points, over igraph"
PAIRS, POINTS, TOP, VERTEX_PAIRS = "below=3", "points", "below=4, top", "vertices, below=3"
TOP_SECONDS, ERROR_SECONDS = "top, s", "error, s"
_LONG_LIST = 100_000


def _calls(arrays: Arrays) -> tuple[Callable[..., Any], Callable[..., Any]]:
    from mincut import all_cuts, all_vertex_cuts

    options: dict[str, Any] = {
        "node_weight": np.random.default_rng(1).random(arrays.vertices),
        "threads": 1,
    }
    return partial(all_cuts, arrays.matrix(), **options), partial(
        all_vertex_cuts, arrays.matrix(), **options
    )


def _network(arrays: Arrays) -> Measured:
    from mincut import cut_tree

    solve, tree = partial(_calls(arrays)[0], 4), partial(cut_tree, arrays.matrix(), threads=1)
    return Measured(lambda: {OVER_TREE: truediv(*fastest([solve, tree], 5))}, solve)


def _weighted(arrays: Arrays) -> Measured:
    of_edges, below = _calls(arrays)[0], 100
    while (count := len(of_edges(below))) < _LONG_LIST:
        below += 5
    solve = partial(of_edges, below)
    return Measured(lambda: {MICROSECONDS: 1e6 * fastest([solve])[0] / count}, solve)


def _large(arrays: Arrays) -> Measured:
    of_edges, of_vertices = _calls(arrays)
    matrix, vector = arrays.float_matrix(), np.ones(arrays.vertices)
    calls: dict[str, Call] = {
        PAIRS: partial(of_edges, 3),
        POINTS: partial(of_vertices, 2),
        TOP: partial(of_edges, 4, top=100),
        VERTEX_PAIRS: partial(of_vertices, 3),
    }
    peer = None
    if find_spec("igraph"):
        import igraph

        peer = igraph.Graph(arrays.vertices, [edge[:2] for edge in arrays.edges()])

    def measure() -> dict[str, float]:
        # The second product finds the caches as a repeat would.
        _, spmv, *seconds = fastest([lambda: matrix @ vector] * 2 + list(calls.values()))
        ratios = {name: own / spmv for name, own in zip(calls, seconds, strict=True)}
        if peer is not None:
            ratios[OVER_IGRAPH] = truediv(*fastest([calls[POINTS], peer.articulation_points]))
        return ratios

    return Measured(measure, calls[PAIRS])


def _ring(arrays: Arrays) -> Measured:
    def refuse(call: Callable[..., Any]) -> None:
        with suppress(ValueError):
            call(3)
            raise AssertionError("billions of cuts were not refused")

    def measure() -> dict[str, float]:
        tops = fastest([partial(call, 3, top=100) for call in calls])
        errors = fastest([partial(refuse, call) for call in calls])
        return {TOP_SECONDS: max(tops), ERROR_SECONDS: max(errors)}

    calls = _calls(arrays)
    return Measured(measure, partial(calls[0], 3, top=100))


def prepare(arrays: Arrays, kind: str, _: int) -> Prepared:
    kinds = {"network": _network, "weighted": _weighted, "large": _large, "ring": _ring}
    return kinds[kind](arrays), len
