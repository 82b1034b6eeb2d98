"""Times the default algorithm in turns with our own `noi`, on each form of one graph."""

from operator import attrgetter
from typing import Any

from ..instances.arrays import Arrays, same_cut
from .overheads import Call, fastest
from .readers import Prepared

# The details are seconds, by these names.
MATRIX, GRAPH, FLOATS, TWO_THREADS = "matrix", "Graph", "floats", "matrix, two threads"
NOI, NOI_OF_GRAPH = "noi", "noi, Graph"
# With this factor no weight is a whole number, or a short binary fraction.
_FLOAT_FACTOR = 0.37
_SECONDS = 2


class _BesideNoi:
    def __init__(self, arrays: Arrays) -> None:
        from mincut import Graph, mincut

        matrix = arrays.matrix()
        floats = matrix * _FLOAT_FACTOR
        graph = Graph.from_csr(arrays.offsets, arrays.neighbors, edge_weights=arrays.weights)
        self._calls: dict[str, Call] = {
            MATRIX: lambda: mincut(matrix, threads=1),
            TWO_THREADS: lambda: mincut(matrix, threads=2),
            NOI: lambda: mincut(matrix, "noi"),
            GRAPH: lambda: mincut(graph, threads=1),
            NOI_OF_GRAPH: lambda: mincut(graph, "noi"),
            FLOATS: lambda: mincut(floats, threads=1),
        }
        cuts = {name: call().cut_value for name, call in self._calls.items()}
        cuts[FLOATS] /= _FLOAT_FACTOR
        assert all(same_cut(cut, cuts[NOI]) for cut in cuts.values()), f"the cuts differ: {cuts}"

    def __call__(self) -> Any:
        # Each call runs twice in a row, so that it finds the caches as a repeat in any suite does.
        twice = [call for call in self._calls.values() for _ in range(2)]
        seconds = fastest(twice, seconds=_SECONDS)[1::2]
        self.details = dict(zip(self._calls, seconds, strict=True))
        self.own_seconds = self.details[MATRIX]
        return self._calls[MATRIX]()


def prepare(arrays: Arrays, *_: Any) -> Prepared:
    return _BesideNoi(arrays), attrgetter("cut_value")
