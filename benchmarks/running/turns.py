"""Times calls in turns, so that their ratios hold on a noisy machine."""

import time
from collections.abc import Callable
from operator import attrgetter
from typing import Any

import numpy as np

from ..instances.arrays import Arrays
from .readers import Prepared


def _timed(call: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = call()
    return time.perf_counter() - start, result


class InTurns:
    """A call, and others beside it. Its details are its own time over each of theirs."""

    def __init__(self, call: Callable[[], Any], others: dict[str, Callable[[], Any]]) -> None:
        self._call, self._others = call, others

    def __call__(self) -> Any:
        self.own_seconds, result = _timed(self._call)
        others = self._others.items()
        self.details = {name: self.own_seconds / _timed(call)[0] for name, call in others}
        return result


class _Turns:
    def __init__(self, arrays: Arrays) -> None:
        from mincut import Graph

        self._graph = Graph.from_csr(arrays.offsets, arrays.neighbors, edge_weights=arrays.weights)
        self._matrix, self._vector = arrays.float_matrix(), np.ones(arrays.vertices)
        self()  # loads the library and starts Go

    def _spmv(self) -> float:
        return _timed(lambda: self._matrix @ self._vector)[0]

    def __call__(self) -> Any:
        from mincut import mincut

        before = min(self._spmv(), self._spmv())  # the second finds the caches as a repeat would
        one, result = _timed(lambda: mincut(self._graph, threads=1))
        two, _ = _timed(lambda: mincut(self._graph, threads=2))
        self.own_seconds = one
        self.details = {"spmvs": one / before, "two threads": one / two}
        return result


def prepare(arrays: Arrays, *_: Any) -> Prepared:
    return _Turns(arrays), attrgetter("cut_value")
