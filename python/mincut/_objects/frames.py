"""Reads the columns of pandas, polars and pyarrow tables, and of lists of dicts."""

import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any, Protocol

import numpy as np

from .. import _native, _optional
from .._csr import Array, pieces
from .._edges.labelling import Coded, all_integers
from .._errors import InvalidGraphError


class Frame(Protocol):
    names: list[Any]

    def missing(self, position: int) -> Array:
        """Return for each row whether it has no value in that column."""

    def values(self, position: int) -> Array:
        """Return a column without missing values, as numbers or else as Python objects."""

    def labels(self, position: int, threads: int) -> Array | Coded:
        """Like `values`, but coded where that saves making an object for each row."""

    def items(self, position: int, count: int | None = None) -> list[Any]:
        """Return the first rows of a column, or all, as Python objects. Some may be missing."""


def as_frame(value: Any) -> Frame | None:
    # Whoever holds such a table has imported its library, so this never has to.
    if (pandas := sys.modules.get("pandas")) and isinstance(value, pandas.DataFrame):
        return _Pandas(value)
    if (polars := sys.modules.get("polars")) and isinstance(value, polars.DataFrame):
        return _Polars(value)
    if (arrow := sys.modules.get("pyarrow")) and isinstance(
        value, (arrow.Table, arrow.RecordBatch)
    ):
        return ArrowFrame(arrow.table(value))
    if isinstance(value, (list, tuple)) and value and isinstance(value[0], Mapping):
        return _Records(value)
    return None


def is_arrow_stream(value: Any) -> bool:
    """A DuckDB relation is one. The three libraries' own objects are read without a stream."""
    is_own = type(value).__module__.partition(".")[0] in ("pandas", "polars")
    return hasattr(type(value), "__arrow_c_stream__") and not is_own and not _is_arrow_array(value)


def collected(value: Any) -> Any:
    """Return the table of an Arrow stream or a lazy polars query, and anything else as it is."""
    if is_arrow_stream(value):
        arrow = _optional.require("pyarrow", f"reading a {type(value).__name__}")
        is_reader = isinstance(value, arrow.RecordBatchReader)
        try:
            return value.read_all() if is_reader else arrow.table(value)
        except arrow.ArrowException as error:
            raise InvalidGraphError(f"cannot read this stream as a table: {error}") from None
    polars = sys.modules.get("polars")
    return value.collect() if polars and isinstance(value, polars.LazyFrame) else value


def _is_arrow_array(value: Any) -> bool:
    arrow = sys.modules.get("pyarrow")
    return arrow is not None and isinstance(value, arrow.ChunkedArray)


def objects(values: list[Any]) -> Array:
    """Unlike np.array, this keeps tuples whole and integers exact."""
    return np.fromiter(values, object, len(values))


def narrowest(values: list[Any]) -> Array:
    """Return int64 if that holds the values, and else the objects themselves."""
    with suppress(OverflowError):
        if all_integers(values):
            return np.array(values, np.int64)
    return objects(values)


class _Pandas:
    def __init__(self, table: Any) -> None:
        self._table = table
        self.names = list(table.columns)

    def missing(self, position: int) -> Array:
        column = self._table.iloc[:, position]
        parts = pieces(len(column) + 1, 1 << 19 if column.dtype == object else len(column) + 1)
        return np.concatenate([np.asarray(column.iloc[part].isna()) for part in parts])

    def values(self, position: int) -> Array:
        column = self._table.iloc[:, position]
        # Older versions give nullable numbers as objects unless they are asked for the plain type.
        array = np.asarray(column.to_numpy(getattr(column.dtype, "numpy_dtype", None)))
        return (
            array
            if array.dtype.kind in "biuf" or column.dtype == object
            else objects(column.tolist())
        )

    def labels(self, position: int, threads: int) -> Array | Coded:
        column = self._table.iloc[:, position]
        # pandas hashes Python strings only up to a NUL, and would merge some.
        if column.dtype.kind in "iu" or column.dtype == object:
            return self.values(position)
        if hasattr(column, "cat"):
            return Coded(column.cat.categories.tolist(), column.cat.codes.to_numpy())
        if str(getattr(column.dtype, "storage", "")).startswith("pyarrow"):
            strings = ArrowFrame(sys.modules["pyarrow"].table({"": column.array.__arrow_array__()}))
            if isinstance(coded := strings.labels(0, threads), Coded):
                return coded
        if column.dtype in ("str", "string"):  # Python's, as above
            return column.to_numpy(object)  # type: ignore[no-any-return]
        codes, values = column.factorize()
        return Coded(values.tolist(), codes)

    def items(self, position: int, count: int | None = None) -> list[Any]:
        return list(self._table.iloc[:count, position].tolist())


class _Polars:
    def __init__(self, table: Any) -> None:
        self._columns = table.get_columns()
        self.names = list(table.columns)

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

    def labels(self, position: int, threads: int) -> Array | Coded:
        polars, column = sys.modules["polars"], self._columns[position]
        if column.is_empty() or column.dtype not in (
            polars.String,
            polars.Categorical,
            polars.Enum,
        ):
            return self.values(position)
        # polars' own hashing would use its whole pool of threads.
        column = column.cast(polars.String)
        offsets = np.zeros(len(column) + 1, np.int64)
        np.cumsum(column.str.len_bytes().to_numpy(), out=offsets[1:])
        text = np.empty(offsets[-1], np.uint8)
        for piece in pieces(len(column)):
            joined = column[piece].str.join("").cast(polars.Binary).item()
            text[offsets[piece.start] :][: len(joined)] = np.frombuffer(joined, np.uint8)
        ids, firsts = _native.intern(text, offsets, threads)
        return Coded(column.gather(firsts).to_list(), ids)

    def items(self, position: int, count: int | None = None) -> list[Any]:
        return list(self._columns[position][:count].to_list())


class ArrowFrame:
    """The table needs only `column_names` and `column`."""

    def __init__(self, table: Any) -> None:
        self._table = table
        self._types = sys.modules["pyarrow"].types
        self.names = list(table.column_names)

    def missing(self, position: int) -> Array:
        column = self._table.column(position)
        if self._types.is_dictionary(column.type) and any(
            c.dictionary.null_count for c in column.chunks
        ):
            column = self._column(position)
        return np.asarray(column.is_null().to_numpy(), bool)

    def values(self, position: int) -> Array:
        column = self._column(position)
        if self._types.is_integer(column.type) or self._types.is_floating(column.type):
            return np.asarray(column.to_numpy())
        return objects(column.to_pylist())

    def labels(self, position: int, threads: int) -> Array | Coded:
        column = self._table.column(position)
        if (
            "string" not in str(column.type)
            or self._types.is_nested(column.type)
            or not len(column)
        ):
            return self.values(position)
        if self._types.is_dictionary(column.type) and not column.chunk(0).dictionary.null_count:
            first = column.chunk(0).dictionary
            if all(_is_same(chunk.dictionary, first) for chunk in column.chunks):
                codes = [chunk.indices.to_numpy() for chunk in column.chunks]
                return Coded(first.to_pylist(), np.concatenate(codes))
        strings = self._column(position).cast("large_string")
        strings = strings.chunk(0) if strings.num_chunks == 1 else strings.combine_chunks()
        _, offsets, text = strings.buffers()
        offsets = np.frombuffer(offsets, np.int64, len(strings) + 1, 8 * strings.offset)
        ids, firsts = _native.intern(np.frombuffer(text or b"", np.uint8), offsets, threads)
        return Coded(strings.take(firsts).to_pylist(), ids)

    def items(self, position: int, count: int | None = None) -> list[Any]:
        return list(self._table.column(position)[:count].to_pylist())

    def _column(self, position: int) -> Any:
        column = self._table.column(position)
        # Each chunk may have its own dictionary, with nulls or unused values in it.
        if not self._types.is_dictionary(column.type):
            return column
        if str(kind := column.type.value_type) != "string_view":
            return column.cast(kind)
        # Arrow cannot decode those.
        chunks = [c.dictionary.cast("large_string").take(c.indices) for c in column.chunks]
        return sys.modules["pyarrow"].chunked_array(chunks, "large_string")


def _is_same(values: Any, others: Any) -> bool:
    """Chunks often share one dictionary, which need not be compared for each."""
    places = [
        [b and b.address for b in array.buffers()] + [array.offset, len(array)]
        for array in (values, others)
    ]
    return bool(places[0] == places[1] or values.equals(others))


class _Records:
    """A list with a dict for each row."""

    def __init__(self, rows: Sequence[Any]) -> None:
        if not all(issubclass(kind, Mapping) for kind in set(map(type, rows))):
            row = next(i for i, row in enumerate(rows) if not isinstance(row, Mapping))
            raise InvalidGraphError(f"row {row} must be a dict like the first, got {rows[row]!r}")
        self._rows = rows
        self.names = list(dict.fromkeys(chain.from_iterable(rows)))

    def missing(self, position: int) -> Array:
        gaps = [v is None or (isinstance(v, float) and v != v) for v in self.items(position)]
        return np.array(gaps, bool)

    def values(self, position: int) -> Array:
        return narrowest(self.items(position))

    def labels(self, position: int, threads: int) -> Array | Coded:
        return self.values(position)

    def items(self, position: int, count: int | None = None) -> list[Any]:
        name = self.names[position]
        return [row.get(name) for row in self._rows[:count]]
