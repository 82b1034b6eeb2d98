"""The instances for lists of all small cuts. Their known value is the length of a list."""

from functools import partial
from pathlib import Path

import numpy as np

from ..paths import public_data
from . import shapes
from .arrays import Arrays
from .cache import Instance
from .sources import OWN_CODE, largest_component, own
from .weak import COAUTHORS, ROADS

# With the number of their cuts of up to three lines, where it is known.
NETWORKS = {
    "ieee118.csv": 124,
    "ieee300.csv": 500,
    "scigrid-links.csv": 675,
    "power.graph": 9017,
    "pegase9241-branches.csv": 14_106,
    "ky4-links.csv": None,
}
# With the number of their cuts of up to two edges.
LARGE = {ROADS: 177_036, COAUTHORS: 91_045}
WEIGHTED, RING = "pegase9241, weights to 100", "cycle(100000)"


def _network(path: Path) -> Arrays:
    from mincut import read

    graph = read(path, weight=None, duplicates="sum" if path.suffix == ".csv" else None)
    return Arrays.of(graph.to_scipy_sparse())


def _weighted(path: Path) -> Arrays:
    def weights(random: np.random.Generator, count: int) -> np.ndarray:
        return random.integers(1, 101, count)

    return Arrays.of(shapes.reweighted(_network(path).matrix(), weights))


def instances() -> list[Instance]:
    paths = {name: public_data(f"graphs/{name}") for name in NETWORKS}
    made = [Instance(n, partial(_network, paths[n]), (paths[n],), NETWORKS[n]) for n in NETWORKS]
    europe = paths["pegase9241-branches.csv"]
    made.append(Instance(WEIGHTED, partial(_weighted, europe), (europe, *OWN_CODE)))
    made += [part for name, count in LARGE.items() for part in largest_component(name, count)]
    return [*made, own(RING, partial(shapes.band, 100_000, 1))]
