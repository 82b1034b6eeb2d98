"""The one way in: a source becomes columns, the rules settle them, and Go builds one CSR.

An input has two outcomes: the right graph, or an error that names the cause and the options that
settle it. `objects/` and `files/` with `formats/` know the sources, and `rules/` decides.
"""

import os
from collections.abc import Iterator, Mapping, Set
from functools import partial
from typing import Any

import numpy as np

from .._csr import Array, Csr
from .._errors import GraphTypeError, InvalidModeError, MincutError, amended, as_keywords
from .._options import Options
from . import loading
from .objects import (
    edge_lists,
    frames,
    igraph_graphs,
    matrices,
    networkx_graphs,
    pandas_shapes,
    tables,
)
from .rules import weights


def for_call(graph: Any, options: Options) -> tuple[Csr, Array | None]:
    """Read what a call was given, other than a `Graph`. Only a file has node weights."""
    try:
        if isinstance(graph, (str, os.PathLike)):
            return loading.load(graph, options)[:2]
        return _from_object(graph, options), None
    except MincutError as error:
        raise amended(error, spell=partial(_spelt_for_call, graph, options)) from None


def of_adjacency(csr: Csr, options: Options) -> Csr:
    """Apply the options to a matrix or a `Graph`, whose weights have no name."""
    _refuse_duplicates(options)
    weights.check_unnamed(options)
    return csr.unweighted() if options.weight is None else csr


def _from_object(graph: Any, options: Options) -> Csr:
    if networkx_graphs.is_networkx(graph):
        _refuse_duplicates(options)
        return networkx_graphs.from_networkx(graph, options)
    if matrices.is_sparse(graph):
        return of_adjacency(matrices.from_sparse(graph, options), options)
    if isinstance(graph, np.ndarray):
        return of_adjacency(matrices.from_dense(graph, None, options), options)
    if _is_list(graph):
        return edge_lists.from_labelled_edges(graph, options)
    if igraph_graphs.is_igraph(graph):
        _refuse_duplicates(options)
        return igraph_graphs.from_igraph(graph, options)
    if (matrix := pandas_shapes.as_matrix(graph, options.directed)) is not None:
        return of_adjacency(matrices.from_dense(*matrix, options), options)
    if (csr := tables.from_any_table(graph, options)) is not None:
        return csr
    if tables.is_dask(graph):
        raise GraphTypeError(
            "only mincut, mincut_value, k_core, cluster_mincuts and well_connected take a Dask "
            "DataFrame; if the table fits this machine, pass table.compute()"
        )
    raise GraphTypeError(
        f"cannot read a {type(graph).__module__}.{type(graph).__name__} as a graph; pass a "
        "mincut.Graph, a networkx or igraph graph, a scipy sparse matrix, a square numpy "
        "array, a list of edges, a pandas, polars or pyarrow table of edges, or a file's path"
    )


def _is_list(graph: Any) -> bool:
    if isinstance(graph, Iterator):
        return not frames.is_arrow_stream(graph)
    return isinstance(graph, (list, tuple, Set)) or edge_lists.is_networkx_view(graph)


def _refuse_duplicates(options: Options) -> None:
    if options.duplicates is not None:
        raise InvalidModeError("duplicates applies only to edge lists; elsewhere repeats add up")


def _spelt_for_call(graph: Any, options: Options, remedy: Mapping[str, Any]) -> str:
    """A call takes only a few options. The others go to the function that builds a `Graph`."""
    if set(remedy) <= {"weight", "duplicates", "directed"}:
        if options.are_capacities and remedy.get("weight", ...) is None:
            remedy = {**remedy, "weight": 1}
        names = {"weight": "capacity"} if options.are_capacities else {}
        return as_keywords({names.get(name, name): value for name, value in remedy.items()})
    if isinstance(graph, (str, os.PathLike)):
        return f"read(path, {as_keywords(remedy)})"
    if networkx_graphs.is_networkx(graph) or igraph_graphs.is_igraph(graph):
        library = "networkx" if networkx_graphs.is_networkx(graph) else "igraph"
        arcs = {"directed": True} if graph.is_directed() else {}
        return f"Graph.from_{library}(G, {as_keywords({**remedy, **arcs})})"
    is_table = not (_is_list(graph) or matrices.is_sparse(graph) or isinstance(graph, np.ndarray))
    return f"Graph.from_table(table, {as_keywords(remedy)})" if is_table else ""
