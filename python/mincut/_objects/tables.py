"""Edge tables: a column of sources, one of targets and perhaps one of weights."""

from typing import Any

from .._csr import Csr
from .._edges import assembly, labelling
from .._edges.column_choice import choose_columns
from .._errors import GraphTypeError, InvalidGraphError, note
from . import frames, pandas_shapes
from .frames import Frame


def from_table(
    table: Any,
    source: Any,
    target: Any,
    weight: Any,
    duplicates: str | None,
    directed: bool | None = False,
) -> Csr:
    frame = frames.as_frame(pandas_shapes.with_index_as_columns(table, source, target))
    if frame is None:
        raise GraphTypeError(
            f"expected a pandas, polars or pyarrow table, got {type(table).__name__}"
        )
    return from_frame(frame, source, target, weight, duplicates, directed)


def from_frame(
    frame: Frame,
    source: Any,
    target: Any,
    weight: Any,
    duplicates: str | None,
    directed: bool | None = False,
) -> Csr:
    u, v, w = choose_columns(frame.names, source, target, weight)
    weights_from = "none" if w is None else repr(frame.names[w])
    note(f"columns: source {frame.names[u]!r}, target {frame.names[v]!r}, weight {weights_from}")
    for position in (u, v):
        if (missing := frame.missing(position)).any():
            raise InvalidGraphError(
                f"column {frame.names[position]!r} has a missing value at row {missing.argmax()}"
            )
    if w is not None and (missing := frame.missing(w)).any():
        row = int(missing.argmax())
        ends = tuple(frame.values(end)[row : row + 1].tolist()[0] for end in (u, v))
        raise InvalidGraphError(
            f"edge {ends} at row {row} has a missing or NaN weight in column {frame.names[w]!r}"
        )
    ends = labelling.ends_of(frame.labels(u), frame.labels(v))
    for code, label in enumerate(ends.labels or ()):
        if label is None or (isinstance(label, float) and label != label):
            row = int(((ends.sources == code) | (ends.targets == code)).argmax())
            raise InvalidGraphError(f"a vertex is a missing value at row {row}: {label}")
    weights = None if w is None else frame.values(w)
    return assembly.edge_list(ends, weights, duplicates, "row {}".format, directed=directed)
