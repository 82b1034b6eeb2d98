"""Lists of (u, v) or (u, v, weight): their columns, and the numbering of their vertices."""

import numbers
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from operator import itemgetter
from typing import Any

import numpy as np

from .. import _csr
from .._csr import Array, Csr
from .._edges import repeats, weight_arrays
from .._errors import InvalidGraphError


def from_labelled_edges(edges: Iterable[Any], duplicates: str | None, use_weights: bool) -> Csr:
    """Read a list as `mincut` does: its vertices are just the labels that occur in it."""
    ends, values = _columns(edges)
    labels, numbered = number_labels(ends)
    return assemble(labels, numbered, values if use_weights else None, duplicates, strict=False)


def from_indexed_edges(edges: Iterable[Any], num_nodes: int | None, duplicates: str | None) -> Csr:
    """Read a list as `Graph.from_edge_list` does: integers are vertex numbers from 0."""
    ends, values = _array_columns(edges) if isinstance(edges, np.ndarray) else _columns(edges)
    labels: Sequence[Any]
    if isinstance(ends, np.ndarray) or all_integers(ends):
        labels, numbered = _check_numbers(ends, num_nodes)
    elif num_nodes is None:
        labels, numbered = number_labels(ends)
    else:
        raise InvalidGraphError("num_nodes needs vertices that are integers, counted from 0")
    return assemble(labels, numbered, values, duplicates, strict=duplicates is None)


def _columns(edges: Iterable[Any]) -> tuple[list[Any], list[Any] | None]:
    """Return the ends, as u0, v0, u1, v1 and so on, and the weights if any edge has one."""
    rows = list(edges)
    # A string or a set of two would unpack as well, and be misread.
    in_order = all(issubclass(kind, (tuple, list, np.ndarray)) for kind in set(map(type, rows)))
    if not in_order or not (lengths := set(map(len, rows))) <= {2, 3}:
        position, row = next((i, row) for i, row in enumerate(rows) if not _is_edge(row))
        raise InvalidGraphError(f"edge {position} must be (u, v) or (u, v, weight), got {row!r}")
    if 3 not in lengths:
        return list(chain.from_iterable(rows)), None
    ends = list(chain.from_iterable(map(itemgetter(0, 1), rows)))
    return ends, [row[2] if len(row) == 3 else 1 for row in rows]


def _is_edge(row: Any) -> bool:
    return isinstance(row, (tuple, list, np.ndarray)) and len(row) in (2, 3)


def _array_columns(edges: Array) -> tuple[list[Any] | Array, list[Any] | Array | None]:
    edges = np.asarray(edges)
    if edges.ndim != 2 or edges.shape[1] not in (2, 3):
        raise InvalidGraphError(
            f"an array of edges must have shape (m, 2) or (m, 3), got {edges.shape}"
        )
    if edges.dtype.kind not in "iuf":
        return _columns(edges.tolist())
    ends = _csr.index_array(edges[:, :2].ravel(), "the first two columns")
    return ends, edges[:, 2] if edges.shape[1] == 3 else None


def all_integers(values: Iterable[Any]) -> bool:
    return all(issubclass(kind, numbers.Integral) for kind in set(map(type, values)))


def number_labels(ends: list[Any]) -> tuple[list[Any], Array]:
    try:
        labels = list(dict.fromkeys(ends))
    except TypeError as error:
        raise InvalidGraphError(f"vertex labels must be hashable: {error}") from None
    if all_integers(labels):
        labels.sort()  # so that partition[v] belongs to v when the labels are 0 to n-1
    number = dict(zip(labels, range(len(labels)), strict=True))
    return labels, np.fromiter(map(number.__getitem__, ends), np.int64, len(ends))


def _check_numbers(ends: list[Any] | Array, num_nodes: int | None) -> tuple[range, Array]:
    if not len(ends):
        low, high = 0, -1
    elif isinstance(ends, np.ndarray):
        low, high = int(ends.min()), int(ends.max())
    else:
        low, high = int(min(ends)), int(max(ends))
    count = max(high + 1, 0) if num_nodes is None else num_nodes
    _csr.check_vertex_count(count)
    if low < 0 or high >= count:
        raise InvalidGraphError(f"Node index {low if low < 0 else high} out of range [0, {count})")
    return range(count), np.asarray(ends, np.int64)


def assemble(
    labels: Sequence[Any],
    ends: Array,
    values: list[Any] | Array | None,
    duplicates: str | None,
    strict: bool,
    locate: Callable[[int], str] | None = None,
) -> Csr:
    """Check the weights, drop the loops and merge the repeats of edges whose ends are numbered."""
    pairs = ends.reshape(-1, 2)
    edges = repeats.Edges(labels, pairs[:, 0], pairs[:, 1], None, locate)
    if isinstance(values, list):
        edges = edges._replace(weights=weight_arrays.from_objects(values, edges.name))
    elif values is not None:
        edges = edges._replace(weights=weight_arrays.from_array(values, edges.name))
    if (loops := edges.us == edges.vs).any():
        if strict:
            raise InvalidGraphError(
                f"Self-loops are not allowed: {edges.name(int(loops.argmax()))}"
            )
        edges = edges.take(np.flatnonzero(~loops))
    if locate is not None and edges.weights is not None:  # Go could name the edge, but not its row
        weight_arrays.check_signs(edges.weights, edges.name)
    edges = repeats.merge(edges, duplicates, strict, weighted=values is not None)
    return _csr.from_edges(labels, edges.us, edges.vs, edges.weights)
