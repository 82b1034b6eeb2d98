"""networkx graphs. Their adjacency dicts are CSR rows already: no Python loop visits an edge."""

import sys
from collections.abc import Iterator
from itertools import accumulate, chain, repeat
from operator import contains, methodcaller
from typing import Any

import numpy as np

from .. import _csr
from .._csr import DEFAULT_WEIGHT, Arcs, Csr
from .._edges import column_choice, weight_arrays
from .._errors import directed_error, no_attribute_error


def is_networkx(value: object) -> bool:
    # Whoever holds such a graph has imported networkx, so this never has to.
    networkx = sys.modules.get("networkx")
    return networkx is not None and isinstance(value, networkx.Graph)


def from_networkx(graph: Any, weight: Any, directed: bool | None = False) -> Csr:
    """Unless `directed` is False, the graph says what it is."""
    if graph.is_directed() and directed is False:
        raise directed_error(type(graph).__name__, "G.to_undirected()")
    csr = _rows(graph, weight)
    return Arcs.of(csr) if graph.is_directed() else csr


def _rows(graph: Any, weight: Any) -> Csr:
    # The public G.adj wraps every row in a view, which takes several times as long to read.
    labels, rows = list(graph._adj), list(graph._adj.values())
    if not set(map(type, rows)) <= {dict}:  # a filtered view's lengths count what it then skips
        rows = [{v: row[v] for v in row} for row in rows]
    count = len(labels)
    offsets = np.fromiter(accumulate(map(len, rows), initial=0), np.int64, count + 1)
    ends: Iterator[Any] = chain.from_iterable(rows)
    if labels != list(range(count)):
        ends = map(dict(zip(labels, range(count), strict=True)).__getitem__, ends)
    neighbors = np.fromiter(ends, np.int32, offsets[-1])

    if graph.is_multigraph():
        rows = list(_values_of_each(rows))  # now one dict of parallel edges for each neighbour
        if not set(map(type, rows)) <= {dict}:
            rows = [{key: row[key] for key in row} for row in rows]
        multiplicities = np.fromiter(map(len, rows), np.int64, len(rows))
        neighbors = np.repeat(neighbors, multiplicities)
        offsets = np.concatenate([[0], np.cumsum(multiplicities)])[offsets]

    values = None if weight is None or not len(neighbors) else _attribute_values(rows, weight)
    if values is None:
        return Csr(offsets, neighbors, None, labels)
    weights = weight_arrays.from_objects(
        values, lambda i: _csr.name_edge(labels, _csr.row_of(offsets, i), neighbors[i])
    )
    return Csr(offsets, neighbors, weights, labels)


def _values_of_each(mappings: list[Any]) -> Iterator[Any]:
    return chain.from_iterable(map(dict.values, mappings))


def _attribute_values(rows: list[Any], name: Any) -> list[Any] | None:
    """Return each entry's weight, 1 where it has none, or None if no edge has one."""
    if name == DEFAULT_WEIGHT and not any(_values_of_each(rows)):
        return None
    if not any(map(contains, _values_of_each(rows), repeat(name))):
        present = dict.fromkeys(chain.from_iterable(_values_of_each(rows)))
        if name != DEFAULT_WEIGHT:
            raise no_attribute_error(name, present)
        column_choice.warn_of_unused(present)
        return None
    try:
        return list(map(dict.get, _values_of_each(rows), repeat(name), repeat(1)))
    except TypeError:  # the attributes are not kept in dicts
        return list(map(methodcaller("get", name, 1), _values_of_each(rows)))
