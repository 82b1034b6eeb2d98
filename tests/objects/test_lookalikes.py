"""Objects that look like one kind of input and are another."""

import csv
import io

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse

from mincut import Graph, InvalidGraphError, cluster_mincuts, mincut, mincut_value

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

TRIANGLE = [("a", "b", 5), ("b", "c", 7), ("c", "a", 4)]


def weighted(attribute="weight"):
    graph = nx.Graph()
    graph.add_weighted_edges_from(TRIANGLE, attribute)
    return graph


def test_edge_views():
    ring = nx.MultiGraph(nx.cycle_graph(4))
    assert mincut_value(ring.edges) == mincut_value(Graph.from_edge_list(ring.edges)) == 2
    ring.add_edges_from([(0, 1), (1, 2), (2, 3)])
    for view in (
        ring.edges,
        ring.edges(),
        ring.edges(data="weight", keys=True),
        ring.edges(data=True),
    ):
        assert mincut_value(view) == 3
    g = weighted()
    for view in (g.edges(data="weight"), g.edges(data=True), list(g.edges(data=True))):
        assert mincut_value(view) == 9
    assert mincut_value(weighted("cost").edges(data=True), weight="cost") == 9


def test_filtered_views():
    multi = nx.MultiGraph([(0, 1), (0, 1), (1, 2), (0, 2)])
    assert mincut_value(multi.edge_subgraph([(0, 1, 0), (0, 1, 1), (1, 2, 0)])) == 1
    assert mincut_value(nx.subgraph_view(multi, filter_edge=lambda u, v, key: key == 0)) == 2
    assert mincut_value(nx.restricted_view(nx.complete_graph(5), [4], [(0, 1)])) == 2


def test_ends_in_the_index():
    events = pd.DataFrame(
        [(u, v, x) for u, v, w in TRIANGLE for x in range(w)], columns=["source", "target", "x"]
    )
    groups = events.groupby(["source", "target"])
    assert mincut_value(groups.x.agg(weight="count", lo="min", hi="max")) == 9
    assert mincut_value(groups.size().rename("weight")) == 9
    assert mincut_value(Graph.from_table(groups.size(), weight=0)) == 9
    assert (
        mincut_value(groups.size())
        == mincut_value(events[["source", "target"]].value_counts())
        == 9
    )
    assert mincut_value(groups.x.agg(weight="count").reset_index(level=1)) == 9


def test_adjacency_frames():
    assert mincut_value(nx.to_pandas_adjacency(nx.complete_graph(3))) == 2
    assert mincut_value(pd.DataFrame(1 - np.eye(5))) == 4
    assert mincut(nx.to_pandas_adjacency(weighted()).iloc[:, ::-1]).sides[1] == ["a"]
    assert mincut_value(pd.DataFrame([(0, 1, 5), (1, 2, 7), (2, 0, 4)])) == 9
    assert mincut_value(pd.DataFrame([(0, 1), (1, 2)])) == 1


@pytest.mark.parametrize("attribute", ["Weight", "capacity"])
@pytest.mark.parametrize("convert", [nx.Graph, igraph.Graph.from_networkx])
def test_other_usual_names_of_a_weight(attribute, convert):
    assert mincut_value(convert(weighted(attribute))) == 9
    assert mincut_value(convert(weighted(attribute)), weight=None) == 2
    assert mincut_value(convert(weighted("year"))) == 2


def test_a_header_is_no_edge():
    assert mincut_value(csv.reader(io.StringIO("source,target\na,b\nb,c\nc,a\n"))) == 2
    assert mincut_value([("source", "target"), ("target", "a")]) == 1
    with pytest.raises(InvalidGraphError, match=r"next\(reader\)"):
        mincut_value(csv.reader(io.StringIO("who,whom\na,b\n")))


@pytest.mark.parametrize("kind", [np.float32, np.float64])
@pytest.mark.parametrize("convert", [np.array, scipy.sparse.csr_array])
def test_rounding_is_no_asymmetry(kind, convert):
    points = np.random.default_rng(1).random((30, 5)).astype(kind)
    kernel = np.exp(-np.square(points[:, None] - points).sum(axis=2))
    scale = 1 / np.sqrt(kernel.sum(axis=1))
    for matrix in (scale[:, None] * kernel * scale, abs(np.corrcoef(points, dtype=kind))):
        assert (matrix != matrix.T).any()
        assert mincut_value(convert(matrix)) == mincut_value(np.minimum(matrix, matrix.T))
    assert mincut_value(convert(np.array([[0, 0.1 + 0.2], [0.3, 0]]))) == 0.3
    for one, other in [(0.3, 0.301), (100000, 100001), (0.3, np.inf)]:
        with pytest.raises(InvalidGraphError, match="not symmetric"):
            mincut_value(convert(np.array([[0, one], [other, 0]], kind)))


def test_an_igraph_clustering_is_matched_by_name():
    edges = [(5, 4), (4, 3), (3, 5), (3, 0), (0, 1), (1, 2)]
    graph = igraph.Graph.TupleList(edges)
    clustering = igraph.VertexClustering(graph, [0, 0, 0, 1, 1, 1])
    for given in (edges, graph):
        assert list(cluster_mincuts(given, clustering)["cut_value"]) == [2, 1]


def test_times_that_differ_by_a_nanosecond():
    table = pl.DataFrame({"u": [0, 1, 2], "v": [1, 2, 0]}).cast(pl.Datetime("ns"))
    assert Graph.from_table(table).num_nodes == 3
    assert mincut_value(table) == 2


@pytest.mark.parametrize("values", [["a", "b", "c"], ["a", "b", "c", None]])
@pytest.mark.skipif(not hasattr(pa, "string_view"), reason="this pyarrow has no such type")
def test_a_dictionary_of_string_views(values):
    names = pa.array(values, pa.string_view())
    ends = [pa.DictionaryArray.from_arrays(codes, names) for codes in ([0, 1, 2], [1, 2, 0])]
    assert mincut_value(pa.table(ends, names=["u", "v"])) == 2
