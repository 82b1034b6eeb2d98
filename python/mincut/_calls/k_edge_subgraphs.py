"""The public `k_edge_subgraphs`."""

import math
import numbers
from itertools import pairwise
from typing import Any

import numpy as np

from .. import _native
from .._errors import InvalidModeError
from .._inputs import to_csr
from .._native.packing import capped_count
from .._native.reporting import Progress


def k_edge_subgraphs(
    G: Any,
    k: float,
    *,
    threads: int = 0,
    weight: Any = "weight",
    duplicates: str | None = None,
    progress: Progress = None,
) -> list[list[Any]]:
    """Return the labels of each maximal subgraph whose minimum cut is at least `k`.

    Every vertex is in exactly one, if need be alone. The lists, and the labels in them, are in
    vertex order. `G` and the options are those of `mincut`; `weight=None` counts edges.

    >>> k_edge_subgraphs([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")], 2)
    [['a', 'b', 'c'], ['d']]
    """
    if not isinstance(k, numbers.Real) or not 0 < k < math.inf:
        raise InvalidModeError(f"k must be a finite number above 0, got {k!r}")
    threads = capped_count("threads", threads)
    csr = to_csr(G, weight, duplicates)
    bound = int(k) if isinstance(k, numbers.Integral) else float(k)
    parts = _native.k_edge_parts(csr, bound, threads, progress)
    labels = list(map(csr.labels.__getitem__, np.argsort(parts, kind="stable").tolist()))
    ends = np.cumsum(np.bincount(parts)).tolist()
    return [labels[start:end] for start, end in pairwise([0, *ends])]
