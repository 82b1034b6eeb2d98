"""The eleven DIMACS families of graphs on which minimum cut solvers are compared.

Each function returns a `Graph` on the vertices 0 to n - 1. Parallel edges are added up and loops
are dropped. A density is a percentage of all pairs of vertices. With the same version of numpy, the
same arguments and seed give the same graph. A parameter that is out of range raises an
`InvalidModeError`.

The families follow the table of instances in arXiv 2609.07204, whose generators are not public. The
random graphs therefore match it only in distribution. Details of `irreg`, `noi1`, `pr1`, `pr2` and
the "paper" wheel are inferred from its edge counts and cuts.

>>> from mincut import generators, mincut
>>> mincut(generators.reg2(200, 5, seed=1)).cut_value
10
"""

import numbers
from typing import Any, Literal

import numpy as np

from . import _pair_ranks as pair_ranks
from ._csr import MAX_INT32, MAX_INT64, Array
from ._errors import InvalidModeError
from ._options import whole_number
from ._results.graph import Graph

__all__ = [
    "bikewheel",
    "dblcyc",
    "irreg",
    "noi1",
    "noisweep",
    "pr1",
    "pr2",
    "random",
    "reg2",
    "reg3",
    "regsweep",
]

_MAX_WEIGHT = 100  # of an edge in the noi and pr families, before any factor


def reg2(n: int, c: int, seed: int = 0) -> Graph:
    """Return the union of `c` random Hamiltonian cycles. Every degree, and the cut, is 2c.

    >>> from mincut import mincut
    >>> from mincut.generators import reg2
    >>> mincut(reg2(100, 50)).cut_value
    100
    """
    n = _vertex_count(n, least=3)
    return _cycles(n, n * whole_number("c", c, least=1), seed)


def reg3(n: int, c: int, seed: int = 0) -> Graph:
    """Return `reg2`'s graph. The benchmarks use this name for many vertices and few cycles.

    >>> from mincut import mincut
    >>> from mincut.generators import reg3
    >>> mincut(reg3(1000, 2)).cut_value
    4
    """
    return reg2(n, c, seed)


def regsweep(n: int, c: int, seed: int = 0) -> Graph:
    """Return `reg2`'s graph. The benchmarks use this name where `n` is fixed and `c` varies.

    >>> from mincut import mincut
    >>> from mincut.generators import regsweep
    >>> [mincut(regsweep(100, c)).cut_value for c in (8, 16)]
    [16, 32]
    """
    return reg2(n, c, seed)


def irreg(n: int, connectivity: int, extra_edges: int, seed: int = 0) -> Graph:
    """Return `connectivity` / 2 random Hamiltonian cycles and the first `extra_edges` of one more.

    The cut is `connectivity` as long as the extra edges miss a vertex, and 2 more if there are `n`.

    >>> from mincut import mincut
    >>> from mincut.generators import irreg
    >>> [mincut(irreg(100, 4, extra)).cut_value for extra in (0, 50, 100)]
    [4, 4, 6]
    """
    n = _vertex_count(n, least=3)
    connectivity = _even("connectivity", whole_number("connectivity", connectivity, least=2))
    extra_edges = whole_number("extra_edges", extra_edges, least=0, most=n)
    return _cycles(n, n * connectivity // 2 + extra_edges, seed)


def random(n: int, degree: int, seed: int = 0) -> Graph:
    """Give each vertex `degree` stubs and pair them at random. A dropped loop costs its vertex 2.

    >>> from mincut import mincut
    >>> from mincut.generators import random
    >>> g = random(1000, 8)
    >>> g.num_nodes, mincut(g).cut_value <= 8
    (1000, True)
    """
    n, degree = _vertex_count(n, least=2), whole_number("degree", degree, least=1)
    half = _even("n * degree", n * degree) // 2
    stubs = np.repeat(np.arange(n, dtype=np.int32), degree)
    _rng(seed).shuffle(stubs)
    return Graph._wrap(pair_ranks.multigraph(n, stubs[:half], stubs[half:]))


def noi1(n: int, density: float, colors: int, factor: int, seed: int = 0) -> Graph:
    """Return Nagamochi, Ono and Ibaraki's graph, which has a heavy cluster for each colour.

    The edges are the cycle through the vertices in order, and as many distinct random pairs as
    bring them to `density` percent of all pairs. Each vertex gets a random colour. An edge weighs
    1 to 100 * `factor` within a colour, and 1 to 100 otherwise.

    >>> from mincut.generators import noi1
    >>> noi1(100, 20, 4, 100)
    Graph(n=100, m=990, weighted=True)
    """
    n, density, rng = _vertex_count(n, least=3), _percentage(density), _rng(seed)
    colors = whole_number("colors", colors, least=1, most=MAX_INT32)
    factor = whole_number("factor", factor, least=1, most=MAX_INT64 // _MAX_WEIGHT)
    color = rng.integers(colors, size=n, dtype=np.int32)
    cycle = np.sort(pair_ranks.rank(n, np.arange(n), np.roll(np.arange(n), -1)))
    others = max(0, int(pair_ranks.total(n) * density / 100) - n)
    us, vs = pair_ranks.ends(n, pair_ranks.sample_beside(rng, pair_ranks.total(n), cycle, others))
    weights = _light_weights(rng, len(us), factor)
    within = color[us] == color[vs]
    weights[within] = rng.integers(1, _MAX_WEIGHT * factor, np.count_nonzero(within), endpoint=True)
    return Graph._wrap(pair_ranks.graph(n, us, vs, weights))


def noisweep(n: int, density: float, colors: int, factor: int, seed: int = 0) -> Graph:
    """Return `noi1`'s graph. The benchmarks use this name where a parameter other than `n` varies.

    >>> from mincut.generators import noisweep
    >>> noisweep(100, 100, 4, 1000)
    Graph(n=100, m=4950, weighted=True)
    """
    return noi1(n, density, colors, factor, seed)


def pr1(n: int, density: float, seed: int = 0) -> Graph:
    """Return Padberg and Rinaldi's first type of graph.

    Each pair is an edge with a chance of `density` percent, and weighs 1 to 100.

    >>> from mincut.generators import pr1
    >>> pr1(10, 100)
    Graph(n=10, m=45, weighted=True)
    """
    n = _vertex_count(n, least=2)
    return _two_halves(n, density, 1, seed)


def pr2(n: int, density: float, seed: int = 0) -> Graph:
    """Return `pr1`'s graph with the weights within each half of the vertices multiplied by `n`.

    The first half is the vertices below `n` // 2.

    >>> from mincut import mincut
    >>> from mincut.generators import pr2
    >>> mincut(pr2(10, 100)).sides
    ([0, 1, 2, 3, 4], [5, 6, 7, 8, 9])
    """
    n = _vertex_count(n, least=2)
    return _two_halves(n, density, n, seed)


def bikewheel(n: int, variant: Literal["paper", "1997"] = "paper") -> Graph:
    """Return a wheel with two hubs, in which every vertex's degree ties with the cut.

    `n` is even and at least 6. The rim is the cycle 0 to n - 3, with edges of weight n - 3. Spokes
    join its even vertices to hub n - 2 and its odd ones to hub n - 1, and an axle joins the hubs.
    With "paper" (arXiv 2609.07204), spokes weigh 2, the axle n - 2 and the cut 2n - 4. With "1997"
    (Chekuri, Goldberg, Karger, Levine and Stein), they weigh 4, 2 and 2n - 2.

    >>> from mincut import mincut
    >>> from mincut.generators import bikewheel
    >>> mincut(bikewheel(100)).cut_value, mincut(bikewheel(100, "1997")).cut_value
    (196, 198)
    """
    n = _even("n", _vertex_count(n, least=6))
    if variant not in ("paper", "1997"):
        raise InvalidModeError(f"Unknown variant {variant!r}. Choose from: 'paper', '1997'")
    spoke, axle = (2, n - 2) if variant == "paper" else (4, 2)
    rim = np.arange(n - 2)
    us = np.concatenate([rim, rim, [n - 2]])
    vs = np.concatenate([np.roll(rim, -1), n - 2 + rim % 2, [n - 1]])
    return Graph._wrap(
        pair_ranks.unsorted_graph(n, us, vs, np.repeat([n - 3, spoke, axle], [n - 2, n - 2, 1]))
    )


def dblcyc(n: int) -> Graph:
    """Return two interleaved cycles that hide one cut of 2000 among many that are barely heavier.

    `n` is even and at least 102. The ring edges (v, v + 1) weigh 1000 and the chords (v, v + 3)
    weigh 1, but for a few around the minimum cut, whose side is 50 to 49 + n / 2.

    >>> from mincut import mincut
    >>> from mincut.generators import dblcyc
    >>> r = mincut(dblcyc(200))
    >>> r.cut_value, r.sides[1] == list(range(50, 150))
    (2000, True)
    """
    n = _even("n", _vertex_count(n, least=102))
    ring, chords = np.full(n, 1000), np.ones(n, np.int64)
    for last_before_cut in (49, 49 + n // 2):
        ring[last_before_cut] = 997
        chords[[last_before_cut - 3, last_before_cut + 1]] = 4
    vertices = np.arange(n)
    vs = np.concatenate([np.roll(vertices, -1), np.roll(vertices, -3)])
    return Graph._wrap(
        pair_ranks.unsorted_graph(n, np.tile(vertices, 2), vs, np.concatenate([ring, chords]))
    )


def _cycles(n: int, edges: int, seed: int) -> Graph:
    """Return the first `edges` edges of one random Hamiltonian cycle after another."""
    tours = np.tile(np.arange(n, dtype=np.int32), (-(-edges // n), 1))
    _rng(seed).permuted(tours, axis=1, out=tours)
    return Graph._wrap(
        pair_ranks.multigraph(n, tours.ravel()[:edges], np.roll(tours, -1, axis=1).ravel()[:edges])
    )


def _two_halves(n: int, density: float, factor: int, seed: int) -> Graph:
    rng = _rng(seed)
    count = int(rng.binomial(pair_ranks.total(n), _percentage(density) / 100))
    us, vs = pair_ranks.ends(n, pair_ranks.sample(rng, pair_ranks.total(n), count))
    weights = _light_weights(rng, count, factor)
    np.multiply(weights, factor, out=weights, where=(us < n // 2) == (vs < n // 2))
    return Graph._wrap(pair_ranks.graph(n, us, vs, weights))


def _light_weights(rng: np.random.Generator, count: int, factor: int) -> Array:
    """Return weights from 1 to 100, in a type that holds `factor` times as much."""
    weights = rng.integers(1, _MAX_WEIGHT, count, np.int32, endpoint=True)
    return weights if _MAX_WEIGHT * factor <= MAX_INT32 else weights.astype(np.int64)


def _rng(seed: int) -> np.random.Generator:
    return np.random.default_rng(whole_number("seed", seed) % 2**64)


def _vertex_count(n: int, least: int) -> int:
    return whole_number("n", n, least, most=MAX_INT32 - 1)


def _even(name: str, value: int) -> int:
    if value % 2:
        raise InvalidModeError(f"{name} must be even, got {value}")
    return value


def _percentage(density: Any) -> float:
    if not isinstance(density, numbers.Real) or density < 0 or not density <= 100:
        raise InvalidModeError(f"density must be a percentage from 0 to 100, got {density!r}")
    return float(density)
