"""The public `st_mincut`."""

from typing import Any

import numpy as np

from .. import _native
from .._csr import MAX_INT32, Csr
from .._edges.lookup import Vertices
from .._errors import InvalidGraphError, InvalidModeError
from .._inputs import to_csr
from .._native.packing import capped_count
from .._native.reporting import Progress
from .._result import MincutResult


def st_mincut(
    G: Any,
    s: Any,
    t: Any,
    *,
    weight: Any = "weight",
    directed: bool | None = None,
    duplicates: str | None = None,
    threads: int = 0,
    progress: Progress = None,
) -> MincutResult:
    """Find the lightest cut that separates `s` from `t`. Its weight is the maximum flow.

    Side 0 is that of `s`. Side 1 is the smallest that a minimum cut allows, so the answer is
    unique. The cut's edges point from side 0.

    Args:
        G: Anything that `mincut` takes but a Dask DataFrame, or a directed graph.
        s, t: Each a label, or a list, set or array of labels. A tuple is a label.
        directed: True reads a matrix's entries, or the rows of a list, table or file, as arcs, of
            which only those from side 0 count. None follows a networkx or igraph graph or a DIMACS
            "p max" file, and takes all else as undirected. False refuses a directed graph.
        weight, duplicates, progress: As for `mincut`.
        threads: For checking the input. The flow itself takes one.

    >>> pipes = [("well", "a", 5), ("a", "town", 2), ("town", "well", 4)]
    >>> st_mincut(pipes, "well", "town").cut_edges
    [('well', 'town', 4), ('a', 'town', 2)]
    >>> r = st_mincut(pipes, "well", "town", directed=True)
    >>> r.cut_value, r.sides
    (2, (['well', 'a'], ['town']))
    """
    if directed not in (None, True, False):
        raise InvalidModeError(f"directed must be True, False or None, got {directed!r}")
    result = between(to_csr(G, weight, duplicates, directed), s, t, threads, progress)
    result._remember(G)
    return result


def between(csr: Csr, s: Any, t: Any, threads: int, progress: Progress) -> MincutResult:
    vertices = Vertices(csr.labels)
    sources, sinks = vertices.of_group(s, "s"), vertices.of_group(t, "t")
    if (is_shared := np.isin(sources, sinks)).any():
        raise InvalidGraphError(f"{csr.labels[sources[is_shared.argmax()]]!r} is in both s and t")
    threads = min(capped_count("threads", threads), MAX_INT32)
    value, partition, edges = _native.solve_between(csr, sources, sinks, threads, progress)
    result = MincutResult(value, partition, True)
    result._labels, result._packed_edges = csr.labels, edges
    result._terminals, result._is_directed = (sources, sinks), csr.is_directed
    return result
