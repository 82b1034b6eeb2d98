"""Sets of vertex pairs as sorted arrays, and the graphs that they make, for the generators.

A pair (u, v) with u < v is held as its rank among all pairs in lexicographic order: one int64, so
that drawing, sorting and merging tens of millions of edges are each one numpy call. Sorted pairs
are nearly rows already, so a graph can be made, and a pool forked, before Go is loaded.
"""

import math

import numpy as np

from ._csr import MAX_INT32, Array, Csr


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
    """Return the graph of unit edges in any order, with repeats added up and loops dropped."""
    ranks = rank(n, us, vs)[us != vs]
    ranks.sort()
    is_first = np.ones(len(ranks), bool)
    is_first[1:] = ranks[1:] != ranks[:-1]
    counts = np.diff(np.flatnonzero(is_first), append=len(ranks))
    return graph(n, *ends(n, ranks[is_first]), counts)


def unsorted_graph(n: int, us: Array, vs: Array, weights: Array) -> Csr:
    """Return the graph of distinct edges in any order."""
    ranks = rank(n, us, vs)
    order = np.argsort(ranks)
    return graph(n, *ends(n, ranks[order]), weights[order])


def graph(n: int, lows: Array, highs: Array, weights: Array) -> Csr:
    """Return the graph of distinct pairs in lexicographic order, whose weights are at least 1."""
    # A row is its lower neighbours, then its higher ones. The latter are in order already.
    lengths = np.column_stack([np.bincount(highs, minlength=n), np.bincount(lows, minlength=n)])
    offsets = np.zeros(n + 1, np.int64)
    np.cumsum(lengths.sum(axis=1), out=offsets[1:])
    is_higher = np.repeat(np.tile([False, True], n), lengths.ravel())
    is_lower = ~is_higher
    by_high = _stable_order(highs)

    def entries(of_lower: Array, of_higher: Array, dtype: type[np.integer]) -> Array:
        merged: Array = np.empty(len(is_higher), dtype)
        merged[is_lower], merged[is_higher] = of_lower[by_high], of_higher
        return merged

    neighbors = entries(lows, highs, np.int32)
    if (heaviest := weights.max(initial=1)) == 1:
        return Csr(offsets, neighbors, None)
    weight_type = np.int32 if heaviest <= MAX_INT32 else np.int64
    return Csr(offsets, neighbors, entries(weights, weights, weight_type))


def _stable_order(vertices: Array) -> Array:
    """A stable argsort. Sorting keys that carry their position is several times quicker."""
    if len(vertices) > 2**32:
        return np.argsort(vertices, kind="stable")
    keys = vertices.astype(np.int64)
    keys <<= 32
    keys |= np.arange(len(keys), dtype=np.uint32)
    keys.sort()
    keys &= 2**32 - 1
    return keys
