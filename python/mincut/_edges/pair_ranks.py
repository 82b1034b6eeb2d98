"""Sets of vertex pairs as sorted arrays, and the graphs that they make, for the generators.

A pair (u, v) with u < v is held as its rank among all pairs in lexicographic order: one int64, so
that drawing, sorting and merging tens of millions of edges are each one numpy call.
"""

import math

import numpy as np

from .._csr import MAX_INT32, Array, Csr
from . import assembly


def total(n: int) -> int:
    return n * (n - 1) // 2


def rank(n: int, us: Array, vs: Array) -> Array:
    """Return the rank of each pair. Its ends may come in either order, but must differ."""
    low = np.minimum(us, vs).astype(np.int64, copy=False)
    return np.asarray(low * (2 * n - 3 - low) // 2 + np.maximum(us, vs) - 1)


def ends(n: int, ranks: Array) -> tuple[Array, Array]:
    """Return the lower and the higher ends, as int32, of sorted ranks."""
    vertices = np.arange(n, dtype=np.int64)
    first_ranks = rank(n, vertices, vertices + 1)
    counts = np.diff(np.searchsorted(ranks, first_ranks), append=len(ranks))
    highs = np.repeat(vertices + 1 - first_ranks, counts)
    highs += ranks
    return np.repeat(vertices.astype(np.int32), counts), highs.astype(np.int32)


def sample(rng: np.random.Generator, population: int, count: int) -> Array:
    """Return `count` distinct integers below `population`, sorted, each such set equally likely.

    Geometric gaps take every integer with the same chance, in time and memory that follow the
    sample and not the population. The chance is a little too high, and the surplus is dropped.
    """
    if count == 0:
        return np.empty(0, np.int64)
    margin = 4 * math.isqrt(count) + 16
    chance = min(1.0, (count + margin) / population)
    while True:
        taken = rng.geometric(chance, count + 3 * margin).astype(np.int64, copy=False)
        np.cumsum(taken, out=taken)
        taken -= 1
        size = int(np.searchsorted(taken, population))
        if count <= size < len(taken):
            return np.delete(taken[:size], rng.choice(size, size - count, replace=False))


def sample_beside(rng: np.random.Generator, population: int, given: Array, count: int) -> Array:
    """Return the sorted integers `given` and `count` others below `population`, sorted."""
    others = sample(rng, population - len(given), count)
    # The i-th given integer has given[i] - i integers below it that are not given.
    places = np.searchsorted(others, given - np.arange(len(given)))
    others += np.repeat(np.arange(len(given) + 1), np.diff(places, prepend=0, append=count))
    return np.insert(others, places, given)


def multigraph(n: int, us: Array, vs: Array) -> Csr:
    """Return the graph of unit edges, with repeats added up and loops dropped."""
    csr = assembly.build(assembly.Ends(us, vs, range(n)), None, "sum")[0]
    return Csr(csr.offsets, csr.neighbors, _narrow(csr.weights))


def graph(n: int, us: Array, vs: Array, weights: Array) -> Csr:
    return assembly.multigraph(range(n), us, vs, _narrow(weights))


def _narrow(weights: Array | None) -> Array | None:
    """Weights of at least 1, in the least memory."""
    if weights is None or (heaviest := weights.max(initial=1)) == 1:
        return None
    return weights.astype(np.int32) if heaviest <= MAX_INT32 else weights
