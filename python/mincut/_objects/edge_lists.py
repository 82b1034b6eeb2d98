"""Lists of (u, v) or (u, v, weight), and arrays of such rows."""

import array
import numbers
from collections import deque
from collections.abc import Iterable, Mapping
from itertools import chain
from operator import countOf
from typing import Any

import numpy as np

from .. import _csr
from .._csr import Array, Csr, Doubt, pieces
from .._edges import column_choice, labelling, marks
from .._edges.assembly import Ends
from .._edges.edge_rules import edge_list
from .._errors import (
    InvalidGraphError,
    doubting,
    no_attribute_error,
    unnamed_attributes_error,
    warn,
)
from .._options import DEFAULT_WEIGHT, Options
from . import tables

_ROW_TYPES = (tuple, list, np.ndarray)
_MATRIX_ADVICE = "for a matrix, pass numpy.array(G), and for edges, a list of tuples"


def is_networkx_view(edges: Any) -> bool:
    return (
        type(edges).__module__ == "networkx.classes.reportviews" and "Edge" in type(edges).__name__
    )


def from_labelled_edges(edges: Iterable[Any], options: Options) -> Csr:
    """Read a list as `mincut` does: its vertices are just the labels that occur in it."""
    if _holds_arcs(edges) and options.takes_arcs:
        options = options._replace(directed=True)
    rows, options, doubts = _rows(edges, options)
    if rows and isinstance(rows[0], Mapping):
        return tables.from_table(rows, options)
    if _starts_with_header(rows, is_csv=type(edges).__module__ == "_csv"):
        rows = rows[1:]
    if not (doubt := _doubt_of_matrix(edges, rows)):
        csr = _labelled(rows, options)
    else:
        # A flow tells the doubt itself, so that an error about its terminals can name it too.
        with doubting("", "" if options.purpose == "flow" else doubt, doubt):
            csr = _labelled(rows, options)
        doubts += (Doubt("shape", doubt),) if options.purpose == "flow" else ()
    csr.doubts += doubts
    return csr


def _labelled(rows: list[Any], options: Options) -> Csr:
    ends, values = _columns(rows)
    return edge_list(ends, None if options.weight is None else values, options)


def _holds_arcs(edges: Any) -> bool:
    return is_networkx_view(edges) and type(edges).__name__.startswith(("Out", "In"))


def _doubt_of_matrix(edges: Any, rows: list[Any]) -> str:
    """Two or three lists of as many numbers are edges, and also the rows of a matrix."""
    size = len(rows)
    if size < 2 or (type(rows[0]) is tuple and type(edges) is not tuple):
        return ""
    if not all(isinstance(row, _ROW_TYPES) and len(row) == size for row in rows):
        return ""
    if size > 3:  # which no edge is, so this only goes with the error
        return f"these could be the rows of a matrix; {_MATRIX_ADVICE}"
    if not all(isinstance(cell, numbers.Real) for row in rows for cell in row):
        return ""
    is_hollow = not any(rows[i][i] for i in range(size))
    is_symmetric = all(rows[i][j] == rows[j][i] for i in range(size) for j in range(i))
    is_same_graph = size == 2 and rows[0][1] == rows[1][0] == 1
    if is_same_graph or not (is_hollow or (is_symmetric and size == 3)):
        return ""
    return f"the {size} rows are read as edges, but could be a matrix; {_MATRIX_ADVICE}"


def _rows(edges: Any, options: Options) -> tuple[list[Any], Options, tuple[Doubt, ...]]:
    """Bring networkx's forms to (u, v) or (u, v, weight), with the rule for their repeats."""
    rows: list[Any] = edges if type(edges) is list else list(edges)
    weight, doubts = options.weight, tuple[Doubt, ...]()
    if is_networkx_view(edges):
        is_multi, data = "Multi" in type(edges).__name__, getattr(edges, "_data", False)
        options = options._replace(duplicates=options.duplicates or ("sum" if is_multi else None))
        if _holds_arcs(edges):
            options = marks.with_sign(options, "the edges are those of a directed graph")
        if data is False:  # a third item is then a key
            rows = [row[:2] for row in rows] if is_multi else rows
        else:
            named = options._replace(weight=DEFAULT_WEIGHT if data == DEFAULT_WEIGHT else data)
            if data is not True and any(row[-1] is None for row in rows):
                doubts = column_choice.doubt_of_gaps(named)
            rows = [(row[0], row[1], named.gap if row[-1] is None else row[-1]) for row in rows]
            weight = DEFAULT_WEIGHT if weight == data else weight
    if rows and _is_edge(rows[0]) and isinstance(rows[0][-1], dict) and len(rows[0]) == 3:
        rows, doubts = _without_dictionaries(rows, options)
    elif not (rows and isinstance(rows[0], Mapping)):
        refuse_attribute(weight)
    return rows, options, doubts


def _without_dictionaries(rows: list[Any], options: Options) -> tuple[list[Any], tuple[Doubt, ...]]:
    if not all(_is_edge(row) and isinstance(row[-1], dict) for row in rows):
        raise InvalidGraphError("some edges have a dictionary of attributes, and some have not")
    present = dict.fromkeys(chain.from_iterable(row[2] for row in rows))
    options = options.among(present)
    weight = options.weight
    if weight in present:
        doubts = column_choice.doubt_of_costs(present, weight, options)
        gaps = column_choice.doubt_of_gaps(options)
        doubts += gaps if gaps and not all(weight in row[2] for row in rows) else ()
        return [(u, v, data.get(weight, options.gap)) for u, v, data in rows], doubts
    if weight == DEFAULT_WEIGHT:
        column_choice.warn_of_unused(present)
    elif weight is not None:
        raise no_attribute_error(weight, present)
    return [row[:2] for row in rows], ()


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


def from_indexed_edges(edges: Iterable[Any], num_nodes: int | None, options: Options) -> Csr:
    """Read a list as `Graph.from_edge_list` does: without `nodes`, integers count from 0."""
    doubts: tuple[Doubt, ...] = ()
    if isinstance(edges, np.ndarray):
        ends, values = _array_columns(edges)
    else:
        rows, options, doubts = _rows(edges, options)
        if rows and isinstance(rows[0], Mapping):
            if num_nodes is not None:
                raise InvalidGraphError("a list of dicts is a table; pass nodes, not num_nodes")
            return tables.from_table(rows, options)
        ends, values = _columns(rows[1:] if _starts_with_header(rows, is_csv=False) else rows)
    if options.nodes is None:
        ends = _as_indices(ends, num_nodes)
    csr = edge_list(ends, values, options, strict=options.duplicates is None)
    csr.doubts += doubts
    return csr


def _as_indices(ends: Ends, num_nodes: int | None) -> Ends:
    if ends.labels is None:
        extremes = [int(f(c)) for c in ends[:2] if len(c) for f in (np.min, np.max)]
        return ends._replace(labels=_vertex_range(extremes, num_nodes))
    if labelling.all_integers(ends.labels):  # such as numpy's, or too large ones
        indices = list(map(int, ends.labels))
        vertices, ids = _vertex_range(indices, num_nodes), np.array(indices)
        return Ends(ids[ends.sources], ids[ends.targets], vertices)
    if num_nodes is not None:
        raise InvalidGraphError("num_nodes needs vertices that are integers, counted from 0")
    return ends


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


def _vertex_range(indices: list[int], num_nodes: int | None) -> range:
    low, high = min(indices, default=0), max(indices, default=-1)
    count = max(high + 1, 0) if num_nodes is None else num_nodes
    _csr.check_vertex_count(count)
    if low < 0 or high >= count:
        raise InvalidGraphError(f"Node index {low if low < 0 else high} out of range [0, {count})")
    return range(count)
