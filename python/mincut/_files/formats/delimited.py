"""Reads edge lists in text: CSV, TSV and SNAP's."""

import re
from collections.abc import Callable
from itertools import islice
from typing import Any

from ..._csr import Csr
from ..._edges import assembly, marks
from ..._edges.assembly import Ends
from ..._edges.column_choice import Columns, choose_columns, doubt_of_costs, with_capacity_column
from ..._edges.labelling import Coded
from ..._errors import InvalidGraphError, doubting, naming, note
from ..._options import DEFAULT_WEIGHT, Options
from .. import cells, count_line, doubts, konect, layout, numeric, values
from ..layout import Layout
from ..named import Table
from ..rows import BLANKS, Rows, split
from ..text import Buffer, Text
from . import Parsed

_SNAP_COUNTS = re.compile(r"#\s*Nodes:\s*[0-9]+\s+Edges:\s*([0-9]{1,18})", re.I)
_SAYS_DIRECTED = re.compile(
    r"^\s*%\s*asym\b|(?<!not )(?<!non-)(?<!un-)\b(directed|digraph)\b(?!\W*(false|no|0)\b)", re.I
)
_MOST_COMMENTS = 200


class _NoCounts(Exception):
    """The first row is no line of counts, or not for certain. The argument is the doubt."""


def parse(data: Buffer, name: str, options: Options) -> Parsed:
    text = Text(data, name)
    return Parsed(_parse(text, _with_comments(text, options)))


def _with_comments(text: Text, options: Options) -> Options:
    """Look above the edges for a comment that calls them directed, as SNAP and KONECT write."""
    for number, line in islice(text.filled_lines(), _MOST_COMMENTS):
        if line.lstrip()[0] not in "#%":
            break
        if said := _SAYS_DIRECTED.search(line):
            return marks.with_sign(
                options, f"the comment on line {number} says {said[0].strip()!r}"
            )
    return options


def _parse(text: Text, options: Options) -> Csr:
    head = konect.head(text)
    doubt = if_refused = ""
    if not head and (claim := count_line.claim(text, options)):
        try:
            return _below_counts(claim, options)
        except _NoCounts as reason:
            doubt, if_refused = reason.args
    with doubting(text.name, doubt, if_refused):
        found = layout.find(text, options)
        if head:
            return _read(found, head.options(found, options), head.renumber)
        csr = _read(found, options)
    doubts.warn_of_error_cells(text)
    is_numbered = found.sample[0] == ["0", "1", "2"][: found.shape.width] and found.names is None
    if is_numbered and options.header is None and found.shape.delimiter != BLANKS and not doubt:
        doubts.warn_of_first_row(csr, text.name)
    return csr


def _below_counts(claim: count_line.Claim, options: Options) -> Csr:
    def renumber(ends: Ends) -> Ends:
        csr, edges = assembly.build(ends, None, "first", options.threads)[0], len(ends.sources)
        labels = csr.labels
        if (vertices := claim.vertices(labels, edges, len(csr.neighbors) // 2)) is None:
            mismatch = (
                f"if line {claim.line} holds counts, they do not fit the {len(labels)} vertices "
                f"and {edges} edges below it; is the file truncated?"
            )
            raise _NoCounts("", "" if claim.is_like_an_edge else mismatch)
        if claim.is_plausible_edge(labels, edges):
            raise _NoCounts(
                f"line {claim.line}, read as an edge, could also count the vertices and edges "
                "below it; pass header=True to skip it, or header=False",
                "",
            )
        note(f"skipped line {claim.line}, which counts the vertices or edges")
        return count_line.on_range(ends, vertices) if isinstance(vertices, range) else ends

    try:
        found = layout.find(claim.body, options._replace(header=None))
        return _read(found, options, renumber)
    except InvalidGraphError:
        if claim.is_like_an_edge:  # then the other reading names the fault
            raise _NoCounts("", "") from None
        raise


def _read(
    found: Layout, options: Options, renumber: Callable[[Ends], Ends] = lambda ends: ends
) -> Csr:
    options = with_capacity_column(options, found.names)
    columns, body, (delimiter, width, padded) = _columns(found, options), found.body, found.shape
    _check_snap_count(found)
    _describe(found, columns)
    if found.names is not None:
        options = _with_direction_column(found, columns, options)
    csr, doubt = None, ""
    if found.names is None and width == 3 and all(len(row) >= 3 for row in found.sample):
        if options.source is None and options.target is None:
            doubt = doubts.on_ends(found.sample)
        if columns[2] == 2 and options.weight == DEFAULT_WEIGHT:
            doubt = doubt or doubts.on_weights(found.sample)
    with doubting(body.name, doubt):
        if delimiter in " \t,;|" and all(map(str.isdecimal, found.sample[0][columns[0] :][:1])):
            may_group_thousands = options.decimal == "," or (
                delimiter == ";" and options.decimal is None and body.holds(".")
            )
            separator, selection = None if delimiter == BLANKS else delimiter, (*columns, padded)
            if not may_group_thousands:
                csr = numeric.parse(
                    *body, separator, selection, options.duplicates, renumber, options
                )
        csr = csr or _parse_any(found, columns, options, renumber)
    if csr.has_float_weights and columns[2] is not None and options.decimal is None:
        doubts.warn_of_thousands(found, columns[2], options)
    if found.names is not None and columns[2] is not None:
        csr.doubts += doubt_of_costs(found.names, found.names[columns[2]], options)
    return csr


def _with_direction_column(found: Layout, columns: Columns, options: Options) -> Options:
    def first_value(position: int) -> str:
        return "".join(found.sample[0][position : position + 1])

    def column(position: int) -> Coded:
        table = Table(found.body, found.shape, (position, position, None), options)
        return Coded(table.names, table.sources)

    return marks.with_column(options, found.names or (), columns, first_value, column)


def _describe(found: Layout, columns: Columns) -> None:
    names, delimiter = found.names or range(found.shape.width), found.shape.delimiter
    source, target, weight = ("none" if c is None else repr(names[c]) for c in columns)
    note(f"delimiter: {'blanks' if delimiter == BLANKS else repr(delimiter)}")
    note(f"columns: source {source}, target {target}, weight {weight}")
    if found.body.first_line > 1:
        header = "no header" if found.names is None else "the header"
        note(
            f"the edges start on line {found.body.first_line}, "
            f"below {header} and {len(found.comments)} comments"
        )


def _columns(found: Layout, options: Options) -> Columns:
    choices, shape, body = (options.source, options.target, options.weight), found.shape, found.body
    if found.names is not None:
        with naming(f"{body.name}: "):
            return choose_columns(found.names, *choices, has_index=found.has_index())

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


def _parse_any(
    found: Layout, columns: Columns, options: Options, renumber: Callable[[Ends], Ends]
) -> Csr:
    body = found.body
    table = Table(body, found.shape, columns, options)
    if found.names is not None and options.header is None:
        _refuse_repeated_header(table, found, columns)
    if any(comment == cells.GUARD_NOTE for _, comment in found.comments):
        table.names = list(map(cells.unguarded, table.names))
    ends = values.ends(table.names, table.sources, table.targets, body, table.line_of)
    if ends.labels and isinstance(ends.labels[0], str):
        _refuse_edges_in_comments(found.comments + table.comment_like_a_row(), found)
    weights, ends = table.weights(), renumber(ends)
    return values.to_csr(ends, weights, body, table.lines, options)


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
