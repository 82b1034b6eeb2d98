"""The instances for vertex cuts, k-vertex components and the cut of a directed graph."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse
from scipy.sparse import csgraph

import mincut

from ..paths import public_data
from . import shapes, terminals
from .arrays import Arrays
from .cache import Instance
from .sources import OWN_CODE, largest_component, own, public_graph

# Each core's k, and its vertex connectivity.
_CORES = {
    "facebook_combined": (60, 3),
    "email-Enron": (20, 20),
    "soc-Epinions1": (15, 15),
    "ego-twitter-full": (40, 5),
    "fb100-Cornell5": (30, 30),
    "actor-film": (8, 5),
    "fe_rotor": (5, 5),
    "fe_ocean": (3, 3),
    "ship_001": (30, 21),
}
# For a graph and a k, the summed sizes of the components and the seconds that the one public code
# for them took, on a machine like that of docs/speed.md. It did not finish the others in 30 s.
# Its own sum for dblp-2010 is 3,492; splitting with igraph's flows confirms the one here.
COMPONENTS: dict[tuple[str, int], tuple[int, float] | None] = {
    ("facebook_combined", 20): (1856, 1.2),
    ("dblp-2010", 20): (3501, 2.7),
    ("email-Enron", 10): (4506, 5.7),
    ("dblp-2010", 10): None,
    ("cnr-2000", 10): None,
    ("ego-twitter-full", 10): None,
}
COMPONENTS_OF = "{}, k = {}"


def _derived(graph: str, name: str, make: Callable[[Any], Any], cut: int | None) -> list[Instance]:
    """What `make` builds from a public graph's matrix, if that is at hand."""
    return [
        Instance(
            name, partial(_made, make, whole.sources[0]), (*whole.sources, Path(__file__)), cut
        )
        for whole in largest_component(graph, None)
    ]


def _made(make: Callable[[Any], Any], path: Path) -> Arrays:
    made = make(public_graph(path))
    return made if isinstance(made, Arrays) else Arrays.of(made)


def cores() -> list[Instance]:
    return [
        core
        for graph, (k, cut) in _CORES.items()
        for core in _derived(graph, f"{graph} {k}-core", partial(mincut.k_core, k=k), cut)
    ]


def scaling() -> list[Instance]:
    """Each shape at two sizes, the second ten times the first."""
    makers: dict[str, Callable[[int], Any]] = {
        "expander": _regular_expander,
        "torus": lambda n: shapes.torus(round(n**0.5), round(n**0.5)),
        "ring of cliques": lambda n: shapes.cycle_of_cliques(n // 10, 10, 2),
    }
    code = (*OWN_CODE, Path(__file__))
    return [
        replace(own(f"{name} of {n}", partial(make, n)), sources=code, known_cut=4)
        for name, make in makers.items()
        for n in (10_000, 100_000)
    ]


def _regular_expander(count: int) -> Any:
    """Two random cycles, drawn until they share no edge. A shared one would make the cut 3."""
    random = np.random.default_rng(1)
    while True:
        orders = [random.permutation(count) for _ in range(2)]
        matrix = shapes.from_edges(*((order, np.roll(order, 1), 1) for order in orders))
        if matrix.nnz == 4 * count:
            return matrix


def hubs() -> list[Instance]:
    return [
        instance
        for graph in ("email-Enron", "soc-Epinions1", "ego-twitter-full", "dblp-2010", "cnr-2000")
        for instance in _derived(graph, f"{graph}, two hubs apart", _hubs_apart, None)
    ]


def _hubs_apart(matrix: Any) -> Any:
    """No vertices would separate the two largest hubs while an edge joins them."""
    entries = terminals.two_hubs(matrix).matrix().tocoo()
    kept = np.minimum(entries.row, entries.col) < matrix.shape[0] - 2
    ends = entries.row[kept], entries.col[kept]
    return scipy.sparse.csr_matrix((entries.data[kept], ends), matrix.shape)


def components() -> list[Instance]:
    return [
        instance
        for (graph, k), known in COMPONENTS.items()
        for instance in _derived(
            graph, COMPONENTS_OF.format(graph, k), lambda whole: whole, known[0] if known else None
        )
    ]


def directed() -> list[Instance]:
    instances = [
        Instance(f"{path.stem} (5, 5)-core", partial(_arc_core, path, 5), (path, Path(__file__)), 5)
        for path in map(public_data, ("large/wiki-Vote-arcs.npz", "large/soc-Epinions1-arcs.npz"))
    ]
    for graph, k in (("ego-twitter-full", 25), ("USA-road-NY", 2)):
        name = f"{graph} {k}-core, weighted arcs"
        instances += _derived(graph, name, partial(_weighted_arcs, k=k), None)
    return instances


def _arc_core(path: Path, k: int) -> Arrays:
    """The largest strong component that is left when every vertex has k arcs in and k out."""
    arcs = scipy.sparse.csr_matrix(scipy.sparse.load_npz(path), dtype=np.int32)
    while True:
        parts = csgraph.connected_components(arcs, connection="strong")[1]
        degrees = np.minimum(arcs.getnnz(axis=0), arcs.getnnz(axis=1))
        kept = (degrees >= k) & (parts == np.bincount(parts).argmax())
        if kept.all():
            return Arrays.of(arcs.sorted_indices())
        arcs = arcs[kept][:, kept]


def _weighted_arcs(matrix: Any, k: int) -> Arrays:
    core = mincut.k_core(matrix, k)
    weights = np.random.default_rng(1).integers(1, 101, len(core.adjncy))
    return Arrays(core.xadj, core.adjncy, weights)
