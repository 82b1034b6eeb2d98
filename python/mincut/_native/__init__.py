"""The only door into Go. ctypes releases the GIL for the length of each call."""

from .reading import build_rows, fill, intern, scan_names
from .solving import (
    cactus,
    check,
    cut_edges,
    k_core,
    simplified,
    solve,
    solve_between,
    solve_value,
)
from .splitting import (
    certificate,
    cluster_cuts,
    cut_tree,
    edge_components,
    k_edge_parts,
    peel,
    well_connected,
)

__all__ = [
    "build_rows",
    "cactus",
    "certificate",
    "check",
    "cluster_cuts",
    "cut_edges",
    "cut_tree",
    "edge_components",
    "fill",
    "intern",
    "k_core",
    "k_edge_parts",
    "peel",
    "scan_names",
    "simplified",
    "solve",
    "solve_between",
    "solve_value",
    "well_connected",
]
