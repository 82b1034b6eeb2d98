"""Reads the columns of pandas, polars and pyarrow tables, each with its own library alone."""

import sys
from contextlib import suppress
from typing import Any, Protocol

import numpy as np

from .. import _native
from .._csr import Array, pieces
from .._edges.labelling import Coded, all_integers


class Frame(Protocol):
    names: list[Any]

    def missing(self, position: int) -> Array:
        """Return for each row whether it has no value in that column."""

    def values(self, position: int) -> Array:
        """Return a column without missing values, as numbers or else as Python objects."""

    def labels(self, position: int) -> Array | Coded:
        """Like `values`, but coded where that saves making an object for each row."""


def as_frame(value: Any) -> Frame | None:
    # Whoever holds such a table has imported its library, so this never has to.
    if (pandas := sys.modules.get("pandas")) and isinstance(value, pandas.DataFrame):
        return _Pandas(value)
    if polars := sys.modules.get("polars"):
        if isinstance(value, polars.DataFrame):
            return _Polars(value)
        if isinstance(value, polars.LazyFrame):
            return _Polars(value.collect())
    if (arrow := sys.modules.get("pyarrow")) and isinstance(
        value, (arrow.Table, arrow.RecordBatch)
    ):
        return _Arrow(arrow.table(value))
    return None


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

    def labels(self, position: int) -> Array | Coded:
        column = self._table.iloc[:, position]
        # pandas hashes Python strings only up to a NUL, and would merge some.
        if column.dtype.kind in "iu" or column.dtype == object:
            return self.values(position)
        if hasattr(column, "cat"):
            return Coded(column.cat.categories.tolist(), column.cat.codes.to_numpy())
        if str(getattr(column.dtype, "storage", "")).startswith("pyarrow"):
            strings = _Arrow(sys.modules["pyarrow"].table({"": column.array.__arrow_array__()}))
            if isinstance(coded := strings.labels(0), Coded):
                return coded
        if column.dtype in ("str", "string"):  # Python's, as above
            return column.to_numpy(object)  # type: ignore[no-any-return]
        codes, values = column.factorize()
        return Coded(values.tolist(), codes)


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

    def labels(self, position: int) -> Array | Coded:
        polars, column = sys.modules["polars"], self._columns[position]
        if column.is_empty() or column.dtype not in (
            polars.String,
            polars.Categorical,
            polars.Enum,
        ):
            return self.values(position)
        column = column.cast(polars.String)
        values = column.unique()
        codes = column.replace_strict(values, np.arange(len(values)), return_dtype=polars.Int64)
        return Coded(values.to_list(), codes.to_numpy())


class _Arrow:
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

    def labels(self, position: int) -> Array | Coded:
        column = self._table.column(position)
        if (
            "string" not in str(column.type)
            or self._types.is_nested(column.type)
            or not len(column)
        ):
            return self.values(position)
        if self._types.is_dictionary(column.type) and not column.chunk(0).dictionary.null_count:
            first = column.chunk(0).dictionary
            if all(chunk.dictionary.equals(first) for chunk in column.chunks):
                codes = [chunk.indices.to_numpy() for chunk in column.chunks]
                return Coded(first.to_pylist(), np.concatenate(codes))
        strings = self._column(position).cast("large_string")
        strings = strings.chunk(0) if strings.num_chunks == 1 else strings.combine_chunks()
        _, offsets, text = strings.buffers()
        offsets = np.frombuffer(offsets, np.int64, len(strings) + 1, 8 * strings.offset)
        ids, firsts = _native.intern(np.frombuffer(text or b"", np.uint8), offsets)
        return Coded(strings.take(firsts).to_pylist(), ids)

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
