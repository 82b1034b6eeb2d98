"""Edge tables: a column of sources, one of targets and perhaps one of weights."""

import sys
from collections.abc import Iterable
from typing import Any

from .._csr import Csr
from .._edges import labelling, marks
from .._edges.assembly import Ends
from .._edges.column_choice import Columns, choose_columns, doubt_of_costs, with_capacity_column
from .._edges.edge_rules import edge_list
from .._edges.lookup import as_list
from .._errors import GraphTypeError, InvalidGraphError, note
from .._options import DEFAULTS, Options
from . import frames, pandas_shapes
from .frames import Frame


def is_dask(graph: Any) -> bool:
    # Whoever holds such a table has imported its library, so this never has to.
    dask = sys.modules.get("dask.dataframe")
    if dask is None or not hasattr(dask, "Series"):
        return False
    is_grouped = isinstance(graph, dask.Series) and pandas_shapes.has_ends_in_index(graph._meta)
    return is_grouped or isinstance(graph, dask.DataFrame)


def from_table(table: Any, options: Options) -> Csr:
    if (frame := frame_of(table, options)) is None:
        if is_dask(table):
            raise GraphTypeError(
                "a Graph is held in memory; pass table.compute(), or pass the Dask table to mincut"
            )
        raise GraphTypeError(
            "expected a pandas, polars or pyarrow table, an Arrow stream or a list of dicts, "
            f"got {type(table).__name__}"
        )
    return from_frame(frame, options)


def frame_of(table: Any, options: Options) -> Frame | None:
    table = pandas_shapes.with_index_as_columns(table, options.source, options.target)
    return frames.as_frame(frames.collected(table))


def pairs_in(given: Any) -> list[Any]:
    """Return the items of a list or an array, or the ends of each row of a table."""
    if (frame := frame_of(given, DEFAULTS)) is not None:
        u, v, _ = choose_columns(frame.names, None, None, None)
        return list(zip(frame.items(u), frame.items(v), strict=True))
    if not isinstance(given, Iterable):
        raise GraphTypeError(f"pairs must list (u, v), got {type(given).__name__}")
    return as_list(given)


def from_frame(frame: Frame, options: Options) -> Csr:
    options = with_capacity_column(options, frame.names)
    columns = choose_columns(frame.names, options.source, options.target, options.weight)
    return from_columns(frame, columns, options)


def check_filled(frame: Frame, columns: Columns, position: int, first_row: int = 0) -> None:
    """Refuse a gap in one of the columns. Check both ends before the weights."""
    if not (missing := frame.missing(position)).any():
        return
    row, name = int(missing.argmax()), frame.names[position]
    if position != columns[2]:
        raise InvalidGraphError(f"column {name!r} has a missing value at row {first_row + row}")
    edge = name_row(frame, columns, row, first_row)
    raise InvalidGraphError(f"edge {edge} has a missing or NaN weight in column {name!r}")


def name_row(frame: Frame, columns: Columns, row: int, first_row: int = 0) -> str:
    ends = tuple(frame.values(end)[row : row + 1].tolist()[0] for end in columns[:2])
    return f"{ends} at row {first_row + row}"


def ends_of(frame: Frame, columns: Columns, threads: int, first_row: int = 0) -> Ends:
    ends = labelling.ends_of(frame.labels(columns[0], threads), frame.labels(columns[1], threads))
    for code, label in enumerate(ends.labels or ()):
        if label is None or (isinstance(label, float) and label != label):
            row = first_row + int(((ends.sources == code) | (ends.targets == code)).argmax())
            raise InvalidGraphError(f"a vertex is a missing value at row {row}: {label}")
    return ends


def from_columns(frame: Frame, columns: Columns, options: Options) -> Csr:
    u, v, w = columns
    weights_from = "none" if w is None else repr(frame.names[w])
    note(f"columns: source {frame.names[u]!r}, target {frame.names[v]!r}, weight {weights_from}")
    for position in columns:
        if position is not None:
            check_filled(frame, columns, position)
    ends = ends_of(frame, columns, options.threads)
    weights = None if w is None else frame.values(w)
    options = marks.with_column(
        options,
        frame.names,
        (u, v, w),
        lambda position: "".join(map(str, frame.items(position, 1))),
        lambda position: labelling.coded(list(map(str, frame.items(position)))),
    )
    csr = edge_list(ends, weights, options, "row {}".format)
    if w is not None:
        csr.doubts += doubt_of_costs(frame.names, frame.names[w], options)
    return csr
