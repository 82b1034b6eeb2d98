"""The ways from a result back to the caller's own rows."""

import pickle

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from support import advice

from mincut import Graph, InvalidGraphError, all_cuts, max_flow, mincut, read, st_mincut, weak_cuts

LINES = pd.DataFrame(
    {
        "bus0": ["s", "a", "b", "t", "s", "b"],
        "bus1": ["a", "b", "a", "b", "t", "b"],
        "km": [3.5, 1.0, 9.0, 2.0, 4.0, 1.0],
        "mw": [20, 2, 6, 30, 5, 7],
    },
    index=[f"L{row}" for row in range(6)],
)


def with_geometry(table):
    geopandas = pytest.importorskip("geopandas")
    return geopandas.GeoDataFrame(
        table, geometry=geopandas.points_from_xy(table["km"], table["mw"])
    )


KINDS = {
    "pandas": lambda table: table,
    "categories": lambda table: table.astype({"bus0": "category", "bus1": "category"}),
    "geopandas": with_geometry,
    "polars": lambda table: pl.DataFrame(table.to_dict("list")),
    "pyarrow": lambda table: pa.table(table.to_dict("list")),
}


@pytest.mark.parametrize("kind", KINDS)
def test_parallel_rows_that_point_either_way(kind):
    table = KINDS[kind](LINES)
    graph = Graph.from_table(table, weight="mw", duplicates="sum")
    flow = pickle.loads(pickle.dumps(max_flow(graph, "s", "t")))
    assert flow.on_rows(table).tolist() == [8, 2, -6, -8, 5, 0]
    for cut in (flow.cut, mincut(graph)):
        assert cut.crosses(table).tolist() == [False, True, True, False, True, False]
    names = LINES.index if isinstance(table, pd.DataFrame) else range(6)
    for cuts in (all_cuts(graph, 26), weak_cuts(graph, 26)):
        assert cuts.values.tolist() == [13, 25]
        expected = [[0, 1], [0, 2], [0, 4], [1, 0], [1, 4]]
        assert cuts.rows(table).values.tolist() == [[cut, names[row]] for cut, row in expected]
        assert list(cuts[:0].rows(table).columns) == ["cut", "row"]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("seed", range(15))
def test_the_rows_of_a_random_flow_balance(seed, directed):
    rng = np.random.default_rng(seed)
    table = pd.DataFrame(rng.integers(6, size=(40, 2)), columns=["p", "q"])
    table = table.assign(cost=rng.random(40), size=rng.integers(9, size=40))
    ends = {"source": "p", "target": "q"}
    graph = Graph.from_table(table, **ends, weight="size", duplicates="sum", directed=directed)
    flow = max_flow(graph, 0, 5)
    amounts, crosses = flow.on_rows(table, **ends), flow.cut.crosses(table, **ends)
    balance = np.bincount(table["p"], amounts, 6) - np.bincount(table["q"], amounts, 6)
    assert balance == pytest.approx([flow.value, 0, 0, 0, 0, -flow.value])
    assert (abs(amounts) <= table["size"] + 1e-9).all() and (amounts.min() >= 0 or not directed)
    assert table["size"][crosses].sum() == flow.value
    assert abs(amounts[crosses]) == pytest.approx(table["size"][crosses])


def test_rows_that_declare_their_direction():
    streets = pd.DataFrame(
        {"u": [1, 2, 2, 3], "v": [2, 1, 1, 2], "capacity": [1, 3, 9, 8], "oneway": [1, 0, 1, 0]}
    )
    flow = max_flow(streets, 1, 3, duplicates="sum")
    assert flow.on_rows(streets).tolist() == [1, -3, 0, -4]
    assert flow.cut.crosses(streets).tolist() == [True, True, False, False]
    pipes = pd.DataFrame({"u": [1, 2], "v": [2, 1], "capacity": [1, 9], "reverse_capacity": [7, 3]})
    assert max_flow(pipes, 1, 2, duplicates="sum").on_rows(pipes).tolist() == [1, -3]


def test_the_capacities_are_found_or_asked_for():
    table = pd.DataFrame({"u": [1, 1], "v": [2, 2], "summer": [1, 3], "winter": [3, 1]})
    flow = max_flow(table, 1, 2, capacity="summer", duplicates="sum")
    remedies = advice(lambda: flow.on_rows(table), "unclear")
    assert [flow.on_rows(table, **remedy).tolist() for remedy in remedies] == [[1, 3], [3, 1]]
    assert max_flow(table, 1, 2, capacity=1, duplicates="sum").on_rows(table).tolist() == [1, 1]
    table = pd.DataFrame({"u": [1, 1, 2], "v": [2, 2, 3], "capacity": [np.inf, 3, 5]})
    assert max_flow(table, 1, 3, duplicates="sum").on_rows(table).tolist() == [5, 0, 5]
    with pytest.raises(InvalidGraphError, match="no column is named 'mw'"):
        max_flow(table, 1, 3, duplicates="sum").on_rows(table, capacity="mw")


def test_rows_that_are_not_in_the_graph():
    cut = st_mincut(LINES[:4], "s", "t", weight="mw", duplicates="sum")
    more = pd.concat([LINES, pd.DataFrame({"bus0": ["s"], "bus1": ["elsewhere"]})])
    assert cut.crosses(more).nonzero()[0].tolist() == [1, 2]
    assert cut.crosses(LINES[:0]).tolist() == []
    with pytest.raises(InvalidGraphError, match="no row of the table joins"):
        cut.crosses(pd.DataFrame({"u": [1], "v": [2]}))
    assert advice(lambda: cut.crosses(LINES.set_axis(list("wxyz"), axis=1))) == [
        {"source": ..., "target": ...}
    ]
    with pytest.raises(TypeError, match="table of edges"):
        cut.crosses("lines.csv")


def test_a_graph_from_the_file_behind_the_table(tmp_path):
    (path := tmp_path / "lines.csv").write_text("u,v\n1,2\n2,x\nx,1\n1,7\n")
    for graph in (read(path), Graph.from_edge_list([(1, 2), (2, "x"), ("x", 1), (1, 7)])):
        assert mincut(graph).crosses(pd.read_csv(path)).tolist() == [False, False, False, True]


def test_an_index_that_holds_the_ends_or_repeats():
    table = pd.DataFrame({"u": [1, 1, 2], "v": [2, 2, 3], "key": [0, 1, 0], "length": [1.5, 2, 3]})
    cuts = all_cuts(table, 3, weight=None, duplicates="sum")
    assert cuts.rows(table.set_index(["u", "v", "key"]))["row"].tolist() == [
        (2, 3, 0),
        (1, 2, 0),
        (1, 2, 1),
    ]
    with pytest.raises(InvalidGraphError, match="reset_index"):
        cuts.rows(table.set_axis([0, 1, 0]))
