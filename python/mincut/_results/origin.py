"""The one rule for how long a single cut or flow keeps its graph, which only a picture needs.

It keeps a small graph. To a large one it has only a weak reference, and a pickle has neither.
"""

import sys
import weakref
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from .._csr import Csr
from .._display.excerpt import Excerpt
from .._errors import MincutError
from .._reading.objects.matrices import check_structure
from .graph import Graph

# A graph with no more vertices plus entries than this takes about a megabyte at most.
KEPT_SIZE = 1 << 16


class Link(weakref.ref[Any]):
    """A weak reference to the caller's graph.

    A `Graph` is often gone by the time of the picture, as in `mincut(k_core(G, 10)).plot()`. So
    `kept` holds its arrays while it lives, and then they give way to the part around the cut.
    """

    __slots__ = ("kept", "near_cut")
    kept: Csr | Excerpt | None
    near_cut: Callable[[Csr], Excerpt]


Origin = Csr | Link | None


def link_to(graph: Any, near_cut: Callable[[Csr], Excerpt]) -> Link | None:
    with suppress(TypeError):  # a list, a tuple or a str allows no weak reference
        link = Link(graph, _let_go)
        link.kept, link.near_cut = graph._csr if isinstance(graph, Graph) else None, near_cut
        return link
    return None


def recalled(origin: Origin, checked: Callable[[Any], Csr]) -> Csr | Excerpt | None:
    """Return what is left of the graph. `checked` converts one, unless it has lost the cut."""
    with suppress(MincutError, OSError):
        if isinstance(origin, Csr):
            check_structure(origin.offsets, origin.neighbors)  # the arrays may be the caller's
            return checked(origin)
        if origin is not None and (graph := origin()) is None:
            return origin.kept
        if origin is not None and not isinstance(graph, Iterator):  # which is used up
            return checked(graph)
    return None


def _let_go(link: Link) -> None:
    """This runs whenever the graph dies, so it must be quick, and may not raise or call Go."""
    csr, link.kept = link.kept, None
    # Python calls the latest result first. Thousands of parts would take seconds.
    if isinstance(csr, Csr) and not (csr.has_excerpt or csr.is_directed or sys.is_finalizing()):
        with suppress(IndexError, ValueError, MemoryError):
            link.kept, csr.has_excerpt = link.near_cut(csr), True
