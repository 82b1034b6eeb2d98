"""Reads networkx's edge lists and multiline adjacency lists, whose rows end in a Python dictionary.

Each dictionary gives way to a number, which leaves a plain table. It is parsed, never evaluated.
"""

import ast
import io
import re
import warnings
from contextlib import suppress
from typing import Any

import numpy as np

from ..._errors import amending, fault
from ..._options import DEFAULT_WEIGHT, Options
from .. import weight_arrays
from ..edges import Edges, Ends
from ..files import layout
from ..files.rows import BLANKS
from ..files.text import Text
from ..frame import Frame
from ..objects import tables
from ..rules import names, weights
from . import Parsed
from .edge_list import table_of
from .elements import number

_DELIMITER = re.compile(rb"(?m)^[^#{\n]*([^{\n])\{")
_ITEM = r"'([^'\\]*)': (?:'([^'\\]*)'|([-+.\w]+)|np\.\w+\(([-+.\w]+)\))"
_ITEMS, _FLAT = re.compile(_ITEM), re.compile(rf"\{{(?:{_ITEM}(?:, {_ITEM})*)?\}}")
_WRAPPED = re.compile(r"np\.\w+\((.*)\)")


def parse_edges(text: Text, options: Options) -> Parsed:
    options = options._replace(source=0, target=1, decimal=".")
    if not options.names_weight and (plain := _with_weights_alone(text)):
        weight = 2 if options.weight is not None and text.holds(b"{'") else None
        return Parsed(
            tables.edges_of(_table(plain, text, 3, options), options._replace(weight=weight))
        )
    plain, dictionaries = _without_dictionaries(text)
    edges = tables.edges_of(_table(plain, text, 3, options), options._replace(weight=None))
    return Parsed(_weighed(edges, dictionaries, options))


def parse_lists(text: Text, options: Options) -> Parsed:
    """A row "vertex degree" comes before the rows of that many neighbours."""
    plain, dictionaries = _without_dictionaries(text)
    table = _table(plain, text, 2, options)
    (words, codes), degrees, heads, row = table.words(0), table.items(1), [], 0
    while row < len(degrees):
        if not degrees[row].isdecimal() or int(degrees[row][:19]) >= len(degrees) - row:
            raise table.blame(row, fault(f"{degrees[row][:40]} neighbours do not follow"))
        heads.append(row)
        row += int(degrees[row]) + 1
    rows = np.delete(np.arange(len(degrees)), heads)
    ends = Ends(np.repeat(codes[heads], np.diff([*heads, len(degrees)]) - 1), codes[rows], words)
    ends = names.from_text(
        ends, lambda i, error: table.blame(rows[i] if len(rows) else 0, error), options.ignore_case
    )
    edges = Edges(ends, None, lambda i: table.locate(rows[i]), repeats="either end")
    return Parsed(_weighed(edges, dictionaries, options))


def _table(plain: bytes, text: Text, width: int, options: Options) -> Frame:
    before_first = _DELIMITER.search(text.data)
    delimiter = options.delimiter or (chr(before_first[1][0]) if before_first else BLANKS)
    found = layout.plain(Text(plain), delimiter, width)
    if wrong := next((row for row in found.sample if len(row.fields) != width), None):
        cause = "names with spaces need another delimiter, and each edge a dictionary"
        raise fault(f"expected {width} fields, got {len(wrong.fields)}; {cause}", line=wrong.line)
    return table_of(found, options.threads)


def _weighed(edges: Edges, dictionaries: list[Any], options: Options) -> Edges:
    if len(dictionaries) != len(edges.ends.sources):
        raise fault("some edges have a dictionary of attributes, and some have not")
    if (values := weights.from_dictionaries(dictionaries, options)) is None:
        return edges
    return edges._replace(weights=weight_arrays.from_objects(values, edges.name))


def _with_weights_alone(text: Text) -> bytes | None:
    """What networkx writes for a graph without other attributes needs no look at single lines."""
    plain = io.BytesIO()
    for piece in text.pieces():
        piece = piece.replace(b"{%r: " % str(DEFAULT_WEIGHT), b"").replace(b"{}", b"1}")
        piece = piece.replace(b"\r", b"").replace(b"}\n", b"\n")
        if any(mark in piece for mark in (b"{", b"}", b"(", b": ")):
            return None
        plain.write(piece)
    return plain.getvalue()


def _without_dictionaries(text: Text) -> tuple[bytes, list[Any]]:
    plain, dictionaries = io.BytesIO(), []
    for line_number, line in enumerate(text.lines(), text.first_line):
        if (start := line.find("{")) >= 0 and not line.startswith(("#", "%")):
            source, line = line[start:].rstrip(), line[:start] + "0\n"
            if _FLAT.fullmatch(source):
                items = {key: _value("".join(forms)) for key, *forms in _ITEMS.findall(source)}
            else:
                with amending(line=line_number):
                    items = _parsed(source)
            dictionaries.append(items)
        plain.write(line.encode(errors="surrogateescape"))
    return plain.getvalue(), dictionaries


def _parsed(source: str) -> dict[Any, Any]:
    written = source.encode(errors="replace")
    with suppress(SyntaxError, ValueError, RecursionError, MemoryError), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about escapes in strings
        if isinstance(tree := ast.parse(written, mode="eval").body, ast.Dict):
            spans = (written[v.col_offset : v.end_col_offset].decode() for v in tree.values)
            return {
                key.value: _value(_WRAPPED.sub(r"\1", span))
                for key, span in zip(tree.keys, spans, strict=True)
                if isinstance(key, ast.Constant)
            }
    raise fault(f"expected a dictionary, got {source[:40]!r}")


def _value(written: str) -> Any:
    """What is no number stays text, and is refused if it should be a weight."""
    with suppress(ValueError):
        return written if written in ("True", "False") else number(written)
    return written
