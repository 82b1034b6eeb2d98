"""The networkx backend: its functions, with their signatures, return shapes and errors.

networkx takes any name here that matches one of its own functions. It first asks `can_run`, which
turns away multigraphs, and directed graphs where they do not fit. `heap` and `flow_func` only
choose how networkx computes, so they are ignored. NotImplementedError hands a call back to it.
"""

import inspect
from typing import Any

import networkx as nx

from ._conversion import convert_from_nx, convert_to_nx
from ._edge_cuts import (
    bridges,
    edge_connectivity,
    edge_disjoint_paths,
    is_k_edge_connected,
    k_edge_components,
    k_edge_subgraphs,
    minimum_edge_cut,
    stoer_wagner,
)
from ._flows import gomory_hu_tree, maximum_flow, maximum_flow_value, minimum_cut, minimum_cut_value
from ._node_cuts import (
    all_node_cuts,
    articulation_points,
    minimum_node_cut,
    node_connectivity,
    node_disjoint_paths,
)

__all__ = [
    "all_node_cuts",
    "articulation_points",
    "bridges",
    "can_run",
    "convert_from_nx",
    "convert_to_nx",
    "edge_connectivity",
    "edge_disjoint_paths",
    "gomory_hu_tree",
    "is_k_edge_connected",
    "k_edge_components",
    "k_edge_subgraphs",
    "maximum_flow",
    "maximum_flow_value",
    "minimum_cut",
    "minimum_cut_value",
    "minimum_edge_cut",
    "minimum_node_cut",
    "node_connectivity",
    "node_disjoint_paths",
    "stoer_wagner",
]

_EXACT_FLOWS = (
    nx.flow.boykov_kolmogorov,
    nx.flow.dinitz,
    nx.flow.edmonds_karp,
    nx.flow.preflow_push,
    nx.flow.shortest_augmenting_path,
)
_UNDIRECTED_ONLY = (
    "all_node_cuts",
    "articulation_points",
    "bridges",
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
