"""Gives the cuts of a tree their losses, and makes the lighter part of each its side 1."""

import math

import numpy as np

from .._csr import MAX_INT64, Array, Csr, Ragged
from .._errors import WeightOverflowError
from .._native import cut_lists
from .._native.ranking import Ranked
from .._native.reporting import Watch


def with_losses(cuts: Ranked, csr: Csr, weights: Array, threads: int, watch: Watch) -> Ranked:
    """A cut's other part is the rest of its component or, at weight 0, of the graph."""
    edges = cut_lists.edges_of(csr, cuts.order, cuts.bounds)
    is_linked = None if csr.weights is None else (csr.weights > 0).astype(np.int32)
    links = csr.with_entries(csr.offsets, csr.neighbors, is_linked)
    components = cut_lists.edge_components(links, 1, threads, watch)[cuts.order]
    # Sorting the order by component keeps each side one range, and makes each component one too.
    old_places = np.argsort(components, kind="stable")
    order, (old_starts, old_ends) = cuts.order[old_places], cuts.bounds.items.reshape(-1, 2).T
    starts = np.argsort(old_places)[old_starts]
    ends = starts + (old_ends - old_starts)
    in_order, own = components[old_places], components[old_starts]
    firsts = np.where(cuts.values > 0, in_order.searchsorted(own), 0)
    lasts = np.where(cuts.values > 0, in_order.searchsorted(own, "right"), len(order))

    places = np.column_stack([firsts, starts, ends, lasts]).astype(np.int32)
    before, inside, after = _sums(weights[order], places).T
    is_turned = before + after < inside
    is_bound = np.ones(places.shape, bool)
    is_bound[:, :2] = np.column_stack(
        [is_turned & (firsts < starts), ~is_turned | (firsts < starts)]
    )
    is_bound[:, 2:] = np.column_stack([~is_turned | (ends < lasts), is_turned & (ends < lasts)])
    bounds = Ragged(np.concatenate([[0], np.cumsum(is_bound.sum(axis=1))]), places[is_bound])
    turned = is_turned[edges.owners()]
    edges.items["ends"][turned] = edges.items["ends"][turned, ::-1]
    losses = np.where(is_turned, before + after, inside)
    return cuts._replace(losses=losses, order=order, bounds=bounds, members=edges)


def _sums(weights: Array, places: Array) -> Array:
    """Return the sums of the weights between each place in a row and the next."""

    def between(part: Array) -> Array:
        return np.diff(np.concatenate([[0], np.cumsum(part)])[places])

    with np.errstate(over="ignore"):
        total = weights.sum(dtype=float)
    if total >= (math.inf if weights.dtype.kind == "f" else MAX_INT64 // 2):
        raise WeightOverflowError("the node weights add up to too much; scale them down")
    if weights.dtype.kind != "f":
        return between(weights)
    # The leading parts add up exactly, so a small side is not lost beside a large one.
    rests = np.fmod(weights, 2 * math.ulp(total))
    return np.asarray(between(weights - rests) + between(rests))
