"""Shrinks a distributed graph to one that fits a machine and has the same minimum cuts.

A certificate for a bound (Nagamochi and Ibaraki) is a subgraph in which each cut weighs at least
the bound or all that it weighed before. The union of certificates of disjoint sets of edges is one
of their union, and so is a certificate of that. No minimum cut exceeds the least weighted degree,
so with a bound just above it the minimum cuts keep all their weight and no other cut ties them.
"""

import math
from typing import Any

import numpy as np

from .. import _native
from .._csr import Array, Csr
from .._native import abi
from . import shuffle, survey, tasks
from .shuffle import Edges

# Far more than the relative 1e-9 within which the solver may take one float cut for another.
_FLOAT_MARGIN = 1 + 1e-6


class Network:
    """The distinct edges of a Dask DataFrame, held by the workers for as long as this lives."""

    def __init__(self, frame: Any, weight: Any, duplicates: str | None) -> None:
        table = survey.read(frame, weight)
        self._labels = table.labels
        self._pieces = shuffle.distinct_edges(table, duplicates)

    def certificate(self, options: abi.Options) -> Csr:
        """Return a subgraph with the same minimum cuts, unless they exceed the options' cutoff."""
        count = len(self._labels)
        degrees = tasks.compute(tasks.tree(_add, tasks.each(_degrees, self._pieces, count)))
        bound = _bound_above(degrees, options)
        shrunk = tasks.each(_shrink, ([piece] for piece in self._pieces), count, bound)
        csr = tasks.compute(tasks.tree(_shrink, shrunk, count, bound)).to_csr(count)
        return Csr(csr.offsets, csr.neighbors, csr.weights, self._labels)

    def cut_edges(self, partition: Array) -> Array:
        """Like `_native.cut_edges`. These come from the table: a certificate drops zero weights."""
        sides = tasks.shared(partition.astype(bool))
        edges = shuffle.join(tasks.compute(tasks.each(_crossing, self._pieces, sides)))
        return _native.cut_edges(edges.to_csr(len(partition)), partition)


def _degrees(edges: Edges, count: int) -> Array:
    degrees = np.zeros(count, edges.weights.dtype)
    with np.errstate(over="ignore"):  # an infinite bound is still a bound
        for ends in (edges.us, edges.vs):
            np.add.at(degrees, ends, edges.weights)
    return degrees


def _add(degrees: list[Array]) -> Array:
    with np.errstate(over="ignore"):
        return sum(degrees[1:], degrees[0])


def _bound_above(degrees: Array, options: abi.Options) -> int | float:
    is_float = degrees.dtype.kind == "f"
    least: int | float = degrees.min().item() if len(degrees) else 0
    if options.has_cutoff:
        least = min(least, options.cutoff_real if is_float else options.cutoff_integer)
    return math.nextafter(least * _FLOAT_MARGIN, math.inf) if is_float else least + 1


def _shrink(pieces: list[Edges], count: int, bound: int | float) -> Edges:
    edges = shuffle.join(pieces)
    if not len(edges.us):
        return edges
    return Edges(*_native.certificate(edges.to_csr(count), bound))


def _crossing(edges: Edges, sides: Array) -> Edges:
    return edges.where(sides[edges.us] != sides[edges.vs])
