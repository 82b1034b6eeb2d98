"""Lists of (u, v) or (u, v, weight), and arrays of such rows."""

import array
from collections import deque
from collections.abc import Iterable
from operator import countOf
from typing import Any

import numpy as np

from .. import _csr
from .._csr import Array, Csr, pieces
from .._edges import assembly, labelling
from .._edges.assembly import Ends
from .._errors import InvalidGraphError

_ROW_TYPES = (tuple, list, np.ndarray)


def from_labelled_edges(edges: Iterable[Any], duplicates: str | None, use_weights: bool) -> Csr:
    """Read a list as `mincut` does: its vertices are just the labels that occur in it."""
    ends, values = _columns(edges)
    return assembly.edge_list(ends, values if use_weights else None, duplicates)


def from_indexed_edges(edges: Iterable[Any], num_nodes: int | None, duplicates: str | None) -> Csr:
    """Read a list as `Graph.from_edge_list` does: integers are vertex numbers from 0."""
    ends, values = _array_columns(edges) if isinstance(edges, np.ndarray) else _columns(edges)
    if ends.labels is None:
        extremes = [int(f(c)) for c in ends[:2] if len(c) for f in (np.min, np.max)]
        ends = ends._replace(labels=_vertex_range(extremes, num_nodes))
    elif labelling.all_integers(ends.labels):  # such as numpy's, or too large ones
        numbers = list(map(int, ends.labels))
        vertices, ids = _vertex_range(numbers, num_nodes), np.array(numbers)
        ends = Ends(ids[ends.sources], ids[ends.targets], vertices)
    elif num_nodes is not None:
        raise InvalidGraphError("num_nodes needs vertices that are integers, counted from 0")
    return assembly.edge_list(ends, values, duplicates, strict=duplicates is None)


def _columns(edges: Iterable[Any]) -> tuple[Ends, list[Any] | Array | None]:
    """Return the ends, and the weights if any edge has one."""
    rows = edges if type(edges) is list else list(edges)
    integers = array.array("q")  # u0, v0, u1, v1 and so on, until some are no plain integers
    others: list[Any] = []
    weights: list[Any] = []
    for piece in pieces(len(rows)):
        ends, values = _split(rows[piece], piece.start)
        if values or weights:
            weights += [1] * (piece.start - len(weights)) + (values or [1] * (len(ends) // 2))
        if others or not _appended(integers, ends):
            others += ends
    if not others:
        ids = np.frombuffer(integers, np.int64)
        return Ends(ids[0::2], ids[1::2]), weights or None
    labels, ids = labelling.coded(integers.tolist() + others if integers else others)
    return labelling.ordered(labels, ids[0::2], ids[1::2]), weights or None


def _split(rows: list[Any], first: int) -> tuple[list[Any], list[Any]]:
    # A string or a set of two would unpack as well, and be misread.
    in_order = all(issubclass(kind, _ROW_TYPES) for kind in set(map(type, rows)))
    if not in_order or not (lengths := set(map(len, rows))) <= {2, 3}:
        position, row = next((i, row) for i, row in enumerate(rows, first) if not _is_edge(row))
        raise InvalidGraphError(f"edge {position} must be (u, v) or (u, v, weight), got {row!r}")
    if lengths == {2, 3}:
        rows = [(*row, 1)[:3] for row in rows]
    ends: list[Any] = []
    deque(map(ends.extend, rows), maxlen=0)  # twice as quick as itertools.chain
    if 3 not in lengths:
        return ends, []
    weights = ends[2::3]
    del ends[2::3]
    return ends, weights


def _appended(integers: "array.array[int]", ends: list[Any]) -> bool:
    """Append all or none. Integers of other types are labels that must come back as they were."""
    try:
        integers.fromlist(ends if (are_plain := countOf(map(type, ends), int) == len(ends)) else [])
    except OverflowError:
        return False
    return are_plain


def _is_edge(row: Any) -> bool:
    return isinstance(row, _ROW_TYPES) and len(row) in (2, 3)


def _array_columns(edges: Array) -> tuple[Ends, list[Any] | Array | None]:
    edges = np.asarray(edges)
    if edges.ndim != 2 or edges.shape[1] not in (2, 3):
        raise InvalidGraphError(
            f"an array of edges must have shape (m, 2) or (m, 3), got {edges.shape}"
        )
    if edges.dtype.kind not in "iuf":
        return _columns(edges.tolist())
    us, vs = edges.T[:2]
    if edges.dtype.kind != "i":
        us, vs = (_csr.index_array(ends, "the first two columns") for ends in (us, vs))
    return Ends(us, vs), edges[:, 2] if edges.shape[1] == 3 else None


def _vertex_range(numbers: list[int], num_nodes: int | None) -> range:
    low, high = min(numbers, default=0), max(numbers, default=-1)
    count = max(high + 1, 0) if num_nodes is None else num_nodes
    _csr.check_vertex_count(count)
    if low < 0 or high >= count:
        raise InvalidGraphError(f"Node index {low if low < 0 else high} out of range [0, {count})")
    return range(count)
