"""Draws a cut: the two sides in two colours and shapes, and the edges between them in bold."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._csr import Array
from .._native import packed_edges
from . import canvas, captions, excerpt, layout, positions
from .excerpt import Excerpt, Terminals

# More labels, weights or arrowheads than these cover one another.
MOST_LABELS = 40
_MOST_WEIGHTS = 6
MOST_ARROWS = 1000
# Among more vertices than these, the cut needs a colour of its own to be found.
CROWD = 200


class Cut(NamedTuple):
    title: str
    partition: Array
    labels: Sequence[Any]
    packed: Array  # its edges
    terminals: Terminals
    is_directed: bool


def draw(cut: Cut, shown: Excerpt | None, ax: Any, pos: Any, is_on_disk: bool) -> Any:
    """Without a part of the graph to show, the cut's edges are drawn alone."""
    partition, notes = cut.partition, []
    is_alone = shown is None
    if shown is None:
        most = excerpt.MOST_CUT_EDGES if pos is None else None
        shown = excerpt.cut_alone(partition, cut.packed, cut.terminals, most)
        notes.append("Cut edges alone" + ": call plot(G) to see the graph" * (not is_on_disk))
    vertices, edges, has_more = shown
    if not is_alone and len(vertices) < len(partition):
        notes.append(
            f"{len(vertices)} of {len(partition):,} vertices; hollow ones have more neighbours"
        )
    first, cut_count = packed_edges.first(cut.packed, _MOST_WEIGHTS)
    if not cut_count:
        notes.append("No arc leaves side 0" if cut.is_directed else "No edge joins the sides")
    sides, labels = partition[vertices], [cut.labels[v] for v in vertices.tolist()]
    if pos is not None:
        points = positions.points(pos, labels, vertices, len(partition))
    else:
        points = layout.two_columns(sides) if is_alone else layout.place(len(sides), edges, sides)
    tails, heads = sides[edges].T
    is_cut = tails < heads if cut.is_directed else tails != heads  # an arc back is not cut

    ax = canvas.prepare(ax, "\n".join([cut.title, *notes]), is_map=pos is not None)
    draw_sides(ax, points, sides, has_more, np.bincount(partition).tolist())
    _draw_edges(ax, points, edges, is_cut, cut_count, cut.is_directed)
    draw_terminals(ax, points, vertices, cut.terminals)
    is_few = len(vertices) <= MOST_LABELS
    named = np.arange(len(vertices)) if is_few else np.unique(edges[is_cut])
    is_crowded = len(vertices) > CROWD
    if len(named) <= (_MOST_WEIGHTS if is_crowded else MOST_LABELS):
        canvas.name(
            ax, points[named], [captions.label(labels[v]) for v in named], 8 if cut.terminals else 5
        )
    if cut_count <= _MOST_WEIGHTS and any(w != 1 for *_, w in first) and not is_crowded:
        for *ends, weight in first:
            middle = points[np.searchsorted(vertices, ends)].mean(axis=0)
            canvas.write(ax, middle, captions.weight(weight), rise=9 if cut.is_directed else 7)
    side_legend(ax)
    return ax


def side_legend(ax: Any) -> None:
    for handle in canvas.legend(ax, markerscale=0.6).legend_handles[:2]:
        handle.set_facecolor(handle.get_edgecolor())  # even if the side's first vertex is hollow
        handle.set_sizes([50])


def draw_sides(ax: Any, points: Array, sides: Array, hollow: Array, sizes: Sequence[int]) -> None:
    for side, (colour, marker) in enumerate([(canvas.BLUE, "o"), (canvas.ORANGE, "s")]):
        members = sides == side
        count = max(int(members.sum()), 1)
        area = 70 if len(points) <= MOST_LABELS else 30
        ax.scatter(
            *points[members].T,
            s=area if len(points) <= CROWD else canvas.area_in_crowd(count, area),
            marker=marker,
            facecolors=np.where(hollow[members], "white", colour).tolist()
            if hollow.any()
            else colour,
            edgecolors=colour,
            linewidths=None if len(points) <= CROWD else 0,
            zorder=3 + (2 * count < len(points)) / 10,
            label=f"side {side}: {captions.vertices(sizes[side])}",
        )


def _draw_edges(
    ax: Any, points: Array, edges: Array, is_cut: Array, cut_count: int, is_directed: bool
) -> None:
    is_crowded, drawn = len(points) > CROWD, int(is_cut.sum())
    faintness = 0.7 if len(edges) < 500 or is_crowded else 0.3
    canvas.lines(ax, points, edges[~is_cut], color=canvas.GREY, lw=0.7, alpha=faintness, zorder=1)
    share = captions.share(drawn, cut_count)
    style: dict[str, Any] = {"color": canvas.BLACK, "lw": 2 if drawn <= 20 else 1, "zorder": 2}
    style |= {"lw": 2.5, "zorder": 3.5} if is_crowded else {"linestyle": (0, (3, 1.5))}
    canvas.lines(ax, points, edges[is_cut], label=f"cut edges: {share}", **style)
    if is_crowded and drawn <= excerpt.MOST_CUT_EDGES:  # a short edge is a dot on a map
        rings = {"s": 420, "facecolors": "none", "edgecolors": canvas.VERMILION, "linewidths": 1.5}
        ax.scatter(*points[edges[is_cut]].mean(axis=1).T, zorder=3.5, label="at the cut", **rings)
    if is_directed and len(edges) <= MOST_ARROWS:
        canvas.arrowheads(ax, points, edges[~is_cut], canvas.GREY, 8 if is_crowded else 16)
    if is_directed and drawn <= MOST_ARROWS:
        canvas.arrowheads(ax, points, edges[is_cut], canvas.BLACK, 22)


def draw_terminals(ax: Any, points: Array, vertices: Array, terminals: Terminals) -> None:
    for group, name, colour in zip(
        terminals or (), "st", (canvas.BLUE, canvas.ORANGE), strict=False
    ):
        if (is_shown := np.isin(vertices, group)).any():
            style = {"facecolors": colour, "edgecolors": canvas.BLACK, "linewidths": 0.8}
            area = max(380 / np.sqrt(is_shown.sum()), 45)
            ax.scatter(*points[is_shown].T, s=area, marker="*", zorder=4, label=name, **style)
