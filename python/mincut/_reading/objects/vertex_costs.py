"""Reads what `alpha_expansion` takes for each vertex of a graph: by label, or by position."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..._csr import Array, Csr
from ..._errors import InvalidGraphError
from ..._labels import Vertices, as_list
from .. import pictures
from ..rules import order
from . import frames

# The last three are what an index without a name becomes in `reset_index` or by way of a CSV file.
_LABEL_NAME = re.compile(r"(node|vertex)[ _]?(id)?|id|index|unnamed: 0|", re.IGNORECASE)


def read(costs: Any, csr: Csr) -> tuple[Array, list[Any] | None]:
    """Return a row for each vertex, and the names of the classes if a table gives any."""
    costs, names = _with_names(frames.collected(costs))
    rows = in_vertex_order("costs", costs, csr)
    if rows.ndim != 2 or len(rows) != csr.num_vertices or not rows.shape[1]:
        raise InvalidGraphError(
            f"costs needs a row of classes for each of the {csr.num_vertices} vertices, got the "
            f"shape {rows.shape}"
        )
    return rows, names


def _with_names(costs: Any) -> tuple[Any, list[Any] | None]:
    """Return the rows without the column of labels, by label if there are any, and the classes."""
    is_by_label = isinstance(costs, Mapping)
    if is_by_label and costs and hasattr(next(iter(costs.values())), "keys"):
        frame = frames.as_frame([dict(r) if hasattr(r, "keys") else r for r in costs.values()])
    else:
        frame = frames.as_frame(costs)
    if frame is None:
        return costs, None
    keys = [at for at, name in enumerate(frame.names) if _LABEL_NAME.fullmatch(str(name))]
    if len(keys) > 1:
        raise InvalidGraphError(
            f"the columns {[frame.names[at] for at in keys]} of costs could each hold the vertices"
        )
    classes = [at for at in range(len(frame.names)) if at not in keys]
    names = [frame.names[at] for at in classes]
    if frames.is_from("pandas", costs, "DataFrame"):
        return costs.set_index(frame.names[keys[0]]) if keys else costs, names
    rows = np.array([pictures.numbers_of(frame.values(at), "costs") for at in classes]).T
    if not keys and not is_by_label:
        return rows, names
    labels = list(costs) if is_by_label else frame.items(keys[0])
    if len(by_label := dict(zip(labels, rows, strict=False))) < len(rows):
        raise InvalidGraphError("costs names a vertex twice")
    return by_label, names


def in_class_order(distances: Any, names: list[Any] | None) -> Any:
    """Order a table by the names of the classes. Rows without names are in its columns' order."""
    frame = frames.as_frame(distances)
    if frame is None or names is None:
        return distances
    if (own := frame.names) == list(range(len(own))) and set(own) != set(names):
        return distances
    if len(own) != len(names) or set(own) != set(names):
        raise InvalidGraphError(f"distances has the columns {own}, but the classes are {names}")
    index = as_list(distances.index) if frames.is_from("pandas", distances, "DataFrame") else own
    rows = index if set(index) == set(names) else own
    columns = np.array([frame.values(own.index(name)) for name in names]).T
    if len(columns) != len(names):
        return columns  # Its shape is refused later.
    return columns[[rows.index(name) for name in names]]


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
