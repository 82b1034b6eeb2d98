"""Solves each cluster on the worker that the shuffle sends its edges to.

The cut of a cluster with too many edges for that comes from a sketch, like that of a table.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import numpy as np

from .. import _native
from .._clusterings import matching
from .._clusterings.matching import Membership
from .._csr import Array, Csr
from .._errors import OutOfMemoryError
from .._labels import Vertices
from .._native.reporting import Watch
from .._options import Options
from . import sketch, survey, tasks, worker
from .edges import Edges
from .network import Network, distinct_edges
from .passes import Passes, gather, shared
from .worker import Stored

# Takes a graph, the cluster of each of its vertices, and the number of clusters.
Solver = Callable[[Csr, Array, int], Any]

# A cluster with no more rows than this, or than half a partition, is solved whole.
_WHOLE_ROWS = 250_000
_COPIES = 2  # of a cluster's edges: the batch, and the part that is being cut


def cluster_mincuts(
    frame: Any, clusters: Any, reading: Options, watch: Watch
) -> tuple[Membership, Array, Array, Array]:
    """Return the members, and each cluster's vertices, edges and cut."""
    solver = partial(_native.cluster_cuts, threads=reading.threads or 1, watch=False)
    with Passes(watch, reading.threads) as passes:
        table = survey.read(passes, frame, reading)
        members = _match(clusters, table, reading)
        membership, count = members.of_vertices, len(members.ids)
        rows = _count_rows(passes, table, shared(membership), count)
        is_large = rows > max(_WHOLE_ROWS, table.first_rows[-1] // len(table.partitions) // 2)
        small = _only(membership, ~is_large)
        network = distinct_edges(passes, table, reading, _homes(table, small, rows * ~is_large))
        nodes = np.bincount(membership[membership >= 0], minlength=count)
        edges, cuts = np.zeros(count, np.int64), np.zeros(count, table.weight_type)
        for vertices, found in _solve_all(passes, network, small, shared(small), solver):
            solved = np.unique(small[vertices])
            _, edges[solved], cuts[solved] = found
        if is_large.any():
            large = shared(_only(membership, is_large))
            counts = tasks.beside(_count_edges, network.pieces, large, count)
            edges += passes.add("bounding", counts)
            degrees = sketch.degrees(passes, network, large)
            _cut_large(passes, network, membership, np.flatnonzero(is_large), degrees, cuts)
        return members, nodes, edges, cuts


def well_connected(
    frame: Any,
    clusters: Any,
    solver: Solver,
    reading: Options,
    watch: Watch,
    needs_labels: bool,
) -> tuple[Sequence[Any], Membership, Array]:
    """Return the labels, the members and each vertex's part."""
    with Passes(watch, reading.threads) as passes:
        table = survey.read(passes, frame, reading)
        members = _match(clusters, table, reading)
        membership, ids = members[:2]
        together = shared(membership)
        if len(rows := _count_rows(passes, table, together, len(ids))):
            largest = int(rows.argmax())
            needed = worker.bytes_for(int(rows[largest]), len(membership), table.weighted)
            what = f"cluster {ids.tolist()[largest]!r}, with {rows[largest]:,} rows,"
            gather([tasks.task(worker.check_room, needed, what, "make the clusters smaller")])
        network = distinct_edges(passes, table, reading, _homes(table, membership, rows))
        # A part goes by its first vertex until all are known and can be numbered in that order.
        parts = np.full(len(membership), -1, np.int32)
        batches = _solve_all(passes, network, membership, together, solver, needs_labels)
        for vertices, found in batches:
            kept, found = vertices[found >= 0], found[found >= 0]
            parts[kept] = kept[np.unique(found, return_index=True)[1]][found]
        in_part = parts >= 0
        parts[in_part] = np.unique(parts[in_part], return_inverse=True)[1]
        return table.labels, members, parts


def _match(clusters: Any, table: survey.Table, reading: Options) -> Membership:
    return matching.match(clusters, Vertices(table.labels), reading.threads, is_order_unseen=True)


def _only(membership: Array, is_chosen: Array) -> Array:
    return np.where(np.append(is_chosen, False)[membership], membership, -1).astype(np.int32)


def _homes(table: survey.Table, membership: Array, rows: Array) -> Any:
    """Deal the clusters to the pieces, the largest first, so that each gets about as many rows."""
    order = np.argsort(-rows, kind="stable")
    before = np.cumsum(rows[order]) - rows[order]
    homes = np.full(len(rows) + 1, -1, np.int32)
    homes[order] = before // (rows.sum() // len(table.partitions) + 1)
    return shared(homes[membership])


def _count_rows(passes: Passes, table: survey.Table, membership: Any, count: int) -> Array:
    counts = tasks.beside(_count_in_partition, table.partitions, table.numbering, membership, count)
    return passes.add("counting", counts)


def _count_in_partition(
    partition: Any, numbering: Any, membership: Array, count: int
) -> Stored[Array]:
    return _count(survey.numbered(partition, numbering), membership, count)


def _count_edges(piece: Stored[Edges], membership: Array, count: int) -> Stored[Array]:
    return _count(piece.load(), membership, count)


def _count(edges: Edges, membership: Array, count: int) -> Stored[Array]:
    is_counted = edges.inside(membership) & (edges.us != edges.vs)
    return Stored(np.bincount(membership[edges.us[is_counted]], minlength=count))


def _cut_large(
    passes: Passes,
    network: Network,
    membership: Array,
    open_clusters: Array,
    degrees: Array,
    cuts: Array,
    found: sketch.Sketch | None = None,
) -> None:
    """Fill in `cuts`. The clusters share a sketch, unless that is too large."""
    while len(open_clusters):
        last = sketch.above(max(degrees[membership == c].min() for c in open_clusters).item())
        bound = sketch.next_bound(network, found, last)
        groups = _only(membership, np.isin(np.arange(len(cuts)), open_clusters))
        advice = "make the clusters smaller"
        try:
            found = sketch.build(passes, network, groups, degrees, bound, advice)
        except OutOfMemoryError:
            if len(open_clusters) == 1:
                raise
            for half in np.array_split(open_clusters, 2):
                _cut_large(passes, network, membership, half, degrees, cuts, found)
            return
        solved = _native.cluster_cuts(found.csr, groups, len(cuts), passes.threads, passes.report)
        cuts[open_clusters] = values = solved[2][open_clusters]
        is_open = [bound < last and sketch.above(value) > bound for value in values.tolist()]
        open_clusters = open_clusters[is_open]


def _solve_all(
    passes: Passes,
    network: Network,
    membership: Array,
    together: Any,
    solver: Solver,
    needs_labels: bool = False,
) -> list[tuple[Array, Any]]:
    """Return batches of whole clusters: their vertices in order, and the solver's answer."""
    labels = network.table.label_array if needs_labels else None
    solving = tasks.beside(_solve_piece, network.pieces, together, tasks.literal(solver), labels)
    batches = passes.fetch("clusters", solving)
    # No worker has heard of a cluster without edges.
    unsolved = membership >= 0
    for vertices, _ in batches:
        unsolved[vertices] = False
    vertices, no_ends = np.flatnonzero(unsolved), np.empty(0, np.int32)
    no_edges = Edges(no_ends, no_ends, np.empty(0, network.table.weight_type))
    own_labels = [network.table.labels[v] for v in vertices.tolist()] if needs_labels else None
    return [*batches, (vertices, _solve(vertices, no_edges, membership, solver, own_labels))]


def _solve_piece(
    piece: Stored[Edges], membership: Array, solver: Solver, labels: Array | None
) -> tuple[Array, Any]:
    edges = piece.load()
    edges = edges.where(edges.inside(membership))
    is_here = np.zeros(membership.max(initial=0) + 2, bool)
    is_here[membership[edges.us]] = True
    vertices = np.flatnonzero(is_here[membership])
    needed = _COPIES * worker.bytes_for(len(edges.us), len(vertices), edges.weights is not None)
    what = f"a batch of {is_here.sum():,} clusters with {len(edges.us):,} edges"
    with worker.room(needed, what, "use more partitions or smaller clusters"):
        own_labels = None if labels is None else labels[vertices].tolist()
        return vertices, _solve(vertices, edges, membership, solver, own_labels)


def _solve(
    vertices: Array, edges: Edges, membership: Array, solver: Solver, labels: list[Any] | None
) -> Any:
    places = np.empty(len(membership), np.int32)
    places[vertices] = np.arange(len(vertices))
    csr = Edges(places[edges.us], places[edges.vs], edges.weights).to_csr(len(vertices))
    csr.labels = csr.labels if labels is None else labels
    present, clusters = np.unique(membership[vertices], return_inverse=True)
    return solver(csr, clusters.astype(np.int32), len(present))
