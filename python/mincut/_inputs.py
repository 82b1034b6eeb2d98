"""Tells what kind of graph the caller has, and hands it to the module that converts that kind."""

import os
import sys
from collections.abc import Iterator, Set
from typing import Any

import numpy as np

from . import _files
from ._csr import DEFAULT_WEIGHT, Arcs, Csr
from ._errors import GraphTypeError, InvalidModeError
from ._files.options import Options
from ._graph import Graph
from ._objects import (
    edge_lists,
    frames,
    igraph_graphs,
    matrices,
    networkx_graphs,
    pandas_shapes,
    tables,
)


def is_dask(graph: Any) -> bool:
    # Whoever holds such a table has imported its library, so this never has to.
    dask = sys.modules.get("dask.dataframe")
    return dask is not None and isinstance(graph, getattr(dask, "DataFrame", ()))


def to_csr(graph: Any, weight: Any, duplicates: str | None, directed: bool | None = False) -> Csr:
    """`directed` is as for `st_mincut`."""
    if isinstance(graph, Graph):
        csr = graph._csr or graph._finalized()
        csr = Arcs.of(csr) if directed else csr
        if duplicates is None and weight == DEFAULT_WEIGHT:
            return csr  # on a small graph, even the calls below would show in the time
    elif networkx_graphs.is_networkx(graph):
        _refuse_duplicates(duplicates)
        return networkx_graphs.from_networkx(graph, weight, directed)
    elif matrices.is_sparse(graph):
        csr = matrices.from_sparse(graph, directed)
    elif isinstance(graph, np.ndarray):
        csr = matrices.from_dense(graph, None, directed)
    elif isinstance(graph, (str, os.PathLike)):
        return _files.load(graph, Options(weight=weight, duplicates=duplicates, directed=directed))[
            0
        ]
    elif isinstance(graph, (list, tuple, Set, Iterator)) or edge_lists.is_networkx_view(graph):
        return edge_lists.from_labelled_edges(graph, weight, duplicates, directed)
    elif igraph_graphs.is_igraph(graph):
        _refuse_duplicates(duplicates)
        return igraph_graphs.from_igraph(graph, weight, directed)
    elif (matrix := pandas_shapes.as_matrix(graph, directed)) is not None:
        csr = matrices.from_dense(*matrix, directed)
    elif (frame := frames.as_frame(pandas_shapes.with_index_as_columns(graph))) is not None:
        return tables.from_frame(frame, None, None, weight, duplicates, directed)
    elif is_dask(graph):
        raise GraphTypeError(
            "only mincut, mincut_value, k_core, cluster_mincuts and well_connected take a Dask "
            "DataFrame; if the table fits this machine, pass table.compute()"
        )
    else:
        raise GraphTypeError(
            f"cannot read a {type(graph).__module__}.{type(graph).__name__} as a graph; pass a "
            "mincut.Graph, a networkx or igraph graph, a scipy sparse matrix, a square numpy "
            "array, a list of edges, a pandas, polars or pyarrow table of edges, or a file's path"
        )
    _refuse_duplicates(duplicates)
    edge_lists.refuse_attribute(weight)
    return csr.unweighted() if weight is None else csr


def to_graph(graph: Any, weight: Any, duplicates: str | None) -> Graph:
    """Like `to_csr`, but keeps the node weights, which only a `Graph` or a file can have."""
    if isinstance(graph, (str, os.PathLike)):
        return Graph._wrap(*_files.load(graph, Options(weight=weight, duplicates=duplicates)))
    node_weights = graph._node_weights if isinstance(graph, Graph) else None
    return Graph._wrap(to_csr(graph, weight, duplicates), node_weights)


def structure(graph: Any, directed: bool = False) -> Csr:
    """Convert without weights, so that it does not matter which ones a solve was told to use."""
    try:
        return to_csr(graph, None, "first", directed)
    except InvalidModeError:  # not an edge list, so it has no rule for repeats
        return to_csr(graph, None, None, directed)


def _refuse_duplicates(duplicates: str | None) -> None:
    if duplicates is not None:
        raise InvalidModeError("duplicates applies only to edge lists; elsewhere repeats add up")
