"""The public `max_flow`."""

import math
import re
from typing import Any

import numpy as np

from .. import _native
from .._csr import Array, Csr
from .._errors import UnboundedError, reworded
from .._flow import Flow
from .._inputs import to_csr
from .._native import abi
from .._native.reporting import Progress
from .._options import DEFAULT_WEIGHT, Options
from .._result import MincutResult
from .._types import Duplicates
from .st_mincut import flow_options, groups_of, with_terminals

# An error shows this many vertices at each end of a longer path.
_SHOWN_VERTICES = 10
_ADVICE_TO_COUNT = re.compile(r"(, or|\.) ([Pp]ass )?weight=None( to count edges)?")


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
    """Find a maximum flow from `s` to `t`, and the minimum cut that it fills.

    If edges without a limit lead from `s` to `t`, an `InvalidGraphError` names such a path.

    Args:
        capacity: The attribute or column that holds the capacities. None takes the one named
            "capacity" if there is one, and otherwise the weights, as `st_mincut` finds them. As in
            networkx, an edge that lacks the attribute has no limit.
        G, s, t, directed, duplicates, threads, progress: As for `st_mincut`.

    >>> pipes = [("well", "a", 5), ("a", "town", 2), ("well", "town", 4)]
    >>> f = max_flow(pipes, "well", "town", directed=True)
    >>> f.value, f.edges
    (6, [('well', 'a', 2), ('well', 'town', 4), ('a', 'town', 2)])
    """
    weight = DEFAULT_WEIGHT if capacity is None else capacity
    options = flow_options(weight, directed, duplicates, threads)._replace(are_capacities=True)
    with reworded(_with_own_option):
        return flow_between(to_csr(G, options), s, t, options, progress, G)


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


def _with_own_option(message: str) -> str:
    """The readers' advice names `weight`, which `read` takes and `max_flow` does not."""
    message = _ADVICE_TO_COUNT.sub("", message).replace("Leave weight out", "Leave capacity out")
    return re.sub(r"\bweight=(?!,)", "capacity=", message)
