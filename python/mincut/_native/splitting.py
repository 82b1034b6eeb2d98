"""The calls into Go that work on many subgraphs or pairs at once, or thin a graph out."""

import ctypes
import math
from typing import Any

import numpy as np

from .._csr import MAX_INT32, MAX_INT64, Array, Csr, in_native_layout
from . import abi, jobs
from .faults import error_for
from .reporting import Progress


def cluster_cuts(
    csr: Csr, clusters: Array, count: int, threads: int, progress: Progress
) -> tuple[Array, Array, Array]:
    """Return each cluster's vertices, edges and minimum cut. -1 in `clusters` means none."""
    clusters, cuts = in_native_layout(clusters, np.int32), np.empty((count, 4), np.int64)
    struct = _clusters(clusters, count, threads)
    _run("mincut_start_cluster_cuts", csr, struct, cuts.ctypes.data, progress=progress)
    values = cuts[:, 3].view(np.float64) if csr.has_float_weights else cuts[:, 2]
    return cuts[:, 0].copy(), cuts[:, 1].copy(), values.copy()


def well_connected(
    csr: Csr,
    clusters: Array,
    count: int,
    growth: str,
    factor: float,
    min_size: int,
    balanced: bool,
    threads: int,
    progress: Progress,
    once: bool = False,
) -> Array:
    """Return each vertex's part, numbered in order of first vertex, or -1.

    With `once`, each cluster is trimmed and then cut at most once.
    """
    manners = (
        (abi.ONE_MINIMUM_CUT, abi.ONE_BALANCED_CUT)
        if once
        else (abi.ANY_MINIMUM, abi.MOST_BALANCED)
    )
    rule = abi.SplitRule(
        factor=_value(factor, math.floor),
        growth=abi.GROWTHS[growth],
        manner=manners[balanced],
        min_size=min(min_size, MAX_INT64),
    )
    return _split(csr, in_native_layout(clusters, np.int32), count, rule, threads, progress)


def k_edge_parts(csr: Csr, k: float, threads: int, progress: Progress) -> Array:
    """Return each vertex's maximal subgraph whose cut is at least k."""
    rule = abi.SplitRule(factor=_value(k, math.ceil), manner=abi.K_EDGE)
    return _split(csr, np.zeros(csr.num_vertices, np.int32), 1, rule, threads, progress)


def cut_tree(csr: Csr, threads: int, progress: Progress) -> tuple[Array, Array]:
    """Return each vertex's parent, which is -1 for vertex 0, and the weight of the edge to it."""
    parents, values = (
        np.empty(csr.num_vertices, np.int32),
        np.empty((csr.num_vertices, 2), np.int64),
    )
    arguments = min(threads, MAX_INT32), parents.ctypes.data, values.ctypes.data
    _run("mincut_start_cut_tree", csr, *arguments, progress=progress)
    return parents, (
        values[:, 1].view(np.float64) if csr.has_float_weights else values[:, 0]
    ).copy()


def edge_components(csr: Csr, k: float, threads: int, progress: Progress) -> Array:
    """Return for each vertex one of those that no cut below k parts from it."""
    leaders = np.empty(csr.num_vertices, np.int32)
    arguments = min(threads, MAX_INT32), _value(k, math.ceil), leaders.ctypes.data
    _run("mincut_start_edge_components", csr, *arguments, progress=progress)
    return leaders


def certificate(csr: Csr, bound: float) -> tuple[Array, Array, Array]:
    """Return edges that give every cut its weight in `csr`, or at least `bound`."""
    edges = np.empty((len(csr.neighbors) // 2, 2), np.int64)
    result = abi.Result(edges=edges.ctypes.data, edge_capacity=len(edges))
    _run("mincut_start_certificate", csr, _value(bound, math.ceil), result=result)
    edges = edges[: result.num_edges]
    ends, weights = edges.view(np.int32), edges[:, 1].copy()
    weight_type = np.float64 if csr.has_float_weights else np.int64
    return ends[:, 0].copy(), ends[:, 1].copy(), weights.view(weight_type)


def peel(csr: Csr, needs: Array) -> Array:
    """Say which vertices are in the largest set where each has the neighbours that it needs."""
    needs, members = in_native_layout(needs, np.int32), np.empty(csr.num_vertices, bool)
    _run("mincut_start_peel", csr, needs.ctypes.data, members.ctypes.data)
    return members


def _split(
    csr: Csr, clusters: Array, count: int, rule: abi.SplitRule, threads: int, progress: Progress
) -> Array:
    parts, struct = np.empty(csr.num_vertices, np.int32), _clusters(clusters, count, threads)
    rule.size = ctypes.sizeof(rule)
    _run("mincut_start_split", csr, struct, rule, parts.ctypes.data, progress=progress)
    return parts


def _clusters(clusters: Array, count: int, threads: int) -> abi.Clusters:
    size = ctypes.sizeof(abi.Clusters)
    return abi.Clusters(size, clusters.ctypes.data, count, min(threads, MAX_INT32))


def _value(number: float, rounding: Any) -> abi.Value:
    whole = number if isinstance(number, int | np.integer) else rounding(min(number, 2.0**63))
    return abi.Value(min(int(whole), MAX_INT64), float(number))


def _run(
    start: str,
    csr: Csr,
    *arguments: Any,
    result: abi.Result | None = None,
    progress: Progress = False,
) -> None:
    result = abi.Result() if result is None else result
    result.size = ctypes.sizeof(result)
    if status := jobs.run(start, abi.graph(csr), *arguments, result, progress=progress):
        raise error_for(status, result, csr)
