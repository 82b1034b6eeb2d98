"""Gets a file's bytes, with any compression undone."""

import contextlib
import importlib
import io
import mmap
import os
import re
import stat
import sys
import zlib
from collections.abc import Iterator
from functools import partial
from typing import IO, Any

from ..._errors import (
    GraphTypeError,
    InvalidGraphError,
    LibraryError,
    MincutError,
    OutOfMemoryError,
    note,
)
from . import archives
from .text import Buffer

File = str | os.PathLike[str] | IO[bytes]

_PACKINGS = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "bz2": re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P\x90)"),
    "xz": re.compile(rb"\xfd7zXZ"),
    "Zstandard": re.compile(rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18"),
    "archive": archives.SIGNATURE,
}
# Imported on use, since Python can be built without any of them.
_DECOMPRESSORS = {
    "bz2": ("BZ2Decompressor", "bz2"),
    "xz": ("LZMADecompressor", "lzma"),
    "Zstandard": ("ZstdDecompressor", "compression.zstd", "backports.zstd", "zstandard"),
}
# A download is sometimes compressed twice; without a limit, one that holds itself would never end.
_MAX_LAYERS = 4
# Real graph files shrink 3 to 30 times. Generated ones can shrink more, but are then small.
_FREE_BYTES, _MAX_RATIO = 128 << 20, 100
# Python sees Ctrl-C only between two steps of a decompressor.
_STEP_BYTES = 1 << 18
_LARGE_BYTES, _READ_BYTES = 1 << 20, 1 << 24
_NOT_PADDING = re.compile(rb"[^\0]")


def name_of(file: File) -> str:
    name = file if isinstance(file, (str, os.PathLike)) else getattr(file, "name", None)
    return os.fsdecode(name) if isinstance(name, (str, os.PathLike)) else "<stream>"


def contents(file: File, name: str) -> tuple[Buffer, str]:
    """Return the bytes, and the name, which goes on to that of an archive's member.

    A file is read to its end without seeking, so that a pipe will do.
    """
    data: Buffer
    if isinstance(file, (str, os.PathLike)):
        data = snapshot(file)
    elif hasattr(file, "read") and not isinstance(file, io.TextIOBase):
        data = file.read()
    else:
        raise GraphTypeError(
            f'expected a path or a file opened with "rb", got {type(file).__name__}'
        )
    limit = limit_for(len(data))
    for _ in range(_MAX_LAYERS):
        kind = next((kind for kind, mark in _PACKINGS.items() if mark.match(data)), None)
        if kind is None or not (unpacked := _unpack(data, kind, name, limit)):
            break
        note(f"{name}: unpacked ({kind})")
        data, name = unpacked
    return data, name


def limit_for(size: int) -> int:
    """Return the bytes that a container of that size may expand to."""
    return _FREE_BYTES + _MAX_RATIO * size


def snapshot(path: str | os.PathLike[str]) -> Buffer:
    """Read a whole file, and refuse one that changes meanwhile.

    Mapping the file would save a copy, but the system kills a process whose mapped file shrinks.
    """
    with open(path, "rb", buffering=0) as file:
        before = os.fstat(file.fileno())
        is_regular = stat.S_ISREG(before.st_mode)
        data: Buffer
        if is_regular and before.st_size >= _LARGE_BYTES:
            data, size = _room(before.st_size), 0
            with memoryview(data) as view:
                while count := file.readinto(view[size : size + _READ_BYTES]):
                    size += count
        else:
            size = len(data := file.readall())
        after = os.fstat(file.fileno())
    has_changed = (after.st_size, after.st_mtime_ns) != (before.st_size, before.st_mtime_ns)
    if is_regular and (has_changed or size < len(data)):
        raise InvalidGraphError(f"{name_of(path)}: the file changed while it was read; try again")
    return data


def _room(size: int) -> mmap.mmap:
    """Return fresh memory in large pages, which is several times quicker to fill than bytes."""
    try:
        if sys.platform == "win32":
            return mmap.mmap(-1, size)
        room = mmap.mmap(-1, size, mmap.MAP_PRIVATE)
    except OSError as error:
        raise OutOfMemoryError(f"reading the file needs {size >> 20} MiB: {error}") from None
    with contextlib.suppress(AttributeError, OSError):
        room.madvise(mmap.MADV_HUGEPAGE)
    return room


def _unpack(data: Buffer, kind: str, name: str, limit: int) -> tuple[bytes, str] | None:
    source, unpacked = _Reader(data), io.BytesIO()
    what = kind if kind == "archive" else f"{kind} file"
    try:
        if kind in _DECOMPRESSORS:
            pieces = _streams(data, source, _decompressor(kind, name))
        elif kind == "gzip":
            pieces = _steps(importlib.import_module("gzip").open(source))
        elif member := archives.open_graph(io.BufferedReader(source), name):
            pieces, name = _steps(member[0]), f"{name}/{member[1]}"
        else:
            return None
        for piece in pieces:
            if unpacked.write(piece) and unpacked.tell() > limit:
                unpacked.close()
                raise InvalidGraphError(
                    f"{name}: the {what} expands to more than {limit >> 20} MiB, the limit for its "
                    "size; if it really is a graph, unpack it and read the plain file"
                )
    except MincutError:
        raise
    except EOFError:
        raise InvalidGraphError(f"{name}: the {what} is truncated") from None
    except Exception as error:
        is_damage = isinstance(error, (OSError, zlib.error, *archives.DAMAGE))
        if not is_damage and type(error).__name__ not in ("LZMAError", "ZstdError"):
            raise
        raise InvalidGraphError(f"{name}: the {what} is damaged: {error}") from None
    return unpacked.getvalue(), name


class _Reader(io.RawIOBase):
    """Unlike BytesIO, this does not copy a large file."""

    def __init__(self, data: Buffer) -> None:
        self._data, self._place = data, 0

    def readable(self) -> bool:
        return True

    seekable = readable

    def readinto(self, buffer: Any) -> int:
        piece = self._data[self._place : self._place + len(buffer)]
        buffer[: len(piece)] = piece
        self._place += len(piece)
        return len(piece)

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        if (place := offset + (0, self._place, len(self._data))[whence]) < 0:
            raise OSError("a position before the start")
        self._place = place
        return place


def _steps(file: IO[bytes]) -> Iterator[bytes]:
    return iter(partial(file.read, _STEP_BYTES), b"")


def _decompressor(kind: str, name: str) -> Any:
    class_name, *modules = _DECOMPRESSORS[kind]
    for module in modules:
        with contextlib.suppress(ImportError):
            return getattr(importlib.import_module(module), class_name)
    remedy = "pip install zstandard, or " * (kind == "Zstandard")
    raise LibraryError(
        f"{name}: this is {kind}, for which Python has no library; {remedy}unpack it"
    )


def _streams(data: Buffer, source: _Reader, decompressor: Any) -> Iterator[bytes]:
    """The libraries' own readers would take a damaged later stream for the end of the file."""
    while next_stream := _NOT_PADDING.search(data, source.tell()):
        source.seek(next_stream.start())
        stream = decompressor()
        # The package zstandard cannot bound its output, so it gets little input at a time.
        is_bounded = not hasattr(stream, "decompressobj")
        stream = stream if is_bounded else stream.decompressobj()
        while not stream.eof:
            piece = b""
            if not is_bounded or stream.needs_input:
                piece = source.read(_STEP_BYTES if is_bounded else 1024)
                if not piece:
                    raise EOFError
            yield stream.decompress(piece, _STEP_BYTES) if is_bounded else stream.decompress(piece)
        source.seek(-len(stream.unused_data), io.SEEK_CUR)
