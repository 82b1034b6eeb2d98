"""Worker adapters for more than two sides and for strokes. Each times its peer in turns with us."""

from functools import partial
from typing import Any

import numpy as np

from ..instances import many_sides
from ..instances.arrays import Array, Arrays
from ..instances.networks import lattice
from ..instances.pictures import arguments
from . import pictures
from .overheads import Measured, fastest
from .readers import Prepared
from .turns import TWO_THREADS, timed

OURS, PEER, LEAD = "ours, ms", "the peer, ms", "times faster"
ENERGY, PROOF = "our energy over the peer's", "the proof, s"
_STROKES, _BRUSH, _INK = 20, (5, 25), 1e6


def _by_gco(costs: Array, pairs: Array, weights: Array, distances: Array) -> int:
    """int32 is its fastest type. It runs until no move helps, as we do."""
    from bkgco import GCO

    with GCO(num_sites=len(costs), num_labels=len(distances)) as solver:
        solver.set_data_cost(costs)
        solver.set_smooth_cost(distances)
        solver.set_neighbors(pairs, weights)
        return int(solver.expansion())


def _beside_gco(ours: Any, value: int, *problem: Array) -> dict[str, float]:
    peer = partial(_by_gco, *(np.ascontiguousarray(array, np.int32) for array in problem))
    own, theirs = fastest([ours, peer], seconds=8)
    return {OURS: 1e3 * own, PEER: 1e3 * theirs, LEAD: theirs / own, ENERGY: value / peer()}


def _picture(name: str) -> Prepared:
    from mincut import alpha_expansion

    costs, link, distances = many_sides.PICTURES[name]()
    solve = partial(alpha_expansion, costs, link, distances=distances, threads=1)
    pairs = np.column_stack(lattice(*costs.shape[:-1]))
    problem = costs.reshape(-1, len(distances)), pairs, np.full(len(pairs), link), distances

    def measure() -> dict[str, float]:
        one, two = fastest([solve, partial(solve, threads=2)])
        return _beside_gco(solve, int(solve().energy), *problem) | {TWO_THREADS: one / two}

    return Measured(measure, solve), lambda result: result.energy


def _graph(arrays: Arrays, name: str) -> Prepared:
    from mincut import multiway_cut

    groups = many_sides.terminal_groups(arrays, *many_sides.GRAPHS[name][:2])
    prove = partial(multiway_cut, arrays.matrix(), groups, threads=1)
    solve, edges = partial(prove, algorithm="inexact"), np.array(arrays.edges())
    distances, costs = 1 - np.eye(len(groups)), np.zeros((arrays.vertices, len(groups)))
    for side, group in enumerate(groups):
        costs[group] = 1000 * distances[side]  # more than any vertex's edges

    def measure() -> dict[str, float]:
        found = _beside_gco(
            solve, int(solve().cut_value), costs, edges[:, :2], edges[:, 2], distances
        )
        if name in many_sides.PROOFS:
            found[PROOF], cut = timed(prove)
            assert cut.exact and cut.cut_value == many_sides.GRAPHS[name][2]
        return found

    return Measured(measure, solve), lambda cut: cut.cut_value


def _strokes(arrays: Arrays) -> Prepared:
    """Strokes for the object and the background take turns, at random places."""
    from mincut import Segmenter

    assert arrays.picture is not None
    picture = arrays.picture

    def measure() -> dict[str, float]:
        segmenter, (peer, nodes) = (
            Segmenter(*arguments(picture), threads=1),
            pictures.network_of(picture),
        )
        ties, random, own, theirs = np.array(picture[:2]), np.random.default_rng(1), 0.0, 0.0
        segmenter.solve()
        peer.maxflow()

        def ours(where: Any, source: float, sink: float) -> Any:
            segmenter.update(where, source=source, sink=sink)
            return segmenter.solve().mask

        def reusing_trees(where: Any, source: float, sink: float) -> Any:
            peer.add_grid_tedges(nodes[where], source - ties[0][where], sink - ties[1][where])
            peer.mark_grid_nodes(nodes[where])
            peer.maxflow(reuse_trees=True)
            return peer.get_grid_segments(nodes)

        for turn in range(_STROKES):
            y, x = random.integers(np.subtract(nodes.shape, _BRUSH))
            stroke = (
                np.s_[y : y + _BRUSH[0], x : x + _BRUSH[1]],
                turn % 2 * _INK,
                (1 - turn % 2) * _INK,
            )
            (first, mask), (second, is_sink) = (
                timed(partial(f, *stroke)) for f in (ours, reusing_trees)
            )
            assert (mask == is_sink).mean() < 1e-4, "the masks differ by more than ties"
            ties[0][stroke[0]], ties[1][stroke[0]] = stroke[1:]
            own, theirs = own + first, theirs + second
        return {OURS: 1e3 * own / _STROKES, PEER: 1e3 * theirs / _STROKES, LEAD: theirs / own}

    return Measured(measure, lambda: 0), int


def prepare(arrays: Arrays, name: str, _: int) -> Prepared:
    if name in many_sides.PICTURES:
        return _picture(name)
    return _graph(arrays, name) if name in many_sides.GRAPHS else _strokes(arrays)
