"""Objects that invite a misreading. Each reads rightly, or gets an error that says how."""

import io
import math

import duckdb
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import scipy.sparse
from matplotlib.figure import Figure
from support import advice, run_python

from mincut import (
    Graph,
    InvalidGraphError,
    cluster_mincuts,
    max_flow,
    mincut,
    mincut_value,
    st_mincut,
    vertex_mincut,
)

TRIANGLE = [(0, 1, 4), (1, 2, 5), (2, 0, 7)]
NUMBER_BESIDE_TEXT = "source,target\n1,2\n2,3\n3,1\n3,4a\n"


@pytest.mark.parametrize("load", [pd.read_csv, pl.read_csv, lambda p: duckdb.read_csv(str(p))])
def test_a_column_of_integers_beside_one_of_text(load, tmp_path):
    (path := tmp_path / "edges.csv").write_text(NUMBER_BESIDE_TEXT)
    result = mincut(load(path))
    assert (result.cut_value, result.sides) == (1, mincut(path).sides)


class OddFrame(pd.DataFrame):
    def __arrow_c_stream__(self, requested_schema=None):
        raise AssertionError("a column of shapes has no Arrow type")


def with_shapes(columns):
    geopandas = pytest.importorskip("geopandas")
    return geopandas.GeoDataFrame(columns, geometry=geopandas.points_from_xy([0, 1, 2], [0, 1, 0]))


@pytest.mark.parametrize("frame", [with_shapes, lambda c: OddFrame(c).assign(odd=[object()] * 3)])
def test_a_subclass_of_dataframe_with_an_odd_column(frame):
    edges = frame({"source": [0, 1, 2], "target": [1, 2, 0], "weight": [4, 5, 7]})
    result = mincut(edges)
    assert result.cut_value == 9
    clusters = frame({"node": [0, 1, 2], "cluster": [3, 3, 8]})
    assert cluster_mincuts(edges, clusters)["cut_value"].tolist() == [4, 0]
    assert Graph.from_table(edges).without_edges(edges[:1]).num_edges == 2
    pos = frame({"node": [0, 1, 2], "x": [0, 50, 100], "y": [0, 1, 0]})
    assert result.plot(edges, pos=pos, ax=Figure().subplots()).get_xlim()[1] >= 100


def test_capacities_are_found_without_being_named():
    graph = nx.DiGraph((u, v, {"capacity": w}) for u, v, w in TRIANGLE)
    for form in (graph, Graph.from_networkx(graph, directed=True)):
        assert st_mincut(form, 0, 2).cut_value == 4


def test_a_view_of_arcs_is_directed():
    arcs = nx.DiGraph((u, v, {"weight": w}) for u, v, w in TRIANGLE).edges(data="weight")
    assert max_flow(arcs, 0, 2).value == 4
    assert [mincut_value(arcs, **options) for options in advice(lambda: mincut(arcs))] == [9, 4]


@pytest.mark.parametrize("gap", [None, math.nan, pd.NA, np.ma.masked])
def test_a_missing_end_in_a_list(gap):
    with pytest.raises(InvalidGraphError, match=r"edge 1: .*missing|hashable"):
        mincut([("a", "b"), ("b", gap)])


@pytest.mark.parametrize("column", range(3))
def test_masked_ends_and_weights(column):
    rows = np.ma.array(TRIANGLE)
    rows[1, column] = np.ma.masked
    for build in (Graph.from_edge_list, lambda rows: mincut(list(map(tuple, rows)))):
        with pytest.raises(InvalidGraphError, match=r"(?i)masked"):
            build(rows)


def test_a_header_above_a_list_of_numbers():
    assert mincut_value([("u", "v"), (1, 2), (2, 3), (3, 1)]) == 2


def test_a_third_column_of_times():
    table = pd.DataFrame([(u, v, 1_500_000_000 + w) for u, v, w in TRIANGLE])
    choices = advice(lambda: mincut(table), "times")
    assert [mincut_value(table, **options) for options in choices] == [2, 3_000_000_009]


@pytest.mark.parametrize("names", [range(3), [1, 2, 3], "abc"])
def test_a_small_adjacency_frame_that_went_through_csv(names):
    matrix = pd.DataFrame([[0, 4, 7], [4, 0, 5], [7, 5, 0]], list(names), list(names))
    assert mincut_value(pd.read_csv(io.StringIO(matrix.to_csv()), index_col=0)) == 9


@pytest.mark.parametrize("levels", [["source", "target"], ["a", "b"], [None, None]])
def test_ends_in_the_index_beside_two_columns_of_numbers(levels):
    index = pd.MultiIndex.from_tuples([edge[:2] for edge in TRIANGLE], names=levels)
    table = pd.DataFrame({"lanes": [4, 5, 7], "length": [10, 30, 20]}, index)
    advice(lambda: mincut(table), "'lanes', 'length'")
    ends = {"source": 0, "target": 1}
    assert mincut_value(Graph.from_table(table.reset_index(), weight="lanes", **ends)) == 9


def test_a_list_of_edges_that_skips_a_number():
    edges = [(1, 2), (2, 3), (3, 1)]
    assert advice(lambda: Graph.from_edge_list(edges)) == [{"nodes": ...}, {"num_nodes": 4}]
    assert mincut_value(Graph.from_edge_list(edges, nodes=[1, 2, 3])) == mincut_value(edges) == 2
    assert mincut_value(Graph.from_edge_list(edges, num_nodes=4)) == 0


def test_a_stored_zero_is_no_edge():
    matrix = nx.to_scipy_sparse_array(nx.cycle_graph(4))
    matrix[0, 1] = matrix[1, 0] = 0
    for form in (matrix, matrix.tocoo(), Graph.from_scipy_sparse(matrix)):
        assert vertex_mincut(form).cut_value == mincut_value(form, weight=None) == 1
    assert all(weight for *_, weight in mincut(matrix).cut_edges)


def test_repeated_entries_mean_what_toarray_shows():
    matrix = scipy.sparse.csr_array(([1, 1, 2, 2, 2], [1, 1, 0, 2, 1], [0, 2, 4, 5]))
    assert vertex_mincut(matrix).cut_value == mincut_value(matrix, weight=None) == 1
    for values, cut in (([True, True], 1), ([5, -2], 3)):
        repeats = scipy.sparse.coo_array((values * 2, ([0, 0, 1, 1], [1, 1, 0, 0])))
        rows = scipy.sparse.csr_array((values * 2, [1, 1, 0, 0], [0, 2, 4]))
        assert mincut_value(repeats) == mincut_value(rows) == mincut(rows).cut_value == cut


def test_a_matrix_with_each_edge_once_is_told_how_to_mirror():
    us, vs, weights = zip(*TRIANGLE, strict=True)
    matrix = scipy.sparse.coo_array((weights, (us, vs)))
    advice(lambda: mincut(matrix), "A + A.T")
    assert mincut_value(matrix + matrix.T) == 9


def test_missing_clusters(tmp_path):
    (path := tmp_path / "clusters.csv").write_text("node,cluster\n0,a\n1,a\n2,#N/A\n")
    forms = [path]
    if hasattr(getattr(np, "dtypes", None), "StringDType"):
        forms.append(np.array(["a", "a", np.nan], np.dtypes.StringDType(na_object=np.nan)))
    for clusters in forms:
        assert cluster_mincuts(TRIANGLE, clusters)["cut_value"].tolist() == [4]


def test_a_sum_of_large_integers_from_duckdb_stays_exact():
    rows = f"(values (1, 2, {2**53}::bigint), (1, 2, 1::bigint)) t(source, target, w)"
    table = duckdb.sql(f"select source, target, sum(w) as weight from {rows} group by all")
    assert mincut_value(table) == 2**53 + 1


def test_weights_as_text_that_could_be_read_two_ways():
    table = pd.DataFrame({"source": [0, 1], "target": [1, 2], "weight": ["1,200", "950"]})
    advice(lambda: mincut(table), "row 0", "convert its column to numbers")
    assert mincut_value(table.assign(weight=["1200", "950"])) == 950


def test_each_library_is_imported_only_when_it_is_needed():
    code = """
import io, sys
import mincut, networkx, scipy.sparse
mincut.mincut(networkx.karate_club_graph())
mincut.mincut(scipy.sparse.csr_array([[0, 1], [1, 0]]))
mincut.mincut([("a", "b", 2)])
print("pyarrow" in sys.modules)
mincut.read(io.BytesIO(b"source,target,weight\\na,b,1.5\\n"))
mincut.read(io.BytesIO(b"1 2 3\\n2 3 4\\n"))
print("pyarrow" in sys.modules, "pandas" in sys.modules)
"""
    assert run_python(code).split() == ["False", "True", "False"]
