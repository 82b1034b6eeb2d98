"""The public `well_connected`."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._clusterings import matching
from .._csr import Array, Csr
from .._errors import InvalidModeError
from .._labels import vertices_of
from .._native.reporting import Progress, Watch, watching
from .._options import DEFAULT_WEIGHT, capped_count, for_call
from .._reading.objects.tables import is_dask
from .._results.graph import Graph
from .._results.inputs import to_csr
from .._types import DataFrame, Duplicates, Threshold
from .._writing import exports
from . import modifier, thresholds


@overload
def well_connected(
    G: Any,
    clusters: Any,
    threshold: Threshold = ...,
    min_size: int = ...,
    *,
    balanced: bool = ...,
    recluster: Callable[[Graph], Any] | None = ...,
    as_frame: Literal[False] = ...,
    threads: int = ...,
    weight: Any = ...,
    duplicates: Duplicates | None = ...,
    directed: bool | None = ...,
    time_limit: float | None = ...,
    progress: Progress = ...,
) -> NDArray[np.int32]: ...
@overload
def well_connected(
    G: Any,
    clusters: Any,
    threshold: Threshold = ...,
    min_size: int = ...,
    *,
    balanced: bool = ...,
    recluster: Callable[[Graph], Any] | None = ...,
    as_frame: Literal[True],
    threads: int = ...,
    weight: Any = ...,
    duplicates: Duplicates | None = ...,
    directed: bool | None = ...,
    time_limit: float | None = ...,
    progress: Progress = ...,
) -> DataFrame: ...
@overload
def well_connected(
    G: Any,
    clusters: Any,
    threshold: Threshold = ...,
    min_size: int = ...,
    *,
    balanced: bool = ...,
    recluster: Callable[[Graph], Any] | None = ...,
    as_frame: bool,
    threads: int = ...,
    weight: Any = ...,
    duplicates: Duplicates | None = ...,
    directed: bool | None = ...,
    time_limit: float | None = ...,
    progress: Progress = ...,
) -> NDArray[np.int32] | DataFrame: ...
def well_connected(
    G: Any,
    clusters: Any,
    threshold: Threshold = "log10",
    min_size: int = 2,
    *,
    balanced: bool = True,
    recluster: Callable[[Graph], Any] | None = None,
    as_frame: bool = False,
    threads: int = 0,
    weight: Any = DEFAULT_WEIGHT,
    duplicates: Duplicates | None = None,
    directed: bool | None = None,
    time_limit: float | None = None,
    progress: Progress = None,
) -> Any:
    """Split clusters along their minimum cuts until every part is well connected.

    A part is well connected if its minimum cut is strictly above the threshold.

    **Edge weights count towards the threshold.** One edge of weight 5 passes a threshold of 3, and
    ten edges of weight 0.1 fail it. The usual test in the literature counts edges, so pass
    `weight=None` for that test on a weighted graph.

    The result does not depend on the number of threads. When a large cluster loses many small
    pieces, several are cut off in one step, which avoids quadratic time. The parts may then differ
    from those of one cut at a time, but all of them pass the test.

    Args:
        G, clusters: See `cluster_mincuts`.
        threshold: A number, or a function of the part's number of vertices: "log10", "log2",
            "sqrt", or a multiple such as "2log10" or "0.5*sqrt". With "log10", a part of 1,000
            vertices needs a cut above 3.
        min_size: Parts with fewer vertices are dropped. With 1, single vertices are kept as parts.
        balanced: True splits along the most balanced minimum cut, and False along any minimum cut.
        recluster: A function that takes a mincut `Graph` and returns clusters in any accepted form.
            With it, the call is the Connectivity Modifier of Park et al. It removes the vertex of
            lowest weighted degree for as long as that degree is not above the threshold. If the
            rest still fails, it is cut once. Each side with at least `min_size` vertices goes to
            `recluster`, and the new clusters are treated in the same way.
        as_frame: If True, return a pandas table with the columns "node" and "cluster". Nodes that
            are in `clusters` but not in the graph come last.
        threads, weight, duplicates, directed, time_limit, progress: See `mincut`.

    Returns:
        The part of each vertex in vertex order, or -1 if it is in none. The parts are numbered from
        0 in the order of their first vertices.

    Example:
        One edge joins two triangles, so their cluster is split in two.

        >>> from mincut import well_connected
        >>> triangles = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)]
        >>> well_connected([*triangles, (2, 3)], [range(6)], threshold=1).tolist()
        [0, 0, 0, 1, 1, 1]

        If that edge weighs 5, the cluster passes, unless the weights are ignored.

        >>> weighted = [(u, v, 1) for u, v in triangles] + [(2, 3, 5)]
        >>> well_connected(weighted, [range(6)], threshold=1).tolist()
        [0, 0, 0, 0, 0, 0]
        >>> well_connected(weighted, [range(6)], threshold=1, weight=None).tolist()
        [0, 0, 0, 1, 1, 1]
    """
    least = capped_count("min_size", min_size)
    rule = _native.SplitRule(*thresholds.parse(threshold), least, bool(balanced))
    watch = watching(progress, time_limit)
    options = for_call("undirected", weight, duplicates, threads, directed)
    if recluster is not None and not callable(recluster):
        raise InvalidModeError(f"recluster must be a callable, got {type(recluster).__name__}")
    if is_dask(G):
        from .. import _dask

        # Dask already runs a task on every core.
        split = partial(_split, rule, recluster, options.threads or 1, False)
        labels, members, parts = _dask.well_connected(
            G, clusters, split, options, watch, recluster is not None
        )
    else:
        csr = to_csr(G, options)
        labels = csr.labels
        members = matching.match(clusters, vertices_of(csr), options.threads, csr.is_order_unseen)
        found = members.of_vertices, len(members.ids)
        parts = _split(rule, recluster, options.threads, watch, csr, *found)
    if not as_frame:
        return parts
    nodes, parts = with_absent(labels, parts, members.absent, rule.min_size)
    return exports.to_frame(nodes, "cluster", parts)


def with_absent(
    labels: Sequence[Any], parts: Array, absent: Array, min_size: int
) -> tuple[Sequence[Any], Array]:
    """Add the nodes that the graph lacks. Having no edges, each is dropped or a part of its own."""
    if not len(absent):
        return labels, parts
    own = parts.max(initial=-1) + 1 + np.arange(len(absent), dtype=np.int32)
    return [*labels, *absent.tolist()], np.append(parts, np.where(min_size <= 1, own, np.int32(-1)))


def _split(
    rule: _native.SplitRule,
    recluster: Callable[[Graph], Any] | None,
    threads: int,
    watch: Watch,
    csr: Csr,
    clusters: Array,
    count: int,
) -> Array:
    if recluster is None:
        return _native.split(csr, clusters, count, rule, threads, watch)
    once = rule._replace(min_size=1, cuts_once=True)
    step = partial(_native.split, rule=once, threads=threads, watch=watch)
    simple = _native.simplified(csr, threads)  # whose two entries of an edge are equal to the bit
    simple.labels = csr.labels
    return modifier.modify(simple, clusters, count, step, recluster, rule.min_size, threads)
