"""What the rules see of a table, whichever library or file holds it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._csr import Array
from .._errors import COUNT_EDGES, InvalidGraphError, amended, fault
from .._options import Options
from . import labelling, weight_arrays
from .edges import Edges
from .labelling import Coded

# The rules judge a column by so many of its first rows.
SAMPLE = 200


class Frame(ABC):
    """A table whose columns are read, by their positions, only when they are asked for."""

    names: list[Any]
    is_file = False  # its cells are a file's text, in which a number is an integer id
    first_row = 0  # the number of its first row, if it is a part of a larger table

    @abstractmethod
    def items(self, position: int, count: int | None = None) -> list[Any]:
        """Return the first rows of a column, or all, as Python objects. Some may be missing."""

    @abstractmethod
    def missing(self, position: int) -> Array:
        """Return for each row whether it has no value in that column, or one False for all."""

    @abstractmethod
    def values(self, position: int) -> Array:
        """Return a column without missing values, as numbers or else as Python objects."""

    def text(self, position: int) -> Any:
        """Return a column of strings as Arrow holds it, or None if it is not held in that way."""
        return None

    def labels(self, position: int) -> Array | Coded:
        """Like `values`, but coded where that saves making an object for each row."""
        if (column := self.text(position)) is None:
            return self.values(position)
        from . import arrow

        return arrow.coded(column)

    def load(self, positions: Sequence[int]) -> None:  # noqa: B027, as most tables are loaded
        """Announce the two ends and any other columns that will be read, to read them at once."""

    def expect_weights(self, position: int, options: Options) -> None:  # noqa: B027
        """Announce, before `load`, that `weights` will be asked for this column."""

    def unload(self) -> None:  # noqa: B027
        """Give back the memory of the columns that were loaded, before the rows are built."""

    def ends(self, source: int, target: int, threads: int) -> tuple[Array | Coded, Array | Coded]:
        """Return the `labels` of two columns without missing values."""
        us, vs = self.text(source), self.text(target)
        if us is None or vs is None:
            return self.labels(source), self.labels(target)
        from . import arrow

        return arrow.coded_together(us, vs, threads)

    def words(self, position: int) -> Coded:
        """Return any column as coded strings."""
        return labelling.coded(list(map(str, self.items(position))))

    def weights(self, position: int, edges: Edges, options: Options) -> Array:
        """Return a column as int32, int64 or float64. `edges` names the rows in an error."""
        name = self.names[position]
        if (missing := self.missing(position)).any():
            edge = edges.name(int(missing.argmax()))
            raise fault(f"{edge} has a missing or NaN weight in column {name!r}", COUNT_EDGES)
        values = None if self.is_file or self.text(position) is not None else self.values(position)
        if values is None or (values.dtype == object and str in set(map(type, values))):
            from . import numerals

            return numerals.weights(self, position, options)
        weights = weight_arrays.from_any(values, edges.name)
        return np.broadcast_to(np.int32(1), len(values)) if weights is None else weights

    def locate(self, row: int) -> str:
        return f"row {self.first_row + row}"

    def blame(self, row: int, error: InvalidGraphError) -> InvalidGraphError:
        """Return the error with the place of that row."""
        placed = type(error)(f"{self.locate(row)}: {error.cause or error}")
        return amended(placed, *error.remedies)
