"""The form in which workers hold their share of the edges."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from .._csr import Array, Csr, pieces
from .._reading import assembly

_BLOCK = 1 << 13


class Edges(NamedTuple):
    """Edges between numbered vertices. Without weights, each weighs 1."""

    us: Array
    vs: Array
    weights: Array | None

    def where(self, wanted: Array | slice) -> "Edges":
        weights = None if self.weights is None else self.weights[wanted]
        return Edges(self.us[wanted], self.vs[wanted], weights)

    def blocks(self) -> Iterator["Edges"]:
        """On Dask's workers a large temporary array costs more in page faults than in work."""
        return map(self.where, pieces(max(1, len(self.us)), _BLOCK))

    def inside(self, groups: Array) -> Array:
        """Say which edges have both ends in one group. A negative group is none."""
        own = groups[self.us]
        return np.asarray((own == groups[self.vs]) & (own >= 0))

    def weights_or_ones(self) -> Array:
        return np.ones(len(self.us), np.int64) if self.weights is None else self.weights

    def add_up(self, vertices: int, kind: Any = np.int32) -> Array:
        """Return the weighted degrees."""
        sums = np.zeros(vertices, kind)
        with np.errstate(over="ignore"):  # an infinite degree is still a degree
            for ends in (self.us, self.vs):
                np.add.at(sums, ends, kind(1) if self.weights is None else self.weights)
        return sums

    def to_csr(self, vertices: int, threads: int = 1) -> Csr:
        """A task takes one thread, since Dask already runs one on every core."""
        return assembly.multigraph(range(vertices), self.us, self.vs, self.weights, threads)


def join(parts: list[Edges], weight_type: Any = None) -> Edges:
    """With a `weight_type`, the result has weights even if no part has."""
    us, vs = (np.concatenate([part[end] for part in parts]) for end in (0, 1))
    if weight_type is None and all(part.weights is None for part in parts):
        return Edges(us, vs, None)
    weights = [part.weights_or_ones() for part in parts]
    return Edges(us, vs, np.concatenate(weights, dtype=weight_type, casting="unsafe"))
