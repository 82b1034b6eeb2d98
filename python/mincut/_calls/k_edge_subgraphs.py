"""The public `k_edge_subgraphs`."""

from typing import Any

from .. import _native
from .._labels import grouped
from .._native.reporting import Progress, watching
from .._options import DEFAULT_WEIGHT, for_call, positive_bound
from .._results.inputs import to_csr
from .._types import Duplicates


def k_edge_subgraphs(
    G: Any,
    k: float,
    *,
    threads: int = 0,
    weight: Any = DEFAULT_WEIGHT,
    duplicates: Duplicates | None = None,
    directed: bool | None = None,
    time_limit: float | None = None,
    progress: Progress = None,
) -> list[list[Any]]:
    """Split a graph into the maximal subgraphs whose own minimum cut is at least `k`.

    The options are those of `mincut`. Weights count, so pass `weight=None` to count edges as
    networkx does.

    Returns:
        A list of labels for each subgraph. Every vertex is in exactly one list, perhaps alone. The
        lists and their labels are in vertex order.

    Example:
        The triangle has a cut of 2, but "d" hangs on one edge.

        >>> from mincut import k_edge_subgraphs
        >>> k_edge_subgraphs([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], 2)
        [['a', 'b', 'c'], ['d']]
    """
    bound = positive_bound("k", k)
    options = for_call("undirected", weight, duplicates, threads, directed)
    csr, watch = to_csr(G, options), watching(progress, time_limit)
    parts = _native.k_edge_parts(csr, bound, options.threads, watch)
    return grouped(csr.labels, parts)
