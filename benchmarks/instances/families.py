"""Random graphs that imitate users' data, as symmetric scipy CSR matrices."""

from typing import Any

import numpy as np
import scipy.ndimage
import scipy.sparse
from scipy.spatial import KDTree

from .shapes import Array, from_edges, lattice, random_cycles


def _unweighted(matrix: Any) -> Any:
    matrix.data[:] = 1
    return matrix


def communities(count: int, k: int) -> Any:
    """Like the k-core of a social graph: sizes of groups and degrees have heavy tails.

    One group in fifty has no link to another but a few, which make the minimum cut.
    """
    random = np.random.default_rng(1)
    sizes = np.minimum(4 * k * (1 + random.pareto(1.2, count // (4 * k) + 1)), count // 10)
    sizes = sizes.astype(np.int64)
    sizes = sizes[: np.searchsorted(np.cumsum(sizes), count) + 1]
    firsts, groups = np.cumsum(sizes) - sizes, np.repeat(np.arange(len(sizes)), sizes)
    remote = random.random(len(sizes)) < 0.02

    activity = np.minimum(1 + random.pareto(2.5, len(groups)), 20)
    us = np.repeat(np.arange(len(groups)), (k * activity).astype(np.int64))
    own = groups[us]
    popular = firsts[own] + (sizes[own] * np.square(random.random(len(us)))).astype(np.int64)
    anyone = random.integers(len(groups), size=len(us))
    leaves = (random.random(len(us)) < 0.15) & ~(remote[own] | remote[groups[anyone]])

    doors = np.repeat(firsts[remote], random.integers(k // 4, k // 2, remote.sum()))
    contacts = random.choice(np.flatnonzero(~remote[groups]), len(doors))
    return _unweighted(from_edges((us, np.where(leaves, anyone, popular), 1), (doors, contacts, 1)))


def _nearest(points: Array, neighbours: int) -> tuple[Array, Array, Array]:
    """Return a column of the points' numbers, and their neighbours with the distances."""
    distances, nearest = KDTree(points).query(points, neighbours + 1)
    return np.arange(len(points))[:, None], nearest[:, 1:], distances[:, 1:]


def geometric(count: int, neighbours: int) -> Any:
    """Points in the plane, with integer weights from a Gaussian kernel."""
    us, vs, distances = _nearest(np.random.default_rng(1).random((count, 2)), neighbours)
    kernel = np.exp(-np.square(distances / distances[:, -1].mean()))
    return from_edges((us, vs, 1 + (1e6 * kernel).astype(np.int64)))


def gaussian_neighbours(count: int) -> Any:
    """Normally distributed points, whose outliers have weights many orders of magnitude lower."""
    us, vs, distances = _nearest(np.random.default_rng(0).normal(size=(count, 2)), 10)
    return from_edges((us, vs, np.exp(-np.square(distances / distances[:, -1].mean()))))


def nearest_neighbours(count: int, neighbours: int, dimensions: int) -> Any:
    """Points in a cube, with float weights that fall with the distance."""
    us, vs, distances = _nearest(np.random.default_rng(1).random((count, dimensions)), neighbours)
    return from_edges((us, vs, np.exp(-distances / distances.mean())))


def blobs(count: int, neighbours: int, dimensions: int) -> Any:
    """Points from five Gaussians that overlap, with unit weights."""
    random = np.random.default_rng(1)
    scatter = random.normal(size=(count, dimensions))
    centres = random.normal(scale=3 / dimensions**0.5, size=(5, dimensions))
    us, vs, _ = _nearest(scatter + centres[random.integers(5, size=count)], neighbours)
    return _unweighted(from_edges((us, vs, 1)))


def expander_ring(blocks: int, size: int, cycles: int, links: int) -> Any:
    """Blocks of degree 2 * `cycles`, with `links` random edges from each to the next."""
    firsts = size * np.arange(blocks)[:, None]
    here, there = np.random.default_rng(1).integers(size, size=(2, blocks, links))
    joints = (firsts + here, np.roll(firsts, -1) + there, 1)
    return from_edges(*random_cycles(blocks, size, cycles), joints)


def clique_rings(count: int, size: int, links: int, rounds: int) -> Any:
    """Two equal rings of cliques with 18 edges between them, and random weights and ids.

    `links` edges lead from each clique to the next. Each of the rounds evens out the degrees.
    """
    random, cliques = np.random.default_rng(1), count // (2 * size)
    ring = np.arange(cliques * size).reshape(cliques, size)
    targets = random.integers(size, size=(cliques, links))
    joints = ring[:, :links], np.take_along_axis(np.roll(ring, -1, axis=0), targets, axis=1)
    ends = []
    for side, (inner, joint) in enumerate(zip(np.triu_indices(size, 1), joints, strict=True)):
        own = np.append(ring[:, inner], joint)
        between = side * ring.size + random.integers(ring.size, size=18)
        ends.append(np.concatenate([own, own + ring.size, between]))
    us, vs = ends
    weights = 0.5 + random.random(len(us))
    for _ in range(rounds):
        degrees = np.bincount(np.append(us, vs), np.tile(weights, 2))
        weights /= np.sqrt(degrees[us] * degrees[vs])
    ids = random.permutation(2 * ring.size)
    return from_edges((ids[us], ids[vs], np.rint(1e4 * weights).astype(np.int64)))


def picture(side: int) -> Any:
    """The pixels of blurred noise on a torus, joined the more strongly the more alike they are."""
    noise = np.random.default_rng(1).normal(size=(side, side))
    shades = scipy.ndimage.gaussian_filter(noise, 4, mode="wrap").ravel()
    pairs = scipy.sparse.triu(lattice(side, side), format="coo")
    steps = shades[pairs.row] - shades[pairs.col]
    return from_edges((pairs.row, pairs.col, np.exp(-np.square(steps) / (2 * steps.var()))))


def tours(cities: int, count: int, reversals: int) -> Any:
    """A weighted sum of round trips that differ by short reversals, like a subtour relaxation.

    Every degree is a minimum cut, and so is every stretch that all the trips pass in one go.
    """
    random, trips = np.random.default_rng(1), []
    for weight in random.integers(1, 1000, count):
        trip = np.arange(cities)
        starts = random.integers(cities - 60, size=reversals)
        for start, stop in zip(starts, starts + random.integers(2, 60, reversals), strict=True):
            trip[start:stop] = np.flip(trip[start:stop])
        trips.append((trip, np.roll(trip, 1), weight))
    return from_edges(*trips)


def balanced(matrix: Any) -> Any:
    """Sinkhorn's scaling, stopped when the degrees nearly tie."""
    factors = np.ones(matrix.shape[0])
    for _ in range(60):
        factors = np.sqrt(factors / (matrix @ factors))
    half = scipy.sparse.triu(matrix, format="coo")
    return from_edges((half.row, half.col, half.data * factors[half.row] * factors[half.col]))
