"""The public `all_mincuts`."""

from typing import Any

from .. import _native
from .._cactus import Cactus
from .._cactus_tree import CactusTree
from .._inputs import to_csr
from .._native import packing
from .._native.reporting import Progress
from .._result import refer_to


def all_mincuts(
    G: Any,
    *,
    threads: int = 0,
    weight: Any = "weight",
    duplicates: str | None = None,
    progress: Progress = None,
) -> Cactus:
    """Find every minimum cut of an undirected graph. The arguments and errors are `mincut`'s.

    Float weights are rounded at the cut's 13th or 14th significant decimal digit, and two cuts
    tie if their rounded weights add up to the same.

    >>> all_mincuts([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)])
    Cactus(cut_value=2, count=10)
    """
    threads = packing.pack("cactus", 0, threads, "auto", None, None).threads
    # Cuts are read from the graph later, when the caller may have changed the arrays.
    csr = to_csr(G, weight, duplicates).copy()
    value, tree = _native.cactus(csr, threads, progress)
    cactus = Cactus(csr, value, CactusTree(*tree))
    cactus._graph = refer_to(G)
    return cactus
