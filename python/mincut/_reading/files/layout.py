"""Finds an edge list's delimiter, title and header from its first lines.

Whatever is skipped must be shown not to be an edge, and whatever is kept not to be a header: the
first mistake loses an edge, and the second adds a component and so makes the cut 0.
"""

import re
from collections import Counter
from itertools import islice
from typing import NamedTuple

from ..._errors import InvalidGraphError, Remedy, fault, question
from ..._options import Options
from ..frame import SAMPLE
from ..rules import columns
from ..rules.names import GAPS, is_number
from .rows import BLANKS, Row, Rows, split
from .text import Text

HEADER_OR_EDGE = (
    Remedy({"header": True}, "if it is no edge"),
    Remedy({"header": False}, "if it is one"),
)

_WIDE_SAMPLE, _WIDE_LINE = 8, 1000  # fewer rows will do when they have that many characters
_MAX_TITLE = 20  # rows
_QUOTED = re.compile(r'"[^"]*"')
_EXCEL_DELIMITER = re.compile(r'"?sep=([^"\s]|\t)"?[,;]*\s*', re.I)


class Layout(NamedTuple):
    body: Text  # the rows below the header
    delimiter: str
    width: int  # the columns in use, after which a row may have empty ones
    names: list[str] | None
    sample: list[Row]  # the first rows of the body
    comments: list[tuple[int, str]] = []  # noqa: RUF012, as no one changes it; above the body
    doubt: Row | None = None  # a first row that only the whole file shows to be a header or an edge
    is_guarded: bool = False  # the labels were written by `cells`


def delimited(text: Text, given: str | None = None) -> tuple[Text, str]:
    """Return the text without Excel's line that states the delimiter, and the delimiter."""
    if stated := _EXCEL_DELIMITER.fullmatch(next(text.lines(), "")):
        return text.from_line(text.first_line + 1), given or stated[1]
    return text, given or _delimiter(text)


def plain(text: Text, delimiter: str, width: int) -> Layout:
    """Return the layout of a table that has neither a title nor a header."""
    return Layout(text, delimiter, width, None, sample_of(Rows(text, delimiter)))


def sample_of(reader: Rows) -> list[Row]:
    if not (rows := list(islice(reader, SAMPLE + _MAX_TITLE))):
        raise InvalidGraphError("the file is empty or holds only comments")
    return rows


def find(text: Text, options: Options) -> Layout:
    text, delimiter = delimited(text, options.delimiter)
    rows = sample_of(reader := Rows(text, delimiter))
    has_header, is_sure = options.header, True
    if has_header is not False and _has_row_names(rows, text):
        rows[0], has_header = Row(rows[0].line, ["", *rows[0].fields]), True
    else:
        rows = rows[_title_length(rows, options) :]
    comments = [comment for comment in reader.comments if comment[0] < rows[0].line]
    if has_header is not False and (header := _commented(comments, rows, delimiter, options)):
        rows, comments, has_header = [header, *rows], comments[:-1], True
    if has_header is None:
        has_header, is_sure = _is_header(rows, options)
    first, sample = rows[0], rows[bool(has_header) :]
    if not sample:
        raise fault("the file has a header but no edges", line=first.line)
    if (width := min(max(len(row.used()) for row in rows), len(first.fields))) < 2:
        others = Remedy({"delimiter": ...}), Remedy({"format": ...})
        raise fault(
            f"expected two vertices, got {first.fields[0][:40]!r}", *others, line=first.line
        )
    comments += [c for c in reader.comments if first.line < c[0] < sample[0].line]
    names, doubt = first.fields[:width] if has_header else None, None if is_sure else first
    return Layout(text.from_line(sample[0].line), delimiter, width, names, sample, comments, doubt)


def _commented(
    comments: list[tuple[int, str]], rows: list[Row], delimiter: str, options: Options
) -> Row | None:
    """Return a header that is written as a comment, such as "# FromNodeId ToNodeId"."""
    if not comments:
        return None
    line, comment = comments[-1]
    header = Row(line, split(comment.lstrip("#%").replace('"', ""), delimiter))
    is_as_wide = len(rows[0].used()) <= len(header.fields) <= len(rows[0].fields)
    if not is_as_wide or _is_header(rows, options)[0]:
        return None
    is_meant = options.header and not comment[1:2].isspace()
    return header if is_meant or _names_both_ends(header, options) else None


def _delimiter(text: Text) -> str:
    content = (line for _, line in text.filled_lines() if line.lstrip()[0] not in "#%")
    lines = list(islice(content, _WIDE_SAMPLE))
    if sum(map(len, lines)) < _WIDE_SAMPLE * _WIDE_LINE:
        lines += islice(content, SAMPLE - _WIDE_SAMPLE)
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
        marks = (Remedy({"delimiter": mark}) for mark in ";,")
        raise question('both ";" and "," could separate the columns', *marks)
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
            is_named, tops_numbers = _names_both_ends(row, options), _tops_numbers(row, below)
            if _names_both_ends(rows[0], options) and len(rows[0].fields) == width:
                break
            if is_title and (is_named or tops_numbers or options.header):
                return start
            labels = {field for r in below for field in r.fields}
            if is_named and not labels & {f for r in rows[: start + 1] for f in r.fields if f}:
                return start
        is_prose = all(r.fields[0][:1].isalpha() for r in rows[:start])
        if all(is_number(field) for field in row.fields if field):
            has_no_header = not any(_names_both_ends(r, options) for r in rows[:start])
            return start if is_title and is_prose and has_no_header and not options.header else 0
    return 0


def _is_header(rows: list[Row], options: Options) -> tuple[bool, bool]:
    """Say whether the first row is a header, and whether that is sure."""
    first, below = rows[0], rows[1:]
    if not first.fields[0] and _filled(first) > 1 and all(row.fields[0] for row in below):
        return True, True  # pandas leaves its index without a name
    if first.fields == list(map(str, range(len(first.fields)))) and below:
        ends = zip(*(row.fields[:2] for row in below), strict=False)
        has_names = any(not any(map(is_number, column)) for column in ends)
        if has_names and not any({"0", "1"} & {*row.fields[:2]} for row in below):
            return True, True  # and it numbers the columns that have none
    is_named, is_text = columns.names_both_ends(first.fields), not any(map(is_number, first.fields))
    is_named = is_named or (is_text and _is_chosen(first, options))
    words = {field for field in first.fields[:2] if not is_number(field)}
    if _filled(first) < 2 or not (words or is_named):
        return False, True
    tops_numbers = _tops_numbers(first, below)
    if is_named and (tops_numbers or is_text):
        return True, False
    recurs = any(not words.isdisjoint(row.fields[:2]) for row in below)
    if is_text and not recurs and (tops_numbers or _names_both_ends(first, options)):
        return True, False
    return False, recurs or not below or not (is_text or is_named or tops_numbers)


def _is_chosen(row: Row, options: Options) -> bool:
    """Say whether the row has the names that the caller gave for both ends."""
    fields, ends = {field.casefold() for field in row.fields}, (options.source, options.target)
    return all(isinstance(end, str) and end.strip().casefold() in fields for end in ends)


def _names_both_ends(row: Row, options: Options) -> bool:
    return _is_chosen(row, options) or columns.names_ends_or_pair(row.fields)


def _tops_numbers(row: Row, below: list[Row]) -> bool:
    """Say whether one of the row's words stands above a column of numbers."""
    for column, field in enumerate(row.fields):
        values = [r.fields[column] for r in below if column < len(r.fields)]
        values = [value for value in values if value not in GAPS and value != field]
        is_word = field not in GAPS and not is_number(field)
        if is_word and values and all(map(is_number, values)):
            return True
    return False


def _filled(row: Row) -> int:
    return sum(map(bool, row.fields))
