"""Pictures at given coordinates, with arrows, and of graphs that are already gone."""

import gc
import weakref

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from matplotlib.figure import Figure
from support import PUBLIC_GRAPHS, needs_public_graphs

from mincut import Graph, InvalidGraphError, all_mincuts, k_core, mincut, read, st_mincut

ARCS = [("s", "a", 5), ("a", "t", 2), ("t", "s", 7), ("a", "s", 1)]
POS = {"s": (0, 0), "a": (10, 10), "t": (20, 0)}
PLACES = pd.DataFrame([(v, *xy) for v, xy in POS.items()], columns=["name", "x", "y"])[::-1]


def drawn(result, *graph, **options):
    ax = result.plot(*graph, ax=Figure().subplots(), **options)
    ax.figure.canvas.draw()
    return ax, {artist.get_label(): artist for artist in ax.collections}


@pytest.mark.parametrize(
    "pos",
    [
        POS,
        PLACES,
        PLACES.set_index("name"),
        PLACES[["y", "name", "x"]].rename(columns={"x": "Lon", "y": "Lat"}).assign(kv=220),
        pd.DataFrame(POS).T,
        pl.from_pandas(PLACES),
        np.array(list(POS.values())),
    ],
)
def test_coordinates_arrows_and_terminals(pos):
    ax, artists = drawn(st_mincut(Graph.from_edge_list(ARCS, directed=True), "s", "t"), pos=pos)
    assert artists["side 0: 2 vertices"].get_offsets().tolist() == [[0, 0], [10, 10]]
    assert [artists[end].get_offsets().tolist() for end in "st"] == [[[0, 0]], [[20, 0]]]
    assert [s.tolist() for s in artists["cut edges: 1"].get_segments()] == [[[10, 10], [20, 0]]]
    ways = [np.sign(np.diff(arrow._posA_posB, axis=0))[0].tolist() for arrow in ax.patches]
    assert sorted(ways) == [[-1, -1], [-1, 0], [1, -1], [1, 1]]


def test_an_undirected_graph_has_no_arrows():
    assert not drawn(mincut(Graph.from_edge_list(ARCS[:3])), pos=POS)[0].patches


@pytest.mark.parametrize(
    ("pos", "message"),
    [
        ({"s": (0, 0), "a": (1, 1)}, "no coordinates for the vertex 't'"),
        (POS | {"a": (1, float("nan"))}, "two finite numbers for 'a'"),
        (POS | {"a": (1, 2, 3)}, "two finite numbers for 'a'"),
        (PLACES[["x", "y"]], "no coordinates for the vertex 's'"),
        (PLACES[["x"]], 'columns "x" and "y"'),
        (pd.concat([PLACES, PLACES]), "several rows"),
        (np.zeros((2, 2)), r"shape \(3, 2\)"),
        ("spring", "pos must be"),
    ],
)
def test_bad_coordinates(pos, message):
    with pytest.raises((InvalidGraphError, TypeError), match=message):
        drawn(mincut(ARCS[:3]), ARCS[:3], pos=pos)


@needs_public_graphs
def test_a_power_grid_is_drawn_whole():
    buses = pd.read_csv(PUBLIC_GRAPHS / "scigrid-buses.csv")
    grid = read(PUBLIC_GRAPHS / "scigrid-links.csv", None, 0, 1, 2, "sum", nodes=buses["name"])
    result = mincut(grid)
    _, artists = drawn(result, pos=buses)
    places = buses.set_index("name")
    assert len(artists["side 0: 584 vertices"].get_offsets()) == 584
    ((u, v, _),), (segment,) = result.cut_edges, artists["cut edges: 1"].get_segments()
    assert segment.tolist() == places.loc[[u, v]].to_numpy().tolist()


@pytest.mark.parametrize("size", [150, 4000])
@pytest.mark.parametrize("solve", [mincut, lambda graph: all_mincuts(graph).most_balanced()])
def test_a_graph_that_is_gone_leaves_both_sides_of_the_cut(solve, size):
    whole = nx.disjoint_union(*[nx.random_regular_graph(12, size, seed=1)] * 2)
    whole.add_edges_from([(7, size + 9), (30, size + 1)])
    core = k_core(whole, 10)
    result, arrays = solve(core), weakref.ref(core.adjncy)
    expected = drawn(result)[0].get_title()
    del core
    gc.collect()
    ax, artists = drawn(result)
    assert (arrays(), ax.get_title()) == (None, expected)
    assert [len(artists[f"side {s}: {size:,} vertices"].get_offsets()) for s in "01"] == [60, 60]
