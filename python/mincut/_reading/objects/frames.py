"""The frames of pandas, polars and pyarrow tables, and of lists of dicts."""

import sys
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import chain
from typing import Any

import numpy as np

from ..._csr import Array, pieces
from ..._errors import InvalidGraphError
from ..._labels import is_missing, narrowest, objects
from ..frame import Frame
from ..labelling import Coded


def as_frame(value: Any) -> Frame | None:
    if is_from("pandas", value, "DataFrame"):
        return _Pandas(value)
    if is_from("polars", value, "DataFrame"):
        return _Polars(value)
    if is_from("pyarrow", value, "Table", "RecordBatch"):
        return ArrowFrame(sys.modules["pyarrow"].table(value))
    if isinstance(value, (list, tuple)) and value and isinstance(value[0], Mapping):
        if not all(issubclass(kind, Mapping) for kind in set(map(type, value))):
            row = next(i for i, row in enumerate(value) if not isinstance(row, Mapping))
            raise InvalidGraphError(f"row {row} must be a dict like the first, got {value[row]!r}")
        return Records(value, list(dict.fromkeys(chain.from_iterable(value))))
    return None


def is_from(library: str, value: Any, *classes: str) -> bool:
    """Whoever holds an object of a library has imported it, so this never has to."""
    module = sys.modules.get(library)
    return module is not None and isinstance(value, tuple(getattr(module, c, ()) for c in classes))


def is_arrow_stream(value: Any) -> bool:
    """A DuckDB relation is one. The three libraries' own objects are read without a stream."""
    return hasattr(type(value), "__arrow_c_stream__") and not (
        is_from("pandas", value, "DataFrame", "Series")
        or is_from("polars", value, "DataFrame", "Series")
        or is_from("pyarrow", value, "ChunkedArray")
    )


def collected(value: Any) -> Any:
    """Return the table of an Arrow stream or a lazy polars query, and anything else as it is."""
    if is_arrow_stream(value):
        import pyarrow

        is_reader = isinstance(value, pyarrow.RecordBatchReader)
        try:
            return value.read_all() if is_reader else pyarrow.table(value)
        except pyarrow.ArrowException as error:
            raise InvalidGraphError(f"cannot read this stream as a table: {error}") from None
    return value.collect() if is_from("polars", value, "LazyFrame") else value


class _Pandas(Frame):
    def __init__(self, table: Any) -> None:
        self._column = cache(lambda position: table.iloc[:, position])  # which is slow in pandas
        self.names = list(table.columns)

    def items(self, position: int, count: int | None = None) -> list[Any]:
        return list(self._column(position).iloc[:count].tolist())

    def missing(self, position: int) -> Array:
        column = self._column(position)
        if isinstance(column.dtype, np.dtype) and column.dtype.kind in "biuf":
            is_full = column.dtype.kind != "f" or not np.isnan(column.to_numpy().min(initial=0))
        else:
            is_full = (text := self.text(position)) is not None and not text.null_count
        if is_full:
            return np.zeros(1, bool)
        parts = pieces(len(column) + 1, 1 << 19 if column.dtype == object else len(column) + 1)
        return np.concatenate([np.asarray(column.iloc[part].isna()) for part in parts])

    def values(self, position: int) -> Array:
        column = self._column(position)
        # Older versions give nullable numbers as objects unless they are asked for the plain type.
        array = np.asarray(column.to_numpy(getattr(column.dtype, "numpy_dtype", None)))
        is_plain = array.dtype.kind in "biuf" or column.dtype == object
        return array if is_plain else objects(column.tolist())

    def text(self, position: int) -> Any:
        column = self._column(position)
        if not str(getattr(column.dtype, "storage", "")).startswith("pyarrow"):
            return None
        return _strings(column.array.__arrow_array__())

    def labels(self, position: int) -> Array | Coded:
        column = self._column(position)
        if hasattr(column, "cat"):
            return Coded(column.cat.categories.tolist(), column.cat.codes.to_numpy())
        # pandas hashes Python strings only up to a NUL, and would merge some.
        if column.dtype.kind in "iuOU":
            return super().labels(position)
        codes, values = column.factorize()
        return Coded(values.tolist(), codes)


class _Polars(Frame):
    def __init__(self, table: Any) -> None:
        self._columns = table.get_columns()
        self.names = list(table.columns)

    def items(self, position: int, count: int | None = None) -> list[Any]:
        return list(self._columns[position][:count].to_list())

    def missing(self, position: int) -> Array:
        return np.asarray(self._columns[position].is_null().to_numpy())

    def values(self, position: int) -> Array:
        column = self._columns[position]
        is_number = column.dtype.is_integer() or column.dtype.is_float()
        if is_number and "128" not in str(column.dtype):  # numpy has no such integers
            return np.asarray(column.to_numpy())
        values = objects(column.to_list())
        if getattr(column.dtype, "time_unit", None) == "ns" or str(column.dtype) == "Time":
            # Python's times end at microseconds, and would merge those that differ by less.
            ticks = column.to_physical().to_numpy()
            kind = "datetime64[ns]" if "Datetime" in str(column.dtype) else "timedelta64[ns]"
            values[ticks % 1000 != 0] = objects(list(ticks[ticks % 1000 != 0].astype(kind)))
        return values

    def text(self, position: int) -> Any:
        polars, column = sys.modules["polars"], self._columns[position]
        if column.dtype not in (polars.String, polars.Categorical, polars.Enum):
            return None
        import pyarrow

        return _strings(pyarrow.chunked_array([column.cast(polars.String).to_arrow()]))


class ArrowFrame(Frame):
    def __init__(self, table: Any) -> None:
        self._table = table
        self.names = list(table.column_names)

    def column(self, position: int) -> Any:
        return self._table.column(position)

    def items(self, position: int, count: int | None = None) -> list[Any]:
        return list(self.column(position)[:count].to_pylist())

    def missing(self, position: int) -> Array:
        column = self.column(position)
        if _is_dictionary(column) and any(c.dictionary.null_count for c in column.chunks):
            column = _decoded(column)
        if not column.null_count:
            return np.zeros(1, bool)
        return np.asarray(column.is_null().to_numpy(), bool)

    def values(self, position: int) -> Array:
        column, types = _decoded(self.column(position)), sys.modules["pyarrow"].types
        is_number = types.is_integer(column.type) or types.is_floating(column.type)
        if not is_number or column.null_count:
            return objects(column.to_pylist())
        from .. import arrow

        return arrow.numbers_of(column)

    def text(self, position: int) -> Any:
        column = self.column(position)
        return None if _shared_names(column) is not None else _strings(_decoded(column))

    def labels(self, position: int) -> Array | Coded:
        column = self.column(position)
        if (names := _shared_names(column)) is None:
            return super().labels(position)
        codes = [chunk.indices.to_numpy() for chunk in column.chunks]
        return Coded(names.to_pylist(), np.concatenate(codes))

    def ends(self, source: int, target: int, threads: int) -> tuple[Array | Coded, Array | Coded]:
        columns = self.column(source), self.column(target)
        both = [_shared_names(column) for column in columns]
        if any(names is None for names in both):
            return super().ends(source, target, threads)
        from .. import arrow

        codes = ([chunk.indices for chunk in column.chunks] for column in columns)
        return arrow.united(list(zip(both, codes, strict=True)), threads)


def _strings(column: Any) -> Any:
    """Return a column of strings in a type that all of pyarrow's functions take, or None."""
    kind = str(column.type)
    if kind == "string_view":
        return column.cast("large_string")
    return column if kind in ("string", "large_string") else None


def _is_dictionary(column: Any) -> bool:
    return hasattr(column.type, "index_type")


def _decoded(column: Any) -> Any:
    """Each chunk may have its own dictionary, with nulls or unused values in it."""
    if not _is_dictionary(column):
        return column
    if str(kind := column.type.value_type) != "string_view":
        return column.cast(kind)
    # Arrow cannot decode those.
    chunks = [c.dictionary.cast("large_string").take(c.indices) for c in column.chunks]
    return sys.modules["pyarrow"].chunked_array(chunks, "large_string")


def _shared_names(column: Any) -> Any:
    """Return the dictionary of strings that all chunks have, or None."""
    if not _is_dictionary(column) or not len(column) or "string" not in str(column.type):
        return None
    first = column.chunk(0).dictionary

    def place(names: Any) -> list[Any]:
        return [
            *(buffer and buffer.address for buffer in names.buffers()),
            names.offset,
            len(names),
        ]

    # Chunks often share one dictionary, which need not be compared for each.
    others = (chunk.dictionary for chunk in column.chunks)
    is_shared = all(place(names) == place(first) or names.equals(first) for names in others)
    return first if is_shared and not first.null_count else None


class Records(Frame):
    """A list with a dict for each row, or with a tuple for each under a header."""

    def __init__(self, rows: Sequence[Any], names: list[Any]) -> None:
        self._rows, self.names = rows, names

    def items(self, position: int, count: int | None = None) -> list[Any]:
        if isinstance(self._rows[0], Mapping):
            return [row.get(self.names[position]) for row in self._rows[:count]]
        return [row[position] for row in self._rows[:count]]

    def missing(self, position: int) -> Array:
        return np.array(list(map(is_missing, self.items(position))), bool)

    def values(self, position: int) -> Array:
        return narrowest(self.items(position))
