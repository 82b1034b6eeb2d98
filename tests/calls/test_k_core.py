"""k_core against networkx, and what it keeps of its input."""

import random

import networkx as nx
import numpy as np
import pytest
from support import clique, ring

from mincut import Graph, InvalidGraphError, InvalidModeError, k_core, mincut


def entries(graph):
    rows = np.repeat(np.arange(graph.num_nodes), np.diff(graph.xadj))
    triples = zip(rows, graph.adjncy, graph.edge_weights.tolist(), strict=True)
    return sorted((graph.labels[u], graph.labels[v], w) for u, v, w in triples)


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
@pytest.mark.parametrize("weights", [None, [7], [0, 1, 2**40], [0.0, 0.25, float("inf")]])
def test_agrees_with_networkx(kind, weights):
    rng = random.Random(1)
    for _ in range(100):
        labels = [f"v{i}" for i in rng.sample(range(99), rng.randint(1, 24))]
        graph, simple = kind(), nx.empty_graph(labels)
        graph.add_nodes_from(labels)
        for _ in range(rng.randrange(3 * len(labels))):
            attributes = {"weight": rng.choice(weights)} if weights else {}
            graph.add_edge(*rng.choices(labels, k=2), **attributes)
        for u, v, w in graph.edges(data="weight", default=1):
            if u != v:
                simple.add_edge(u, v, w=w + simple.get_edge_data(u, v, {"w": 0})["w"])
        k, largest = rng.randrange(4), rng.random() < 0.5
        expected = nx.k_core(simple, k)
        if largest and expected:
            components = [nx.node_connected_component(expected, v) for v in labels if v in expected]
            expected = expected.subgraph(max(components, key=len))

        core = k_core(graph, k, largest)
        assert core.labels == [v for v in labels if v in expected]
        assert entries(core) == sorted(expected.to_directed().edges(data="w"))


def test_tie_goes_to_the_component_with_the_first_vertex():
    edges = [(0, 6, 1), *clique([2, 4, 6]), *clique([1, 3, 5])]
    assert k_core(edges, 2).labels == [1, 3, 5]
    assert k_core(edges, 2, largest_component=False).labels == [1, 2, 3, 4, 5, 6]


@pytest.mark.parametrize("k", [3, 10**30])
def test_empty_core(k):
    core = k_core(clique("abc", 0.5), k)
    assert (core.num_nodes, core.num_edges, core.labels, core.xadj.tolist()) == (0, 0, [], [0])
    assert k_core(core, 0).num_nodes == 0
    with pytest.raises(InvalidGraphError, match="at least two vertices"):
        mincut(core)


def test_node_weights_are_kept(tmp_path):
    path = tmp_path / "weighted.graph"
    path.write_text("4 4 11\n9 2 1\n8 1 1 3 2 4 3\n7 2 2 4 4\n6 2 3 3 4\n")
    for source in (path, Graph.from_metis(path)):
        core = k_core(source, 2)
        assert (core.labels, core.node_weights.tolist()) == ([2, 3, 4], [8, 7, 6])
        assert mincut(core).cut_edges == [(2, 3, 2), (2, 4, 3)]


def test_weight_and_duplicates():
    graph = nx.Graph([(0, 1, {"cost": 3, "weight": 5})])
    assert k_core(graph, 1, weight="cost").edge_weights.tolist() == [3, 3]
    assert k_core(graph, 1, weight=None)._csr.weights is None
    assert k_core([(0, 1, 2), (0, 1, 6)], 1, duplicates="max").edge_weights.tolist() == [6, 6]


def test_large_graph_with_a_long_tail():
    matrix = ring(200_000).astype(np.int32) * 3
    assert k_core(matrix, 2).num_edges == 200_000
    assert k_core(matrix[1:, 1:], 2).num_nodes == 0
    assert mincut(k_core(matrix[1:, 1:], 1)).cut_value == 3


@pytest.mark.parametrize(
    ("graph", "k", "error", "message"),
    [
        ([(0, 1)], -1, InvalidModeError, "k must be at least 0"),
        ([(0, 1)], 1.5, InvalidModeError, "k must be an integer"),
        ([("a", "b", -1)], 5, InvalidGraphError, r"\('a', 'b'\)"),
        (Graph.from_csr([0, 1, 1], [1]), 1, InvalidGraphError, "not symmetric"),
        (clique("abc", 2**62), 1, OverflowError, "overflow"),
        (nx.DiGraph([(0, 1)]), 1, TypeError, "undirected"),
    ],
)
def test_bad_input(graph, k, error, message):
    with pytest.raises(error, match=message):
        k_core(graph, k)
