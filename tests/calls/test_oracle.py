"""Seeded graphs against brute force and networkx's Stoer-Wagner, through every kind of input."""

import itertools
import math
import random

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from support import assert_is_cut, brute_force

from mincut import (
    Graph,
    all_mincuts,
    cluster_mincuts,
    cut_tree,
    mincut,
    mincut_value,
    st_mincut,
    vertex_mincut,
)

WEIGHTS = {
    "unit": lambda rng: 1,
    "small": lambda rng: rng.randint(0, 5),
    "huge": lambda rng: 2**54 + rng.randint(0, 9),
    "float": lambda rng: rng.random(),
    "wide": lambda rng: 10.0 ** rng.uniform(-300, 300),
    "infinite": lambda rng: rng.choice([math.inf, rng.random()]),
}


def as_networkx(count, edges):
    graph = nx.empty_graph(count)
    graph.add_weighted_edges_from(edges)
    return graph


def as_untidy_matrix(rng, count, edges):
    """Return a CSR matrix with a diagonal of any sign, unsorted rows and either index width."""
    rows = [[] for _ in range(count)]
    for u, v, weight in edges:
        rows[u].append((v, weight))
        rows[v].append((u, weight))
    diagonal = rng.choice([[-1], [-1, 0, 7], [-(2**62), 2**62]])
    for v, row in enumerate(rows):
        if rng.random() < 0.5:
            row.append((v, rng.choice(diagonal)))
        rng.shuffle(row)
    index = rng.choice([np.int32, np.int64])
    matrix = scipy.sparse.csr_array((count, count))
    matrix.indptr = np.cumsum([0, *map(len, rows)]).astype(index)
    matrix.indices = np.array([v for row in rows for v, _ in row], index)
    matrix.data = np.array([weight for row in rows for _, weight in row])
    return matrix


@pytest.mark.parametrize("kind", WEIGHTS)
def test_small_graphs_match_brute_force(kind):
    for seed in range(150):
        rng = random.Random(seed)
        count, density = rng.randint(2, 8), rng.uniform(0.3, 1)
        pairs = [p for p in itertools.combinations(range(count), 2) if rng.random() < density]
        edges = [(u, v, WEIGHTS[kind](rng)) for u, v in pairs]
        best = brute_force(range(count), edges)
        expected = best if isinstance(best, int) else pytest.approx(best, rel=1e-9, abs=0)
        graph = as_networkx(count, edges)
        forms = [graph, Graph.from_edge_list(edges, count)]
        if edges:
            forms += [nx.to_scipy_sparse_array(graph), as_untidy_matrix(rng, count, edges)]
        for form in forms:
            result = mincut(form, seed=seed)
            assert result.cut_value == expected, seed
            is_matrix = scipy.sparse.issparse(form)  # in which a stored zero is no edge
            assert_is_cut(result, range(count), [e for e in edges if e[2] or not is_matrix])


@pytest.mark.parametrize("looped", [0, 4])
def test_a_diagonal_of_minus_one_changes_no_call(looped):
    matrix = np.kron(np.eye(2, dtype=int), 9 - 9 * np.eye(3, dtype=int))
    matrix[2, 3] = matrix[3, 2] = 2
    matrix[looped, looped] = -1
    sparse = scipy.sparse.csr_array(matrix)
    assert mincut(sparse).cut_value == all_mincuts(sparse).cut_value == 2
    assert st_mincut(sparse, 0, 5).cut_value == cut_tree(sparse).cut(0, 5).cut_value == 2
    assert list(cluster_mincuts(sparse, [0] * 6)["cut_value"]) == [2]


def planted(seed):
    """Return two dense halves, shuffled, with a few edges between them."""
    rng = random.Random(seed)
    order = rng.sample(range(60), 60)
    left, right = order[:25], order[25:]
    inside = [*itertools.combinations(left, 2), *itertools.combinations(right, 2)]
    pairs = [p for p in inside if rng.random() < 0.6]
    pairs += rng.sample(list(itertools.product(left, right)), rng.randint(1, 14))
    return [(u, v, rng.randint(1, 9)) for u, v in pairs]


@pytest.mark.parametrize("seed", range(20))
def test_every_algorithm_and_queue_matches_stoer_wagner(seed):
    edges = planted(seed)
    best, _ = nx.stoer_wagner(as_networkx(60, edges))
    graph = Graph.from_edge_list(edges)
    for algorithm, queue, threads in itertools.product(
        ["exact", "parcut", "noi"], ["auto", "bqueue", "bstack", "heap"], [1, 3]
    ):
        result = mincut(graph, algorithm, seed, threads, queue=queue)
        assert (result.cut_value, result.exact) == (best, True)
        assert_is_cut(result, range(60), edges)

    heuristic = mincut(graph, "inexact", seed)
    assert heuristic.cut_value == best or (heuristic.cut_value > best and not heuristic.exact)
    assert_is_cut(heuristic, range(60), edges)
    for cutoff in (0, best - 1, best - 0.5, best, best + 0.5, best + 1, 10**30, math.inf):
        assert mincut_value(graph, cutoff) == min(best, cutoff)


def test_floats_just_below_a_power_of_two():
    """Scaled to integers, such a cut lies next to the limit at which heavier edges are clamped."""
    for seed in range(150):
        rng = random.Random(seed)
        light = [math.nextafter(2.0 ** rng.randint(-2, 3), 0) for _ in range(2)]
        count = rng.randint(3, 6)
        pairs = {(v - 1, v) for v in range(1, count)} | {(0, rng.randrange(1, count))}
        edges = [(u, v, rng.choice([*light, 1000.0])) for u, v in sorted(pairs)]
        best, tree = brute_force(range(count), edges), cut_tree(edges)
        arcs = [arc for u, v, w in edges for arc in ((u, v, w), (v, u, w))]
        found = [
            mincut_value(edges),
            mincut_value(arcs, directed=True),
            all_mincuts(edges).cut_value,
            min(st_mincut(edges, 0, t).cut_value for t in range(1, count)),
            min(tree.cut_value(0, t) for t in range(1, count)),
        ]
        assert found == pytest.approx([best] * 5, rel=1e-9), seed
        costs = [rng.choice([*light, 1000.0]) for _ in range(count + 2)]
        cut = vertex_mincut(nx.path_graph(count + 2), 0, count + 1, node_weight=costs)
        assert cut.cut_value == pytest.approx(min(costs[1:-1]), rel=1e-9), seed
