"""The head of a text, which is all that detection sees. The chosen parser checks the rest."""

import re
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from ..._errors import InvalidGraphError
from ..._options import Options
from .. import layout
from ..rows import Rows
from ..text import Text

_VERTEX_LINES = 1000
# Fewer lines will do when they are long.
_VERTEX_FIELDS, _LEAST_VERTEX_LINES = 5000, 8


class Guess(NamedTuple):
    format: str
    doubt: str = ""  # said in a warning, or with the parser's error
    if_refused: str = ""  # said only with the error


class Sample:
    def __init__(self, text: Text, options: Options) -> None:
        self.text, self.options = text, options
        self.lines, self.is_whole = text.head()
        self.content = [line for line in self.lines if line[0] not in "#%"]
        self.head = "\n".join(self.content[:20])

    def is_named(self, extensions: str) -> bool:
        return bool(re.search(rf"\.({extensions})(\.(gz|bz2|xz|zst))*$", self.text.name, re.I))

    @cached_property
    def vertex_lines(self) -> list[list[str]]:
        """The fields below the first line as METIS has them, where a blank line is a vertex too."""
        lines = (line.strip() for _, line in self.text.numbered())
        content = (line for line in lines if line[:1] not in ("%", "#"))
        next(filter(None, content))
        rows, fields = [], 0
        for line in islice(content, _VERTEX_LINES):
            rows.append(line.partition("%")[0].partition("#")[0].split())
            fields += len(rows[-1])
            if fields > _VERTEX_FIELDS and len(rows) >= _LEAST_VERTEX_LINES:
                break
        while rows and not rows[-1]:
            rows.pop()
        return rows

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
