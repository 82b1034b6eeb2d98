"""The only door into Go, and the only place that knows a C struct.

ctypes releases the GIL for the length of each call, but for the walk over dicts.
"""

from .abi import (
    ALGORITHMS,
    AS_GIVEN,
    BY_APPEARANCE,
    FIELD_HUGE,
    FIELD_INTEGER,
    FIELD_PLAIN,
    FIELD_REAL,
    FIELD_WORD,
    QUEUES,
    REPEATS,
    RISING,
)
from .cores import check, k_core, peel, simplified
from .flows import Between, cut_between, flow_between, pair_values, paths_of
from .packing import Settings, pack
from .reading import Findings, build_rows, scan
from .solving import cactus, cut_edges, solve, solve_value
from .splitting import SplitRule, certificate, cluster_cuts, k_edge_parts, split
from .vertices import IN_SEPARATOR, disjoint_paths, vertex_components, vertex_cut

__all__ = [
    "ALGORITHMS",
    "AS_GIVEN",
    "BY_APPEARANCE",
    "FIELD_HUGE",
    "FIELD_INTEGER",
    "FIELD_PLAIN",
    "FIELD_REAL",
    "FIELD_WORD",
    "IN_SEPARATOR",
    "QUEUES",
    "REPEATS",
    "RISING",
    "Between",
    "Findings",
    "Settings",
    "SplitRule",
    "build_rows",
    "cactus",
    "certificate",
    "check",
    "cluster_cuts",
    "cut_between",
    "cut_edges",
    "disjoint_paths",
    "flow_between",
    "k_core",
    "k_edge_parts",
    "pack",
    "pair_values",
    "paths_of",
    "peel",
    "scan",
    "simplified",
    "solve",
    "solve_value",
    "split",
    "vertex_components",
    "vertex_cut",
]
