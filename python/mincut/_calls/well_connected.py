"""The public `well_connected`."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._clusterings import matching
from .._csr import Array, Csr
from .._errors import InvalidModeError
from .._graph import Graph
from .._inputs import is_dask, to_csr
from .._native.packing import capped_count
from .._native.reporting import Progress
from . import modifier, thresholds


def well_connected(
    G: Any,
    clusters: Any,
    threshold: str | float = "log10",
    min_size: int = 2,
    *,
    balanced: bool = True,
    recluster: Callable[[Graph], Any] | None = None,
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
        recluster: Clusters a `Graph`, in any form that `clusters` takes. With it, vertices whose
            degree is within the threshold are trimmed, and each side of a cut is clustered again
            and tested anew, as in the Connectivity Modifier.

    Returns:
        Each vertex's part, in vertex order, or -1. Parts are numbered by their first vertex.

    >>> triangles = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)]
    >>> well_connected([*triangles, (2, 3), (5, 6)], [0] * 7, threshold=1).tolist()
    [0, 0, 0, 1, 1, 1, -1]
    """
    rule = (*thresholds.parse(threshold), capped_count("min_size", min_size), bool(balanced))
    threads = capped_count("threads", threads)
    if recluster is not None and not callable(recluster):
        raise InvalidModeError(f"recluster must be a callable, got {type(recluster).__name__}")
    if is_dask(G):
        from .. import _dask

        # Dask already runs a task on every core.
        split = partial(_split, rule, recluster, threads or 1, False)
        options = weight, duplicates, progress, recluster is not None
        return _dask.well_connected(G, clusters, split, *options)
    csr = to_csr(G, weight, duplicates)
    of_vertices, ids = matching.assign(clusters, csr.labels)
    return _split(rule, recluster, threads, progress, csr, of_vertices, len(ids))


def _split(
    rule: tuple[str, float, int, bool],
    recluster: Callable[[Graph], Any] | None,
    threads: int,
    progress: Progress,
    csr: Csr,
    clusters: Array,
    count: int,
) -> Array:
    if recluster is None:
        return _native.well_connected(csr, clusters, count, *rule, threads, progress)
    growth, factor, min_size, balanced = rule

    def step(graph: Csr, members: Array, count: int) -> Array:
        return _native.well_connected(
            graph, members, count, growth, factor, 1, balanced, threads, progress, once=True
        )

    simple = _native.simplified(csr)  # whose two entries of an edge are equal to the last bit
    simple.labels = csr.labels
    return modifier.modify(simple, clusters, count, step, recluster, min_size)
