"""The networkx backend: its functions, with their signatures, return shapes and errors.

networkx takes any name here that matches one of its own functions. It first asks `can_run`, which
turns away multigraphs, and directed graphs where they do not fit. `heap` and `flow_func` only
choose how networkx computes, so they are ignored. NotImplementedError hands a call back to it.
"""

import inspect
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

import networkx as nx

from .._calls.cut_tree import cut_tree
from .._calls.cut_tree import k_edge_components as find_k_edge_components
from .._calls.k_edge_subgraphs import k_edge_subgraphs as find_k_edge_subgraphs
from .._calls.max_flow import flow_between
from .._calls.mincut import mincut, mincut_value
from .._calls.st_mincut import between, groups_of
from .._calls.vertex_mincut import paths_between, separator_of
from .._csr import Csr
from .._errors import InvalidGraphError, UnboundedError, WeightOverflowError
from .._results.cut import MincutResult
from .._results.graph import Graph
from .._results.vertex_cut import VertexCut
from ._conversion import BackendGraph, convert_to_nx
from ._conversion import convert_from_nx as convert_from_nx

_UNBOUNDED = "Infinite capacity path, flow unbounded above."
_EXACT_FLOWS = (
    nx.flow.boykov_kolmogorov,
    nx.flow.dinitz,
    nx.flow.edmonds_karp,
    nx.flow.preflow_push,
    nx.flow.shortest_augmenting_path,
)
_UNDIRECTED_ONLY = (
    "gomory_hu_tree",
    "is_k_edge_connected",
    "k_edge_components",
    "k_edge_subgraphs",
    "stoer_wagner",
)


def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    """Return True, or the reason to leave the call to networkx."""
    given = inspect.signature(globals()[name]).bind(*args, **kwargs).arguments
    graph = convert_to_nx(next(iter(given.values())))
    if graph.is_directed() and name in _UNDIRECTED_ONLY:
        return "the graph is directed"
    if graph.is_multigraph():
        # networkx counts parallel edges in degrees but not in flows, which no cut reproduces.
        return "the graph is a multigraph"
    if "node" in name and given.get("s") is not None and given["s"] == given.get("t"):
        return "s and t are one node"  # for which networkx counts the cycles through it
    if given.get("auxiliary") is not None or given.get("residual") is not None:
        return "the caller has built the network"
    flow_func, options = given.get("flow_func"), given.get("kwargs", {}).values()
    if callable(flow_func) and flow_func not in _EXACT_FLOWS:
        return "the flow function is the caller's own"  # and may stop early, as with a cutoff
    if flow_func is not None and any(option is not None for option in options):
        return "the flow function has options"
    return "the capacity is a function" if callable(given.get("capacity")) else True


# Cuts of edges.


def stoer_wagner(
    G: BackendGraph, weight: Any = "weight", heap: Any = None
) -> tuple[float, tuple[list[Any], list[Any]]]:
    if len(G.original) < 2:
        raise nx.NetworkXError("graph has less than two nodes.")
    # A cut of 0 would not tell, since edges of weight 0 connect too.
    structure = G.unweighted()
    if mincut_value(Graph._wrap(structure), 1, progress=False) == 0:
        raise nx.NetworkXError("graph is not connected.")
    try:
        with _declining_overflow():
            csr = G.weighted(structure, weight)
            if csr.weights is not None and (csr.weights < 0).any():
                raise nx.NetworkXError("graph has a negative-weighted edge.")
            result = mincut(Graph._wrap(csr), progress=False)
    except InvalidGraphError as error:
        raise nx.NetworkXError(str(error)) from error
    return G.value_of(result, weight), result.sides


def edge_connectivity(
    G: BackendGraph,
    s: Any = None,
    t: Any = None,
    flow_func: Any = None,
    cutoff: float | None = None,
) -> float:
    if s is not None or t is not None:
        _check_flow_func(flow_func)
        value = _unit_cut(G, s, t).cut_value
        is_whole = cutoff is None or cutoff >= value or flow_func is nx.flow.preflow_push
        return value if is_whole else max(math.ceil(cutoff or 0), 0)
    _refuse_null_graph(G)
    if len(G.original) == 1:
        return 0
    # A disconnected graph gives 0 whatever the cutoff, so the search must tell 0 from 1.
    bound = None if cutoff is None else max(cutoff, 1)
    graph = Graph._wrap(G.unweighted())
    value = mincut_value(graph, bound, progress=False, directed=graph.is_directed)
    return value if cutoff is None or value == 0 else min(cutoff, value)


def minimum_edge_cut(
    G: BackendGraph, s: Any = None, t: Any = None, flow_func: Any = None
) -> set[tuple[Any, Any]]:
    if s is not None or t is not None:
        _check_flow_func(flow_func)
        return {(u, v) for u, v, _ in _unit_cut(G, s, t).cut_edges}
    _refuse_null_graph(G)
    if len(G.original) == 1:
        return set()
    graph = Graph._wrap(G.unweighted())
    result = mincut(graph, progress=False, directed=graph.is_directed)
    if result.cut_value == 0:
        _refuse_disconnected(G)
    # As in networkx, all edges start on the same side.
    side = set(result.sides[0 if graph.is_directed else 1])
    return {(u, v) if u in side else (v, u) for u, v, _ in result.cut_edges}


def is_k_edge_connected(G: BackendGraph, k: float) -> bool:
    if k < 1:
        raise ValueError(f"k must be positive, not {k}")
    # One low degree settles it, long before the graph would be converted.
    if len(G.original) < k + 1 or any(degree < k for _, degree in G.original.degree()):
        return False
    return bool(edge_connectivity(G, cutoff=k) >= k)


def k_edge_subgraphs(G: BackendGraph, k: float) -> Iterator[set[Any]]:
    return _sets(find_k_edge_subgraphs, G, k)


def k_edge_components(G: BackendGraph, k: float) -> Iterator[set[Any]]:
    return _sets(find_k_edge_components, G, k)


def _sets(find: Callable[..., list[list[Any]]], G: BackendGraph, k: float) -> Iterator[set[Any]]:
    if k < 1:
        raise ValueError("k cannot be less than 1")
    if len(G.original) <= k:  # no degree reaches k, which may be infinite
        return ({node} for node in G.original)
    return (set(part) for part in find(Graph._wrap(G.unweighted()), k, progress=False))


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
    _check_flow_func(flow_func)
    _check_terminals(G, s, t)
    flow = flow_between(G.unweighted(), [s], [t], threads=0, watch=False)
    most = _paths_to_yield(int(flow.value), cutoff, s, t)
    yield from (path for path, _ in islice(flow.paths(), most))


def _unit_cut(G: BackendGraph, s: Any, t: Any) -> MincutResult:
    _check_terminals(G, s, t)
    return between(G.unweighted(), [s], [t], threads=0, watch=False)


# Cuts of nodes.


def node_connectivity(
    G: BackendGraph, s: Any = None, t: Any = None, flow_func: Any = None
) -> float:
    _check_flow_func(flow_func)
    if s is not None or t is not None:
        return len(_paths(G, s, t))
    _refuse_null_graph(G)
    return _separator(G).cut_value


def minimum_node_cut(
    G: BackendGraph, s: Any = None, t: Any = None, flow_func: Any = None
) -> set[Any]:
    _check_flow_func(flow_func)
    if s is not None or t is not None:
        _check_terminals(G, s, t)
        return set() if G.original.has_edge(s, t) else set(_separator(G, [s], [t]).separator)
    _refuse_null_graph(G)
    if not (separator := set(_separator(G).separator)):
        _refuse_disconnected(G)
    return separator


def node_disjoint_paths(
    G: BackendGraph,
    s: Any,
    t: Any,
    flow_func: Any = None,
    cutoff: float | None = None,
    auxiliary: Any = None,
    residual: Any = None,
) -> Iterator[list[Any]]:
    """Like networkx's, this raises its errors only when the first path is asked for."""
    _check_flow_func(flow_func)
    paths = _paths(G, s, t)
    yield from paths[: _paths_to_yield(len(paths), cutoff, s, t)]


def _paths(G: BackendGraph, s: Any, t: Any) -> list[list[Any]]:
    _check_terminals(G, s, t)
    return paths_between(G.unweighted(), [s], [t], threads=0, watch=False)


def _separator(G: BackendGraph, *terminals: list[Any]) -> VertexCut:
    csr = G.unweighted()
    groups = groups_of(csr, *terminals) if terminals else None
    return separator_of(csr, groups, None, threads=0, watch=False)


# Flows and cuts on capacities.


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
    _check_flow_func(flow_func)
    with _declining_overflow():
        csr = G.capacities(capacity)
        tree = cut_tree(Graph._wrap(csr), progress=False)
    _refuse_unbounded(tree._heaviest, csr.no_limit)
    return tree.to_networkx()


def _checked_cut(
    G: BackendGraph, s: Any, t: Any, capacity: Any, flow_func: Any, options: dict[str, Any]
) -> MincutResult:
    with _capacities(G, s, t, capacity, flow_func, options) as csr:
        result = between(csr, [s], [t], threads=0, watch=False)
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
    _check_flow_func(flow_func)
    _check_terminals(G, s, t)
    try:
        with _declining_overflow():
            yield G.capacities(capacity)
    except UnboundedError as error:
        raise nx.NetworkXUnbounded(_UNBOUNDED) from error


# networkx's errors.


@contextmanager
def _declining_overflow() -> Iterator[None]:
    """networkx's integers have no limit, so it gets the call back."""
    try:
        yield
    except WeightOverflowError as error:
        raise NotImplementedError(str(error)) from error


def _check_flow_func(flow_func: Any) -> None:
    if flow_func is not None and not callable(flow_func):
        raise nx.NetworkXError("flow_func has to be callable.")


def _check_terminals(G: BackendGraph, s: Any, t: Any) -> None:
    if s is None or t is None:
        raise nx.NetworkXError("Both source and target must be specified.")
    for node in (s, t):
        if node not in G.original:
            raise nx.NetworkXError(f"node {node} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")


def _paths_to_yield(found: int, cutoff: float | None, s: Any, t: Any) -> int:
    """networkx raises an error where it would yield none."""
    if not found or (cutoff is not None and cutoff <= 0):
        raise nx.NetworkXNoPath(f"no path leads from {s} to {t}")
    return found if cutoff is None else math.ceil(min(cutoff, found))


def _refuse_null_graph(G: BackendGraph) -> None:
    if len(G.original) == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")


def _refuse_disconnected(G: BackendGraph) -> None:
    """Follow a cut of 0. A directed graph has one even if it is weakly connected."""
    graph = G.original
    if len(graph) > 1 and not (graph.is_directed() and nx.is_weakly_connected(graph)):
        raise nx.NetworkXError("Input graph is not connected")


def _refuse_unbounded(value: float, infinity: float) -> None:
    if value >= infinity:
        raise nx.NetworkXUnbounded(_UNBOUNDED)
