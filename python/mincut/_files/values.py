"""Turns the text of an edge list's fields into labels and weights."""

import re
import unicodedata
from collections.abc import Callable

import numpy as np

from .._csr import MAX_INT64, Array
from .._errors import InvalidGraphError

# Makes the error for the row at a position.
Fault = Callable[[int, str], InvalidGraphError]

_NUMBER_LIKE = re.compile(r"[+-]?([.,]?[0-9][0-9.,]*(e[+-]?[0-9]+)?|inf(inity)?)", re.I | re.A)
_WHOLE_ID = re.compile(r"(0|-?[1-9][0-9]{0,39})(\.0+)?")
_NOT_UTF8 = re.compile("[\udc80-\udcff]")
_INTEGER = re.compile(r"[+-]?[0-9]+")
_REAL = re.compile(
    r"[+-]?(([0-9]+(\.[0-9]*)?|\.[0-9]+)(e[+-]?[0-9]+)?|inf(inity)?|nan)", re.I | re.A
)
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([.,' \xa0\u202f\u2019])[0-9]{3}(\1[0-9]{3})*(?![0-9])")


def is_number(field: str) -> bool:
    """Say whether the field is a number with either decimal mark."""
    return _NUMBER_LIKE.fullmatch(field) is not None


def labels(ends: list[str], fault: Fault) -> Array:
    """Return u0, v0, u1, v1 and so on as integers if all are plainly that, and else as they are."""
    distinct = dict.fromkeys(ends)
    if all(map(_WHOLE_ID.fullmatch, distinct)):
        numbers = {label: int(label.partition(".")[0]) for label in distinct}
        fits = all(abs(number) <= MAX_INT64 for number in numbers.values())
        return np.array([numbers[end] for end in ends], np.int64 if fits else object)
    for label in distinct:
        if not label:
            raise fault(ends.index(label) // 2, "a vertex is missing")
        if _NOT_UTF8.search(label):
            raw = label[:40].encode(errors="surrogateescape")
            raise fault(
                ends.index(label) // 2,
                f'the label {raw!r} is not UTF-8; name its code page, as in encoding="cp1252"',
            )
    first_spelling: dict[str, str] = {}
    same = {label: first_spelling.setdefault(_as_shown(label), label) for label in distinct}
    return np.array(ends if len(first_spelling) == len(same) else [same[e] for e in ends], object)


def _as_shown(label: str) -> str:
    """Undo the differences that no editor shows, which would split a vertex in two."""
    return unicodedata.normalize("NFC", label).replace("\xa0", " ")


def weights(fields: list[str], decimal: str | None, delimiter: str, fault: Fault) -> Array:
    """Return int64 if every weight is written as an integer, and else float64."""
    distinct = list(dict.fromkeys(fields))

    def fault_in(field: str, message: str) -> InvalidGraphError:
        return fault(fields.index(field), message)

    mark = decimal or _decimal_mark(distinct, delimiter, fault_in)
    plain = {field: _with_point(field, mark) for field in distinct}
    is_whole = all(map(_INTEGER.fullmatch, plain.values()))
    values: dict[str, float] = {}
    for field, number in plain.items():
        if not _REAL.fullmatch(number):
            raise fault_in(
                field,
                f"expected a weight, such as 3 or 0{mark}25, got {field[:40]!r}; "
                "see the options weight=, decimal= and header=",
            )
        value = float(number)
        if is_whole and abs(value) < 2 * MAX_INT64:
            # int refuses thousands of digits, even if they are leading zeros.
            value = int(number.lstrip("+-0") or "0") * (-1 if value < 0 else 1)
        if abs(value) > MAX_INT64 if is_whole else value == np.inf and "i" not in number.lower():
            raise fault_in(field, f"the weight {field[:40]} overflows 64 bits")
        values[field] = value
    return np.array([values[field] for field in fields], np.int64 if is_whole else np.float64)


def _decimal_mark(
    fields: list[str], delimiter: str, fault_in: Callable[[str, str], InvalidGraphError]
) -> str:
    """Take the mark from the first weight that can be read only one way."""
    marked = [field for field in fields if ("," in field or "." in field)]
    for field in marked:
        if not _EITHER_WAY.fullmatch(field):
            last = field[max(field.rfind(","), field.rfind("."))]
            return last if field.count(last) == 1 else _other(last)
    # Semicolons come from the countries where a point may group thousands.
    for field in marked:
        if "," in field or delimiter == ";":
            raise fault_in(
                field,
                f"the weight {field} may have decimals or thousands; "
                'pass decimal="," or decimal="."',
            )
    return "."


def _with_point(field: str, mark: str) -> str:
    """Drop the marks between thousands. A stray mark gives something that is no number."""
    if (grouped := _GROUPED.match(field)) and grouped[1] != mark:
        field = grouped[0].replace(grouped[1], "") + field[grouped.end() :]
    return field.replace(_other(mark), "?").replace(mark, ".")


def _other(mark: str) -> str:
    return "." if mark == "," else ","
