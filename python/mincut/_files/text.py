"""Brings text to UTF-8 with no byte-order mark and with lines that end in LF.

Bytes of an unnamed legacy code page are kept. They matter only in a label, and are refused there.
"""

import codecs
import io
from collections.abc import Iterator

from .._errors import InvalidGraphError, InvalidModeError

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


def error_at(name: str, line: int, message: str) -> InvalidGraphError:
    return InvalidGraphError(f"{name}, line {line}: {message}")


def normalize(data: bytes, name: str, encoding: str | None = None) -> bytes:
    if encoding := encoding or _evident_encoding(data):
        data = _transcode(data, name, encoding)
    data = data.removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")  # DOS's end mark
    if b"\r" in data:
        # CR CR LF is what Python's csv module writes on Windows unless told otherwise.
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not data.isascii():
        data = data.replace(b"\n" + codecs.BOM_UTF8, b"\n")  # left by joining files
    if (position := data.find(b"\0")) >= 0:
        raise error_at(
            name,
            data.count(b"\n", 0, position) + 1,
            "found a NUL byte; unpack the file if it is an archive, or else pass encoding=",
        )
    return data


def lines(data: bytes, offset: int = 0) -> Iterator[str]:
    """Yield the lines with their ends. Bytes that are not UTF-8 become lone surrogates."""
    stream = io.BytesIO(data)
    stream.seek(offset)
    return (line.decode(errors="surrogateescape") for line in stream)


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    return _ZERO_BYTES.get(tuple(byte == 0 for byte in data[:4]))


def _transcode(data: bytes, name: str, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except (LookupError, TypeError):
        raise InvalidModeError(f"Unknown encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise error_at(
            name, line, f"not {encoding} text ({error.reason}); check the file or pass encoding="
        ) from None
    except UnicodeError as error:
        raise InvalidGraphError(f"{name}: not {encoding} text: {error}") from None
