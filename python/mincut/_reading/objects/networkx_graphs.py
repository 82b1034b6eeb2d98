"""networkx graphs, whose adjacency dicts are CSR rows already.

C reads plain dicts that hold plain numbers. Anything else takes the general way, which gives the
same arrays and words every fault.
"""

import math
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import accumulate, chain
from typing import Any

import numpy as np

from ... import _csr
from ..._csr import Array, Csr
from ..._errors import InvalidGraphError, changed_graph_error
from ..._native import dicts
from ..._options import Options
from .. import weight_arrays
from ..rules import direction, weights

# With fewer entries, the general way is done before the walk in C is set up.
_WALKED_ENTRIES = 80


def is_networkx(value: object) -> bool:
    # Whoever holds such a graph has imported networkx, so this never has to.
    networkx = sys.modules.get("networkx")
    return networkx is not None and isinstance(value, networkx.Graph)


def from_networkx(graph: Any, options: Options) -> Csr:
    if graph.is_directed() and not options.takes_directed_objects:
        raise direction.object_refusal(type(graph).__name__, options, "from_networkx")
    try:
        csr = _rows_of(graph, options)
    except RuntimeError as error:
        if "during iteration" in str(error):  # Python's words for a dict that has changed
            raise changed_graph_error() from None
        raise
    return csr if csr.is_directed else direction.of_edges(csr, options)


def _rows_of(graph: Any, options: Options) -> Csr:
    """The result is directed if the graph is."""
    # The public G.adj wraps every row in a view, which takes several times as long to read.
    adjacency = dict(graph._adj)
    labels, (rows, offsets) = list(adjacency), _listed(adjacency.values())
    nodes = None if labels == list(range(len(labels))) else labels
    count, is_directed = offsets.item(-1), graph.is_directed()
    if graph.is_multigraph():
        return _multigraph(rows, offsets, labels, nodes, is_directed, options)
    if count >= _WALKED_ENTRIES:
        csr = Csr(offsets, np.empty(count, np.int32), None, labels, is_directed)
        walk = partial(dicts.walk, rows, offsets, csr.neighbors, nodes, not is_directed)
        if walked := _walked(csr, rows, walk, options):
            return walked
    csr = Csr(offsets, _keys(rows, count, nodes), None, labels, is_directed)
    return _with_weights(csr, rows, options)


def _multigraph(
    rows: list[Any],
    offsets: Array,
    labels: list[Any],
    nodes: list[Any] | None,
    is_directed: bool,
    options: Options,
) -> Csr:
    """Here a row holds for each neighbour a dict of parallel edges, so each level has its walk."""
    neighbors = np.empty(offsets.item(-1), np.int32)
    is_large = len(neighbors) >= _WALKED_ENTRIES
    if not (is_large and dicts.walk(rows, offsets, neighbors, nodes, False, None)):
        neighbors = _keys(rows, len(neighbors), nodes)
    bundles, ends = _listed(_values_of_each(rows))
    if len(bundles) != len(neighbors):
        raise changed_graph_error()
    csr = Csr(ends[offsets], np.repeat(neighbors, np.diff(ends)), None, labels, is_directed)
    walk = partial(dicts.walk, bundles, ends, None, None, False)
    walked = _walked(csr, bundles, walk, options) if is_large else None
    return walked or _with_weights(csr, bundles, options)


def _listed(mappings: Any) -> tuple[list[Any], Array]:
    """Return plain dicts, and the offsets of their entries."""
    rows = list(mappings)
    if not set(map(type, rows)) <= {dict}:  # a filtered view's lengths count what it then skips
        rows = [{key: row[key] for key in row} for row in rows]
    return rows, np.fromiter(accumulate(map(len, rows), initial=0), np.int64, len(rows) + 1)


def _walked(
    csr: Csr, rows: list[Any], walk: Callable[[Any], dicts.Attribute | None], options: Options
) -> Csr | None:
    """Return the graph with its weights, or None if only the general way can read it."""
    if options.weight is None:
        return csr if walk(None) else None
    likeliest = _likeliest_name(next(_values_of_each(rows), {}), options)
    if not (found := walk(likeliest)):
        return None
    if (name := weights.choose_attribute(found.examples, options)) is None:
        return csr
    if not (found := found if name == likeliest else walk(name)) or not found.holds_only_numbers():
        return None
    values = found.values(weights.gap(name, options) if found.has_gaps() else 0)
    if values.dtype.kind == "i":
        return csr.with_entries(csr.offsets, csr.neighbors, weight_arrays.unless_all_one(values))
    is_limited = not options.are_capacities or values.max() < math.inf
    if not is_limited and weight_arrays.are_whole(values[values < math.inf]):
        return None  # they may be integers, which the general way keeps exact
    return csr.with_entries(csr.offsets, csr.neighbors, values)


def _likeliest_name(attributes: Any, options: Options) -> Any:
    """Go by the first edge. Its own string is quickest to find on the others."""
    name = str(options.weight) if options.leaves_weight_open else options.weight
    with suppress(InvalidGraphError):
        name = weights.choose_attribute(attributes, options) or name
    return next((own for own in list(attributes) if own == name), name)


def _keys(rows: list[Any], count: int, nodes: list[Any] | None) -> Array:
    ends: Iterator[Any] = chain.from_iterable(rows)
    if nodes is not None:
        ends = map(dict(zip(nodes, range(len(nodes)), strict=True)).__getitem__, ends)
    try:
        found = np.fromiter(ends, np.int32)
    except KeyError:
        raise changed_graph_error() from None
    if len(found) != count:
        raise changed_graph_error()
    return found


def _with_weights(csr: Csr, rows: list[Any], options: Options) -> Csr:
    if options.weight is None or (not options.names_weight and not any(_values_of_each(rows))):
        return csr
    if len(attributes := list(_values_of_each(rows))) != len(csr.neighbors):
        raise changed_graph_error()
    if (values := weights.from_dictionaries(attributes, options)) is None:
        return csr
    if options.are_capacities:
        values, csr.no_limit = weight_arrays.with_finite_limit(values)
    found = weight_arrays.from_objects(
        values, lambda i: csr.name_edge(_csr.row_of(csr.offsets, i), csr.neighbors[i])
    )
    return csr.with_entries(csr.offsets, csr.neighbors, found)


def _values_of_each(mappings: list[Any]) -> Iterator[Any]:
    return chain.from_iterable(map(dict.values, mappings))
