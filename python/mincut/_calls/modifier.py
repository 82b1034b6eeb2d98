"""The Connectivity Modifier (Park et al.): trim, cut, cluster each side again, and test anew."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np

from .._clusterings import matching
from .._csr import Array, Csr, rows_of_entries
from .._errors import amending
from .._labels import vertices_of
from .._reading import assembly
from .._results.graph import Graph

# Takes a graph, the cluster of each of its vertices, and the number of clusters. Gives each vertex
# its piece after trimming and at most one cut, or -1.
Step = Callable[[Csr, Array, int], Array]


def modify(
    csr: Csr,
    clusters: Array,
    count: int,
    step: Step,
    recluster: Callable[[Graph], Any],
    min_size: int,
    threads: int,
) -> Array:
    """All clusters take each round together. It ends, since a side is smaller than its cluster."""
    vertices = np.arange(csr.num_vertices)
    firsts = np.where((clusters >= 0) & (min_size <= 1), vertices, -1)  # of each vertex's part
    while count:
        pieces = step(csr, clusters, count)
        members = np.flatnonzero(pieces >= 0)
        _, heads, sizes = np.unique(pieces[members], return_index=True, return_counts=True)
        owners = clusters[members[heads]]
        is_large, has_passed = sizes >= max(min_size, 2), np.bincount(owners)[owners] == 1
        done = members[(is_large & has_passed)[pieces[members]]]
        firsts[vertices[done]] = vertices[members[heads]][pieces[done]]
        is_open = is_large & ~has_passed
        members = members[is_open[pieces[members]]]
        members = members[np.argsort(pieces[members], kind="stable")]
        csr, vertices = _apart(csr, members, pieces, threads), vertices[members]
        clusters, count = np.empty(len(members), np.int32), 0
        for start, end in pairwise([0, *np.cumsum(sizes[is_open]).tolist()]):
            side = _block(csr, start, end)
            found = recluster(Graph._wrap(side))
            with amending(file="the result of recluster"):
                of_vertices, ids, *_ = matching.match(found, vertices_of(side), threads)
            clusters[start:end] = np.where(of_vertices < 0, -1, of_vertices + count)
            count += len(ids)
    parts = np.full(len(firsts), -1, np.int32)
    parts[firsts >= 0] = np.unique(firsts[firsts >= 0], return_inverse=True)[1]
    return parts


def _apart(csr: Csr, members: Array, pieces: Array, threads: int) -> Csr:
    """Return the members in that order, with the edges inside their pieces."""
    places = np.full(csr.num_vertices, -1, np.int32)
    places[members] = np.arange(len(members))
    us, vs = rows_of_entries(csr.offsets), csr.neighbors
    kept = (places[us] >= 0) & (pieces[us] == pieces[vs]) & (us != vs)
    weights = None if csr.weights is None else csr.weights[kept]
    labels = list(map(csr.labels.__getitem__, members.tolist()))
    return assembly.multigraph(
        labels, places[us[kept]], places[vs[kept]], weights, threads, directed=True
    )


def _block(csr: Csr, start: int, end: int) -> Csr:
    """A copy, which the callable may keep or change."""
    entries = slice(csr.offsets[start], csr.offsets[end])
    weights = None if csr.weights is None else csr.weights[entries].copy()
    offsets = csr.offsets[start : end + 1] - entries.start
    return Csr(offsets, csr.neighbors[entries] - start, weights, csr.labels[start:end])
