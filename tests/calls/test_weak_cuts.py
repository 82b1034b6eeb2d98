"""weak_cuts and CutTree.cuts, against networkx's Gomory-Hu tree and bridges."""

import io
import json
import math
import pickle
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from support import PUBLIC_GRAPHS, ROOT, needs_numpy_2_pickles

from mincut import Graph, InvalidGraphError, InvalidModeError, cut_tree, weak_cuts
from mincut._cli import main

TAIL = [("a", "b", 4), ("b", "c", 4), ("c", "a", 4), ("c", "=d", 3), ("=d", "<e>", 2)]


def random_graph(seed):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(n := rng.randint(2, 40), rng.randint(n // 2, 2 * n), seed)
    unit = rng.choice([1, 2**50, 0.125])
    nx.set_edge_attributes(graph, {e: rng.randint(0, 4) * unit for e in graph.edges}, "weight")
    return nx.relabel_nodes(graph, lambda v: (v, str(v), (v,))[v * (seed % 2) % 3]), unit


@pytest.mark.parametrize("seed", range(24))
def test_outermost_drops_each_cut_behind_one_that_is_as_light(seed):
    def listed(cuts):
        return [(cut.cut_value, set(cut.sides[1])) for cut in cuts]

    cuts = weak_cuts(random_graph(seed)[0])[:: [1, -1, 2][seed % 3]]
    every = listed(cuts)
    wanted = [(w, side) for w, side in every if not any(x <= w and side < s for x, s in every)]
    assert listed(cuts.outermost()) == wanted


def test_the_command_counts_the_outermost_cuts(tmp_path, capsys):
    dead_ends = [(0, 9), (9, 10), (10, 11), (1, 12)]
    nx.write_edgelist(nx.Graph([*nx.cycle_graph(9).edges, *dead_ends]), tmp_path / "roads.txt")
    assert main(["weak", str(tmp_path / "roads.txt"), "--outermost", "--count", "2"]) == 0
    assert [row.split()[:2] for row in capsys.readouterr().out.splitlines()[2:]] == [
        ["1", "3"],
        ["1", "1"],
    ]


def test_the_legend_accounts_for_every_cut():
    edges = [(0, 1, 0.1 + 0.2), (1, 2, 0.3), (3, 4, 9.0)]
    legend = weak_cuts(edges, below=1).plot(ax=Figure().subplots()).get_legend()
    assert {"1 island, with no edge to cut", "2 cuts of weight 0.3"} < {
        t.get_text() for t in legend.texts
    }


@pytest.mark.parametrize("seed", range(24))
def test_values_sides_and_edges(seed):
    graph, unit = random_graph(seed)
    tree = nx.gomory_hu_tree(graph, "weight", flow_func=nx.flow.edmonds_karp)
    below, count = [None, 3 * unit, 4.5 * unit][seed % 3], [None, 7][seed % 4 // 2]
    weights = sorted(weight for *_, weight in tree.edges(data="weight"))
    wanted = [weight for weight in weights if below is None or weight < below][:count]
    for cuts in weak_cuts(graph, below, count=count), cut_tree(graph).cuts(below, count=count):
        cuts = pickle.loads(pickle.dumps(cuts))
        frame = cuts.to_frame()
        assert cuts.values.tolist() == frame["value"].tolist() == wanted
        for cut, size, edges in zip(cuts, frame["size"], frame["edges"], strict=True):
            assert cut.cut_value == nx.cut_size(graph, *cut.sides, "weight")
            assert size == len(cut.sides[1]) <= len(cut.sides[0])
            assert edges == cut.cut_edges
            assert len(edges) == nx.cut_size(graph, *cut.sides)


@pytest.mark.parametrize("seed", range(5))
def test_below_two_gives_the_bridges(seed):
    graph = nx.gnm_random_graph(600, 700, seed)
    graph = graph.subgraph(max(nx.connected_components(graph), key=len))
    listed = [frozenset(edge[:2]) for (edge,) in weak_cuts(graph, 2).to_frame()["edges"]]
    assert sorted(map(sorted, listed)) == sorted(map(sorted, nx.bridges(graph)))


@pytest.mark.skipif(not PUBLIC_GRAPHS.exists(), reason=f"{PUBLIC_GRAPHS} is absent")
def test_the_bridges_of_a_power_grid():
    links = pd.read_csv(PUBLIC_GRAPHS / "scigrid-links.csv")
    grid = Graph.from_table(links, source="bus0", target="bus1", weight=None, duplicates="sum")
    listed = {frozenset(edge[:2]) for (edge,) in weak_cuts(grid, 2).to_frame()["edges"]}
    assert len(listed) == 120
    assert listed == set(map(frozenset, nx.bridges(nx.MultiGraph(links.values[:, :2].tolist()))))


def test_min_size_and_the_order_of_ties():
    graph = nx.barbell_graph(10, 3)
    graph.add_edges_from([(0, "leaf"), ("x", "y")])
    for cuts in weak_cuts(graph, 9, min_size=2), cut_tree(graph).cuts(9, min_size=2):
        assert cuts.values.tolist() == [0, 1, 1, 1, 1]
        assert cuts.sizes.tolist() == [2, 12, 11, 11, 10]  # the other component counts for none
    assert weak_cuts(graph, count=2, min_size=11).sizes.tolist() == [12, 11]
    assert len(weak_cuts(graph, count=2, min_size=13)) == 0


def test_float_ties_and_infinite_edges():
    thirds = [(end, way, 1 / 3) for end in "ab" for way in "xyz"]
    assert len(weak_cuts(thirds, 1)) == len(cut_tree(thirds).cuts(1)) == 3
    assert len(weak_cuts(thirds, 1.000001)) == 4
    edges = [(0, 1, math.inf), (1, 2, 0.5)]
    assert weak_cuts(edges, math.inf).values.tolist() == cut_tree(edges).cuts().values.tolist()
    assert weak_cuts(edges).values.tolist() == [0.5]


def test_integers_beyond_floats():
    edges = [(0, 1, 2**60 + 1), (1, 2, 2**60)]
    assert weak_cuts(edges).values.tolist() == [2**60, 2**60 + 1]
    assert len(weak_cuts(edges, 2**60 + 1)) == len(cut_tree(edges).cuts(2**60 + 1)) == 1


def test_indexing_and_empty_lists():
    cuts = weak_cuts(TAIL)
    assert (cuts[-1].cut_value, cuts[np.int64(1)].sides[1]) == (8, ["=d", "<e>"])
    assert cuts[1::2].to_frame()["value"].tolist() == [3, 8]
    with pytest.raises(IndexError, match="no cut 4 among 4"):
        cuts[4]
    with pytest.raises(TypeError, match="integer or a slice"):
        cuts["a"]
    for empty in weak_cuts(TAIL, 1), weak_cuts(Graph(0)), cut_tree(Graph(1)).cuts():
        assert (list(empty), empty.to_frame().shape) == ([], (0, 3))
        assert "No cuts" in empty._repr_html_()
    with pytest.raises(InvalidGraphError, match="nothing to draw"):
        weak_cuts(Graph(0)).plot()


def test_the_graph_may_change_afterwards():
    matrix = nx.to_scipy_sparse_array(nx.path_graph(3), format="csr")
    cuts = weak_cuts(matrix)
    matrix.data[:] = 9
    assert cuts[0].cut_edges == cuts.to_frame()["edges"][0] == [(0, 1, 1)]


@pytest.mark.parametrize(
    "option",
    [{"below": 0}, {"below": math.nan}, {"below": "2"}, {"count": 0}, {"min_size": 1.5}],
)
def test_bad_options(option):
    for call in lambda: weak_cuts(TAIL, **option), lambda: cut_tree(TAIL).cuts(**option):
        with pytest.raises(InvalidModeError, match=f"{next(iter(option))} must be"):
            call()


@needs_numpy_2_pickles
def test_saved_cuts_open():
    cuts = pickle.loads((ROOT / "tests/saved/cuts.pickle").read_bytes())
    assert cuts.to_frame().values.tolist() == [[2, 1, [("d", "e", 2)]], [3, 2, [("c", "d", 3)]]]
    assert cuts[1].sides == (["a", "b", "c"], ["d", "e"])


def test_the_table_escapes_labels_and_stays_short():
    assert "=d \N{EN DASH} &lt;e&gt; (2)" in weak_cuts(TAIL)._repr_html_()
    assert "489 more" in weak_cuts(nx.path_graph(500))._repr_html_()


def coloured_edges(ax):
    lines = [c for c in ax.collections if hasattr(c, "get_segments") and c.get_linewidth()[0] > 1]
    return {tuple(sorted(map(tuple, s.tolist()))) for c in lines for s in c.get_segments()}


@pytest.mark.parametrize("weights", [1, 50])
def test_the_picture_has_every_cut_at_its_coordinates(weights):
    graph = nx.grid_2d_graph(16, 16)
    rng = random.Random(1)
    nx.set_edge_attributes(graph, {e: rng.randint(1, weights) for e in graph.edges}, "weight")
    cuts = weak_cuts(graph, count=60)
    ax = cuts.plot(ax=Figure().subplots(), pos={v: v for v in graph})
    assert coloured_edges(ax) == {(u, v) for cut in cuts for u, v, _ in cut.cut_edges}
    assert len(ax.figure.axes) == 1 + (weights > 1)  # the colour bar
    ax.figure.savefig(io.BytesIO())


def test_a_large_graph_without_coordinates_is_drawn_in_pieces():
    ax = weak_cuts(nx.barbell_graph(150, 1), 2).plot(ax=Figure().subplots())
    assert sorted(text.get_text() for text in ax.texts) == ["0 +149", "150", "151 +149"]
    assert "the first 40" in weak_cuts(nx.path_graph(300)).plot(ax=Figure().subplots()).get_title()
    assert weak_cuts(nx.cycle_graph(300), 2).plot(ax=Figure().subplots()).texts


@pytest.fixture
def tail(tmp_path):
    pd.DataFrame(TAIL, columns=["source", "target", "weight"]).to_csv(
        tmp_path / "g.csv", index=False
    )
    return str(tmp_path / "g.csv")


def test_command_line(tail, capsys):
    assert main(["weak", tail, "--below", "3.5", "--min-size", "2", "--count", "5"]) == 0
    assert capsys.readouterr().out.splitlines() == [
        "1 cut of weight 3",
        "value  size  edges",
        "    3     2  c -- =d (3)",
    ]
    assert main(["weak", tail, "--count", "0"]) == 1
    assert "count must be at least 1" in capsys.readouterr().err


@pytest.mark.parametrize("name", ["cuts.csv", "cuts.tsv", "cuts.parquet"])
def test_command_line_tables(name, tail, tmp_path):
    path = tmp_path / name
    assert main(["weak", tail, "-o", str(path)]) == 0
    if name.endswith("parquet"):
        table = pd.read_parquet(path)
        edges = [[tuple(edge.values()) for edge in cell] for cell in table["edges"]]
    else:
        table = pd.read_csv(path, sep="\t" if name.endswith("tsv") else ",")
        edges = [list(map(tuple, json.loads(cell))) for cell in table["edges"]]
    assert table.assign(edges=edges).values.tolist() == weak_cuts(TAIL).to_frame().values.tolist()


@pytest.mark.parametrize("seed", range(10))
def test_the_options_filter_one_list(seed):
    graph = nx.connected_watts_strogatz_graph(60, 2 + 2 * (seed % 2), 0.1, seed=seed)
    large = [cut for cut in weak_cuts(graph) if len(cut.sides[1]) >= 5]
    for options, kept in (
        ({}, large),
        ({"count": 3}, large[:3]),
        ({"below": 4}, [cut for cut in large if cut.cut_value < 4]),
    ):
        found = weak_cuts(graph, min_size=5, **options)
        assert [cut.sides for cut in found] == [cut.sides for cut in kept]
