"""Finds an edge list's delimiter, title and header from its first lines.

Whatever is skipped must be shown not to be an edge, and whatever is kept not to be a header: the
first mistake loses an edge, and the second adds a component and so makes the cut 0.
"""

import re
from collections import Counter
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from .._edges.column_choice import choose_columns
from .._errors import InvalidGraphError
from .._options import Options
from .named import Shape, Table
from .rows import BLANKS, Row, Rows, split
from .text import Text
from .values import is_number

_SAMPLE = 200  # rows
_WIDE_SAMPLE, _WIDE_LINE = 8, 1000  # fewer rows will do when they have that many characters
_MAX_TITLE = 20  # rows
_QUOTED = re.compile(r'"[^"]*"')
_EXCEL_DELIMITER = re.compile(r'"?sep=([^"\s]|\t)"?[,;]*\s*', re.I)
_MISSING = {"", "na", "n/a", "nan", "null", "none", "-", "?"}


class Layout(NamedTuple):
    shape: Shape
    names: list[str] | None
    body: Text  # the edges
    comments: list[tuple[int, str]]  # those above the edges
    sample: list[list[str]]  # the first edges

    def has_index(self) -> bool:
        """Say whether the first column, without a name, numbers the rows, as pandas and R write."""
        if self.names is None or self.names[0] not in ("", "Unnamed: 0") or len(self.names) < 3:
            return False
        index, us, vs = ([row[i] for row in self.sample if len(row) > 2] for i in range(3))
        is_index = all(map(str.isdecimal, index)) and len(set(index)) == len(index)
        are_ends = self.names[1:3] == ["0", "1"] or set(us) & set(vs)
        return bool(is_index and are_ends)


def delimited(text: Text, given: str | None = None) -> tuple[Text, str]:
    """Return the text without Excel's line that states the delimiter, and the delimiter."""
    if stated := _EXCEL_DELIMITER.fullmatch(next(text.lines(), "")):
        return text.from_line(text.first_line + 1), given or stated[1]
    return text, given or _delimiter(text)


def find(text: Text, options: Options) -> Layout:
    text, delimiter = delimited(text, options.delimiter)
    reader = Rows(text, delimiter)
    rows = list(islice(reader, _SAMPLE))
    if not rows:
        raise InvalidGraphError(f"{text.name}: the file is empty or holds only comments")
    has_header = options.header
    if has_header is not False and _has_row_names(rows, text):
        rows[0], has_header = Row(rows[0].line, ["", *rows[0].fields]), True
    else:
        rows = rows[_title_length(rows, options) :]
    if has_header is None:
        has_header = _is_header(rows, text, delimiter, options)
    if has_header and len(rows) == 1:
        raise text.error(rows[0].line, "the file has a header but no edges")
    first = rows[1 if has_header else 0]
    comments = [comment for comment in reader.comments if comment[0] < first.line]
    padded_width = min(len(rows[0].fields), len(first.fields))
    width = min(max(len(row.used()) for row in rows), len(rows[0].fields))
    if width < 2:
        raise text.error(
            rows[0].line,
            f"expected two vertices, got {rows[0].fields[0][:40]!r}; see delimiter= and format=",
        )
    names = rows[0].fields[:width] if has_header else None
    if options.header is None and not has_header and comments:
        commented = split(comments[-1][1].lstrip("#%").replace('"', ""), delimiter)
        if len(commented) == width and _names_both_ends(commented, options):
            names = commented
            comments.pop()
    return Layout(
        Shape(delimiter, width, max(width, padded_width)),
        names,
        text.from_line(first.line),
        comments,
        [row.fields for row in rows[bool(has_header) :]],
    )


def _delimiter(text: Text) -> str:
    content = (line for _, line in text.filled_lines() if line.lstrip()[0] not in "#%")
    lines = list(islice(content, _WIDE_SAMPLE))
    if sum(map(len, lines)) < _WIDE_SAMPLE * _WIDE_LINE:
        lines += islice(content, _SAMPLE - _WIDE_SAMPLE)
    lines = _QUOTED.sub("q", "".join(lines)).rstrip("\n").split("\n")
    # Numbers may be parted by any mix of blanks, and a comma inside one is then a decimal mark.
    words = [split(line, BLANKS) for line in lines]
    if all(len(row) > 1 and all(is_number(f) and f[-1] != "," for f in row) for row in words):
        return BLANKS
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;,|"}
    best = max(counts, key=counts.__getitem__)
    if 2 * counts[best] < len(lines) and not (best in lines[-1] and len(lines) <= _MAX_TITLE):
        return BLANKS
    if best == "\t" and counts[best] < len(lines) and len(set(map(len, words))) == 1:
        return BLANKS
    has_only_decimal_commas = not any(re.search(r"(?<![0-9]),|,(?![0-9])", s) for s in lines)
    if best == ",":
        with_comma = [row for row in words if any("," in field for field in row)]
        if all(len(row) > 2 and "," not in row[0] + row[1] for row in with_comma) and (
            has_only_decimal_commas and len({len(row) for row in with_comma}) == 1
        ):
            return BLANKS
    if best == ";" and counts[","] == counts[";"] and not has_only_decimal_commas:
        raise InvalidGraphError(
            f'{text.name}: both ";" and "," could separate the columns; '
            'pass delimiter=";" or delimiter=","'
        )
    return best


def _has_row_names(rows: list[Row], text: Text) -> bool:
    """R's write.table numbers the rows, and gives that column no field in the header."""
    header, below = rows[0].fields, [row.fields for row in rows[1:]]
    if len(header) < 2 or any(map(is_number, header)) or {*map(len, below)} != {len(header) + 1}:
        return False
    if len({row[0] for row in below if row[0].isdecimal()}) < len(below):
        return False
    is_quoted = all(next(text.from_line(row.line).lines())[0] == '"' for row in rows[:2])
    return is_quoted or not any(is_number(field) for row in below for field in row[1:3])


def _title_length(rows: list[Row], options: Options) -> int:
    """Count the rows above the table. If they might be broken edges, leave them to be refused."""
    for start in range(1, min(len(rows), _MAX_TITLE)):
        above, row, below = rows[start - 1], rows[start], rows[start + 1 :]
        if all(is_number(field) for field in above.fields if field):
            break
        if _filled(row) < 2:
            continue
        width = Counter(len(r.fields) for r in below or [row]).most_common(1)[0][0]
        is_title = all(_filled(r) < 2 or len(r.fields) != width for r in rows[:start])
        is_text = not any(map(is_number, row.fields))
        if is_text and below and len(row.fields) == width and options.header is not False:
            is_named, tops_numbers = (
                _names_both_ends(row.fields, options),
                _tops_numbers(row, below),
            )
            if _names_both_ends(rows[0].fields, options) and len(rows[0].fields) == width:
                break
            if is_title and (is_named or tops_numbers or options.header):
                return start
            labels = {field for r in below for field in r.fields}
            if is_named and not labels & {f for r in rows[: start + 1] for f in r.fields if f}:
                return start
        is_prose = all(r.fields[0][:1].isalpha() for r in rows[:start])
        if all(is_number(field) for field in row.fields if field):
            has_no_header = not any(_names_both_ends(r.fields, options) for r in rows[:start])
            return start if is_title and is_prose and has_no_header and not options.header else 0
    return 0


def _is_header(rows: list[Row], text: Text, delimiter: str, options: Options) -> bool:
    first, below = rows[0], rows[1:]
    is_named = _names_both_ends(first.fields, options)
    if not first.fields[0] and _filled(first) > 1 and all(row.fields[0] for row in below):
        return True  # pandas leaves its index without a name
    if first.fields == list(map(str, range(len(first.fields)))) and below:
        columns = zip(*(row.fields[:2] for row in below), strict=False)
        has_names = any(not any(map(is_number, column)) for column in columns)
        if has_names and not any({"0", "1"} & {*row.fields[:2]} for row in below):
            return True  # and it numbers the columns that have none
    words = {field for field in first.fields[:2] if not is_number(field)}
    if _filled(first) < 2 or (not words and not is_named):
        return False
    is_text = not any(map(is_number, first.fields))
    tops_numbers = _tops_numbers(first, below)
    if is_named and (tops_numbers or (is_text and not below)):
        return True
    if not (is_text or is_named or tops_numbers):
        return False
    # If the sample has only numbers below these words, the rest need not be searched.
    is_numeric = bool(below) and all(is_number(f) for row in below for f in row.fields[:2])
    recurs = any(not words.isdisjoint(row.fields[:2]) for row in below)
    if not recurs and not is_numeric and len(rows) > _SAMPLE - _MAX_TITLE:
        recurs = _occur(words, text.from_line(below[0].line), delimiter, len(first.fields), options)
    if is_text and not recurs and (is_named or tops_numbers):
        return True
    if not (is_named and is_text) and (recurs or not below):
        return False
    raise text.error(
        first.line,
        f"{first.fields[:4]} could be a header or an edge; pass header=True or header=False",
    )


def _occur(words: set[str], text: Text, delimiter: str, width: int, options: Options) -> bool:
    """Say whether one of the words is in the first two columns."""
    if any(map(text.holds, words)):
        with suppress(InvalidGraphError):  # the reader will say what is wrong
            table = Table(text, Shape(delimiter, width, width), (0, 1, None), options)
            return not words.isdisjoint(table.names)
    return False


def _names_both_ends(fields: list[str], options: Options) -> bool:
    """Say whether the fields hold the caller's names for the two ends, or usual ones."""
    given = [
        c if isinstance(c, str) and not c.isdigit() else None
        for c in (options.source, options.target)
    ]
    for source, target in (given, (None, None)):
        # Two more columns rule out a choice by position.
        with suppress(InvalidGraphError):
            choose_columns([*fields, "other", "other"], source, target, None)
            return True
    return False


def _tops_numbers(row: Row, below: list[Row]) -> bool:
    """Say whether one of the row's words stands above a column of numbers."""
    for column, field in enumerate(row.fields):
        values = [r.fields[column] for r in below if column < len(r.fields)]
        values = [value for value in values if value.lower() not in _MISSING and value != field]
        is_word = field.lower() not in _MISSING and not is_number(field)
        if is_word and values and all(map(is_number, values)):
            return True
    return False


def _filled(row: Row) -> int:
    return sum(map(bool, row.fields))
