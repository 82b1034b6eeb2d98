"""Lists of (u, v) or (u, v, weight), and arrays of such rows."""

import array
from collections import deque
from collections.abc import Iterable, Mapping
from operator import countOf
from typing import Any

import numpy as np

from ... import _csr
from ..._csr import Array, Csr, pieces
from ..._errors import InvalidGraphError, Remedy, question
from ..._labels import all_integers
from ..._options import Options
from .. import labelling, weight_arrays
from ..edges import Edges, Ends
from ..rules import columns, direction, names, weights
from . import frames, tables

_ROW_TYPES = (tuple, list, np.ndarray)
_MATRIX_ADVICE = "for a matrix, pass numpy.array(G), and for edges, a list of tuples"


def is_networkx_view(edges: Any) -> bool:
    return (
        type(edges).__module__ == "networkx.classes.reportviews" and "Edge" in type(edges).__name__
    )


def from_labelled_edges(given: Iterable[Any], options: Options) -> Csr:
    """Read a list as `mincut` does: its vertices are just the labels that occur in it."""
    rows = given if type(given) is list else list(given)
    if rows and (type(rows[0]) is not tuple or type(given) is tuple):
        _refuse_matrix(rows)
    return direction.to_graph(_edges(given, rows, options), options)


def from_indexed_edges(given: Iterable[Any], num_nodes: int | None, options: Options) -> Csr:
    """Read a list as `Graph.from_edge_list` does: without `nodes`, integers count from 0."""
    if isinstance(given, np.ndarray):
        edges = _weighted(*_array_columns(_csr.unmasked(given, "the array of edges")))
    else:
        rows = given if type(given) is list else list(given)
        if rows and isinstance(rows[0], Mapping):
            if num_nodes is not None:
                raise InvalidGraphError("a list of dicts is a table; pass nodes, not num_nodes")
            return tables.from_table(rows, options)
        edges = _edges(given, rows, options)
    if edges.repeats == "unknown":
        edges = edges._replace(repeats="refused")
    if options.nodes is not None:
        return direction.to_graph(edges, options)
    edges = edges._replace(ends=_as_indices(edges.ends, num_nodes))
    csr = direction.to_graph(edges, options)
    if num_nodes is None and isinstance(csr.labels, range) and not np.diff(csr.offsets).all():
        _refuse_unused_ids(edges.ends, csr.num_vertices)
    return csr


def _refuse_matrix(rows: list[Any]) -> None:
    """Two or three lists of as many numbers are edges, and also the rows of a matrix."""
    if all(isinstance(row, _ROW_TYPES) and len(row) == len(rows) for row in rows):
        is_text = any(isinstance(cell, str) for cell in rows[0])
        if not is_text and (len(rows) > 3 or columns.could_be_matrix(rows)):
            raise question(f"these {len(rows)} rows could be a matrix; {_MATRIX_ADVICE}")


def _refuse_unused_ids(ends: Ends, count: int) -> None:
    is_used = np.zeros(count, bool)
    is_used[ends.sources] = is_used[ends.targets] = True
    if not is_used.all():
        raise question(
            f"no edge has the vertex {is_used.argmin()}, which would make the cut 0",
            Remedy({"nodes": ...}, "with the ids that are vertices"),
            Remedy({"num_nodes": count}, f"if all numbers below {count} are"),
        )


def _edges(given: Any, rows: list[Any], options: Options) -> Edges:
    """`rows` are the items of `given`."""
    if is_networkx_view(given):
        return _of_view(given, rows, options)
    if (frame := frames.as_frame(rows)) is not None:
        return tables.edges_of(frame, options)
    if _starts_with_header(rows, is_csv=type(given).__module__ == "_csv"):
        return tables.edges_of(frames.Records(rows[1:], list(rows[0])), options)
    if rows and _is_edge(rows[0]) and len(rows[0]) == 3 and isinstance(rows[0][2], Mapping):
        return _with_dictionaries(rows, options)
    weights.check_unnamed(options)
    ends, values = _columns(rows)
    return _weighted(ends, None if options.weight is None else values)


def _of_view(view: Any, rows: list[Any], options: Options) -> Edges:
    """A view of networkx's edges declares all that its graph does. A row may also hold a key."""
    kind, data = type(view).__name__, getattr(view, "_data", False)
    if data is True:
        edges = _with_dictionaries([(*row[:2], row[-1]) for row in rows], options)
    else:
        if options.weight != data:
            weights.check_unnamed(options)
        values = [] if data is False or options.weight is None else [row[-1] for row in rows]
        has_values = any(value is not None for value in values)
        ends = _columns([row[:2] for row in rows])[0]
        edges = _weighted(ends, weights.filled(values, data, options) if has_values else None)
    are_arcs = kind.startswith(("Out", "In"))
    return edges._replace(are_arcs=are_arcs, repeats="sum" if "Multi" in kind else "unknown")


def _with_dictionaries(rows: list[Any], options: Options) -> Edges:
    if not all(_is_edge(row) and len(row) == 3 and isinstance(row[2], Mapping) for row in rows):
        raise InvalidGraphError("some edges have a dictionary of attributes, and some have not")
    ends, attributes = _columns(rows)
    return _weighted(ends, weights.from_dictionaries(attributes or [], options))


def _weighted(ends: Ends, values: list[Any] | Array | None) -> Edges:
    names.check_present(ends, lambda row, error: InvalidGraphError(f"edge {row}: {error}"))
    return Edges(ends, None if values is None else weight_arrays.from_any(values, ends.name))


def _starts_with_header(rows: list[Any], is_csv: bool) -> bool:
    """A header has names that no edge has. As an edge, it would make the cut 0."""
    first = rows[0] if len(rows) > 1 else None
    if not isinstance(first, _ROW_TYPES) or not all(isinstance(cell, str) for cell in first):
        return False
    is_usual = len(first) > 1 and columns.names_both_ends(list(first))
    tops_numbers = _is_edge(rows[1]) and all_integers(rows[1][:2])
    if not (is_usual or is_csv or tops_numbers):
        return False
    if not all(isinstance(row, _ROW_TYPES) and len(row) == len(first) for row in rows):
        return False
    if any(isinstance(cell, str) and cell in first for row in rows[1:] for cell in row):
        return False
    if is_usual and (is_csv or tops_numbers or max(map(len, first)) > 1):
        return True
    raise question(
        f"{tuple(first)!r} could be a header, or an edge that no other touches; leave out a "
        "header, as with next(reader), or put another edge first"
    )


def _as_indices(ends: Ends, num_nodes: int | None) -> Ends:
    if ends.labels is None:
        extremes = [int(f(c)) for c in ends[:2] if len(c) for f in (np.min, np.max)]
        return ends._replace(labels=_vertex_range(extremes, num_nodes))
    if all_integers(ends.labels):  # such as numpy's, or too large ones
        indices = list(map(int, ends.labels))
        vertices, ids = _vertex_range(indices, num_nodes), np.array(indices)
        return Ends(ids[ends.sources], ids[ends.targets], vertices)
    if num_nodes is not None:
        raise InvalidGraphError("num_nodes needs vertices that are integers, counted from 0")
    return ends


def _columns(rows: list[Any]) -> tuple[Ends, list[Any] | None]:
    """Return the ends, and the weights if any edge has one."""
    integers = array.array("q")  # u0, v0, u1, v1 and so on, until some are no plain integers
    others: list[Any] = []
    thirds: list[Any] = []
    for piece in pieces(len(rows)):
        ends, values = _split(rows[piece], piece.start)
        if values or thirds:
            thirds += [1] * (piece.start - len(thirds)) + (values or [1] * (len(ends) // 2))
        if others or not _appended(integers, ends):
            others += ends
    if not others:
        ids = np.frombuffer(integers, np.int64)
        return Ends(ids[0::2], ids[1::2]), thirds or None
    labels, ids = labelling.coded(integers.tolist() + others if integers else others)
    return labelling.ordered(labels, ids[0::2], ids[1::2]), thirds or None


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
    thirds = ends[2::3]
    del ends[2::3]
    return ends, thirds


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


def _vertex_range(indices: list[int], num_nodes: int | None) -> range:
    low, high = min(indices, default=0), max(indices, default=-1)
    count = max(high + 1, 0) if num_nodes is None else num_nodes
    _csr.check_vertex_count(count)
    if low < 0 or high >= count:
        raise InvalidGraphError(f"Node index {low if low < 0 else high} out of range [0, {count})")
    return range(count)
