"""Reads networkx's edge lists and multiline adjacency lists, whose rows end in a Python dictionary.

Each dictionary gives way to its weight, which leaves a plain table. It is parsed, never evaluated.
"""

import ast
import io
import re
import warnings
from typing import Any

import numpy as np

from ..._csr import Doubt
from ..._edges import column_choice
from ..._errors import naming, no_attribute_error
from ..._native import abi
from ..._options import DEFAULT_WEIGHT, Options
from .. import values
from ..named import Shape, Table
from ..rows import BLANKS
from ..text import Buffer, Text
from . import Parsed

_DELIMITER = re.compile(rb"(?m)^[^#{\n]*([^{\n])\{")
_NUMBER = rb"(?:np\.\w+\()?([-+.\w]+)\)?"
_ITEM = rb"'[^'\\\n]*': (?:'[^'\\\n]*'|[-+.\w]+|np\.\w+\([-+.\w]+\))"
_WRAPPED = re.compile(r"np\.\w+\((.*)\)")


def parse_edges(data: Buffer, name: str, options: Options) -> Parsed:
    text = Text(data, name)
    table, weights, doubts = _table(text, options, 3)
    ends = values.ends(table.names, table.sources, table.targets, text, table.line_of)
    csr = values.to_csr(ends, weights, text, table.lines, options)
    csr.doubts += doubts
    return Parsed(csr)


def parse_lists(data: Buffer, name: str, options: Options) -> Parsed:
    """A row "vertex degree" comes before the rows of that many neighbours."""
    text = Text(data, name)
    table, weights, doubts = _table(text, options, 2)
    numbers, heads, row = table.weights(), [], 0
    assert numbers is not None
    while row < len(numbers):
        if not 0 <= (degree := numbers[row]) < len(numbers) - row or degree % 1:
            raise text.error(table.lines()[row], f"{degree} neighbours do not follow")
        heads.append(row)
        row += int(degree) + 1
    sources = np.repeat(table.sources[heads], numbers[heads].astype(np.int64))
    ends = values.ends(table.names, sources, np.delete(table.sources, heads), text, table.line_of)
    csr = values.to_csr(
        ends._replace(numbering=abi.AS_GIVEN),
        None if weights is None else np.delete(weights, heads),
        text,
        lambda: np.delete(table.lines(), heads),
        options,
    )
    csr.doubts += doubts
    return Parsed(csr)


def _table(text: Text, options: Options, width: int) -> tuple[Table, Any, tuple[Doubt, ...]]:
    before_first = _DELIMITER.search(text.data)
    delimiter = options.delimiter or (chr(before_first[1][0]) if before_first else BLANKS)
    weigher = _Weigher(text, options.weight, options.gap)
    plain = io.BytesIO()
    for piece in text.pieces():
        plain.write(weigher.replace(piece))
    shape, columns = Shape(delimiter, width, width), (0, width - 2, width - 1)
    advice = "names with spaces need another delimiter, and each edge a dictionary"
    table = Table(
        text._replace(data=plain.getvalue()), shape, columns, options._replace(decimal="."), advice
    )
    if options.weight is None:
        return table, None, ()
    if weigher.has_weights:
        doubts = column_choice.doubt_of_gaps(options) if weigher.has_gaps else ()
        if options.purpose != "cut" and weigher.has_others and text.holds("'capacity': "):
            doubts += column_choice.doubt_of_costs(["capacity"], options.weight, options)
        return table, table.weights(), doubts
    if options.weight != DEFAULT_WEIGHT:
        with naming(f"{text.name}: "):
            raise no_attribute_error(options.weight, weigher.keys)
    column_choice.warn_of_unused(weigher.keys)
    return table, None, ()


class _Weigher:
    """Puts each dictionary's weight, or `gap`, in its place."""

    def __init__(self, text: Text, key: Any, gap: float) -> None:
        self.has_weights = self.has_gaps = False
        self.has_others = False  # some dictionary holds more than a weight
        self.keys: set[Any] = set()  # those met without the weight
        self._text, self._key, self._gap, self._line = text, key, repr(gap).encode(), 1
        self._opening = b"{%s: " % repr(key).encode()
        key_then_number = re.escape(self._opening[1:]) + _NUMBER
        self._flat = re.compile(rb"\{(?:%s, )*?%s(?:, %s)*\}" % (_ITEM, key_then_number, _ITEM))
        self._without_key = re.compile(rb"\{%s(?:, %s)*\}" % (_ITEM, _ITEM))

    def replace(self, piece: bytes) -> bytes:
        first, self._line = self._line, self._line + piece.count(b"\n")
        # What networkx writes for weights alone needs no look at single lines.
        plain = (
            piece.replace(self._opening, b"").replace(b"{}", self._gap + b"}").replace(b"\r", b"")
        )
        plain = plain.replace(b"}\n", b"\n")
        if not any(mark in plain for mark in (b"{", b"}", b"(", b": ")):
            self.has_weights |= self._opening in piece
            self.has_gaps |= self._key != DEFAULT_WEIGHT and b"{}" in piece
            return plain
        self.has_others = True
        lines = piece.split(b"\n")
        return b"\n".join(map(self._replace_in, lines, range(first, first + len(lines))))

    def _replace_in(self, line: bytes, number: int) -> bytes:
        if (start := line.find(b"{")) < 0 or line.startswith(b"#"):
            return line
        source = line[start:].rstrip()
        if flat := self._flat.fullmatch(source):
            self.has_weights = True
            return line[:start] + flat[1]
        if self.keys and self._opening[1:] not in source and self._without_key.fullmatch(source):
            self.has_gaps = True
            return line[:start] + self._gap
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # about escapes in strings
                tree = ast.parse(source, mode="eval").body
        except (SyntaxError, ValueError, RecursionError, MemoryError):
            tree = None
        if not isinstance(tree, ast.Dict):
            shown = source[:40].decode(errors="replace")
            raise self._text.error(number, f"expected a dictionary, got {shown!r}")
        items = {
            k.value: v
            for k, v in zip(tree.keys, tree.values, strict=True)
            if isinstance(k, ast.Constant)
        }
        if self._key is None or self._key not in items:
            self.keys.update(items)
            self.has_gaps = True
            return line[:start] + self._gap
        self.has_weights = True
        value = source[items[self._key].col_offset : items[self._key].end_col_offset]
        weight = _WRAPPED.sub(r"\1", value.decode(errors="replace"))
        if not values.is_number(weight):
            raise self._text.error(
                number, f"expected a weight, such as 3 or 0.25, got {weight[:40]}"
            )
        return line[:start] + weight.encode()
