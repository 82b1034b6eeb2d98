"""igraph graphs, which hand out their edges only as Python objects."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain, repeat
from typing import Any

import numpy as np

from ..._csr import Array, Csr, pieces
from ..._errors import InvalidGraphError
from ..._options import Options
from .. import assembly, weight_arrays
from ..edges import Ends
from ..rules import direction, weights
from .frames import is_from


def is_igraph(value: object) -> bool:
    return is_from("igraph", value, "Graph")


def from_igraph(graph: Any, options: Options) -> Csr:
    if (is_directed := graph.is_directed()) and not options.takes_directed_objects:
        raise direction.object_refusal("igraph graph", options, "from_igraph")
    ends, values = Ends(*_ends(graph), _labels(graph)), None
    if options.weight is not None and graph.ecount():
        examples = {name: _example(graph, name) for name in graph.edge_attributes()}
        if (name := weights.choose_attribute(examples, options)) is not None:
            filled = weights.filled(graph.es[name], name, options)
            values = weight_arrays.from_objects(filled, ends.name)
    csr = assembly.build(ends, values, "keep", options.threads, is_directed)[0]
    return csr.as_arcs() if is_directed else direction.of_edges(csr, options)


def _example(graph: Any, name: str) -> Any:
    """igraph gives None for an edge that was not given the attribute."""
    first = graph.es[0][name]
    return first if first is not None else next(filter(None, graph.es[name]), None)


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
