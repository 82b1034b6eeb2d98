"""Reads the coordinates that a caller gives as `pos`."""

import sys
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .._csr import Array
from .._errors import GraphTypeError, InvalidGraphError
from .._labels import as_list
from .._reading.objects import frames
from .._reading.rules.weights import plain_name

# Without case, spaces, punctuation or a closing "id", which leaves nothing of "id" itself.
_AXES = (("x", "y"), ("lon", "lat"), ("lng", "lat"), ("long", "lat"), ("longitude", "latitude"))
_LABEL_NAMES = ("node", "vertex", "", "name", "label")


def points(pos: Any, all_labels: Sequence[Any], vertices: Array) -> Array:
    """Return a row of x and y for each of the `vertices`."""
    count, labels = len(all_labels), [all_labels[v] for v in vertices.tolist()]
    if isinstance(pos, np.ndarray):
        if pos.shape != (count, 2):
            raise InvalidGraphError(
                f"an array as pos needs the shape ({count}, 2), in vertex order, got {pos.shape}"
            )
        found = pos[vertices].tolist()
    else:
        by_label = _by_label(pos)
        if lacking := [label for label in labels if label not in by_label]:
            known = f"; its labels are like {next(iter(by_label))!r}" if by_label else ""
            raise InvalidGraphError(f"pos has no coordinates for the vertex {lacking[0]!r}{known}")
        found = [by_label[label] for label in labels]
    if not _are_points(found):
        label, point = next(p for p in zip(labels, found, strict=True) if not _are_points(p[1:]))
        raise InvalidGraphError(f"pos must give two finite numbers for {label!r}, got {point!r}")
    return np.array(found, float).reshape(-1, 2)


def _are_points(values: Any) -> bool:
    try:
        array = np.array(values, float)
    except (TypeError, ValueError):
        return False
    return not len(array) or (array.shape[1:] == (2,) and bool(np.isfinite(array).all()))


def _with_axes(pos: Any) -> Any:
    """Turn points into the columns "x" and "y". Any other shape gives NaN, and is refused later."""
    is_series, pandas = pos.ndim == 1, sys.modules["pandas"]
    names = set() if is_series else set(map(plain_name, pos.columns))
    if not is_series and (not hasattr(pos, "geometry") or any(map(names.issuperset, _AXES))):
        return pos  # Columns of coordinates count for more than the shapes beside them.
    shapes = pos.geometry.where((pos.geom_type == "Point").to_numpy())
    if not is_series and shapes.isna().all():
        return pos
    others = [] if is_series else [c for c in pos.columns if plain_name(c) in _LABEL_NAMES]
    columns = {name: pos[name].array for name in others}
    return pandas.DataFrame(columns | {"x": shapes.x.array, "y": shapes.y.array}, pos.index)


def _by_label(pos: Any) -> Mapping[Any, Any]:
    if isinstance(pos, Mapping):
        return pos
    if frames.is_from("geopandas", pos, "GeoSeries", "GeoDataFrame"):
        pos = _with_axes(pos)
    if (frame := frames.as_frame(frames.collected(pos))) is None:
        raise GraphTypeError(
            "pos must be a dict from label to (x, y), a table of them, or an array in vertex "
            f"order, got {type(pos).__name__}"
        )
    plain = list(map(plain_name, frame.names))
    named = ([plain.index(x), plain.index(y)] for x, y in _AXES if x in plain and y in plain)
    axes = next(named, list(range(len(plain)))[-2:])
    others = [position for position in range(len(plain)) if position not in axes]
    usual = [p for name in _LABEL_NAMES for p in others if plain[p] == name]
    index = getattr(pos, "index", None) if hasattr(pos, "iloc") else None
    is_indexed = index is not None and (index.name is not None or index.dtype.kind != "i")
    is_clear = len(axes) == 2 and (len(plain) <= 3 or (plain[axes[0]], plain[axes[1]]) in _AXES)
    if is_clear and not is_indexed and (usual or len(others) == 1):
        labels = frame.items((usual or others)[0])
    elif is_clear and index is not None:
        labels = as_list(index)
    else:
        raise InvalidGraphError(
            'a table as pos needs the columns "x" and "y", and the labels in a column "node" or '
            f"in its index; the columns are {frame.names[:8]}"
        )
    by_label = dict(zip(labels, zip(*map(frame.items, axes), strict=True), strict=True))
    if len(by_label) < len(labels):
        raise InvalidGraphError("the table in pos has several rows for one label")
    return by_label
