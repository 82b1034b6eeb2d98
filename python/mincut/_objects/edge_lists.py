"""Lists of (u, v) or (u, v, weight), and arrays of such rows."""

import array
from collections import deque
from collections.abc import Iterable
from itertools import chain
from operator import countOf
from typing import Any

import numpy as np

from .. import _csr
from .._csr import DEFAULT_WEIGHT, Array, Csr, pieces
from .._edges import assembly, column_choice, labelling
from .._edges.assembly import Ends
from .._errors import InvalidGraphError, no_attribute_error, unnamed_attributes_error, warn

_ROW_TYPES = (tuple, list, np.ndarray)


def is_networkx_view(edges: Any) -> bool:
    return (
        type(edges).__module__ == "networkx.classes.reportviews" and "Edge" in type(edges).__name__
    )


def from_labelled_edges(
    edges: Iterable[Any], weight: Any, duplicates: str | None, directed: bool | None
) -> Csr:
    """Read a list as `mincut` does: its vertices are just the labels that occur in it."""
    if is_networkx_view(edges) and directed is None:
        directed = type(edges).__name__.startswith(("Out", "In"))
    rows, duplicates = _rows(edges, weight, duplicates)
    if _starts_with_header(rows, is_csv=type(edges).__module__ == "_csv"):
        rows = rows[1:]
    ends, values = _columns(rows)
    return assembly.edge_list(
        ends, None if weight is None else values, duplicates, directed=directed
    )


def _rows(edges: Any, weight: Any, duplicates: str | None) -> tuple[list[Any], str | None]:
    """Return (u, v) or (u, v, weight) for networkx's forms, and the rule for their repeats."""
    rows: list[Any] = edges if type(edges) is list else list(edges)
    if is_networkx_view(edges):
        is_multi, data = "Multi" in type(edges).__name__, getattr(edges, "_data", False)
        duplicates = duplicates or ("sum" if is_multi else None)
        if data is False:  # a third item is then a key
            rows = [row[:2] for row in rows] if is_multi else rows
        else:
            rows = [(row[0], row[1], 1 if row[-1] is None else row[-1]) for row in rows]
            weight = DEFAULT_WEIGHT if weight == data else weight
    if rows and _is_edge(rows[0]) and isinstance(rows[0][-1], dict) and len(rows[0]) == 3:
        if not all(_is_edge(row) and isinstance(row[-1], dict) for row in rows):
            raise InvalidGraphError("some edges have a dictionary of attributes, and some have not")
        present = dict.fromkeys(chain.from_iterable(row[2] for row in rows))
        if weight in present:
            return [(u, v, data.get(weight, 1)) for u, v, data in rows], duplicates
        if weight == DEFAULT_WEIGHT:
            column_choice.warn_of_unused(present)
        elif weight is not None:
            raise no_attribute_error(weight, present)
        return [row[:2] for row in rows], duplicates
    refuse_attribute(weight)
    return rows, duplicates


def refuse_attribute(weight: Any) -> None:
    if weight is not None and weight != DEFAULT_WEIGHT:
        raise unnamed_attributes_error(weight, "this kind of graph")


def _starts_with_header(rows: list[Any], is_csv: bool) -> bool:
    """A header has names that no edge has. As an edge, it would make the cut 0."""
    if len(rows) < 2 or not _is_edge(first := rows[0]) or not all(type(x) is str for x in first):
        return False
    is_usual = column_choice.names_both_ends(first[:2]) and len(first[0]) > 1
    if not (is_usual or is_csv) or not all(map(_is_edge, rows)):
        return False
    ends = chain.from_iterable(row[:2] for row in rows[1:])
    if any(type(end) is str and end in first[:2] for end in ends):
        return False
    if not is_usual:
        warn(f"{first!r} is read as an edge; if it is a header, call next() on the reader first")
    return is_usual


def from_indexed_edges(edges: Iterable[Any], num_nodes: int | None, duplicates: str | None) -> Csr:
    """Read a list as `Graph.from_edge_list` does: integers are vertex numbers from 0."""
    if isinstance(edges, np.ndarray):
        ends, values = _array_columns(edges)
    else:
        rows, duplicates = _rows(edges, DEFAULT_WEIGHT, duplicates)
        ends, values = _columns(rows[1:] if _starts_with_header(rows, is_csv=False) else rows)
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


def _columns(rows: list[Any]) -> tuple[Ends, list[Any] | Array | None]:
    """Return the ends, and the weights if any edge has one."""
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
