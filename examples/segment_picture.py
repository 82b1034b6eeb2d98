"""Separates a noisy picture into object and background, and draws the result.

Run it as `python examples/segment_picture.py [OUT.png]`. It needs matplotlib.
"""

import sys
from typing import Any

import numpy as np

from mincut import segment

SIDE = 300
SMOOTHNESS = 0.8  # the cost of putting two adjacent pixels on different sides


def noisy_picture() -> tuple[Any, Any]:
    y, x = np.mgrid[-1 : 1 : SIDE * 1j, -1 : 1 : SIDE * 1j]
    radius = np.hypot(x, y)
    flower = (radius < 0.6 + 0.22 * np.cos(5 * np.arctan2(y, x))) & (radius > 0.18)
    return flower, flower + np.random.default_rng(1).normal(0, 0.8, flower.shape)


def find_object(picture: Any) -> Any:
    """Each pixel pays for joining the side that its brightness speaks against."""
    evidence = picture - 0.5
    return segment(evidence.clip(0), (-evidence).clip(0), SMOOTHNESS).mask


def main(output: str = "segmented.png") -> None:
    from matplotlib.figure import Figure

    truth, picture = noisy_picture()
    panels = {"Picture": picture, "By brightness": picture > 0.5, "By a cut": find_object(picture)}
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
