"""Chooses the part of a graph that the picture of a cut shows."""

from collections import deque

import numpy as np

from .._csr import Array, Csr

# Beyond these a picture is a blot.
_WHOLE_GRAPH = 200
_NEAR_VERTICES_A_SIDE = 60
MOST_CUT_EDGES = 40


def vertices_near(csr: Csr, partition: Array, cut_ends: Array) -> Array:
    """Return, sorted, all vertices of a small graph, or the nearest to the cut on each side."""
    if csr.num_vertices <= _WHOLE_GRAPH:
        return np.arange(csr.num_vertices)
    chosen: set[int] = set()
    for side in (0, 1):
        seeds = cut_ends[partition[cut_ends] == side].tolist()
        chosen |= _grow(csr, partition, seeds or [int(np.argmax(partition == side))])
    return np.array(sorted(chosen))


def edges_among(csr: Csr, vertices: Array) -> tuple[Array, Array]:
    """Return the edges, as places in `vertices`, and which vertices have other neighbours too."""
    edges: list[tuple[int, int]] = []
    has_more = np.zeros(len(vertices), bool)
    for place, vertex in enumerate(vertices):
        row = _row(csr, vertex)
        shown = np.isin(row, vertices)
        has_more[place] = not shown.all()
        others = np.unique(np.searchsorted(vertices, row[shown]))
        edges += [(place, other) for other in others[others > place].tolist()]
    return np.array(edges, int).reshape(-1, 2), has_more


def _grow(csr: Csr, partition: Array, seeds: list[int]) -> set[int]:
    """Search breadth first on the seeds' side."""
    reached, queue = set(seeds), deque(dict.fromkeys(seeds))
    while queue:
        vertex = queue.popleft()
        row = _row(csr, vertex)
        for neighbor in map(int, row[partition[row] == partition[vertex]]):
            if len(reached) >= _NEAR_VERTICES_A_SIDE:
                return reached
            if neighbor not in reached:
                reached.add(neighbor)
                queue.append(neighbor)
    return reached


def _row(csr: Csr, vertex: int) -> Array:
    return csr.neighbors[csr.offsets[vertex] : csr.offsets[vertex + 1]]
