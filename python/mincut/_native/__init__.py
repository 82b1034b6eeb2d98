"""The only door into Go. ctypes releases the GIL for the length of each call.

`call` runs any C function on a graph. The other functions are those that several modules need.
"""

from .cores import check, k_core, peel, simplified
from .flows import cut_between, flow_between, paths_of
from .jobs import call
from .pictures import segment
from .reading import build_rows, fill
from .solving import cut_edges, find_cut, solve, solve_value, value_of
from .splitting import certificate, cluster_cuts, k_edge_parts, split, values_of
from .vertices import IN_SEPARATOR, disjoint_paths, vertex_components, vertex_cut

__all__ = [
    "IN_SEPARATOR",
    "build_rows",
    "call",
    "certificate",
    "check",
    "cluster_cuts",
    "cut_between",
    "cut_edges",
    "disjoint_paths",
    "fill",
    "find_cut",
    "flow_between",
    "k_core",
    "k_edge_parts",
    "paths_of",
    "peel",
    "segment",
    "simplified",
    "solve",
    "solve_value",
    "split",
    "value_of",
    "values_of",
    "vertex_components",
    "vertex_cut",
]
