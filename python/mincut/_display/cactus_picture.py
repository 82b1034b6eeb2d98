"""Draws a cactus. A large one is contracted first, so every cut in the picture is a minimum one."""

import heapq
from collections.abc import Sequence
from itertools import compress
from typing import Any

import numpy as np

from .._csr import Array
from .._native.cactus_tree import CactusTree
from .._optional import require
from . import canvas, captions, layout

# More nodes than these cover one another.
_MOST_NODES = 40

Neighbors = dict[int, set[int]]


def draw(tree: CactusTree, value: float, labels: Sequence[Any], ax: Any) -> Any:
    networkx = require("networkx", "plot()")
    members, weighted_edges = tree.as_graph(value)
    neighbors: Neighbors = {node: set() for node in range(len(members))}
    for u, v, _ in weighted_edges:
        neighbors[u].add(v)
        neighbors[v].add(u)
    title = [captions.cactus(value, tree.count())]
    if not weighted_edges:
        title.append("Any union of these pieces is a side")
        largest = heapq.nlargest(_MOST_NODES, neighbors, key=lambda node: len(members[node]))
        neighbors = {node: set() for node in largest}
        if len(largest) < len(members):
            title[-1] += f"; the {len(largest)} largest of {len(members):,} are shown"
    elif len(members) > _MOST_NODES:
        contract(neighbors, members, _MOST_NODES)
        title.append(f"{len(members):,} nodes merged into {_MOST_NODES}, which hides some cuts")

    groups = [members[node] for node in neighbors]
    graph = networkx.convert_node_labels_to_integers(networkx.from_dict_of_lists(neighbors))
    bridges = list(networkx.bridges(graph))
    points = layout.place(len(groups), _pairs(graph.edges))
    graph.remove_edges_from(bridges)

    ax = canvas.prepare(ax, "\n".join(title))
    canvas.lines(ax, points, _pairs(bridges), color=canvas.BLACK, lw=1.2, label="cut one edge")
    on_cycle = {"color": canvas.VERMILION, "lw": 2, "linestyle": (0, (3, 1))}
    canvas.lines(ax, points, _pairs(graph.edges), label="cut two edges of a cycle", **on_cycle)
    _draw_nodes(ax, points, groups, labels)
    if weighted_edges:
        canvas.legend(ax)
    return ax


def contract(neighbors: Neighbors, members: list[list[int]], limit: int) -> None:
    """Join the smallest node with its smallest neighbour until `limit` are left, in place.

    Each step at least doubles the smallest node, so even a hub's neighbours are seldom scanned.
    """
    mass = [len(group) + 1 for group in members]  # + 1, so that empty nodes double too
    heap = sorted((mass[node], node) for node in neighbors)
    while len(neighbors) > limit:
        old_mass, gone = heapq.heappop(heap)
        if gone not in neighbors or old_mass != mass[gone]:
            continue
        kept = min(neighbors[gone], key=lambda node: (mass[node], node))
        for other in neighbors.pop(gone):
            neighbors[other].remove(gone)
            if other != kept:
                neighbors[other].add(kept)
                neighbors[kept].add(other)
        members[kept] += members[gone]
        members[gone] = []
        mass[kept] += mass[gone]
        heapq.heappush(heap, (mass[kept], kept))


def _draw_nodes(ax: Any, points: Array, groups: list[list[int]], labels: Sequence[Any]) -> None:
    counts = np.array([len(group) for group in groups])
    is_named = (counts == 1) | (counts == 2)
    areas = np.where(counts > 2, 130 + 270 * np.sqrt(counts / counts.max()), 15 + 35 * is_named)
    colours = np.where(counts, canvas.SKY, "white").tolist()
    ax.scatter(*points.T, s=areas, facecolors=colours, edgecolors=canvas.BLUE, zorder=3)
    names = [", ".join(captions.labels(labels, group)) for group in compress(groups, is_named)]
    canvas.name(ax, points[is_named], names, 4)
    for point, count in zip(points[counts > 2], counts[counts > 2], strict=True):
        canvas.write(ax, point, f"{count:,}")


def _pairs(edges: Any) -> Array:
    return np.array(list(edges), int).reshape(-1, 2)
