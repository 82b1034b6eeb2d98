"""Reads the columns of pandas, polars and pyarrow tables, each with its own library alone."""

import sys
from typing import Any, NamedTuple, Protocol

import numpy as np

from .._csr import Array


class Coded(NamedTuple):
    """A column whose row i holds `values[codes[i]]`, so that a label is hashed only once."""

    values: list[Any]
    codes: Array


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


class _Pandas:
    def __init__(self, table: Any) -> None:
        self._table = table
        self.names = list(table.columns)

    def missing(self, position: int) -> Array:
        return np.asarray(self._table.iloc[:, position].isna())

    def values(self, position: int) -> Array:
        column = self._table.iloc[:, position]
        # Older versions give nullable numbers as objects unless they are asked for the plain type.
        array = np.asarray(column.to_numpy(getattr(column.dtype, "numpy_dtype", None)))
        return array if array.dtype.kind in "biuf" else objects(column.tolist())

    def labels(self, position: int) -> Array | Coded:
        column = self._table.iloc[:, position]
        # pandas hashes Python strings only up to a NUL, and would merge some.
        if column.dtype.kind in "iu" or column.dtype == object:
            return self.values(position)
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
        return objects(column.to_list())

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
        return np.asarray(self._column(position).is_null().to_numpy(), bool)

    def values(self, position: int) -> Array:
        column = self._column(position)
        if self._types.is_integer(column.type) or self._types.is_floating(column.type):
            return np.asarray(column.to_numpy())
        return objects(column.to_pylist())

    def labels(self, position: int) -> Array | Coded:
        column = self._column(position)
        if "string" not in str(column.type) or self._types.is_nested(column.type):
            return self.values(position)
        coded = column.cast("large_string").combine_chunks().dictionary_encode()
        return Coded(coded.dictionary.to_pylist(), coded.indices.to_numpy())

    def _column(self, position: int) -> Any:
        column = self._table.column(position)
        # Each chunk may have its own dictionary, with nulls or unused values in it.
        is_coded = self._types.is_dictionary(column.type)
        return column.cast(column.type.value_type) if is_coded else column
