"""The calls that cut many subgraphs of one graph at once."""

import importlib
import math
import numbers
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _abi, _membership, _native_parts, _threshold
from ._csr import Array
from ._errors import InvalidModeError
from ._inputs import is_dask, to_csr
from ._options import whole_number
from ._progress import Progress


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
    threads = _count("threads", threads)
    if is_dask(G):
        table: dict[str, Array] = _dask().cluster_mincuts(
            G, clusters, weight=weight, duplicates=duplicates, threads=threads
        )
        return table
    csr = to_csr(G, weight, duplicates)
    members = _membership.match(clusters, csr.labels)
    count = len(members.ids)
    nodes, edges, cuts = _native_parts.cluster_cuts(
        csr, members.of_vertices, count, threads, progress
    )
    nodes += np.bincount(members.of_absent, minlength=count)
    cuts[members.of_absent] = 0
    return {"cluster": members.ids, "nodes": nodes, "edges": edges, "cut_value": cuts}


def well_connected(
    G: Any,
    clusters: Any,
    threshold: str | float = "log10",
    min_size: int = 2,
    *,
    balanced: bool = True,
    threads: int = 0,
    weight: Any = "weight",
    duplicates: str | None = None,
    progress: Progress = None,
) -> NDArray[np.int32]:
    """Split clusters along minimum cuts until each part's cut is strictly above the threshold.

    Args:
        G, clusters: As for `cluster_mincuts`, like the options not listed here.
        threshold: "log10", "log2" or "sqrt" of a part's number of vertices, a multiple such as
            "2log10" or "0.5*sqrt", or a number.
        min_size: Smaller parts are dropped. With 1, single vertices are parts.
        balanced: True splits along the most balanced minimum cut, and False along any.

    Returns:
        Each vertex's part, in vertex order, or -1. Parts are numbered by their first vertex.

    >>> triangles = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)]
    >>> well_connected([*triangles, (2, 3), (5, 6)], [0] * 7, threshold=1).tolist()
    [0, 0, 0, 1, 1, 1, -1]
    """
    rule = (*_threshold.parse(threshold), _count("min_size", min_size), bool(balanced))
    threads = _count("threads", threads)
    if is_dask(G):
        parts: NDArray[np.int32] = _dask().well_connected(
            G, clusters, *rule, weight=weight, duplicates=duplicates, threads=threads
        )
        return parts
    csr = to_csr(G, weight, duplicates)
    of_vertices, ids = _membership.assign(clusters, csr.labels)
    return _native_parts.well_connected(csr, of_vertices, len(ids), *rule, threads, progress)


def k_edge_subgraphs(
    G: Any,
    k: float,
    *,
    threads: int = 0,
    weight: Any = "weight",
    duplicates: str | None = None,
    progress: Progress = None,
) -> list[list[Any]]:
    """Return the labels of each maximal subgraph whose minimum cut is at least `k`.

    Every vertex is in exactly one, if need be alone. The lists, and the labels in them, are in
    vertex order. `G` and the options are those of `mincut`; `weight=None` counts edges.

    >>> k_edge_subgraphs([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], 2)
    [['a', 'b', 'c'], ['d']]
    """
    if not isinstance(k, numbers.Real) or not 0 < k < math.inf:
        raise InvalidModeError(f"k must be a finite number above 0, got {k!r}")
    threads = _count("threads", threads)
    csr = to_csr(G, weight, duplicates)
    bound = int(k) if isinstance(k, numbers.Integral) else float(k)
    parts = _native_parts.k_edge_parts(csr, bound, threads, progress)
    labels = list(map(csr.labels.__getitem__, np.argsort(parts, kind="stable").tolist()))
    ends = np.cumsum(np.bincount(parts)).tolist()
    return [labels[start:end] for start, end in pairwise([0, *ends])]


def _count(name: str, value: Any) -> int:
    return min(whole_number(name, value, least=0), _abi.MAX_INT32)


def _dask() -> Any:
    return importlib.import_module("._dask", __package__)
