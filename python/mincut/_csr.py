"""The one form that every input is brought to, and that the solver reads in place."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InvalidGraphError

Array = NDArray[Any]

DEFAULT_WEIGHT = "weight"
MAX_INT32 = 2**31 - 1
MAX_INT64 = 2**63 - 1


class Csr:
    """Arrays that the C interface accepts.

    The arrays are contiguous and aligned, of int32, int64 or float64, and `weights` is as
    long as `neighbors`. Their contents are left for Go to check.
    """

    __slots__ = (
        "has_float_weights",
        "labels",
        "neighbors",
        "num_vertices",
        "offsets",
        "size",
        "struct",
        "weights",
    )
    is_directed = False

    def __init__(
        self,
        offsets: Array,
        neighbors: Array,
        weights: Array | None,
        labels: Sequence[Any] | None = None,
    ) -> None:
        self.offsets = offsets
        self.neighbors = neighbors
        self.weights = weights
        self.num_vertices = len(offsets) - 1
        self.size = self.num_vertices + len(neighbors)
        self.labels = range(self.num_vertices) if labels is None else labels
        self.has_float_weights = weights is not None and weights.dtype.kind == "f"
        self.struct: Any = None  # what C is given, kept here by the first call

    def __reduce__(self) -> tuple[Any, ...]:
        # A copy needs a struct that points at its own arrays.
        return Csr, (self.offsets, self.neighbors, self.weights, self.labels)

    def copy(self) -> "Csr":
        weights = None if self.weights is None else self.weights.copy()
        return Csr(self.offsets.copy(), self.neighbors.copy(), weights, self.labels)

    def unweighted(self) -> "Csr":
        return Csr(self.offsets, self.neighbors, None, self.labels)

    def count_edges(self) -> int:
        return len(self.neighbors) // (1 if self.is_directed else 2)

    def name_edge(self, u: int, v: int) -> str:
        return name_edge(self.labels, u, v)


class Arcs(Csr):
    """A directed graph: each entry is an arc from its row. Only `st_mincut` gets one."""

    __slots__ = ("terminals",)
    is_directed = True
    terminals: tuple[list[Any], list[Any]]  # the labels that a file names as sources and sinks

    @classmethod
    def of(cls, csr: Csr, terminals: tuple[list[Any], list[Any]] | None = None) -> "Arcs":
        arcs = cls(csr.offsets, csr.neighbors, csr.weights, csr.labels)
        arcs.terminals = terminals or ([], [])
        return arcs

    def unweighted(self) -> "Arcs":
        return Arcs.of(super().unweighted(), self.terminals)


def name_edge(labels: Sequence[Any], u: int, v: int) -> str:
    return f"({labels[u]!r}, {labels[v]!r})"


def row_of(offsets: Array, entry: int) -> int:
    return int(np.searchsorted(offsets, entry, side="right")) - 1


def rows_of_entries(offsets: Array) -> Array:
    return np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))


def check_vertex_count(count: int) -> None:
    if count > MAX_INT32:
        raise InvalidGraphError(f"{count} vertices are more than the limit of {MAX_INT32}")


def in_native_layout(array: Array, dtype: Any) -> Array:
    """Return `array` itself if C can read it as `dtype`, and otherwise a copy that it can."""
    if array.dtype == dtype and array.flags.c_contiguous and array.flags.aligned:
        return array
    return np.array(array, dtype, order="C")


def index_array(values: ArrayLike, name: str) -> Array:
    """Return offsets or vertex numbers as int32 or int64, without a copy if they already are."""
    array = np.asarray(values)
    if array.ndim != 1:
        raise InvalidGraphError(f"{name} must be a 1-D array, got shape {array.shape}")
    if array.dtype.kind == "i":
        return in_native_layout(array, np.int64 if array.itemsize == 8 else np.int32)
    if array.dtype.kind in "uf":
        with np.errstate(invalid="ignore"):
            converted = array.astype(np.int64)
        if np.array_equal(converted, array):
            return converted
    raise InvalidGraphError(f"{name} must hold whole numbers below 2**63, got {array.dtype} values")


def pieces(length: int, size: int = 1 << 15) -> Iterator[slice]:
    """Divide a long step over Python objects, which would otherwise hold up Ctrl-C."""
    return (slice(start, start + size) for start in range(0, length, size))
