"""The public `cut_tree` and `k_edge_components`."""

from typing import Any

from .._labels import grouped
from .._native import cut_lists
from .._native.reporting import Progress, watching
from .._options import DEFAULT_WEIGHT, for_call, positive_bound
from .._results.cut_tree import CutTree
from .._results.inputs import to_csr
from .._types import Duplicates


def cut_tree(
    G: Any,
    *,
    weight: Any = DEFAULT_WEIGHT,
    duplicates: Duplicates | None = None,
    directed: bool | None = None,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> CutTree:
    """Find a minimum cut between every two vertices of an undirected graph, as a Gomory-Hu tree.

    Vertices in different components have a cut of 0. The tree is the same on any number of threads.
    The arguments are those of `mincut`, but `G` cannot be a Dask table.

    Float weights may have any range. Each value is summed from the original weights of its cut, and
    is within a relative 1e-9 of the minimum. A cut of more than a million edges may miss the
    minimum by a relative 2**-50 for each edge.

    Example:
        Build the tree once, and then ask for any pair.

        >>> from mincut import cut_tree
        >>> tree = cut_tree([("a", "b", 4), ("b", "c", 4), ("c", "a", 4), ("c", "d", 3)])
        >>> tree.cut_value("a", "b"), tree.cut_value("a", "d")
        (8, 3)
        >>> tree.cut("d", "a").cut_edges
        [('d', 'c', 3)]
    """
    options = for_call("undirected", weight, duplicates, threads, directed)
    csr, watch = to_csr(G, options), watching(progress, time_limit)
    return CutTree(csr, G, *cut_lists.tree(csr, options.threads, watch))


def k_edge_components(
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
    """Group the vertices so that no cut lighter than `k` separates two in the same group.

    The paths that connect a group may run through other vertices. If they must stay inside the
    group, use `k_edge_subgraphs`. This call is much faster than a whole `cut_tree`, and takes the
    same options. Weights count, so pass `weight=None` to count edges as networkx does.

    Returns:
        A list of labels for each group. The lists and their labels are in vertex order.

    Example:
        Three paths join "a" and "b", and each runs through a vertex outside their group.

        >>> from mincut import k_edge_components, k_edge_subgraphs
        >>> three_ways = [(end, way) for end in "ab" for way in "xyz"]
        >>> k_edge_components(three_ways, 3)
        [['a', 'b'], ['x'], ['y'], ['z']]
        >>> k_edge_subgraphs(three_ways, 3)
        [['a'], ['x'], ['y'], ['z'], ['b']]
    """
    bound = positive_bound("k", k)
    options = for_call("undirected", weight, duplicates, threads, directed)
    csr, watch = to_csr(G, options), watching(progress, time_limit)
    leaders = cut_lists.edge_components(csr, bound, options.threads, watch)
    return grouped(csr.labels, leaders)
