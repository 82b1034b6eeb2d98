"""The public `max_flow`."""

import math
import numbers
from typing import Any

import numpy as np

from .. import _native
from .._csr import Array, Csr
from .._errors import UnboundedError
from .._native.reporting import Progress, Watch, watching
from .._options import DEFAULT_WEIGHT, for_call
from .._results.cut import MincutResult
from .._results.flow import Flow
from .._results.inputs import to_csr
from .._types import Duplicates
from .st_mincut import for_terminals, groups_of, with_terminals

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
    time_limit: float | None = None,
    progress: Progress = None,
) -> Flow:
    """Find a maximum flow from `s` to `t`, and the minimum cut that limits it.

    An undirected edge can carry flow in either direction. A network often has many maximum flows,
    and you get the same one in every run. Integer flows are exact. With floats, no flow exceeds its
    capacity, and what enters a vertex equals what leaves it to within 1e-9 of the flow's value.

    With `capacity=1`, `Flow.paths` gives as many edge-disjoint paths as there can be.

    Args:
        G, s, t, directed, duplicates, threads, time_limit, progress: See `st_mincut`.
        capacity: The attribute or column that holds the capacities. By default it is the one named
            "capacity" if there is one, and otherwise the weights. An edge has no limit if its
            capacity is `float("inf")` or, as in networkx, if it lacks the attribute. The number 1
            gives every edge that capacity, so that the flow counts edges.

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
    counts_edges = isinstance(capacity, numbers.Real) and float(capacity) == 1
    weight = DEFAULT_WEIGHT if capacity is None else None if counts_edges else capacity
    options = for_call("flow", weight, duplicates, threads, directed)._replace(are_capacities=True)
    csr = to_csr(G, for_terminals(G, s, t, options))
    return flow_between(csr, s, t, options.threads, watching(progress, time_limit), G)


def flow_between(csr: Csr, s: Any, t: Any, threads: int, watch: Watch, graph: Any = None) -> Flow:
    """`graph` is the caller's object, that `csr` was made from."""
    groups = groups_of(csr, s, t)
    cut, edges = with_terminals(_native.flow_between, csr, groups, threads, watch)
    if cut[0] >= csr.no_limit:
        raise _unbounded(csr, *groups)
    return Flow._of(MincutResult._of(cut, csr, graph, groups), edges, csr.no_limit)


def _unbounded(csr: Csr, sources: Array, sinks: Array) -> UnboundedError:
    capacities = np.ones(len(csr.neighbors)) if csr.weights is None else csr.weights
    weights = np.where(capacities >= csr.no_limit, math.inf, 0.0)
    unlimited = csr.with_entries(csr.offsets, csr.neighbors, weights)
    edges = _native.flow_between(unlimited, _native.Between(sources, sinks), False)[1]
    path, _ = next(_native.paths_of(edges, csr.num_vertices, sources, sinks))
    names = [repr(csr.labels[v]) for v in path]
    if len(names) > 2 * _SHOWN_VERTICES + 1:
        names[_SHOWN_VERTICES:-_SHOWN_VERTICES] = ["..."]
    return UnboundedError(
        f"the flow is unbounded: no edge of the path {' -> '.join(names)} has a limit, since its "
        "capacity is infinite or missing"
    )
