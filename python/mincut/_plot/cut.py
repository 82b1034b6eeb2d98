"""Draws a cut: the two sides in two colours and shapes, and the edges between them in bold."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from .. import _captions, _cut_edges
from .._csr import Array, Csr
from .._errors import InvalidGraphError
from .._result import MincutResult
from . import canvas, excerpt, layout

# More labels or weights than these cover one another.
_MOST_LABELS = 40
_MOST_WEIGHTS = 6


def draw(result: MincutResult, graph: Any, ax: Any) -> Any:
    partition = (np.asarray(result.partition) != 0).astype(np.int32)
    if partition.all() or not partition.any():
        raise InvalidGraphError("the partition has an empty side, so there is no cut to draw")
    csr = _remembered(result, partition) if graph is None else _given(result, partition, graph)
    packed, labels = result._packed_edges, result._labels
    if packed is None or labels is None:
        if csr is None:
            raise InvalidGraphError("a MincutResult made by hand has no graph; call plot(G)")
        packed, labels = excerpt.crossing(csr, partition), csr.labels
    first, cut_count = _cut_edges.first(packed, excerpt.MOST_CUT_EDGES)
    cut_ends = np.array([(u, v) for u, v, _ in first], int).reshape(-1, 2)

    if csr is None:
        vertices = np.unique(cut_ends)
        edges, has_more = np.searchsorted(vertices, cut_ends), np.zeros(len(vertices), bool)
        points = layout.two_columns(partition[vertices])
        notes = ["Cut edges alone: call plot(G) to see the graph"]
    else:
        vertices = excerpt.vertices_near(csr, partition, cut_ends.ravel())
        edges, has_more = excerpt.edges_among(csr, vertices)
        points = layout.place(len(vertices), edges, partition[vertices])
        part = f"{len(vertices)} of {len(partition):,} vertices; hollow ones have more neighbours"
        notes = [part] if len(vertices) < len(partition) else []
    sides = partition[vertices]
    is_cut = sides[edges[:, 0]] != sides[edges[:, 1]]
    if not cut_count:
        notes.append("No edge joins the sides")

    ax = canvas.prepare(ax, "\n".join([_captions.cut(result.cut_value, result.exact), *notes]))
    _draw_sides(ax, points, sides, has_more, np.bincount(partition).tolist())
    _draw_edges(ax, points, edges, is_cut, cut_count)
    named = np.arange(len(vertices)) if len(vertices) <= _MOST_LABELS else np.unique(edges[is_cut])
    if len(named) <= _MOST_LABELS:
        canvas.name(ax, points[named], [_captions.label(labels[v]) for v in vertices[named]], 5)
    if cut_count <= _MOST_WEIGHTS and any(weight != 1 for _, _, weight in first):
        for ends, (_, _, weight) in zip(np.searchsorted(vertices, cut_ends), first, strict=True):
            canvas.write(ax, points[ends].mean(axis=0), _captions.weight(weight), rise=7)
    for handle in canvas.legend(ax).legend_handles[:2]:
        handle.set_facecolor(handle.get_edgecolor())  # even if the side's first vertex is hollow
    return ax


def _remembered(result: MincutResult, partition: Array) -> Csr | None:
    """Return the solved graph, unless it is gone, used up, or no longer has this cut."""
    graph = None if result._graph is None else result._graph()
    if graph is None or isinstance(graph, Iterator):
        return None
    try:
        return _given(result, partition, graph)
    except (InvalidGraphError, OSError):
        return None


def _given(result: MincutResult, partition: Array, graph: Any) -> Csr:
    csr = excerpt.structure(graph)
    if not excerpt.has_vertices(csr, result._labels, len(partition)):
        raise InvalidGraphError(
            "G is not the graph of this cut: its vertices or their order differ"
        )
    if result._packed_edges is not None and not np.array_equal(
        _cut_edges.pairs(excerpt.crossing(csr, partition)), _cut_edges.pairs(result._packed_edges)
    ):
        raise InvalidGraphError("G is not the graph of this cut: other edges join the sides")
    return csr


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
            label=f"side {side}: {_captions.vertices(sizes[side])}",
        )


def _draw_edges(ax: Any, points: Array, edges: Array, is_cut: Array, cut_count: int) -> None:
    faintness = 0.7 if len(edges) < 500 else 0.3
    canvas.lines(ax, points, edges[~is_cut], color=canvas.GREY, lw=0.7, alpha=faintness, zorder=1)
    drawn = int(is_cut.sum())
    share = f"{cut_count:,}" if drawn == cut_count else f"{drawn} of {cut_count:,}"
    width = 2 if drawn <= 20 else 1
    style = {"color": canvas.BLACK, "lw": width, "linestyle": (0, (3, 1.5)), "zorder": 2}
    canvas.lines(ax, points, edges[is_cut], label=f"cut edges: {share}", **style)
