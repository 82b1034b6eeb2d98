"""networkx's functions on whole graphs, with its signatures, return shapes and errors.

`can_run` has turned away multigraphs, and directed graphs where they do not fit. `heap` and
`flow_func` only choose how networkx computes, so they are ignored. NotImplementedError hands a
call back to it.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any

import networkx as nx

from .._calls.cut_tree import k_edge_components as find_k_edge_components
from .._calls.k_edge_subgraphs import k_edge_subgraphs as find_k_edge_subgraphs
from .._calls.mincut import mincut, mincut_value
from .._errors import InvalidGraphError, WeightOverflowError
from .._results.graph import Graph
from ._conversion import BackendGraph
from ._flows import check_flow_func, refuse_disconnected, refuse_null_graph, unit_cut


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
        csr = G.weighted(structure, weight)
        if csr.weights is not None and (csr.weights < 0).any():
            raise nx.NetworkXError("graph has a negative-weighted edge.")
        result = mincut(Graph._wrap(csr), progress=False)
    except WeightOverflowError as error:  # networkx's integers have no limit
        raise NotImplementedError(str(error)) from error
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
        check_flow_func(flow_func)
        value = unit_cut(G, s, t).cut_value
        is_whole = cutoff is None or cutoff >= value or flow_func is nx.flow.preflow_push
        return value if is_whole else max(math.ceil(cutoff or 0), 0)
    refuse_null_graph(G)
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
        check_flow_func(flow_func)
        return {(u, v) for u, v, _ in unit_cut(G, s, t).cut_edges}
    refuse_null_graph(G)
    if len(G.original) == 1:
        return set()
    graph = Graph._wrap(G.unweighted())
    result = mincut(graph, progress=False, directed=graph.is_directed)
    if result.cut_value == 0:
        refuse_disconnected(G)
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
