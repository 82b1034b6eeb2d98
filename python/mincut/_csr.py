"""The one form that every input is brought to, and that the solver reads in place."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InvalidGraphError
from ._pickles import Stored, fields

Array = NDArray[Any]

MAX_INT32 = 2**31 - 1
MAX_INT64 = 2**63 - 1
NO_VERTICES = np.empty(0, np.int32)

# Why a graph is undirected: its input said so, its rows said nothing, or they looked like arcs.
Undirected = Literal["declared", "assumed", "doubtful"]
# How Go checks the arrays: in every call if the caller can change them, and otherwise once. In rows
# that it has built itself, it then looks only at the weights.
Check = Literal["every call", "once", "weights"]


class PendingLabels(Sequence[Any]):
    """Labels that become Python objects on first use, which many callers never make."""

    def __init__(self, count: int, make: Callable[[], list[Any]]) -> None:
        self._count, self._make = count, make

    @cached_property
    def items(self) -> list[Any]:
        return self._make()

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, place: Any) -> Any:
        return self.items[place]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.items)

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self.items,)


def listed(labels: Sequence[Any]) -> Sequence[Any]:
    return labels.items if type(labels) is PendingLabels else labels


class Csr(Stored, kind="csr"):
    """Arrays that the C interface accepts.

    The arrays are contiguous and aligned, of int32, int64 or float64, and `weights` is as
    long as `neighbors`. Their contents are left for Go to check. In a directed graph each entry is
    an arc from its row. Otherwise an edge has an entry in the rows of both its ends.
    """

    __slots__ = (
        "check",
        "given_labels",
        "has_excerpt",
        "has_float_weights",
        "is_borrowed",
        "is_directed",
        "is_order_unseen",
        "lookup",
        "neighbors",
        "no_limit",
        "num_vertices",
        "offsets",
        "size",
        "struct",
        "undirected",
        "weights",
    )
    _FIELDS = fields("offsets neighbors weights labels is_directed undirected")

    def __init__(
        self,
        offsets: Array,
        neighbors: Array,
        weights: Array | None,
        labels: Sequence[Any] | None = None,
        is_directed: bool = False,
    ) -> None:
        self.offsets = offsets
        self.neighbors = neighbors
        self.weights = weights
        self.is_directed = is_directed
        self.num_vertices = len(offsets) - 1
        self.size = self.num_vertices + len(neighbors)
        self.given_labels = range(self.num_vertices) if labels is None else labels
        self.has_float_weights = weights is not None and weights.dtype.kind == "f"
        self.no_limit = math.inf  # the weight from which an edge has no limit
        self.undirected: Undirected = "declared"
        # The vertices were ordered as the edges named them, and no `Graph` shows the caller how.
        self.is_order_unseen = False
        self.is_borrowed = False  # the arrays may be the caller's, who can change them later
        self.check: Check = "once"
        self.has_excerpt = False  # a result has kept a part, since the `Graph` is gone
        self.struct: Any = None  # what C is given, kept here by the first call
        self.lookup: Any = None  # from labels to vertices, kept here by the first use

    @property
    def labels(self) -> Sequence[Any]:
        """A list or a range. `given_labels` may still be pending."""
        self.given_labels = listed(self.given_labels)
        return self.given_labels

    @labels.setter
    def labels(self, labels: Sequence[Any]) -> None:
        self.given_labels = labels

    def _fill(self, fields: Mapping[str, Any]) -> None:
        Csr.__init__(self, fields["offsets"], fields["neighbors"], fields["weights"])
        super()._fill(fields)

    def with_entries(self, offsets: Array, neighbors: Array, weights: Array | None) -> "Csr":
        """Return a graph on the same vertices, that came from the same input."""
        other = Csr(offsets, neighbors, weights, self.given_labels, self.is_directed)
        other.undirected, other.is_order_unseen = self.undirected, self.is_order_unseen
        other.lookup, other.no_limit = self.lookup, self.no_limit
        other.is_borrowed = self.is_borrowed
        has_same_rows = offsets is self.offsets and neighbors is self.neighbors
        adds_no_weights = weights is None or weights is self.weights
        if (has_same_rows and adds_no_weights) or self.check == "every call":
            other.check = self.check
        return other

    def owned(self) -> "Csr":
        """Return a graph that the caller cannot change."""
        if not self.is_borrowed:
            return self
        weights = None if self.weights is None else self.weights.copy()
        copy = self.with_entries(self.offsets.copy(), self.neighbors.copy(), weights)
        copy.is_borrowed, copy.check = False, "once"
        return copy

    def unweighted(self) -> "Csr":
        if self.weights is None:
            return self
        return self.with_entries(self.offsets, self.neighbors, None)

    def as_arcs(self) -> "Csr":
        other = self.with_entries(self.offsets, self.neighbors, self.weights)
        other.is_directed = True
        return other

    def as_edges(self) -> "Csr":
        """Return the undirected graph of these entries, which must be symmetric."""
        other = self.with_entries(self.offsets, self.neighbors, self.weights)
        other.is_directed, other.undirected = False, "declared"
        return other

    def count_edges(self) -> int:
        return len(self.neighbors) // (1 if self.is_directed else 2)

    def name_edge(self, u: int, v: int) -> str:
        return name_edge(self.labels, u, v)


def name_edge(labels: Sequence[Any], u: int, v: int) -> str:
    return f"edge ({labels[u]!r}, {labels[v]!r})"


def row_of(offsets: Array, entry: int) -> int:
    return int(np.searchsorted(offsets, entry, side="right")) - 1


def rows_of_entries(offsets: Array) -> Array:
    if 16 * int(offsets[-1]) < len(offsets):  # most rows are empty, and should cost nothing
        return offsets.searchsorted(np.arange(offsets[-1], dtype=offsets.dtype), "right") - 1
    return np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))


def entries_of_rows(offsets: Array, rows: Array) -> tuple[Array, Array]:
    """Return the places of those rows' entries, and for each its row's place in `rows`."""
    starts, lengths = offsets[rows], offsets[rows + 1] - offsets[rows]
    owners = np.repeat(np.arange(len(rows)), lengths)
    return np.arange(len(owners)) + (starts - np.cumsum(lengths) + lengths)[owners], owners


class Ragged(NamedTuple):
    """Lists of any lengths, of which list i is `items[starts[i] : starts[i + 1]]`."""

    starts: Array
    items: Array

    def row(self, index: int) -> Array:
        return self.items[self.starts[index] : self.starts[index + 1]]

    def take(self, indexes: Array) -> "Ragged":
        lengths = self.starts[indexes + 1] - self.starts[indexes]
        entries = entries_of_rows(self.starts, indexes)[0]
        return Ragged(np.concatenate([[0], np.cumsum(lengths)]), self.items[entries])

    def owners(self) -> Array:
        """Return the index of each item's list."""
        return rows_of_entries(self.starts)

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (list(self),)  # a pickle names no private class


def check_vertex_count(count: int) -> None:
    if count > MAX_INT32:
        raise InvalidGraphError(f"{count} vertices are more than the limit of {MAX_INT32}")


def in_native_layout(array: Array, dtype: Any) -> Array:
    """Return `array` itself if C can read it as `dtype`, and otherwise a copy that it can."""
    if array.dtype == dtype and array.flags.c_contiguous and array.flags.aligned:
        return array
    return np.array(array, dtype, order="C")


def unmasked(values: Any, name: str) -> Any:
    """Refuse a masked value. `numpy.asarray` would give whatever lies under the mask."""
    if getattr(values, "mask", None) is not None and np.ma.is_masked(values):
        place = np.argwhere(np.ma.getmaskarray(values))[0, 0]
        raise InvalidGraphError(f"{name} has a masked value, which is missing, at position {place}")
    return values


def index_array(values: ArrayLike, name: str) -> Array:
    """Return offsets or vertex numbers as int32 or int64, without a copy if they already are."""
    array = np.asarray(unmasked(values, name))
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
