"""The public `k_core`."""

from typing import Any, Protocol, overload

from .. import _native
from .._graph import Graph
from .._inputs import is_dask, with_node_weights
from .._native.reporting import Progress
from .._options import for_cut, whole_number
from .._types import Duplicates


class _DaskTable(Protocol):
    def to_delayed(self) -> Any: ...


@overload
def k_core(
    G: _DaskTable,
    k: int,
    largest_component: bool = ...,
    *,
    weight: Any = ...,
    duplicates: Duplicates | None = ...,
    threads: int = ...,
    progress: Progress = ...,
) -> Any: ...
@overload
def k_core(
    G: Any,
    k: int,
    largest_component: bool = ...,
    *,
    weight: Any = ...,
    duplicates: Duplicates | None = ...,
    threads: int = ...,
    progress: Progress = ...,
) -> Graph: ...
def k_core(
    G: Any,
    k: int,
    largest_component: bool = True,
    *,
    weight: Any = "weight",
    duplicates: Duplicates | None = None,
    threads: int = 0,
    progress: Progress = None,
) -> Any:
    """Return the largest subgraph in which every vertex has at least `k` neighbours.

    A neighbour counts once, whatever the weight or the number of the edges to it, and loops do not
    count. The core keeps the order of the vertices, their labels and all weights, with parallel
    edges added up and no loops. It has no vertices if `k` is too large.

    The result is a `Graph`, but that of a Dask DataFrame is another: the core's distinct edges, in
    the columns "source", "target" and, if there are weights, "weight".

    Args:
        G: Anything that `mincut` takes. It is checked in the same way, but may be of any size.
        k: An integer that is at least 0.
        largest_component: Keep only the core's connected component with the most vertices and,
            on a tie, the one whose first vertex comes first.
        weight: The networkx edge attribute to keep. None gives every edge the weight 1.
        duplicates: How to merge the repeats of an edge list: "sum", "max" or "first".
        threads, progress: As for `mincut`. The best cut is always None.

    >>> core = k_core([("a", "b", 4), ("b", "c", 4), ("c", "a", 4), ("c", "d", 3)], 2)
    >>> core.labels, mincut(core).cut_value
    (['a', 'b', 'c'], 8)
    """
    k = whole_number("k", k, least=0)
    options = for_cut(weight, duplicates, threads)
    if is_dask(G):
        from .. import _dask

        return _dask.k_core(G, k, bool(largest_component), options, progress)
    whole, node_weights = with_node_weights(G, options)
    core, vertices = _native.k_core(whole, k, bool(largest_component), options.threads, progress)
    return Graph._wrap(core, None if node_weights is None else node_weights[vertices])
