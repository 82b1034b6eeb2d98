"""The generated families: their structure, their seeds, and their cuts as networkx finds them."""

import itertools
from collections import Counter

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
import scipy.stats

from mincut import InvalidModeError, generators, mincut

SEEDED = {
    "reg2": (30, 10),
    "reg3": (60, 2),
    "regsweep": (40, 4),
    "irreg": (40, 4, 17),
    "random": (40, 7),
    "noi1": (40, 30, 3, 100),
    "noisweep": (30, 100, 2, 10**9),
    "pr1": (40, 40),
    "pr2": (41, 50),
}
SMALL = SEEDED | {"bikewheel": (20,), "dblcyc": (102,)}


def matrix(graph):
    shape = (graph.num_nodes, graph.num_nodes)
    return scipy.sparse.csr_array((graph.edge_weights, graph.adjncy, graph.xadj), shape).toarray()


def networkx_cut(graph):
    return nx.stoer_wagner(nx.from_numpy_array(matrix(graph)))


@pytest.mark.parametrize("family", generators.__all__)
def test_graph_is_simple_and_sorted_and_solved_as_networkx_solves_it(family):
    graph = getattr(generators, family)(*SMALL[family])
    weights = matrix(graph)
    assert graph.num_nodes == SMALL[family][0]
    assert (weights == weights.T).all() and not weights.diagonal().any()
    assert graph.adjncy.tolist() == weights.nonzero()[1].tolist()
    assert mincut(graph).cut_value == networkx_cut(graph)[0]


@pytest.mark.parametrize("family", SEEDED)
def test_seed_decides_the_graph(family):
    def make(*seed):
        return matrix(getattr(generators, family)(*SEEDED[family], *seed)).tobytes()

    assert make() == make(0) == make(np.int8(0))
    assert len({make(0), make(1), make(-1)}) == 3


@pytest.mark.parametrize(("n", "c"), [(3, 1), (3, 4), (25, 1), (25, 3), (12, 30)])
def test_cycles_are_regular(n, c):
    graph = generators.reg2(n, c)
    assert set(matrix(graph).sum(axis=1)) == {networkx_cut(graph)[0]} == {2 * c}


def test_unit_weights_are_not_stored():
    assert generators.reg3(50, 1)._csr.weights is None
    assert generators.reg3(5, 3)._csr.weights.dtype == np.int32


@pytest.mark.parametrize(("extra", "cut"), [(0, 4), (1, 4), (28, 4), (29, 5), (30, 6)])
def test_irreg(extra, cut):
    graph = generators.irreg(30, 4, extra)
    assert graph.edge_weights.sum() == 2 * (60 + extra)
    assert networkx_cut(graph)[0] == cut


def test_random_loses_degree_only_to_loops():
    degrees = np.concatenate([matrix(generators.random(100, 5, s)).sum(axis=1) for s in range(5)])
    counts = Counter(degrees.tolist())
    assert set(counts) <= {1, 3, 5} and 0 < counts[3] < 30


@pytest.mark.parametrize(("density", "edges"), [(0, 50), (4, 50), (12.5, 153), (100, 1225)])
def test_noi_has_its_cycle_and_its_density(density, edges):
    weights = matrix(generators.noi1(50, density, 2, 10))
    assert np.count_nonzero(weights) == 2 * edges
    assert np.roll(weights, -1, axis=1).diagonal().all()


def test_noi_draws_every_other_pair_equally_often():
    seen = sum(matrix(generators.noi1(9, 50, 1, 1, seed)) > 0 for seed in range(400))
    counts = [seen[u, v] for u, v in itertools.combinations(range(9), 2) if v - u not in (1, 8)]
    assert scipy.stats.chisquare(counts).pvalue > 0.001


def test_noi_is_heavy_only_within_colors():
    weights = matrix(generators.noi1(60, 100, 3, 1000))
    clusters = list(nx.connected_components(nx.from_numpy_array(weights > 100)))
    assert len(clusters) == 3 and min(map(len, clusters)) > 5
    assert 99_000 < weights.max() <= 100_000


def test_pr():
    light, heavy = matrix(generators.pr1(301, 20)), matrix(generators.pr2(301, 20))
    assert set(light.ravel()) == set(range(101))
    assert scipy.stats.binomtest(np.count_nonzero(light) // 2, 301 * 150, 0.2).pvalue > 0.001
    assert scipy.stats.chisquare(np.count_nonzero(light, axis=1)).pvalue > 0.001
    half = np.arange(301) < 150
    assert (heavy == np.where(half[:, None] == half, 301 * light, light)).all()
    assert generators.pr1(5, 0).num_edges == 0


def test_sparse_graph_with_more_pairs_than_an_int32_counts():
    graph = generators.noi1(np.int32(100_000), 2**-8, 2, 2)
    assert graph.num_edges == 100_000 * 99_999 // (200 * 2**8)
    assert mincut(graph).cut_value >= 2


@pytest.mark.parametrize("n", [6, 8, 30])
@pytest.mark.parametrize(("variant", "less"), [("paper", 4), ("1997", 2)])
def test_bikewheel(n, variant, less):
    graph = generators.bikewheel(n, variant)
    assert graph.num_edges == 2 * n - 3
    assert set(matrix(graph).sum(axis=1)) == {networkx_cut(graph)[0]} == {2 * n - less}


@pytest.mark.parametrize("n", [102, 128])
def test_dblcyc(n):
    graph = generators.dblcyc(n)
    value, sides = networkx_cut(graph)
    assert (graph.num_edges, value) == (2 * n, 2000)
    assert list(range(50, 50 + n // 2)) in map(sorted, sides)


@pytest.mark.parametrize(
    ("family", "arguments", "message"),
    [
        ("reg2", (2, 1), "n must be at least 3"),
        ("reg2", (2**31, 1), "n must be at most"),
        ("reg3", (10.0, 1), "n must be an integer"),
        ("regsweep", (10, 0), "c must be at least 1"),
        ("reg2", (10, 1, None), "seed must be an integer"),
        ("irreg", (10, 3, 0), "connectivity must be even"),
        ("irreg", (10, 4, 11), "extra_edges must be at most 10"),
        ("random", (5, 3), r"n \* degree must be even"),
        ("noi1", (10, 101, 1, 1), "density must be a percentage"),
        ("noi1", (10, 50, 0, 1), "colors must be at least 1"),
        ("noisweep", (10, 50, 1, 2**62), "factor must be at most"),
        ("pr1", (10, float("nan")), "density must be a percentage"),
        ("pr2", (10, "20"), "density must be a percentage"),
        ("bikewheel", (7,), "n must be even"),
        ("bikewheel", (8, 1997), "Unknown variant 1997"),
        ("dblcyc", (100,), "n must be at least 102"),
    ],
)
def test_bad_parameter(family, arguments, message):
    with pytest.raises(InvalidModeError, match=message):
        getattr(generators, family)(*arguments)
