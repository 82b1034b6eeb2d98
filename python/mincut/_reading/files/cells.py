"""Writes labels as fields that stay text, to our readers and to a spreadsheet."""

import re
from typing import Any

from ..rules.names import is_number

# An edge list has its guards taken off if its header is quoted in just this way. Other readers see
# the usual names.
GUARDED_HEADER = ('"source"', '"target"', "weight")
# The first release marked its trees with this comment above the header.
_GUARD_NOTE = "# mincut: an apostrophe guards each label that looks like a formula"
_GUARDED_STARTS = (_GUARD_NOTE, *(delimiter.join(GUARDED_HEADER) for delimiter in ",\t"))

# What a spreadsheet would run. Apostrophes count, so that adding one can always be undone.
_FORMULA = re.compile(r"'*\s*[=+@-]")
_NEEDS_QUOTES = re.compile(r'[\s",;|]|^[#%]|^$')


def is_formula(label: str) -> bool:
    return _FORMULA.match(label) is not None and not is_number(label)


def written(label: Any, guarded: bool) -> str:
    text = str(label)
    text = "'" + text if guarded and is_formula(text) else text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def announces_guards(first_line: str) -> bool:
    return first_line.rstrip() in _GUARDED_STARTS


def unguarded(field: str) -> str:
    return field[1:] if field[:1] == "'" and is_formula(field[1:]) else field
