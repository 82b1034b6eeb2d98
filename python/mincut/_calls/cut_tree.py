"""The public `cut_tree` and `k_edge_components`."""

import math
from typing import Any

import numpy as np

from .. import _native
from .._cut_tree import CutTree
from .._edges.lookup import grouped
from .._inputs import to_csr
from .._native import abi
from .._native.reporting import Progress
from .._options import capped_count, for_cut, positive_bound
from .._types import Duplicates


def cut_tree(
    G: Any,
    *,
    weight: Any = "weight",
    duplicates: Duplicates | None = None,
    threads: int = 0,
    progress: Progress = None,
) -> CutTree:
    """Find a minimum cut between every two vertices, as a Gomory-Hu tree.

    `G` and the options are those of `mincut`. The tree is the same on any number of threads.

    >>> tree = cut_tree([("a", "b", 4), ("b", "c", 4), ("c", "a", 4), ("c", "d", 3)])
    >>> tree.cut_value("a", "b"), tree.cut_value("a", "d")
    (8, 3)
    """
    threads = capped_count("threads", threads)
    csr = to_csr(G, for_cut(weight, duplicates, threads))
    parents, values = (
        np.empty(csr.num_vertices, np.int32),
        np.empty((csr.num_vertices, 2), np.int64),
    )
    arguments = threads, abi.address(parents), abi.address(values)
    _native.call("mincut_start_cut_tree", csr, *arguments, progress=progress)
    return CutTree(csr.copy(), parents, _native.values_of(values, csr))


def k_edge_components(
    G: Any,
    k: float,
    *,
    threads: int = 0,
    weight: Any = "weight",
    duplicates: Duplicates | None = None,
    progress: Progress = None,
) -> list[list[Any]]:
    """Return the labels of each class of vertices that no cut below `k` separates.

    The lists, and the labels in them, are in vertex order. `G` and the options are those of
    `mincut`. The paths that join a class may leave it, which those of `k_edge_subgraphs` may not:

    >>> three_ways = [(end, way) for end in "ab" for way in "xyz"]
    >>> k_edge_components(three_ways, 3)
    [['a', 'b'], ['x'], ['y'], ['z']]
    >>> k_edge_subgraphs(three_ways, 3)
    [['a'], ['x'], ['y'], ['z'], ['b']]
    """
    bound, threads = positive_bound("k", k), capped_count("threads", threads)
    csr = to_csr(G, for_cut(weight, duplicates, threads))
    leaders = np.empty(csr.num_vertices, np.int32)
    arguments = threads, abi.value(bound, math.ceil), abi.address(leaders)
    _native.call("mincut_start_edge_components", csr, *arguments, progress=progress)
    return grouped(csr.labels, leaders)
