"""networkx's errors."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import networkx as nx

from .._errors import WeightOverflowError
from ._conversion import BackendGraph

UNBOUNDED = "Infinite capacity path, flow unbounded above."


@contextmanager
def declining_overflow() -> Iterator[None]:
    """networkx's integers have no limit, so it gets the call back."""
    try:
        yield
    except WeightOverflowError as error:
        raise NotImplementedError(str(error)) from error


def check_flow_func(flow_func: Any) -> None:
    if flow_func is not None and not callable(flow_func):
        raise nx.NetworkXError("flow_func has to be callable.")


def check_terminals(G: BackendGraph, s: Any, t: Any) -> None:
    if s is None or t is None:
        raise nx.NetworkXError("Both source and target must be specified.")
    for node in (s, t):
        if node not in G.original:
            raise nx.NetworkXError(f"node {node} not in graph")
    if s == t:
        raise nx.NetworkXError("source and sink are the same node")


def paths_to_yield(found: int, cutoff: float | None, s: Any, t: Any) -> int:
    """networkx raises an error where it would yield none."""
    if not found or (cutoff is not None and cutoff <= 0):
        raise nx.NetworkXNoPath(f"no path leads from {s} to {t}")
    return found if cutoff is None else math.ceil(min(cutoff, found))


def refuse_null_graph(G: BackendGraph) -> None:
    if len(G.original) == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")


def refuse_disconnected(G: BackendGraph) -> None:
    """Follow a cut of 0. A directed graph has one even if it is weakly connected."""
    graph = G.original
    if len(graph) > 1 and not (graph.is_directed() and nx.is_weakly_connected(graph)):
        raise nx.NetworkXError("Input graph is not connected")


def refuse_unbounded(value: float, infinity: float) -> None:
    if value >= infinity:
        raise nx.NetworkXUnbounded(UNBOUNDED)
