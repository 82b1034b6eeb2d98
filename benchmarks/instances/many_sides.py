"""The problems with more than two sides, and the pictures that get strokes.

The pictures are made by the worker, so each of their instances is only a name.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.sparse.csgraph import dijkstra

from . import pictures, shapes
from .arrays import Array, Arrays
from .cache import Instance
from .sources import largest_component, own

# The costs, the link and the distances of `alpha_expansion`.
Problem = tuple[Array, int, Array]


def _steps(count: int, most: int) -> Array:
    return np.asarray(abs(np.arange(count) - np.arange(count)[:, None]).clip(max=most))


def _stereo() -> Problem:
    left, right = (view[::2, ::2].astype(int) for view in pictures.sample("stereo_motorcycle")[:2])
    mismatches = [abs(left - np.roll(right, shift, 1)).sum(axis=2) for shift in range(32)]
    return np.minimum(np.dstack(mismatches), 60), 10, _steps(32, 3)


def _palette(name: str, *levels: int) -> Problem:
    colours = np.stack(np.meshgrid(levels, levels, levels), axis=-1).reshape(-1, 3)
    costs = abs(pictures.sample(name).astype(int)[:, :, None] - colours).sum(axis=3)
    return costs, 100, _steps(len(colours), 1)


def _noisy_camera() -> Problem:
    grey = pictures.sample("camera")
    noisy = (grey + np.random.default_rng(1).normal(0, 20, grey.shape)).round().astype(int)
    return np.minimum(abs(noisy[..., None] - np.arange(8, 256, 16)), 60), 6, _steps(16, 4)


PICTURES: dict[str, Callable[[], Problem]] = {
    "stereo of the motorcycle, 32 classes": _stereo,
    "palette of the astronaut, 8 classes": partial(_palette, "astronaut", 60, 190),
    "palette of the coffee, 27 classes": partial(_palette, "coffee", 40, 128, 215),
    "the noisy camera, 16 classes": _noisy_camera,
}
# With the number of terminals, their share of the vertices, and the best cut that is known.
GRAPHS = {"power": (8, 0.2, 63), "USA-road-NY": (5, 0.1, 52), "wing": (4, 0.2, 994)}
# The seconds within which the cut is to be proven.
PROOFS = {"power": 0.1, "USA-road-NY": 12}
STROKES = ("camera", "retina")


def terminal_groups(arrays: Arrays, count: int, share: float) -> list[Array]:
    """Start at the largest hub, go on to the farthest vertex each time, and grow a ball at each."""
    hops = partial(dijkstra, arrays.matrix(), unweighted=True, min_only=True)
    centres = [int(np.diff(arrays.offsets).argmax())]
    for _ in range(count - 1):
        centres.append(int(hops(indices=centres).argmax()))
    is_free, groups = np.ones(arrays.vertices, bool), []
    is_free[centres] = False
    for centre in centres:
        by_distance = hops(indices=centre).argsort(kind="stable")
        ball = by_distance[is_free[by_distance]][: int(share * arrays.vertices / count)]
        is_free[ball] = False
        groups.append(np.append(ball, centre))
    return groups


def instances(real_pictures: list[Instance]) -> list[Instance]:
    named = [own(name, partial(shapes.band, 4, 1)) for name in PICTURES]
    graphs = [part for name, (*_, cut) in GRAPHS.items() for part in largest_component(name, cut)]
    strokes = [Instance(p.name, p.make, p.sources) for p in real_pictures if p.name in STROKES]
    return named + graphs + strokes
