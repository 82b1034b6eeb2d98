"""Has Go read the columns of a table of any text, and words the faults that it finds."""

from typing import Any, NamedTuple

import numpy as np

from .. import _native
from .._csr import Array
from .._errors import InvalidGraphError
from .._native import abi
from .._options import Options
from .rows import BLANKS, Row, Rows
from .text import Text


class Shape(NamedTuple):
    delimiter: str
    width: int  # the columns in use
    padded_width: int  # with the empty ones that follow them


class Table:
    """Two columns of names, as places in `names`, and perhaps one of weights."""

    def __init__(
        self,
        text: Text,
        shape: Shape,
        columns: tuple[int, int, int | None],
        options: Options,
        advice: str = "if the file is neither truncated nor damaged, see delimiter= and format=",
    ) -> None:
        self.text, self._shape, self._weight = text, shape, columns[2]
        delimiter = b"" if shape.delimiter == BLANKS else shape.delimiter.encode()
        self._job = job = abi.Table(0, *text.span(), delimiter, (options.decimal or "\0").encode())
        job.width, job.comment_width = shape[1:]
        job.source, job.target, job.weight = (-1 if c is None else c for c in columns)
        _native.fill("mincut_start_scan_table", job, job.length, options.threads)
        job.capacity = max(job.num_lines, 1)
        self.sources, self.targets, weights, names = self._scan()
        if job.bad_record >= 0:
            line, fields = self.row_at(job.bad_record)  # which raises for bad quotes
            raise text.error(
                line,
                f"expected {shape.width} fields, as in the first row, got {len(fields)}; {advice}",
            )
        self.names = _native.reading.decoded(names)
        self._weights = weights.view(np.float64 if job.weight_type == abi.FLOAT64 else np.int64)

    def weights(self) -> Array | None:
        """Return int64 if every weight is written as an integer, and else float64."""
        job, options = self._job, "see the options source=, target=, weight=, decimal= and header="
        # Semicolons come from the countries where a point may group thousands.
        open_marks = job.open_comma, job.open_point if self._shape.delimiter == ";" else -1
        if (place := _first(*open_marks)) >= 0:
            advice = 'pass decimal="," or decimal="."'
            raise self._fault(place, f"the weight {{}} may have decimals or thousands; {advice}")
        if (place := _first(job.no_number, job.overflow)) < 0:
            return None if self._weight is None else self._weights
        if place == job.overflow:
            raise self._fault(place, "the weight {} overflows 64 bits")
        example = f"3 or 0{chr(job.decimal_used)}25"
        raise self._fault(place, f"expected a weight, such as {example}, got {{!r}}; {options}")

    def comment_like_a_row(self) -> list[tuple[int, str]]:
        """Return the first such comment with its line, if there is one."""
        if self._job.row_like < 0:
            return []
        rest = self.text.after(self._job.row_like)
        return [(rest.first_line, next(rest.lines()).strip())]

    def lines(self) -> Array:
        """Return each row's line. It takes another pass, since only a message needs them."""
        lines = np.empty(self._job.capacity, np.int64)
        self._scan(lines)
        return lines[: len(self.sources)] + self.text.first_line

    def line_of(self, code: int) -> int:
        return int(self.lines()[((self.sources == code) | (self.targets == code)).argmax()])

    def row_at(self, place: int) -> Row:
        return next(iter(Rows(self.text.after(place), self._shape.delimiter)))

    def _scan(self, lines: Array | None = None) -> tuple[Any, ...]:
        job = self._job
        kinds = np.int32, np.int32, np.int64
        columns = [np.empty(job.capacity, kind) for kind in kinds]
        names = np.empty(job.length + 1, np.uint8)
        job.sources, job.targets, job.weights, job.names = (
            a.ctypes.data for a in (*columns, names)
        )
        job.lines = None if lines is None else lines.ctypes.data
        _native.fill("mincut_start_scan_table", job, job.length, job.threads)
        return *(column[: job.num_rows] for column in columns), names[: job.name_bytes]

    def _fault(self, place: int, message: str) -> InvalidGraphError:
        line, fields = self.row_at(place)
        return self.text.error(line, message.format(fields[self._job.weight][:40]))


def _first(*places: int) -> int:
    return min((place for place in places if place >= 0), default=-1)
