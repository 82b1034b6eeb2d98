"""The public `weak_cuts`."""

from typing import Any

import numpy as np

from .._csr import NO_VERTICES
from .._native import cut_lists
from .._native.reporting import Progress, watching
from .._options import DEFAULT_WEIGHT, for_call
from .._reading.objects import vertex_weights
from .._results import lighter_sides
from .._results.cuts import Cuts
from .._results.inputs import with_node_weights
from .._types import Duplicates


def weak_cuts(
    G: Any,
    below: float | None = None,
    *,
    count: int | None = None,
    min_size: int = 1,
    node_weight: Any = None,
    weight: Any = DEFAULT_WEIGHT,
    duplicates: Duplicates | None = None,
    directed: bool | None = None,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> Cuts:
    """List the weak places of an undirected graph: its light cuts, with the lightest first.

    The cuts are those of a Gomory-Hu tree. So the list does not have every light cut, but if some
    cut lighter than `below` separates two vertices, then a listed cut separates them at the least
    possible weight. With weights of 1 and `below=2`, the cuts are the bridges. Each component but
    the largest gives a cut of weight 0, and infinite cuts are never listed. For every
    light cut, call `all_cuts`.

    Side 1 of a cut is the smaller. On a tie in weight, the cut with the larger one comes first. The
    smaller sides of any two cuts are nested or disjoint.

    `count` and `min_size` filter that list. A cut with two large sides is not in it if smaller cuts
    of no more weight separate the same vertices, as they may on a ring.

    The call builds only as much of the tree as the list needs. If fewer than `count` cuts are large
    enough for `min_size`, that is nearly the whole tree.

    Args:
        G, weight, duplicates, directed, threads, time_limit, progress: See `cut_tree`.
        below: List only the cuts that weigh less than this. A float cut that equals it but for
            rounding is not listed.
        count: List only this many of the lightest cuts that pass the other two filters.
        min_size: List only the cuts with at least this many vertices on each side.
        node_weight: See `all_cuts`. It gives the cuts their `losses`, and makes the lighter part of
            each its side 1. It changes neither which cuts are listed nor their order.

    Example:
        A tail of two vertices hangs on a triangle, so there are two bridges.

        >>> from mincut import weak_cuts
        >>> cuts = weak_cuts([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)], below=2)
        >>> cuts.values.tolist(), cuts.sizes.tolist()
        ([1, 1], [2, 1])
        >>> cuts[0].cut_edges, cuts[0].sides
        ([(2, 3, 1)], ([0, 1, 2], [3, 4]))
    """
    choice = cut_lists.Choice.of(below, count, min_size)
    options = for_call("undirected", weight, duplicates, threads, directed)
    (csr, stored), watch = with_node_weights(G, options), watching(progress, time_limit)
    weights = vertex_weights.read_losses(node_weight, G, csr, stored, NO_VERTICES)
    cuts = cut_lists.of_graph(csr, choice, options.threads, watch)
    if node_weight is not None:
        weights = np.ones(csr.num_vertices, np.int64) if weights is None else weights
        cuts = lighter_sides.with_losses(cuts, csr, weights, options.threads, watch)
    return Cuts(csr, G, cuts)
