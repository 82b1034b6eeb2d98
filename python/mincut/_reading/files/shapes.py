"""Formats without a signature, which only the shape of their rows tells from an edge list.

The tests here see the head of a file. The parser of the format then decides whether all of it fits.
"""

import re
from collections import Counter
from functools import cached_property
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from ..._errors import InvalidGraphError, Remedy, question
from ..._options import Options
from ..frame import SAMPLE
from ..rules.columns import names_both_ends
from ..rules.names import is_number
from ..rules.weights import as_number
from . import layout
from .rows import BLANKS, Rows, split
from .text import Text

LGL_HEAD = re.compile(r"#[ \t]*([^\s#]+)")
NMST_HEADER = re.compile(r"\s+".join(["([0-9]{1,18})"] * 4))
# Names may hold colons themselves, as GO:0005575 does, so one before a blank goes first.
BEFORE_COLON = r"(?m)^(.*?:(?=\s|$)|[^:\n]*:)"

METIS_HEADER = re.compile(r"\+?[0-9]{1,30}\s+[0-9]{1,30}(\s+0*[01]{1,3}(\s+[0-9]{1,9})?)?")
# Fewer lines will do when they are long.
_HEAD_BYTES, _LEAST_LINES = 1 << 15, 8
_TITLE_ROWS = 5


class Fit(NamedTuple):
    format: str
    may_be_edges: bool = False  # then the file is read both ways, and the graphs are compared


class Head:
    """The first lines of a text that are not blank, stripped. `content` leaves out comments."""

    def __init__(self, text: Text, options: Options) -> None:
        self.text, self.options, self.is_whole = text, options, True
        self.lines: list[str] = []
        self.content: list[str] = []
        size = 0
        for _, line in text.filled_lines():
            count = len(self.content)
            if count == SAMPLE or (size > _HEAD_BYTES and count >= _LEAST_LINES):
                self.is_whole = False
                break
            self.lines.append(line := line.strip())
            if line[0] not in "#%":
                self.content.append(line)
                size += len(line)

    @cached_property
    def rows(self) -> list[list[str]]:
        """The fields of the content, or nothing if the caller has said that it is a table."""
        options = self.options
        if (options.source, options.target, options.header) != (None, None, None):
            return []
        try:
            rows = Rows(*layout.delimited(self.text, options.delimiter))
            return [row.used() for row in islice(rows, len(self.content))]
        except InvalidGraphError:  # the reader of edge lists will say it
            return []


def other_format(head: Head, is_csv: bool) -> Fit | None:
    """Return a format other than the edge list that the head fits."""
    if not head.rows:
        return None
    if (fit := _matrix(head)) == Fit("matrix"):  # whose vertices may be named u and v
        return fit
    # A header may stand under a title. There, a row "u v" is more likely to be data.
    later = (row for row in head.rows[1:_TITLE_ROWS] if min(map(len, row[:2])) > 1)
    if any(map(names_both_ends, [head.rows[0], *later])):
        return None
    if is_csv:
        return fit or _adjacency_lists(head)
    # A matrix and SIF come before lists, since their rows have distinct heads too.
    fit = _lgl(head) or _metis(head) or _nmst(head) or fit or _sif(head) or _adjacency_lists(head)
    return fit or _damaged_metis(head)


def margins(rows: list[list[str]]) -> tuple[list[str] | None, bool]:
    """Return the names above a matrix's columns, and whether each row starts with a name."""
    first, side = rows[0], [row[0] for row in rows[1:]]
    top = first[1:] if not is_number(first[0]) and first[0] not in side else first
    if set(side) <= set(top) and len(top) < max(map(len, rows)) + (top is not first):
        return top, True
    if not all(is_number(field) for field in first[1:] if field):
        return first, False
    return None, bool(first[0]) and not is_number(first[0])


def colon_rows(lines: list[str]) -> list[list[str]]:
    """Return nothing unless each line has a colon after its first name."""
    heads = [head for line in lines if (head := re.match(BEFORE_COLON, line))]
    if len(heads) < len(lines):
        return []
    delimiter = between_neighbors(lines)
    rows = [[h[1][:-1].strip(), *split(h.string[h.end() :], delimiter)] for h in heads]
    return [list(filter(None, row)) or [""] for row in rows]


def between_neighbors(lines: list[str]) -> str:
    return next((mark for mark in ",;" if any(mark in line for line in lines)), BLANKS)


def _matrix(head: Head) -> Fit | None:
    """A square of numbers. Three rows of three are an edge list too."""
    if len(rows := head.rows) < 2:
        return None
    top, has_side = margins(rows)
    if top and has_side and (len(top) > 3 or not all(map(is_number, top))):
        has_numbers = all(is_number(field) for field in rows[1][1:] if field)
        return (
            Fit("matrix") if has_numbers and (len(rows) > len(top) or not head.is_whole) else None
        )
    if len(rows) > max(map(len, rows)) + 2:  # too many, even with a header and an empty last row
        return None
    cells = [[as_number(field or 0) for field in row[has_side:]] for row in rows[bool(top) :]]
    size = max(map(len, cells))
    if top is None and len(cells) == size + 1 and cells[0] == list(range(size)):
        top, cells = rows[0], cells[1:]  # as pandas names columns
    size = max(size, len(cells) * head.is_whole)  # a triangle's blank cells were dropped
    is_square = len(cells) == size or (len(cells) < size and not head.is_whole)
    if size < 2 or not is_square or any(None in row for row in cells):
        return None
    if max(map(len, cells)) < size - 1 or (size < 4 and min(map(len, cells)) < size):
        return None
    square = np.array([[*row, *[0] * size][: len(cells)] for row in cells], float)
    is_hollow = not square.diagonal().any()
    is_half = not np.triu(square, 1).any() or not np.tril(square, -1).any()
    is_mirrored = is_half or np.allclose(square, square.T, 1e-4, 0)
    if size > 3:
        is_even = len(set(map(len, cells))) == 1
        is_likely = (is_mirrored or is_hollow) if is_even else is_half
        return Fit("matrix") if is_likely and max(map(len, cells)) > 3 else None
    if is_mirrored and ((square != square.round())[:, :2].any() or (is_hollow and has_side)):
        return Fit("matrix")
    return Fit("matrix", may_be_edges=True) if is_hollow and square.any() else None


def _lgl(head: Head) -> Fit | None:
    """Under each "# vertex" come its neighbours, each once, perhaps with a weight."""
    blocks: list[tuple[str, list[list[str]]]] = []
    for line in head.lines:
        if vertex := LGL_HEAD.fullmatch(line):
            blocks.append((vertex[1], []))
        elif not blocks or len(fields := line.split()) > 2 or line[0] in "#%":
            return None
        else:
            blocks[-1][1].append(fields)
    heads, rows = {vertex for vertex, _ in blocks}, [row for _, block in blocks for row in block]
    neighbors = {row[0] for row in rows}
    has_repeats = any(len({v, *(row[0] for row in block)}) <= len(block) for v, block in blocks)
    if (
        has_repeats
        or len(heads) < len(blocks)
        or not all(is_number(f) for r in rows for f in r[1:])
    ):
        return None
    later = (f"\n# {row[0]}{end}".encode(errors="replace") for row in rows[:8] for end in "\n\r")
    is_tied = bool(neighbors & heads) or any(head.text.data.find(line) >= 0 for line in later)
    are_numbers = set(map(is_number, heads | neighbors))
    is_unlike_edges = are_numbers != {True} or len(blocks) > 2  # comments would not be so tied
    if all(len(row) == 1 for row in head.rows) or (is_tied and is_unlike_edges):
        return Fit("lgl")
    return Fit("lgl", may_be_edges=True) if len(are_numbers) == 1 < len(blocks) else None


def _nmst(head: Head) -> Fit | None:
    """Four numbers, above arcs between as many vertices as the first one counts."""
    if not (header := NMST_HEADER.fullmatch(head.content[0])):
        return None
    count, arcs, source, sink = map(int, header.groups())
    rows = head.rows[1:]
    ends = [as_number(field) for row in rows for field in row[:2]]
    if set(map(len, rows)) not in ({2}, {3}) or source == sink or len(rows) > arcs:
        return None
    are_vertices = all(end is not None and end <= count for end in (source, sink, *ends))
    return Fit("nmst") if are_vertices else None


def _metis(head: Head) -> Fit | None:
    """What marks METIS, even truncated or slightly wrong, is that u lists v where v lists u.

    An edge list has equally many fields on every line, and so has the METIS file of a cycle.
    """
    if not METIS_HEADER.fullmatch(first := head.content[0].partition("%")[0].strip()):
        return None
    # Here a blank line is a vertex too.
    lines = (s for s in map(str.strip, head.text.lines()) if not s.startswith(("%", "#")))
    next(filter(None, lines))
    rows = [line.partition("%")[0].split() for line in islice(lines, len(head.content) + SAMPLE)]
    while rows and not rows[-1]:
        rows.pop()
    header, filled = list(map(int, first.split())), list(filter(None, rows))
    is_even = all(len(row) == len(header) for row in filled)
    readings = ((lists, base) for lists in (rows, filled) for base in (1, 0))
    if not any(_lists_neighbors(header, *reading, is_even) for reading in readings):
        return None
    if is_even:
        raise question(
            f"{first!r} could be the first edge of a list, or the header of a METIS file, whole "
            "or truncated",
            *(Remedy({"format": format}) for format in ("edgelist", "metis")),
        )
    return Fit("metis")


def _lists_neighbors(header: list[int], rows: list[list[str]], base: int, is_even: bool) -> bool:
    """Say whether the rows are, but for a slip, the first of that header's adjacency lists."""
    vertices, edges, code, constraints = [*header, 0, 0][:4]
    leading = code // 100 + code // 10 % 10 * max(constraints, 1)
    lists = [
        [int(field) - base if field.isdecimal() and len(field) <= 18 else -1 for field in fields]
        for fields in (row[leading :: 1 + code % 10] for row in rows)
    ]
    sets, entries = list(map(set, lists)), sum(map(len, lists))
    mirrored = pending = 0
    for u, neighbors in enumerate(sets):
        mirrored += sum(0 <= v < len(sets) and v != u and u in sets[v] for v in neighbors)
        pending += sum(len(sets) <= v < vertices for v in neighbors)
    wrong = entries - mirrored - pending
    if mirrored >= 6 and 4 * wrong <= mirrored:
        return True  # whatever the header says
    if not 0 < edges <= vertices * (vertices - 1) or len(rows) > vertices + 1:
        return vertices > 1 and edges == 0 and not rows  # a graph without edges
    if len(rows) >= vertices:
        return 3 * wrong <= entries
    if mirrored:
        return 5 * wrong <= entries and base == 1
    # Nothing speaks for METIS yet, so nothing may speak against it.
    return entries <= 2 * edges and not wrong and base == 1 and not (is_even and len(rows) > 1)


def _damaged_metis(head: Head) -> Fit | None:
    """If it nearly is an edge list, perhaps under a line of counts, that reader will help more."""
    widths = Counter(map(len, head.rows[1:]))
    is_like_edges = set(widths) in ({2}, {3}) or 2 * widths[len(head.rows[0])] >= widths.total()
    return Fit("metis") if METIS_HEADER.fullmatch(head.content[0]) and not is_like_edges else None


def _sif(head: Head) -> Fit | None:
    """A vertex, a kind of interaction and its partners. The kinds are few, and are no vertices."""
    delimiter = "\t" if any("\t" in line for line in head.content) else BLANKS
    rows = [
        row for line in head.content if len(row := list(filter(None, split(line, delimiter)))) > 1
    ]
    if not rows or min(map(len, rows)) < 3:
        return None
    kinds = Counter(row[1] for row in rows)
    sources, targets = {row[0] for row in rows}, {name for row in rows for name in row[2:]}
    if any(map(is_number, kinds)) or not kinds.keys().isdisjoint(sources | targets):
        return None
    is_tied = sources & targets or (not head.is_whole and len(targets) > 4 * len(kinds))
    are_few = kinds[rows[0][1]] > 1 and len(kinds) <= len(rows) // 2 + 1
    # Numbers could be weights, and more fields in every row could be columns.
    is_plain = not any(map(is_number, targets)) and min(map(len, rows)) == 3
    if is_tied and are_few and is_plain and not any("," in row[0] + row[2] for row in rows):
        return Fit("sif")
    could_be = len(kinds) == 1 if all(map(is_number, targets)) else is_plain
    return Fit("sif", may_be_edges=True) if could_be and is_tied else None


def _adjacency_lists(head: Head) -> Fit | None:
    """Each row starts with a vertex of its own, and those that it lists start other rows."""
    if with_colons := colon_rows(head.content):
        heads, listed = [row[0] for row in with_colons], [n for row in with_colons for n in row[1:]]
        are_numbers = set(map(is_number, heads + listed))
        are_marked = all(re.match(r"\S+\s*:(\s|$)", line) for line in head.content)
        is_tied = len(are_numbers) == 1 and not set(heads).isdisjoint(listed)
        if are_marked or (is_tied and len(set(heads)) == len(heads)):
            return Fit("adjlist", may_be_edges=not is_tied and are_numbers != {True})
    rows = [list(filter(None, row)) for row in head.rows]
    fit = _plain_lists(rows, head)
    has_title = len(rows[0]) < 3 or not any(map(is_number, rows[0]))  # counts, or a header
    if fit != Fit("adjlist") and has_title and len(set(map(len, rows[1:]))) > 1:
        return (_plain_lists(rows[1:], head) if is_number(rows[1][0]) else None) or fit
    return fit


def _plain_lists(rows: list[list[str]], head: Head) -> Fit | None:
    lists, widths = {row[0]: set(row[1:]) for row in rows}, set(map(len, rows))
    if len(lists) < max(len(rows), 2) or max(widths) < 3:
        return None
    entries = sum(map(len, lists.values()))
    closed = [(u, v) for u, listed in lists.items() for v in listed if v in lists and v != u]
    is_closed = len(closed) == entries
    is_symmetric = bool(closed) and all(u in lists[v] for u, v in closed)
    if is_symmetric and (is_closed if head.is_whole else len(closed) >= 6):
        return Fit("adjlist", may_be_edges=widths == {3} and is_number(rows[0][2]))
    if len(widths) == 1:
        return None
    if head.is_whole or not all(name.isdecimal() for row in rows for name in row):
        # A title's words start no rows.
        is_tied = 2 * len(closed) >= entries * head.is_whole and bool(
            lists[rows[0][0]] & set(lists)
        )
    else:
        is_tied = all(int(a) < int(b) for a, b in pairwise(lists))
    has_repeats = entries + len(rows) < sum(map(len, rows))
    if is_tied and not has_repeats and (len(widths) > 2 or (is_closed and max(widths) > 3)):
        return Fit("adjlist")
    is_ragged = len(set(map(len, rows[1:]))) > 1  # or else the first row may be a title
    return Fit("adjlist", may_be_edges=True) if closed and is_ragged else None
