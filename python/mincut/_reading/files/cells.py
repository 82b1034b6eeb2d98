"""Writes labels as fields that stay text, to our readers and to a spreadsheet."""

import re
from typing import Any

from ..rules.names import is_number

# An edge list that starts with this line has its guards taken off when it is read.
GUARD_NOTE = "# mincut: an apostrophe guards each label that looks like a formula"

# What a spreadsheet would run. Apostrophes count, so that adding one can always be undone.
_FORMULA = re.compile(r"'*\s*[=+@-]")
_NEEDS_QUOTES = re.compile(r'[\s",;|]|^[#%]|^$')


def is_formula(label: str) -> bool:
    return _FORMULA.match(label) is not None and not is_number(label)


def written(label: Any, guarded: bool) -> str:
    text = str(label)
    text = "'" + text if guarded and is_formula(text) else text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def unguarded(field: str) -> str:
    return field[1:] if field[:1] == "'" and is_formula(field[1:]) else field
