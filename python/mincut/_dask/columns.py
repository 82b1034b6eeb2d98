"""Applies the rules for a table's columns to a Dask table, which they see through samples."""

from typing import Any

import numpy as np

from .._csr import Array
from .._errors import MincutError, amended, as_keywords
from .._options import Options
from .._reading.frame import Frame
from .._reading.labelling import Coded
from .._reading.objects import pandas_shapes
from .._reading.rules import columns, direction, one_way


def chosen(given: Any, options: Options) -> Any:
    """Return a table of the two ends and any weights."""
    table, options = given, pandas_shapes.with_series_as_weights(given._meta, options)
    if pandas_shapes.has_ends_in_index(given._meta, options):
        meta = pandas_shapes.index_as_columns(given._meta)
        table = given.map_partitions(pandas_shapes.index_as_columns, meta=meta)
    frame = _Samples(table)
    try:
        positions = columns.choose(frame, options)
        if (name := one_way.column_of_arcs(frame, positions, options)) is not None:
            evidence = f"its column {name!r} says so; drop a column of reverse weights"
            raise direction.arcs_refusal(evidence, options._replace(purpose="undirected"))
    except MincutError as error:
        raise amended(error, spell=_spelt) from None
    return table.iloc[:, [position for position in positions if position is not None]]


def _spelt(remedy: Any) -> str:
    if "source" in remedy:  # which no call takes
        return 'the table with its ends renamed to "source" and "target"'
    return as_keywords(remedy)


class _Samples(Frame):
    """Only a column that the names leave in doubt is computed, and mostly just its first rows."""

    def __init__(self, table: Any) -> None:
        self._table, self.names = table, list(table.columns)

    def items(self, position: int, count: int | None = None) -> list[Any]:
        found: list[Any] = []
        for partition in self._column(position).partitions:
            if count is None or len(found) < count:
                found += partition.map_partitions(_first, count).compute().tolist()
        return found[:count]

    def words(self, position: int) -> Coded:
        """Each distinct value stands for all its rows."""
        found = list(map(str, self._column(position).unique().compute().tolist()))
        return Coded(found, np.arange(len(found)))

    def missing(self, position: int) -> Array:
        return np.asarray(self._column(position).isna().compute())

    def values(self, position: int) -> Array:
        return np.asarray(self._column(position).compute())

    def _column(self, position: int) -> Any:
        return self._table.iloc[:, [position]].rename(columns=lambda _: "cells")["cells"]


def _first(cells: Any, count: int | None) -> Any:
    return cells.iloc[:count]
