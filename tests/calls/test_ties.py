"""Float cuts tie with a threshold as their fractions do, in every call."""

import itertools
import random
from fractions import Fraction

import pytest
from support import brute_force, clique, weigh

from mincut import cut_tree, k_edge_components, k_edge_subgraphs, mincut_value, well_connected

THIRD, SIXTH, TENTH = Fraction(1, 3), Fraction(1, 6), Fraction(1, 10)


def floats(edges):
    return [(u, v, float(w)) for u, v, w in edges]


def as_sets(parts):
    return set(map(frozenset, parts))


def test_three_thirds_reach_one_and_six_sixths_do_not_pass_it():
    thirds, sixths = clique(range(4), 1 / 3), clique(range(7), 1 / 6)
    assert mincut_value(thirds) == mincut_value(sixths) == 1
    assert k_edge_subgraphs(thirds, 1) == k_edge_components(thirds, 1) == [[0, 1, 2, 3]]
    assert well_connected(sixths, [0] * 7, threshold=1, min_size=7).tolist() == [-1] * 7


def sides_of(vertices):
    sizes = range(1, len(vertices))
    return itertools.chain.from_iterable(itertools.combinations(vertices, n) for n in sizes)


def plain_subgraphs(vertices, edges, k):
    inner = [edge for edge in edges if {*edge[:2]} <= {*vertices}]
    for side in sides_of(vertices):
        if weigh(inner, side) < k:
            rest = [v for v in vertices if v not in side]
            return plain_subgraphs(side, inner, k) + plain_subgraphs(rest, inner, k)
    return [vertices]


def plain_components(vertices, edges, k):
    light = [side for side in sides_of(vertices) if weigh(edges, side) < k]
    return [[u for u in vertices if all((u in s) == (v in s) for s in light)] for v in vertices]


@pytest.mark.parametrize(
    "units",
    [[THIRD], [SIXTH], [TENTH], [THIRD, SIXTH, TENTH], [Fraction(1, 7), Fraction(1, 49), TENTH]],
)
@pytest.mark.parametrize("scale", [1, Fraction(1, 10**40), 10**30])
def test_against_exact_fractions(units, scale):
    rng = random.Random(str(units))
    for _ in range(25):
        vertices = range(rng.randint(3, 7))
        edges = [
            (u, v, rng.choice(units) * rng.randint(1, 3) * scale) for u, v, _ in clique(vertices)
        ]
        graph, least = floats(edges), brute_force(vertices, edges)
        assert mincut_value(graph) == pytest.approx(float(least), rel=1e-15, abs=0)
        for k in (least, weigh(edges, [0]), weigh(edges, [1, 2]), least + min(units) * scale):
            subgraphs, components = (
                f(vertices, edges, k) for f in (plain_subgraphs, plain_components)
            )
            assert as_sets(k_edge_subgraphs(graph, float(k))) == as_sets(subgraphs)
            assert as_sets(k_edge_components(graph, float(k))) == as_sets(components)
            assert as_sets(cut_tree(graph).components(float(k))) == as_sets(components)
        for threshold in (least, least - min(units) * scale / 2):
            for options in ({}, {"recluster": lambda side: [0] * side.num_nodes}):
                parts = well_connected(graph, [0] * len(vertices), float(threshold), **options)
                assert (not parts.any()) == (least > threshold)
