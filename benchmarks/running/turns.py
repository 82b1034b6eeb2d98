"""Times calls in turns, so that their ratios hold on a noisy machine."""

import time
from collections.abc import Callable
from operator import attrgetter
from typing import Any

import numpy as np

from ..instances.arrays import Arrays
from .readers import Prepared

SPMVS, TWO_THREADS = "spmvs", "two threads"


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    start = time.perf_counter()
    result = call()
    return time.perf_counter() - start, result


class InTurns:
    """A call, and others beside it. Its details are its own time over each of theirs."""

    def __init__(self, call: Callable[[], Any], others: dict[str, Callable[[], Any]]) -> None:
        self._call, self._others = call, others

    def __call__(self) -> Any:
        self.own_seconds, result = timed(self._call)
        others = self._others.items()
        self.details = {name: self.own_seconds / timed(call)[0] for name, call in others}
        return result


class OnThreads:
    """A call that takes a thread count. Its details are its SpMVs, and the gain of two threads."""

    def __init__(self, arrays: Arrays, call: Callable[[int], Any]) -> None:
        self._call = call
        self._matrix, self._vector = arrays.float_matrix(), np.ones(arrays.vertices)
        self()  # loads the library and starts Go

    def _spmv(self) -> float:
        return timed(lambda: self._matrix @ self._vector)[0]

    def __call__(self) -> Any:
        before = min(self._spmv(), self._spmv())  # the second finds the caches as a repeat would
        one, result = timed(lambda: self._call(1))
        two, _ = timed(lambda: self._call(2))
        self.own_seconds = one
        self.details = {SPMVS: one / before, TWO_THREADS: one / two}
        return result


def prepare(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import Graph, mincut

    graph = Graph.from_csr(
        arrays.offsets, arrays.neighbors, edge_weights=arrays.weights, copy=False
    )
    return OnThreads(arrays, lambda n: mincut(graph, threads=n)), attrgetter("cut_value")
