"""Reads an adjacency matrix as text, perhaps with names above its columns or beside its rows."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import Any

import numpy as np

from ..._errors import InvalidGraphError, Remedy, amended, fault, question
from ..._options import Options
from ..edges import Edges, Ends
from ..files import layout, shapes
from ..files.fields import Fields
from ..files.rows import BLANKS, Rows
from ..files.text import Text
from ..rules import direction, names
from . import Parsed

_SAMPLE = 8  # rows
_THOUSANDS = re.compile(r"(?<![0-9,])[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")


def parse(text: Text, options: Options) -> Parsed:
    text, delimiter = layout.delimited(text, options.delimiter)
    rows = list(islice(Rows(text, delimiter), _SAMPLE))
    if len(rows) < 2 or not delimiter.isascii():
        raise InvalidGraphError("expected the rows of a matrix")
    top, has_side = shapes.margins([row.used() for row in rows])
    side, fields = _numbers(
        text.from_line(rows[top is not None].line), delimiter, has_side, options
    )
    widths = fields.widths()
    size, first_row = len(widths), 0
    if top is None and not has_side and (widths == size - 1).all():
        top, size, first_row = rows[0].used(), size - 1, 1  # names that are numbers
    if top is not None and len(top) != size:
        raise fault(f"there are {len(top)} names above {size} rows", line=rows[0].line)
    fields.check_rows(widths == size, f"a square matrix, with {size} numbers in each row")
    cells = fields.weights(slice(first_row * size, None)).reshape(size, size)
    if top and side and top != side:
        if sorted(top) != sorted(side):
            raise InvalidGraphError("the rows and the columns differ in their names")
        cells = cells[list(map(side.index, top))]
    labels: Sequence[Any] = range(size)
    if written := top or side:
        labels = names.labels_of(written, lambda _, error: amended(error, line=rows[0].line))
        if len(set(labels)) < size:
            raise InvalidGraphError("two rows of the matrix have the same name")
    us, vs = np.nonzero(cells)
    edges = Edges(Ends(us, vs, labels), cells[us, vs])
    return Parsed(as_entries(edges, options))


def as_entries(edges: Edges, options: Options, is_symmetric: bool = False) -> Edges:
    """Say what the rows mean as the entries of a matrix, which lists all vertices.

    Repeats add up, and a 0 is no edge. One triangle is mirrored, and two are arcs.
    """
    edges = edges if edges.weights is None else edges.where(edges.weights != 0)
    edges = edges._replace(
        repeats="first" if options.weight is None else "sum", lists_vertices=True
    )
    rows, columns = edges.ends[:2]
    if is_symmetric or ((rows < columns).any() and (rows > columns).any()):
        return edges._replace(are_arcs=not is_symmetric)
    return edges._replace(sign_of_arcs=direction.ONE_TRIANGLE)


def _numbers(
    body: Text, delimiter: str, has_side: bool, options: Options
) -> tuple[list[str] | None, Fields]:
    """Go reads the numbers. A line is long, so it costs little to cut off its name here."""
    lines = [(n, s) for n, s in body.filled_lines() if s.lstrip()[0] not in "#%"]
    while lines and not lines[-1][1].strip(delimiter + ' \t\n"'):
        lines.pop()
    side, plain = [], [""] * (lines[-1][0] - body.first_line + 1)
    for number, line in lines:
        line = line.rstrip("\n").strip(" ")
        if has_side:
            end = line.find('"' + delimiter, 1) + 1 if line[0] == '"' else 0
            name = line[:end] if end else line.split(delimiter.strip(BLANKS) or None, 1)[0]
            side.append(name[1:-1].replace('""', '"') if end else name.strip())
            line = line[len(name) + 1 :]
        if delimiter != "," and options.decimal != "." and "," in line:
            line = _with_decimal_points(line, options.decimal, number)
        plain[number - body.first_line] = _with_zeros(line.replace('"', ""), delimiter, len(lines))
    text = Text("\n".join(plain).encode(errors="replace"), 0, body.first_line)
    separator = b"\0" if delimiter == BLANKS else delimiter.encode()
    return side or None, Fields(text, b"#%", options.threads, delimiter=separator)


def _with_zeros(line: str, delimiter: str, size: int) -> str:
    """A blank cell is no edge. Those beyond the matrix are a spreadsheet's padding."""
    if delimiter == BLANKS or delimiter * 2 not in f"{delimiter}{line}{delimiter}":
        return line
    cells = line.split(delimiter)
    cells = cells if any(cells[size:]) else cells[:size]
    return delimiter.join(cell or "0" for cell in cells)


def _with_decimal_points(line: str, decimal: str | None, number: int) -> str:
    if decimal is None and len(grouped := _THOUSANDS.findall(line)) == line.count(","):
        cause = f"{grouped[0]} may have decimals or thousands"
        raise question(cause, Remedy({"decimal": ","}, "for decimals"), line=number)
    return line.replace(",", ".")
