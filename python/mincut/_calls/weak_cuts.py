"""The public `weak_cuts`."""

from typing import Any

from .._cuts import Cuts
from .._inputs import to_csr
from .._native import cut_lists
from .._native.reporting import Progress
from .._options import capped_count, for_cut
from .._types import Duplicates


def weak_cuts(
    G: Any,
    below: float | None = None,
    *,
    count: int | None = None,
    min_size: int = 1,
    weight: Any = "weight",
    duplicates: Duplicates | None = None,
    threads: int = 0,
    progress: Progress = None,
) -> Cuts:
    """List the weak places of an undirected graph: the light cuts of a Gomory-Hu tree.

    If some cut lighter than `below` separates two vertices, then a listed one does, at the least
    weight that is possible. With weights of 1 and `below=2`, the cuts are the bridges. The call
    builds only as much of the tree as the list needs.

    Args:
        G: The graph. It and the last four options are as for `mincut`.
        below: Only cuts that weigh less than this are listed. Infinite cuts never are.
        count: Only this many of the lightest are listed.
        min_size: Only cuts with at least this many vertices on each side are listed.

    >>> cuts = weak_cuts([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)], below=2)
    >>> cuts.values.tolist(), cuts.sizes.tolist()
    ([1, 1], [2, 1])
    >>> cuts[0].cut_edges, cuts[0].sides
    ([(2, 3, 1)], ([0, 1, 2], [3, 4]))
    """
    choice, threads = cut_lists.Choice.of(below, count, min_size), capped_count("threads", threads)
    csr = to_csr(G, for_cut(weight, duplicates, threads))
    found = cut_lists.of_graph(csr, choice, threads, progress)
    # Edges are read from the graph later, when the caller may have changed the arrays.
    return Cuts._from_arrays(csr.copy(), *found)
