"""Solves each cluster on the worker that the shuffle sends its edges to."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .. import _native
from .._clusterings import matching
from .._csr import Array, Csr
from . import shuffle, survey, tasks
from .shuffle import Edges

# Takes a graph, the cluster of each of its vertices, and the number of clusters.
Solver = Callable[[Csr, Array, int], Any]


def cluster_mincuts(
    G: Any, clusters: Any, *, weight: Any, duplicates: str | None, threads: int
) -> dict[str, Array]:
    table = survey.read(G, weight)
    members = matching.match(clusters, table.labels)
    membership, ids = members.of_vertices, members.ids
    solver = partial(_native.cluster_cuts, threads=_per_task(threads), progress=False)
    columns = [np.zeros(len(ids), kind) for kind in (np.int64, np.int64, table.weight_type)]
    for vertices, found in _solve_all(table, duplicates, membership, solver):
        solved = np.unique(membership[vertices])
        for column, values in zip(columns, found, strict=True):
            column[solved] = values
    nodes, edges, cuts = columns
    nodes += np.bincount(members.of_absent, minlength=len(ids))
    cuts[members.of_absent] = 0
    return {"cluster": ids, "nodes": nodes, "edges": edges, "cut_value": cuts}


def well_connected(
    G: Any,
    clusters: Any,
    growth: str,
    factor: float,
    min_size: int,
    balanced: bool,
    *,
    weight: Any,
    duplicates: str | None,
    threads: int,
) -> Array:
    table = survey.read(G, weight)
    membership, _ = matching.assign(clusters, table.labels)
    rule: dict[str, Any] = {
        "growth": growth,
        "factor": factor,
        "min_size": min_size,
        "balanced": balanced,
    }
    solver = partial(_native.well_connected, **rule, threads=_per_task(threads), progress=False)
    # A part goes by its first vertex until all are known and can be numbered in that order.
    parts = np.full(len(membership), -1, np.int32)
    for vertices, found in _solve_all(table, duplicates, membership, solver):
        kept, found = vertices[found >= 0], found[found >= 0]
        parts[kept] = kept[np.unique(found, return_index=True)[1]][found]
    in_part = parts >= 0
    parts[in_part] = np.unique(parts[in_part], return_inverse=True)[1]
    return parts


def _per_task(threads: int) -> int:
    """Dask already runs a task on every core."""
    return threads or 1


def _solve_all(
    table: survey.Table, duplicates: str | None, membership: Array, solver: Solver
) -> list[tuple[Array, Any]]:
    """Return batches of whole clusters: their vertices in order, and the solver's answer."""
    pieces = shuffle.distinct_edges(table, duplicates, membership)
    batches = tasks.compute(
        tasks.each(_solve_piece, pieces, tasks.shared(membership), tasks.shared(solver))
    )
    # No worker has heard of a cluster without edges.
    unsolved = membership >= 0
    for vertices, _ in batches:
        unsolved[vertices] = False
    no_edges = Edges(*(np.empty(0, kind) for kind in (np.int32, np.int32, table.weight_type)))
    return [*batches, _solve(np.flatnonzero(unsolved), no_edges, membership, solver)]


def _solve_piece(edges: Edges, membership: Array, solver: Solver) -> tuple[Array, Any]:
    edges = edges.where(shuffle.inside_clusters(edges.us, edges.vs, membership))
    vertices = np.flatnonzero(np.isin(membership, np.unique(membership[edges.us])))
    return _solve(vertices, edges, membership, solver)


def _solve(vertices: Array, edges: Edges, membership: Array, solver: Solver) -> tuple[Array, Any]:
    us, vs = np.searchsorted(vertices, edges.us), np.searchsorted(vertices, edges.vs)
    present, clusters = np.unique(membership[vertices], return_inverse=True)
    csr = Edges(us, vs, edges.weights).to_csr(len(vertices))
    return vertices, solver(csr, clusters.astype(np.int32), len(present))
