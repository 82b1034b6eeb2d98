"""What the pictures hold, read back from matplotlib's artists."""

import gc
import io
import itertools
import pickle
import sys
import weakref
from functools import partial

import networkx as nx
import numpy as np
import pytest
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.figure import Figure
from support import ROOT

from mincut import (
    Graph,
    InvalidGraphError,
    MincutResult,
    all_mincuts,
    max_flow,
    mincut,
    segment,
    vertex_mincut,
    weak_cuts,
)
from mincut._display.cactus_picture import contract

ALONE = "Cut edges alone"


@pytest.fixture
def all_graphs_are_large(monkeypatch):
    monkeypatch.setattr("mincut._results.origin.KEPT_SIZE", 0)


def plot(thing, *graph):
    ax = Figure().subplots()
    assert thing.plot(*graph, ax=ax) is ax
    return ax


def read_back(ax):
    """Return the names in each set of marks, and the edges under each legend entry."""
    names = {tuple(text.xy): text.get_text() for text in ax.texts}
    marks, edges = [], {}
    for artist in ax.collections:
        if isinstance(artist, PathCollection):
            marks.append([names.get(tuple(point)) for point in artist.get_offsets()])
        elif isinstance(artist, LineCollection):
            label = "" if artist.get_label().startswith("_") else artist.get_label()
            edges[label] = [{names.get(tuple(p)) for p in line} for line in artist.get_segments()]
    return marks, edges


def same_edges(drawn, expected):
    return sorted(map(sorted, drawn)) == sorted(sorted(map(str, edge)) for edge in expected)


@pytest.mark.parametrize("seed", range(3))
def test_a_small_graph_is_drawn_whole(seed):
    graph = nx.connected_watts_strogatz_graph(15, 4, 0.4, seed=seed)
    result = mincut(graph)
    marks, edges = read_back(plot(result))
    assert marks == [list(map(str, side)) for side in result.sides]
    crossing = list(nx.edge_boundary(graph, result.sides[0]))
    assert same_edges(edges[f"cut edges: {len(crossing)}"], crossing)
    assert same_edges(edges[""], nx.restricted_view(graph, [], crossing).edges)


def test_a_large_graph_is_drawn_near_its_cut():
    graph = nx.disjoint_union(*[nx.random_regular_graph(4, 500, seed=1)] * 2)
    graph.add_edges_from([(7, 900), (300, 901)])
    ax = plot(mincut(graph))
    marks, edges = read_back(ax)
    assert "120 of 1,000 vertices" in ax.get_title()
    assert list(map(len, marks)) == [60, 60]
    assert same_edges(edges["cut edges: 2"], [(7, 900), (300, 901)])
    for end in ("7", "300", "900", "901"):
        assert sum(end in edge for edge in edges[""]) == 4


def test_the_legend_owns_up_to_missing_cut_edges():
    result = pickle.loads(pickle.dumps(mincut(nx.complete_graph(50))))
    assert "cut edges: 40 of 49" in read_back(plot(result))[1]


@pytest.mark.parametrize("graph", [Graph(2), Graph(1000), [(0, 1), (2, 3)]])
def test_disconnected(graph):
    assert "No edge joins the sides" in plot(mincut(graph)).get_title()
    assert "Any union" in plot(all_mincuts(graph)).get_title()


@pytest.mark.parametrize("solve", [mincut, lambda graph: all_mincuts(graph).most_balanced()])
def test_a_result_finds_a_large_graph_but_does_not_hold_it(solve, all_graphs_are_large):
    graph = nx.barbell_graph(4, 0)
    result, watcher = solve(graph), weakref.ref(graph)
    copy = pickle.loads(pickle.dumps(result))
    assert ALONE not in plot(result).get_title()
    assert ALONE in plot(copy).get_title()
    assert ALONE not in plot(copy, graph).get_title()
    del graph
    gc.collect()
    assert watcher() is None
    assert read_back(plot(result)) == ([["3"], ["4"]], {"cut edges: 1": [{"3", "4"}]})


def test_a_cactus_lends_its_copy_of_the_graph():
    cactus = pickle.loads(pickle.dumps(all_mincuts(nx.path_graph(3))))
    assert [ALONE in plot(result).get_title() for result in cactus] == [False, False]


@pytest.mark.parametrize("edge", [(0, 7), (0, "new")])
def test_a_changed_graph_is_not_passed_off_as_the_solved_one(edge, all_graphs_are_large):
    graph = nx.barbell_graph(4, 0)
    result = mincut(graph)
    graph.add_edge(*edge)
    assert ALONE in plot(result).get_title()
    with pytest.raises(InvalidGraphError, match="not the graph of this cut"):
        plot(result, graph)


def test_every_kind_of_graph_can_be_given(tmp_path):
    repeats = [("a", "b", 2), ("a", "b", 3), ("b", "c", 1)]
    (tmp_path / "edges.csv").write_text("a,b,2\na,b,3\nb,c,1\n")
    for graph, options in [
        (repeats, {"duplicates": "sum"}),
        (tmp_path / "edges.csv", {"duplicates": "sum"}),
        (str(ROOT / "examples" / "two_cliques.graph"), {}),
        (np.array([[0, 2.5], [2.5, 0]]), {}),
        (nx.Graph([(0, 1, {"lanes": 2, "weight": "heavy"})]), {"weight": "lanes"}),
    ]:
        result = mincut(graph, **options)
        assert read_back(plot(result, graph))[0] == [list(map(str, s)) for s in result.sides]


def test_bad_arguments():
    by_hand = MincutResult(1, np.array([0, 1]))
    assert read_back(plot(by_hand, [("a", "b")]))[0] == [["a"], ["b"]]
    with pytest.raises(InvalidGraphError, match=r"call plot\(G\)"):
        plot(by_hand)
    with pytest.raises(InvalidGraphError):
        plot(by_hand, Graph.from_csr([0, 1, 2], [1, 99]))
    with pytest.raises(TypeError, match="one matplotlib Axes"):
        mincut([(0, 1)]).plot(ax=Figure().subplots(2))


@pytest.mark.parametrize("solve", [mincut, all_mincuts])
def test_labels_are_not_formulas(solve):
    ax = plot(solve([(r"$\nonsense^$", "b")]))
    ax.figure.savefig(io.BytesIO())
    assert r"$\nonsense^$" in [text.get_text() for text in ax.texts]


@pytest.mark.parametrize("solve", [mincut, all_mincuts])
def test_without_matplotlib(solve, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        solve([(0, 1)]).plot()


def test_a_cactus_tells_cycles_from_bridges():
    ring = ["ab", "bc", "cd", "da"]
    _, edges = read_back(plot(all_mincuts([(*pair, 1) for pair in ring] + [("d", "e", 2)])))
    assert same_edges(edges["cut one edge"], ["de"])
    assert same_edges(edges["cut two edges of a cycle"], ring)


@pytest.mark.parametrize("seed", range(5))
def test_a_contracted_cactus_shows_only_minimum_cuts(seed):
    random, graph = np.random.default_rng(seed), nx.empty_graph(1)
    while (count := len(graph)) < 60:
        ring = [int(random.integers(count)), *range(count, count + random.integers(1, 9))]
        nx.add_cycle(graph, ring, weight=2 if len(ring) == 2 else 1)
    neighbors, members = {v: set(graph[v]) for v in graph}, [[v] for v in graph]
    contract(neighbors, members, 12)
    small = nx.Graph(neighbors)
    assert len(small) == 12
    assert sorted(v for node in small for v in members[node]) == list(graph)
    cuts = [[bridge] for bridge in nx.bridges(small)]
    for cycle in nx.cycle_basis(small):
        cuts += itertools.combinations(nx.utils.pairwise(cycle, cyclic=True), 2)
    for cut in cuts:
        side, _ = nx.connected_components(nx.restricted_view(small, [], cut))
        assert nx.cut_size(graph, [v for node in side for v in members[node]], weight="weight") == 2


@pytest.mark.parametrize("aspect", ["auto", 1.6])
def test_a_map_keeps_the_aspect_that_the_caller_has_set(aspect):
    path, pos = [(0, 1), (1, 2)], np.array([(0, 0), (1, 1), (2, 0)])
    results = mincut(path), max_flow(path, 0, 2), vertex_mincut(path), weak_cuts(path)
    plots = [partial(result.plot, pos=pos) for result in results]
    for draw in (*plots, segment([[1, 0]], [[0, 1]], 0).plot):
        ax = Figure().subplots(subplot_kw={"aspect": aspect})
        assert draw(ax=ax).get_aspect() == (1 if aspect == "auto" else aspect)
