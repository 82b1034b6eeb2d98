"""Small inputs of the kinds that other libraries have got wrong."""

import math

import networkx as nx
import pytest
from support import assert_is_cut, clique

from mincut import InvalidGraphError, MincutError, mincut, mincut_value

TRIANGLES = clique([0, 1, 2], 4) + clique([3, 4, 5], 4)
TWO_K5 = clique(range(5)) + clique(range(5, 10)) + [(0, 5, 1), (1, 6, 1), (2, 7, 1)]


@pytest.mark.parametrize("algorithm", ["exact", "parcut", "noi"])
@pytest.mark.parametrize(
    ("edges", "value", "side"),
    [
        ([*TRIANGLES, (0, 3, 7)], 7, [3, 4, 5]),
        ([(0, 1, 0.25), (1, 2, 0.5), (0, 2, 0.75)], 0.75, [1]),
        ([(0, 1, 0), (1, 2, 2)], 0, [0]),
        (TRIANGLES, 0, [3, 4, 5]),
        (TWO_K5, 3, [5, 6, 7, 8, 9]),
        ([(0, 1, 3_000_000_000), (1, 2, 5_000_000_000)], 3_000_000_000, [0]),
        ([(0, 1, 2**53 + 2), (1, 2, 2**53 + 1)], 2**53 + 1, [2]),
        ([(0, 1, 1e300), (1, 2, 2e-300), (2, 3, 1e-300)], 1e-300, [3]),
        ([(0, 1, math.inf), (1, 2, 1e300)], 1e300, [2]),
        ([(0, 1, math.inf)], math.inf, [1]),
    ],
)
def test_known_cut(edges, value, side, algorithm):
    result = mincut(edges, algorithm)
    assert (result.cut_value, result.sides[1], result.exact) == (value, side, True)
    assert type(result.cut_value) is type(value)
    assert_is_cut(result, range(len(result.partition)), edges)
    assert mincut_value(edges, algorithm=algorithm) == value


def test_two_cliques_a_bridge_and_a_leaf():
    result = mincut(clique(range(4)) + clique(range(4, 8)) + [(3, 4, 1), (7, 8, 1)])
    assert result.cut_edges in ([(3, 4, 1)], [(7, 8, 1)])


def test_named_weight():
    assert mincut(nx.Graph([(0, 1, {"cost": 7})]), weight="cost").cut_value == 7


@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.empty_graph(1), [], [("a", "a")]])
def test_fewer_than_two_vertices(graph):
    with pytest.raises(InvalidGraphError, match="vertices"):
        mincut(graph)


def test_vertices_without_edges():
    result = mincut(nx.empty_graph(3))
    assert result.cut_value == 0
    assert_is_cut(result, range(3), [])


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_directed(kind):
    with pytest.raises(TypeError, match="to_undirected") as caught:
        mincut(nx.path_graph(3, kind))
    assert isinstance(caught.value, MincutError)


def test_doubled_path():
    result = mincut(nx.MultiGraph([(0, 1), (1, 2), (2, 3)] * 2))
    assert result.cut_value == 2
    assert [weight for _, _, weight in result.cut_edges] == [2]


@pytest.mark.parametrize("convert", [list, nx.Graph, lambda e: nx.to_numpy_array(nx.Graph(e))])
def test_loops(convert):
    assert mincut(convert([(0, 1), (1, 2), (2, 0), (0, 0), (1, 1), (2, 2)])).cut_value == 2


@pytest.mark.parametrize(
    ("weight", "cause"),
    [(-1, "negative"), (-(10**30), "negative"), (math.nan, "NaN"), ("3", "not a real number")],
)
def test_bad_weight_names_the_edge(weight, cause):
    edges = [("a", "b", 1), ("b", "c", weight)]
    graph = nx.Graph()
    graph.add_weighted_edges_from(edges)
    for form in (edges, graph):
        with pytest.raises(InvalidGraphError, match=rf"\('[bc]', '[bc]'\).*{cause}"):
            mincut(form)


@pytest.mark.parametrize("edges", [clique(range(4), 2**62), [(0, 1, 2**63), (1, 2, 1)]])
def test_overflow(edges):
    with pytest.raises(InvalidGraphError) as caught:
        mincut(edges)
    assert isinstance(caught.value, OverflowError)
