"""Reads what `alpha_expansion` takes for each vertex of a graph: by label, or by position."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..._csr import Array, Csr
from ..._errors import InvalidGraphError
from ..._labels import Vertices, as_list
from .. import pictures
from ..rules import order
from . import frames


def read(costs: Any, csr: Csr) -> tuple[Array, list[Any] | None]:
    """Return a row for each vertex, and the names of the classes if a table gives any."""
    names = list(costs.columns) if frames.is_from("pandas", costs, "DataFrame") else None
    rows = in_vertex_order("costs", costs, csr)
    if rows.ndim != 2 or len(rows) != csr.num_vertices or not rows.shape[1]:
        raise InvalidGraphError(
            f"costs needs a row of classes for each of the {csr.num_vertices} vertices, got the "
            f"shape {rows.shape}"
        )
    return rows, names


def in_vertex_order(name: str, given: Any, csr: Csr) -> Array:
    """A label that is not in the graph is passed over."""
    if frames.is_from("pandas", given, "DataFrame", "Series"):
        if not given.index.is_unique:
            raise InvalidGraphError(f"the index of {name} names a vertex twice")
        labels, rows = as_list(given.index), _numbers_of_table(given)
    elif isinstance(given, Mapping):
        labels, rows = list(given), list(given.values())
    else:
        if csr.is_order_unseen:
            order.check_positions(name, csr.labels)
        return pictures.numbers_of(given, name)
    if ((places := Vertices(labels).find(list(csr.labels))) < 0).any():
        raise InvalidGraphError(
            f"{name} has nothing for vertex {csr.labels[int(places.argmin())]!r}"
        )
    return np.asarray(pictures.numbers_of(rows, name)[places])


def _numbers_of_table(table: Any) -> Any:
    """Nullable columns would come out as objects."""
    kinds = {dtype.kind for dtype in (table.dtypes if table.ndim == 2 else [table.dtype])}
    if not kinds <= set("biuf"):
        return table.to_numpy()
    if "f" in kinds or table.isna().any(axis=None):
        return table.to_numpy(np.float64, na_value=np.nan)
    return table.to_numpy(np.uint64 if kinds == {"u"} else np.int64)


def check(costs: Array, csr: Csr) -> None:
    """Name a fault that Go has found."""
    for is_bad, what in (
        (~(costs > -np.inf).all(axis=1), "a cost that is NaN or minus infinity"),
        (np.isinf(costs).all(axis=1), "no class of finite cost"),
    ):
        if is_bad.any():
            raise InvalidGraphError(
                f"vertex {csr.labels[int(is_bad.argmax())]!r} has {what}"
            ) from None
