"""Gets a file's bytes, with any compression undone."""

import contextlib
import importlib
import io
import mmap
import os
import re
import zlib
from collections.abc import Callable
from typing import IO, Any

from .._errors import GraphTypeError, InvalidGraphError
from .text import Buffer

File = str | os.PathLike[str] | IO[bytes]

# The modules are imported on use, since Python can be built without the last two.
_COMPRESSIONS = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "bz2": re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)"),
    "lzma": re.compile(rb"\xfd7zXZ"),
}
# A download is sometimes compressed twice; without a limit, one that holds itself would never end.
_MAX_LAYERS = 3
# Python sees Ctrl-C only between two steps of a decompressor.
_STEP_BYTES = 1 << 18
_MAPPED_BYTES = 1 << 20
_NOT_PADDING = re.compile(rb"[^\0]")


def name_of(file: File) -> str:
    name = file if isinstance(file, (str, os.PathLike)) else getattr(file, "name", None)
    return os.fsdecode(name) if isinstance(name, (str, os.PathLike)) else "<stream>"


def contents(file: File, name: str) -> Buffer:
    """Map a large file. Read any other to its end without seeking, so that a pipe will do."""
    data: Buffer
    if isinstance(file, (str, os.PathLike)):
        with open(file, "rb") as opened:
            data = _mapped(opened) or opened.read()
    elif hasattr(file, "read") and not isinstance(file, io.TextIOBase):
        data = file.read()
    else:
        raise GraphTypeError(
            f'expected a path or a file opened with "rb", got {type(file).__name__}'
        )
    for _ in range(_MAX_LAYERS):
        for module, signature in _COMPRESSIONS.items():
            if signature.match(data):
                data = _decompress(data, module, name)
                break
    return data


def _mapped(file: IO[bytes]) -> mmap.mmap | None:
    if os.fstat(file.fileno()).st_size >= _MAPPED_BYTES:
        with contextlib.suppress(OSError, ValueError):  # not every file system can
            return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    return None


def _decompress(data: Buffer, module_name: str, name: str) -> bytes:
    module = importlib.import_module(module_name)
    kind = "xz" if module_name == "lzma" else module_name
    try:
        if module_name == "gzip":
            return bytes(module.open(io.BytesIO(data)).read())  # which works in small steps
        return _join_streams(
            data, module.BZ2Decompressor if kind == "bz2" else module.LZMADecompressor
        )
    except EOFError:
        raise InvalidGraphError(f"{name}: the {kind} file is truncated") from None
    except (OSError, zlib.error, getattr(module, "LZMAError", OSError)) as error:
        raise InvalidGraphError(f"{name}: the {kind} file is damaged: {error}") from None


def _join_streams(data: Buffer, decompressor: Callable[[], Any]) -> bytes:
    """The readers of bz2 and lzma would take a damaged later stream for the end of the file."""
    source, unpacked = io.BytesIO(data), io.BytesIO()
    while next_stream := _NOT_PADDING.search(data, source.tell()):
        source.seek(next_stream.start())
        stream = decompressor()
        while not stream.eof:
            piece = b""
            if stream.needs_input and not (piece := source.read(_STEP_BYTES)):
                raise EOFError
            unpacked.write(stream.decompress(piece, _STEP_BYTES))
        source.seek(-len(stream.unused_data), io.SEEK_CUR)
    return unpacked.getvalue()
