"""The pictures of a separator, and of a directed graph's cut."""

import pickle

import networkx as nx
import pytest
from matplotlib.figure import Figure
from support import ring

from mincut import InvalidGraphError, mincut, vertex_mincut

LINKS = [("a", "b"), ("a", "$hub"), ("b", "$hub"), ("$hub", "c")]
POS = {"a": (0, 0), "b": (0, 1), "$hub": (1, 0.5), "c": (2, 0)}


def drawn(result, *arguments, **options):
    ax = result.plot(*arguments, ax=Figure().subplots(), **options)
    ax.figure.draw_without_rendering()
    return ax, {artist.get_label(): artist.get_offsets().tolist() for artist in ax.collections}


def test_the_separator_lies_between_the_sides():
    ax, points = drawn(vertex_mincut(LINKS), pos=POS)
    assert (points["separator: 1 vertex"], points["side 1: 1 vertex"]) == ([[1, 0.5]], [[2, 0]])
    assert sorted(text.get_text() for text in ax.texts) == sorted(POS)
    _, points = drawn(vertex_mincut(LINKS, "c", "a"))
    names = "side 0: 1 vertex", "separator: 1 vertex", "side 1: 2 vertices"
    xs = [points[name][0][0] for name in names]
    assert xs == sorted(xs) and {"s", "t"} <= points.keys()


def test_a_large_graph_shows_a_part():
    for directed in (False, True):
        ax, points = drawn(vertex_mincut(ring(3000, (1, 2)), 0, 1500, directed=directed))
        assert "of 3,000 vertices" in ax.get_title() and len(points["separator: 4 vertices"]) == 4


@pytest.mark.parametrize("count", [1, 2, 4])
def test_a_complete_graph_and_one_without_edges(count):
    assert "A complete graph" in drawn(vertex_mincut(nx.complete_graph(count)))[0].get_title()
    assert "of 0 vertices" in drawn(vertex_mincut(nx.empty_graph(count + 1)))[0].get_title()


def test_a_pickled_cut_needs_its_own_graph():
    cut = pickle.loads(pickle.dumps(vertex_mincut(LINKS, node_weight=dict.fromkeys(POS, 2.5))))
    assert drawn(cut, LINKS)[0].get_title() == "Minimum separator of 1 vertex, of weight 2.5"
    for graph, message in (
        (None, r"plot\(G\)"),
        (LINKS[:3], "differ"),
        ([*LINKS, ("a", "c")], "join the sides"),
    ):
        with pytest.raises(InvalidGraphError, match=message):
            drawn(cut, graph)


def test_only_the_arcs_that_leave_side_0_are_cut():
    graph = nx.DiGraph([(0, 1), (1, 2), (2, 0), (0, 2), (1, 0)])
    cut = mincut(graph, directed=True)
    assert "cut edges: 1" in drawn(cut)[1] and "\N{RIGHTWARDS ARROW}" in cut._repr_html_()
