"""Weights that are written as text, with either decimal mark and perhaps grouped thousands."""

import re
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute

from .._csr import MAX_INT64, Array
from .._errors import COUNT_EDGES, Remedy, fault, question
from .._options import Options
from . import arrow
from .frame import SAMPLE, Frame
from .labelling import Coded

# 1.234 and 1,234 are a little more than one in some countries, and a thousand times that in others.
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = r"[1-9][0-9]{0,2}(?P<group>[%s' \u00a0\u202f\u2019])[0-9]{3}(?:(?P=group)[0-9]{3})*"
_NUMERALS = {
    mark: re.compile(
        rf"[+-]?(?:(?P<whole>{_GROUPED % other}|[0-9]+)(?:[{mark}][0-9]*)?|[{mark}][0-9]+)"
        r"(?:e[+-]?[0-9]+)?|[+-]?(?:inf|infinity|nan)",
        re.I,
    )
    for mark, other in (".,", ",.")
}


def weights(frame: Frame, position: int, options: Options) -> Array:
    """Return int64 if every weight is written as an integer, and else float64."""
    column = frame.text(position)
    if column is None and frame.is_file:  # its pieces were all integers
        return frame.values(position)
    column = arrow.from_list(list(map(str, frame.items(position)))) if column is None else column
    if mark := mark_of_floats(frame, position, options):
        convert = partial(plain_floats, mark=mark)
        parts = arrow.each(convert, column.chunks, column.nbytes, options.threads)
        if not any(part is None for part in parts):
            return arrow.to_numpy(parts, np.float64, options.threads)
    return _any_numbers(frame, arrow.coded(column), options)


def mark_of_floats(frame: Frame, position: int, options: Options) -> str | None:
    """Return the decimal mark, if the top of a column shows that it holds floats."""
    top = list(map(str.strip, map(str, frame.items(position, SAMPLE))))
    mark = options.decimal or _clear_mark(top)
    return mark if mark and any(mark in cell for cell in top) else None


def plain_floats(strings: Any, mark: str) -> Any:
    """Convert one array, or return None if a cell needs a closer look."""
    for old, new in ((".", "?"), (",", ".")) if mark == "," else ():
        strings = pa.compute.replace_substring(strings, old, new)
    try:
        floats = strings.cast("float64")
    except pa.ArrowInvalid:
        return None
    return floats if np.isfinite(arrow.view(floats)).all() else None  # one may have overflowed


def _any_numbers(frame: Frame, column: Coded, options: Options) -> Array:
    """Read each distinct cell once, and name the first that is wrong."""
    cells, codes = list(map(str.strip, column.values)), column.codes

    def row_of(cell: str) -> int:
        return int((codes == cells.index(cell)).argmax())

    mark = options.decimal or _clear_mark(cells)
    if mark is None and (cell := _open_cell(cells, options.delimiter)):
        point, other = (",", ".") if "," in cell else (".", ",")
        cause = f"the weight {cell} may have decimals or thousands"
        marks = (
            Remedy({"decimal": other}, "for thousands"),
            Remedy({"decimal": point}, "for decimals"),
        )
        is_table = not frame.is_file
        error = (
            question(f"{cause}; convert its column to numbers")
            if is_table
            else question(cause, *marks)
        )
        raise frame.blame(row_of(cell), error)
    mark, numbers, are_integers = mark or ".", list[str](), True
    for cell in cells:
        if not (numeral := _NUMERALS[mark].fullmatch(cell)):
            cause = f"expected a weight, such as 3 or 0{mark}25, got {cell[:40]!r}"
            other_column = Remedy({"weight": ...}, "for another column")
            raise frame.blame(row_of(cell), fault(cause, COUNT_EDGES, other_column))
        numbers.append(cell.replace(numeral["group"] or "?", "").replace(mark, "."))
        are_integers = are_integers and numeral.end("whole") == len(cell)
    found = [int(n) if are_integers and len(n) < 400 else float(n) for n in numbers]
    limit = MAX_INT64 if are_integers else np.finfo(float).max
    for cell, number in zip(cells, found, strict=True):
        if abs(number) > limit and "inf" not in cell.lower():
            raise frame.blame(row_of(cell), fault(f"the weight {cell[:40]} overflows 64 bits"))
    return np.array(found, np.int64 if are_integers else np.float64)[codes]


def _clear_mark(cells: list[str]) -> str | None:
    """Return the decimal mark of the first cell that shows it."""
    for cell in cells:
        if (last := max(cell.rfind("."), cell.rfind(","))) >= 0 and not _EITHER_WAY.fullmatch(cell):
            is_repeated = cell.count(cell[last]) > 1
            return ".,".replace(cell[last], "") if is_repeated else cell[last]
    return None


def _open_cell(cells: list[str], delimiter: str | None) -> str | None:
    """Return a cell that can be read either way, where no cell shows the decimal mark.

    A point is taken for decimals between commas, or if every weight has three of them. Semicolons
    come from the countries where it groups thousands, and so does 1.200 beside 950.
    """
    marked = [cell for cell in cells if _EITHER_WAY.fullmatch(cell)]
    may_group = delimiter == ";" or (delimiter != "," and len(marked) < len(cells))
    return next((cell for cell in marked if may_group or "," in cell), None)
