"""Draws a list of cuts: on the network, or between the pieces that they leave."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._csr import Array, Csr
from .._optional import require
from . import canvas, captions, excerpt, layout, positions
from .cut_picture import CROWD, MOST_LABELS

MOST_CUTS = 40  # in a picture of the pieces
# More weights than these get a colour bar and no legend, and more numbers cover one another.
_MOST_WEIGHTS, _MOST_NUMBERS = 6, 10


class Cuts(NamedTuple):
    title: str
    values: Array
    order: Array  # of the vertices, in which each cut's smaller side is a range
    side_starts: Array
    side_ends: Array
    edge_starts: Array  # with one more for the end
    edges: Array  # pairs of vertices


def draw(cuts: Cuts, csr: Csr, ax: Any, pos: Any) -> Any:
    vertices, edges, _ = excerpt.whole(csr)
    count, labels = len(vertices), csr.labels
    points = layout.place(count, edges) if pos is None else positions.points(pos, labels, vertices)
    ax = canvas.prepare(ax, cuts.title, is_map=pos is not None)
    canvas.lines(ax, points, edges, color=canvas.GREY, lw=0.7, alpha=0.7, zorder=1)
    is_cut_off = _is_cut_off(cuts)
    for members, colour, marker, name in (
        (~is_cut_off, canvas.BLUE, "o", "the rest" if len(cuts.values) else "the graph"),
        (is_cut_off, canvas.GREEN, "s", "cut off"),
    ):
        if size := int(members.sum()):
            style = {"color": colour, "marker": marker, "linewidths": 0, "zorder": 2}
            label = f"{name}: {captions.vertices(size)}"
            area = 50 if count <= MOST_LABELS else canvas.area_in_crowd(size, 24)
            ax.scatter(*points[members].T, s=area, label=label, **style)
    _draw_cuts(ax, cuts, points, cuts.edges, is_crowded=count > CROWD)
    if count <= MOST_LABELS:
        canvas.name(ax, points, list(map(captions.label, labels)), 5)
    _legend(ax)
    return ax


def draw_pieces(cuts: Cuts, labels: Sequence[Any], listed: int, ax: Any) -> Any:
    """A piece has the vertices that are on the same side of every cut."""
    pieces = np.zeros(len(labels), np.int64)
    for cut in np.argsort(cuts.side_starts - cuts.side_ends, kind="stable"):  # outer sides first
        pieces[cuts.order[cuts.side_starts[cut] : cuts.side_ends[cut]]] = cut + 1
    _, firsts, pieces, sizes = np.unique(pieces, True, True, True)
    edges = pieces[cuts.edges]
    points = layout.place(len(sizes), edges)
    which = "them" if listed == len(cuts.values) else f"the first {len(cuts.values)}"
    note = f"Each disc is a piece between {which}. To see the whole network, pass pos"
    ax = canvas.prepare(ax, f"{cuts.title}\n{note}")
    canvas.groups(ax, points, [labels[v] for v in firsts.tolist()], sizes)
    _draw_cuts(ax, cuts, points, edges, is_crowded=False)
    _legend(ax)
    return ax


def _is_cut_off(cuts: Cuts) -> Array:
    room = len(cuts.order) + 1
    steps = np.bincount(cuts.side_starts, None, room) - np.bincount(cuts.side_ends, None, room)
    is_cut_off = np.empty(len(cuts.order), bool)
    is_cut_off[cuts.order] = np.cumsum(steps)[:-1] > 0
    return is_cut_off


def _draw_cuts(ax: Any, cuts: Cuts, points: Array, edges: Array, is_crowded: bool) -> None:
    """An edge has the colour of its lightest cut. In a crowd, the first cuts get a ring too."""
    counts = np.diff(cuts.edge_starts)
    if unjoined := int((counts == 0).sum()):
        label = f"{unjoined:,} island{'s' * (unjoined > 1)}, with no edge to cut"
        ax.scatter([], [], s=0, alpha=0, label=label)
    shown = cuts.values
    if shown.dtype.kind == "f":  # weights that are printed alike get one colour
        shown = np.array([float(captions.weight(value)) for value in shown.tolist()])
    values = np.repeat(shown, counts)
    heavy_first = np.argsort(-values, kind="stable")
    values, edges_in_order = values[heavy_first], edges[heavy_first]
    if not len(distinct := np.unique(values)):
        return
    colours = require("matplotlib.colors", "plot()")
    shades = colours.LinearSegmentedColormap.from_list(
        "weak", ["#7A0177", canvas.VERMILION, "#F0C020"]
    )
    style: dict[str, Any] = {"lw": 2.2 if len(edges) < 2000 else 0.8, "zorder": 2.5}
    if len(distinct) <= _MOST_WEIGHTS:
        steps = shades(np.linspace(0, 1, len(distinct)) if len(distinct) > 1 else [0.5])
        paint = steps[distinct.searchsorted(values)]
        for rank, value in enumerate(distinct):
            style |= {"color": steps[rank], "zorder": 2.9 - rank / 100}
            label = captions.cuts(shown[(shown == value) & (counts > 0)])
            canvas.lines(ax, points, edges_in_order[values == value], label=label, **style)
    else:
        is_wide = distinct[0] > 0 and distinct[-1] / 100 > distinct[0]
        scale = (colours.LogNorm if is_wide else colours.Normalize)(distinct[0], distinct[-1])
        paint = shades(scale(values))
        canvas.lines(ax, points, edges_in_order, array=values, cmap=shades, norm=scale, **style)
        ax.figure.colorbar(ax.collections[-1], ax=ax, shrink=0.6, label="weight of the cut")
    # An edge between two vertices at one place, such as a transformer, would not be seen.
    tails, heads = points[edges_in_order.T]
    if (is_dot := (tails == heads).all(axis=1)).any():
        ax.scatter(*tails[is_dot].T, s=22, c=paint[is_dot], marker="D", linewidths=0, zorder=2.95)
    if is_crowded:
        _number_first_cuts(ax, points[edges[cuts.edge_starts[:-1][counts > 0]]], counts > 0)


def _number_first_cuts(ax: Any, first_edges: Array, has_edges: Array) -> None:
    middles = first_edges[:_MOST_NUMBERS].mean(axis=1)
    rings = {"s": 160, "facecolors": "none", "edgecolors": canvas.BLACK, "linewidths": 0.8}
    ax.scatter(*middles.T, zorder=3, label="the first cuts, by index", **rings)
    canvas.name(ax, middles, list(map(str, np.flatnonzero(has_edges)[: len(middles)])), 6)


def _legend(ax: Any) -> None:
    if ax.get_legend_handles_labels()[0]:
        for handle in canvas.legend(ax).legend_handles:
            if hasattr(handle, "set_sizes"):
                handle.set_sizes([50])
