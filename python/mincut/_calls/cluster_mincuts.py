"""The public `cluster_mincuts`."""

from typing import Any

import numpy as np

from .. import _native
from .._clusterings import matching
from .._csr import Array
from .._inputs import is_dask, to_csr
from .._native.packing import capped_count
from .._native.reporting import Progress


def cluster_mincuts(
    G: Any,
    clusters: Any,
    *,
    threads: int = 0,
    weight: Any = "weight",
    duplicates: str | None = None,
    progress: Progress = None,
) -> dict[str, Array]:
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
    threads = capped_count("threads", threads)
    if is_dask(G):
        from .. import _dask

        return _dask.cluster_mincuts(G, clusters, weight, duplicates, threads, progress)
    csr = to_csr(G, weight, duplicates)
    members = matching.match(clusters, csr.labels)
    count = len(members.ids)
    nodes, edges, cuts = _native.cluster_cuts(csr, members.of_vertices, count, threads, progress)
    nodes += np.bincount(members.of_absent, minlength=count)
    cuts[members.of_absent] = 0
    return {"cluster": members.ids, "nodes": nodes, "edges": edges, "cut_value": cuts}
