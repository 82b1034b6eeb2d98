"""Lattices, rings, wheels and other constructions, as symmetric scipy CSR matrices."""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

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


def torus(*sides: int) -> Any:
    return lattice(*sides)


def grid(side: int) -> Any:
    ids = np.arange(side * side).reshape(side, side)
    return from_edges((ids[1:], ids[:-1], 1), (ids[:, 1:], ids[:, :-1], 1))


def blended_tours(count: int) -> Any:
    """A mean of three tours that differ in a few places, as a branch-and-cut loop meets them."""
    random, groups = np.random.default_rng(1), []
    for weight in (0.5, 0.3, 0.2):
        tour = np.arange(count)
        for start, end in np.sort(random.integers(0, count, (count // 20, 2))):
            tour[start:end] = tour[start:end][::-1]
        groups.append((tour, np.roll(tour, 1), weight))
    return from_edges(*groups)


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


def weighted_cycles(count: int) -> Any:
    """Three random Hamiltonian cycles, of weights 2, 3 and 5."""
    cycles = zip(random_cycles(1, count, 3), (2, 3, 5), strict=True)
    return from_edges(*((us, vs, weight) for (us, vs, _), weight in cycles))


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


def nested_cliques(blocks: int, size: int) -> Any:
    """A chain of ever heavier cliques and joints, so that each cut lies inside the one before."""
    ids, weights = np.arange(blocks * size).reshape(blocks, size), np.arange(1, blocks + 1)[:, None]
    us, vs = np.triu_indices(size, 1)
    return from_edges((ids[:, us], ids[:, vs], weights), (ids[:-1, :2], ids[1:, -2:], weights[:-1]))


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


def rising_ladder(length: int) -> Any:
    """A closed ladder whose weights grow geometrically along it, from 1e3 to 1e12."""
    ids = np.arange(2 * length).reshape(length, 2)
    weights = np.geomspace(1e3, 1e12, length).astype(np.int64)
    rails = (ids, np.roll(ids, 1, axis=0), weights[:, None])
    return from_edges(rails, (ids[:, 0], ids[:, 1], 2 * weights))


def reweighted(
    matrix: Any, draw: Callable[[np.random.Generator, int], Array], seed: int = 2
) -> Any:
    """The same edges, with the weights that `draw` makes for their number."""
    upper = scipy.sparse.triu(matrix, format="coo")
    return from_edges((upper.row, upper.col, draw(np.random.default_rng(seed), upper.nnz)))
