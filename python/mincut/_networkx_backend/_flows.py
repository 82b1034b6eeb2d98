"""networkx's flows and cuts on capacities."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import networkx as nx

from .._calls.cut_tree import cut_tree
from .._calls.max_flow import flow_between
from .._calls.st_mincut import between
from .._csr import Csr
from .._errors import UnboundedError
from .._results.cut import MincutResult
from .._results.graph import Graph
from . import _checks
from ._conversion import BackendGraph


def maximum_flow(
    flowG: BackendGraph,
    _s: Any,
    _t: Any,
    capacity: Any = "capacity",
    flow_func: Any = None,
    **kwargs: Any,
) -> tuple[float, dict[Any, dict[Any, float]]]:
    with _capacities(flowG, _s, _t, capacity, flow_func, kwargs) as csr:
        flow = flow_between(csr, [_s], [_t], threads=0, watch=False)
    amounts: dict[Any, dict[Any, float]] = {
        u: dict.fromkeys(row, 0) for u, row in flowG.original._adj.items()
    }
    for u, v, amount in flow.edges:
        amounts[u][v] = amount
    return flowG.value_of(flow.cut, capacity), amounts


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


maximum_flow_value = minimum_cut_value


def gomory_hu_tree(G: BackendGraph, capacity: Any = "capacity", flow_func: Any = None) -> Any:
    if len(G.original) == 0:
        raise nx.NetworkXError("Empty Graph does not have a Gomory-Hu tree representation")
    _checks.check_flow_func(flow_func)
    with _checks.declining_overflow():
        csr = G.capacities(capacity)
        tree = cut_tree(Graph._wrap(csr), progress=False)
    _checks.refuse_unbounded(tree._heaviest, csr.no_limit)
    return tree.to_networkx()


def _checked_cut(
    G: BackendGraph, s: Any, t: Any, capacity: Any, flow_func: Any, options: dict[str, Any]
) -> MincutResult:
    with _capacities(G, s, t, capacity, flow_func, options) as csr:
        result = between(csr, [s], [t], threads=0, watch=False)
    _checks.refuse_unbounded(result.cut_value, csr.no_limit)
    return result


@contextmanager
def _capacities(
    G: BackendGraph, s: Any, t: Any, capacity: Any, flow_func: Any, options: dict[str, Any]
) -> Iterator[Csr]:
    if options and flow_func is None:
        raise nx.NetworkXError(
            "You have to explicitly set a flow_func if you need to pass parameters via kwargs."
        )
    _checks.check_flow_func(flow_func)
    _checks.check_terminals(G, s, t)
    try:
        with _checks.declining_overflow():
            yield G.capacities(capacity)
    except UnboundedError as error:
        raise nx.NetworkXUnbounded(_checks.UNBOUNDED) from error
