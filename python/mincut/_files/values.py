"""Turns the text of fields into labels."""

import re
import unicodedata
from collections.abc import Callable
from typing import Any

from .._errors import InvalidGraphError

_NUMBER_LIKE = re.compile(r"[+-]?([.,]?[0-9][0-9.,]*(e[+-]?[0-9]+)?|inf(inity)?)", re.I | re.A)
_WHOLE_ID = re.compile(r"(0|-?[1-9][0-9]{0,39})(\.0+)?")
_NOT_UTF8 = re.compile("[\udc80-\udcff]")


def is_number(field: str) -> bool:
    """Say whether the field is a number with either decimal mark."""
    return _NUMBER_LIKE.fullmatch(field) is not None


def labels(names: list[str], fault: Callable[[int, str], InvalidGraphError]) -> list[Any]:
    """Return integers if all names are plainly that, and else each name's first spelling.

    The names are distinct, and `fault` makes the error for one of them.
    """
    if all(map(_WHOLE_ID.fullmatch, names)):
        return [int(name.partition(".")[0]) for name in names]
    if all(names) and all(map(str.isascii, names)):
        return names
    for code, name in enumerate(names):
        if not name:
            raise fault(code, "a vertex is missing")
        if _NOT_UTF8.search(name):
            raw = name[:40].encode(errors="surrogateescape")
            advice = 'name its code page, as in encoding="cp1252"'
            raise fault(code, f"the label {raw!r} is not UTF-8; {advice}")
    first_spelling: dict[str, str] = {}
    return [first_spelling.setdefault(as_shown(name), name) for name in names]


def as_shown(label: str) -> str:
    """Undo the differences that no editor shows, which would split a vertex in two."""
    return unicodedata.normalize("NFC", label).replace("\xa0", " ")
