"""Chooses the part of a graph that the picture of a cut shows."""

from collections import deque
from collections.abc import Sequence
from typing import Any

import numpy as np

from .. import _native
from .._csr import Array, Csr
from .._errors import InvalidModeError
from .._inputs import to_csr

# Beyond these a picture is a blot.
_WHOLE_GRAPH = 200
_NEAR_VERTICES_A_SIDE = 60
MOST_CUT_EDGES = 40


def structure(graph: Any) -> Csr:
    """Convert without weights, so that it does not matter which ones the solve was told to use."""
    try:
        return to_csr(graph, None, "first")
    except InvalidModeError:  # not an edge list, so it has no rule for repeats
        return to_csr(graph, None, None)


def has_vertices(csr: Csr, labels: Sequence[Any] | None, count: int) -> bool:
    if csr.num_vertices != count:
        return False
    return labels is None or labels == csr.labels or list(labels) == list(csr.labels)


def crossing(csr: Csr, partition: Array) -> Array:
    """Return the edges between the sides, packed as a solve returns them."""
    return _native.cut_edges(csr, np.ascontiguousarray(partition, np.int32))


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
