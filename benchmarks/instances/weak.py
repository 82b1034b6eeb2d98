"""The instances for weak cuts, and graphs on which a cut tree's splits tend to be lopsided."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse

from ..paths import public_data
from . import families, shapes
from .arrays import Arrays
from .cache import Instance
from .sources import OWN_CODE, largest_component, own, public_graph

ROADS, WEIGHTED_ROADS = "USA-road-NY", "USA-road-NY, weights to 100"
WEB, COAUTHORS, TOUR = "cnr-2000", "dblp-2010", "pr1002-relaxation"
SIZES = (2000, 20_000)


def _with_weights(matrix: Any) -> Any:
    return shapes.reweighted(matrix, lambda random, count: random.integers(1, 101, count), seed=1)


def _clique_tree(count: int, random: np.random.Generator) -> Any:
    """A binary tree of cliques of 8. Three edges join each to its parent."""
    firsts, children = np.arange(0, count, 8)[:, None], np.arange(1, count // 8).repeat(3)
    lower, higher = np.triu_indices(8, 1)
    own_ends = 8 * children + random.integers(8, size=len(children))
    parents_ends = 8 * ((children - 1) // 2) + random.integers(8, size=len(children))
    return shapes.from_edges((firsts + lower, firsts + higher, 1), (own_ends, parents_ends, 1))


def _small_world(count: int, random: np.random.Generator) -> Any:
    """Each vertex of a ring is joined to the next three, but one edge in 100 leads anywhere."""
    tails = np.arange(count)[:, None]
    is_far, far = random.random((count, 3)) < 0.01, random.integers(count, size=(count, 3))
    return shapes.from_edges((tails, np.where(is_far, far, (tails + np.arange(1, 4)) % count), 1))


def _nested(count: int, random: np.random.Generator) -> Any:
    """Groups within groups. An edge leaves the group of each level with a chance of 0.4."""
    tails = random.integers(count, size=6 * count)
    levels = (2 + random.geometric(0.6, len(tails))).clip(max=22)
    return shapes.from_edges((tails, (tails ^ random.integers(2**levels)) % count, 1))


# With the sums of their trees' weights at the two sizes. LEMON confirms the first of each.
_LOPSIDED: dict[str, tuple[Callable[[int, np.random.Generator], Any], tuple[int, int]]] = {
    "clique_tree": (_clique_tree, (679_618, 6_778_458)),
    "small_world": (_small_world, (595_391, 5_950_180)),
    "nested": (_nested, (748_994, 7_446_042)),
}
LOPSIDED = tuple(_LOPSIDED)


def instances() -> list[Instance]:
    code = (*OWN_CODE, Path(__file__))

    def make(shape: Callable[[int, np.random.Generator], Any], count: int) -> Any:
        return _with_weights(shape(count, np.random.default_rng(1)))

    made = [
        replace(own(f"{name}({n})", partial(make, shape, n)), sources=code, known_cut=total)
        for name, (shape, totals) in _LOPSIDED.items()
        for n, total in zip(SIZES, totals, strict=True)
    ]
    made.append(own("gaussian_neighbours(20000)", partial(families.gaussian_neighbours, 20_000)))
    for roads in largest_component(ROADS, 671_026):
        weighted = partial(_weighted_roads, roads.sources[0])
        made += [roads, Instance(WEIGHTED_ROADS, weighted, (*roads.sources, *code), 28_759_434)]
    made += largest_component(WEB, 5_205_168) + largest_component(COAUTHORS, 1_327_984)
    if (path := public_data(f"large/{TOUR}.npz")).exists():
        made.append(Instance(TOUR, partial(_relaxation, path), (path,)))
    return made


def _weighted_roads(path: Path) -> Arrays:
    return Arrays.of(_with_weights(public_graph(path)))


def _relaxation(path: Path) -> Arrays:
    half = scipy.sparse.load_npz(path).tocsr()
    return Arrays.of(half + half.T)
