"""Reads edge lists in text: CSV, TSV and SNAP's. Those of plain numbers go to Go."""

import re
from typing import Any

from .._csr import DEFAULT_WEIGHT, Csr
from .._edges.column_choice import choose_columns
from .._errors import InvalidGraphError, MincutError
from .._objects import tables
from . import layout, numeric, text, values
from .layout import Layout
from .options import Options
from .rows import BLANKS, Rows, split

Columns = tuple[int, int, int | None]

_SNAP_COUNTS = re.compile(r"#\s*Nodes:\s*[0-9]+\s+Edges:\s*([0-9]{1,18})", re.I)


def parse(data: bytes, name: str, options: Options) -> Csr:
    shape = layout.find(data, name, options)
    columns = _columns(shape, name, options)
    offset = 0
    for _ in range(shape.first_line - 1):
        offset = data.index(b"\n", offset) + 1
    _check_snap_count(data, offset, shape, name)
    may_group_thousands = options.decimal == "," or (
        shape.delimiter == ";" and options.decimal is None and data.find(b".", offset) >= 0
    )
    if not may_group_thousands and shape.delimiter in " \t,;|":
        delimiter = None if shape.delimiter == BLANKS else shape.delimiter
        selection = (*columns, shape.padded_width)
        csr = numeric.parse(
            data, name, offset, shape.first_line, delimiter, selection, options.duplicates
        )
        if csr is not None:
            return csr
    return _parse_any(data, offset, shape, columns, name, options)


def _columns(shape: Layout, name: str, options: Options) -> Columns:
    choices = options.source, options.target, options.weight
    if shape.names is not None:
        try:
            return choose_columns(shape.names, *choices)
        except MincutError as error:
            raise type(error)(f"{name}: {error}") from None

    def refusal(cause: str) -> InvalidGraphError:
        return text.error_at(
            name,
            shape.first_line,
            f"{cause}: the file has no header, and its columns are 0 to {shape.width - 1}; "
            "choose among them with source=, target= and weight=",
        )

    def position(choice: Any) -> int:
        if not re.fullmatch("[0-9]{1,9}", str(choice)) or int(choice) >= shape.width:
            raise refusal(f"there is no column {choice!r}")
        return int(choice)

    source, target, weight = choices
    if (source is None or target is None) and shape.width > 3:
        raise refusal("cannot tell which columns hold the vertices")
    ends = position(0 if source is None else source), position(1 if target is None else target)
    if weight == DEFAULT_WEIGHT:
        if shape.width > 3:
            raise refusal("cannot tell which column holds the weight, if any does")
        weight = min({0, 1, 2} - set(ends)) if shape.width == 3 else None
    chosen = (*ends, None if weight is None else position(weight))
    if len(set(chosen)) < 3:
        raise refusal("one column is chosen twice")
    return chosen


def _check_snap_count(data: bytes, offset: int, shape: Layout, name: str) -> None:
    for line, comment in shape.comments:
        if counts := _SNAP_COUNTS.match(comment):
            found = data.count(b"\n", offset) + (not data.endswith(b"\n"))
            if found < int(counts[1]):
                raise text.error_at(
                    name,
                    line,
                    f"the file is truncated: it has {found} of the {counts[1]} edges that this "
                    "comment gives; remove the comment if it is out of date",
                )


def _parse_any(
    data: bytes, offset: int, shape: Layout, columns: Columns, name: str, options: Options
) -> Csr:
    source, target, weight = columns
    lines: list[int] = []
    ends: list[str] = []
    weight_fields: list[str] = []
    rows = Rows(text.lines(data, offset), shape.delimiter, name, shape.first_line)
    for line, row in rows:
        if len(row) != shape.width and (len(row) < shape.width or any(row[shape.width :])):
            raise text.error_at(
                name,
                line,
                f"expected {shape.width} fields, as in the first row, got {len(row)}; if the file "
                "is neither truncated nor damaged, see delimiter= and format=",
            )
        if row[: shape.width] == shape.names and options.header is None:
            raise text.error_at(
                name, line, "the header is repeated; if this is an edge, pass header=True"
            )
        lines.append(line)
        ends += row[source], row[target]
        if weight is not None:
            weight_fields.append(row[weight])

    def fault(position: int, message: str) -> InvalidGraphError:
        return text.error_at(name, lines[position], message)

    labels = values.labels(ends, fault)
    if isinstance(labels[0], str):
        _refuse_edges_in_comments(shape.comments + rows.comments, shape, name)
    weights = None
    if weight is not None:
        weights = values.weights(weight_fields, options.decimal, shape.delimiter, fault)
    try:
        return tables.from_columns(
            labels[::2], labels[1::2], weights, options.duplicates, lambda i: f"line {lines[i]}"
        )
    except MincutError as error:
        raise type(error)(f"{name}, {error}") from None


def _refuse_edges_in_comments(comments: list[tuple[int, str]], shape: Layout, name: str) -> None:
    """Where vertices have names, "#python" may be one."""
    for line, comment in comments:
        if comment[1:2].isalnum() and len(split(comment, shape.delimiter)) == shape.padded_width:
            raise text.error_at(
                name,
                line,
                f"{comment[:40]!r} could be a comment or an edge; put a space after the "
                f"{comment[0]} of a comment, and quotes around a label",
            )
