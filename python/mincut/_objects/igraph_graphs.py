"""igraph graphs, which hand out their edges only as a list of tuples."""

import sys
from collections import Counter
from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np

from .. import _csr
from .._csr import DEFAULT_WEIGHT, Csr
from .._edges import weight_arrays
from .._errors import InvalidGraphError, directed_error, no_attribute_error


def is_igraph(value: object) -> bool:
    # Whoever holds such a graph has imported igraph, so this never has to.
    igraph = sys.modules.get("igraph")
    return igraph is not None and isinstance(value, igraph.Graph)


def from_igraph(graph: Any, weight: Any) -> Csr:
    if graph.is_directed():
        raise directed_error("igraph graph", 'G.as_undirected(combine_edges="sum")')
    labels = _labels(graph)
    ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int64, 2 * graph.ecount())
    us, vs = ends[0::2], ends[1::2]
    values = None if weight is None or not len(us) else _attribute_values(graph, weight)
    weights = None
    if values is not None:
        weights = weight_arrays.from_objects(values, lambda i: _csr.name_edge(labels, us[i], vs[i]))
    kept = us != vs
    return _csr.from_edges(labels, us[kept], vs[kept], None if weights is None else weights[kept])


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
            return None
        raise no_attribute_error(name, graph.edge_attributes())
    values: list[Any] = graph.es[name]
    # None is how igraph marks an edge that was not given the attribute.
    return [1 if value is None else value for value in values] if None in values else values
