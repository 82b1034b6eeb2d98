"""Reads LGL files: under each line "# vertex", a neighbour a line, perhaps with a weight."""

import re

import numpy as np

from ..._csr import Array
from ..._edges import labelling
from ..._native import abi
from ..._options import Options
from .. import values
from ..named import Shape, Table
from ..rows import BLANKS, Rows
from ..text import Buffer, Text
from . import Parsed

HEAD = re.compile(rb"#[ \t]*([^\s#]+)")
_COMMENT = re.compile(rb"(?m)^[ \t]*([#%].*)")


def parse(data: Buffer, name: str, options: Options) -> Parsed:
    text = Text(data, name)
    heads, head_lines = _heads(text)
    first = next(iter(Rows(text, BLANKS)), None)
    if first is None or not heads or first.line < head_lines[0] or len(first.fields) > 2:
        raise text.error(first.line if first else 1, 'expected "# vertex", and then its neighbours')
    width = len(first.fields)
    columns = 0, 0, 1 if width == 2 and options.weight is not None else None
    table = Table(text, Shape(BLANKS, width, width), columns, options)
    lines = table.lines()
    names, codes = labelling.coded(heads + table.names)
    sources = codes[np.searchsorted(head_lines, lines) - 1]
    targets = codes[len(heads) :][table.targets]

    def line_of(code: int) -> int:
        return int([*head_lines[codes[: len(heads)] == code], *lines[targets == code]][0])

    ends = values.ends(names, sources, targets, text, line_of)._replace(numbering=abi.AS_GIVEN)
    weights = table.weights()
    return Parsed(values.to_csr(ends, weights, text, lambda: lines, options))


def _heads(text: Text) -> tuple[list[str], Array]:
    heads, lines, line, place = [], [], 1, 0
    for comment in _COMMENT.finditer(text.data):
        line, place = line + text.data[place : comment.start()].count(b"\n"), comment.start()
        if not (head := HEAD.fullmatch(comment[1].strip())):
            raise text.error(line, f'expected "# vertex", got {comment[1][:40]!r}')
        heads.append(head[1].decode(errors="surrogateescape"))
        lines.append(line)
    return heads, np.array(lines, np.int64)
