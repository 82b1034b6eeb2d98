"""networkx graphs. Their adjacency dicts are CSR rows already: no Python loop visits an edge."""

import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import accumulate, chain, islice, repeat
from operator import contains, getitem, methodcaller
from typing import Any

import numpy as np

from .. import _csr
from .._csr import Csr
from .._edges import column_choice, direction, weight_arrays
from .._errors import no_attribute_error
from .._options import CAPACITY, DEFAULT_WEIGHT, Options

# A look at so many entries shows which attributes the edges have.
_SAMPLED_ENTRIES = 2000


def is_networkx(value: object) -> bool:
    # Whoever holds such a graph has imported networkx, so this never has to.
    networkx = sys.modules.get("networkx")
    return networkx is not None and isinstance(value, networkx.Graph)


def from_networkx(graph: Any, options: Options) -> Csr:
    if not graph.is_directed():
        return direction.of_undirected(rows_of(graph, options), "networkx graph", options)
    if not options.takes_arcs:
        raise direction.refusal(type(graph).__name__, options, "from_networkx")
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
    if options.weight is None or not len(neighbors):
        return csr
    if options.seeks_capacity and any(map(contains, _values_of_each(rows), repeat(CAPACITY))):
        options = options._replace(weight=CAPACITY)
    if (found := _attribute_values(rows, options.weight, options.gap)) is None:
        return csr
    values, has_gaps = found
    if options.are_capacities:
        values, csr.no_limit = weight_arrays.with_finite_limit(values)
    weights = weight_arrays.from_objects(
        values, lambda i: _csr.name_edge(labels, _csr.row_of(offsets, i), neighbors[i])
    )
    csr.doubts = column_choice.doubt_of_gaps(options) if has_gaps else ()
    if options.purpose != "cut":
        sample = rows[:: 1 + len(values) // _SAMPLED_ENTRIES]
        names = dict.fromkeys(chain.from_iterable(_values_of_each(sample)))
        csr.doubts += column_choice.doubt_of_costs(names, options.weight, options)
    return csr.with_entries(offsets, neighbors, weights)


def _values_of_each(mappings: list[Any]) -> Iterator[Any]:
    return chain.from_iterable(map(dict.values, mappings))


def _attribute_values(rows: list[Any], name: Any, gap: float) -> tuple[list[Any], bool] | None:
    """Return each entry's weight, or `gap`, and whether some lack it; or None if all do."""
    name = str(name) if name is DEFAULT_WEIGHT else name  # dictionaries find a plain str sooner
    if name == DEFAULT_WEIGHT and not any(_values_of_each(rows)):
        return None
    if not any(map(contains, _values_of_each(rows), repeat(name))):
        present = dict.fromkeys(chain.from_iterable(_values_of_each(rows)))
        if name != DEFAULT_WEIGHT:
            raise no_attribute_error(name, present)
        column_choice.warn_of_unused(present)
        return None
    if set(map(type, islice(_values_of_each(rows), 1))) == {dict}:  # a defaultdict would add it
        with suppress(KeyError):
            return list(map(getitem, _values_of_each(rows), repeat(name))), False
    try:
        values = list(map(dict.get, _values_of_each(rows), repeat(name), repeat(gap)))
    except TypeError:  # the attributes are not kept in dicts
        values = list(map(methodcaller("get", name, gap), _values_of_each(rows)))
    return values, not all(map(contains, _values_of_each(rows), repeat(name)))
