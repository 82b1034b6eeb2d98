"""Lines of numbers, as Go's scanner gives them, and errors that name their line."""

import mmap
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np

from .. import _native
from .._csr import MAX_INT32, Array
from .._errors import InvalidGraphError, bad_weight_error
from .._native import abi

Buffer = bytes | mmap.mmap
# Positions among the fields of a text.
Selection = slice | Array

_LINE = re.compile(rb"[^\n]*\n|[^\n]+")
_GUESSED_BYTES = 1 << 28
_SPARE_VERTICES = 1_000_000


@dataclass(frozen=True)
class Text:
    """A file from the byte `start` on, which begins line `first_line`."""

    data: Buffer
    name: str
    start: int = 0
    first_line: int = 1

    def error(self, line: int, message: object) -> InvalidGraphError:
        return InvalidGraphError(f"{self.name}, line {line}: {message}")

    def lines(self) -> Iterator[tuple[bytes, "Text"]]:
        """Yield each line with the text that follows it."""
        start, line = self.start, self.first_line
        while match := _LINE.match(self.data, start):
            start, line = match.end(), line + 1
            yield match[0], Text(self.data, self.name, start, line)

    def header(self, comment: bytes) -> tuple[str, "Text"]:
        """Return the first line that is neither blank nor a comment, and the text after it."""
        rest = self
        for line, rest in self.lines():
            if line.strip() and not line.lstrip().lower().startswith(comment):
                return line.decode(errors="replace").strip(), rest
        raise self.error(max(rest.first_line - 1, 1), "the file is empty or holds only comments")

    def header_error(self, message: str) -> InvalidGraphError:
        """Blame the line before this text."""
        return self.error(self.first_line - 1, message)

    def check_claim(self, vertices: int) -> None:
        """Allow a header a million vertices, and one more for each byte of the file.

        A vertex without edges takes no room in the file, but does in memory.
        """
        limit = min(_SPARE_VERTICES + len(self.data), MAX_INT32)
        if vertices > limit:
            raise self.header_error(
                f"the header claims {vertices} vertices, "
                f"but a file of {len(self.data)} bytes may have at most {limit}"
            )


class Fields:
    """The fields of a text, in one sequence. A row is a line that is not a comment."""

    def __init__(
        self, text: Text, comments: bytes, trailing: bytes = b"\0", delimiter: bytes = b"\0"
    ) -> None:
        self.text, self._trailing = text, trailing
        job = abi.Fields(comments=comments, trailing_comment=trailing, delimiter=delimiter)
        # The view is not kept, since a mapping cannot be closed while one exists.
        job.text = np.frombuffer(text.data, np.uint8).ctypes.data + text.start
        job.length = max(len(text.data) - text.start, 0)
        # Untouched memory is free, so a generous guess at the room usually saves a pass.
        guess = job.length // 2 + 1 if job.length <= _GUESSED_BYTES else 0
        job.num_lines, job.num_fields = guess // 2, guess
        while True:
            job.line_capacity, job.field_capacity = job.num_lines, job.num_fields
            widths, values = np.empty(job.num_lines, np.int64), np.empty(job.num_fields, np.int64)
            kinds = np.empty(job.num_fields, np.uint8)
            job.widths, job.values, job.kinds = (a.ctypes.data for a in (widths, values, kinds))
            _native.scan(job)
            if job.num_lines <= len(widths) and job.num_fields <= len(values):
                break
        self._line_widths: Array = widths[: job.num_lines]
        self.values: Array = values[: job.num_fields]
        self.kinds: Array = kinds[: job.num_fields]
        # Plain fields need no check of their kind or their sign.
        self.all_plain = int(self.kinds.max(initial=0)) == abi.FIELD_PLAIN
        self.last_line: int = text.first_line + job.num_lines - 1

    @cached_property
    def _largest(self) -> int:
        return int(self.values.max(initial=0))

    def widths(self, blank_rows: bool = False) -> Array:
        """Return each row's number of fields."""
        is_row = self._line_widths >= (0 if blank_rows else 1)
        widths: Array = self._line_widths if is_row.all() else self._line_widths[is_row]
        return widths

    def row_lines(self, blank_rows: bool = False) -> Array:
        return np.flatnonzero(self._line_widths >= (0 if blank_rows else 1)) + self.text.first_line

    def check_count(self, found: int, claimed: int, what: str) -> None:
        if found < claimed:
            raise self.text.error(
                self.last_line, f"the file ends after {found} of {claimed} {what}; is it truncated?"
            )
        if found > claimed:
            raise self.text.header_error(
                f"the header gives {claimed} {what}, but the file has {found}"
            )

    def check_rows(self, valid: Array, expected: str) -> None:
        if not valid.all():
            line = int(self.row_lines()[valid.argmin()])
            found = self._content(line).decode(errors="replace").strip()[:60]
            raise self.text.error(line, f"expected {expected}, got {found!r}")

    def integers(self, where: Selection, expected: str) -> Array:
        if not self.all_plain:
            self._check_kinds(where, self.kinds[where] > abi.FIELD_INTEGER, expected)
        return self.values[where]

    def vertices(self, where: Selection, count: int) -> Array:
        """Return vertex numbers, counted from 0 where the file counts from 1."""
        numbers = self.integers(where, "a vertex number")
        if len(numbers) and not 1 <= numbers.min() <= numbers.max() <= count:
            index = int(((numbers < 1) | (numbers > count)).argmax())
            raise self.error(where, index, f"vertex {numbers[index]} is not between 1 and {count}")
        vertices: Array = np.subtract(numbers, 1, dtype=np.int32, casting="unsafe")
        return vertices

    def weights(self, where: Selection, real: bool = False) -> Array:
        """Return integer weights if all are written so, and otherwise float64 ones."""
        if self.all_plain and not real:
            # Fresh memory is the main cost of reading, so use little.
            fits_int32 = self._largest <= MAX_INT32
            return self.values[where].astype(np.int32 if fits_int32 else np.int64)
        values, kinds = self.values[where], self.kinds[where]
        expected = "a weight, such as 3 or 0.25"
        self._check_kinds(where, kinds == abi.FIELD_WORD, expected)
        if not real and not (kinds == abi.FIELD_REAL).any():
            return self.integers(where, expected).copy()
        weights = np.where(kinds <= abi.FIELD_INTEGER, values, values.view(np.float64))
        self._check_kinds(where, (kinds == abi.FIELD_HUGE) & np.isinf(weights), expected)
        return weights

    def check_signs(
        self, where: Selection, weights: Array, us: Array, vs: Array, first_label: int
    ) -> None:
        """A loop may have any weight, since it is ignored."""
        if self.all_plain:
            return
        bad = ~(weights >= 0) & (us != vs)
        if bad.any():
            index = int(bad.argmax())
            edge = f"({us[index] + first_label}, {vs[index] + first_label})"
            raise self.error(where, index, bad_weight_error(edge, weights[index]))

    def error(self, where: Selection, index: int, message: object) -> InvalidGraphError:
        """Blame the line of the selection's field number `index`."""
        return self.text.error(self._locate(where, index)[0], message)

    def _locate(self, where: Selection, index: int) -> tuple[int, int]:
        positions = range(len(self.values))[where] if isinstance(where, slice) else where
        ends = np.cumsum(np.maximum(self._line_widths, 0))
        line = int(np.searchsorted(ends, positions[index], side="right"))
        column = int(positions[index] - ends[line] + self._line_widths[line])
        return line + self.text.first_line, column

    def _content(self, line: int) -> bytes:
        lines = _LINE.finditer(self.text.data, self.text.start)
        return next(islice(lines, line - self.text.first_line, None))[0]

    def _check_kinds(self, where: Selection, bad: Array, expected: str) -> None:
        if not bad.any():
            return
        index = int(bad.argmax())
        line, column = self._locate(where, index)
        if self.kinds[where][index] == abi.FIELD_HUGE:
            raise self.text.error(line, f"the number in field {column + 1} overflows 64 bits")
        content = self._content(line)
        if self._trailing != b"\0":
            content = content.partition(self._trailing)[0]
        found = content.split()[column].decode(errors="replace")[:40]
        raise self.text.error(line, f"expected {expected}, got {found!r}")
