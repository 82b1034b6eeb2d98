"""The public `cluster_mincuts`."""

from typing import Any

import numpy as np

from .. import _native
from .._clusterings import matching
from .._labels import vertices_of
from .._native.reporting import Progress, watching
from .._options import DEFAULT_WEIGHT, for_call
from .._reading.objects.tables import is_dask
from .._results.cluster_cuts import ClusterCuts
from .._results.inputs import to_csr
from .._types import Duplicates


def cluster_mincuts(
    G: Any,
    clusters: Any,
    *,
    threads: int = 0,
    weight: Any = DEFAULT_WEIGHT,
    duplicates: Duplicates | None = None,
    directed: bool | None = None,
    time_limit: float | None = None,
    progress: Progress = None,
) -> ClusterCuts:
    """Find the minimum cut inside each cluster, using only the edges between its members.

    The clusters can be given in any of these forms:

    - A dict from node to cluster, or a pandas Series whose index holds the nodes.
    - A list of sets or lists of nodes. These become the clusters 0, 1, 2 and so on.
    - A table with two columns, the node and its cluster. A wider table needs columns named "node"
      and "cluster".
    - The path of such a table, as Parquet or as text with or without a header. A node in a file
      matches the label that is written the same way: 7 finds 7 or "7", and 007 finds only "007".
    - An igraph clustering. It is matched by vertex names, and otherwise by position.
    - An array or a flat list in vertex order, if you know that order. You do for a matrix, a graph
      object, a `Graph`, a file that lists its vertices, and the labels 0 to n - 1.

    A node whose cluster is negative or missing belongs to none, and a node in two clusters is an
    error. A node that the graph lacks counts as a member without edges, since an edge list cannot
    name such a node. Its cluster's cut is then 0, and you get a warning.

    Args:
        G, threads, weight, duplicates, directed, time_limit, progress: See `mincut`.
        clusters: The clusters, in one of the forms above.

    Returns:
        A dict of arrays. See `ClusterCuts`.

    Example:
        The triangle has a cut of 2, and the pair has a cut of 1.

        >>> from mincut import cluster_mincuts
        >>> edges = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e")]
        >>> cuts = cluster_mincuts(edges, [{"a", "b", "c"}, {"d", "e"}])
        >>> {name: column.tolist() for name, column in cuts.items()}
        {'cluster': [0, 1], 'nodes': [3, 2], 'edges': [3, 1], 'cut_value': [2, 1]}
    """
    options = for_call("undirected", weight, duplicates, threads, directed)
    watch = watching(progress, time_limit)
    if is_dask(G):
        from .. import _dask

        members, nodes, edges, cuts = _dask.cluster_mincuts(G, clusters, options, watch)
    else:
        csr = to_csr(G, options)
        members = matching.match(clusters, vertices_of(csr), options.threads, csr.is_order_unseen)
        nodes, edges, cuts = _native.cluster_cuts(
            csr, members.of_vertices, len(members.ids), options.threads, watch
        )
    if len(members.of_absent):
        nodes += np.bincount(members.of_absent, minlength=len(nodes))
        cuts[members.of_absent] = 0
    return ClusterCuts(cluster=members.ids, nodes=nodes, edges=edges, cut_value=cuts)
