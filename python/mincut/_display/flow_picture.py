"""Draws a flow: each edge as thick as what it carries, and the full ones in their own colour."""

import heapq
from itertools import islice
from typing import Any

import numpy as np

from .. import _native
from .._csr import Array, Csr
from . import canvas, captions, excerpt, layout, positions
from .cut_picture import CROWD, MOST_ARROWS, MOST_LABELS, Sides, draw_terminals

# More amounts than these cover one another.
_MOST_AMOUNTS = 25
# Without coordinates, a large flow shows the largest of its first paths, up to so many vertices.
_PATHS_SEEN, _PATH_VERTICES = 10_000, 120


def draw(cut: Sides, flows: Array, graph: Csr | None, ax: Any, pos: Any) -> Any:
    """`flows` has records of u, v, flow and capacity. Without the graph, only those are drawn."""
    assert cut.terminals is not None
    count, edges, notes = len(cut.labels), flows, []
    if graph is not None and (pos is not None or count <= excerpt.WHOLE_GRAPH):
        vertices, idle, _ = excerpt.whole(graph)
    else:
        vertices = np.unique(np.r_[edges["u"], edges["v"], [g[0] for g in cut.terminals]])
        idle = np.empty((0, 2), np.int64)
        if pos is None and len(vertices) > excerpt.WHOLE_GRAPH:
            vertices = _on_largest_paths(flows, count, cut.terminals)
            edges = edges[np.isin(edges["u"], vertices) & np.isin(edges["v"], vertices)]
            notes.append(f"{len(edges):,} of the {len(flows):,} edges that carry flow")
        else:
            notes.append("Only the edges that carry flow" if len(edges) else "No edge carries flow")
    arcs = np.searchsorted(vertices, np.column_stack([edges["u"], edges["v"]]))
    if pos is None:
        points = layout.place(len(vertices), np.r_[idle, arcs], cut.partition[vertices])
    else:
        points = positions.points(pos, cut.labels, vertices)

    ax = canvas.prepare(ax, "\n".join([cut.title, *notes]), is_map=pos is not None)
    is_crowded = len(vertices) > CROWD
    canvas.lines(ax, points, idle, color=canvas.GREY, lw=0.6, alpha=0.6, zorder=1)
    area = 30 if len(points) <= MOST_LABELS else min(4.0, 2000 / len(points))
    ax.scatter(*points.T, s=area, color=canvas.GREY, linewidths=0, zorder=1 if is_crowded else 3)
    _draw_flows(ax, points, arcs, edges, is_crowded)
    _draw_cut(ax, points, arcs, edges, flows, cut.partition)
    draw_terminals(ax, points, vertices, cut.terminals)
    is_named = np.isin(vertices, np.concatenate(cut.terminals)) | (len(vertices) <= MOST_LABELS)
    if len(named := np.flatnonzero(is_named)) <= MOST_LABELS:
        canvas.name(ax, points[named], captions.labels(cut.labels, vertices[named]), 8)
    if len(edges) <= _MOST_AMOUNTS and not is_crowded and (edges["flow"] != 1).any():
        for (tail, head), amount in zip(points[arcs], edges["flow"].tolist(), strict=True):
            canvas.write(ax, 0.58 * tail + 0.42 * head, captions.weight(amount))
    canvas.legend(ax)
    return ax


def _draw_flows(ax: Any, points: Array, arcs: Array, edges: Array, is_crowded: bool) -> None:
    is_full = edges["flow"] == edges["capacity"]
    thickest = 5 if len(np.unique(edges["flow"])) > 1 else 2
    widths = 0.8 + (thickest - 0.8) * edges["flow"] / (edges["flow"].max(initial=0) or 1)
    for chosen, colour, name in (
        (~is_full, canvas.SKY, "with room"),
        (is_full, canvas.VERMILION, "full"),
    ):
        style = {"color": colour, "lw": widths[chosen], "capstyle": "round", "zorder": 2}
        canvas.lines(ax, points, arcs[chosen], label=f"{name}: {int(chosen.sum()):,}", **style)
    if len(arcs) <= MOST_ARROWS:
        canvas.arrowheads(ax, points, arcs, canvas.BLACK, 7 if len(points) > MOST_LABELS else 15)


def _draw_cut(
    ax: Any, points: Array, arcs: Array, shown: Array, flows: Array, sides: Array
) -> None:
    is_cut = sides[shown["u"]] != sides[shown["v"]]
    drawn, total = int(is_cut.sum()), int((sides[flows["u"]] != sides[flows["v"]]).sum())
    style = {"color": canvas.BLACK, "lw": 1.2, "linestyle": (0, (2, 2)), "zorder": 2.5}
    label = f"the cut: {captions.share(drawn, total)}"
    canvas.lines(ax, points, arcs[is_cut], label=label, **style)


def _on_largest_paths(flows: Array, count: int, terminals: tuple[Array, Array]) -> Array:
    """A path that is too long by itself shows its two ends."""
    paths = islice(_native.paths_of(flows, count, *terminals), _PATHS_SEEN)
    chosen: set[int] = set()
    for path, _ in heapq.nlargest(_PATH_VERTICES, paths, key=lambda path: path[1]):
        if not chosen and len(path) > _PATH_VERTICES:
            path = path[: _PATH_VERTICES // 2] + path[-_PATH_VERTICES // 2 :]
        if len(chosen.union(path)) <= _PATH_VERTICES:
            chosen.update(path)
    return np.array(sorted(chosen))
