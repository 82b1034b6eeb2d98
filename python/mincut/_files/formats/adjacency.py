"""Reads adjacency lists: on each line a vertex, perhaps a colon, and then its neighbours.

Cytoscape's SIF has the kind of interaction between the two.
"""

import re

import numpy as np

from ... import _native
from ..._csr import Array
from ..._errors import InvalidGraphError, note, warn
from ..._native import abi
from ..._options import Options
from .. import layout, values
from ..rows import BLANKS, split
from ..text import Buffer, Text
from . import Parsed

# Names may hold colons themselves, as GO:0005575 does, so one before a blank goes first.
_HEAD = r"(?m)^(.*?:(?=\s|$)|[^:\n]*:)"
_MARK = re.compile("[,;|]")
_NOT_A_NAME = re.compile(r'[#%\[{]|"(?![^"]*"$)')


def colon_rows(lines: list[str]) -> list[list[str]]:
    """Return nothing unless each line has a colon after its first name."""
    heads = [head for line in lines if (head := re.match(_HEAD, line))]
    if len(heads) < len(lines):
        return []
    delimiter = _between_neighbors(lines)
    rows = [[h[1][:-1], *h.string[h.end() :].split(delimiter.strip(" ") or None)] for h in heads]
    return [list(filter(None, map(str.strip, row))) or [""] for row in rows]


def parse(data: Buffer, name: str, options: Options) -> Parsed:
    text = Text(data, name)
    lines = _content(text)
    rows = colon_rows(lines)
    # Were the colon part of every name, the neighbours would have one too.
    if rows and all(re.match(r".*?:(\s|$)", s) or s.count(":") == 1 for s in lines):
        delimiter = options.delimiter or _between_neighbors(lines)
        mark = delimiter.encode()
        data = re.sub(_HEAD.encode(), lambda head: head[1][:-1] + mark, text.data)
        return _read(text._replace(data=data), delimiter, options, has_kinds=False)
    return _read(*layout.delimited(text, options.delimiter), options, has_kinds=False)


def parse_sif(data: Buffer, name: str, options: Options) -> Parsed:
    text = Text(data, name)
    own = sif_delimiter(_content(text), name, options)
    text, delimiter = layout.delimited(text, options.delimiter or own)
    return _read(text, delimiter, options, has_kinds=True)


def sif_delimiter(lines: list[str], name: str, options: Options) -> str | None:
    """Return SIF's own delimiter, if names hold marks that would otherwise be taken for one.

    That is a tab if there is one, and else blanks. The same columns also come as CSV.
    """
    if options.delimiter or not any(map(_MARK.search, lines)):
        return None
    delimiter = "\t" if any("\t" in line for line in lines) else BLANKS
    rows = [row for line in lines if len(row := split(line, delimiter)) > 1]
    kinds = {row[1] for row in rows}
    if not rows or min(map(len, rows)) < 3 or any(map(_MARK.search, kinds)):
        return None
    is_stated = options.format == "sif" or re.search(r"\.sif\b[^/]*$", name, re.I)
    is_likely = 2 * len(kinds) <= len(rows) + 2 and 2 * len(rows) > len(lines)
    return delimiter if is_stated or is_likely else None


def _content(text: Text) -> list[str]:
    return [line for line in text.head()[0] if line[0] not in "#%"]


def _between_neighbors(lines: list[str]) -> str:
    return next((mark for mark in ",;" if any(mark in line for line in lines)), BLANKS)


def _read(text: Text, delimiter: str, options: Options, has_kinds: bool) -> Parsed:
    if not delimiter.isascii():
        raise InvalidGraphError(f"{text.name}: the delimiter of adjacency lists must be ASCII")
    widths, codes, names = _native.scan_names(
        *text.span(), delimiter.strip(BLANKS), options.threads
    )
    lines = np.flatnonzero(widths > 0) + text.first_line
    widths = widths[widths > 0]
    if "" in names:  # padding
        is_filled = codes != names.index("")
        starts = np.cumsum(widths) - widths
        widths = np.add.reduceat(is_filled, starts, dtype=np.int64)
        if (is_headless := ~is_filled[starts] & (widths > 0)).any():
            raise text.error(lines[is_headless.argmax()], "a vertex is missing")
        codes, lines, widths = codes[is_filled], lines[widths > 0], widths[widths > 0]
    if not len(widths):
        raise InvalidGraphError(f"{text.name}: the file is empty or holds only comments")
    if _has_header(text, options, widths, codes, names):
        note(f"skipped line {lines[0]}, a header or a line of counts")
        codes, lines, widths = codes[widths[0] :], lines[1:], widths[1:]
    if has_kinds:
        if (widths == 2).any():
            raise text.error(lines[(widths == 2).argmax()], "an interaction lacks its partner")
        codes = np.delete(codes, (np.cumsum(widths) - widths)[widths > 1] + 1)
        widths = widths - (widths > 1)
    is_used = np.zeros(len(names), bool)
    is_used[codes] = True
    if not is_used.all():
        codes = (np.cumsum(is_used, dtype=np.int32) - 1)[codes]
        names = [name for name, used in zip(names, is_used, strict=True) if used]
    starts = np.cumsum(widths) - widths

    def line_of(code: int) -> int:
        return int(lines[np.searchsorted(starts, (codes == code).argmax(), "right") - 1])

    for code, name in enumerate(names):
        if name[0] in '#%[{"':
            if _NOT_A_NAME.match(name):
                raise text.error(line_of(code), f"expected a vertex, got {name[:40]!r}")
            names[code] = name[1:-1]
    sources, targets = np.repeat(codes[starts], widths - 1), np.delete(codes, starts)
    ends = values.ends(names, sources, targets, text, line_of)._replace(numbering=abi.AS_GIVEN)
    return Parsed(values.to_csr(ends, None, text, lambda: np.repeat(lines, widths - 1), options))


def _has_header(
    text: Text, options: Options, widths: Array, codes: Array, names: list[str]
) -> bool:
    if options.header is not None or len(widths) < 3:
        return bool(options.header)
    first, rest, rows = (
        [names[code] for code in codes[: widths[0]]],
        codes[widths[0] :],
        len(widths) - 1,
    )
    heads = codes[np.cumsum(widths)[:-1]]
    # Names are numbered as they appear.
    is_apart, is_listed = int(rest.min()) > int(codes[: widths[0]].max()), bool((rest == 0).any())
    if len(first) < 3 and all(map(str.isdecimal, first)) and ((heads == 0).any() or not is_listed):
        entries = len(rest) - rows
        if first[0] == str(rows) and first[1:] in ([], [str(entries)], [str(entries // 2)]):
            return True
        is_odd = (len(first[0]), first[0]) > (len(names[heads[0]]), names[heads[0]])
    else:
        is_odd = is_apart and len(first) > 1 and not any(map(values.is_number, first))
        if is_odd and all(map(str.isdecimal, names[len(first) :])):
            return True
    if is_odd:
        warn(
            f"{text.name}: {first[:4]} is read as a vertex and its neighbours, but could be a "
            "header or counts; pass header=True to skip it, or header=False"
        )
    return False
