"""The public `cluster_mincuts`."""

from typing import Any, TypedDict

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._clusterings import matching
from .._edges.lookup import vertices_of
from .._inputs import is_dask, to_csr
from .._native.reporting import Progress
from .._options import for_cut
from .._types import Duplicates


class ClusterCuts(TypedDict):
    """What `cluster_mincuts` returns: a plain dict of arrays, with an entry for each cluster."""

    cluster: NDArray[Any]
    nodes: NDArray[np.int64]
    edges: NDArray[np.int64]
    cut_value: NDArray[Any]


def cluster_mincuts(
    G: Any,
    clusters: Any,
    *,
    threads: int = 0,
    weight: Any = "weight",
    duplicates: Duplicates | None = None,
    progress: Progress = None,
) -> ClusterCuts:
    """Return the minimum cut of the subgraph that each cluster induces.

    Args:
        G: Any graph that `mincut` takes. The keyword options are that function's too.
        clusters: An array in vertex order, a dict from node to cluster, a list of sets, a table
            of nodes and clusters, or the path of a file of them. A negative or missing cluster
            means none. A node that `G` lacks is a member without edges, with a warning.

    Returns:
        The arrays "cluster" (sorted), "nodes", "edges" and "cut_value", which is 0 for one node.

    >>> edges = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e")]
    >>> cuts = cluster_mincuts(edges, [{"a", "b", "c"}, {"d", "e"}])
    >>> {name: column.tolist() for name, column in cuts.items()}
    {'cluster': [0, 1], 'nodes': [3, 2], 'edges': [3, 1], 'cut_value': [2, 1]}
    """
    options = for_cut(weight, duplicates, threads)
    if is_dask(G):
        from .. import _dask

        members, nodes, edges, cuts = _dask.cluster_mincuts(G, clusters, options, progress)
    else:
        csr = to_csr(G, options)
        is_unseen = csr.is_order_unseen and not isinstance(G, list)  # whose order its author knows
        members = matching.match(clusters, vertices_of(csr), options.threads, is_unseen)
        nodes, edges, cuts = _native.cluster_cuts(
            csr, members.of_vertices, len(members.ids), options.threads, progress
        )
    if len(members.of_absent):
        nodes += np.bincount(members.of_absent, minlength=len(nodes))
        cuts[members.of_absent] = 0
    return {"cluster": members.ids, "nodes": nodes, "edges": edges, "cut_value": cuts}
