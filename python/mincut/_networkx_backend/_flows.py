"""networkx's functions on capacities, with its signatures, return shapes and errors."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

import networkx as nx

from .._calls.cut_tree import cut_tree
from .._calls.max_flow import flow_between
from .._calls.st_mincut import between
from .._csr import Csr
from .._errors import UnboundedError, WeightOverflowError
from .._options import Options
from .._results.cut import MincutResult
from .._results.graph import Graph
from ._conversion import BackendGraph

_UNBOUNDED = "Infinite capacity path, flow unbounded above."


def maximum_flow(
    flowG: BackendGraph,
    _s: Any,
    _t: Any,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[float, dict[Any, dict[Any, float]]]:
    with _capacities(flowG, _s, _t, capacity, flow_func, kwargs) as csr:
        flow = flow_between(csr, [_s], [_t], Options("flow"), watch=False)
    amounts: dict[Any, dict[Any, float]] = {
        u: dict.fromkeys(row, 0) for u, row in flowG.original._adj.items()
    }
    for u, v, amount in flow.edges:
        amounts[u][v] = amount
    return flowG.value_of(flow.cut, capacity), amounts


def edge_disjoint_paths(
    G: BackendGraph,
    s: Any,
    t: Any,
    flow_func: Any = None,
    cutoff: float | None = None,
    auxiliary: Any = None,
    residual: Any = None,
) -> Iterator[list[Any]]:
    """Like networkx's, this raises its errors only when the first path is asked for."""
    check_flow_func(flow_func)
    check_terminals(G, s, t)
    flow = flow_between(G.unweighted(), [s], [t], Options("flow"), watch=False)
    most = paths_to_yield(int(flow.value), cutoff, s, t)
    yield from (path for path, _ in islice(flow.paths(), most))


def paths_to_yield(found: int, cutoff: float | None, s: Any, t: Any) -> int:
    """networkx raises an error where it would yield none."""
    if not found or (cutoff is not None and cutoff <= 0):
        raise nx.NetworkXNoPath(f"no path leads from {s} to {t}")
    return found if cutoff is None else math.ceil(min(cutoff, found))


def minimum_cut(
    flowG: BackendGraph,
    _s: Any,
    _t: Any,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[float, tuple[set[Any], set[Any]]]:
    result = _checked_cut(flowG, _s, _t, capacity, flow_func, kwargs)
    return flowG.value_of(result, capacity), (set(result.sides[0]), set(result.sides[1]))


def minimum_cut_value(
    flowG: BackendGraph,
    _s: Any,
    _t: Any,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> float:
    return flowG.value_of(_checked_cut(flowG, _s, _t, capacity, flow_func, kwargs), capacity)


def maximum_flow_value(
    flowG: BackendGraph,
    _s: Any,
    _t: Any,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> float:
    return flowG.value_of(_checked_cut(flowG, _s, _t, capacity, flow_func, kwargs), capacity)


def gomory_hu_tree(G: BackendGraph, capacity: Any = "capacity", flow_func: Any = None) -> Any:
    if len(G.original) == 0:
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    check_flow_func(flow_func)
    try:
        csr = G.capacities(capacity)
        tree = cut_tree(Graph._wrap(csr), progress=False)
    except WeightOverflowError as error:
        raise NotImplementedError(str(error)) from error
    _refuse_unbounded(tree._heaviest, csr.no_limit)
    return tree.to_networkx()


def unit_cut(G: BackendGraph, s: Any, t: Any) -> MincutResult:
    check_terminals(G, s, t)
    return _cut(G.unweighted(), s, t)


def check_flow_func(flow_func: Any) -> None:
    if flow_func is not None and not callable(flow_func):
        raise nx.NetworkXError("flow_func has to be callable.")


def _refuse_unbounded(value: float, infinity: float) -> None:
    if value >= infinity:
        raise nx.NetworkXUnbounded(_UNBOUNDED)


def _checked_cut(
    G: BackendGraph, s: Any, t: Any, capacity: Any, flow_func: Any, options: dict[str, Any]
) -> MincutResult:
    with _capacities(G, s, t, capacity, flow_func, options) as csr:
        result = _cut(csr, s, t)
    _refuse_unbounded(result.cut_value, csr.no_limit)
    return result


@contextmanager
def _capacities(
    G: BackendGraph, s: Any, t: Any, capacity: Any, flow_func: Any, options: dict[str, Any]
) -> Iterator[Csr]:
    if options and flow_func is None:
        raise nx.NetworkXError(
            "You have to explicitly set a flow_func if you need to pass parameters via kwargs."
        )
    check_flow_func(flow_func)
    check_terminals(G, s, t)
    try:
        yield G.capacities(capacity)
    except WeightOverflowError as error:  # networkx's integers have no limit
        raise NotImplementedError(str(error)) from error
    except UnboundedError as error:
        raise nx.NetworkXUnbounded(_UNBOUNDED) from error


def refuse_null_graph(G: BackendGraph) -> None:
    if len(G.original) == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")


def refuse_disconnected(G: BackendGraph) -> None:
    """Follow a cut of 0. A directed graph has one even if it is weakly connected."""
    graph = G.original
    if len(graph) > 1 and not (graph.is_directed() and nx.is_weakly_connected(graph)):
        raise nx.NetworkXError("Input graph is not connected")


def check_terminals(G: BackendGraph, s: Any, t: Any) -> None:
    if s is None or t is None:
        raise nx.NetworkXError("Both source and target must be specified.")
    for node in (s, t):
        if node not in G.original:
            raise nx.NetworkXError(f"node {node} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")


def _cut(csr: Csr, s: Any, t: Any) -> MincutResult:
    return between(csr, [s], [t], Options("flow"), watch=False)
