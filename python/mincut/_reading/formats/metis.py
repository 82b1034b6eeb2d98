"""Reads METIS graph files.

The header is "n m [fmt [ncon]]". Line i of the rest describes vertex i, counted from 1: its size if
fmt is 1xx, ncon weights if fmt is x1x, then its neighbours, each followed by the edge's weight if
fmt is xx1. A line that starts with % is a comment, and an empty one is a vertex without edges.
"""

import re
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ... import _csr, _native
from ..._csr import Array, Csr
from ..._errors import InvalidGraphError, bad_weight_error, fault
from ..._options import Options
from ..files.fields import Fields, Selection
from ..files.text import Text
from ..rules import direction
from . import Parsed


class _Header(NamedTuple):
    body: Text
    vertices: int
    edges: int
    sizes: int  # how many of each a line has
    vertex_weights: int
    stride: int  # 2 if every neighbour has a weight, else 1

    @property
    def leading(self) -> int:
        return self.sizes + self.vertex_weights


def parse(text: Text, options: Options) -> Parsed:
    """Return the graph, labelled from 1 as in the file, and each vertex's first weight.

    Every vertex needs a line, so nothing is ever allocated on the header's word alone.
    """
    header = _read_header(text)
    fields = Fields(header.body, b"%", options.threads, trailing=b"%")
    widths = _vertex_widths(header, fields)
    count, leading = header.vertices, header.leading
    offsets = np.zeros(count + 1, np.int64)
    np.cumsum((widths - leading) // header.stride, out=offsets[1:])

    at_neighbors: Selection = slice(0, None, header.stride)
    at_weights: Selection = slice(1, None, 2)
    vertex_weights = None
    if leading and count:
        before = ((np.cumsum(widths) - widths)[:, None] + np.arange(leading)).ravel()
        values = fields.integers(before, "a whole vertex weight")
        vertex_weights = values[header.sizes :: leading].copy() if header.vertex_weights else None
        after = np.delete(np.arange(len(fields.values)), before)
        at_neighbors, at_weights = after[at_neighbors], after[at_weights]

    us = cache(lambda: _csr.rows_of_entries(offsets))  # an ordinary file never needs them
    vs = fields.vertices(at_neighbors, count)
    weights = None
    if header.stride == 2:
        weights = fields.weights(at_weights)
        # Fresh memory is the main cost of reading, so use little.
        fits_int32 = fields.all_plain and weights.max(initial=0) <= _csr.MAX_INT32
        weights = weights.astype(np.int32 if fits_int32 else weights.dtype)
        # A loop may have any weight, since it is ignored.
        if not fields.all_plain and (is_bad := ~(weights >= 0) & (us() != vs)).any():
            entry = int(is_bad.argmax())
            edge = f"edge ({us()[entry] + 1}, {vs[entry] + 1})"
            raise fields.error(at_weights, entry, bad_weight_error(edge, weights[entry].item()))
    csr = Csr(offsets, vs, weights, range(1, count + 1))
    try:
        _native.check(csr, options.threads)
    except InvalidGraphError:
        # What this lets pass, such as a total that overflows, is for a solve to refuse.
        _check_symmetry(fields, us(), vs, weights, count)
    if len(vs) != 2 * header.edges:
        _check_edge_count(header, len(vs), loops=int(np.count_nonzero(us() == vs)))
    return Parsed(direction.of_edges(csr, options), vertex_weights)


def _read_header(text: Text) -> _Header:
    line, body = text.header("%")
    fields = line.partition("%")[0].split()
    if not 2 <= len(fields) <= 4 or not all(re.fullmatch("[0-9]{1,18}", f) for f in fields):
        found = " ".join(fields)[:60]
        raise body.header_error(f'expected a METIS header, "n m [fmt [ncon]]", got {found!r}')
    vertices, edges, code, constraints = map(int, [*fields, "0", "0"][:4])
    fmt = f"{code:03}"
    if not re.fullmatch("[01]{3}", fmt):
        raise body.header_error(f"fmt must be up to three digits, each 0 or 1, got {fields[2]}")
    if constraints > 1 and fmt[1] == "0":
        raise body.header_error(f"ncon is {constraints}, but fmt {fmt} has no vertex weights")
    vertex_weights = max(constraints, 1) if fmt[1] == "1" else 0
    return _Header(body, vertices, edges, int(fmt[0]), vertex_weights, 1 + int(fmt[2]))


def _vertex_widths(header: _Header, fields: Fields) -> Array:
    def refuse(rows: Array, first: int, message: str) -> None:
        if rows.any():
            line = fields.row_lines(blank_rows=True)[first + (rows != 0).argmax()]
            raise fault(message, line=int(line))

    widths, count, leading = fields.widths(blank_rows=True), header.vertices, header.leading
    fields.check_count(min(len(widths), count), count, "vertices")
    _csr.check_vertex_count(count)
    refuse(
        widths[count:],
        count,
        f"more lines than the header's {count} vertices "
        "(in a METIS file an empty line is a vertex too)",
    )
    widths = widths[:count]
    refuse(widths < leading, 0, f"the header's fmt asks for {leading} values before the edges")
    unpaired = (widths - leading) % header.stride
    refuse(unpaired, 0, "the header's fmt asks for a weight after every neighbour")
    return widths


def _check_symmetry(
    fields: Fields, us: Array, vs: Array, weights: Array | None, count: int
) -> None:
    """Go checks this too, but cannot give the line."""
    edges = us != vs
    us, vs = us[edges].astype(np.int64), vs[edges].astype(np.int64)
    values = np.ones(len(us), np.int8) if weights is None else weights[edges]
    keys, mirrored_keys = us * count + vs, vs * count + us
    forward, backward = np.lexsort((values, keys)), np.lexsort((values, mirrored_keys))
    differs = (keys[forward] != mirrored_keys[backward]) | (values[forward] != values[backward])
    if not differs.any():
        return
    first = differs.argmax()
    u, v = divmod(int(min(keys[forward[first]], mirrored_keys[backward[first]])), count)

    def listing(u: int, v: int) -> str:
        found: list[Any] = values[keys == u * count + v].tolist()
        return f"weighs {' + '.join(map(str, found))}" if found else "is missing"

    lines = fields.row_lines(blank_rows=True)
    raise fault(
        f"the graph is not symmetric: edge ({u + 1}, {v + 1}) {listing(u, v)} here, "
        f"but {listing(v, u)} on line {lines[v]}",
        line=int(lines[u]),
    )


def _check_edge_count(header: _Header, entries: int, loops: int) -> None:
    # The format has no loops, and writers that allow them count each as none, half or one edge.
    edges = (entries - loops) // 2
    if not edges <= header.edges <= edges + loops:
        raise header.body.header_error(
            f"the header gives {header.edges} edges, but the file has {edges}"
        )
