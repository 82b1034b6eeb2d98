"""Reads MatrixMarket files as adjacency matrices.

After the banner and the size comes one entry a line: "row column [value]", counted from 1, in the
coordinate layout, and just the value, column by column, in the array layout. A symmetric file holds
one triangle.
"""

import re

import numpy as np

from ..._csr import Array
from ..._edges import direction, marks
from ..._edges.assembly import Ends, build
from ..._objects.matrices import ONE_TRIANGLE
from ..._options import DEFAULTS, Options
from ..fields import Fields, Selection
from ..text import Buffer, Text
from . import Parsed

_BANNER = re.compile(r"%%?matrixmarket\s+matrix\s+(coordinate|array)\s+(\S+)\s+(\S+)")
_COMMENTED_SIZE = re.compile(r"%+\s*(([0-9]+)\s+\2\s+([0-9]+))")


def parse(data: Buffer, name: str, options: Options = DEFAULTS) -> Parsed:
    """Return the graph, labelled from 1. Repeats add up, and a lone triangle is mirrored.

    The header may claim a million vertices, and one more for each byte of the file.
    """
    text = Text(data, name)
    is_array, field, symmetric = _read_banner(text)
    count, claimed, body = _read_size(text, is_array, symmetric, options.threads)
    fields = Fields(body, b"%", options.threads)
    layout = "value" if is_array else "row column" if field == "pattern" else "row column value"
    width, widths = len(layout.split()), fields.widths()
    fields.check_rows(widths == width, f'"{layout}"')
    fields.check_count(len(widths), claimed, "entries")

    where: Selection = slice(width - 1, None, width)
    if field == "integer":
        fields.integers(where, "an integer, as the banner says")
    weights = None if field == "pattern" else fields.weights(where, real=field != "integer")
    if is_array and weights is not None:
        where = np.flatnonzero(weights)
        weights, (rows, columns) = weights[where], _array_positions(where, count, symmetric)
    else:
        rows, columns = (fields.vertices(slice(i, None, width), count) for i in (0, 1))
    if weights is not None:
        fields.check_signs(where, weights, rows, columns, first_label=1)

    directed, fault = bool(options.directed) and not symmetric, None
    kept: Selection = slice(None)
    if not directed:
        kept, fault = _one_triangle(rows, columns, weights, count, symmetric, options.threads)
    if fault is not None and options.directed is False and not symmetric:
        directed, kept = True, slice(None)  # the caller drops the directions
    elif fault is not None:
        u, v = rows[fault] + 1, columns[fault] + 1
        problem = (
            f"a symmetric file holds one triangle, but this has both ({u}, {v}) and ({v}, {u})"
            if symmetric
            else f"the matrix is not symmetric: entry ({u}, {v}) differs from entry ({v}, {u}); "
            + direction.advice_for_file(options)
        )
        raise fields.error(where, fault, problem)
    if isinstance(kept, slice) and not symmetric and len(rows):
        options = marks.with_sign(options, ONE_TRIANGLE)
    ends = Ends(rows[kept], columns[kept], range(1, count + 1))
    weights = None if weights is None else weights[kept]
    entries = (where if isinstance(where, np.ndarray) else np.arange(len(rows)))[kept]
    rules = options._replace(duplicates="sum", directed=directed or None)
    return Parsed(fields.to_csr(ends, weights, rules, entries))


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


def _one_triangle(
    rows: Array, columns: Array, weights: Array | None, count: int, symmetric: bool, threads: int
) -> tuple[Selection, int | None]:
    """Return the entries that give each edge once, and the first whose mirror image is wrong."""
    lower, upper = rows > columns, rows < columns
    nonzero = True if weights is None else weights != 0
    if not (lower & nonzero).any() or not (upper & nonzero).any():
        return slice(None), None
    (a, found), (b, _) = (
        build(
            Ends(rows[half], columns[half], range(count)),
            None if weights is None else weights[half],
            "sum",
            threads,
        )
        for half in (lower, upper)
    )
    if (
        not symmetric
        and found.first_overflow < 0
        and all(
            np.array_equal(getattr(a, name), getattr(b, name))
            for name in ("offsets", "neighbors", "weights")
        )
    ):
        return lower, None
    # The triangles differ, but perhaps only in their zeros.
    keys = np.minimum(rows, columns).astype(np.int64) * count + np.maximum(rows, columns)
    distinct, edge_of = np.unique(keys, return_inverse=True)
    values: Array = np.ones(len(rows), np.int64) if weights is None else weights
    if values.dtype.kind == "i" and int(values.max()) * len(values) >= 2**63:
        values = values.astype(object)  # so that the sums cannot wrap
    below, above = np.zeros((2, len(distinct)), np.result_type(values.dtype, np.int64))
    with np.errstate(over="ignore"):
        np.add.at(below, edge_of[lower], values[lower])
        np.add.at(above, edge_of[upper], values[upper])
    wrong = ((below != 0) & (above != 0) if symmetric else below != above)[edge_of]
    return slice(None) if symmetric else lower, int(wrong.argmax()) if wrong.any() else None
