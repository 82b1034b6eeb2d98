"""Exact minimum cuts of graphs.

>>> from mincut import mincut
>>> mincut([("a", "b", 3), ("b", "c", 1), ("c", "a", 1)]).sides
(['a', 'b'], ['c'])
"""

from . import generators
from . import graph as graph
from ._calls.all_cuts import all_cuts, all_vertex_cuts
from ._calls.all_mincuts import all_mincuts
from ._calls.alpha_expansion import alpha_expansion
from ._calls.cluster_mincuts import cluster_mincuts
from ._calls.cut_tree import cut_tree, k_edge_components
from ._calls.k_core import k_core
from ._calls.k_edge_subgraphs import k_edge_subgraphs
from ._calls.max_flow import max_flow
from ._calls.mincut import mincut, mincut_value
from ._calls.multiway_cut import multiway_cut
from ._calls.read import read
from ._calls.segment import Segmenter, segment
from ._calls.st_mincut import st_mincut, st_mincut_values
from ._calls.vertex_mincut import k_vertex_components, vertex_disjoint_paths, vertex_mincut
from ._calls.weak_cuts import weak_cuts
from ._calls.well_connected import well_connected
from ._errors import (
    GraphNotFinalizedError,
    InvalidGraphError,
    InvalidModeError,
    MincutError,
    MincutWarning,
)
from ._results import first_pickles as _first_pickles
from ._results.cactus import Cactus
from ._results.cluster_cuts import ClusterCuts
from ._results.cut import MincutResult
from ._results.cut_tree import CutTree
from ._results.cuts import Cuts
from ._results.flow import Flow
from ._results.graph import Graph
from ._results.labelling import Labelling
from ._results.multiway_cut import MultiwayCut
from ._results.segmentation import Segmentation
from ._results.vertex_cut import VertexCut
from ._results.vertex_cuts import VertexCuts
from .decomposition import Decomposition
from .exceptions import CHSZLabLibError
from .io import read_metis, write_metis

_first_pickles.install()

__version__ = "0.3.0"

__all__ = [
    "CHSZLabLibError",
    "Cactus",
    "ClusterCuts",
    "CutTree",
    "Cuts",
    "Decomposition",
    "Flow",
    "Graph",
    "GraphNotFinalizedError",
    "InvalidGraphError",
    "InvalidModeError",
    "Labelling",
    "MincutError",
    "MincutResult",
    "MincutWarning",
    "MultiwayCut",
    "Segmentation",
    "Segmenter",
    "VertexCut",
    "VertexCuts",
    "all_cuts",
    "all_mincuts",
    "all_vertex_cuts",
    "alpha_expansion",
    "cluster_mincuts",
    "cut_tree",
    "generators",
    "k_core",
    "k_edge_components",
    "k_edge_subgraphs",
    "k_vertex_components",
    "max_flow",
    "mincut",
    "mincut_value",
    "multiway_cut",
    "read",
    "read_metis",
    "segment",
    "st_mincut",
    "st_mincut_values",
    "vertex_disjoint_paths",
    "vertex_mincut",
    "weak_cuts",
    "well_connected",
    "write_metis",
]
