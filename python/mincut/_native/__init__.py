"""The only door into Go. ctypes releases the GIL for the length of each call."""

from .solving import (
    cactus,
    check,
    cut_edges,
    k_core,
    scan,
    simplified,
    solve,
    solve_value,
    sort_edges,
)
from .splitting import certificate, cluster_cuts, k_edge_parts, well_connected

__all__ = [
    "cactus",
    "certificate",
    "check",
    "cluster_cuts",
    "cut_edges",
    "k_core",
    "k_edge_parts",
    "scan",
    "simplified",
    "solve",
    "solve_value",
    "sort_edges",
    "well_connected",
]
