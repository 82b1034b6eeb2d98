"""Places a few hundred vertices at most, the same way every time."""

import numpy as np

from .._csr import Array
from .._optional import require

# Added to the distance between vertices on different sides, in edge lengths, to open the cut up.
_GAP = 1.5


def place(count: int, edges: Array, sides: Array | None = None) -> Array:
    """Return a point for each vertex, by Kamada and Kawai's method.

    Side 0 is on the left, and a side of one half lies in the middle.
    """
    if count == 1:
        return np.zeros((1, 2))
    networkx = require("networkx", "plot()")
    distances = _hops(count, edges)
    if sides is not None:
        distances += _GAP * abs(sides[:, None] - sides)
    found = networkx.kamada_kawai_layout(
        networkx.empty_graph(count),
        dist={v: dict(enumerate(row)) for v, row in enumerate(distances.tolist())},
        pos=dict(enumerate(_first_guess(distances))),
    )
    points = np.array([found[v] for v in range(count)])
    if sides is None:
        x, y = np.linalg.svd(points, full_matrices=False)[2][0]  # the longest axis
    else:
        x, y = points[sides == 1].mean(axis=0) - points[sides == 0].mean(axis=0)
    angle = np.arctan2(y, x)
    turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    return np.asarray(points @ turn)


def two_columns(sides: Array) -> Array:
    points = np.zeros((len(sides), 2))
    for side in (0, 1):
        members = np.flatnonzero(sides == side)
        points[members, 0] = 2 * side - 1
        points[members, 1] = np.linspace(1, -1, len(members) + 2)[1:-1]
    return points


def _hops(count: int, edges: Array) -> Array:
    adjacent = np.zeros((count, count))
    adjacent[edges[:, 0], edges[:, 1]] = 1
    hops = require("scipy.sparse.csgraph", "plot()").shortest_path(adjacent, directed=False)
    apart = np.isinf(hops)
    hops[apart] = hops[~apart].max() + 1  # near enough to share the picture
    return np.asarray(hops)


def _first_guess(distances: Array) -> Array:
    """Classical scaling, from which the search seldom ends in a tangle."""
    centred = distances**2 - (distances**2).mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    values, vectors = np.linalg.eigh(-centred / 2)
    points = vectors[:, -2:] * np.sqrt(np.abs(values[-2:]))
    # Vertices with the same neighbours would start on one point, and stay there.
    return np.asarray(points + np.random.default_rng(0).normal(0, 0.05, points.shape))
