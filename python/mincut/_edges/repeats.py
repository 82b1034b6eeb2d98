"""What it means when an edge list joins two vertices more than once."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from .. import _csr
from .._csr import MAX_INT64, Array
from .._errors import InvalidGraphError, InvalidModeError, WeightOverflowError, warn
from . import weight_arrays

_ADVICE = 'pass duplicates="sum", "max" or "first"'


class Edges(NamedTuple):
    labels: Sequence[Any]
    us: Array
    vs: Array
    weights: Array | None
    locate: Callable[[int], str] | None = None  # names a position's place in the input: "line 12"

    def name(self, position: int) -> str:
        edge = _csr.name_edge(self.labels, self.us[position], self.vs[position])
        return edge if self.locate is None else f"{edge} at {self.locate(int(position))}"

    def take(self, positions: Array) -> "Edges":
        weights = None if self.weights is None else self.weights[positions]
        taken = Edges(self.labels, self.us[positions], self.vs[positions], weights)
        if (locate := self.locate) is None:
            return taken
        return taken._replace(locate=lambda position: locate(int(positions[position])))


def merge(edges: Edges, duplicates: str | None, strict: bool, weighted: bool) -> Edges:
    """Leave one edge for each pair of vertices. `strict` refuses every repeat."""
    if duplicates not in (None, "sum", "max", "first"):
        raise InvalidModeError(f"Unknown duplicates {duplicates!r}; {_ADVICE}")
    keys = np.minimum(edges.us, edges.vs) * len(edges.labels) + np.maximum(edges.us, edges.vs)
    order = np.argsort(keys, kind="stable")  # stable, so that "first" is the list's first
    is_repeat = np.diff(keys[order], prepend=-1) == 0
    if not is_repeat.any():
        return edges
    if strict:
        raise InvalidGraphError(
            f"Duplicate edge: {edges.name(order[is_repeat].min())}; to merge repeats, {_ADVICE}"
        )

    edges = edges.take(order)
    if edges.weights is not None:
        weight_arrays.check_signs(edges.weights, edges.name)
    starts = np.flatnonzero(~is_repeat)
    merged = edges.take(starts)
    if duplicates is None:
        _allow_only_reversals(edges, is_repeat, weighted)
    elif duplicates == "sum":
        return merged._replace(weights=_sums(edges, starts))
    elif duplicates == "max" and edges.weights is not None:
        return merged._replace(weights=np.maximum.reduceat(edges.weights, starts))
    return merged


def _allow_only_reversals(edges: Edges, is_repeat: Array, weighted: bool) -> None:
    """Object to any repeat but an edge given once in each direction, with one weight."""
    repeats = np.flatnonzero(is_repeat)
    unclear = is_repeat[repeats - 1] | (edges.us[repeats] == edges.us[repeats - 1])
    if edges.weights is not None:
        unclear |= edges.weights[repeats] != edges.weights[repeats - 1]
    if not unclear.any():
        return
    edge = edges.name(repeats[unclear][0])
    if weighted:
        raise InvalidGraphError(f"edge {edge} is repeated, so its weight is unclear; {_ADVICE}")
    warn(f"repeated edges, such as {edge}, are counted once; to choose, {_ADVICE}")


def _sums(edges: Edges, starts: Array) -> Array | None:
    weights = edges.weights
    if weights is None:
        return np.diff(starts, append=len(edges.us))
    if weights.dtype.kind == "f":
        with np.errstate(over="ignore"):
            sums: Array = np.add.reduceat(weights, starts)
        overflowed = np.isinf(sums) & np.isfinite(np.maximum.reduceat(weights, starts))
        if overflowed.any():
            edge = edges.name(starts[overflowed][0])
            raise WeightOverflowError(f"the weights of edge {edge} overflow a 64-bit float")
        return sums
    may_wrap = int(weights.max()) * len(weights) > MAX_INT64
    sums = np.add.reduceat(weights.astype(object if may_wrap else np.int64), starts)
    return weight_arrays.from_array(sums, lambda i: edges.name(starts[i]))
