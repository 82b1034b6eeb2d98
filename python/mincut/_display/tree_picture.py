"""Draws a cut tree, or the groups that its weakest links part."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._csr import Array
from . import canvas, captions, layout

MOST_LINKS = 24  # more weights than these cover one another


def draw(labels: Sequence[Any], leaders: Array, links: Array, weights: Array, ax: Any) -> Any:
    """`leaders` names each vertex's group by one member, and `links` joins such members."""
    groups, sizes = np.unique(leaders, return_counts=True)
    edges = np.searchsorted(groups, links)
    points = layout.place(len(groups), edges)
    note = f"\nThe {len(links)} weakest links; no link inside a group is weaker"
    ax = canvas.prepare(ax, captions.tree(len(labels)) + note * (len(groups) < len(labels)))
    is_weakest = weights == (weights.min() if len(weights) else 0)
    canvas.lines(ax, points, edges[~is_weakest], color=canvas.GREY, lw=1.2, label="stronger cuts")
    canvas.lines(ax, points, edges[is_weakest], color=canvas.VERMILION, lw=2, label="minimum cuts")
    for ends, weight in zip(edges, weights.tolist(), strict=True):
        canvas.write(ax, points[ends].mean(axis=0), captions.weight(weight))
    canvas.groups(ax, points, [labels[leader] for leader in groups.tolist()], sizes)
    if len(edges):
        canvas.legend(ax)
    return ax
