"""Worker adapters that go from a picture's arrays to its mask."""

import importlib
from collections.abc import Callable
from operator import attrgetter, itemgetter
from typing import Any

import numpy as np

from ..instances.arrays import Array, Arrays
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


def network_of(picture: Array) -> tuple[Any, Array]:
    """Return PyMaxflow's graph, and the node of each pixel."""
    import maxflow

    source, sink, *padded = picture
    graph = maxflow.Graph[float](source.size, source.size * source.ndim)
    nodes = graph.add_grid_nodes(source.shape)
    for axis, links in enumerate(padded):
        structure = np.zeros((3,) * source.ndim)
        structure[tuple(1 + (other == axis) for other in range(source.ndim))] = 1
        graph.add_grid_edges(nodes, links, structure, symmetric=True)
    graph.add_grid_tedges(nodes, source, sink)
    return graph, nodes


def _pymaxflow(arrays: Arrays, *_: Any) -> Prepared:
    def solve() -> tuple[float, Any]:
        assert arrays.picture is not None
        graph, nodes = network_of(arrays.picture)
        return graph.maxflow(), graph.get_grid_segments(nodes)

    importlib.import_module("maxflow")  # before the timing
    return solve, itemgetter(0)


ADAPTERS: dict[str, Callable[[Arrays, str, int], Prepared]] = {
    "segment": _ours,
    "segment-maxflow": _pymaxflow,
}
