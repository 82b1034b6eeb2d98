"""Brings the client a small graph that has the light cuts of a network.

Vertices that no cut below a bound separates in a sample of the edges are not separated in the whole
either, and are contracted. The next pass samples what is left more densely, and adds up each
vertex's edges into the largest group. On a social or web graph a few passes leave so little that
the sample is everything. Where they stop gaining, a certificate stands for the rest.

All that works better the lower the bound, which therefore starts low and rises. No minimum cut
exceeds the least weighted degree, so the last bound is just above that.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from .. import _native
from .._csr import Array, Csr
from .._labels import first_members
from . import certificate, tasks
from .edges import Edges, join
from .network import Network
from .passes import Passes, shared
from .worker import Stored

Weight = int | float

# Far more than the relative 1e-9 within which the solver may take one float cut for another.
_FLOAT_MARGIN = 1 + 1e-6
_LEAST_GAIN = 0.1  # the share of the edges that a pass must contract to be followed by another


class Sketch(NamedTuple):
    """On the network's vertices: each cut below the bound has its weight, and no other is below."""

    csr: Csr
    bound: Weight
    was_easy: bool  # it took no certificate


def above(weight: Weight) -> Weight:
    """Return a bound that tells the cuts of that weight from all heavier ones."""
    if isinstance(weight, int):
        return weight + 1
    return math.nextafter(weight * _FLOAT_MARGIN, math.inf)


def next_bound(network: Network, before: Sketch | None, last: Weight) -> Weight:
    typical = network.typical_weight
    bound = 2 * typical if before is None else (4 if before.was_easy else 2) * before.bound
    # A bound far above the typical weight is due to a few heavy edges, and cannot be crept up on.
    if network.edges <= network.edges_at_hand or 1.5 * bound >= last or bound > 2**16 * typical:
        return last
    return type(last)(bound)


def degrees(passes: Passes, network: Network, clusters: Any = None) -> Array:
    """`clusters` is a task with one for each vertex. Only the edges inside them count."""
    kind = network.table.weight_type
    sums = tasks.beside(_degrees, network.pieces, clusters, network.vertices, kind)
    return passes.add("bounding", sums)


def build(
    passes: Passes,
    network: Network,
    clusters: Array,
    degrees: Array | None,
    bound: Weight,
    advice: str,
) -> Sketch:
    """Only the edges inside `clusters` count and, without `degrees`, not their weights.

    `advice` is for a certificate that is too large.
    """
    n, kind = network.vertices, None if degrees is None else network.table.weight_type
    vertices = leaders = np.arange(n, dtype=np.int32)
    quota = network.edges_at_hand // len(network.pieces) + 1
    lefts: list[int] = []  # the edges off the hubs, in each pass
    # The edges that tie a group together must not overflow the solver's sums.
    limit = 1e300 if kind is np.float64 else 2**62 - network.total_weight
    may_contract = 0 < bound * n < limit
    # An even sample that is thinner than the bound has nothing to contract.
    is_thin = bound * n > network.edges_at_hand * network.typical_weight
    is_large = network.edges > network.edges_at_hand
    if may_contract and is_large and not is_thin and not clusters.any():
        # With nothing to contract or leave out yet, the first pass need read only its sample.
        evenly = tasks.beside(_first_look, network.pieces, kind, quota)
        leaders = _leaders(join(passes.fetch("shrinking", evenly)), n, bound, passes.threads)
        lefts.append(network.edges)
    while True:
        hubs = _hubs(leaders, clusters)
        state = shared(leaders), shared(hubs), kind
        ranks = shared(_ranks(leaders, degrees)) if is_thin and degrees is not None else None
        looks = tasks.beside(_look, network.pieces, *state, ranks, quota)
        sums = tasks.tree(tasks.add, [look[0] for look in looks])
        outlets, *samples = passes.fetch("shrinking", [sums, *(look[1] for look in looks)])
        touching = vertices[outlets > 0]
        spokes = Edges(touching, hubs[touching], outlets[touching])
        edges = join([edges for edges, _ in samples])
        lefts.append(sum(size for _, size in samples))
        if was_easy := len(edges.us) == lefts[-1]:
            break
        if may_contract and _is_gaining(lefts):
            sample = join([edges, spokes]) if len(lefts) > 1 else edges
            if ((joined := _leaders(sample, n, bound, passes.threads)) != vertices).any():
                leaders = joined[leaders]
                continue
        rest = tasks.beside(_off_the_hubs, network.pieces, *state)
        edges = certificate.build(passes, rest, n, bound, advice)
        break
    followers = vertices[leaders != vertices]
    ties = Edges(followers, leaders[followers], np.full(len(followers), bound))
    csr = join([edges, spokes, ties], kind or np.int64).to_csr(n, passes.threads)
    return Sketch(csr, bound, was_easy)


def _leaders(sample: Edges, count: int, bound: Weight, threads: int) -> Array:
    """Return for each vertex one of those that no cut below the bound parts from it."""
    k = above(bound) if isinstance(bound, float) else bound
    return first_members(_native.k_edge_parts(sample.to_csr(count, threads), k, threads, False))


def _is_gaining(lefts: list[int]) -> bool:
    """Contraction may start slowly, as long as it speeds up."""
    if len(lefts) < 3:
        return True
    earlier, last = lefts[-3] - lefts[-2], lefts[-2] - lefts[-1]
    return last > min(_LEAST_GAIN * lefts[-2], 2 * earlier)


def _ranks(leaders: Array, degrees: Array) -> Array:
    """Number the groups by falling degree."""
    order = np.argsort(-np.bincount(leaders, degrees, len(leaders)), kind="stable")
    ranks = np.empty(len(order), np.int32)
    ranks[order] = np.arange(len(order))
    return ranks


def _hubs(leaders: Array, clusters: Array) -> Array:
    """Return for each vertex the leader of the largest group in its cluster, or -1."""
    sizes = np.bincount(leaders, minlength=len(leaders)).astype(np.int64)
    largest = np.zeros(clusters.max(initial=0) + 2, np.int64)
    np.maximum.at(largest, clusters, sizes << 31 | np.arange(len(leaders)))
    return np.where(clusters < 0, -1, largest[clusters] & (2**31 - 1)).astype(np.int32)


def _contracted(
    piece: Stored[Edges], leaders: Array, hubs: Array, kind: Any
) -> tuple[Edges, Edges]:
    """Return the edges between groups: those that touch a hub, and the others."""
    spokes, others = [], []
    for us, vs, weights in piece.load().blocks():
        edges = Edges(leaders.take(us), leaders.take(vs), None if kind is None else weights)
        edges = edges.where(np.flatnonzero(edges.us != edges.vs))
        hub = hubs.take(edges.us)
        is_inside = (hub == hubs.take(edges.vs)) & (hub >= 0)
        touches = (edges.us == hub) | (edges.vs == hub)
        spokes.append(edges.where(np.flatnonzero(is_inside & touches)))
        others.append(edges.where(np.flatnonzero(is_inside & ~touches)))
    return join(spokes), join(others)


def _off_the_hubs(*arguments: Any) -> Edges:
    return _contracted(*arguments)[1]


def _first_look(piece: Stored[Edges], kind: Any, quota: int) -> Edges:
    edges = piece.load()
    edges = edges.where(np.arange(0, len(edges.us), len(edges.us) // quota + 1))
    return edges._replace(weights=None) if kind is None else edges


def _look(
    piece: Stored[Edges], leaders: Array, hubs: Array, kind: Any, ranks: Array | None, quota: int
) -> tuple[Stored[Array], tuple[Edges, int]]:
    """Return each group's weight into its hub, a sample of the other edges, and their number."""
    spokes, others = _contracted(piece, leaders, hubs, kind)
    outlets = spokes.add_up(len(leaders), kind or np.int64)
    outlets[hubs == np.arange(len(hubs))] = 0
    size = len(others.us)
    if size > quota and ranks is None:
        others = others.where(np.arange(quota) * size // quota)
    elif size > quota and ranks is not None:  # all edges among the first groups, which are dense
        lasts = np.maximum(ranks[others.us], ranks[others.vs])
        others = others.where(np.sort(np.argpartition(lasts, quota)[:quota]))
    return Stored(outlets), (others, size)


def _degrees(piece: Stored[Edges], clusters: Array | None, count: int, kind: Any) -> Stored[Array]:
    edges = piece.load()
    edges = edges if clusters is None else edges.where(edges.inside(clusters))
    return Stored(edges.add_up(count, kind))
