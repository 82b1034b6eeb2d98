"""The colours and marks that all pictures share."""

from collections.abc import Iterable
from typing import Any

from .._csr import Array
from .._errors import GraphTypeError
from .._optional import require

# From Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
BLUE, SKY, ORANGE, VERMILION = "#0072B2", "#56B4E9", "#E69F00", "#D55E00"
GREY, BLACK = "#999999", "#000000"

# Labels are the user's text, never formulas.
_PLAIN = {"parse_math": False, "usetex": False}


def prepare(ax: Any, title: str) -> Any:
    if ax is None:
        ax = require("matplotlib.pyplot", "plot()").subplots(figsize=(8, 5), layout="constrained")[
            1
        ]
    elif not isinstance(ax, require("matplotlib.axes", "plot()").Axes):
        raise GraphTypeError(f"ax must be one matplotlib Axes, got {type(ax).__name__}")
    ax.set_title(title, fontsize=11, **_PLAIN)
    ax.set_axis_off()
    ax.margins(0.09)
    return ax


def lines(ax: Any, points: Array, edges: Array, **style: Any) -> None:
    if len(edges):
        collections = require("matplotlib.collections", "plot()")
        ax.add_collection(collections.LineCollection(points[edges], **style))


def write(ax: Any, point: Iterable[float], text: str, rise: float | None = None) -> None:
    """Write on `point`, or `rise` typographic points above it."""
    halo = require("matplotlib.patheffects", "plot()").withStroke(linewidth=2.5, foreground="white")
    ax.annotate(
        text,
        tuple(point),
        xytext=(0, rise or 0),
        textcoords="offset points",
        ha="center",
        va="center" if rise is None else "bottom",
        color=BLACK,
        fontsize=8,
        path_effects=[halo],
        zorder=5,
        **_PLAIN,
    )


def legend(ax: Any) -> Any:
    return ax.legend(
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        ncols=2 if ax.bbox.width < 6 * ax.figure.dpi else 4,
        frameon=False,
        fontsize=9,
    )
