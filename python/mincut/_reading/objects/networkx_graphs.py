"""networkx graphs. Their adjacency dicts are CSR rows already: no Python loop visits an edge."""

import sys
from collections.abc import Iterator
from itertools import accumulate, chain
from typing import Any

import numpy as np

from ... import _csr
from ..._csr import Csr
from ..._options import Options
from .. import weight_arrays
from ..rules import direction, weights


def is_networkx(value: object) -> bool:
    # Whoever holds such a graph has imported networkx, so this never has to.
    networkx = sys.modules.get("networkx")
    return networkx is not None and isinstance(value, networkx.Graph)


def from_networkx(graph: Any, options: Options) -> Csr:
    if not graph.is_directed():
        return direction.of_edges(rows_of(graph, options), options)
    if not options.takes_directed_objects:
        raise direction.object_refusal(type(graph).__name__, options, "from_networkx")
    return rows_of(graph, options)


def rows_of(graph: Any, options: Options) -> Csr:
    """The result is directed if the graph is."""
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

    csr = Csr(offsets, neighbors, None, labels, graph.is_directed())
    if options.weight is None or (not options.names_weight and not any(_values_of_each(rows))):
        return csr
    if (values := weights.from_dictionaries(list(_values_of_each(rows)), options)) is None:
        return csr
    if options.are_capacities:
        values, csr.no_limit = weight_arrays.with_finite_limit(values)
    found = weight_arrays.from_objects(
        values, lambda i: csr.name_edge(_csr.row_of(offsets, i), neighbors[i])
    )
    return csr.with_entries(offsets, neighbors, found)


def _values_of_each(mappings: list[Any]) -> Iterator[Any]:
    return chain.from_iterable(map(dict.values, mappings))
