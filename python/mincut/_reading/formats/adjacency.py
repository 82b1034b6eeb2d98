"""Reads adjacency lists: on each line a vertex, perhaps a colon, and then its neighbours.

Cytoscape's SIF has the kind of interaction between the two. LGL has a line "# vertex", and under it
one neighbour on each line, perhaps with a weight.
"""

import re
from typing import NamedTuple

import numpy as np

from ..._csr import Array
from ..._errors import InvalidGraphError, amended, fault, note, question
from ..._options import Options
from .. import labelling
from ..edges import Edges, Ends
from ..files import layout, shapes
from ..files.rows import BLANKS, Rows
from ..files.text import Text
from ..rules import names
from . import Parsed

_NOT_A_NAME = re.compile(r'[#%\[{]|"(?![^"]*"$)')
_COMMENT = re.compile(rb"(?m)^[ \t]*([#%].*)")


class _Lists(NamedTuple):
    """The fields of all rows in one sequence, as places in `words`."""

    words: list[str]
    codes: Array
    widths: Array
    lines: Array

    @property
    def starts(self) -> Array:
        return np.asarray(np.cumsum(self.widths) - self.widths)

    def where(self, wanted: Array) -> "_Lists":
        """Keep the fields of a mask, and the rows that still have some."""
        widths = (
            np.add.reduceat(wanted, self.starts, dtype=np.int64) if len(wanted) else self.widths
        )
        return _Lists(self.words, self.codes[wanted], widths[widths > 0], self.lines[widths > 0])

    def line_at(self, rows: Array) -> int:
        return int(self.lines[rows.argmax()])


def parse(text: Text, options: Options) -> Parsed:
    lines = shapes.Head(text, options).content
    # Were the colon part of every name, the neighbours would have one too.
    if shapes.colon_rows(lines) and all(re.match(r".*?:(\s|$)|[^:]*:[^:]*$", s) for s in lines):
        delimiter = options.delimiter or shapes.between_neighbors(lines)
        mark = delimiter.encode()
        text = Text(
            re.sub(shapes.BEFORE_COLON.encode(), lambda head: head[1][:-1] + mark, text.data)
        )
    else:
        text, delimiter = layout.delimited(text, options.delimiter)
    lists = _split(text, delimiter, options)
    heads = lists.codes[lists.starts]
    if options.format is None and (is_again := np.bincount(heads)[heads] > 1).any():
        raise fault("this vertex starts several rows", line=lists.line_at(is_again))
    return Parsed(_edges(lists, options)._replace(repeats="either end"))


def parse_sif(text: Text, options: Options) -> Parsed:
    """SIF's delimiter is a tab if there is one, and else blanks. The columns also come as CSV."""
    lines = shapes.Head(text, options).content
    own = "\t" if any("\t" in line for line in lines) else BLANKS
    has_own = any(len(line.split(own)) > 2 for line in lines)
    text, delimiter = layout.delimited(text, options.delimiter or (own if has_own else None))
    lists = _split(text, delimiter, options)
    if (lists.widths == 2).any():
        raise fault("an interaction lacks its partner", line=lists.line_at(lists.widths == 2))
    is_name = np.ones(len(lists.codes), bool)
    is_name[lists.starts[lists.widths > 1] + 1] = False
    if options.format is None and np.isin(lists.codes[~is_name], lists.codes[is_name]).any():
        raise fault("a word of the second column is a vertex too, and so no kind of interaction")
    return Parsed(_edges(lists.where(is_name), options))


def parse_lgl(text: Text, options: Options) -> Parsed:
    from ..files.text_table import TextTable

    heads, head_lines, line, place = [], [], 1, 0
    for comment in _COMMENT.finditer(text.data):
        line, place = line + text.data[place : comment.start()].count(b"\n"), comment.start()
        written = comment[1].decode(errors="surrogateescape").strip()
        if not (head := shapes.LGL_HEAD.fullmatch(written)):
            raise fault(f'expected "# vertex", got {written[:40]!r}', line=line)
        heads.append(head[1])
        head_lines.append(line)
    first = next(iter(Rows(text, BLANKS)), None)
    if first is None or not heads or first.line < head_lines[0] or len(first.fields) > 2:
        raise fault('expected "# vertex", and then its neighbours', line=first.line if first else 1)
    table = TextTable(layout.plain(text, BLANKS, len(first.fields)), options.threads)
    table.load(range(len(first.fields)))
    neighbors, places = table.words(0)
    words, codes = labelling.coded([*heads, *neighbors])
    sources = codes[np.searchsorted(head_lines, table.lines) - 1]
    ends = Ends(sources, codes[len(heads) :][places], words)
    edges = Edges(names.from_text(ends, table.blame, options.ignore_case), None, table.locate)
    has_weights = len(first.fields) == 2 and options.weight is not None
    return Parsed(edges._replace(weights=table.weights(1, edges, options) if has_weights else None))


def _split(text: Text, delimiter: str, options: Options) -> _Lists:
    """Return the rows without comments, padding or a header."""
    from ..files.text_table import words

    widths, codes, found = words(text, delimiter, options.threads)
    lists = _Lists(found, codes, widths, np.arange(len(widths)) + text.first_line)
    is_comment = np.array([word.startswith(("#", "%")) for word in found], bool)
    lists = lists.where(np.repeat(~is_comment[codes[lists.starts]], widths))
    if "" in found:
        is_filled = lists.codes != found.index("")
        filled = lists.where(is_filled)
        if (is_headless := ~is_filled[lists.starts] & np.isin(lists.lines, filled.lines)).any():
            raise amended(names.missing_id(""), line=lists.line_at(is_headless))
        lists = filled
    if not len(lists.widths):
        raise InvalidGraphError("the file is empty or holds only comments")
    if options.header or (options.header is None and _has_header(lists)):
        note(f"skipped line {lists.lines[0]}, a header or a line of counts")
        return lists.where(np.arange(len(lists.codes)) >= lists.widths[0])
    return lists


def _has_header(lists: _Lists) -> bool:
    if (rows := len(lists.widths) - 1) < 2:
        return False
    own, rest = np.split(lists.codes, lists.widths[:1])
    first, heads = [lists.words[code] for code in own], lists.codes[lists.starts[1:]]
    if (
        len(first) < 3
        and all(map(str.isdecimal, first))
        and (own[0] in heads or own[0] not in rest)
    ):
        entries, second = len(rest) - rows, lists.words[heads[0]]
        if first[0] == str(rows) and first[1:] in ([], [str(entries)], [str(entries // 2)]):
            return True
        is_odd = (len(first[0]), first[0]) > (len(second), second) and len(first) > 1
    else:
        is_odd = len(first) > 1 and not any(map(names.is_number, first))
        is_odd = is_odd and not np.isin(rest, own).any()
        if is_odd and all(lists.words[code].isdecimal() for code in np.unique(rest)):
            return True
    if is_odd:
        cause = f"{first[:4]} could be a vertex and its neighbours, or a header or counts"
        raise question(cause, *layout.HEADER_OR_EDGE, line=int(lists.lines[0]))
    return False


def _edges(lists: _Lists, options: Options) -> Edges:
    used, codes = np.unique(lists.codes, return_inverse=True)
    words, starts = [lists.words[code] for code in used.tolist()], lists.starts
    for code, word in enumerate(words):
        if word[0] in '#%[{"':
            if _NOT_A_NAME.match(word):
                line = lists.line_at(np.logical_or.reduceat(codes == code, starts))
                raise fault(f"expected a vertex, got {word[:40]!r}", line=line)
            words[code] = word[1:-1]
    labels, ids = labelling.coded(words)
    codes, lines = ids[codes], np.repeat(lists.lines, lists.widths - 1)
    ends = Ends(np.repeat(codes[starts], lists.widths - 1), np.delete(codes, starts), labels)

    def blame(row: int, error: InvalidGraphError) -> InvalidGraphError:
        return amended(error, line=int(lines[row]) if len(lines) else 0)

    return Edges(
        names.from_text(ends, blame, options.ignore_case), None, lambda i: f"line {lines[i]}"
    )
