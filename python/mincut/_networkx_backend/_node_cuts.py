"""networkx's functions that cut nodes."""

from collections.abc import Iterator
from typing import Any

import networkx as nx

from .._calls.all_cuts import all_vertex_cuts
from .._calls.mincut import mincut_value
from .._calls.st_mincut import groups_of
from .._calls.vertex_mincut import paths_between, separator_of
from .._results.graph import Graph
from .._results.vertex_cut import VertexCut
from . import _checks
from ._conversion import BackendGraph


def node_connectivity(
    G: BackendGraph, s: Any = None, t: Any = None, flow_func: Any = None
) -> float:
    _checks.check_flow_func(flow_func)
    if s is not None or t is not None:
        return len(_paths(G, s, t))
    _checks.refuse_null_graph(G)
    return _separator(G).cut_value


def minimum_node_cut(
    G: BackendGraph, s: Any = None, t: Any = None, flow_func: Any = None
) -> set[Any]:
    _checks.check_flow_func(flow_func)
    if s is not None or t is not None:
        _checks.check_terminals(G, s, t)
        return set() if G.original.has_edge(s, t) else set(_separator(G, [s], [t]).separator)
    _checks.refuse_null_graph(G)
    if not (separator := set(_separator(G).separator)):
        _checks.refuse_disconnected(G)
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
    _checks.check_flow_func(flow_func)
    paths = _paths(G, s, t)
    yield from paths[: _checks.paths_to_yield(len(paths), cutoff, s, t)]


def _paths(G: BackendGraph, s: Any, t: Any) -> list[list[Any]]:
    _checks.check_terminals(G, s, t)
    return paths_between(G.unweighted(), [s], [t], threads=0, watch=False)


def _separator(G: BackendGraph, *terminals: list[Any]) -> VertexCut:
    csr = G.unweighted()
    groups = groups_of(csr, *terminals) if terminals else None
    return separator_of(csr, groups, None, threads=0, watch=False)


def articulation_points(G: BackendGraph) -> Iterator[Any]:
    """The one that cuts off the most comes first."""
    cuts = all_vertex_cuts(Graph._wrap(G.unweighted()), 2, progress=False)
    yield from (node for [node] in cuts._member_lists())


def all_node_cuts(
    G: BackendGraph, k: int | None = None, flow_func: Any = None
) -> Iterator[set[Any]]:
    """`k` only spares networkx from finding the connectivity, and is ignored."""
    _checks.check_flow_func(flow_func)
    _checks.refuse_null_graph(G)
    graph = Graph._wrap(G.unweighted())
    if len(G.original) > 1 and mincut_value(graph, 1, progress=False) == 0:
        raise nx.NetworkXError("Input graph is disconnected.")
    yield from map(set, all_vertex_cuts(graph, progress=False)._member_lists())
