"""Draws a list of cuts: on the network, or between the pieces that they leave."""

from typing import Any, NamedTuple

import numpy as np

from .._csr import Array, Csr, Ragged
from .._optional import require
from . import canvas, captions, excerpt, layout, positions
from .cut_picture import CROWD, MOST_LABELS

MOST_CUTS = 40  # in a picture of the pieces
# More amounts than these get a colour bar and no legend, and more numbers cover one another.
_MOST_AMOUNTS, _MOST_NUMBERS = 6, 10
_MOST_RINGS = 3  # of one cut
_FROM_WORST = ["#7A0177", canvas.VERMILION, "#F0C020"]


class Cuts(NamedTuple):
    title: str
    values: Array
    losses: Array | None  # which give the colours, if there are any
    order: Array  # of the vertices
    bounds: Ragged  # the places in the order at which each side 1 starts and stops
    members: Ragged  # vertices, or pairs of them

    @property
    def are_of_vertices(self) -> bool:
        return self.members.items.ndim == 1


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
    _draw_cuts(ax, cuts, points, cuts.members.items, is_crowded=count > CROWD)
    if count <= MOST_LABELS:
        canvas.name(ax, points, list(map(captions.label, labels)), 5)
    _legend(ax)
    return ax


def draw_pieces(cuts: Cuts, csr: Csr, listed: int, ax: Any) -> Any:
    """A piece has the vertices that are on the same side of every cut."""
    # Each cut has a bit, which changes at its bounds. A vertex of a separator is a piece too.
    changes, pieces = np.zeros(len(cuts.order) + 1, np.int64), np.empty(len(cuts.order), np.int64)
    np.bitwise_xor.at(changes, cuts.bounds.items, 1 << cuts.bounds.owners().astype(np.int64))
    pieces[cuts.order] = np.bitwise_xor.accumulate(changes)[:-1]
    if cuts.are_of_vertices:
        pieces[cuts.members.items] = -1 - cuts.members.items
    _, firsts, pieces, sizes = np.unique(pieces, True, True, True)
    members = pieces[cuts.members.items]
    edges = np.unique(pieces[excerpt.whole(csr)[1]], axis=0) if cuts.are_of_vertices else members
    edges = edges[edges[:, 0] != edges[:, 1]]
    points = layout.place(len(sizes), edges)
    which = "them" if listed == len(cuts.values) else f"the first {len(cuts.values)}"
    note = f"Each disc is a piece between {which}. To see the whole network, pass pos"
    ax = canvas.prepare(ax, f"{cuts.title}\n{note}")
    if cuts.are_of_vertices:
        canvas.lines(ax, points, edges, color=canvas.GREY, lw=0.7, alpha=0.7, zorder=1)
    canvas.groups(ax, points, [csr.labels[v] for v in firsts.tolist()], sizes)
    _draw_cuts(ax, cuts, points, members, is_crowded=False)
    _legend(ax)
    return ax


def _is_cut_off(cuts: Cuts) -> Array:
    room, places = len(cuts.order) + 1, cuts.bounds.items
    steps = np.bincount(places[0::2], None, room) - np.bincount(places[1::2], None, room)
    is_cut_off = np.empty(len(cuts.order), bool)
    is_cut_off[cuts.order] = np.cumsum(steps)[:-1] > 0
    return is_cut_off


def _draw_cuts(ax: Any, cuts: Cuts, points: Array, members: Array, is_crowded: bool) -> None:
    """A member has the colour of its worst cut. In a crowd, the first cuts get a ring too."""
    counts = np.diff(cuts.members.starts)
    if unjoined := int((counts == 0).sum()):
        label = f"{captions.counted(unjoined, 'island')}, with no edge to cut"
        ax.scatter([], [], s=0, alpha=0, label=label)
    if not len(members):
        return
    by_loss = cuts.losses is not None
    of_cuts = cuts.values if cuts.losses is None else cuts.losses
    if of_cuts.dtype.kind == "f":  # amounts that are printed alike get one colour
        of_cuts = np.array([float(captions.weight(value)) for value in of_cuts.tolist()])
    amounts = np.repeat(of_cuts, counts)
    worst_last = np.argsort(amounts if by_loss else -amounts, kind="stable")
    amounts, in_order, distinct = amounts[worst_last], members[worst_last], np.unique(amounts)
    colours = require("matplotlib.colors", "plot()")
    scheme = _FROM_WORST[::-1] if by_loss else _FROM_WORST
    shades = colours.LinearSegmentedColormap.from_list("weak", scheme)
    if len(distinct) <= _MOST_AMOUNTS:
        steps = shades(np.linspace(0, 1, len(distinct)) if len(distinct) > 1 else [0.5])
        paint = steps[distinct.searchsorted(amounts)]
        for rank, amount in list(enumerate(distinct))[:: -1 if by_loss else 1]:
            alike = of_cuts[(of_cuts == amount) & (counts > 0)]
            count = captions.counted(len(alike), "separator" if cuts.are_of_vertices else "cut")
            label = count + captions.losses(alike) if by_loss else captions.cuts(alike)
            rise = (rank if by_loss else len(distinct) - rank) / 100
            _mark(ax, points, in_order[amounts == amount], len(members), rise, steps[rank], label)
    else:
        is_wide = distinct[0] > 0 and distinct[-1] / 100 > distinct[0]
        scale = (colours.LogNorm if is_wide else colours.Normalize)(distinct[0], distinct[-1])
        paint = shades(scale(amounts))
        _mark(ax, points, in_order, len(members), 0, paint)
        key = require("matplotlib.cm", "plot()").ScalarMappable(scale, shades)
        ax.figure.colorbar(key, ax=ax, shrink=0.6, label="loss" if by_loss else "weight of the cut")
    if not cuts.are_of_vertices:
        # An edge between two vertices at one place, such as a transformer, would not be seen.
        tails, heads = points[in_order.T]
        if (is_dot := (tails == heads).all(axis=1)).any():
            style = {"marker": "D", "linewidths": 0, "zorder": 2.95}
            ax.scatter(*tails[is_dot].T, s=22, c=paint[is_dot], **style)
    if is_crowded:
        _number_first_cuts(ax, points, Ragged(cuts.members.starts, members))


def _mark(
    ax: Any, points: Array, members: Array, total: int, rise: float, colour: Any, label: str = ""
) -> None:
    """Draw edges as lines, and vertices as diamonds."""
    if members.ndim == 2:
        width = 2.2 if total < 2000 else 0.8
        canvas.lines(ax, points, members, color=colour, lw=width, zorder=2.5 + rise, label=label)
    else:
        area = 70 if total <= MOST_LABELS else canvas.area_in_crowd(total, 40)
        style = {"marker": "D", "linewidths": 0, "zorder": 3.1 + rise, "label": label}
        ax.scatter(*points[members].T, s=area, color=colour, **style)


def _number_first_cuts(ax: Any, points: Array, members: Ragged) -> None:
    """Each of their members gets a ring, and the indexes of its cuts."""
    first = np.flatnonzero(np.diff(members.starts))[:_MOST_NUMBERS]
    indexes: dict[tuple[float, ...], list[str]] = {}
    for cut in first.tolist():
        places = points[members.row(cut)[:_MOST_RINGS]]
        for place in dict.fromkeys(map(tuple, places.reshape(len(places), -1, 2).mean(axis=1))):
            indexes.setdefault(place, []).append(str(cut))
    centres = np.array(list(indexes))
    rings = {"s": 160, "facecolors": "none", "edgecolors": canvas.BLACK, "linewidths": 0.8}
    ax.scatter(*centres.T, zorder=3, label="the first cuts, by index", **rings)
    canvas.name(ax, centres, [",".join(own) for own in indexes.values()], 6)


def _legend(ax: Any) -> None:
    if ax.get_legend_handles_labels()[0]:
        for handle in canvas.legend(ax).legend_handles:
            if hasattr(handle, "set_sizes"):
                handle.set_sizes([50])
