"""Exact global minimum cuts of undirected graphs.

>>> from mincut import mincut
>>> mincut([("a", "b", 3), ("b", "c", 1), ("c", "a", 1)]).sides
(['a', 'b'], ['c'])
"""

from . import generators
from . import graph as graph  # so that `mincut.graph` works without an import of its own
from ._cactus import Cactus, all_mincuts
from ._clusters import cluster_mincuts, k_edge_subgraphs, well_connected
from ._errors import GraphNotFinalizedError, InvalidGraphError, InvalidModeError, MincutError
from ._files import read
from ._graph import Graph
from ._kcore import k_core
from ._result import MincutResult
from ._solve import mincut, mincut_value
from .decomposition import Decomposition
from .exceptions import CHSZLabLibError
from .io import read_metis, write_metis

__version__ = "0.1.0"

__all__ = [
    "CHSZLabLibError",
    "Cactus",
    "Decomposition",
    "Graph",
    "GraphNotFinalizedError",
    "InvalidGraphError",
    "InvalidModeError",
    "MincutError",
    "MincutResult",
    "all_mincuts",
    "cluster_mincuts",
    "generators",
    "k_core",
    "k_edge_subgraphs",
    "mincut",
    "mincut_value",
    "read",
    "read_metis",
    "well_connected",
    "write_metis",
]
