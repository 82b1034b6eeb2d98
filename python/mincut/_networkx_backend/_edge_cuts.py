"""networkx's functions that count or weigh cuts of edges."""

import math
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

import networkx as nx

from .._calls.all_cuts import all_cuts
from .._calls.cut_tree import k_edge_components as find_k_edge_components
from .._calls.k_edge_subgraphs import k_edge_subgraphs as find_k_edge_subgraphs
from .._calls.max_flow import flow_between
from .._calls.mincut import mincut, mincut_value
from .._calls.st_mincut import between
from .._errors import InvalidGraphError
from .._results.cut import MincutResult
from .._results.graph import Graph
from . import _checks
from ._conversion import BackendGraph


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
        with _checks.declining_overflow():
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
        _checks.check_flow_func(flow_func)
        value = _unit_cut(G, s, t).cut_value
        is_whole = cutoff is None or cutoff >= value or flow_func is nx.flow.preflow_push
        return value if is_whole else max(math.ceil(cutoff or 0), 0)
    _checks.refuse_null_graph(G)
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
        _checks.check_flow_func(flow_func)
        return {(u, v) for u, v, _ in _unit_cut(G, s, t).cut_edges}
    _checks.refuse_null_graph(G)
    if len(G.original) == 1:
        return set()
    graph = Graph._wrap(G.unweighted())
    result = mincut(graph, progress=False, directed=graph.is_directed)
    if result.cut_value == 0:
        _checks.refuse_disconnected(G)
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
    _checks.check_flow_func(flow_func)
    _checks.check_terminals(G, s, t)
    flow = flow_between(G.unweighted(), [s], [t], threads=0, watch=False)
    most = _checks.paths_to_yield(int(flow.value), cutoff, s, t)
    yield from (path for path, _ in islice(flow.paths(), most))


def _unit_cut(G: BackendGraph, s: Any, t: Any) -> MincutResult:
    _checks.check_terminals(G, s, t)
    return between(G.unweighted(), [s], [t], threads=0, watch=False)


def bridges(G: BackendGraph, root: Any = None) -> Iterator[tuple[Any, Any]]:
    """They come in the order of `G.edges`. With a root, only its component counts."""
    if root is not None and root not in G.original:
        raise nx.NodeNotFound(f"Root node {root} is not in graph")
    sources = None if root is None else [root]
    cuts = all_cuts(Graph._wrap(G.unweighted()), 2, sources=sources, progress=False)
    others: dict[Any, set[Any]] = {}
    for [(u, v, _)] in cuts._member_lists():  # u is the earlier node, as in `G.edges`
        others.setdefault(u, set()).add(v)
    for u, row in G.original._adj.items():
        if u in others:
            yield from ((u, v) for v in row if v in others[u])
