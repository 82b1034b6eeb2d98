"""The calls into Go that work on many subgraphs at once, or thin a graph out."""

import math
from ctypes import sizeof
from typing import Any, NamedTuple

import numpy as np

from .._csr import Array, Csr, in_native_layout
from . import abi
from .abi import address
from .jobs import RESULT_SIZE, call
from .reporting import Watch


def cluster_cuts(
    csr: Csr, clusters: Array, count: int, threads: int, watch: Watch
) -> tuple[Array, Array, Array]:
    """Return each cluster's vertices, edges and minimum cut. -1 in `clusters` means none."""
    clusters, cuts = in_native_layout(clusters, np.int32), np.empty((count, 4), np.int64)
    struct = abi.Clusters(sizeof(abi.Clusters), address(clusters), count, threads)
    call("mincut_start_cluster_cuts", csr, struct, address(cuts), watch=watch)
    return cuts[:, 0].copy(), cuts[:, 1].copy(), values_of(cuts, csr)


class SplitRule(NamedTuple):
    """A part passes if its minimum cut is above `factor` times the `growth` of its size."""

    growth: str
    factor: float
    min_size: int
    balanced: bool
    cuts_once: bool = False  # trim, and make at most one cut


def split(
    csr: Csr, clusters: Array, count: int, rule: SplitRule, threads: int, watch: Watch
) -> Array:
    """Return each vertex's part, numbered in order of first vertex, or -1."""
    manners = (abi.ANY_MINIMUM, abi.MOST_BALANCED), (abi.ONE_MINIMUM_CUT, abi.ONE_BALANCED_CUT)
    manner, factor = manners[rule.cuts_once][rule.balanced], abi.value(rule.factor, math.floor)
    fields = factor, abi.GROWTHS[rule.growth], manner, rule.min_size
    return _split(csr, clusters, count, fields, threads, watch)


def k_edge_parts(csr: Csr, k: float, threads: int, watch: Watch) -> Array:
    """Return each vertex's maximal subgraph whose cut is at least k."""
    fields = abi.value(k, math.ceil), 0, abi.K_EDGE
    return _split(csr, np.zeros(csr.num_vertices, np.int32), 1, fields, threads, watch)


def _split(
    csr: Csr, clusters: Array, count: int, fields: tuple[Any, ...], threads: int, watch: Watch
) -> Array:
    clusters, parts = in_native_layout(clusters, np.int32), np.empty(csr.num_vertices, np.int32)
    struct = abi.Clusters(sizeof(abi.Clusters), address(clusters), count, threads)
    rule = abi.SplitRule(sizeof(abi.SplitRule), *fields)
    call("mincut_start_split", csr, struct, rule, address(parts), watch=watch)
    return parts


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
