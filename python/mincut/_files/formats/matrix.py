"""Reads an adjacency matrix as text, perhaps with names above its columns or beside its rows."""

from itertools import islice

import numpy as np

from ..._csr import Array
from ..._edges import labelling
from ..._errors import InvalidGraphError, naming
from ..._objects import matrices
from ..._options import Options
from .. import layout, values
from ..fields import Fields
from ..rows import BLANKS, Rows
from ..text import Buffer, Text
from ..values import is_number
from . import Parsed

_SAMPLE = 8  # rows


def margins(rows: list[list[str]]) -> tuple[list[str] | None, bool]:
    """Return the names above the columns, and whether each row starts with a name."""
    first, width, side = rows[0], len(rows[1]), [row[0] for row in rows[1:]]
    top = first[1 - width :]
    has_corner = len(first) == width - 1 or (len(first) == width and not is_number(first[0]))
    if has_corner and len(set(side) & set(top)) == len(side):
        return top, True
    if not all(map(is_number, first[1:])):
        return first, False
    return None, not is_number(first[0])


def parse(data: Buffer, name: str, options: Options) -> Parsed:
    text, delimiter = layout.delimited(Text(data, name), options.delimiter)
    rows = list(islice(Rows(text, delimiter), _SAMPLE))
    if len(rows) < 2 or not delimiter.isascii():
        raise InvalidGraphError(f"{text.name}: expected the rows of a matrix")
    top, has_side = margins([row.used() for row in rows])
    size = len(rows[1].used()) - has_side
    if top is not None and len(top) != size:
        raise text.error(rows[0].line, f"there are {len(top)} names above {size} columns")
    body = text.from_line(rows[top is not None].line)
    side, fields = _without_names(body, delimiter, has_side, options)
    fields.check_rows(fields.widths() == size, f"{size} numbers")
    first_row = 0
    if top is None and len(fields.values) == size * (size + 1) and not has_side:
        top, first_row = rows[0].used(), 1  # names that are numbers
    if (count := len(fields.widths()) - first_row) != size:
        raise InvalidGraphError(
            f"{text.name}: an adjacency matrix must be square, got {count} rows of {size} numbers"
        )
    cells = fields.weights(slice(first_row * size, None)).reshape(size, size)
    if top and side and top != side:
        cells = cells[_order(text, top, side)]
    names = top or side
    labels = range(size) if names is None else values.labels(names, text, lambda _: rows[0].line)
    if len(set(labels)) < size:
        raise InvalidGraphError(f"{text.name}: two rows of the matrix have the same name")
    with naming(f"{text.name}: "):
        return Parsed(
            matrices.checked_at_once(matrices.from_dense(cells, labels, options), options)
        )


def _without_names(
    body: Text, delimiter: str, has_side: bool, options: Options
) -> tuple[list[str] | None, Fields]:
    """Go reads the numbers. A line is long, so it costs little to cut off its name here."""
    side, cut, decimal = [], bytearray(), options.decimal
    has_commas = delimiter != "," and decimal != "." and body.holds(",")
    padding = delimiter + " \t\n"
    first = next(body.lines())
    if has_side or has_commas or '"' in first or first.rstrip(" \t\n").endswith(delimiter):
        for number, line in enumerate(body.lines(), body.first_line):
            line = line.rstrip(padding).lstrip(" ")
            if has_side and line and line[0] not in "#%":
                end = line.find('"' + delimiter, 1) + 1 if line[0] == '"' else 0
                name = line[:end] if end else line.split(delimiter.strip(BLANKS) or None, 1)[0]
                side.append(name[1:-1].replace('""', '"') if end else name.strip())
                line = line[len(name) + 1 :]
            if has_commas:
                line = values.with_decimal_points(line, decimal, body, number)
            cut += line.replace('"', "").encode(errors="replace") + b"\n"
        body = Text(bytes(cut), body.name, 0, body.first_line)
    separator = b"\0" if delimiter == BLANKS else delimiter.encode()
    return side or None, Fields(body, b"#%", options.threads, delimiter=separator)


def _order(text: Text, top: list[str], side: list[str]) -> Array:
    _, codes = labelling.coded(top + side)
    if sorted(codes[len(top) :]) != list(range(len(top))):
        raise InvalidGraphError(f"{text.name}: the rows and the columns differ in their names")
    return np.argsort(codes[len(top) :])
