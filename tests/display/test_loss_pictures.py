"""Tables and pictures of cuts that are ranked by their loss."""

import networkx as nx
import numpy as np
import pytest
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from mincut import InvalidGraphError, all_cuts, all_vertex_cuts, mincut

CALLS = pytest.mark.parametrize("call", [all_cuts, all_vertex_cuts])


def axes():
    return Figure().subplots()


def test_the_worst_edge_is_darkest_and_on_top():
    pos = {v: (v, 0) for v in range(12)}
    ax = all_cuts(nx.path_graph(12), 2, sources=0).plot(ax=axes(), pos=pos)
    cuts = [lines for lines in ax.collections if isinstance(lines, LineCollection)][-1]
    assert [segment[:, 0].min() for segment in cuts.get_segments()] == list(range(10, -1, -1))
    assert (np.diff(cuts.get_colors()[:, :3].sum(axis=1)) < 0).all()
    assert ax.figure.axes[-1].get_ylabel() == "loss"


def test_few_losses_get_a_legend():
    ax = all_vertex_cuts(nx.path_graph(5)).plot(ax=axes())
    assert ax.get_title() == "3 separators of 1 vertex, with a loss of 1 to 2"
    labels = ax.get_legend_handles_labels()[1]
    assert labels[-2:] == ["1 separator, with a loss of 2", "2 separators, with a loss of 1"]
    assert (
        all_vertex_cuts(nx.path_graph(5))[0].plot(ax=axes()).get_title() == "Separator of 1 vertex"
    )


@CALLS
def test_a_large_graph_is_drawn_as_pieces_or_with_rings(call):
    cuts = call(nx.cycle_graph(600), 3, top=50)
    assert "the first 40" in cuts.plot(ax=axes()).get_title()
    ax = cuts.plot(ax=axes(), pos=nx.circular_layout(range(600)))
    assert {index for text in ax.texts for index in text.get_text().split(",")} == set("0123456789")
    assert call(nx.complete_graph(5), 2).plot(ax=axes()).get_title().startswith("No ")


@CALLS
def test_the_table_has_the_losses_and_escapes_labels(call):
    html = call(
        [("<b>", "<i>"), ("<i>", "c")], 2, node_weight={"<b>": 9, "<i>": 9, "c": 2.5}
    )._repr_html_()
    assert ">loss<" in html and ">2.5<" in html and "&lt;i&gt;" in html and "<i>" not in html


def test_points_of_geopandas():
    geopandas = pytest.importorskip("geopandas")
    points = geopandas.GeoSeries(geopandas.points_from_xy([5, 1, 3], [7, 2, 4]), index=list("cab"))
    table = geopandas.GeoDataFrame({"name": list("cab"), "load": 1, "kv": 2}, geometry=points.array)
    cut = mincut([("a", "b", 2), ("b", "c", 1)])
    for pos in (points, table, table.set_index("name")):
        drawn = [
            lines.get_segments()
            for lines in cut.plot(ax=axes(), pos=pos).collections
            if isinstance(lines, LineCollection)
        ]
        assert sorted(np.concatenate(drawn).tolist()) == [[[1, 2], [3, 4]], [[3, 4], [5, 7]]]
    with pytest.raises(InvalidGraphError, match="two finite numbers for 'a'"):
        cut.plot(ax=axes(), pos=points.buffer(1))
