"""Lets a result find its graph for a picture, without keeping it alive or pickling it."""

import sys
import weakref
from contextlib import suppress
from typing import Any

from ._csr import Array, Csr
from ._display import excerpt
from ._graph import Graph

# A graph with no more vertices plus entries than this takes under a megabyte.
COPIED_SIZE = 1 << 16

CutArrays = tuple[Array, Array, excerpt.Terminals]  # the partition, packed edges and terminals


class Origin(weakref.ref[Any]):
    """A weak reference to the caller's graph.

    A `Graph` is often gone by the time of the picture, as in `mincut(k_core(G, 10)).plot()`. So
    `kept` holds its arrays while it lives. When it dies they give way to a copy if they are small,
    and otherwise to the part around the cut.
    """

    __slots__ = ("cut", "kept")
    kept: Csr | excerpt.Excerpt | None
    cut: CutArrays

    def __reduce__(self) -> tuple[Any, ...]:
        return type(None), ()  # arrives as None


def origin_of(graph: Any, cut: CutArrays | None = None) -> Origin | None:
    if cut is not None and isinstance(graph, Graph):
        origin = Origin(graph, _let_go)
        origin.kept, origin.cut = graph._csr, cut
        return origin
    try:
        origin = Origin(graph)
    except TypeError:  # a list, a tuple or a str
        return None
    origin.kept = None
    return origin


def _let_go(origin: Origin) -> None:
    """This runs whenever the graph dies, so it must be quick, and may not raise or call Go."""
    csr, origin.kept = origin.kept, None
    if not isinstance(csr, Csr) or sys.is_finalizing():
        return
    # The caller may have changed the arrays since the solve.
    with suppress(IndexError, ValueError, MemoryError):
        if csr.size <= COPIED_SIZE:
            origin.kept = csr.remains = csr.remains or csr.copy()
        elif csr.remains is None and not csr.is_directed:
            # Python calls the latest result first. Thousands of parts would take seconds.
            origin.kept = csr.remains = excerpt.near_cut(csr, *origin.cut)
