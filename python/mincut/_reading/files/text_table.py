"""A table of text, such as CSV, as Arrow columns. Import this on use, as it imports pyarrow.

pyarrow parses the text in pieces, side by side. It takes one row on each line and nothing else, so
a piece with comments, blank rows or runs of blanks is tidied first. If that does not do, because a
row is wrong or spans lines, Python's csv module reads the table, and gives the line of any fault.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property, partial
from itertools import islice
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute
import pyarrow.csv

from ..._csr import Array
from ..._errors import InvalidGraphError, Remedy, amended, fault
from ..._options import Options
from .. import arrow, labelling, numerals
from ..edges import Edges, Names
from ..frame import Frame
from ..labelling import Coded
from . import cells
from .layout import Layout
from .rows import BLANKS, TRAILING_COMMENT, Rows
from .text import Text

_OTHER_LAYOUTS = Remedy({"delimiter": ...}), Remedy({"format": ...})
_ROWS_AT_ONCE = 1 << 16


class _Irregular(Exception):
    """A piece of the text does not hold one row of the table on each line."""


class TextTable(Frame):
    is_file = True

    def __init__(self, layout: Layout, threads: int) -> None:
        self._layout, self._threads = layout, threads
        self.names = list(range(layout.width)) if layout.names is None else layout.names
        self._columns: dict[int, Any] = {}
        # Floats are converted while their piece is in the cache, so their text is never kept.
        self._decimal_marks: dict[int, str] = {}
        self._floats: dict[int, Array] = {}
        self._is_regular = True
        delimiter = re.escape(layout.delimiter.encode())
        # A comment or a blank row, with the line feed before it.
        self._skipped = re.compile(rb'\n(?:[ \t]*[#%%][^\n]*|[ \t\r"%s]*(?=\n))' % delimiter)

    def items(self, position: int, count: int | None = None) -> list[Any]:
        if count is not None:  # the sample, which may be a little shorter, spares reading the file
            rows = self._layout.sample[:count]
            return [row.fields[position] for row in rows if position < len(row.fields)]
        names, codes = self.words(position)
        return list(map(names.__getitem__, codes.tolist()))

    def missing(self, position: int) -> Array:
        return np.zeros(1, bool)  # an empty cell is text like any other, and is refused as that

    def values(self, position: int) -> Array:
        """The column must be one of integers, for which `text` gives None."""
        return arrow.numbers_of(self._column(position), self._threads)

    def text(self, position: int) -> Any:
        column = self._column(position)
        return None if pa.types.is_integer(column.type) else column

    def ends(self, source: int, target: int, threads: int) -> tuple[Array | Coded, Array | Coded]:
        us, vs = super().ends(source, target, threads)
        if isinstance(us, Coded) and isinstance(vs, Coded):
            labels, ids = self._cleaned(us.values)
            if ids is not None:
                return Coded(labels, ids[us.codes]), Coded(labels, ids[vs.codes])
        return us, vs

    def labels(self, position: int) -> Array | Coded:
        return self.values(position) if self.text(position) is None else self.words(position)

    def words(self, position: int) -> Coded:
        column = self._column(position)
        is_text = not pa.types.is_integer(column.type)
        names, codes = arrow.coded(column if is_text else column.cast("string"))
        names, ids = self._cleaned(names)
        return Coded(names, codes if ids is None else ids[codes])

    def expect_weights(self, position: int, options: Options) -> None:
        if mark := numerals.mark_of_floats(self, position, options):
            self._decimal_marks[position] = mark

    def weights(self, position: int, edges: Edges, options: Options) -> Array:
        floats = self._floats.get(position)
        return super().weights(position, edges, options) if floats is None else floats

    def load(self, positions: Sequence[int]) -> None:
        if not (wanted := sorted(set(positions) - set(self._columns))):
            return
        body, read = self._layout.body, partial(self._read_piece, wanted)
        try:
            size = len(body.data) - body.start
            tables = arrow.each(read, list(body.spans()), size, self._threads)
        except _Irregular:
            self._is_regular, tables = False, self._read_rows(wanted)
        for place, position in enumerate(wanted):
            chunks = [table[place] for table in tables if table]
            if self._decimal_marks.pop(position, None) is None:
                self._columns[position] = _joined(chunks)
            elif not any(chunk is None for chunk in chunks):  # or else it is read again, as text
                self._floats[position] = arrow.to_numpy(chunks, np.float64, self._threads)

    def unload(self) -> None:
        self._floats.clear()
        arrow.release(self._columns)

    def locate(self, row: int) -> str:
        return f"line {self.lines[row]}"

    def blame(self, row: int, error: InvalidGraphError) -> InvalidGraphError:
        return amended(error, line=int(self.lines[row]))

    @cached_property
    def lines(self) -> Array:
        """The line of each row. It takes another pass, since usually only an error needs it."""
        body = self._layout.body
        if not self._is_regular:
            return np.fromiter((row.line for row in Rows(body, self._layout.delimiter)), np.int64)
        are_rows = []
        for piece in body.pieces():
            piece = b"\n" + _ended(piece)
            feeds = np.flatnonzero(np.frombuffer(piece, np.uint8)[:-1] == ord("\n"))
            are_rows.append(
                ~np.isin(feeds, [line.start() for line in self._skipped.finditer(piece)])
            )
        return np.flatnonzero(np.concatenate(are_rows)) + body.first_line

    def _column(self, position: int) -> Any:
        self.load([position])
        return self._columns[position]

    def _cleaned(self, names: Sequence[str]) -> tuple[Sequence[str], Array | None]:
        """Take off spaces and our own guards. Return the new place of each name if any changes."""
        if isinstance(names, Names) and names.are_tidy and not self._layout.is_guarded:
            return names, None
        cleaned = list(map(str.strip, names))
        if self._layout.is_guarded:
            cleaned = list(map(cells.unguarded, cleaned))
        return (names, None) if cleaned == list(names) else labelling.coded(cleaned)

    def _read_piece(self, wanted: list[int], span: slice) -> list[Any]:
        piece, delimiter = _ended(self._layout.body.data[span]), self._layout.delimiter
        if delimiter == BLANKS and b" " not in piece:
            delimiter = "\t"
        is_mixed = delimiter == BLANKS and b"\t" in piece
        if not (is_mixed or b"#" in piece or b"%" in piece):
            with suppress(_Irregular):
                return self._parsed(piece, delimiter, wanted, may_be_blank=False)
        piece = self._skipped.sub(b"", b"\n" + piece)[1:]
        if self._layout.delimiter == BLANKS and b'"' not in piece:
            piece, delimiter = _with_single_spaces(piece), BLANKS
        elif is_mixed:
            raise _Irregular
        return self._parsed(piece, delimiter, wanted, may_be_blank=self._layout.delimiter != BLANKS)

    def _parsed(
        self, piece: bytes, delimiter: str, wanted: list[int], may_be_blank: bool
    ) -> list[Any]:
        """Unless the first field `may_be_blank`, a row that lacks it is taken for an empty one."""
        if not piece:
            return []
        width, has_quotes = self._layout.width, b'"' in piece
        count = max(width, len(self._layout.sample[0].fields))  # Excel pads the rows
        names = list(map(str, range(count)))
        taken = [names[i] for i in sorted({0, *wanted, *range(width, count)})]
        try:
            table = pa.csv.read_csv(
                pa.BufferReader(piece),
                pa.csv.ReadOptions(
                    use_threads=False, block_size=len(piece) + 1, column_names=names
                ),
                pa.csv.ParseOptions(delimiter=delimiter, quote_char=has_quotes and '"'),
                pa.csv.ConvertOptions(
                    check_utf8=False,
                    column_types=dict.fromkeys(taken, pa.string()),
                    include_columns=taken,
                ),
            )
        except (ValueError, OverflowError):  # also for a delimiter that is not ASCII
            raise _Irregular from None
        columns = {int(name): _one_array(table[name]) for name in taken}
        if not table.num_rows or (has_quotes and _has_odd_quotes(piece, delimiter, len(table))):
            raise _Irregular
        if any(np.ptp(arrow.offsets_of(columns[i])) for i in range(width, count)):
            raise _Irregular
        if not may_be_blank and _may_have_blanks(columns[0]):
            raise _Irregular
        return [self._converted(i, columns[i]) for i in wanted]

    def _read_rows(self, wanted: list[int]) -> list[list[Any]]:
        width, tables = self._layout.width, []
        rows = iter(Rows(self._layout.body, self._layout.delimiter))
        while batch := list(islice(rows, _ROWS_AT_ONCE)):
            for line, fields in batch:
                if len(fields) < width or any(fields[width:]):
                    cause = (
                        f"expected {width} fields, as in the first row, got {len(fields)}, so the "
                        "file is damaged or has another layout"
                    )
                    raise fault(cause, *_OTHER_LAYOUTS, line=line)
            columns = (arrow.from_list([row.fields[i] for row in batch]) for i in wanted)
            tables.append(list(map(self._converted, wanted, (c.chunk(0) for c in columns))))
        return tables

    def _converted(self, position: int, strings: Any) -> Any:
        mark = self._decimal_marks.get(position)
        return arrow.narrowed(strings) if mark is None else numerals.plain_floats(strings, mark)


def words(text: Text, delimiter: str, threads: int) -> tuple[Array, Array, list[str]]:
    """Split lines of any length. Return each line's number of fields, their codes and the names."""

    def split(span: slice) -> Any:
        piece = _ended(text.data[span])
        ends = np.flatnonzero(np.frombuffer(b"\n" + piece, np.uint8) == ord("\n"))
        buffers = pa.py_buffer(ends.astype(np.int64)), pa.py_buffer(piece)
        lines = pa.LargeStringArray.from_buffers(len(ends) - 1, *buffers)
        if delimiter != BLANKS:
            return pyarrow.compute.split_pattern(lines, delimiter)
        return pyarrow.compute.ascii_split_whitespace(pyarrow.compute.ascii_trim_whitespace(lines))

    lists = arrow.each(split, list(text.spans()), len(text.data), threads)
    fields = [pyarrow.compute.ascii_trim_whitespace(own.flatten()) for own in lists]
    names, codes = arrow.coded(pa.chunked_array(fields, pa.large_string()))
    widths = [np.diff(arrow.to_numpy([own.offsets], np.int64)) for own in lists]
    return np.concatenate([np.empty(0, np.int64), *widths]), codes, list(names)


def _ended(piece: bytes) -> bytes:
    return piece if piece.endswith(b"\n") else piece + b"\n"


def _one_array(column: Any) -> Any:
    return column.chunk(0) if column.num_chunks == 1 else column.combine_chunks()


def _may_have_blanks(strings: Any) -> bool:
    offsets = arrow.offsets_of(strings)
    if not np.diff(offsets).all():
        return True
    return bool(np.frombuffer(strings.buffers()[2], np.uint8).take(offsets[:-1]).min() <= ord(" "))


def _has_odd_quotes(piece: bytes, delimiter: str, rows: int) -> bool:
    """pyarrow lets a stray quote swallow lines, and takes one after a space for part of a name."""
    codes = np.frombuffer(piece, np.uint8)
    quotes = np.flatnonzero(codes == ord('"'))
    if len(quotes) % 2 or np.count_nonzero(codes == ord("\n")) != rows:
        return True
    outside = np.concatenate([codes[quotes[0::2] - 1], codes[quotes[1::2] + 1]])
    return not np.isin(outside, list(f'{delimiter}"\r\n'.encode())).all()


def _with_single_spaces(piece: bytes) -> bytes:
    if b"#" in piece or b"%" in piece:
        piece = re.sub(b"(?m)" + TRAILING_COMMENT.encode(), b"", piece.replace(b"\r", b""))
    codes = np.frombuffer(b"\n" + piece.translate(bytes.maketrans(b"\t\r", b"  ")), np.uint8)
    is_spare = (codes[1:] == ord(" ")) & ((codes[:-1] == ord(" ")) | (codes[:-1] == ord("\n")))
    return bytes(codes[1:][~is_spare]).replace(b" \n", b"\n")


def _joined(chunks: list[Any]) -> Any:
    """A piece of plain integers has been converted, and gives the same text again if it must."""
    kinds = {chunk.type for chunk in chunks}
    if len(kinds) == 1:
        return pa.chunked_array(chunks)
    widest = pa.int64() if all(map(pa.types.is_integer, kinds)) else pa.large_string()
    return pa.chunked_array([chunk.cast(widest) for chunk in chunks], widest)
