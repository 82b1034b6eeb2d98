"""The tables that notebooks show."""

from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

from mincut import Graph, MincutResult, all_mincuts, mincut


def cells(thing):
    return [
        cell.text for row in ElementTree.fromstring(thing._repr_html_()).iter("tr") for cell in row
    ]


def test_a_result_lists_its_sides_and_merged_edges():
    graph = nx.MultiGraph([("a", "b", {"weight": 9}), ("b", "c"), ("c", "b")])
    assert cells(mincut(graph)) == [
        "Minimum cut of weight 2",
        *("Side 0: 2 vertices", "a, b"),
        *("Side 1: 1 vertex", "c"),
        *("Cut edges: 1", "b \N{EN DASH} c (2)"),
    ]


def test_a_result_made_by_hand_claims_no_more_than_it_knows():
    shown = cells(MincutResult(3, np.array([0, 1, 0])))
    assert (shown[0], shown[2::2]) == ("Cut of weight 3, not proven minimum", ["0, 2", "1"])


@pytest.mark.parametrize("make", [mincut, all_mincuts, Graph.from_edge_list])
def test_labels_stay_short_text(make):
    text = " ".join(cells(make([("<b>R&D</b>", "x" * 10_000), ("x" * 10_000, "tab\tbed")])))
    assert "<b>R&D</b>" in text
    assert "tab bed" in text
    assert "x" * 23 + "…" in text
    assert "x" * 24 not in text


def test_long_lists_are_cut_short():
    graph = Graph.from_networkx(nx.complete_graph(100))
    assert cells(graph)[1:4] == [
        "Vertices: 100",
        "0, 1, 2, 3, 4, 5, 6, 7, … 92 more",
        "Edges: 4,950",
    ]
    result = mincut(graph)
    first = ", ".join(f"{u} \N{EN DASH} {v} (1)" for u, v, _ in result.cut_edges[:8])
    assert cells(result)[-2:] == ["Cut edges: 99", f"{first}, … 91 more"]
    assert cells(all_mincuts(Graph(20_000)))[0].startswith("2**19999 - 1 minimum cuts of weight 0")


def test_showing_a_graph_does_not_finalize_it():
    graph = Graph(2)
    assert "Edges: 0" in cells(graph)
    graph.add_edge(0, 1)
    assert mincut(graph).cut_value == 1
