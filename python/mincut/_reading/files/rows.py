"""Splits lines into fields with Python's csv module: the head of a file, or an irregular one."""

import csv
import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from ..._errors import fault
from .text import Text

BLANKS = " "  # as a delimiter: any run of spaces and tabs
TRAILING_COMMENT = r"[ \t]+[#%](?:[ \t].*)?$"
_WORD = re.compile(r"[^ \t\n]+")


class Row(NamedTuple):
    line: int
    fields: list[str]

    def used(self) -> list[str]:
        """Return the fields without the empty ones at the end."""
        fields = self.fields.copy()
        while not fields[-1]:
            fields.pop()
        return fields


class Rows:
    """The rows that are neither blank nor comments. The comments met so far are in `comments`."""

    def __init__(self, text: Text, delimiter: str) -> None:
        self._lines, self._delimiter = text.filled_lines(), delimiter
        self.comments: list[tuple[int, str]] = []

    def __iter__(self) -> Iterator[Row]:
        for number, line in self._lines:
            if line.lstrip(" \t").startswith(("#", "%")):
                self.comments.append((number, line.strip()))
                continue
            fields = self._unquote(number, line) if '"' in line else split(line, self._delimiter)
            if any(fields):
                yield Row(number, fields)

    def _unquote(self, number: int, line: str) -> list[str]:
        first = line.replace("\t", " ").strip() if self._delimiter == BLANKS else line.rstrip(" ")
        # The csv module asks for more lines only while a quote is open.
        lines = chain([first.replace('" \n', '"\n')], (later for _, later in self._lines))
        reader = csv.reader(lines, delimiter=self._delimiter, skipinitialspace=True, strict=True)
        try:
            return [field.strip() for field in next(reader)]
        except csv.Error as error:
            raise fault(f"a quoted field is not closed properly ({error})", line=number) from None


def split(line: str, delimiter: str) -> list[str]:
    """Split a line that has no quotes."""
    if delimiter != BLANKS:
        return [field.strip() for field in line.split(delimiter)]
    return _WORD.findall(re.sub(TRAILING_COMMENT, "", line) if "#" in line or "%" in line else line)
