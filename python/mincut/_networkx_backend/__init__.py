"""The networkx backend. networkx takes any name here that matches one of its own functions."""

import inspect
from typing import Any

from . import _algorithms
from ._algorithms import (
    edge_connectivity,
    is_k_edge_connected,
    k_edge_subgraphs,
    minimum_edge_cut,
    stoer_wagner,
)
from ._conversion import convert_from_nx, convert_to_nx

__all__ = [
    "can_run",
    "convert_from_nx",
    "convert_to_nx",
    "edge_connectivity",
    "is_k_edge_connected",
    "k_edge_subgraphs",
    "minimum_edge_cut",
    "stoer_wagner",
]


def can_run(name: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> bool | str:
    """Return True, or the reason to leave the call to networkx."""
    given = inspect.signature(getattr(_algorithms, name)).bind(*args, **kwargs).arguments
    graph = convert_to_nx(given["G"])
    if graph.is_directed():
        return "the graph is directed"
    if graph.is_multigraph():
        # networkx counts parallel edges in degrees but not in flows, which no cut reproduces.
        return "the graph is a multigraph"
    if given.get("s") is not None or given.get("t") is not None:
        return "only global cuts are supported, not those between s and t"
    return True
