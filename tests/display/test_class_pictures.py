"""Tables and pictures of more than two sides."""

import gc
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from support import ring

from mincut import Graph, InvalidGraphError, alpha_expansion, multiway_cut


def axes():
    return Figure().subplots()


def legend_of(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


def stripes(*shape, count):
    return alpha_expansion(1 - np.eye(count)[np.indices(shape)[-1] % count], 0)


def test_pixels_get_a_legend_or_a_scale():
    ax = stripes(2, 6, count=3).plot(ax=axes())
    assert legend_of(ax) == ["class 0: 4", "class 1: 4", "class 2: 4"]
    assert len(np.unique(ax.images[0].get_array().reshape(-1, 4), axis=0)) == 3
    ax = stripes(5, 2, 40, count=20).plot(ax=axes())
    assert "slice [2] of 5 x 2 x 40" in ax.get_title() and len(ax.figure.axes) == 2


def test_borders_on_a_picture():
    ax = stripes(2, 3, count=3).plot(np.zeros((2, 3, 3)), ax=axes())
    assert len(ax.collections[0].get_segments()) == 4
    with pytest.raises(InvalidGraphError, match="shape"):
        stripes(2, 3, count=3).plot(np.zeros((3, 2)), ax=axes())


def test_names_stay_text():
    costs = pd.DataFrame({"$<b>_": [0, 9], "x$$": [9, 0]}, index=["<i>", "b"])
    found = alpha_expansion(costs, graph=[("<i>", "b")])
    ax = found.plot(ax=axes())
    ax.figure.draw_without_rendering()
    assert legend_of(ax) == ["$<b>_: 1", "x$$: 1", "edges between: 1"]
    assert "$&lt;b&gt;_" in found._repr_html_()
    assert "&lt;i&gt;" in multiway_cut([("<i>", "b")], ["<i>", "b"])._repr_html_()


def test_long_tables_are_cut_short():
    cut = multiway_cut(nx.path_graph(30), range(30))
    assert "22 more" in cut._repr_html_() and repr(cut).endswith("1, ...), exact=True)")
    assert "12 more" in stripes(40, count=20)._repr_html_()


def test_a_large_graph_is_drawn_as_its_sides_even_when_it_is_gone():
    graph = Graph.from_scipy_sparse(ring(40_000))
    cut = multiway_cut(graph, [0, 10_000, 20_000, 30_000])
    assert len(cut.plot(ax=axes(), pos=np.zeros((40_000, 2))).collections) == 4
    copy = pickle.loads(pickle.dumps(cut))
    assert "disc" in copy.plot(graph, ax=axes()).get_title()
    del graph
    gc.collect()
    assert len(cut.plot(ax=axes()).collections[0].get_segments()) == 4
    with pytest.raises(InvalidGraphError, match="no longer has its graph"):
        copy.plot(ax=axes())
