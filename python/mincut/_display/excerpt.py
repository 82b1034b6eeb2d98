"""Chooses the part of a graph that the picture of a cut shows."""

from collections import deque
from typing import NamedTuple

import numpy as np

from .._csr import Array, Csr, entries_of_rows, rows_of_entries
from .._native import packed_edges
from .._reading import assembly

# Beyond these a picture is a blot, unless the vertices have coordinates.
WHOLE_GRAPH = 200
_NEAR_VERTICES_A_SIDE = 60
MOST_CUT_EDGES = 40

Terminals = tuple[Array, Array] | None


class Excerpt(NamedTuple):
    vertices: Array  # rising
    edges: Array  # pairs of places in `vertices`, each once; an arc's tail comes first
    has_more: Array  # for each vertex, whether it has neighbours that are left out


def whole(csr: Csr) -> Excerpt:
    return _among(csr, csr, np.arange(csr.num_vertices))


def near_cut(csr: Csr, partition: Array, packed: Array, terminals: Terminals) -> Excerpt:
    """Take all of a small graph, or the vertices nearest to the cut on each side."""
    if csr.num_vertices <= WHOLE_GRAPH:
        return whole(csr)
    cut_ends = packed_edges.pairs_of_ends(packed)[:MOST_CUT_EDGES].ravel()
    return _around(csr, _both_ways(csr), partition, cut_ends, terminals)


def near_separator(csr: Csr, sides: Array, terminals: Terminals) -> Excerpt:
    """Take some of the separator, and on each side the vertices nearest to those."""
    both_ways, separator = _both_ways(csr), np.flatnonzero(sides < 0)[:MOST_CUT_EDGES]
    seeds = [separator]
    for v in separator:
        row = both_ways.neighbors[both_ways.offsets[v] : both_ways.offsets[v + 1]]
        each = max(1, _NEAR_VERTICES_A_SIDE // (2 * len(separator)))
        seeds += [row[sides[row] == side][:each] for side in (0, 1)]
    return _around(csr, both_ways, sides, np.concatenate(seeds), terminals)


def between_sides(csr: Csr, sides: Array) -> Excerpt:
    """Make each of the largest sides one vertex."""
    sizes = np.bincount(sides)
    shown = np.sort(np.argsort(-sizes, kind="stable")[: min(np.count_nonzero(sizes), WHOLE_GRAPH)])
    pairs = np.unique(sides[packed_edges.ends(packed_edges.between_sides(csr, sides))], axis=0)
    edges = shown.searchsorted(pairs[np.isin(pairs, shown).all(axis=1)])
    return Excerpt(shown, edges, np.zeros(len(shown), bool))


def _both_ways(csr: Csr) -> Csr:
    if not csr.is_directed:
        return csr
    return assembly.multigraph(csr.labels, rows_of_entries(csr.offsets), csr.neighbors, None, 0)


def _around(csr: Csr, both_ways: Csr, sides: Array, seeds: Array, terminals: Terminals) -> Excerpt:
    chosen = set(seeds.tolist())
    for side in (0, 1):
        own = seeds[sides[seeds] == side].tolist() or np.flatnonzero(sides == side)[:1].tolist()
        chosen |= _grow(both_ways, sides, own)
    return _among(csr, both_ways, _with_terminals(np.array(sorted(chosen)), terminals))


def cut_alone(partition: Array, packed: Array, terminals: Terminals, most: int | None) -> Excerpt:
    """Take that many of the cut's edges, or all, each from side 0."""
    ends = packed_edges.pairs_of_ends(packed)[:most]
    ends = np.where(partition[ends[:, :1]] == 0, ends, ends[:, ::-1])
    vertices = _with_terminals(np.unique(ends), terminals)
    return Excerpt(vertices, np.searchsorted(vertices, ends), np.zeros(len(vertices), bool))


def _with_terminals(vertices: Array, terminals: Terminals) -> Array:
    for group in terminals or ():
        if not np.isin(group, vertices).any():
            vertices = np.union1d(vertices, group[:1])
    return vertices


def _among(csr: Csr, both_ways: Csr, vertices: Array) -> Excerpt:
    """`both_ways` has the reverse of every entry of `csr` too."""
    places = np.zeros(csr.num_vertices, np.int64)  # plus one, and 0 for a vertex that is left out
    places[vertices] = np.arange(1, len(vertices) + 1)

    def ends(graph: Csr) -> tuple[Array, Array]:
        entries, tails = entries_of_rows(graph.offsets, vertices)
        return tails, places[graph.neighbors[entries]] - 1

    tails, heads = ends(both_ways)
    has_more = np.zeros(len(vertices), bool)
    has_more[tails[heads < 0]] = True
    if both_ways is not csr:
        tails, heads = ends(csr)
    is_kept = (heads >= 0) & (heads != tails) if csr.is_directed else heads > tails
    keys = np.unique(tails[is_kept] << 32 | heads[is_kept])
    return Excerpt(vertices, np.column_stack(np.divmod(keys, 1 << 32)), has_more)


def _grow(csr: Csr, partition: Array, seeds: list[int]) -> set[int]:
    """Search breadth first on the seeds' side."""
    reached, queue = set(seeds), deque(dict.fromkeys(seeds))
    while queue:
        vertex = queue.popleft()
        row = csr.neighbors[csr.offsets[vertex] : csr.offsets[vertex + 1]]
        for neighbor in map(int, row[partition[row] == partition[vertex]]):
            if len(reached) >= _NEAR_VERTICES_A_SIDE:
                return reached
            if neighbor not in reached:
                reached.add(neighbor)
                queue.append(neighbor)
    return reached
