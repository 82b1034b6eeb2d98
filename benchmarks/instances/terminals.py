"""Graphs with a source and a sink, which are their last two vertices."""

from typing import Any

import numpy as np
import scipy.ndimage
import scipy.sparse
from scipy.sparse import csgraph

from .arrays import Array, Arrays


def picture(*shape: int) -> Arrays:
    """Noisy blobs. Each pixel is tied to its neighbours, and to the likelier terminal."""
    random = np.random.default_rng(1)
    blobs = scipy.ndimage.gaussian_filter(random.normal(size=shape), shape[0] / 25) > 0
    values = (blobs + random.normal(0, 1, shape)).ravel()
    pixels = np.arange(values.size).reshape(shape)
    us = np.concatenate([np.delete(pixels, -1, axis).ravel() for axis in range(len(shape))])
    vs = np.concatenate([np.delete(pixels, 0, axis).ravel() for axis in range(len(shape))])
    likeness = 10 + 50 * np.exp(-np.square(values[us] - values[vs]) / 4)
    ties = 1 + 30 * abs(values - 0.5)
    return _symmetric(
        np.r_[us, pixels.ravel()], np.r_[vs, values.size + (values < 0.5)], np.r_[likeness, ties]
    )


def far_tenths(matrix: Any) -> Arrays:
    """Tie each terminal firmly to the tenth of the graph at one end of a long shortest path."""
    count, end = matrix.shape[0], 0
    for _ in range(3):
        order = csgraph.breadth_first_order(matrix, end, return_predecessors=False)
        end = order[-1]
    ends = np.r_[order[: count // 10], order[-(count // 10) :]]
    half, degrees = scipy.sparse.triu(matrix, format="coo"), np.diff(matrix.indptr)
    terminals = np.repeat([count, count + 1], count // 10)
    return _symmetric(
        np.r_[half.row, ends], np.r_[half.col, terminals], np.r_[half.data, degrees[ends]]
    )


def two_hubs(matrix: Any) -> Arrays:
    hubs = np.argsort(np.diff(matrix.indptr), kind="stable")[-2:]
    order = np.r_[np.delete(np.arange(matrix.shape[0]), hubs), hubs]
    return Arrays.of(matrix[order][:, order].sorted_indices())


def comb(n: int) -> Arrays:
    """Each unit of flow has a longer way to go than the last: quadratic for augmenting paths."""
    spine = np.arange(n)
    return _symmetric(
        np.r_[n, spine[:-1], spine],
        np.r_[0, spine[1:], np.full(n, n + 1)],
        np.r_[np.full(n, n), np.ones(n)],
    )


def _symmetric(us: Array, vs: Array, weights: Array) -> Arrays:
    count = max(us.max(), vs.max()) + 1
    half = scipy.sparse.csr_matrix((weights.astype(np.int32), (us, vs)), (count, count))
    return Arrays.of((half + half.T).sorted_indices())
