"""The colours and marks that all pictures share."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .._csr import Array
from .._errors import GraphTypeError
from .._optional import require
from . import captions

# From Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
BLUE, SKY, ORANGE, VERMILION = "#0072B2", "#56B4E9", "#E69F00", "#D55E00"
GREEN, GREY, BLACK = "#009E73", "#999999", "#000000"

_FONT_SIZE = 8
_LETTER_WIDTH = 0.58 * _FONT_SIZE  # on average
_KEY_WIDTH = 30  # of a legend's sample and its gaps
_MOST_GROUP_NAMES = 25

# Labels are the user's text, never formulas.
_PLAIN = {"parse_math": False, "usetex": False}


def prepare(ax: Any, title: str, is_map: bool = False) -> Any:
    """On a map, both axes have the same scale, unless the caller has set another."""
    if ax is None:
        size = (8, 7) if is_map else (8, 5)
        _, ax = require("matplotlib.pyplot", "plot()").subplots(figsize=size, layout="constrained")
    elif not isinstance(ax, require("matplotlib.axes", "plot()").Axes):
        raise GraphTypeError(f"ax must be one matplotlib Axes, got {type(ax).__name__}")
    ax.set_title(title, fontsize=11, **_PLAIN)
    ax.set_axis_off()
    ax.margins(0.09)
    if is_map and ax.get_aspect() == "auto":
        ax.set_aspect("equal", adjustable="datalim")
    return ax


def area_in_crowd(count: int, most: float) -> float:
    """Each kind of vertex shrinks with its own number, so that a rare kind stands out."""
    return min(most, max(4000 / count, 0.3))


def lines(ax: Any, points: Array, edges: Array, **style: Any) -> None:
    if len(edges):
        collections = require("matplotlib.collections", "plot()")
        ax.add_collection(collections.LineCollection(points[edges], **style))


def arrowheads(ax: Any, points: Array, arcs: Array, colour: str, size: float) -> None:
    """Put one past the middle of each arc, clear of the vertices and of the opposite arc's."""
    arrow = require("matplotlib.patches", "plot()").FancyArrowPatch
    style = {"arrowstyle": "-|>", "shrinkA": 0, "shrinkB": 0, "lw": 0, "zorder": 2}
    for tail, head in points[arcs]:
        if (tail != head).any():
            start, end = tail + 0.6 * (head - tail), tail + 0.72 * (head - tail)
            ax.add_artist(arrow(start, end, color=colour, mutation_scale=size, **style))


def groups(ax: Any, points: Array, labels: Sequence[Any], sizes: Array) -> None:
    """Draw groups of vertices as discs, each named by one member and the count of the others."""
    areas = 60 + 500 * np.log(sizes) / np.log(max(sizes.max(), 100))
    ax.scatter(*points.T, s=areas, color=np.where(sizes > 1, SKY, BLUE), zorder=3)
    named = np.flatnonzero((sizes > 1) | (len(sizes) <= _MOST_GROUP_NAMES)).tolist()
    names = [captions.label(labels[i]) + f" +{sizes[i] - 1:,}" * int(sizes[i] > 1) for i in named]
    name(ax, points[named], names, 6)
    if (sizes > 1).any():
        ax.scatter([], [], s=60, color=SKY, label="a vertex +n others")


def name(ax: Any, points: Array, names: Sequence[str], radius: float) -> None:
    """Write each name above its point, or below if it covers less of the others there."""
    ax.autoscale_view()
    centres = ax.transData.transform(points) * 72 / ax.figure.dpi
    widths = _LETTER_WIDTH * np.array([len(text) for text in names])
    step = radius + 0.7 * _FONT_SIZE
    rises = np.full(len(names), step)
    for i in 2 * list(range(len(names))):  # twice, as early choices depend on later ones
        beside = ((widths + widths[i]) / 2 - abs(centres[:, 0] - centres[i, 0])).clip(0)
        beside[i] = 0
        # A name can cover another name, or the other's point.
        heights = np.stack([centres[:, 1] + rises, centres[:, 1]]) - centres[i, 1]
        above, below = (
            (beside * (_FONT_SIZE + 1 - abs(heights - rise)).clip(0)).sum()
            for rise in (step, -step)
        )
        rises[i] = step if above <= below else -step
    for point, text, rise in zip(points, names, rises, strict=True):
        write(ax, point, text, rise)


def write(ax: Any, point: Iterable[float], text: str, rise: float = 0) -> None:
    """Write `rise` typographic points above `point`."""
    halo = require("matplotlib.patheffects", "plot()").withStroke(linewidth=2.5, foreground="white")
    ax.annotate(
        text,
        tuple(point),
        xytext=(0, rise),
        textcoords="offset points",
        ha="center",
        va="center",
        color=BLACK,
        fontsize=_FONT_SIZE,
        path_effects=[halo],
        zorder=5,
        **_PLAIN,
    )


def legend(ax: Any, **options: Any) -> Any:
    """Put it below the picture, in as many columns as fit."""
    longest = max(map(len, ax.get_legend_handles_labels()[1]), default=0)
    fitting = int(ax.bbox.width * 72 / ax.figure.dpi / (_LETTER_WIDTH * longest + _KEY_WIDTH))
    return ax.legend(
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=min(max(fitting, 2), 4),
        frameon=False,
        fontsize=9,
        **options,
    )
