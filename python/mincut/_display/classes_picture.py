"""Draws more than two sides or classes: of pixels, of a graph, or as one disc each."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._csr import Array, Csr
from .._optional import require
from . import canvas, captions, excerpt, layout, mask_picture, positions
from .cut_picture import CROWD, MOST_LABELS
from .excerpt import Excerpt

# The rest of Okabe and Ito's palette. More classes get a scale of colours, and no legend.
_COLOURS = [canvas.BLUE, canvas.ORANGE, canvas.GREEN, canvas.VERMILION, canvas.SKY]
_COLOURS += ["#CC79A7", "#F0E442", canvas.GREY]


class Classes(NamedTuple):
    title: str
    classes: Array
    names: Sequence[str]


def draw_pixels(classes: Classes, picture: Any, ax: Any) -> Any:
    place = tuple(length // 2 for length in classes.classes.shape[:-2])
    ax, shown, under, style = mask_picture.prepare(
        classes.title, classes.classes, place, picture, ax
    )
    if under is None:
        ax.imshow(_colours(classes)[shown], interpolation="nearest", **style)
        _key(ax, classes)
    else:
        ax.imshow(under, cmap="gray", **style)
        canvas.lines(ax, *mask_picture.outline(shown), color=canvas.VERMILION, lw=1)
    return ax


def draw_graph(classes: Classes, csr: Csr, terminals: Array | None, ax: Any, pos: Any) -> Any:
    vertices, edges, _ = excerpt.whole(csr)
    count, sides = len(vertices), classes.classes
    ax = canvas.prepare(ax, classes.title, is_map=pos is not None)
    if not count:
        return ax
    points = (
        layout.place(count, edges) if pos is None else positions.points(pos, csr.labels, vertices)
    )
    is_cut, colours = sides[edges[:, 0]] != sides[edges[:, 1]], _colours(classes)[sides]
    canvas.lines(ax, points, edges[~is_cut], color=canvas.GREY, lw=0.7, alpha=0.7, zorder=1)
    style: dict[str, Any] = {"lw": 2, "zorder": 3.5} if count > CROWD else {"ls": (0, (3, 1.5))}
    label = f"edges between: {int(is_cut.sum()):,}"
    canvas.lines(ax, points, edges[is_cut], color=canvas.BLACK, label=label, **style)
    area = 70 if count <= MOST_LABELS else canvas.area_in_crowd(count, 30)
    ax.scatter(*points.T, s=area, c=colours, linewidths=0, zorder=3)
    if terminals is not None:
        stars = {"marker": "*", "edgecolors": canvas.BLACK, "linewidths": 0.8, "zorder": 4}
        if len(terminals) > MOST_LABELS:  # the first of each group stands for it
            terminals = terminals[np.unique(sides[terminals], return_index=True)[1]]
        ax.scatter(*points[terminals].T, s=300, c=colours[terminals], **stars)
    if count <= MOST_LABELS:
        canvas.name(ax, points, list(map(captions.label, csr.labels)), 8)
    _key(ax, classes)
    return ax


def draw_sides(classes: Classes, sides: Excerpt, ax: Any) -> Any:
    """The vertices of the excerpt are the sides that are shown."""
    note = "Each disc is all the vertices of one colour. To see the whole network, pass pos"
    ax, shown = canvas.prepare(ax, f"{classes.title}\n{note}"), sides.vertices
    points, sizes = layout.place(len(shown), sides.edges), np.bincount(classes.classes)[shown]
    canvas.lines(ax, points, sides.edges, color=canvas.BLACK, lw=1, zorder=1)
    ax.scatter(*points.T, s=60 + 900 * sizes / sizes.max(), c=_colours(classes)[shown], zorder=3)
    if len(shown) <= MOST_LABELS:
        names = [f"{classes.names[c]}: {n:,}" for c, n in zip(shown, sizes, strict=True)]
        canvas.name(ax, points, names, 16)
    return ax


def _colours(classes: Classes) -> Array:
    if (count := len(classes.names)) <= len(_COLOURS):
        return np.asarray(require("matplotlib.colors", "plot()").to_rgba_array(_COLOURS))
    return np.asarray(_scale(count).to_rgba(np.arange(count)))


def _scale(count: int) -> Any:
    steps = require("matplotlib.colors", "plot()").Normalize(0, count - 1)
    return require("matplotlib.cm", "plot()").ScalarMappable(steps, "viridis")


def _key(ax: Any, classes: Classes) -> None:
    if len(classes.names) > len(_COLOURS):
        ax.figure.colorbar(_scale(len(classes.names)), ax=ax, shrink=0.6)
        return
    patch = require("matplotlib.patches", "plot()").Patch
    sizes = np.bincount(classes.classes.ravel())
    handles = [
        patch(color=_COLOURS[c], label=f"{classes.names[c]}: {sizes[c]:,}")
        for c in np.flatnonzero(sizes).tolist()
    ]
    legend = canvas.legend(ax, handles=handles + ax.get_legend_handles_labels()[0])
    for text in legend.get_texts():
        text.set(parse_math=False, usetex=False)  # the names are the user's
