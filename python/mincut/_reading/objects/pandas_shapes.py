"""pandas objects whose index is part of the graph: adjacency matrices and grouped tables."""

import sys
from typing import Any

import numpy as np

from ..._csr import Array
from ..._options import Options
from ..rules.columns import names_both_ends
from .frames import is_from


def as_matrix(table: Any, directed: bool | None) -> tuple[Array, list[Any]] | None:
    """Return the cells and the labels of a frame that has the same labels on both axes.

    They need only be written the same, since `read_csv` makes numbers of the index alone.
    """
    if not is_from("pandas", table, "DataFrame") or not 2 <= len(table) == table.shape[1]:
        return None
    size, labels, names = len(table), table.index.tolist(), table.columns.tolist()
    rows = labels
    if set(labels) != set(names):
        rows, names = list(map(str, labels)), list(map(str, names))
    if set(rows) != set(names) or len(set(rows)) < size:
        return None
    ordered = table.iloc[:, list(map({name: i for i, name in enumerate(names)}.get, rows))]
    cells = np.asarray(ordered.to_numpy(object if table.dtypes.nunique() > 1 else None))
    if size > 3 or set(labels) != set(range(size)):
        return cells, labels
    # Two or three edges without names for the columns look the same.
    try:
        values = cells.astype(float)
    except (TypeError, ValueError):
        return None
    is_hollow, has_fractions = not values.diagonal().any(), (values > np.floor(values))[:, :2].any()
    is_half = not np.triu(values).any() or not np.tril(values).any()
    is_mirrored = is_half or (directed and is_hollow) or np.allclose(values, values.T, 1e-4, 0)
    counted = sys.modules["pandas"].RangeIndex
    was_labelled = rows is labels and not any(isinstance(axis, counted) for axis in table.axes)
    return (cells, labels) if is_mirrored and (is_hollow or has_fractions or was_labelled) else None


def with_series_as_weights(table: Any, options: Options) -> Options:
    """The one value of a grouped Series is its weight, whatever its name."""
    if table.ndim > 1 or options.weight is None or options.names_weight:
        return options
    return options._replace(weight=index_as_columns(table.iloc[:0]).columns[-1])


def index_as_columns(table: Any) -> Any:
    return (table.to_frame() if table.ndim == 1 else table).reset_index(allow_duplicates=True)


def has_ends_in_index(table: Any, options: Options) -> bool:
    """Only names and types decide, so an empty table can stand for one that Dask holds."""
    levels = list(table.index.names)
    if table.ndim == 1:
        return len(levels) > 1
    columns, given = list(table.columns), (options.source, options.target)
    if given != (None, None):
        return any(c is not None and c in levels and c not in columns for c in given)
    if levels == [None] or names_both_ends(columns):
        return False
    has_numbers = any(dtype.kind in "iuf" for dtype in table.dtypes)
    may_be_ends = len(levels) > 1 and (None not in levels or has_numbers)
    return may_be_ends or names_both_ends(levels + columns) or len(columns) < 2
