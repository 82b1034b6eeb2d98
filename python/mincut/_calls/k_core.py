"""The public `k_core`."""

from typing import Any, Protocol, overload

from .. import _native
from .._native.reporting import Progress, watching
from .._options import DEFAULT_WEIGHT, for_call, whole_number
from .._reading.objects.tables import is_dask
from .._results.graph import Graph
from .._results.inputs import with_node_weights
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
    directed: bool | None = ...,
    threads: int = ...,
    time_limit: float | None = ...,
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
    directed: bool | None = ...,
    threads: int = ...,
    time_limit: float | None = ...,
    progress: Progress = ...,
) -> Graph: ...
def k_core(
    G: Any,
    k: int,
    largest_component: bool = True,
    *,
    weight: Any = DEFAULT_WEIGHT,
    duplicates: Duplicates | None = None,
    directed: bool | None = None,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> Any:
    """Return the largest connected component of the k-core or, on request, the whole core.

    The k-core is the largest subgraph in which every vertex has at least `k` neighbours. Taking it
    removes the loosely attached vertices at which the minimum cut of a real network usually lies.
    Each neighbour counts once, whatever the weight or the number of the edges to it.

    Args:
        G: Anything that `mincut` takes. It may have fewer than two vertices.
        k: An integer that is at least 0.
        largest_component: If True, keep only the connected component of the core that has the most
            vertices. On a tie, the one with the earliest vertex is kept.
        weight, duplicates, directed, threads, time_limit, progress: See `mincut`.

    Returns:
        A `Graph` with the same vertex order, labels and weights. Parallel edges are added up and
        loops are dropped. It has no vertices if `k` is too large. For a Dask table the result is
        another Dask table, with the columns "source", "target" and, if there are weights, "weight".

    Example:
        The vertex "d" has only one neighbour, so it is not in the 2-core.

        >>> from mincut import k_core, mincut
        >>> core = k_core([("a", "b", 4), ("b", "c", 4), ("c", "a", 4), ("c", "d", 3)], 2)
        >>> core.labels, mincut(core).cut_value
        (['a', 'b', 'c'], 8)
    """
    k = whole_number("k", k, least=0)
    options = for_call("undirected", weight, duplicates, threads, directed)
    watch = watching(progress, time_limit)
    if is_dask(G):
        from .. import _dask

        return _dask.k_core(G, k, bool(largest_component), options, watch)
    whole, node_weights = with_node_weights(G, options)
    core, vertices = _native.k_core(whole, k, bool(largest_component), options.threads, watch)
    return Graph._wrap(core, None if node_weights is None else node_weights[vertices])
