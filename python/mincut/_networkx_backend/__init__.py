"""The networkx backend. networkx takes any name here that matches one of its own functions."""

import inspect
from typing import Any

from networkx.algorithms import flow

from ._algorithms import (
    edge_connectivity,
    is_k_edge_connected,
    k_edge_components,
    k_edge_subgraphs,
    minimum_edge_cut,
    stoer_wagner,
)
from ._conversion import convert_from_nx, convert_to_nx
from ._flows import (
    edge_disjoint_paths,
    gomory_hu_tree,
    maximum_flow,
    maximum_flow_value,
    minimum_cut,
    minimum_cut_value,
)
from ._vertex_cuts import minimum_node_cut, node_connectivity, node_disjoint_paths

__all__ = [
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
    flow.boykov_kolmogorov,
    flow.dinitz,
    flow.edmonds_karp,
    flow.preflow_push,
    flow.shortest_augmenting_path,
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
