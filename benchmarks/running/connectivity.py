"""Worker adapters for vertex cuts, k-vertex components and the cut of a directed graph."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from ..instances.arrays import Arrays, Cut
from .flows import sides_of
from .readers import Prepared
from .turns import InTurns, OnThreads

EDGE_CUT = "st_mincut"


class _Checked(NamedTuple):
    """An answer that is worked out again, after the timing."""

    value: Cut
    weigh: Callable[[], Cut | None]


def _graph(arrays: Arrays, directed: bool = False) -> Any:
    from mincut import Graph

    weights = arrays.weights
    return Graph.from_csr(
        arrays.offsets, arrays.neighbors, None, weights, directed=directed, copy=False
    )


def _checked(arrays: Arrays, cut: Any) -> _Checked:
    def weigh() -> int | None:
        """Count the separator, unless the sides hold together without it."""
        sides = cut.to_frame()["side"].to_numpy()
        tails, heads = np.repeat(sides, np.diff(arrays.offsets)), sides[arrays.neighbors]
        is_apart = {0, 1} <= set(sides.tolist()) and not ((tails == 0) & (heads == 1)).any()
        return int((sides < 0).sum()) if is_apart else None

    return _Checked(cut.cut_value, weigh)


def _vertex_cut(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import vertex_mincut

    graph = _graph(arrays)
    solve = OnThreads(arrays, lambda n: _checked(arrays, vertex_mincut(graph, threads=n)))
    return solve, attrgetter("value")


def _between(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import st_mincut, vertex_mincut

    graph, s = _graph(arrays), arrays.vertices - 2
    solve = InTurns(
        lambda: _checked(arrays, vertex_mincut(graph, s, s + 1, threads=1)),
        {EDGE_CUT: lambda: st_mincut(graph, s, s + 1, threads=1)},
    )
    solve()  # loads the library and starts Go
    return solve, attrgetter("value")


def _components(arrays: Arrays, k: str, _: int) -> Prepared:
    """The value is the sum of the components' sizes."""
    from mincut import k_vertex_components

    graph = _graph(arrays)

    def solve(threads: int) -> _Checked:
        parts = k_vertex_components(graph, int(k), threads=threads)

        def weigh() -> int | None:
            matrix = arrays.matrix()
            are_cores = all(matrix[p][:, p].getnnz(axis=1).min() >= int(k) for p in parts)
            return sum(map(len, parts)) if are_cores else None

        return _Checked(sum(map(len, parts)), weigh)

    return OnThreads(arrays, solve), attrgetter("value")


def _directed(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import mincut

    graph = _graph(arrays, directed=True)
    solve = OnThreads(arrays, lambda n: sides_of(mincut(graph, threads=n, directed=True)))
    return solve, attrgetter("value")


def _alone(name: str, *arguments: Any, **options: Any) -> Callable[[Arrays, str, int], Prepared]:
    """One call on every CPU, to be interrupted."""

    def prepare(arrays: Arrays, *_: Any) -> Prepared:
        import mincut

        graph, call = _graph(arrays, options.get("directed", False)), getattr(mincut, name)
        return lambda: call(graph, *arguments, **options), lambda _: None

    return prepare


ADAPTERS: dict[str, Callable[[Arrays, str, int], Prepared]] = {
    "vertex-cut": _vertex_cut,
    "vertex-between": _between,
    "vertex-components": _components,
    "directed": _directed,
    "vertex-alone": _alone("vertex_mincut"),
    "components-alone": _alone("k_vertex_components", 2),
    "directed-alone": _alone("mincut", directed=True),
}
