"""Graphs built to slow a minimum cut solver down. At scale 1 most have about 500,000 edges."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from . import families, shapes
from .shapes import band, lattice, wheel


def _log_uniform(matrix: Any, low: float, high: float, dtype: type) -> Any:
    return shapes.reweighted(
        matrix, lambda random, m: np.exp(random.uniform(np.log(low), np.log(high), m)).astype(dtype)
    )


def _log_normal(matrix: Any) -> Any:
    return shapes.reweighted(matrix, lambda random, m: random.lognormal(0, 2, m))


def _n(count: int, scale: float, dimensions: int = 1) -> int:
    return int(count * scale ** (1 / dimensions))


def _doublings(scale: float) -> int:
    return math.floor(math.log2(scale))


def _torus(scale: float, weights: tuple[int, int] = (1, 1)) -> Any:
    return lattice(*(_n(400, scale, 2),) * 2, weights=weights)


def _expander(scale: float) -> Any:
    return shapes.expander(_n(60_000, scale), 8)


_RAILS = (1000, 1)

HARD_GRAPHS: dict[str, Callable[[float], Any]] = {
    "cycle": lambda s: band(_n(300_000, s), 1),
    "band": lambda s: band(_n(60_000, s), 8),
    "thin-torus": lambda s: lattice(_n(20_000, s), 8),
    "thin-torus-3d": lambda s: lattice(_n(5000, s), 5, 5),
    "open-tube": lambda s: lattice(_n(20_000, s), 8, open_ended=True),
    "tube-heavy-rails": lambda s: lattice(_n(20_000, s), 8, weights=_RAILS),
    "tube-heavy-rings": lambda s: lattice(_n(20_000, s), 8, weights=(1, 7)),
    "prism-heavy-rails": lambda s: lattice(_n(60_000, s), 3, weights=_RAILS),
    "prism-tied-rails": lambda s: lattice(_n(60_000, s), 3, weights=(_n(60_000, s), 1)),
    "ladder-heavy-rails": lambda s: lattice(_n(100_000, s), 2, weights=_RAILS),
    "open-ladder": lambda s: lattice(_n(100_000, s), 2, weights=_RAILS, open_ended=True),
    "rising-ladder": lambda s: shapes.rising_ladder(_n(100_000, s)),
    "torus-3d": lambda s: lattice(*(_n(50, s, 3),) * 3),
    "torus-heavy-rows": lambda s: _torus(s, (100, 1)),
    "hypercube": lambda s: shapes.hypercube(16 + _doublings(s)),
    "weighted-grid": lambda s: _log_uniform(shapes.grid(_n(450, s, 2)), 50, 100, np.int64),
    "nested-communities": lambda s: shapes.nested_communities(10 + _doublings(s), 64, 8),
    "nested-weights": lambda s: shapes.nested_weights(8 + round(math.log(s, 4)), 4),
    "cycle-of-cliques": lambda s: shapes.cycle_of_cliques(_n(8000, s), 12, 4),
    "cycle-of-tied-cliques": lambda s: shapes.cycle_of_cliques(_n(12_000, s), 9, 4),
    "cycle-of-expanders": lambda s: shapes.cycle_of_expanders(_n(1000, s), 100, 5, 5),
    "wheel": lambda s: wheel(_n(150_000, s), 1, 1, 1),
    "wheel-heavy-rim": lambda s: wheel(_n(150_000, s), 1, 10_000, 1),
    "wheel-16-hubs": lambda s: wheel(_n(100_000, s), 16, 1000, 3),
    "wheel-1000-hubs": lambda s: wheel(_n(100_000, s), _n(1000, s), 100, 3),
    "bipartite-hubs": lambda s: shapes.bipartite(10, _n(50_000, s)),
    "torus-12-orders": lambda s: _log_uniform(_torus(s), 1, 1e12, np.int64),
    "expander-12-orders": lambda s: _log_uniform(_expander(s), 1, 1e12, np.int64),
    "torus-floats": lambda s: _log_uniform(_torus(s), 1, 1.1, np.float64),
    "expander-floats-12-orders": lambda s: _log_uniform(_expander(s), 1e-6, 1e6, np.float64),
    "geometric-floats-2d": lambda s: families.nearest_neighbours(_n(80_000, s), 12, 2),
    "geometric-floats-3d": lambda s: families.nearest_neighbours(_n(80_000, s), 12, 3),
    "picture-2d-balanced": lambda s: families.balanced(families.picture(_n(500, s, 2))),
    "knn-5d-balanced": lambda s: families.balanced(families.blobs(_n(50_000, s), 15, 5)),
    "band-balanced": lambda s: families.balanced(_log_normal(band(_n(100_000, s), 5))),
    "expander-ring-tied": lambda s: families.expander_ring(_n(200, s), 300, 10, 10),
    "clique-rings-tight": lambda s: families.clique_rings(_n(50_000, s), 20, 12, 15),
    "clique-rings-large": lambda s: families.clique_rings(_n(10_000, s), 100, 40, 0),
    "weighted-prism": lambda s: _log_uniform(lattice(_n(60_000, s), 3), 80, 120, np.int64),
    "weighted-expander": lambda s: _log_uniform(
        shapes.expander(_n(200_000, s), 2), 50, 150, np.int64
    ),
    "tours": lambda s: families.tours(_n(200_000, s), 4, _n(8000, s)),
    "tours-dense": lambda s: families.tours(_n(50_000, s), 30, _n(5000, s)),
}
