"""Lines of numbers, as Go's scanner gives them, and errors that name their line."""

import numpy as np

from ... import _native
from ..._csr import Array
from ..._errors import InvalidGraphError, fault
from ..edges import Edges, Ends
from .text import Text

# Positions among the fields of a text.
Selection = slice | Array


class Fields:
    """The fields of a text, in one sequence. A row is a line that is not a comment."""

    def __init__(
        self,
        text: Text,
        comments: bytes,
        threads: int,
        trailing: bytes = b"\0",
        delimiter: bytes = b"\0",
    ) -> None:
        self.text, self._trailing, self._delimiter = text, trailing, delimiter
        content = np.frombuffer(text.data, np.uint8)[text.start :]
        found = _native.scan(content, comments, trailing, delimiter, threads)
        self._line_widths, self.values, self.kinds = found
        # Plain fields need no check of their kind or their sign.
        self.all_plain = int(self.kinds.max(initial=0)) == _native.FIELD_PLAIN
        self.last_line: int = text.first_line + len(self._line_widths) - 1

    def widths(self, blank_rows: bool = False) -> Array:
        """Return each row's number of fields."""
        is_row = self._line_widths >= (0 if blank_rows else 1)
        widths: Array = self._line_widths if is_row.all() else self._line_widths[is_row]
        return widths

    def row_lines(self, blank_rows: bool = False) -> Array:
        return np.flatnonzero(self._line_widths >= (0 if blank_rows else 1)) + self.text.first_line

    def edges(self, ends: Ends, weights: Array | None, rows: Selection = slice(None)) -> Edges:
        """Return edges that were read from those rows."""
        return Edges(ends, weights, lambda edge: f"line {self.row_lines()[rows][edge]}")

    def check_count(self, found: int, claimed: int, what: str) -> None:
        if found < claimed:
            cause = f"the file ends after {found} of {claimed} {what}; is it truncated?"
            raise fault(cause, line=self.last_line)
        if found > claimed:
            raise self.text.header_error(
                f"the header gives {claimed} {what}, but the file has {found}"
            )

    def check_rows(self, valid: Array, expected: str) -> None:
        if not valid.all():
            line = int(self.row_lines()[valid.argmin()])
            found = self._content(line).strip()[:60]
            raise fault(f"expected {expected}, got {found!r}", line=line)

    def integers(self, where: Selection, expected: str) -> Array:
        if not self.all_plain:
            self._check_kinds(where, self.kinds[where] > _native.FIELD_INTEGER, expected)
        return self.values[where]

    def vertices(self, where: Selection, count: int, first: int = 1) -> Array:
        """Return vertex numbers, counted from 0 where the file counts from `first`."""
        numbers, last = self.integers(where, "a vertex number"), first + count - 1
        vertices: Array = np.subtract(numbers, first, dtype=np.int32, casting="unsafe")
        if len(numbers) and (int(numbers.view(np.uint64).max()) > last or vertices.min() < 0):
            index = int(((numbers < first) | (numbers > last)).argmax())
            problem = f"vertex {numbers[index]} is not between {first} and {last}"
            raise self.error(where, index, problem)
        return vertices

    def weights(self, where: Selection, real: bool = False) -> Array:
        """Return integer weights if all are written so, and otherwise float64 ones."""
        if self.all_plain and not real:
            return self.values[where]
        values, kinds = self.values[where], self.kinds[where]
        expected = "a weight, such as 3 or 0.25"
        self._check_kinds(where, kinds == _native.FIELD_WORD, expected)
        if not real and not (kinds == _native.FIELD_REAL).any():
            return self.integers(where, expected)
        weights = np.where(kinds <= _native.FIELD_INTEGER, values, values.view(np.float64))
        self._check_kinds(where, (kinds == _native.FIELD_HUGE) & np.isinf(weights), expected)
        return weights

    def error(self, where: Selection, index: int, message: object) -> InvalidGraphError:
        """Blame the line of the selection's field number `index`."""
        return fault(message, line=self._locate(where, index)[0])

    def _locate(self, where: Selection, index: int) -> tuple[int, int]:
        positions = range(len(self.values))[where] if isinstance(where, slice) else where
        ends = np.cumsum(np.maximum(self._line_widths, 0))
        line = int(np.searchsorted(ends, positions[index], side="right"))
        column = int(positions[index] - ends[line] + self._line_widths[line])
        return line + self.text.first_line, column

    def _content(self, line: int) -> str:
        return next(self.text.from_line(line).lines())

    def _check_kinds(self, where: Selection, bad: Array, expected: str) -> None:
        if not bad.any():
            return
        index = int(bad.argmax())
        line, column = self._locate(where, index)
        if self.kinds[where][index] == _native.FIELD_HUGE:
            raise fault(f"the number in field {column + 1} overflows 64 bits", line=line)
        content = self._content(line)
        if self._trailing != b"\0":
            content = content.partition(self._trailing.decode())[0]
        fields = content.encode(errors="replace").split(self._delimiter.strip(b"\0") or None)
        found = fields[column].decode().strip()[:40]
        raise fault(f"expected {expected}, got {found!r}", line=line)
