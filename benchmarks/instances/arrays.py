"""A graph as plain CSR arrays. It needs only numpy, so that a worker starts quickly."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Cut = int | float

# mincut promises a relative 1e-9 with float weights, and a peer's sums round too.
_FLOAT_TOLERANCE = 2e-9


@dataclass(frozen=True)
class Arrays:
    offsets: Array
    neighbors: Array
    weights: Array | None  # None when the source has no weights
    clusters: Array | None = None  # one for each vertex
    picture: Array | None = None  # the source, the sink, and the links along each axis

    @classmethod
    def of(cls, graph: Any) -> "Arrays":
        """Take a scipy matrix with the weights that it stores, or a `mincut.Graph`."""
        if hasattr(graph, "indptr"):
            return cls(graph.indptr, graph.indices, graph.data)
        weights = graph.edge_weights
        return cls(graph.xadj, graph.adjncy, None if (weights == 1).all() else weights)

    @classmethod
    def load(cls, folder: Path) -> "Arrays":
        """Read into ordinary memory, since a mapping's page faults would be timed."""
        optional = (folder / f"{name}.npy" for name in ("weights", "clusters", "picture"))
        rest = (np.load(path) if path.exists() else None for path in optional)
        return cls(np.load(folder / "offsets.npy"), np.load(folder / "neighbors.npy"), *rest)

    def save(self, folder: Path) -> None:
        for name, array in vars(self).items():
            if array is not None:
                np.save(folder / f"{name}.npy", array)

    @property
    def vertices(self) -> int:
        return len(self.offsets) - 1

    def weights_or_ones(self) -> Array:
        return np.ones(len(self.neighbors), np.int64) if self.weights is None else self.weights

    def matrix(self) -> Any:
        import scipy.sparse

        parts = (self.weights_or_ones(), self.neighbors, self.offsets)
        return scipy.sparse.csr_matrix(parts, shape=(self.vertices, self.vertices))

    def float_matrix(self) -> Any:
        """The matrix of an SpMV, with which scipy converts nothing."""
        weights = np.ones(len(self.neighbors)) if self.weights is None else self.weights
        return Arrays(self.offsets, self.neighbors, np.asarray(weights, np.float64)).matrix()

    def edges(self) -> list[tuple[int, int, Cut]]:
        rows = np.repeat(np.arange(self.vertices), np.diff(self.offsets))
        once = rows < self.neighbors
        columns = (rows, self.neighbors, self.weights_or_ones())
        return list(zip(*(column[once].tolist() for column in columns), strict=True))

    def shuffled(self) -> "Arrays":
        """Renumber the vertices at random. Rows stay sorted."""
        order = np.random.default_rng(1).permutation(self.vertices)
        # Transposing the symmetric matrix sorts its rows in linear time.
        matrix = self.matrix()[order].T.tocsr()[order]
        return Arrays(matrix.indptr, matrix.indices, None if self.weights is None else matrix.data)

    def weigh(self, partition: Array) -> Cut | None:
        """Return the weight of the entries that leave side 1, or None if there are not two."""
        side = np.asarray(partition) != 0
        if side.shape != (self.vertices,) or side.all() or not side.any():
            return None
        leaving = np.flatnonzero(np.repeat(side, np.diff(self.offsets)))
        crossing = leaving[~side[self.neighbors[leaving]]]
        return len(crossing) if self.weights is None else sum(self.weights[crossing].tolist())


def same_cut(first: Cut, second: Cut) -> bool:
    if isinstance(first, int) and isinstance(second, int):
        return first == second
    return math.isclose(first, second, rel_tol=_FLOAT_TOLERANCE)
