"""pandas objects whose index is part of the graph: adjacency matrices and grouped tables."""

import sys
from typing import Any

import numpy as np

from .._csr import Array
from .._edges.column_choice import names_both_ends
from .._errors import warn


def as_matrix(table: Any, directed: bool | None) -> tuple[Array, list[Any]] | None:
    """Return the cells and the labels of a frame that has the same labels on both axes."""
    pandas = sys.modules.get("pandas")
    if pandas is None or not isinstance(table, pandas.DataFrame):
        return None
    size = len(table)
    if size != table.shape[1] or size < 2 or not table.index.is_unique:
        return None
    if set(labels := table.index.tolist()) != set(table.columns):
        return None
    table = table.iloc[:, table.columns.get_indexer(table.index)]
    cells = np.asarray(table.to_numpy(object if table.dtypes.nunique() > 1 else None))
    if size > 3 or set(labels) != set(range(size)):
        return cells, labels
    # Two or three edges without names for the columns look the same.
    try:
        values = cells.astype(float)
    except (TypeError, ValueError):
        return None
    is_hollow, has_fractions = (
        not values.diagonal().any(),
        (values[:, :2] != values[:, :2].round()).any(),
    )
    is_half = not np.triu(values).any() or not np.tril(values).any()
    is_mirrored = is_half or (directed and is_hollow) or np.allclose(values, values.T, 1e-4, 0)
    was_labelled = not isinstance(table.columns, pandas.RangeIndex) and not isinstance(
        table.index, pandas.RangeIndex
    )
    return (cells, labels) if is_mirrored and (is_hollow or has_fractions or was_labelled) else None


def with_index_as_columns(table: Any, source: Any = None, target: Any = None) -> Any:
    """Do as `reset_index` does if the ends of the edges are in the index."""
    pandas = sys.modules.get("pandas")
    if pandas is None or not isinstance(table, (pandas.DataFrame, pandas.Series)):
        return table
    return index_as_columns(table) if has_ends_in_index(table, source, target) else table


def index_as_columns(table: Any) -> Any:
    return (table.to_frame() if table.ndim == 1 else table).reset_index(allow_duplicates=True)


def has_ends_in_index(table: Any, source: Any = None, target: Any = None) -> bool:
    """Only the names decide, so an empty table can stand for one that is spread over a cluster."""
    levels = list(table.index.names)
    if table.ndim == 1:
        return len(levels) > 1
    columns = list(table.columns)
    if source is not None or target is not None:
        is_in_index = any(
            c is not None and c in levels and c not in columns for c in (source, target)
        )
    elif levels == [None] or names_both_ends(columns):
        is_in_index = False
    else:
        is_in_index = names_both_ends(levels + columns) or len(columns) < 2
        if not is_in_index and len(levels) == 2 and None not in levels:
            is_in_index = len(columns) == 2 and "weight" in columns
            if not is_in_index:
                warn(
                    f"the index {levels} is ignored; if it holds the ends, pass table.reset_index()"
                )
    return is_in_index
