"""Other readings of an edge list without a header, each worded with the option that settles it."""

import re
from itertools import pairwise

import numpy as np

from .._csr import Csr
from .._errors import warn
from .._options import Options
from .layout import Layout
from .named import Table
from .text import Text
from .values import is_number

# From 1979 to 2065, in seconds, and in each finer unit that clocks count in.
_TIMES = [(3e8 * 1000**unit, 3e9 * 1000**unit) for unit in range(4)]
ERROR_CELL = r"#(?:DIV/0!|N/A|REF!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|CALC!|ERROR!)"
_ERROR_CELL = re.compile(rf"({ERROR_CELL})[,;|\t ]".encode())
_GROUPED = re.compile(r"[0-9]{1,3}|[1-9][0-9]{0,2}\.[0-9]{3}")


def on_ends(rows: list[list[str]]) -> str:
    """Of three columns, the first two may not be the ends."""
    first, second, third = ([row[column] for row in rows] for column in range(3))
    are_numbers = [all(map(is_number, column)) for column in (first, second, third)]
    if are_numbers == [False, True, False]:
        return "the vertices may be in the outer columns; pass source=0, target=2"
    advice = (
        "the first column may hold times or row numbers; pass source=1, target=2, weight=None, "
        "or else source=0, target=1"
    )
    if are_numbers == [True, False, False]:
        return advice
    if not all(field.isdecimal() and len(field) < 20 for field in (*first, *second, *third)):
        return ""
    a, b, c = (set(map(int, column)) for column in (first, second, third))
    if a and min(a) > _TIMES[0][0] > max(b | c) and len(c) > 1 and max(c) > max(b) / 10:
        return advice
    is_rising = len(a) > 2 and all(int(x) <= int(y) for x, y in pairwise(first))
    if not is_rising or 10 * len(b & c) < 3 * len(b | c) or max(a) <= max(b | c) + 1:
        return ""
    is_index = a == set(range(len(rows)))
    return advice if is_index or 4 * len(a & b) <= min(len(a), len(b)) else ""


def on_weights(rows: list[list[str]]) -> str:
    whole = {row[2].partition(".")[0] for row in rows}
    if len(whole) < 2 or not all(field.isdecimal() and len(field) < 20 for field in whole):
        return ""
    times = list(map(int, whole))
    are_round = all(time % 10**6 == 0 for time in times) and max(times) < _TIMES[1][0]
    if are_round or not any(low <= min(times) and max(times) < high for low, high in _TIMES):
        return ""
    return "the third column, read as weights, looks like times; pass weight=None or weight=2"


def warn_of_error_cells(text: Text) -> None:
    """A spreadsheet's error in the first column makes a comment of its row."""
    start = text.data.find(b"#")
    cell = _ERROR_CELL.search(text.data, start) if start >= 0 else None
    if not cell or text.data[max(cell.start() - 1, 0) : cell.start()] not in (b"", b"\n"):
        return
    line = Text(text.data, text.name).after(cell.start()).first_line
    warn(
        f"{text.name}, line {line}: the row that starts with {cell[1].decode()} is "
        "read as a comment; if it holds data, correct the cell"
    )


def warn_of_thousands(found: Layout, column: int, options: Options) -> None:
    """1.200 beside 950 is how much of Europe writes whole numbers."""

    def are_whole(fields: list[str]) -> bool:
        return all(map(_GROUPED.fullmatch, fields)) and not all("." in field for field in fields)

    if found.shape.delimiter == "," or not are_whole([row[column] for row in found.sample]):
        return
    table = Table(found.body, found.shape, (column, column, None), options)
    if are_whole(table.names):
        code = next(code for code, field in enumerate(table.names) if "." in field)
        warn(
            f"{found.body.name}, line {table.line_of(code)}: the weight {table.names[code]} is "
            "read with decimals, but beside whole numbers its point may group thousands; "
            'pass decimal="," for thousands, or decimal="."'
        )


def warn_of_first_row(csr: Csr, name: str) -> None:
    """pandas writes 0,1 above columns without names. As an edge, that decides the cut here."""
    degrees = np.diff(csr.offsets)
    if list(csr.labels[:2]) != [0, 1] or degrees[0] > 1 or len(degrees) < 4:
        return
    if degrees[1] == 1 or degrees[2:].min() > 1:
        warn(
            f"{name}: the first row, read as an edge, could number the columns; "
            "pass header=True or header=False"
        )
