"""Edge tables: a column of sources, one of targets and perhaps one of weights."""

from collections.abc import Iterable
from typing import Any

from ..._csr import Csr
from ..._errors import GraphTypeError, InvalidGraphError, note
from ..._labels import as_list
from ..._options import Options
from .. import labelling
from ..edges import Edges, Ends
from ..frame import Frame
from ..rules import columns, direction, names, one_way
from . import frames, pandas_shapes


def is_dask(graph: Any) -> bool:
    if frames.is_from("dask.dataframe", graph, "Series"):
        return pandas_shapes.has_ends_in_index(graph._meta, Options())
    return frames.is_from("dask.dataframe", graph, "DataFrame")


def from_table(table: Any, options: Options) -> Csr:
    if (csr := from_any_table(table, options)) is None:
        if is_dask(table):
            raise GraphTypeError(
                "a Graph is held in memory; pass table.compute(), or pass the Dask table to mincut"
            )
        raise GraphTypeError(
            "expected a pandas, polars or pyarrow table, an Arrow stream or a list of dicts, "
            f"got {type(table).__name__}"
        )
    return csr


def from_any_table(table: Any, options: Options) -> Csr | None:
    """Return None for what is no table."""
    found = frame_of(table, options)
    return None if found is None else direction.to_graph(edges_of(*found), options)


def frame_of(table: Any, options: Options) -> tuple[Frame, Options] | None:
    """Return the frame of any kind of table, and the options to read it with."""
    if frames.is_from("pandas", table, "DataFrame", "Series"):
        options = pandas_shapes.with_series_as_weights(table, options)
        if pandas_shapes.has_ends_in_index(table, options):
            table = pandas_shapes.index_as_columns(table)
    frame = frames.as_frame(frames.collected(table))
    return None if frame is None else (frame, options)


def pairs_in(given: Any) -> list[Any]:
    """Return the items of a list or an array, or the ends of each row of a table."""
    if (found := frame_of(given, Options(weight=None))) is not None:
        u, v, _ = columns.choose(*found)
        return list(zip(found[0].items(u), found[0].items(v), strict=True))
    if not isinstance(given, Iterable):
        raise GraphTypeError(f"pairs must list (u, v), got {type(given).__name__}")
    return as_list(given)


def edges_of(frame: Frame, options: Options) -> Edges:
    u, v, w = chosen = columns.choose(frame, options)
    weights_from = "none" if w is None else repr(frame.names[w])
    note(f"columns: source {frame.names[u]!r}, target {frame.names[v]!r}, weight {weights_from}")
    if w is not None:
        frame.expect_weights(w, options)
    frame.load([position for position in chosen if position is not None])
    for position in (u, v):
        check_filled(frame, position)
    ends = ends_of(frame, u, v, options.threads)
    if ends.labels is not None and frame.is_file:
        ends = names.from_text(ends, frame.blame, options.ignore_case)
    elif ends.labels is not None:
        ends = names.of_one_type(ends, frame.blame, has_number_beside_text(frame, u, v))
    edges = Edges(ends, None, frame.locate)
    if w is not None:
        edges = edges._replace(weights=frame.weights(w, edges, options))
    edges = one_way.declared(edges, frame, chosen, options)
    frame.unload()
    return edges


def check_filled(frame: Frame, position: int) -> None:
    if (missing := frame.missing(position)).any():
        place = frame.locate(int(missing.argmax()))
        raise InvalidGraphError(f"column {frame.names[position]!r} has a missing value at {place}")


def ends_of(frame: Frame, source: int, target: int, threads: int) -> Ends:
    """Return the ends with the labels that the two columns hold, whatever their types."""
    ends = labelling.ends_of(*frame.ends(source, target, threads))
    names.check_present(ends, frame.blame)
    return ends


def has_number_beside_text(frame: Frame, source: int, target: int) -> bool:
    kinds = [set(map(type, frame.items(position, 1000))) for position in (source, target)]
    return {str} in kinds and ({int} in kinds or {float} in kinds)
