"""A file's text, as UTF-8 with no byte-order mark and with lines that end in LF or CRLF.

Bytes of an unnamed legacy code page are kept. They matter only in a label, and are refused there.
"""

import codecs
import io
import mmap
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from .._csr import MAX_INT32
from .._errors import InvalidGraphError, InvalidModeError

Buffer = bytes | mmap.mmap
CODE_PAGE_ADVICE = 'name its code page, as in encoding="cp1252"'

_PIECE_BYTES = 1 << 19  # what stays in the cache, and delays Ctrl-C by little
_SPARE_VERTICES = 1_000_000
_HEAD_LINES, _HEAD_BYTES, _LEAST_HEAD_LINES = 200, 1 << 15, 8
_LONG_RUN = 1000  # lines
_BLANK_LINES = re.compile(rb"[ \t\r\n]*\n")
# UTF-32 comes first, since its little-endian mark starts with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Without a mark, the zero bytes of the first two characters give the encoding away.
_ZERO_BYTES: dict[tuple[bool, ...], str] = {
    (False, True, False, True): "utf-16-le",
    (True, False, True, False): "utf-16-be",
    (False, True, True, True): "utf-32-le",
    (True, True, True, False): "utf-32-be",
}


class Text(NamedTuple):
    """A file from the byte `start` on, which begins line `first_line`."""

    data: Buffer
    name: str
    start: int = 0
    first_line: int = 1

    def error(self, line: int, message: object) -> InvalidGraphError:
        return InvalidGraphError(f"{self.name}, line {line}: {message}")

    def lines(self) -> Iterator[str]:
        """Yield the lines with their ends. Bytes that are not UTF-8 become lone surrogates."""
        for start, end in self._spans():
            yield self._decoded(start, end)

    def numbered(self) -> Iterator[tuple[int, str]]:
        """Yield the lines with their numbers. A long run of blank ones is passed over at once."""
        text: Text | None = self
        while text is not None:
            current, text, blanks = text, None, 0
            for number, (start, end) in enumerate(current._spans(), current.first_line):
                line = self._decoded(start, end)
                if (blanks := blanks + 1 if line.isspace() else 0) > _LONG_RUN:
                    run = _BLANK_LINES.match(self.data, end)
                    size = run.end() - start if run else end - start
                    text = self._replace(start=start, first_line=number).after(size)
                    break
                yield number, line

    def filled_lines(self) -> Iterator[tuple[int, str]]:
        return (numbered for numbered in self.numbered() if not numbered[1].isspace())

    def head(self) -> tuple[list[str], bool]:
        """Return the first lines that are not blank, stripped, and whether they are all."""
        lines: list[str] = []
        size = count = 0
        for _, line in self.filled_lines():
            if count == _HEAD_LINES or (size > _HEAD_BYTES and count >= _LEAST_HEAD_LINES):
                return lines, False
            if (line := line.strip())[0] not in "#%":
                size, count = size + len(line), count + 1
            lines.append(line)
        return lines, True

    def pieces(self) -> Iterator[bytes]:
        return _pieces(self.data, self.start, len(self.data))

    def from_line(self, line: int) -> "Text":
        start, first = self.start, self.first_line
        for piece in self.pieces() if line - first > _LONG_RUN else ():
            if first + (feeds := piece.count(b"\n")) >= line:
                break
            start, first = start + len(piece), first + feeds
        spans = islice(self._replace(start=start)._spans(), line - first, None)
        return self._replace(start=next(spans, [len(self.data)])[0], first_line=line)

    def after(self, size: int) -> "Text":
        """Skip that many bytes."""
        feeds = sum(p.count(b"\n") for p in _pieces(self.data, self.start, self.start + size))
        return self._replace(start=self.start + size, first_line=self.first_line + feeds)

    def holds(self, word: str) -> bool:
        wanted = word.encode(errors="surrogateescape")
        return any(wanted in piece for piece in self.pieces())

    def span(self) -> tuple[int, int]:
        """Return the address and the length, for Go."""
        address = np.frombuffer(self.data, np.uint8).ctypes.data
        return address + self.start, max(len(self.data) - self.start, 0)

    def header(self, comment: str | tuple[str, ...]) -> tuple[str, "Text"]:
        """Return the first line that is neither blank nor a comment, and the text after it."""
        number = 1
        for number, line in self.numbered():
            if line.strip() and not line.lstrip().lower().startswith(comment):
                return line.strip(), self.from_line(number + 1)
        raise self.error(number, "the file is empty or holds only comments")

    def header_error(self, message: str) -> InvalidGraphError:
        """Blame the line before this text."""
        return self.error(self.first_line - 1, message)

    def most_vertices(self) -> int:
        """Allow a header a million vertices, and one more for each byte of the file.

        A vertex without edges takes no room in the file, but does in memory.
        """
        return min(_SPARE_VERTICES + len(self.data), MAX_INT32)

    def check_claim(self, vertices: int) -> None:
        if vertices > (limit := self.most_vertices()):
            raise self.header_error(
                f"the header claims {vertices} vertices, "
                f"but a file of {len(self.data)} bytes may have at most {limit}"
            )

    def _decoded(self, start: int, end: int) -> str:
        return self.data[start:end].replace(b"\r", b"").decode(errors="surrogateescape")

    def _spans(self) -> Iterator[tuple[int, int]]:
        start, size = self.start, len(self.data)
        while start < size:
            end = self.data.find(b"\n", start) + 1 or size
            yield start, end
            start = end


def normalized(data: Buffer, name: str, encoding: str | None = None) -> Text:
    """Copy the data only if something in it must change."""
    if encoding := encoding or _evident_encoding(data[:4]):
        data = _transcode(data[:], name, encoding)
    if data[-1:] == b"\x1a" or not all(map(_is_normal, _pieces(data, 0, len(data)))):
        copy = io.BytesIO()
        for piece in _pieces(data, 0, len(data) - (data[-1:] == b"\x1a")):  # DOS's end mark
            # CR CR LF is what Python's csv module writes on Windows unless told otherwise.
            piece = piece.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            # A mark after the first is left by joining files.
            copy.write(piece.removeprefix(codecs.BOM_UTF8).replace(b"\n" + codecs.BOM_UTF8, b"\n"))
        if (place := (data := copy.getvalue()).find(b"\0")) >= 0:
            raise Text(data, name).error(
                data.count(b"\n", 0, place) + 1,
                "found a NUL byte; unpack the file if it is an archive, or else pass encoding=",
            )
    return Text(data, name)


def _pieces(data: Buffer, start: int, end: int) -> Iterator[bytes]:
    """Yield runs of whole lines."""
    while start < end:
        stop = data.find(b"\n", start + _PIECE_BYTES, end) + 1 or end
        yield data[start:stop]
        start = stop


def _is_normal(piece: bytes) -> bool:
    if b"\0" in piece or (not piece.isascii() and codecs.BOM_UTF8 in piece):
        return False
    if b"\r" not in piece:
        return True
    codes = np.frombuffer(piece + b"\0", np.uint8)
    return not ((codes[:-1] == ord("\r")) & (codes[1:] != ord("\n"))).any()


def _evident_encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    return _ZERO_BYTES.get(tuple(byte == 0 for byte in head))


def _transcode(data: bytes, name: str, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except (LookupError, TypeError):
        raise InvalidModeError(f"Unknown encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise Text(data, name).error(
            line, f"not {encoding} text ({error.reason}); check the file or pass encoding="
        ) from None
    except UnicodeError as error:
        raise InvalidGraphError(f"{name}: not {encoding} text: {error}") from None
