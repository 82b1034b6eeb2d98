"""Brings what a call was given, a `Graph` or anything else, to the solver's form."""

from typing import Any

from .. import _reading
from .._csr import Array, Csr
from .._labels import vertices_of
from .._options import Options
from .._reading.rules import direction
from .graph import Graph


def to_csr(graph: Any, options: Options) -> Csr:
    if not isinstance(graph, Graph):
        return _reading.for_call(graph, options)[0]
    csr = graph._csr or graph._finalized()
    # On a small graph, even a call that changes nothing would show in the time.
    if csr.is_directed or options.directed or csr.undirected == "doubtful":
        csr = direction.of_graph(csr, options)
    if options.duplicates is None and options.weight == "weight":
        return csr
    vertices_of(csr)  # made here, a copy without weights shares it and it serves later calls
    return _reading.of_adjacency(csr, options)


def with_node_weights(graph: Any, options: Options) -> tuple[Csr, Array | None]:
    """Like `to_csr`, with the node weights that only a `Graph` or a file can have."""
    if isinstance(graph, Graph):
        return to_csr(graph, options), graph._node_weights
    return _reading.for_call(graph, options)


def structure(graph: Any, directed: bool) -> Csr:
    """Convert without weights, so that it does not matter which ones a solve was told to use."""
    if isinstance(graph, Graph) and directed and not graph.is_directed:
        return graph._finalized().unweighted().as_arcs()
    return to_csr(graph, Options("cut", None, directed=directed, ignores_repeats=True))
