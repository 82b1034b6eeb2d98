"""The only door into Go. ctypes releases the GIL for the length of each call.

`call` runs any C function on a graph. The other functions are those that several modules need.
"""

from .cores import check, k_core, peel, simplified
from .jobs import call
from .reading import build_rows, fill, intern, scan_names
from .solving import cut_edges, find_cut, solve, solve_value, value_of
from .splitting import certificate, cluster_cuts, k_edge_parts, split, values_of

__all__ = [
    "build_rows",
    "call",
    "certificate",
    "check",
    "cluster_cuts",
    "cut_edges",
    "fill",
    "find_cut",
    "intern",
    "k_core",
    "k_edge_parts",
    "peel",
    "scan_names",
    "simplified",
    "solve",
    "solve_value",
    "split",
    "value_of",
    "values_of",
]
