"""Directed networks that are built to be slow. The source and the sink are the last two vertices.

Most are long and thin, so that search trees grow deep and each augmenting path is long.
"""

from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse

from .arrays import Array, Arrays


def strip(n: int) -> Arrays:
    return _end_to_end((n // 16, 16), 999)


def tube(n: int) -> Arrays:
    return _end_to_end((n // 64, 8, 8), 100)


def noisy_step(n: int) -> Arrays:
    """A signal with one step, under strong smoothing."""
    step = np.where(np.arange(n) < n // 2, 10, -10)
    supply = np.random.default_rng(1).integers(-100, 101, n) + step
    return _network(supply, *_both_ways(*lattice(n), 10 * n))


def frames(n: int) -> Arrays:
    """Goldfarb and Grigoriadis' long RMF family: a row of wide grids, with random matchings."""
    random, side = np.random.default_rng(1), round(n**0.25)
    size, count = side**2, n // side**2
    ids, wide = np.arange(count * size).reshape(count, size), 10**4 * size
    us, vs = (ids[:, ends] for ends in lattice(side, side))
    matched = ids[1:, :1] + random.permuted(np.tile(ids[0], (count - 1, 1)), axis=1)
    narrow = random.integers(1, 10**4 + 1, matched.shape)
    supply = np.zeros(ids.size, np.int64)
    supply[[0, -1]] = wide, -wide
    return _network(supply, *_both_ways(us, vs, wide), (ids[:-1], matched, narrow))


def ak(n: int) -> Arrays:
    """Cherkassky and Goldberg's AK family: one half is hard for push-relabel, one for Dinic."""
    k = (n - 6) // 4
    upper, lower, path = np.split(np.arange(4 * k + 4), [k + 1, 2 * k + 2])
    supply = np.zeros(4 * k + 4, np.int64)
    supply[[upper[0], path[0]]], supply[[lower[-1], path[-1]]] = 10**6, -(10**6)
    return _network(
        supply,
        (upper[:-1], upper[1:], k + 1 - np.arange(k)),
        (upper, lower[0], 1),
        (upper[-1], lower[-1], 1),
        (lower[:-1], lower[1:], k + 1),
        (path[:-1], path[1:], k),
        (path[:k], path[::-1][:k], 1),
    )


def washington_line(n: int) -> Arrays:
    """The first DIMACS challenge's moderate line: each vertex has arcs to some of the next few."""
    random, width, degree = np.random.default_rng(1), 4, round(n**0.5 / 4)
    steps = 1 + random.random((n, width * degree), np.float32).argsort()[:, :degree]
    tails, capacities = np.arange(n)[:, None], random.integers(1, 10**4 + 1, steps.shape)
    supply = np.zeros(n, np.int64)
    supply[:width], supply[-width:] = 10**4 * degree, -(10**4) * degree
    heads = np.where(tails + steps < n, tails + steps, n + 1)  # beyond the end lies the sink
    return _network(supply, (tails, heads, capacities))


def noisy_strip(n: int) -> Arrays:
    """`noisy_step` four wide, with links that the gathered noise can fill."""
    random, (us, vs) = np.random.default_rng(1), lattice(n // 4, 4)
    supply = random.integers(-100, 101, n) + np.where(np.arange(n) < n // 2, 10, -10)
    return _network(supply, *_both_ways(us, vs, random.integers(1, 5 * n, len(us))))


def reversed_ak(n: int) -> Arrays:
    """Here one vertex feeds another on every level, and push-relabel lifts it past each in turn."""
    matrix = ak(n).matrix()
    inner = matrix.shape[0] - 2
    order = np.r_[np.random.default_rng(1).permutation(inner), inner + 1, inner]
    return Arrays.of(matrix[order][:, order].T.tocsr().sorted_indices())


def wide_layers(n: int) -> Arrays:
    """Each vertex of 64 layers has three random arcs to the next. Every layer is nearly a cut."""
    random, width = np.random.default_rng(1), n // 64
    tails, supply = np.repeat(np.arange(63 * width), 3), np.zeros(64 * width, np.int64)
    heads = (tails // width + 1) * width + random.integers(width, size=len(tails))
    supply[:width], supply[-width:] = 30_000, -30_000
    return _network(supply, (tails, heads, random.integers(1, 10**4, len(tails))))


def open_pit(path: Path) -> Arrays:
    """A mine's block can be dug once the nine above it are. The lowest layer comes first."""
    profit = np.load(path)["value"].astype(np.int64)
    ids = np.arange(profit.size).reshape(profit.shape)
    shifts = [(slice(1, None), slice(-1)), (slice(None), slice(None)), (slice(-1), slice(1, None))]
    arcs = [(ids[:-1, y, x], ids[1:, y2, x2], 10**9) for y, y2 in shifts for x, x2 in shifts]
    return _network(profit.ravel(), *arcs)


Arcs = tuple[Any, Any, Any]  # tails, heads and capacities, which broadcast to one shape


def lattice(*shape: int) -> tuple[Array, Array]:
    """Return the two ends of each edge of a grid, one axis after another."""
    ids = np.arange(np.prod(shape)).reshape(shape)
    us, vs = (
        np.concatenate([np.delete(ids, end, axis).ravel() for axis in range(ids.ndim)])
        for end in (-1, 0)
    )
    return us, vs


def _both_ways(us: Array, vs: Array, capacities: Any) -> tuple[Arcs, Arcs]:
    return (us, vs, capacities), (vs, us, capacities)


def _end_to_end(shape: tuple[int, ...], most: int) -> Arrays:
    (us, vs), supply = lattice(*shape), np.zeros(shape, np.int64)
    supply[0], supply[-1] = 10**6, -(10**6)
    capacities = np.random.default_rng(1).integers(1, most + 1, len(us))
    return _network(supply.ravel(), *_both_ways(us, vs, capacities))


def _network(supply: Array, *arcs: Arcs) -> Arrays:
    """A vertex's supply is its capacity from the source or, if negative, to the sink."""
    n = len(supply)
    vertices = np.arange(n)
    parts = [*arcs, (n, vertices, supply.clip(0)), (vertices, n + 1, (-supply).clip(0))]
    tails, heads, capacities = (
        np.concatenate([array.ravel() for array in column])
        for column in zip(*(np.broadcast_arrays(*part) for part in parts), strict=True)
    )
    matrix = scipy.sparse.csr_matrix((capacities, (tails, heads)), (n + 2, n + 2))
    matrix.eliminate_zeros()
    return Arrays.of(matrix)
