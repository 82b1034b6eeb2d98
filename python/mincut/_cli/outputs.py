"""Output files, written whole or not at all. A table takes the format that its name asks for."""

import argparse
import os
import stat
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import IO, Any, NamedTuple

import numpy as np

from .._csr import Array, pieces
from .._errors import InvalidModeError
from .._labels import narrowest
from .._reading.files import cells
from .._writing.atomic import replacing, suffix_of


def add_plain_labels_flag(parser: argparse.ArgumentParser) -> None:
    about = "write a label such as =x without the apostrophe that stops a spreadsheet running it"
    parser.add_argument("--plain-labels", action="store_true", help=about)


def is_parquet(path: str) -> bool:
    return suffix_of(path) in (".parquet", ".parq", ".pq")


def is_table(path: str) -> bool:
    return is_parquet(path) or suffix_of(path) in (".csv", ".tsv")


class Output(NamedTuple):
    file: IO[bytes]
    path: str

    @property
    def delimiter(self) -> str:
        return "\t" if suffix_of(self.path) == ".tsv" else ","

    def write_table(
        self,
        labels: Mapping[str, Sequence[Any]],
        numbers: dict[str, Array],
        guarded: bool,
        delimiter: str | None = None,
        header: Sequence[str] | None = None,
    ) -> None:
        """Write columns of labels, and then columns of numbers.

        With `guarded`, a label in text gets an apostrophe if it looks like a formula. `header`
        takes the place of the columns' names there, and may be empty.
        """
        if is_parquet(self.path):
            import pyarrow.parquet

            columns = dict(zip(labels, of_one_type(list(labels.values())), strict=True))
            pyarrow.parquet.write_table(pyarrow.table(columns | numbers), self.file)
            return
        delimiter = delimiter or self.delimiter
        if header := [*labels, *numbers] if header is None else header:
            self.file.write(f"{delimiter.join(header)}\n".encode())
        for piece in pieces(len(next(iter(numbers.values())))):
            fields = [
                [cells.written(label, guarded) for label in c[piece]] for c in labels.values()
            ]
            fields += [list(map(str, column[piece].tolist())) for column in numbers.values()]
            rows = map(delimiter.join, zip(*fields, strict=True))
            self.file.write(("\n".join(rows) + "\n").encode())


def of_one_type(columns: list[Sequence[Any]]) -> list[Any]:
    """Labels are integers if all of them are and fit 64 bits, and otherwise text."""
    arrays = [narrowest(list(column)) for column in columns]
    if all(array.dtype == np.int64 for array in arrays):
        return arrays
    return [list(map(str, column)) for column in columns]


def say(text: str, *paths: str | None) -> None:
    """Print a summary, on standard error if an output goes to standard output."""
    stream = sys.stderr if "-" in paths else sys.stdout
    encoding = stream.encoding or "ascii"  # a console may lack a label's letters
    print(text.encode(encoding, "backslashreplace").decode(encoding), file=stream)


@contextmanager
def opened(path: str, *others: str | None) -> Iterator[Output]:
    """Open a file that replaces `path` if the block ends without an error.

    Opening it first shows a bad path before the work is done. `others` must not be overwritten.
    """
    if path == "-":
        yield Output(sys.stdout.buffer, path)
        return
    for other in filter(None, others):
        if _is_part_of(path, other):
            name = "the standard input" if other == "-" else other
            raise InvalidModeError(f"writing to {path} would overwrite {name}")
    with replacing(path) as file:
        yield Output(file, path)


def opened_if_given(path: str | None, *others: str | None) -> AbstractContextManager[Output | None]:
    return nullcontext() if path is None else opened(path, *others)


def _is_part_of(path: str, other: str) -> bool:
    """A folder is read whole, so even a new file in it would change the input."""
    target = Path(os.path.realpath(path))
    if other == "-":
        with suppress(OSError, ValueError, AttributeError):
            source = os.fstat(sys.stdin.fileno())
            return stat.S_ISREG(source.st_mode) and os.path.samestat(source, target.stat())
        return False
    if not os.path.isdir(other):
        return _is_same(target, other)
    is_linked = any(_is_same(target, part) for part in Path(other).rglob("*"))
    return is_linked or any(_is_same(folder, other) for folder in target.parents)


def _is_same(first: Path, second: str | Path) -> bool:
    with suppress(OSError):  # which also knows where a name's case does not count
        return os.path.samefile(first, second)
    return os.path.normcase(first) == os.path.normcase(os.path.realpath(second))
