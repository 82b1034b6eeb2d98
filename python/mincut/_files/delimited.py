"""Reads edge lists in text: CSV, TSV and SNAP's."""

import re
from typing import Any

from .._csr import DEFAULT_WEIGHT, Csr
from .._edges import assembly, labelling
from .._edges.column_choice import choose_columns
from .._errors import InvalidGraphError, naming
from . import layout, numeric, values
from .layout import Layout
from .named import Table
from .options import Options
from .rows import BLANKS, Rows, split
from .text import Text

Columns = tuple[int, int, int | None]

_SNAP_COUNTS = re.compile(r"#\s*Nodes:\s*[0-9]+\s+Edges:\s*([0-9]{1,18})", re.I)


def parse(text: Text, options: Options) -> Csr:
    found = layout.find(text, options)
    columns, body, (delimiter, _, padded_width) = _columns(found, options), found.body, found.shape
    _check_snap_count(found)
    first = next(iter(Rows(body, delimiter))).fields
    if delimiter in " \t,;|" and all(field.isdecimal() for field in first[columns[0] :][:1]):
        may_group_thousands = options.decimal == "," or (
            delimiter == ";" and options.decimal is None and body.holds(".")
        )
        separator, selection = None if delimiter == BLANKS else delimiter, (*columns, padded_width)
        if not may_group_thousands and (
            csr := numeric.parse(*body, separator, selection, options.duplicates)
        ):
            return csr
    return _parse_any(found, columns, options)


def _columns(found: Layout, options: Options) -> Columns:
    choices, shape, body = (options.source, options.target, options.weight), found.shape, found.body
    if found.names is not None:
        with naming(f"{body.name}: "):
            return choose_columns(found.names, *choices)

    def refusal(cause: str) -> InvalidGraphError:
        return body.error(
            body.first_line,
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


def _check_snap_count(found: Layout) -> None:
    body = found.body
    for line, comment in found.comments:
        if counts := _SNAP_COUNTS.match(comment):
            rows = body.after(len(body.data) - 1 - body.start).first_line - body.first_line + 1
            if rows < int(counts[1]):
                raise body.error(
                    line,
                    f"the file is truncated: it has {rows} of the {counts[1]} edges that this "
                    "comment gives; remove the comment if it is out of date",
                )


def _parse_any(found: Layout, columns: Columns, options: Options) -> Csr:
    body = found.body
    table = Table(body, found.shape, columns, options.decimal)
    if found.names is not None and options.header is None:
        _refuse_repeated_header(table, found, columns)

    def fault(code: int, message: str) -> InvalidGraphError:
        row = ((table.sources == code) | (table.targets == code)).argmax()
        return body.error(table.lines()[row], message)

    labels = values.labels(table.names, fault)
    if isinstance(labels[0], str):
        _refuse_edges_in_comments(found.comments + table.comment_like_a_row(), found)
    ends = assembly.Ends(table.sources, table.targets, labels)
    if labels is not table.names:  # two names may be one label
        labels, ids = labelling.coded(labels)
        ends = labelling.ordered(labels, ids[table.sources], ids[table.targets])
    weights = table.weights()
    with naming(f"{body.name}, "):
        return assembly.edge_list(
            ends, weights, options.duplicates, lambda i: f"line {table.lines()[i]}"
        )


def _refuse_repeated_header(table: Table, found: Layout, columns: Columns) -> None:
    assert found.names is not None
    ends = [found.names[column] for column in columns[:2]]
    if not all(name in table.names for name in ends):
        return
    source, target = map(table.names.index, ends)
    if (is_alike := (table.sources == source) & (table.targets == target)).any():
        line = int(table.lines()[is_alike.argmax()])
        fields = next(iter(Rows(found.body.from_line(line), found.shape.delimiter))).fields
        if fields[: len(found.names)] == found.names:
            raise found.body.error(
                line, "the header is repeated; if this is an edge, pass header=True"
            )


def _refuse_edges_in_comments(comments: list[tuple[int, str]], found: Layout) -> None:
    """Where vertices have names, "#python" may be one."""
    delimiter, _, padded_width = found.shape
    for line, comment in comments:
        if comment[1:2].isalnum() and len(split(comment, delimiter)) == padded_width:
            raise found.body.error(
                line,
                f"{comment[:40]!r} could be a comment or an edge; put a space after the "
                f"{comment[0]} of a comment, and quotes around a label",
            )
