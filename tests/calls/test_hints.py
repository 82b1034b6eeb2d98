"""Inputs that could be misread: each reads rightly, or gets an error whose advice is followed."""

import csv
import math
import pickle
import re
import sys

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse
from support import ROOT, advice

from mincut import (
    Graph,
    InvalidGraphError,
    MincutError,
    cluster_mincuts,
    cut_tree,
    max_flow,
    mincut_value,
    read,
    st_mincut,
    well_connected,
)

INPUTS = ROOT / "tests/files/inputs"
with open(INPUTS / "expected.tsv", encoding="utf-8") as table:
    TOLD = [r for r in csv.DictReader(table, delimiter="\t") if r["s"] and r["rule"] == "tell"]
RING = [("a", "b", 2), ("b", "c", 5), ("c", "a", 7)]
ARCS, EDGES = {"directed": True}, {"directed": False}


def told(call):
    with pytest.raises(MincutError) as caught:
        call()
    return str(caught.value)


def saved(folder, text, name="edges"):
    (folder / name).write_text(text)
    return folder / name


@pytest.mark.parametrize("row", TOLD, ids=lambda row: row["file"])
def test_files_that_look_directed(row):
    path = INPUTS / row["file"]
    s, t = (int(end) if end.isdigit() else end for end in (row["s"], row["t"]))
    options = {}
    if row["file"] in ("upper_arcs.mtx", "both_ways.csv"):  # which do not declare their arcs
        options = advice(lambda: st_mincut(path, s, t))[0]
        assert options == ARCS
        assert "directed=True" in told(
            lambda: st_mincut(pickle.loads(pickle.dumps(read(path))), s, t)
        )
    for graph in (path, read(path, **options), pickle.loads(pickle.dumps(read(path, **options)))):
        result = st_mincut(graph, s, t, **options)
        assert (len(result.partition), result.cut_value) == (int(row["vertices"]), int(row["cut"]))
    if row["file"] != "both_ways.csv":  # whose two arcs need a rule to become one edge
        undirected = st_mincut(path, s, t, **EDGES).cut_value
        assert st_mincut(read(path, **EDGES), s, t).cut_value == undirected > int(row["cut"])
        assert mincut_value(path, **EDGES) <= undirected


@pytest.mark.parametrize(
    "text",
    [
        "% asym unweighted\n1 2\n2 1\n2 3\n3 2\n",
        "# Directed graph\n1 2\n2 1\n2 3\n3 2\n",
        "# Undirected graph\n1 2\n2 3\n",
        "# directed: false\n1 2\n2 3\n",
        "p sp 3 4\na 1 2 1\na 2 1 1\na 2 3 4\na 3 2 4\n",
        "source,target,type,weight\n1,2,Undirected,1\n2,3,Undirected,1\n",
        "source,target,type,weight\n1,2,road,1\n2,3,rail,1\n",
        "source,target,oneway,weight\n1,2,no,1\n2,3,False,1\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n",
        "%%MatrixMarket matrix coordinate pattern general\n3 3 4\n2 1\n3 2\n1 2\n2 3\n",
    ],
)
def test_files_that_leave_no_doubt(text, tmp_path):
    assert st_mincut(saved(tmp_path, text), 1, 3).cut_value == 1
    assert st_mincut(read(tmp_path / "edges"), 1, 3).cut_value == 1


def test_reverses_are_compared_after_repeats_merge(tmp_path):
    path = saved(tmp_path, "p sp 2 4\na 1 2 1\na 2 1 2\na 1 2 4\na 2 1 4\n")
    assert mincut_value(path, duplicates="max") == 4
    assert advice(lambda: mincut_value(path, duplicates="sum")) == [EDGES, ARCS]
    assert mincut_value(path, duplicates="sum", **ARCS) == 5


def test_a_comment_that_only_mentions_direction(tmp_path):
    path = saved(tmp_path, "# Made from the directed crawl\n1 2\n2 3\n3 1\n")
    choices = advice(lambda: st_mincut(path, 1, 3), "line 1")
    assert [st_mincut(path, 1, 3, **options).cut_value for options in choices] == [1, 2]
    assert mincut_value(path) == 2


def table_forms(table, folder):
    table.to_csv(folder / "t.csv", index=False)
    table.to_parquet(folder / "t.parquet")
    return (
        table,
        pl.from_pandas(table),
        pa.table(table),
        table.to_dict("records"),
        *folder.iterdir(),
    )


@pytest.mark.parametrize(
    "column", [{"Type": "Directed"}, {"Direction": "forward"}, {"oneway": True}, {"one_way": 1}]
)
def test_a_column_of_directions(column, tmp_path):
    table = pd.DataFrame(RING, columns=["source", "target", "weight"]).assign(**column)
    for form in table_forms(table, tmp_path):
        assert st_mincut(form, "a", "c").cut_value == 2
        choices = advice(lambda f=form: mincut_value(f))
        assert [mincut_value(form, **options) for options in choices] == [7, 2]


def test_a_table_in_which_only_some_rows_are_one_way(tmp_path):
    rows = [(*edge, edge[0] != "c") for edge in RING]
    table = pd.DataFrame(rows, columns=["source", "target", "weight", "oneway"])
    for form in table_forms(table, tmp_path):
        for directed in (None, True):
            assert st_mincut(form, "a", "c", directed=directed).cut_value == 9
            assert st_mincut(form, "c", "b", directed=directed).cut_value == 2
    table.loc[3] = "a", "c", 7, False  # as OSMnx lists a street that goes both ways
    assert st_mincut(table, "a", "c", directed=True).cut_value == 9


def test_the_only_directed_row_is_the_last(tmp_path):
    rows = "".join(f"{v},{v + 1},Undirected,1\n" for v in range(999))
    path = saved(tmp_path, f"Source,Target,Type,Weight\n{rows}999,0,Directed,1\n")
    assert [st_mincut(path, *ends).cut_value for ends in ((0, 5), (5, 0))] == [1, 2]


def test_arcs_in_columns_that_must_be_named(tmp_path):
    table = pd.DataFrame([(0, *arc) for arc in RING], columns=["id", "p", "q", "flow"])
    path = saved(tmp_path, table.to_csv(index=False))
    columns = {"source": "p", "target": "q", "weight": "flow"}
    for build in (lambda **o: read(path, **o), lambda **o: Graph.from_table(table, **o)):
        graph = build(**columns)
        message = told(lambda g=graph: st_mincut(g, "a", "c", directed=True))
        assert "build the Graph with directed=True" in message
        assert st_mincut(build(**columns, **ARCS), "a", "c").cut_value == 2
    for declared in (graph.to_networkx(labels=True), graph.to_igraph()):
        assert st_mincut(declared, "a", "c", directed=True).cut_value == 9


def test_asymmetric_arrays_in_an_undirected_graph_are_still_arcs():
    graph = Graph.from_csr([0, 1, 2, 3], [1, 2, 0], edge_weights=[2, 5, 7])
    (options,) = advice(lambda: st_mincut(graph, 0, 2))
    assert st_mincut(graph, 0, 2, **options).cut_value == 2


def test_one_triangle_of_a_matrix():
    upper = np.array([[0, 1, 5, 0], [0, 0, 4, 5], [0, 0, 0, 1], [0, 0, 0, 0]])
    for form in (upper, scipy.sparse.csr_array(upper), scipy.sparse.coo_array(upper)):
        choices = advice(lambda f=form: st_mincut(f, 0, 3))
        assert [st_mincut(form, 0, 3, **options).cut_value for options in choices] == [2, 6]
    graph = Graph.from_scipy_sparse(form).without_edges([(0, 1)])
    (options,) = advice(lambda: st_mincut(graph, 0, 3), "build the Graph with directed=True")
    assert st_mincut(graph, 0, 3, **options).cut_value == 5


def networkx_forms(graph, folder):
    nx.write_graphml(graph, folder / "g.graphml")
    nx.write_edgelist(graph, folder / "g.edges")
    other = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    return graph, other, list(graph.edges(data=True)), graph.edges(data=True), *folder.iterdir()


def test_edges_without_a_capacity_have_no_limit(tmp_path):
    graph = nx.DiGraph(["sa", "sb", ("a", "t", {"capacity": 5}), ("b", "t", {"capacity": 7})])
    expected = nx.minimum_cut_value(graph, "s", "t", backend="networkx")
    for form in (*networkx_forms(graph, tmp_path), Graph.from_networkx(graph, **ARCS)):
        assert st_mincut(form, "s", "t", **ARCS).cut_value == expected == 12


def test_edges_without_another_named_attribute():
    graph = nx.DiGraph(["sa", ("a", "t", {"lanes": 5})])
    message = told(lambda: st_mincut(graph, "s", "t", weight="lanes"))
    graph["s"]["a"]["lanes"] = eval(re.search(r"float\(.*?\)", message)[0])
    assert st_mincut(graph, "s", "t", weight="lanes").cut_value == 5


def test_costs_beside_capacities(tmp_path):
    graph = nx.Graph((u, v, {"weight": 1, "capacity": c}) for u, v, c in RING)
    (tmp_path / "tables").mkdir(), (tmp_path / "graphs").mkdir()
    forms = table_forms(nx.to_pandas_edgelist(graph), tmp_path / "tables")
    for form in (*forms, *networkx_forms(graph, tmp_path / "graphs")):
        assert st_mincut(form, "a", "c").cut_value == max_flow(form, "a", "c").value == 9
        assert st_mincut(form, "a", "c", weight="weight").cut_value == 2
        choices = advice(lambda f=form: cut_tree(f), "both")
        assert {cut_tree(form, **options).cut_value("a", "c") for options in choices} == {2, 9}
    choices = advice(lambda: Graph.from_networkx(graph))
    assert [mincut_value(Graph.from_networkx(graph, **options)) for options in choices] == [2, 7]


@pytest.mark.parametrize("weight", ["weight", "lanes"])
def test_the_hint_for_a_directed_graph_keeps_both_weights(weight):
    digraph = nx.DiGraph([(0, 1, {weight: 4}), (1, 0, {weight: 6})])
    built = Graph.from_networkx(digraph, directed=True, weight=weight)
    for graph in (digraph, igraph.Graph.from_networkx(digraph), built):
        options = {} if graph is built else {"weight": weight}
        steps = re.search("`(.*)`", told(lambda g=graph, o=options: mincut_value(g, **o)))[1]
        for combine, cut in (("max", 6), ("sum", 10)):
            names = {"G": graph, "Graph": Graph}
            exec(steps.replace("()", f"({combine!r})"), names)
            assert mincut_value(names["G"]) == cut
    choices = advice(built.to_undirected, "two-way street")
    assert [mincut_value(built.to_undirected(**options)) for options in choices] == [6, 10, 4]
    (options,) = advice(lambda: Graph.from_networkx(digraph, weight=weight))
    assert Graph.from_networkx(digraph, weight=weight, **options).num_edges == 2


def test_lists_that_could_be_a_matrix():
    rows = [[0, 3, 2], [0, 0, 1], [0, 0, 0]]
    assert "numpy.array(G)" in told(lambda: st_mincut(rows, 0, 2, directed=True))
    assert st_mincut(np.array(rows), 0, 2, directed=True).cut_value == 3
    for square in ([[0, 5], [5, 0]], [[0, 3, 2], [3, 0, 1], [2, 1, 0]], np.eye(4).tolist()):
        assert "numpy.array(G)" in told(lambda s=square: mincut_value(s))
    assert mincut_value([(0, 3, 2), (0, 0, 1), (0, 0, 0)]) == 2
    assert mincut_value([[0, 1, 5], [1, 2, 3], [2, 0, 1]]) == 4


@pytest.mark.parametrize("huge", [sys.maxsize, 10**30])
@pytest.mark.parametrize("directed", [False, True])
def test_huge_integers_that_stand_for_no_limit(huge, directed):
    def cut(limit):
        arcs = [("s", "a", limit), ("a", "b", 5), ("b", "t", limit)]
        return st_mincut(arcs, "s", "t", directed=directed).cut_value

    assert "with inf for" in told(lambda: cut(huge))
    assert cut(math.inf) == 5


def test_clusters_by_position_for_named_nodes(tmp_path):
    edges = pd.DataFrame(["ab", "bc", "ca", "cd", "de", "ef", "fd"])[0].str.extract("(.)(.)")
    edges.columns = ["source", "target"]
    nodes = pd.DataFrame({"node": list("fadbec"), "cluster": [1, 0, 1, 0, 1, 0]})
    positions = nodes.cluster.to_numpy()
    for form in (*table_forms(edges, tmp_path), list(zip(edges.source, edges.target, strict=True))):
        assert "by position" in told(lambda f=form: well_connected(f, positions))
    message = told(lambda: cluster_mincuts(edges, positions.tolist()))

    names = {"nodes": nodes.node, "clusters": positions}
    by_name = eval(re.search(r"dict\(.*?\)\)", message)[0], names)
    found = well_connected(edges, by_name, as_frame=True)
    assert nodes.merge(found, on="node").eval("cluster_x == cluster_y").all()
    in_order = well_connected(Graph.from_table(edges, nodes=nodes.node), positions)
    assert in_order.tolist() == (1 - positions).tolist()


def test_clusters_by_position_in_a_known_order():
    edges = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]
    graph = Graph.from_edge_list(edges)
    assert well_connected(graph, [v == "d" for v in graph.labels]).tolist() == [0, 0, 0, -1]
    assert well_connected(nx.Graph(edges), [0, 0, 0, 1]).tolist() == [0, 0, 0, -1]
    assert well_connected([(1, 2), (2, 0), (0, 1), (2, 3)], [0, 0, 0, 1]).tolist() == [0, 0, 0, -1]
    other = Graph.from_edge_list(edges)
    assert cluster_mincuts(other, well_connected(other, [set("abc")]))["cut_value"].tolist() == [2]


def test_opposite_rows_name_directed_only_where_it_is_an_option():
    rows = [("a", "b", 5), ("b", "a", 7)]
    assert advice(lambda: Graph.from_edge_list(rows))[0] == ARCS
    with pytest.raises(InvalidGraphError, match="unclear; pass duplicates"):
        mincut_value(rows)
    with pytest.raises(InvalidGraphError, match="unclear; pass duplicates"):
        st_mincut([("a", "b", 5), ("a", "b", 7)], "a", "b")
