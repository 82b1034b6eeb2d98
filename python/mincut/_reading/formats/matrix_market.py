"""Reads MatrixMarket files as adjacency matrices.

After the banner and the size comes one entry a line: "row column [value]", counted from 1, in the
coordinate layout, and just the value, column by column, in the array layout. A symmetric file holds
one triangle.
"""

import re

import numpy as np

from ..._csr import Array
from ..._errors import fault
from ..._options import Options
from ..edges import Edges, Ends
from ..files.fields import Fields
from ..files.text import Text
from . import Parsed
from .matrix import as_entries

_BANNER = re.compile(r"%%?matrixmarket\s+matrix\s+(coordinate|array)\s+(\S+)\s+(\S+)")
_COMMENTED_SIZE = re.compile(r"%+\s*(([0-9]+)\s+\2\s+([0-9]+))")


def parse(text: Text, options: Options) -> Parsed:
    is_array, field, symmetric = _read_banner(text)
    count, claimed, body = _read_size(text, is_array, symmetric, options.threads)
    fields = Fields(body, b"%", options.threads)
    layout = "value" if is_array else "row column" if field == "pattern" else "row column value"
    width, widths = len(layout.split()), fields.widths()
    fields.check_rows(widths == width, f'"{layout}"')
    fields.check_count(len(widths), claimed, "entries")

    where = slice(width - 1, None, width)
    if field == "integer":
        fields.integers(where, "an integer, as the banner says")
    weights = None if field == "pattern" else fields.weights(where, real=field != "integer")
    if is_array and weights is not None:
        filled = np.flatnonzero(weights)
        ends = Ends(*_array_positions(filled, count, symmetric), range(1, count + 1))
        edges = fields.edges(ends, weights[filled], filled)
    else:
        rows, columns = (fields.vertices(slice(i, None, width), count) for i in (0, 1))
        edges = fields.edges(Ends(rows, columns, range(1, count + 1)), weights)
    edges = as_entries(edges, options, symmetric)
    if symmetric:
        _check_one_triangle(edges, count)
    return Parsed(edges)


def _read_banner(text: Text) -> tuple[bool, str, bool]:
    """Return whether it is an array, the type of its values, and whether it is symmetric."""
    line, rest = text.header("\0")
    if not (banner := _BANNER.fullmatch(line.lower())):
        raise rest.header_error(
            f'expected a banner such as "%%MatrixMarket matrix coordinate real symmetric", '
            f"got {line[:80]!r}"
        )
    layout, field, symmetry = banner.groups()
    field = field.removeprefix("unsigned-")
    if field not in ("real", "double", "integer", "pattern"):
        raise rest.header_error(f"weights must be real, integer or pattern, got {field[:40]!r}")
    if symmetry not in ("general", "symmetric"):
        raise rest.header_error(f"the matrix must be symmetric or general, got {symmetry[:40]!r}")
    if (layout, field) == ("array", "pattern"):
        raise rest.header_error("an array has values, so it cannot be a pattern")
    return layout == "array", field, symmetry == "symmetric"


def _read_size(text: Text, is_array: bool, symmetric: bool, threads: int) -> tuple[int, int, Text]:
    """Return the numbers of vertices and entries, and the text that holds the entries."""
    line, body = text.header("%")
    if not is_array and (commented := _commented_size(text, line, body, threads)):
        line, body = commented
    expected = "rows columns" if is_array else "rows columns entries"
    if not re.fullmatch(r"\s+".join([r"\d{1,18}"] * len(expected.split())), line, re.A):
        raise body.header_error(f'expected the size, "{expected}", got {line[:60]!r}')
    count, columns, *entries = map(int, line.split())
    if count != columns:
        raise body.header_error(f"an adjacency matrix must be square, got {count} by {columns}")
    body.check_claim(count)
    if is_array:
        return count, count * (count + 1) // 2 if symmetric else count * count, body
    return count, entries[0], body


def _commented_size(text: Text, first: str, body: Text, threads: int) -> tuple[str, Text] | None:
    """Return the comment above the first line, and what follows, if that is where the size is."""
    above = text.from_line(max(body.first_line - 2, 1))
    if not (size := _COMMENTED_SIZE.fullmatch(next(above.lines()).strip())):
        return None
    fields = first.split()
    if fields[2:] and fields[0] == fields[1]:  # a size, or an entry on the diagonal
        rows = len(Fields(body, b"%", threads).widths())
        if fields[2] == str(rows) or size[3] != str(rows + 1):
            return None
    return size[1], text.from_line(body.first_line - 1)


def _array_positions(indices: Array, count: int, symmetric: bool) -> tuple[Array, Array]:
    if not symmetric:
        return indices % count, indices // count
    lengths = np.arange(count, 0, -1)
    starts = np.cumsum(lengths) - lengths
    columns = np.searchsorted(starts, indices, side="right") - 1
    return indices - starts[columns] + columns, columns


def _check_one_triangle(edges: Edges, count: int) -> None:
    """Entries of a symmetric file may lie on either side of the diagonal, but not on both."""
    rows, columns = edges.ends[:2]
    if (rows < columns).any() and (rows > columns).any():
        rows, columns = rows.astype(np.int64), columns.astype(np.int64)
        has_mirror = np.isin(rows * count + columns, columns * count + rows) & (rows != columns)
        if has_mirror.any():
            edge = edges.name(int(has_mirror.argmax()))
            raise fault(f"a symmetric file holds one triangle, but the {edge} is in both")
