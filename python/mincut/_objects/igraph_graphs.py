"""igraph graphs, which hand out their edges only as Python objects."""

import sys
from collections import Counter
from collections.abc import Sequence
from itertools import chain, repeat
from typing import Any

import numpy as np

from .. import _csr
from .._csr import Array, Csr, Doubt, pieces
from .._edges import assembly, column_choice, direction, weight_arrays
from .._errors import InvalidGraphError, no_attribute_error
from .._options import DEFAULT_WEIGHT, Options


def is_igraph(value: object) -> bool:
    # Whoever holds such a graph has imported igraph, so this never has to.
    igraph = sys.modules.get("igraph")
    return igraph is not None and isinstance(value, igraph.Graph)


def from_igraph(graph: Any, options: Options) -> Csr:
    if (is_directed := graph.is_directed()) and not options.takes_arcs:
        raise direction.refusal("igraph graph", options, "from_igraph")
    labels, options = _labels(graph), options.among(graph.edge_attributes())
    us, vs = _ends(graph)
    weights, doubts = None, tuple[Doubt, ...]()
    if options.weight is not None and len(us) and _has_attribute(graph, options.weight):
        values = graph.es[options.weight]
        doubts = column_choice.doubt_of_costs(graph.edge_attributes(), options.weight, options)
        if None in values:  # how igraph marks an edge that was not given the attribute
            values = [options.gap if value is None else value for value in values]
            doubts += column_choice.doubt_of_gaps(options)
        weights = weight_arrays.from_objects(values, lambda i: _csr.name_edge(labels, us[i], vs[i]))
    csr = assembly.multigraph(labels, us, vs, weights, options.threads, is_directed)
    csr.is_directed, csr.doubts = is_directed, doubts
    return csr if is_directed else direction.of_undirected(csr, "igraph graph", options)


def _ends(graph: Any) -> tuple[Array, Array]:
    """Read the edges at each vertex, which is quicker than a tuple for each and can be stopped."""
    tails, heads = np.empty((2, graph.ecount()), np.int32)
    outgoing = _incidences(graph, "out")
    incoming = _incidences(graph, "in") if graph.is_directed() else outgoing
    # Of an undirected edge's two ends, the one that is assigned last stays.
    for ends, runs, step in ((heads, incoming, 1), (tails, outgoing, -1)):
        for ids, owners in runs[::step]:
            ends[ids[::step].copy()] = owners[::step].copy()
    return tails, heads


def _incidences(graph: Any, mode: str) -> list[tuple[Array, Array]]:
    vertices, edges, runs = range(graph.vcount()), graph.ecount(), []
    for piece in pieces(len(vertices), 1 + (len(vertices) << 15) // (len(vertices) + edges + 1)):
        rows = list(map(graph.incident, vertices[piece], repeat(mode)))
        owners = np.repeat(np.array(vertices[piece], np.int32), list(map(len, rows)))
        runs.append((np.fromiter(chain.from_iterable(rows), np.intp, len(owners)), owners))
    return runs


def _labels(graph: Any) -> Sequence[Any]:
    if "name" not in graph.vertex_attributes():
        return range(graph.vcount())
    names: list[Any] = graph.vs["name"]
    advice = 'del G.vs["name"] to use the vertex numbers'
    try:
        counts = Counter(names)
    except TypeError as error:
        raise InvalidGraphError(f"vertex names must be hashable ({error}); {advice}") from None
    if len(counts) < len(names):
        name, count = counts.most_common(1)[0]
        raise InvalidGraphError(
            f"{count} vertices have the name {name!r}; rename them, or {advice}"
        )
    return names


def _has_attribute(graph: Any, name: Any) -> bool:
    if name in graph.edge_attributes():
        return True
    if name != DEFAULT_WEIGHT:
        raise no_attribute_error(name, graph.edge_attributes())
    column_choice.warn_of_unused(graph.edge_attributes())
    return False
