"""`mincut(G, directed=True)`. The Go tests use brute force."""

import random

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hosting import large_graph

from mincut import Graph, InvalidModeError, mincut, mincut_value

CYCLE = [("a", "b", 5), ("b", "c", 7), ("c", "a", 2), ("a", "c", 1), ("b", "a", 1)]


def check(cut, arcs):
    zero, one = map(set, cut.sides)
    leaving = [(u, v, w) for u, v, w in arcs if u in zero and v in one]
    assert zero and one and sorted(cut.cut_edges) == sorted(leaving)
    assert cut.cut_value == pytest.approx(sum(w for *_, w in leaving), rel=1e-12)
    return cut.cut_value


@pytest.mark.parametrize("seed", range(12))
def test_planted_cuts_against_igraph(seed):
    rng, sizes = random.Random(seed), [60, 8, 25]
    graph = nx.random_partition_graph(sizes, 0.8, 0.004, seed, directed=True)
    nx.add_cycle(graph, [0, 60, 68])
    arcs = [(u, v, rng.randint(1, 9) * (1, 0.1)[seed % 2]) for u, v in graph.edges]
    peer = igraph.Graph([arc[:2] for arc in arcs], directed=True)
    want = peer.mincut_value(capacity=[arc[2] for arc in arcs])
    assert check(mincut(arcs, directed=True, seed=seed), arcs) == pytest.approx(want)
    assert mincut_value(arcs, want / 2, directed=True) == want / 2


@pytest.mark.parametrize("is_reversed", [False, True])
def test_the_small_side_holds_the_largest_hub(is_reversed):
    small = [(u, v, 100) for u in range(9) for v in range(9) if u != v]
    large = [(9 + v, 9 + (v + step) % 300, 4) for v in range(300) for step in (1, 2, 17)]
    arcs = [*small, *large, (3, 50, 5), *((v, 0, 9) for v in range(9, 309))]
    arcs = [(v, u, w) for u, v, w in arcs] if is_reversed else arcs
    cut = mincut(arcs, directed=True)
    assert (check(cut, arcs), sorted(cut.sides[is_reversed])) == (5, list(range(9)))


def test_every_kind_of_input(tmp_path):
    table = pd.DataFrame(CYCLE, columns=["source", "target", "weight"])
    table.to_csv(tmp_path / "arcs.csv", index=False)
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(CYCLE)
    nx.write_graphml(graph, tmp_path / "arcs.graphml")
    peer = igraph.Graph.TupleList(CYCLE, directed=True, weights=True)
    built = Graph.from_table(table, directed=True)
    for source in (CYCLE, table, graph, peer, built, *tmp_path.iterdir()):
        assert mincut(source, directed=True).cut_edges == [("c", "a", 2)]
        assert mincut_value(source, directed=True, weight=None) == 1
    matrix = nx.to_scipy_sparse_array(graph)
    for source in (matrix, matrix.tocsc(), matrix.tocoo(), matrix.toarray()):
        assert mincut(source, directed=True).cut_edges == [(2, 0, 2)]
    assert mincut_value(tmp_path / "arcs.graphml", directed=False, duplicates="sum") == 9


def test_many_arcs_and_none():
    count = 200
    cut = mincut(1 - np.eye(count, dtype=int), directed=True)
    assert len(cut.cut_edges) == cut.cut_value == count - 1
    assert all(cut.partition[u] < cut.partition[v] for u, v, _ in cut.cut_edges)
    cut = mincut([("a", "b")], directed=True)
    assert (cut.cut_value, cut.sides, cut.cut_edges) == (0, (["b"], ["a"]), [])


def test_a_time_limit_gives_a_real_cut():
    matrix = large_graph().to_scipy_sparse()
    for graph in (matrix, 0.5 * matrix):
        cut = mincut(graph, directed=True, time_limit=0)
        assert not cut.exact and cut.cut_value == sum(w for *_, w in cut.cut_edges) > 0


@pytest.mark.parametrize("option", [{"algorithm": "noi"}, {"queue": "heap"}, {"balanced": True}])
def test_options_for_undirected_graphs_are_refused_by_name(option):
    with pytest.raises(InvalidModeError, match=f"{next(iter(option))}.* needs an undirected"):
        mincut(CYCLE, directed=True, **option)


def test_direction_must_be_asked_for():
    with pytest.raises(TypeError, match="pass directed=True"):
        mincut(nx.cycle_graph(3, nx.DiGraph))
    with pytest.raises(ValueError, match=r"not symmetric.*pass directed=True"):
        mincut(np.array([[0, 1], [2, 0]]))
    assert mincut_value(nx.cycle_graph(3), directed=True) == 2
    with pytest.raises(InvalidModeError, match="directed must be"):
        mincut(CYCLE, directed="yes")
