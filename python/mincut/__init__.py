"""Exact global minimum cuts of undirected graphs.

>>> from mincut import mincut
>>> mincut([("a", "b", 3), ("b", "c", 1), ("c", "a", 1)]).sides
(['a', 'b'], ['c'])
"""

from . import generators
from ._errors import GraphNotFinalizedError, InvalidGraphError, InvalidModeError, MincutError
from ._graph import Graph
from ._kcore import k_core
from ._result import MincutResult
from ._solve import mincut, mincut_value

__version__ = "0.1.0"

__all__ = [
    "Graph",
    "GraphNotFinalizedError",
    "InvalidGraphError",
    "InvalidModeError",
    "MincutError",
    "MincutResult",
    "generators",
    "k_core",
    "mincut",
    "mincut_value",
]
