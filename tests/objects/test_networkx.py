from collections import UserDict
from fractions import Fraction

import networkx as nx
import pytest

from mincut import Graph, InvalidGraphError, mincut


def test_labels_of_any_type():
    a, b, c = ("x", 1), frozenset([2]), "007"
    result = mincut(nx.Graph([(a, b, {"weight": 5}), (b, c)]))
    assert (result.sides, result.cut_edges) == (([a, b], [c]), [(b, c, 1)])


def test_partition_follows_the_node_order():
    result = mincut(nx.Graph([(2, 0, {"weight": 1}), (0, 1, {"weight": 5})]))
    assert (result.partition.tolist(), result.sides) == ([1, 0, 0], ([0, 1], [2]))


def test_weight_rules():
    graph = nx.Graph([(0, 1, {"cost": 7, "km": 2}), (1, 2, {"cost": 9})])
    assert mincut(graph).cut_value == mincut(graph, weight=None).cut_value == 1
    assert mincut(graph, weight="cost").cut_value == 7
    assert mincut(graph, weight="km").cut_edges == [(1, 2, 1)]
    with pytest.raises(InvalidGraphError, match=r"'cots'.*'cost', 'km'"):
        mincut(graph, weight="cots")


def test_weighted_multigraph():
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from([("a", "b", 0.1), ("b", "a", 0.2), ("b", "c", 4), ("c", "c", 1)])
    assert mincut(graph).cut_edges == [("a", "b", pytest.approx(0.3))]
    assert mincut(graph, weight=None).cut_edges == [("b", "c", 1)]


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_views(kind):
    graph = kind(nx.les_miserables_graph())
    view = graph.subgraph(nx.k_core(nx.Graph(graph), 6))
    result = mincut(view)
    assert result.cut_value == nx.stoer_wagner(nx.Graph(view))[0]
    assert Graph.from_networkx(view).labels == list(view)


def test_undirected_view_of_a_directed_graph():
    assert mincut(nx.cycle_graph(4, nx.DiGraph).to_undirected(as_view=True)).cut_value == 2


def test_attributes_in_another_mapping():
    class Custom(nx.Graph):
        edge_attr_dict_factory = UserDict

    graph = Custom()
    graph.add_edge(0, 1, weight=Fraction(1, 4))
    assert mincut(graph).cut_value == 0.25


def test_result_outlives_a_change_to_the_graph():
    graph = nx.path_graph("ab")
    result = mincut(graph)
    graph.clear()
    assert result.cut_edges == [("a", "b", 1)]
