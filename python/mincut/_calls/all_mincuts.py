"""The public `all_mincuts`."""

from ctypes import sizeof
from typing import Any

import numpy as np

from .. import _native
from .._cactus import Cactus
from .._cactus_tree import CactusTree
from .._inputs import to_csr
from .._native import abi, packing
from .._native.reporting import Progress
from .._options import DEFAULT_WEIGHT, for_call
from .._origin import origin_of
from .._types import Duplicates


def all_mincuts(
    G: Any,
    *,
    threads: int = 0,
    weight: Any = DEFAULT_WEIGHT,
    duplicates: Duplicates | None = None,
    directed: bool | None = None,
    progress: Progress = None,
) -> Cactus:
    """Find every minimum cut of an undirected graph.

    A graph with n vertices can have n(n - 1)/2 minimum cuts, and the returned `Cactus` holds them
    all in linear space. The arguments are those of `mincut`.

    Float weights tie as the fractions that they stand for, so 0.1 + 0.2 ties with 0.3. If their
    total is so large that this rounding cannot give the minimum within a relative 1e-9, the call
    raises an `OverflowError`.

    Example:
        Each edge of a path is a minimum cut.

        >>> from mincut import all_mincuts
        >>> cactus = all_mincuts([("a", "b"), ("b", "c"), ("c", "d")])
        >>> cactus.cut_value, cactus.count
        (1, 3)
        >>> sorted(r.sides[1] for r in cactus)
        [['a'], ['c', 'd'], ['d']]
    """
    threads = packing.pack("cactus", 0, threads, "auto", None, None).threads
    # Cuts are read from the graph later, when the caller may have changed the arrays.
    csr = to_csr(G, for_call("undirected", weight, duplicates, threads, directed)).copy()
    order, nodes = (
        np.empty(csr.num_vertices, np.int32),
        np.empty((2 * csr.num_vertices, 4), np.int32),
    )
    found = abi.Cactus(sizeof(abi.Cactus), threads, 0, abi.address(order), abi.address(nodes))
    result = _native.call(
        "mincut_start_cactus", csr, found, progress=progress, cuts_floats=csr.has_float_weights
    )
    columns = nodes[: found.num_nodes].T.copy()
    balanced = slice(found.balanced_start, found.balanced_end)
    tree = CactusTree(order, columns[0], columns[1], columns[2], columns[3], balanced)
    cactus = Cactus(csr, _native.value_of(result, csr), tree)
    cactus._graph = origin_of(G)
    return cactus
