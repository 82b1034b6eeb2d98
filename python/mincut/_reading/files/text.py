"""A file's text, as UTF-8 with no byte-order mark and with lines that end in LF or CRLF.

Bytes of an unnamed legacy code page are kept. They matter only in a label, and are refused there.
"""

import codecs
import io
import json
import mmap
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..._csr import MAX_INT32
from ..._errors import InvalidGraphError, InvalidModeError, Remedy, fault

Buffer = bytes | mmap.mmap

_PIECE_BYTES = 1 << 20  # what stays in the cache, and delays Ctrl-C by little
_SPARE_VERTICES = 1_000_000
_NAME_ENCODING = Remedy({"encoding": ...}, "if it is text in another encoding")


class Text(NamedTuple):
    """A file from the byte `start` on, which begins line `first_line`."""

    data: Buffer
    start: int = 0
    first_line: int = 1

    def lines(self) -> Iterator[str]:
        """Yield the lines with their ends. Bytes that are not UTF-8 become lone surrogates."""
        for piece in self.pieces(1 << 14):
            yield from io.StringIO(_decoded(piece), newline="\n")

    def filled_lines(self) -> Iterator[tuple[int, str]]:
        """Yield the lines that are not blank, with their numbers."""
        first = self.first_line
        for piece in self.pieces(1 << 14):
            if not piece.isspace():
                lines = enumerate(io.StringIO(_decoded(piece), newline="\n"), first)
                yield from (numbered for numbered in lines if not numbered[1].isspace())
            first += piece.count(b"\n")

    def spans(self, size: int = _PIECE_BYTES) -> Iterator[slice]:
        """Divide the text into runs of whole lines."""
        start, end = self.start, len(self.data)
        while start < end:
            stop = self.data.find(b"\n", start + size) + 1 or end
            yield slice(start, stop)
            start = stop

    def pieces(self, size: int = _PIECE_BYTES) -> Iterator[bytes]:
        return (self.data[span] for span in self.spans(size))

    def from_line(self, line: int) -> "Text":
        start, first = self.start, self.first_line
        for piece in self.pieces(1 << 14):
            if first + (feeds := piece.count(b"\n")) >= line:
                start += sum(map(len, islice(io.BytesIO(piece), max(line - first, 0))))
                break
            start, first = start + len(piece), first + feeds
        return Text(self.data, start, line)

    def line_at(self, place: int) -> int:
        """Return the number of the line that holds that byte of the data."""
        before = np.frombuffer(self.data, np.uint8)[self.start : place]
        parts = np.split(before, range(_PIECE_BYTES, len(before), _PIECE_BYTES))
        return self.first_line + sum(int(np.count_nonzero(part == ord("\n"))) for part in parts)

    def holds(self, mark: bytes) -> bool:
        return any(_holds(self.data, span, mark) for span in self.spans())

    def header(self, comment: str | tuple[str, ...]) -> tuple[str, "Text"]:
        """Return the first line that is neither blank nor a comment, and the text after it."""
        number = 1
        for number, line in self.filled_lines():
            if not line.lstrip().lower().startswith(comment):
                return line.strip(), self.from_line(number + 1)
        raise fault("the file is empty or holds only comments", line=number)

    def header_error(self, message: str) -> InvalidGraphError:
        """Blame the line before this text."""
        return fault(message, line=self.first_line - 1)

    def check_claim(self, vertices: int) -> None:
        """Allow a header a million vertices, and one more for each byte of the file.

        A vertex without edges takes no room in the file, but does in memory.
        """
        if vertices > (limit := min(_SPARE_VERTICES + len(self.data), MAX_INT32)):
            raise self.header_error(
                f"the header claims {vertices} vertices, "
                f"but a file of {len(self.data)} bytes may have at most {limit}"
            )


def normalized(data: Buffer, encoding: str | None = None) -> Text:
    """Copy the data only if something in it must change."""
    # The standard library's test for the forms of Unicode is not particular to JSON.
    if not (encoding := encoding or json.detect_encoding(data[:4])).startswith("utf-8"):
        data = _transcoded(data[:], encoding)
    if data[-1:] == b"\x1a" or not all(_is_normal(data, span) for span in Text(data).spans()):
        copy = io.BytesIO()
        for piece in Text(data).pieces():
            # CR CR LF is what Python's csv module writes on Windows unless told otherwise.
            piece = piece.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            # A mark after the first is left by joining files.
            copy.write(piece.removeprefix(codecs.BOM_UTF8).replace(b"\n" + codecs.BOM_UTF8, b"\n"))
        data = copy.getvalue().removesuffix(b"\x1a")  # DOS's end mark
        if (place := data.find(b"\0")) >= 0:
            cause = "found a NUL byte; unpack the file if it is an archive"
            raise fault(cause, _NAME_ENCODING, line=Text(data).line_at(place))
    return Text(data)


def _decoded(piece: bytes) -> str:
    return piece.replace(b"\r", b"").decode(errors="surrogateescape")


def _holds(data: Buffer, span: slice, mark: bytes) -> bool:
    return data.find(mark, span.start, span.stop) >= 0


def _is_normal(data: Buffer, span: slice) -> bool:
    holds = partial(_holds, data, span)
    # A single byte is much quicker to look for.
    if holds(b"\0") or (holds(codecs.BOM_UTF8[:1]) and holds(codecs.BOM_UTF8)):
        return False
    if not holds(b"\r"):
        return True
    codes = np.frombuffer(data[span] + b"\0", np.uint8)
    return not ((codes[:-1] == ord("\r")) & (codes[1:] != ord("\n"))).any()


def _transcoded(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except (LookupError, TypeError):
        raise InvalidModeError(f"Unknown encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise fault(f"not {encoding} text ({error.reason})", _NAME_ENCODING, line=line) from None
    except UnicodeError as error:
        raise fault(f"not {encoding} text: {error}") from None
