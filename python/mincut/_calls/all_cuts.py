"""The public `all_cuts` and `all_vertex_cuts`."""

import math
import numbers
import sys
from typing import Any

from .._csr import MAX_INT64, NO_VERTICES, Array, Csr
from .._labels import vertices_of
from .._native import ranking
from .._native.reporting import Progress, watching
from .._options import DEFAULT_WEIGHT, for_call, non_negative, positive_bound, whole_number
from .._reading.objects import vertex_weights
from .._results.cuts import Cuts
from .._results.inputs import with_node_weights
from .._results.vertex_cuts import VertexCuts
from .._types import Duplicates
from .vertex_mincut import structure_options


def all_cuts(
    G: Any,
    below: float,
    *,
    node_weight: Any = None,
    sources: Any = None,
    min_loss: float = 0,
    top: int | None = None,
    weight: Any = DEFAULT_WEIGHT,
    duplicates: Duplicates | None = None,
    directed: bool | None = None,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> Cuts:
    """List every set of edges, lighter than `below`, whose failure splits an undirected graph.

    A set is listed if its removal splits a component, and that of no part of it does. So with
    weights of 1 and `below=3`, you get the bridges and all pairs of other edges that split. An edge
    of weight 0 still connects its ends; leave it out of the graph if it should not.

    A cut's loss is the node weight of what it cuts off from the heavier part of its component, and
    that is its side 1. If the parts weigh the same, the one with fewer vertices is cut off. The
    largest loss comes first and, on a tie, the lightest cut. The list is the same on any number of
    threads.

    If no cut can have more than three edges, the time is usually in proportion to the graph plus
    the list that you get. Otherwise it grows with the number of all cuts below the bound, which can
    rise very steeply, so raise `below` in small steps.

    Args:
        G, weight, duplicates, directed, threads, time_limit, progress: See `cut_tree`.
        below: List the cuts that weigh less than this. A float cut that equals it but for rounding
            is not listed.
        node_weight: What is lost with each vertex, such as its load, in any form that
            `vertex_mincut` takes. Every vertex but the sources needs a finite weight that is not
            negative. By default each weighs 1.
        sources: A label, or a list, set or array of labels, such as those of the power plants. They
            are taken as one vertex, and the loss is then all that is cut off from it. A component
            without a source has nothing to lose, so its cuts are not listed.
        min_loss: List only the cuts that lose at least this much.
        top: List only this many of the first cuts. The others then take no memory.

    Raises:
        InvalidModeError: The list would have more than ten million cuts.

    Example:
        Any two edges of a ring split it. The third worst pair cuts off "a" alone.

        >>> from mincut import all_cuts
        >>> ring = [("plant", "a"), ("a", "b"), ("b", "c"), ("c", "plant")]
        >>> load = {"a": 10, "b": 5, "c": 0}
        >>> cuts = all_cuts(ring, below=3, node_weight=load, sources="plant", min_loss=1)
        >>> cuts.losses.tolist()
        [15, 15, 10, 5, 5]
        >>> cuts[2].cut_edges, cuts[2].sides[1]
        ([('plant', 'a', 1), ('a', 'b', 1)], ['a'])
    """
    below, choice = edge_bound(below), checked_choice(min_loss, top)
    options = for_call("undirected", weight, duplicates, threads, directed)
    csr, stored = with_node_weights(G, options)
    query = ranking.Query(*_losses(G, csr, stored, node_weight, sources), *choice, options.threads)
    return Cuts(csr, G, ranking.of_edges(csr, below, query, watching(progress, time_limit)))


def all_vertex_cuts(
    G: Any,
    below: int | None = None,
    *,
    node_weight: Any = None,
    sources: Any = None,
    min_loss: float = 0,
    top: int | None = None,
    duplicates: Duplicates | None = None,
    directed: bool | None = None,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> VertexCuts:
    """List every set of fewer than `below` vertices whose failure splits an undirected graph.

    A set is listed if its removal splits a component, and that of no part of it does. So `below=2`
    gives the articulation points. Edge weights are ignored, and a complete graph has no such set.

    The loss is the node weight of all parts of the component but the heaviest, or of all that is
    cut off from the `sources`, which are never removed. It is side 1, and the set's own vertices do
    not count. The largest loss comes first and, on a tie, the smallest set.

    Single vertices and pairs usually take time in proportion to the graph plus the list that you
    get. For larger sets it grows with the number of all sets below the bound.

    Args:
        G, node_weight, sources, min_loss, top, duplicates, directed, threads, time_limit, progress:
            See `all_cuts`. Here `node_weight` is what is lost, and not the cost of a removal.
        below: List the sets of fewer vertices than this. By default, only the smallest are listed.

    Example:
        Without the hub, the two leaves are cut off from the rest of the triangle.

        >>> from mincut import all_vertex_cuts
        >>> graph = [("a", "b"), ("a", "hub"), ("b", "hub"), ("hub", "x"), ("hub", "y")]
        >>> all_vertex_cuts(graph).to_frame().values.tolist()
        [[1, 2, 2, ['hub']]]
    """
    below, choice = vertex_bound(below), checked_choice(min_loss, top)
    options = structure_options("undirected", directed, duplicates, threads)
    csr, stored = with_node_weights(G, options)
    query = ranking.Query(*_losses(G, csr, stored, node_weight, sources), *choice, options.threads)
    return VertexCuts(
        csr, G, ranking.of_vertices(csr, below, query, watching(progress, time_limit))
    )


def edge_bound(below: Any) -> int | float:
    is_open = isinstance(below, float) and below == math.inf
    return (
        sys.float_info.max if is_open else min(positive_bound("below", below), sys.float_info.max)
    )


def vertex_bound(below: Any) -> int | None:
    if below is None:
        return None
    return math.ceil(min(edge_bound(below), MAX_INT64))


def checked_choice(min_loss: Any, top: Any) -> tuple[int | float, int]:
    least = non_negative("min_loss", min_loss)
    is_whole = isinstance(min_loss, numbers.Integral) and least < math.inf  # a float would round it
    most = 0 if top is None else min(whole_number("top", top, 1), MAX_INT64)
    return int(min_loss) if is_whole else least, most


def _losses(
    G: Any, csr: Csr, stored: Array | None, node_weight: Any, sources: Any
) -> tuple[Array | None, Array]:
    group = NO_VERTICES if sources is None else vertices_of(csr).of_group(sources, "sources")
    return vertex_weights.read_losses(node_weight, G, csr, stored, group), group
