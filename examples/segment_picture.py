"""Separates a noisy picture into object and background, and draws the result.

Run it as `python examples/segment_picture.py [OUT.png]`. It needs matplotlib.
"""

import sys
from typing import Any

import numpy as np

from mincut import Graph, st_mincut

SIDE = 300
SMOOTHNESS = 0.8  # the cost of putting two adjacent pixels on different sides


def noisy_picture() -> tuple[Any, Any]:
    y, x = np.mgrid[-1 : 1 : SIDE * 1j, -1 : 1 : SIDE * 1j]
    radius = np.hypot(x, y)
    flower = (radius < 0.6 + 0.22 * np.cos(5 * np.arctan2(y, x))) & (radius > 0.18)
    return flower, flower + np.random.default_rng(1).normal(0, 0.8, flower.shape)


def segment(picture: Any) -> Any:
    """Each pixel pays for joining the side that its brightness speaks against."""
    pixels, evidence = np.arange(picture.size).reshape(picture.shape), picture.ravel() - 0.5
    bright, dark = picture.size, picture.size + 1
    us = np.r_[pixels[:, :-1].ravel(), pixels[:-1].ravel()]
    vs = np.r_[pixels[:, 1:].ravel(), pixels[1:].ravel()]
    smooth = np.column_stack([us, vs, np.full(len(us), SMOOTHNESS)])
    ties = np.column_stack([pixels.ravel(), np.where(evidence > 0, bright, dark), abs(evidence)])
    cut = st_mincut(Graph.from_edge_list(np.r_[smooth, ties]), bright, dark)
    return cut.partition[: picture.size].reshape(picture.shape) == 0


def main(output: str = "segmented.png") -> None:
    from matplotlib.figure import Figure

    truth, picture = noisy_picture()
    panels = {"Picture": picture, "By brightness": picture > 0.5, "By a cut": segment(picture)}
    figure = Figure(figsize=(9, 3.5), layout="constrained")
    for ax, (title, image) in zip(figure.subplots(1, 3), panels.items(), strict=True):
        if image.dtype == bool:
            print(title := f"{title}: {(image == truth).mean():.1%} right")
        ax.imshow(image, cmap="gray")
        ax.set_title(title)
        ax.set_axis_off()
    figure.savefig(output, dpi=72)


if __name__ == "__main__":
    main(*sys.argv[1:2])
