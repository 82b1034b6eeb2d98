"""The public `max_flow`."""

import math
from typing import Any

import numpy as np

from .. import _native
from .._csr import Array, Csr
from .._errors import UnboundedError
from .._flow import Flow
from .._native import abi
from .._native.reporting import Progress
from .._options import DEFAULT_WEIGHT, Options, for_call
from .._result import MincutResult
from .._types import Duplicates
from .st_mincut import groups_of, network, with_terminals

# An error shows this many vertices at each end of a longer path.
_SHOWN_VERTICES = 10


def max_flow(
    G: Any,
    s: Any,
    t: Any,
    *,
    capacity: Any = None,
    directed: bool | None = None,
    duplicates: Duplicates | None = None,
    threads: int = 0,
    progress: Progress = None,
) -> Flow:
    """Find a maximum flow from `s` to `t`, and the minimum cut that limits it.

    An undirected edge can carry flow in either direction. A network often has many maximum flows,
    and you get the same one in every run. Integer flows are exact. With floats, no flow exceeds its
    capacity, and what enters a vertex equals what leaves it to within 1e-9 of the flow's value.

    If every capacity is 1, `Flow.paths` gives as many edge-disjoint paths as there can be. To get
    those of a weighted graph, first build a `Graph` with `weight=None`.

    Args:
        G, s, t, directed, duplicates, threads, progress: See `st_mincut`.
        capacity: The attribute or column that holds the capacities. By default it is the one named
            "capacity" if there is one, and otherwise the weights. An edge has no limit if its
            capacity is `float("inf")` or, as in networkx, if it lacks the attribute.

    Raises:
        InvalidGraphError: Edges without a limit lead all the way from `s` to `t`. The message names
            that path.

    Example:
        The pipe from "a" to the town is full, and so is the direct one.

        >>> from mincut import max_flow
        >>> pipes = [("well", "a", 5), ("a", "town", 2), ("well", "town", 4)]
        >>> f = max_flow(pipes, "well", "town", directed=True)
        >>> f.value, f.edges
        (6, [('well', 'a', 2), ('well', 'town', 4), ('a', 'town', 2)])
        >>> f.cut.cut_edges
        [('well', 'town', 4), ('a', 'town', 2)]
    """
    weight = DEFAULT_WEIGHT if capacity is None else capacity
    options = for_call("flow", weight, duplicates, threads, directed)._replace(are_capacities=True)
    return flow_between(network(G, s, t, options), s, t, options, progress, G)


def flow_between(
    csr: Csr, s: Any, t: Any, options: Options, progress: Progress, graph: Any = None
) -> Flow:
    """`graph` is the caller's object, that `csr` was made from."""
    groups = groups_of(csr, s, t)
    cut, edges = with_terminals(
        lambda terminals: _native.flow_between(csr, terminals, progress), csr, *groups, options
    )
    if cut[0] >= csr.no_limit:
        raise _unbounded(csr, *groups)
    result = MincutResult._from_arrays(cut, csr.labels, graph, groups, csr.is_directed)
    return Flow._from_arrays(result, edges, csr)


def _unbounded(csr: Csr, sources: Array, sinks: Array) -> UnboundedError:
    assert csr.weights is not None
    weights = np.where(csr.weights >= csr.no_limit, math.inf, 0.0)
    unlimited = csr.with_entries(csr.offsets, csr.neighbors, weights)
    terminals = abi.terminals(sources, sinks, csr.is_directed)
    edges = _native.flow_between(unlimited, terminals, False)[1]
    path, _ = next(_native.paths_of(edges, csr.num_vertices, sources, sinks))
    names = [repr(csr.labels[v]) for v in path]
    if len(names) > 2 * _SHOWN_VERTICES + 1:
        names[_SHOWN_VERTICES:-_SHOWN_VERTICES] = ["..."]
    return UnboundedError(
        f"the flow is unbounded: no edge of the path {' -> '.join(names)} has a limit, since its "
        "capacity is infinite or missing"
    )
