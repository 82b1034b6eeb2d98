"""Draws a cut: the two sides in two colours and shapes, and the edges between them in bold."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._csr import Array, Csr, rows_of_entries
from .._edges import assembly
from .._native import packed_edges
from . import canvas, captions, excerpt, layout

# More labels or weights than these cover one another.
_MOST_LABELS = 40
_MOST_WEIGHTS = 6


def draw(
    title: str,
    partition: Array,
    labels: Sequence[Any],
    packed: Array,
    csr: Csr | None,
    ax: Any,
    terminals: tuple[Array, Array] | None = None,
) -> Any:
    """`packed` holds the cut's edges. Without a graph, they are drawn alone."""
    first, cut_count = packed_edges.first(packed, excerpt.MOST_CUT_EDGES)
    cut_ends = np.array([(u, v) for u, v, _ in first], int).reshape(-1, 2)

    if csr is None:
        vertices = np.unique(cut_ends)
        edges, has_more = np.searchsorted(vertices, cut_ends), np.zeros(len(vertices), bool)
        points = layout.two_columns(partition[vertices])
        notes = ["Cut edges alone: call plot(G) to see the graph"]
    else:
        if csr.is_directed:
            csr = assembly.multigraph(csr.labels, rows_of_entries(csr.offsets), csr.neighbors, None)
        vertices = excerpt.vertices_near(csr, partition, cut_ends.ravel())
        for group in terminals or ():
            vertices = (
                vertices if np.isin(group, vertices).any() else np.union1d(vertices, group[:1])
            )
        edges, has_more = excerpt.edges_among(csr, vertices)
        points = layout.place(len(vertices), edges, partition[vertices])
        part = f"{len(vertices)} of {len(partition):,} vertices; hollow ones have more neighbours"
        notes = [part] if len(vertices) < len(partition) else []
    sides = partition[vertices]
    is_cut = packed_edges.are_among(np.sort(vertices[edges]), packed)  # an arc back is not
    if not cut_count:
        notes.append("No edge joins the sides")

    ax = canvas.prepare(ax, "\n".join([title, *notes]))
    _draw_sides(ax, points, sides, has_more, np.bincount(partition).tolist())
    _draw_edges(ax, points, edges, is_cut, cut_count)
    for group, name, colour in zip(
        terminals or (), "st", (canvas.BLUE, canvas.ORANGE), strict=False
    ):
        if (is_shown := np.isin(vertices, group)).any():
            style = {"facecolors": colour, "edgecolors": canvas.BLACK, "linewidths": 0.8}
            ax.scatter(*points[is_shown].T, s=380, marker="*", zorder=4, label=name, **style)
    named = np.arange(len(vertices)) if len(vertices) <= _MOST_LABELS else np.unique(edges[is_cut])
    if len(named) <= _MOST_LABELS:
        canvas.name(ax, points[named], [captions.label(labels[v]) for v in vertices[named]], 5)
    if cut_count <= _MOST_WEIGHTS and any(weight != 1 for _, _, weight in first):
        for ends, (_, _, weight) in zip(np.searchsorted(vertices, cut_ends), first, strict=True):
            canvas.write(ax, points[ends].mean(axis=0), captions.weight(weight), rise=7)
    for handle in canvas.legend(ax).legend_handles[:2]:
        handle.set_facecolor(handle.get_edgecolor())  # even if the side's first vertex is hollow
    return ax


def _draw_sides(ax: Any, points: Array, sides: Array, hollow: Array, sizes: Sequence[int]) -> None:
    for side, (colour, marker) in enumerate([(canvas.BLUE, "o"), (canvas.ORANGE, "s")]):
        members = sides == side
        ax.scatter(
            *points[members].T,
            s=70 if len(points) <= _MOST_LABELS else 30,
            marker=marker,
            facecolors=np.where(hollow[members], "white", colour).tolist() or colour,
            edgecolors=colour,
            zorder=3,
            label=f"side {side}: {captions.vertices(sizes[side])}",
        )


def _draw_edges(ax: Any, points: Array, edges: Array, is_cut: Array, cut_count: int) -> None:
    faintness = 0.7 if len(edges) < 500 else 0.3
    canvas.lines(ax, points, edges[~is_cut], color=canvas.GREY, lw=0.7, alpha=faintness, zorder=1)
    drawn = int(is_cut.sum())
    share = f"{cut_count:,}" if drawn == cut_count else f"{drawn} of {cut_count:,}"
    width = 2 if drawn <= 20 else 1
    style = {"color": canvas.BLACK, "lw": width, "linestyle": (0, (3, 1.5)), "zorder": 2}
    canvas.lines(ax, points, edges[is_cut], label=f"cut edges: {share}", **style)
