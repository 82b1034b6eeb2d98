"""Draws two sides in two colours and shapes, and between them a cut or a separator.

A cut's edges are bold, and a separator's vertices have a colour and shape of their own.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._csr import Array
from .._native import IN_SEPARATOR, packed_edges
from . import canvas, captions, excerpt, layout, positions
from .excerpt import Excerpt, Terminals

# More labels, weights or arrowheads than these cover one another.
MOST_LABELS = 40
_MOST_WEIGHTS = 6
MOST_ARROWS = 1000
# Among more vertices than these, the cut needs a colour of its own to be found.
CROWD = 200
_MOST_NAMED = 12  # of a separator in a crowd, whose names would cover one another


class Sides(NamedTuple):
    title: str
    partition: Array
    labels: Sequence[Any]
    terminals: Terminals
    is_directed: bool


def draw_cut(
    cut: Sides, packed: Array, shown: Excerpt | None, ax: Any, pos: Any, is_on_disk: bool
) -> Any:
    """`packed` has the cut's edges. Without a part of the graph to show, they are drawn alone."""
    is_alone = shown is None
    if shown is None:
        most = excerpt.MOST_CUT_EDGES if pos is None else None
        shown = excerpt.cut_alone(cut.partition, packed, cut.terminals, most)
        title = (
            cut.title + "\nCut edges alone" + ": call plot(G) to see the graph" * (not is_on_disk)
        )
    else:
        title = _title_of_excerpt(cut, shown)
    first, cut_count = packed_edges.first(packed, _MOST_WEIGHTS)
    if not cut_count:
        title += "\nNo arc leaves side 0" if cut.is_directed else "\nNo edge joins the sides"
    vertices, edges, has_more = shown
    sides = cut.partition[vertices]
    if pos is not None:
        points = positions.points(pos, cut.labels, vertices)
    else:
        points = layout.two_columns(sides) if is_alone else layout.place(len(sides), edges, sides)
    tails, heads = sides[edges].T
    is_cut = tails < heads if cut.is_directed else tails != heads  # an arc back is not cut

    ax = canvas.prepare(ax, title, is_map=pos is not None)
    _draw_sides(ax, points, sides, has_more, np.bincount(cut.partition).tolist())
    _draw_edges(ax, points, edges, is_cut, cut_count, cut.is_directed)
    draw_terminals(ax, points, vertices, cut.terminals)
    named = np.arange(len(vertices)) if len(vertices) <= MOST_LABELS else np.unique(edges[is_cut])
    is_crowded = len(vertices) > CROWD
    if len(named) <= (_MOST_WEIGHTS if is_crowded else MOST_LABELS):
        names = captions.labels(cut.labels, vertices[named])
        canvas.name(ax, points[named], names, 8 if cut.terminals else 5)
    if cut_count <= _MOST_WEIGHTS and any(w != 1 for *_, w in first) and not is_crowded:
        for *ends, weight in first:
            middle = points[np.searchsorted(vertices, ends)].mean(axis=0)
            canvas.write(ax, middle, captions.weight(weight), rise=9 if cut.is_directed else 7)
    _legend(ax)
    return ax


def draw_separator(cut: Sides, shown: Excerpt, ax: Any, pos: Any) -> Any:
    vertices, edges, has_more = shown
    sides = cut.partition[vertices]
    is_cut = sides == IN_SEPARATOR
    if pos is not None:
        points = positions.points(pos, cut.labels, vertices)
    else:
        between = np.where(is_cut, 0.5, sides) if (sides == 1).any() else None
        points = layout.place(len(vertices), edges, between)

    ax = canvas.prepare(ax, _title_of_excerpt(cut, shown), is_map=pos is not None)
    count, *sizes = np.bincount(cut.partition - IN_SEPARATOR, minlength=3).tolist()
    is_crowded = len(vertices) > CROWD
    _draw_sides(ax, points, sides, has_more, sizes)
    is_lost = is_cut[edges].any(axis=1)  # with the separator
    faintness = 0.7 if len(edges) < 500 or is_crowded else 0.25
    for chosen, colour in ((~is_lost, canvas.GREY), (is_lost, canvas.VERMILION)):
        canvas.lines(ax, points, edges[chosen], color=colour, lw=0.7, alpha=faintness, zorder=1)
        if cut.is_directed and len(edges) <= MOST_ARROWS:
            canvas.arrowheads(ax, points, edges[chosen], colour, 8 if is_crowded else 16)
    drawn = int(is_cut.sum())
    ax.scatter(
        *points[is_cut].T,
        s=90 if drawn <= _MOST_NAMED else 40 if drawn <= CROWD else 8,
        marker="D",
        facecolors=canvas.VERMILION,
        edgecolors=canvas.BLACK,
        linewidths=0.8 if drawn <= CROWD else 0,
        zorder=3.6,
        label=f"separator: {'' if drawn == count else f'{drawn} of '}{captions.vertices(count)}",
    )
    draw_terminals(ax, points, vertices, cut.terminals)
    named = np.flatnonzero(is_cut | (len(vertices) <= MOST_LABELS))
    if len(vertices) <= MOST_LABELS or drawn <= _MOST_NAMED // (1 + is_crowded):
        canvas.name(ax, points[named], captions.labels(cut.labels, vertices[named]), 8)
    _legend(ax)
    return ax


def _title_of_excerpt(cut: Sides, shown: Excerpt) -> str:
    if (count := len(shown.vertices)) == (total := len(cut.partition)):
        return cut.title
    return f"{cut.title}\n{count} of {total:,} vertices; hollow ones have more neighbours"


def _legend(ax: Any) -> None:
    for handle in canvas.legend(ax, markerscale=0.6).legend_handles[:2]:
        handle.set_facecolor(handle.get_edgecolor())  # even if the side's first vertex is hollow
        handle.set_sizes([50])


def _draw_sides(ax: Any, points: Array, sides: Array, hollow: Array, sizes: Sequence[int]) -> None:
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
    if terminals is None:
        return
    for group, name, colour in zip(terminals, "st", (canvas.BLUE, canvas.ORANGE), strict=True):
        if (is_shown := np.isin(vertices, group)).any():
            style = {"facecolors": colour, "edgecolors": canvas.BLACK, "linewidths": 0.8}
            area = max(380 / np.sqrt(is_shown.sum()), 45)
            ax.scatter(*points[is_shown].T, s=area, marker="*", zorder=4, label=name, **style)
