"""Thins out edges that stay spread over the workers, and keeps every light cut.

A certificate for a bound (Nagamochi and Ibaraki) is a subgraph in which each cut weighs at least
the bound or all that it weighed before. The union of certificates of disjoint sets of edges is one
of their union, and so is a certificate of that.
"""

from typing import Any

from .. import _native
from . import tasks, worker
from .edges import Edges, join
from .passes import Passes
from .worker import Stored

# Shrinking these many edges at once takes 100 MiB or so. Fewer at a time would be slower.
_EDGES_AT_ONCE = 2_000_000


def build(passes: Passes, pieces: list[Any], count: int, bound: float, advice: str) -> Edges:
    """`pieces` are tasks that give `Edges`. `advice` is for a certificate that is too large."""
    leaves = tasks.each(_shrink_one, pieces, count, bound, advice)
    root = tasks.tree(_shrink_all, leaves, count, bound, advice)
    edges: Edges = passes.fetch("shrinking", [root], leaves)[0]
    return edges


def _shrink_one(edges: Edges, *options: Any) -> Stored[Edges]:
    return Stored(_shrink([edges], *options))


def _shrink_all(pieces: list[Stored[Edges]], *options: Any) -> Stored[Edges]:
    held = [pieces[0].load()]
    for piece in pieces[1:]:
        held.append(piece.load())
        if piece is pieces[-1] or sum(len(edges.us) for edges in held) > _EDGES_AT_ONCE:
            held = [_shrink(held, *options)]
    return Stored(held[0])


def _shrink(held: list[Edges], count: int, bound: float, advice: str) -> Edges:
    """This empties `held`, to free the memory."""
    size, weighted = sum(len(e.us) for e in held), any(e.weights is not None for e in held)
    if size <= 2 * count:  # a graph is its own certificate
        return join(held)
    what = f"the subgraph that keeps cuts below {bound}, with {size:,} edges on {count:,} vertices,"
    with worker.room(worker.bytes_for(size, count, weighted), what, advice):
        edges = join(held)
        held.clear()
        csr = edges.to_csr(count)
        del edges
        us, vs, weights = _native.certificate(csr, bound)
        return Edges(us, vs, weights if weighted or (weights != 1).any() else None)
