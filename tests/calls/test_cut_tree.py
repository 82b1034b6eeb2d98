"""cut_tree and k_edge_components, against networkx's flows."""

import itertools
import math
import pickle
import random

import networkx as nx
import numpy as np
import pytest
from matplotlib.figure import Figure
from support import ROOT, needs_numpy_2_pickles

from benchmarks.instances.families import gaussian_neighbours
from mincut import (
    Graph,
    InvalidGraphError,
    InvalidModeError,
    cut_tree,
    k_edge_components,
    read,
    st_mincut_values,
)
from mincut._cli import main


def random_graph(seed):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(n := rng.randint(2, 13), rng.randint(0, 2 * n), seed)
    unit = rng.choice([1, 2**50, 0.125])
    nx.set_edge_attributes(graph, {e: rng.randint(0, 4) * unit for e in graph.edges}, "weight")
    return nx.relabel_nodes(graph, lambda v: (v, str(v), (v,))[v * (seed % 2) % 3])


@pytest.mark.parametrize("seed", range(30))
def test_every_pair_and_every_edge(seed):
    graph = random_graph(seed)
    tree = pickle.loads(pickle.dumps(cut_tree(graph)))
    pairs = list(itertools.combinations(graph, 2))
    flows = [nx.maximum_flow_value(graph, *pair, "weight", backend="networkx") for pair in pairs]
    assert tree.cut_values(*zip(*pairs, strict=True)).tolist() == flows
    for (u, v), flow in zip(pairs, flows, strict=True):
        cut = tree.cut(v, u)
        assert v in cut.sides[0] and u in cut.sides[1]
        assert (
            cut.cut_value
            == nx.cut_size(graph, *cut.sides, "weight")
            == tree.cut_value(v, u)
            == flow
        )
        assert sum(w for a, _, w in cut.cut_edges if a in cut.sides[0]) == flow
    exported = tree.to_networkx()
    assert nx.is_tree(exported) and list(exported) == list(graph)
    for u, v, weight in exported.edges(data="weight"):
        side = nx.node_connected_component(nx.restricted_view(exported, [], [(u, v)]), u)
        assert nx.cut_size(graph, side, weight="weight") == weight
    for k in {*flows, 0.1} - {0}:
        joined = nx.Graph(pair for pair, flow in zip(pairs, flows, strict=True) if flow >= k)
        joined.add_nodes_from(graph)
        classes = k_edge_components(graph, k)
        assert classes == tree.components(k)
        assert set(map(frozenset, classes)) == set(map(frozenset, nx.connected_components(joined)))


def test_a_deep_tree():
    rng, n = np.random.default_rng(1), 20_000
    weights = rng.permutation(n - 1) + 1
    tree = cut_tree(
        Graph.from_edge_list(np.column_stack([np.arange(n - 1), np.arange(1, n), weights]))
    )
    us, vs = rng.integers(0, n // 2, 200), rng.integers(n // 2, n, 200)
    assert tree.cut_values(vs, us).tolist() == [
        weights[u:v].min() for u, v in zip(us, vs, strict=True)
    ]


def test_floats():
    tree = cut_tree([(0, 1, math.inf), (1, 2, 0.1), (0, 2, 0.2), (2, 3, 1e-6)])
    assert tree.cut_values([0, 0, 0], [1, 2, 3]).tolist() == [math.inf, 0.1 + 0.2, 1e-6]
    thirds = [(end, way, 1 / 3) for end in "ab" for way in "xyz"]
    assert k_edge_components(thirds, 1)[0] == cut_tree(thirds).components(1)[0] == ["a", "b"]
    wide = cut_tree([(0, 1, 1e300), (1, 2, 1e-300), (2, 0, 2e-300), (2, 3, 5e-324)])
    assert wide.cut_values([0, 0, 0], [1, 2, 3]).tolist() == [1e300, 1e-300 + 2e-300, 5e-324]
    with pytest.raises(InvalidGraphError, match="overflows a float"):
        cut_tree([(0, 1, 1e308), (1, 2, 1e308), (2, 0, 1e308)])


def test_a_similarity_graph_whose_weights_span_many_orders():
    matrix = gaussian_neighbours(1500)
    assert matrix.data.min() < 1e-20 * matrix.data.max()
    tree = cut_tree(matrix)
    us, vs, weights = zip(*tree.to_networkx().edges(data="weight"), strict=True)
    assert np.allclose(weights, st_mincut_values(matrix, us, vs), rtol=2e-9, atol=0)
    for value, _, edges in tree.cuts().to_frame().values:
        assert value == pytest.approx(sum(w for *_, w in edges), rel=1e-12, abs=0)


def test_bad_queries():
    tree = cut_tree([("a", "b")])
    for us, vs, message in [
        ("a", "c", "no vertex 'c'"),
        ("a", "a", "itself"),
        ("aa", "b", "vs has 1"),
    ]:
        with pytest.raises(InvalidGraphError, match=message):
            tree.cut_values(list(us), list(vs))
    with pytest.raises(InvalidModeError, match="above 0"):
        k_edge_components([(0, 1)], math.nan)
    assert cut_tree(Graph(1)).components(1) == [[0]]
    assert k_edge_components(Graph(0), 1) == []


def test_a_large_tree_is_shown_by_its_weakest_links():
    tree = cut_tree(nx.relabel_nodes(nx.barbell_graph(30, 0), "<{}>".format))
    assert "&lt;29&gt; \N{EN DASH} &lt;30&gt; (1)" in tree._repr_html_()
    ax = tree.plot(ax=Figure().subplots())
    assert "24 weakest links" in ax.get_title()
    assert "1" in [text.get_text() for text in ax.texts]


@needs_numpy_2_pickles
def test_a_saved_tree_opens():
    tree = pickle.loads((ROOT / "tests/saved/cut_tree.pickle").read_bytes())
    assert tree.cut("d", "a").cut_edges == [("d", "c", 3)]
    assert tree.cut_value("b", "c") == 9


@pytest.mark.parametrize("name", ["tree.csv", "tree.tsv"])
def test_command_line(name, tmp_path):
    text = 'from,to,weight\n=1+1,"#a, b",2.5\n"#a, b",007,1\n007,\'=x,3\n\'=x,=1+1,1\n'
    (path := tmp_path / "graph").write_text(text)
    assert main(["tree", str(path), "-o", str(tmp_path / name)]) == 0
    assert "'=1+1" in (tmp_path / name).read_text()
    assert nx.utils.graphs_equal(
        read(tmp_path / name).to_networkx(labels=True), cut_tree(path).to_networkx()
    )
