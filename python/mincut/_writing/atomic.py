"""Writes a file whole or not at all, and compressed if its name says so."""

import contextlib
import importlib
import io
import os
import stat
from collections.abc import Iterator
from typing import BinaryIO

from .._errors import InvalidModeError

# The module that compresses, which is imported on use, and the options of its `compress`.
_COMPRESSORS: dict[str, tuple[str, dict[str, object]]] = {
    ".gz": ("gzip", {"mtime": 0}),
    ".bz2": ("bz2", {}),
    ".xz": ("lzma", {}),
    ".zst": ("pyarrow", {"codec": "zstd", "asbytes": True}),
}
_ARCHIVES = (".zip", ".tar", ".tgz", ".7z")


def suffix_of(path: str | os.PathLike[str]) -> str:
    """Return the extension in lower case, before any that means compression."""
    stem, suffix = os.path.splitext(os.fsdecode(path).lower())
    return os.path.splitext(stem)[1] if suffix in _COMPRESSORS else suffix


@contextlib.contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """Yield a binary file that takes the place of `path` if the block ends without an error."""
    if suffix_of(path) in _ARCHIVES:
        endings = ", ".join(_COMPRESSORS)
        raise InvalidModeError(f"{path} names an archive; to compress, end it in one of {endings}")
    with _replacing(path) as file:
        if compressor := _COMPRESSORS.get(os.path.splitext(os.fsdecode(path).lower())[1]):
            compress = importlib.import_module(compressor[0]).compress
            yield (plain := io.BytesIO())
            file.write(compress(plain.getvalue(), **compressor[1]))
        else:
            yield file


@contextlib.contextmanager
def _replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    try:
        mode: int | None = os.stat(path).st_mode
    except FileNotFoundError:
        mode = None
    if mode is not None:
        if not stat.S_ISREG(mode):  # a pipe or a device, such as /dev/stdout, must stay one
            with open(path, "wb") as stream:
                yield stream
            return
        os.close(os.open(path, os.O_WRONLY))  # a rename alone would replace a read-only file

    target = os.path.realpath(path)  # so that a symbolic link stays one
    draft = os.path.join(os.path.dirname(target), f".mincut-{os.urandom(8).hex()}.tmp")
    try:
        # Not tempfile, whose files only their owner can read.
        descriptor = os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o666)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    try:
        with open(descriptor, "wb") as file:
            if mode is not None:
                os.chmod(descriptor if os.chmod in os.supports_fd else draft, stat.S_IMODE(mode))
            yield file
            file.flush()
            os.fsync(descriptor)
        os.replace(draft, target)
    except BaseException:
        with contextlib.suppress(FileNotFoundError):
            os.unlink(draft)
        raise
