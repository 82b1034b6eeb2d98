"""Draws the mask of a picture, or one slice of a volume's."""

from typing import Any

import numpy as np

from .._csr import Array
from .._errors import InvalidGraphError
from .._optional import require
from . import canvas

_CLEAR, _VEIL = np.array([[255, 255, 255, 0], [255, 255, 255, 110]], np.uint8)


def draw(title: str, mask: Array, picture: Any, ax: Any) -> Any:
    """With a picture, draw the mask's outline on that. Otherwise colour the two sides."""
    count, place = int(np.count_nonzero(mask)), _most_mixed_slice(mask)
    ax, shown, under, style = prepare(title, mask, place, picture, ax)
    patch = require("matplotlib.patches", "plot()").Patch
    if under is None:
        colours = require("matplotlib.colors", "plot()").ListedColormap(
            [canvas.ORANGE, canvas.BLUE]
        )
        ax.imshow(shown, cmap=colours, vmin=0, vmax=1, interpolation="nearest", **style)
        handles = [
            patch(color=canvas.BLUE, label=f"source's side: {count:,}"),
            patch(color=canvas.ORANGE, label=f"sink's side: {mask.size - count:,}"),
        ]
    else:
        ax.imshow(under, cmap="gray", **style)
        if under.ndim > shown.ndim:  # among colours an outline is lost, so the background fades
            ax.imshow(np.where(shown[..., None], _CLEAR, _VEIL), interpolation="nearest", **style)
        canvas.lines(ax, *outline(shown), color=canvas.VERMILION, lw=1.2)
        label = f"source's side: {count:,} of {mask.size:,}"
        handles = [patch(edgecolor=canvas.VERMILION, fill=False, label=label)]
    canvas.legend(ax, handles=handles)
    return ax


def prepare(
    title: str, sides: Array, place: tuple[int, ...], picture: Any, ax: Any
) -> tuple[Any, Array, Array | None, dict[str, Any]]:
    """Return the Axes, the slices of the sides and of the picture at a place, and their style."""
    if picture is not None:
        picture = np.asarray(picture)
        if picture.shape not in (sides.shape, (*sides.shape, 3), (*sides.shape, 4)):
            raise InvalidGraphError(
                f"the picture has the shape {picture.shape}, and the result has {sides.shape}"
            )
    if place:
        title += (
            f"\nThe slice [{', '.join(map(str, place))}] of {' x '.join(map(str, sides.shape))}"
        )
    index = place if sides.ndim > 1 else (np.newaxis,)
    ax = canvas.prepare(ax, title)
    is_open = ax.get_aspect() == "auto" and sides.ndim > 1
    style = {"aspect": "equal" if is_open else ax.get_aspect()}
    return ax, sides[index], None if picture is None else picture[index], style


def _most_mixed_slice(mask: Array) -> tuple[int, ...]:
    """Return the indices, in all axes but the last two, where the smaller side is largest."""
    if mask.ndim <= 2:
        return ()
    counts = np.count_nonzero(mask, axis=(-2, -1))
    smaller = np.minimum(counts, mask.shape[-2] * mask.shape[-1] - counts)
    return tuple(map(int, np.unravel_index(smaller.argmax(), smaller.shape)))


def outline(mask: Array) -> tuple[Array, Array]:
    """Return the borders between pixels of different sides, as points and pairs of them."""
    below = np.argwhere(mask[1:] != mask[:-1])[:, None, ::-1] + [[-0.5, 0.5], [0.5, 0.5]]
    beside = np.argwhere(mask[:, 1:] != mask[:, :-1])[:, None, ::-1] + [[0.5, -0.5], [0.5, 0.5]]
    points = np.concatenate([below, beside]).reshape(-1, 2)
    return points, np.arange(len(points)).reshape(-1, 2)
