"""Draws a separator: its vertices in a colour and shape of their own, between the two sides."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._csr import Array
from .._native import IN_SEPARATOR
from . import canvas, captions, layout, positions
from .cut_picture import CROWD, MOST_ARROWS, MOST_LABELS, draw_sides, draw_terminals, side_legend
from .excerpt import Excerpt, Terminals

# In a crowd, more names than these cover one another.
_MOST_NAMED = 12


class Separator(NamedTuple):
    title: str
    sides: Array
    labels: Sequence[Any]
    terminals: Terminals
    is_directed: bool


def draw(cut: Separator, shown: Excerpt, ax: Any, pos: Any) -> Any:
    title, all_sides, _, terminals, _ = cut
    vertices, edges, has_more = shown
    if len(vertices) < len(all_sides):
        title += (
            f"\n{len(vertices)} of {len(all_sides):,} vertices; hollow ones have more neighbours"
        )
    sides, labels = all_sides[vertices], [cut.labels[v] for v in vertices.tolist()]
    is_cut = sides == IN_SEPARATOR
    if pos is not None:
        points = positions.points(pos, labels, vertices, len(all_sides))
    elif len(vertices) == 1:
        points = np.zeros((1, 2))
    else:
        between = np.where(is_cut, 0.5, sides) if (sides == 1).any() else None
        points = layout.place(len(vertices), edges, between)

    ax = canvas.prepare(ax, title, is_map=pos is not None)
    count, *sizes = np.bincount(all_sides - IN_SEPARATOR, minlength=3).tolist()
    is_crowded = len(vertices) > CROWD
    draw_sides(ax, points, sides, has_more, sizes)
    _draw_edges(ax, points, edges, is_cut[edges].any(axis=1), cut.is_directed)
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
    draw_terminals(ax, points, vertices, terminals)
    named = np.flatnonzero(is_cut | (len(vertices) <= MOST_LABELS))
    if len(vertices) <= MOST_LABELS or drawn <= _MOST_NAMED // (1 + is_crowded):
        canvas.name(ax, points[named], [captions.label(labels[v]) for v in named], 8)
    side_legend(ax)
    return ax


def _draw_edges(ax: Any, points: Array, edges: Array, is_lost: Array, is_directed: bool) -> None:
    """The lost edges are those that go with the separator."""
    faintness = 0.7 if len(edges) < 500 or len(points) > CROWD else 0.25
    for chosen, colour in ((~is_lost, canvas.GREY), (is_lost, canvas.VERMILION)):
        canvas.lines(ax, points, edges[chosen], color=colour, lw=0.7, alpha=faintness, zorder=1)
        if is_directed and len(edges) <= MOST_ARROWS:
            canvas.arrowheads(ax, points, edges[chosen], colour, 8 if len(points) > CROWD else 16)
