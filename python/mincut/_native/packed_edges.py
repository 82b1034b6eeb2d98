"""Reads cut edges as the solver packs them: two int32 ends, then a weight of eight bytes."""

import numpy as np

from .._csr import Array, Csr

Edge = tuple[int, int, int | float]


def between_sides(csr: Csr, sides: Array) -> Array:
    """Pack the entries that lead to a lower side."""
    entries = np.flatnonzero(np.repeat(sides, np.diff(csr.offsets)) > sides[csr.neighbors])
    packed = np.ones(2 * len(entries), np.float64 if csr.has_float_weights else np.int64)
    tails = csr.offsets.searchsorted(entries, "right") - 1
    ends(packed)[:] = np.column_stack([tails, csr.neighbors[entries]])
    if csr.weights is not None:
        packed[1::2] = csr.weights[entries]
    return packed


def merged(packed: Array, oriented: bool = False) -> list[Edge]:
    """Return (u, v, weight) in order, parallel edges added up. Unless `oriented`, u < v."""
    totals: dict[tuple[int, int], int | float] = {}
    for (u, v), weight in zip(ends(packed).tolist(), packed[1::2].tolist(), strict=True):
        pair = (u, v) if oriented or u < v else (v, u)
        totals[pair] = totals.get(pair, 0) + weight
    return [(u, v, weight) for (u, v), weight in sorted(totals.items())]


def first(packed: Array, limit: int, oriented: bool = False) -> tuple[list[Edge], int]:
    """Return the start of `merged` and its length, without a Python object for each edge."""
    distinct = pairs(packed)
    kept = np.isin(_keys(packed), distinct[:limit])
    return merged(packed[np.repeat(kept, 2)], oriented), len(distinct)


def pairs(packed: Array) -> Array:
    """Return one number for each pair of ends, in order."""
    return np.unique(_keys(packed))


def pairs_of_ends(packed: Array) -> Array:
    """Return a row for each of `pairs`, with the lower end first."""
    return np.column_stack(np.divmod(pairs(packed), 1 << 32))


def _keys(packed: Array) -> Array:
    both = ends(packed).astype(np.int64)
    return np.asarray(both.min(axis=1) << 32 | both.max(axis=1))


def ends(packed: Array) -> Array:
    """Return a row for each edge, as it was packed."""
    return packed.view(np.int32).reshape(-1, 4)[:, :2]
