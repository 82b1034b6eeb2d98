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
from .._options import for_cut
from .._origin import origin_of
from .._types import Duplicates


def all_mincuts(
    G: Any,
    *,
    threads: int = 0,
    weight: Any = "weight",
    duplicates: Duplicates | None = None,
    progress: Progress = None,
) -> Cactus:
    """Find every minimum cut of an undirected graph. The arguments and errors are `mincut`'s.

    Float weights such as 1/3 and 0.1 tie as those fractions do.

    >>> all_mincuts([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)])
    Cactus(cut_value=2, count=10)
    """
    threads = packing.pack("cactus", 0, threads, "auto", None, None).threads
    # Cuts are read from the graph later, when the caller may have changed the arrays.
    csr = to_csr(G, for_cut(weight, duplicates, threads)).copy()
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
