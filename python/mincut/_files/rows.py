"""Splits the lines of an edge list into fields."""

import csv
import re
from collections.abc import Iterator
from typing import NamedTuple

from .text import Text

BLANKS = " "  # as a delimiter: any run of spaces and tabs
_TRAILING_COMMENT = re.compile(r"\s[#%]\s.*")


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
        self._lines = text.numbered()
        self._delimiter = delimiter
        self._text = text
        self.comments: list[tuple[int, str]] = []

    def __iter__(self) -> Iterator[Row]:
        for number, line in self._lines:
            if line.lstrip().startswith(("#", "%")):
                self.comments.append((number, line.strip()))
                continue
            fields = self._unquote(number, line) if '"' in line else split(line, self._delimiter)
            if any(fields):
                yield Row(number, fields)

    def _unquote(self, number: int, line: str) -> list[str]:
        def record() -> Iterator[str]:
            yield line.replace("\t", " ").strip() if self._delimiter == BLANKS else line.rstrip(" ")
            # The csv module asks for more only while a quote is open.
            for _, continuation in self._lines:
                yield continuation

        reader = csv.reader(record(), delimiter=self._delimiter, skipinitialspace=True, strict=True)
        try:
            return [field.strip() for field in next(reader)]
        except csv.Error as error:
            raise self._text.error(
                number, f"a quoted field is not closed properly ({error})"
            ) from None


def split(line: str, delimiter: str) -> list[str]:
    """Split a line that has no quotes."""
    if delimiter != BLANKS:
        return [field.strip() for field in line.split(delimiter)]
    return (_TRAILING_COMMENT.sub("", line) if "#" in line or "%" in line else line).split()
