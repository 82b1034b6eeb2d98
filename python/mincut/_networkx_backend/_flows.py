"""networkx's functions on capacities, with its signatures, return shapes and errors."""

from typing import Any

import networkx as nx

from .._calls.cut_tree import cut_tree
from .._calls.st_mincut import between
from .._csr import Csr
from .._errors import WeightOverflowError
from .._graph import Graph
from .._options import Options
from .._result import MincutResult
from ._conversion import BackendGraph


def minimum_cut(
    flowG: BackendGraph,
    _s: Any,
    _t: Any,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[float, tuple[set[Any], set[Any]]]:
    result = _flow(flowG, _s, _t, capacity, flow_func, kwargs)
    return flowG.value_of(result, capacity), (set(result.sides[0]), set(result.sides[1]))


def minimum_cut_value(
    flowG: BackendGraph,
    _s: Any,
    _t: Any,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> float:
    return flowG.value_of(_flow(flowG, _s, _t, capacity, flow_func, kwargs), capacity)


def maximum_flow_value(
    flowG: BackendGraph,
    _s: Any,
    _t: Any,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> float:
    return flowG.value_of(_flow(flowG, _s, _t, capacity, flow_func, kwargs), capacity)


def gomory_hu_tree(G: BackendGraph, capacity: Any = "capacity", flow_func: Any = None) -> Any:
    if len(G.original) == 0:
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    check_flow_func(flow_func)
    try:
        csr, infinity = G.capacities(capacity)
        tree = cut_tree(Graph._wrap(csr), progress=False)
    except WeightOverflowError as error:
        raise NotImplementedError(str(error)) from error
    _refuse_unbounded(tree._heaviest, infinity)
    return tree.to_networkx()


def unit_cut(G: BackendGraph, s: Any, t: Any) -> MincutResult:
    if s is None or t is None:
        raise nx.NetworkXError("Both source and target must be specified.")
    _check_terminals(G, s, t)
    return _cut(G.unweighted(), s, t)


def check_flow_func(flow_func: Any) -> None:
    if flow_func is not None and not callable(flow_func):
        raise nx.NetworkXError("flow_func has to be callable.")


def _refuse_unbounded(value: float, infinity: float) -> None:
    if value >= infinity:
        raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")


def _flow(
    G: BackendGraph, s: Any, t: Any, capacity: Any, flow_func: Any, options: dict[str, Any]
) -> MincutResult:
    if options and flow_func is None:
        raise nx.NetworkXError(
            "You have to explicitly set a flow_func if you need to pass parameters via kwargs."
        )
    check_flow_func(flow_func)
    _check_terminals(G, s, t)
    try:
        csr, infinity = G.capacities(capacity)
        result = _cut(csr, s, t)
    except WeightOverflowError as error:  # networkx's integers have no limit
        raise NotImplementedError(str(error)) from error
    _refuse_unbounded(result.cut_value, infinity)
    return result


def _check_terminals(G: BackendGraph, s: Any, t: Any) -> None:
    for node in (s, t):
        if node not in G.original:
            raise nx.NetworkXError(f"node {node} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")


def _cut(csr: Csr, s: Any, t: Any) -> MincutResult:
    return between(csr, [s], [t], Options("flow"), progress=False)
