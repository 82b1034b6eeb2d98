"""igraph graphs, which hand out their edges only as Python objects."""

import sys
from collections import Counter
from collections.abc import Sequence
from itertools import chain, repeat
from typing import Any

import numpy as np

from .. import _csr
from .._csr import DEFAULT_WEIGHT, Arcs, Array, Csr, pieces
from .._edges import assembly, column_choice, weight_arrays
from .._errors import InvalidGraphError, directed_error, no_attribute_error


def is_igraph(value: object) -> bool:
    # Whoever holds such a graph has imported igraph, so this never has to.
    igraph = sys.modules.get("igraph")
    return igraph is not None and isinstance(value, igraph.Graph)


def from_igraph(graph: Any, weight: Any, directed: bool | None = False) -> Csr:
    """Unless `directed` is False, the graph says what it is."""
    if graph.is_directed() and directed is False:
        raise directed_error("igraph graph", 'G.as_undirected(combine_edges="sum")')
    labels = _labels(graph)
    us, vs = _ends(graph)
    values = None if weight is None or not len(us) else _attribute_values(graph, weight)
    weights = None
    if values is not None:
        weights = weight_arrays.from_objects(values, lambda i: _csr.name_edge(labels, us[i], vs[i]))
    csr = assembly.multigraph(labels, us, vs, weights, graph.is_directed())
    return Arcs.of(csr) if graph.is_directed() else csr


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


def _attribute_values(graph: Any, name: Any) -> list[Any] | None:
    if name not in graph.edge_attributes():
        if name == DEFAULT_WEIGHT:
            column_choice.warn_of_unused(graph.edge_attributes())
            return None
        raise no_attribute_error(name, graph.edge_attributes())
    values: list[Any] = graph.es[name]
    # None is how igraph marks an edge that was not given the attribute.
    return [1 if value is None else value for value in values] if None in values else values
