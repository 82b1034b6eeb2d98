"""Worker adapters that go from a picture's arrays to its mask."""

from collections.abc import Callable
from operator import attrgetter, itemgetter
from typing import Any

import numpy as np

from ..instances.arrays import Arrays
from ..instances.pictures import arguments
from .flows import Sides
from .readers import Prepared
from .turns import TWO_THREADS, InTurns


def _ours(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import segment

    assert arrays.picture is not None
    given = arguments(arrays.picture)
    segment([1], [1], 1)  # loads the library and starts Go

    def solve() -> Sides:
        found = segment(*given, threads=1)
        return Sides(found.cut_value, lambda: np.r_[found.mask.ravel(), True, False])

    return InTurns(solve, {TWO_THREADS: lambda: segment(*given, threads=2)}), attrgetter("value")


def _pymaxflow(arrays: Arrays, *_: Any) -> Prepared:
    import maxflow

    assert arrays.picture is not None
    source, sink, *padded = arrays.picture

    def solve() -> tuple[float, Any]:
        graph = maxflow.Graph[float](source.size, source.size * source.ndim)
        nodes = graph.add_grid_nodes(source.shape)
        for axis, links in enumerate(padded):
            structure = np.zeros((3,) * source.ndim)
            structure[tuple(1 + (other == axis) for other in range(source.ndim))] = 1
            graph.add_grid_edges(nodes, links, structure, symmetric=True)
        graph.add_grid_tedges(nodes, source, sink)
        return graph.maxflow(), graph.get_grid_segments(nodes)

    return solve, itemgetter(0)


ADAPTERS: dict[str, Callable[[Arrays, str, int], Prepared]] = {
    "segment": _ours,
    "segment-maxflow": _pymaxflow,
}
