"""The calls into Go that work on many subgraphs at once, or thin a graph out."""

import math
from ctypes import sizeof

import numpy as np

from .._csr import Array, Csr, in_native_layout
from . import abi
from .abi import address
from .jobs import RESULT_SIZE, call
from .reporting import Progress


def cluster_cuts(
    csr: Csr, clusters: Array, count: int, threads: int, progress: Progress
) -> tuple[Array, Array, Array]:
    """Return each cluster's vertices, edges and minimum cut. -1 in `clusters` means none."""
    clusters, cuts = in_native_layout(clusters, np.int32), np.empty((count, 4), np.int64)
    struct = abi.Clusters(sizeof(abi.Clusters), address(clusters), count, threads)
    call("mincut_start_cluster_cuts", csr, struct, address(cuts), progress=progress)
    return cuts[:, 0].copy(), cuts[:, 1].copy(), values_of(cuts, csr)


def split(
    csr: Csr, clusters: Array, count: int, rule: abi.SplitRule, threads: int, progress: Progress
) -> Array:
    """Return each vertex's part, numbered in order of first vertex, or -1."""
    clusters, parts = in_native_layout(clusters, np.int32), np.empty(csr.num_vertices, np.int32)
    struct = abi.Clusters(sizeof(abi.Clusters), address(clusters), count, threads)
    call("mincut_start_split", csr, struct, rule, address(parts), progress=progress)
    return parts


def k_edge_parts(csr: Csr, k: float, threads: int, progress: Progress) -> Array:
    """Return each vertex's maximal subgraph whose cut is at least k."""
    rule = abi.SplitRule(sizeof(abi.SplitRule), abi.value(k, math.ceil), 0, abi.K_EDGE)
    return split(csr, np.zeros(csr.num_vertices, np.int32), 1, rule, threads, progress)


def certificate(csr: Csr, bound: float) -> tuple[Array, Array, Array]:
    """Return edges that give every cut its weight in `csr`, or at least `bound`."""
    edges = np.empty((len(csr.neighbors) // 2, 2), np.int64)
    result = abi.Result(RESULT_SIZE, None, address(edges), len(edges))
    call("mincut_start_certificate", csr, abi.value(bound, math.ceil), result=result)
    edges = edges[: result.num_edges]
    ends, weights = edges.view(np.int32), edges[:, 1].copy()
    weight_type = np.float64 if csr.has_float_weights else np.int64
    return ends[:, 0].copy(), ends[:, 1].copy(), weights.view(weight_type)


def values_of(structs: Array, csr: Csr) -> Array:
    """Read the mincut_value at the end of each row of int64, in the type of the graph's weights."""
    return (structs[:, -1].view(np.float64) if csr.has_float_weights else structs[:, -2]).copy()
