"""Reads METIS graph files.

The header is "n m [fmt [ncon]]". Line i of the rest describes vertex i, counted from 1: its size if
fmt is 1xx, ncon weights if fmt is x1x, then its neighbours, each followed by the edge's weight if
fmt is xx1. A line that starts with % is a comment, and an empty one is a vertex without edges.
"""

import codecs
import os
import re
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from . import _abi, _csr, _weights
from ._csr import Array, Csr
from ._errors import InvalidGraphError

_INTEGER = re.compile(r"[+-]?[0-9]{1,19}")
_REAL = re.compile(r"[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?|inf(inity)?|nan)", re.I | re.A)


class _Header(NamedTuple):
    line: int
    vertices: int
    edges: int
    sizes: int  # how many of each a line has
    vertex_weights: int
    has_edge_weights: bool


class _LineError(Exception):
    def __init__(self, line: int, message: str) -> None:
        super().__init__(f"line {line}: {message}")


def read_metis(path: str | os.PathLike[str]) -> tuple[Csr, Array | None]:
    """Return the graph, labelled from 1 as in the file, and each vertex's first weight."""
    with open(path, "rb") as file:
        data = file.read()
    try:
        return _parse(_decode(data))
    except _LineError as error:
        raise InvalidGraphError(f"{os.fspath(path)}, {error}") from None


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    else:
        encoding = "utf-8-sig"
    # Only comments can hold anything but ASCII, so their code page does not matter.
    text = data.decode(encoding, errors="replace")
    if "\0" in text:
        raise _LineError(
            text.count("\n", 0, text.index("\0")) + 1,
            "found a NUL byte; unpack the file if it is compressed, or save it as UTF-8 text",
        )
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")  # DOS's end mark


def _parse(text: str) -> tuple[Csr, Array | None]:
    header, lines, rows = _split(text)
    leading = header.sizes + header.vertex_weights
    stride = 2 if header.has_edge_weights else 1
    for line, row in zip(lines, rows, strict=True):
        if len(row) < leading:
            raise _LineError(line, f"the header's fmt asks for {leading} values before the edges")
        if (len(row) - leading) % stride:
            raise _LineError(line, "the header's fmt asks for a weight after every neighbour")

    def column(fields: slice) -> tuple[list[str], Array]:
        """Return those fields of every row, and the line that each is on."""
        parts = [row[fields] for row in rows]
        return list(chain.from_iterable(parts)), np.repeat(lines, list(map(len, parts)))

    offsets = np.cumsum([0, *((len(row) - leading) // stride for row in rows)], dtype=np.int64)
    tokens, entry_lines = column(slice(leading, None, stride))
    numbers = _integers(tokens, entry_lines, "a vertex number")
    outside = (numbers < 1) | (numbers > header.vertices)
    if outside.any():
        entry = outside.argmax()
        raise _LineError(
            entry_lines[entry], f"vertex {numbers[entry]} is not between 1 and {header.vertices}"
        )
    us, vs = _csr.rows_of_entries(offsets), (numbers - 1).astype(np.int32)

    weights = None
    if header.has_edge_weights:
        weights = _edge_weights(*column(slice(leading + 1, None, 2)))
        bad = ~(weights >= 0) & (us != vs)
        if bad.any():
            entry = bad.argmax()
            edge = f"({us[entry] + 1}, {vs[entry] + 1})"
            raise _LineError(
                entry_lines[entry], str(_weights.bad_weight_error(edge, weights[entry]))
            )
    _check_symmetry(us, vs, weights, lines)
    _check_edge_count(header, len(vs), loops=int((us == vs).sum()))

    vertex_weights = None
    if leading:
        values = _integers(*column(slice(leading)), "a whole vertex weight").reshape(-1, leading)
        if header.vertex_weights:
            vertex_weights = values[:, header.sizes].copy()
    return Csr(offsets, vs, weights, range(1, header.vertices + 1)), vertex_weights


def _split(text: str) -> tuple[_Header, list[int], list[list[str]]]:
    """Return the header, and each vertex's line number and fields."""
    all_lines = text.removesuffix("\n").split("\n")
    header = None
    lines: list[int] = []
    rows: list[list[str]] = []
    for line, content in enumerate(all_lines, start=1):
        fields = content.split()
        if fields and fields[0].startswith("%"):
            continue
        if "%" in content:
            fields = content.partition("%")[0].split()
        if header is None:
            header = _read_header(line, fields) if fields else None
        elif len(rows) < header.vertices:
            lines.append(line)
            rows.append(fields)
        elif fields:
            raise _LineError(
                line,
                f"more lines than the header's {header.vertices} vertices "
                "(in a METIS file an empty line is a vertex too)",
            )
    if header is None:
        raise _LineError(len(all_lines), "the file is empty or holds only comments")
    if len(rows) < header.vertices:
        raise _LineError(
            len(all_lines), f"the file ends after {len(rows)} of {header.vertices} vertices"
        )
    return header, lines, rows


def _read_header(line: int, fields: list[str]) -> _Header:
    if not 2 <= len(fields) <= 4 or not all(re.fullmatch("[0-9]{1,18}", f) for f in fields):
        found = " ".join(fields)[:60]
        raise _LineError(line, f'expected a METIS header, "n m [fmt [ncon]]", got {found!r}')
    vertices, edges, code, constraints = map(int, [*fields, "0", "0"][:4])
    fmt = f"{code:03}"
    if not re.fullmatch("[01]{3}", fmt):
        raise _LineError(line, f"fmt must be up to three digits, each 0 or 1, got {fields[2]}")
    if constraints > 1 and fmt[1] == "0":
        raise _LineError(line, f"ncon is {constraints}, but fmt {fmt} has no vertex weights")
    vertex_weights = max(constraints, 1) if fmt[1] == "1" else 0
    return _Header(line, vertices, edges, int(fmt[0]), vertex_weights, fmt[2] == "1")


def _integers(tokens: list[str], lines: Array, expected: str) -> Array:
    if not all(map(_INTEGER.fullmatch, tokens)):
        position = next(i for i, token in enumerate(tokens) if not _INTEGER.fullmatch(token))
        raise _LineError(lines[position], f"expected {expected}, got {tokens[position][:40]!r}")
    try:
        return np.fromiter(map(int, tokens), np.int64, len(tokens))
    except OverflowError:
        position = next(i for i, token in enumerate(tokens) if abs(int(token)) > _abi.MAX_INT64)
        raise _LineError(lines[position], f"{tokens[position]} overflows 64 bits") from None


def _edge_weights(tokens: list[str], lines: Array) -> Array:
    if re.fullmatch("[0-9+-]*", "".join(tokens)):
        return _integers(tokens, lines, "a weight that fits 64 bits")
    for token, line in zip(tokens, lines.tolist(), strict=True):
        if not _REAL.fullmatch(token):
            raise _LineError(line, f"expected a weight, such as 3 or 0.25, got {token[:40]!r}")
    weights = np.fromiter(map(float, tokens), np.float64, len(tokens))
    for position in np.flatnonzero(np.isinf(weights)):
        if "inf" not in tokens[position].lower():
            raise _LineError(lines[position], f"{tokens[position][:40]} overflows 64 bits")
    return weights


def _check_symmetry(us: Array, vs: Array, weights: Array | None, lines: list[int]) -> None:
    """Go checks this too, but cannot give the line."""
    edges = us != vs
    us, vs = us[edges], vs[edges].astype(np.int64)
    values = np.ones(len(us), np.int8) if weights is None else weights[edges]
    count = len(lines)
    keys, mirrored_keys = us * count + vs, vs * count + us
    forward, backward = np.lexsort((values, keys)), np.lexsort((values, mirrored_keys))
    differs = (keys[forward] != mirrored_keys[backward]) | (values[forward] != values[backward])
    if not differs.any():
        return
    first = differs.argmax()
    u, v = divmod(int(min(keys[forward[first]], mirrored_keys[backward[first]])), count)

    def listing(u: int, v: int) -> str:
        found: list[Any] = values[keys == u * count + v].tolist()
        return f"weighs {' + '.join(map(str, found))}" if found else "is missing"

    raise _LineError(
        lines[u],
        f"the graph is not symmetric: edge ({u + 1}, {v + 1}) {listing(u, v)} here, "
        f"but {listing(v, u)} on line {lines[v]}",
    )


def _check_edge_count(header: _Header, entries: int, loops: int) -> None:
    # The format has no loops, and writers that allow them count each as none, half or one edge.
    edges = (entries - loops) // 2
    if not edges <= header.edges <= edges + loops:
        raise _LineError(
            header.line, f"the header gives {header.edges} edges, but the file has {edges}"
        )
