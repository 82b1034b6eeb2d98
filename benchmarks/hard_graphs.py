"""Graphs built to slow a minimum cut solver down, as symmetric scipy CSR matrices."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray
from scipy.spatial import KDTree

Array = NDArray[Any]
Edges = tuple[Array, Array, Any]  # both ends, and one weight or an array of them


def from_edges(*groups: Edges) -> Any:
    """Parallel edges add up and loops are dropped."""
    columns = zip(*(np.broadcast_arrays(*group) for group in groups), strict=True)
    us, vs, weights = (np.concatenate([part.ravel() for part in column]) for column in columns)
    count, proper = int(max(us.max(), vs.max())) + 1, us != vs
    ends = (us[proper].astype(np.int32), vs[proper].astype(np.int32))
    half = scipy.sparse.csr_matrix((weights[proper], ends), shape=(count, count))
    return (half + half.T).tocsr()


def lattice(*sides: int, weights: tuple[int, ...] | None = None, open_ended: bool = False) -> Any:
    """A torus with one weight for each axis. An open first axis makes it a tube or a ladder."""
    ids = np.arange(np.prod(sides)).reshape(sides)
    groups = [
        (ids, np.roll(ids, 1, axis), weight)
        for axis, weight in enumerate(weights or (1,) * len(sides))
    ]
    if open_ended:
        groups[0] = (ids[1:], ids[:-1], groups[0][2])
    return from_edges(*groups)


def grid(side: int) -> Any:
    ids = np.arange(side * side).reshape(side, side)
    return from_edges((ids[1:], ids[:-1], 1), (ids[:, 1:], ids[:, :-1], 1))


def band(count: int, width: int) -> Any:
    """A ring in which each vertex is joined to the next `width`."""
    ids = np.arange(count)
    return from_edges(*((ids, np.roll(ids, step), 1) for step in range(1, width + 1)))


def random_cycles(blocks: int, size: int, cycles: int, weight: int = 1) -> list[Edges]:
    """Random Hamiltonian cycles within each run of `size` vertices."""
    random, ids = np.random.default_rng(size), np.arange(blocks * size).reshape(blocks, size)
    orders = [random.permuted(ids, axis=1) for _ in range(cycles)]
    return [(order, np.roll(order, 1, axis=1), weight) for order in orders]


def expander(count: int, cycles: int) -> Any:
    return from_edges(*random_cycles(1, count, cycles))


def ring_links(blocks: int, size: int, links: int) -> Edges:
    ids = np.arange(blocks * size).reshape(blocks, size)
    return ids[:, :links], np.roll(ids, 1, axis=0)[:, -links:], 1


def cycle_of_cliques(blocks: int, size: int, links: int) -> Any:
    """Any two of the joints make a cut of 2 * `links`."""
    us, vs = np.triu_indices(size, 1)
    first = size * np.arange(blocks)[:, None]
    return from_edges((first + us, first + vs, 1), ring_links(blocks, size, links))


def cycle_of_expanders(blocks: int, size: int, cycles: int, links: int) -> Any:
    return from_edges(*random_cycles(blocks, size, cycles), ring_links(blocks, size, links))


def nested_communities(depth: int, size: int, cycles: int) -> Any:
    """Expanders joined in pairs, and those again, by links that thin out towards the top."""
    random, count = np.random.default_rng(1), size << depth
    groups = random_cycles(1 << depth, size, cycles)
    for level in range(depth):
        half = size << level
        first = np.arange(0, count, 2 * half)[:, None]
        shape = (2, len(first), 2 * cycles + depth - 2 - level)
        left, right = first + random.integers(half, size=shape)
        groups.append((left, right + half, 1))
    return from_edges(*groups)


def nested_weights(levels: int, branching: int) -> Any:
    """Cycles within ever larger groups, at a weight that halves with each level."""
    count = branching**levels
    sizes = [branching**level for level in range(1, levels + 1)]
    cycles = (random_cycles(count // s, s, 1, 2 ** (levels - i)) for i, s in enumerate(sizes))
    return from_edges(*(group for (group,) in cycles))


def wheel(count: int, hubs: int, rim: int, spokes: int) -> Any:
    """A rim whose vertices each have `spokes` unit edges, to hubs taken in turn."""
    ids = np.arange(count)
    to_hubs = ((ids, count + (ids + spoke) % hubs, 1) for spoke in range(spokes))
    return from_edges((ids, np.roll(ids, 1), rim), *to_hubs)


def bipartite(hubs: int, count: int) -> Any:
    return from_edges((np.arange(hubs)[:, None], hubs + np.arange(count), 1))


def hypercube(dimensions: int) -> Any:
    return lattice(*(2,) * dimensions)


def nearest_neighbours(count: int, neighbours: int, dimensions: int) -> Any:
    """Random points with float weights that fall with the distance."""
    points = np.random.default_rng(1).random((count, dimensions))
    distances, nearest = KDTree(points).query(points, neighbours + 1)
    weights = np.exp(-distances / distances.mean())
    return from_edges((np.arange(count)[:, None], nearest, weights))


def rising_ladder(length: int) -> Any:
    """A closed ladder whose weights grow geometrically along it, from 1e3 to 1e12."""
    ids = np.arange(2 * length).reshape(length, 2)
    weights = np.geomspace(1e3, 1e12, length).astype(np.int64)
    rails = (ids, np.roll(ids, 1, axis=0), weights[:, None])
    return from_edges(rails, (ids[:, 0], ids[:, 1], 2 * weights))


def reweighted(make: Callable[[], Any], low: float, high: float, dtype: type) -> Any:
    """The same edges, with weights whose logarithms are uniform."""
    upper = scipy.sparse.triu(make(), format="coo")
    exponents = np.random.default_rng(2).uniform(np.log(low), np.log(high), upper.nnz)
    return from_edges((upper.row, upper.col, np.exp(exponents).astype(dtype)))


_TORUS, _EXPANDER = partial(lattice, 400, 400), partial(expander, 60_000, 8)

HARD_GRAPHS: dict[str, Callable[[], Any]] = {
    "cycle": partial(band, 300_000, 1),
    "band": partial(band, 60_000, 8),
    "thin-torus": partial(lattice, 20_000, 8),
    "thin-torus-3d": partial(lattice, 5000, 5, 5),
    "open-tube": partial(lattice, 20_000, 8, open_ended=True),
    "tube-heavy-rails": partial(lattice, 20_000, 8, weights=(1000, 1)),
    "tube-heavy-rings": partial(lattice, 20_000, 8, weights=(1, 7)),
    "prism-heavy-rails": partial(lattice, 60_000, 3, weights=(1000, 1)),
    "prism-tied-rails": partial(lattice, 60_000, 3, weights=(60_000, 1)),
    "ladder-heavy-rails": partial(lattice, 100_000, 2, weights=(1000, 1)),
    "open-ladder": partial(lattice, 100_000, 2, weights=(1000, 1), open_ended=True),
    "rising-ladder": partial(rising_ladder, 100_000),
    "torus-3d": partial(lattice, 50, 50, 50),
    "torus-heavy-rows": partial(lattice, 400, 400, weights=(100, 1)),
    "hypercube": partial(hypercube, 16),
    "weighted-grid": partial(reweighted, partial(grid, 450), 50, 100, np.int64),
    "nested-communities": partial(nested_communities, 10, 64, 8),
    "nested-weights": partial(nested_weights, 8, 4),
    "cycle-of-cliques": partial(cycle_of_cliques, 8000, 12, 4),
    "cycle-of-tied-cliques": partial(cycle_of_cliques, 12_000, 9, 4),
    "cycle-of-expanders": partial(cycle_of_expanders, 1000, 100, 5, 5),
    "wheel": partial(wheel, 150_000, 1, 1, 1),
    "wheel-heavy-rim": partial(wheel, 150_000, 1, 10_000, 1),
    "wheel-16-hubs": partial(wheel, 100_000, 16, 1000, 3),
    "wheel-1000-hubs": partial(wheel, 100_000, 1000, 100, 3),
    "bipartite-hubs": partial(bipartite, 10, 50_000),
    "torus-12-orders": partial(reweighted, _TORUS, 1, 1e12, np.int64),
    "expander-12-orders": partial(reweighted, _EXPANDER, 1, 1e12, np.int64),
    "torus-floats": partial(reweighted, _TORUS, 1, 1.1, np.float64),
    "expander-floats-12-orders": partial(reweighted, _EXPANDER, 1e-6, 1e6, np.float64),
    "geometric-floats-2d": partial(nearest_neighbours, 80_000, 12, 2),
    "geometric-floats-3d": partial(nearest_neighbours, 80_000, 12, 3),
}
