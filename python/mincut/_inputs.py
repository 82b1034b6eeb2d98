"""Tells what kind of graph the caller has, and hands it to the module that converts that kind."""

import os
from collections.abc import Iterator, Set
from typing import Any

import numpy as np

from . import _files
from ._csr import Array, Csr
from ._edges import direction
from ._edges.lookup import vertices_of
from ._errors import GraphTypeError, InvalidModeError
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
from ._options import Options


def to_csr(graph: Any, options: Options) -> Csr:
    if isinstance(graph, Graph):
        csr = graph._csr or graph._finalized()
        if csr.is_directed and not options.takes_arcs:
            raise direction.refusal("Graph", options)
        if options.directed and not csr.is_directed:
            csr = direction.of_rows(csr, options)
        if options.duplicates is None and options.weight == "weight":
            return csr  # on a small graph, even the calls below would show in the time
        vertices_of(csr)  # made here, a copy without weights shares it and it serves later calls
    elif networkx_graphs.is_networkx(graph):
        _refuse_duplicates(options)
        return networkx_graphs.from_networkx(graph, options)
    elif matrices.is_sparse(graph):
        csr = matrices.from_sparse(graph, options)
    elif isinstance(graph, np.ndarray):
        csr = matrices.from_dense(graph, None, options)
    elif isinstance(graph, (str, os.PathLike)):
        return _files.load(graph, options).csr
    elif _is_list(graph):
        return edge_lists.from_labelled_edges(graph, options)
    elif igraph_graphs.is_igraph(graph):
        _refuse_duplicates(options)
        return igraph_graphs.from_igraph(graph, options)
    elif (matrix := pandas_shapes.as_matrix(graph, options.directed)) is not None:
        csr = matrices.from_dense(*matrix, options)
    elif (frame := tables.frame_of(graph, options)) is not None:
        return tables.from_frame(frame, options)
    elif tables.is_dask(graph):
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
    _refuse_duplicates(options)
    edge_lists.refuse_attribute(options.weight)
    return csr.unweighted() if options.weight is None else csr


def with_node_weights(graph: Any, options: Options) -> tuple[Csr, Array | None]:
    """Like `to_csr`, with the node weights that only a `Graph` or a file can have."""
    if isinstance(graph, Graph):
        return to_csr(graph, options), graph._node_weights
    if isinstance(graph, (str, os.PathLike)):
        return _files.load(graph, options)[:2]
    return to_csr(graph, options), None


def structure(graph: Any, directed: bool) -> Csr:
    """Convert without weights, so that it does not matter which ones a solve was told to use."""
    if isinstance(graph, Graph) and directed and not graph.is_directed:
        return graph._finalized().unweighted().as_arcs()
    return to_csr(graph, Options(weight=None, directed=directed, ignores_repeats=True))


def _is_list(graph: Any) -> bool:
    if isinstance(graph, Iterator):
        return not frames.is_arrow_stream(graph)
    return isinstance(graph, (list, tuple, Set)) or edge_lists.is_networkx_view(graph)


def _refuse_duplicates(options: Options) -> None:
    if options.duplicates is not None:
        raise InvalidModeError("duplicates applies only to edge lists; elsewhere repeats add up")
