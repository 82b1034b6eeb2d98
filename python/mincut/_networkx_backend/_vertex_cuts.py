"""networkx's functions on node cuts, with its signatures, return shapes and errors."""

from collections.abc import Iterator
from typing import Any

from .._calls.st_mincut import groups_of
from .._calls.vertex_mincut import paths_between, separator_of
from .._options import Options
from .._results.vertex_cut import VertexCut
from ._conversion import BackendGraph
from ._flows import (
    check_flow_func,
    check_terminals,
    paths_to_yield,
    refuse_disconnected,
    refuse_null_graph,
)


def node_connectivity(
    G: BackendGraph, s: Any = None, t: Any = None, flow_func: Any = None
) -> float:
    check_flow_func(flow_func)
    if s is not None or t is not None:
        return len(_paths(G, s, t))
    refuse_null_graph(G)
    return _cut(G).cut_value


def minimum_node_cut(
    G: BackendGraph, s: Any = None, t: Any = None, flow_func: Any = None
) -> set[Any]:
    check_flow_func(flow_func)
    if s is not None or t is not None:
        check_terminals(G, s, t)
        return set() if G.original.has_edge(s, t) else set(_cut(G, [s], [t]).separator)
    refuse_null_graph(G)
    if not (separator := set(_cut(G).separator)):
        refuse_disconnected(G)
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
    check_flow_func(flow_func)
    paths = _paths(G, s, t)
    yield from paths[: paths_to_yield(len(paths), cutoff, s, t)]


def _paths(G: BackendGraph, s: Any, t: Any) -> list[list[Any]]:
    check_terminals(G, s, t)
    return paths_between(G.unweighted(), [s], [t], Options("flow"), watch=False)


def _cut(G: BackendGraph, *terminals: list[Any]) -> VertexCut:
    csr = G.unweighted()
    groups = groups_of(csr, *terminals) if terminals else None
    return separator_of(csr, groups, None, Options("flow"), watch=False)
