"""Inputs that are probably not read as meant: each is told, and its hint is run."""

import ast
import csv
import io
import math
import re
import sys
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse
from support import ROOT

from mincut import (
    Graph,
    InvalidGraphError,
    MincutError,
    MincutWarning,
    cluster_mincuts,
    mincut_value,
    read,
    st_mincut,
    well_connected,
)

INPUTS = ROOT / "tests/files/inputs"
with open(INPUTS / "expected.tsv", encoding="utf-8") as table:
    TOLD = [r for r in csv.DictReader(table, delimiter="\t") if r["s"] and r["rule"] == "tell"]
RING = [("a", "b", 2), ("b", "c", 5), ("c", "a", 7)]


def told(call):
    """Return the one message that the call gives, as a warning from this file or as an error."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            call()
        except MincutError as error:
            return str(error)
    (warning,) = caught
    assert (warning.category, warning.filename) == (MincutWarning, __file__)
    return str(warning.message)


def first_option(message):
    name, value = re.search(r"\b(\w+)=(True|False|None|'[^']*'|\"[^\"]*\")", message).groups()
    return {name: ast.literal_eval(value)}


def saved(folder, text, name="edges"):
    (folder / name).write_text(text)
    return folder / name


@pytest.mark.parametrize("row", TOLD, ids=lambda row: row["file"])
def test_files_that_look_directed(row):
    path = INPUTS / row["file"]
    s, t = (int(end) if end.isdigit() else end for end in (row["s"], row["t"]))
    option = first_option(told(lambda: st_mincut(path, s, t)))
    assert option == first_option(told(lambda: st_mincut(read(path), s, t))) == {"directed": True}
    for result in (st_mincut(path, s, t, **option), st_mincut(read(path, **option), s, t)):
        assert (len(result.partition), result.cut_value) == (int(row["vertices"]), int(row["cut"]))
    if row["file"] != "both_ways.csv":  # whose two arcs need a rule to become one edge
        undirected = st_mincut(path, s, t, directed=False).cut_value
        assert st_mincut(read(path, directed=False), s, t).cut_value == undirected > int(row["cut"])
        assert st_mincut(read(path), s, t, directed=False).cut_value == undirected
        assert mincut_value(path) <= undirected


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
    path = saved(tmp_path, "p sp 2 4\na 1 2 1\na 2 1 1\na 1 2 4\na 2 1 4\n")
    assert st_mincut(path, 1, 2, duplicates="max").cut_value == 4
    assert "directed=True" in told(lambda: st_mincut(path, 1, 2, duplicates="sum"))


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
        option = first_option(told(lambda f=form: st_mincut(f, "a", "c")))
        assert st_mincut(form, "a", "c", **option).cut_value == 2


def test_a_table_in_which_only_some_rows_are_one_way(tmp_path):
    rows = [(*edge, edge[0] != "c") for edge in RING]
    table = pd.DataFrame(rows, columns=["source", "target", "weight", "oneway"])
    for form in table_forms(table, tmp_path):
        for directed in (None, True):
            message = told(lambda f=form, d=directed: st_mincut(f, "a", "c", directed=d))
            assert "each arc in a row of its own" in message
    table.loc[3] = "a", "c", 7, False  # as OSMnx lists a street that goes both ways
    assert st_mincut(table, "a", "c", directed=True).cut_value == 9


def test_the_only_directed_row_is_the_last(tmp_path):
    rows = "".join(f"{v},{v + 1},Undirected,1\n" for v in range(999))
    path = saved(tmp_path, f"Source,Target,Type,Weight\n{rows}999,0,Directed,1\n")
    assert "'Type'" in told(lambda: st_mincut(path, 0, 5))


def test_arcs_in_columns_that_must_be_named(tmp_path):
    table = pd.DataFrame([(0, *arc) for arc in RING], columns=["id", "p", "q", "flow"])
    path = saved(tmp_path, table.to_csv(index=False))
    columns = {"source": "p", "target": "q", "weight": "flow"}
    for build in (lambda **o: read(path, **o), lambda **o: Graph.from_table(table, **o)):
        graph = build(**columns)
        option = first_option(told(lambda g=graph: st_mincut(g, "a", "c", directed=True)))
        assert st_mincut(build(**columns, **option), "a", "c", directed=True).cut_value == 2
    graph.save_binary(tmp_path / "g.npz")
    for other in (graph.to_networkx(labels=True), graph.to_igraph(), tmp_path / "g.npz"):
        assert "no effect" in told(lambda g=other: st_mincut(g, "a", "c", directed=True))


def test_asymmetric_arrays_in_an_undirected_graph_are_still_arcs():
    graph = Graph.from_csr([0, 1, 2, 3], [1, 2, 0], edge_weights=[2, 5, 7])
    option = first_option(told(lambda: st_mincut(graph, 0, 2)))
    assert st_mincut(graph, 0, 2, **option).cut_value == 2


def test_one_triangle_of_a_matrix():
    upper = np.array([[0, 1, 5, 0], [0, 0, 4, 5], [0, 0, 0, 1], [0, 0, 0, 0]])
    for form in (upper, scipy.sparse.csr_array(upper), scipy.sparse.coo_array(upper)):
        option = first_option(told(lambda f=form: st_mincut(f, 0, 3)))
        assert st_mincut(form, 0, 3, **option).cut_value == 2
        assert st_mincut(form, 0, 3, directed=False).cut_value == 6
    graph = Graph.from_scipy_sparse(form).without_edges([(0, 1)])
    assert "build the Graph with directed=True" in told(lambda: st_mincut(graph, 0, 3))


def networkx_forms(graph, folder):
    nx.write_graphml(graph, folder / "g.graphml")
    nx.write_edgelist(graph, folder / "g.edges")
    other = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    return graph, other, list(graph.edges(data=True)), graph.edges(data=True), *folder.iterdir()


def test_edges_without_a_capacity(tmp_path):
    graph = nx.DiGraph(["sa", "sb", ("a", "t", {"capacity": 5}), ("b", "t", {"capacity": 7})])
    options = {"weight": "capacity", "directed": True}
    for form in networkx_forms(graph, tmp_path):
        message = told(lambda f=form: st_mincut(f, "s", "t", **options))
        assert "networkx" in message
    assert "inf" in told(lambda: st_mincut(Graph.from_networkx(graph, **options), "s", "t"))
    expected = nx.minimum_cut_value(graph, "s", "t", backend="networkx")
    for *_, attributes in graph.edges(data=True):
        attributes.setdefault("capacity", eval(re.search(r"float\(.*?\)", message)[0]))
    assert st_mincut(graph, "s", "t", **options).cut_value == expected == 12


def test_costs_beside_capacities(tmp_path):
    graph = nx.DiGraph((u, v, {"weight": 1, "capacity": c}) for u, v, c in RING)
    (tmp_path / "tables").mkdir(), (tmp_path / "graphs").mkdir()
    forms = table_forms(nx.to_pandas_edgelist(graph), tmp_path / "tables")
    for form in (*forms, *networkx_forms(graph, tmp_path / "graphs")):
        option = first_option(told(lambda f=form: st_mincut(f, "a", "c", directed=True)))
        assert st_mincut(form, "a", "c", directed=True, **option).cut_value == 2
        assert st_mincut(form, "a", "c", directed=True, weight="weight").cut_value == 1
    built = Graph.from_networkx(graph, directed=True)
    assert "build the Graph with weight='capacity'" in told(lambda: st_mincut(built, "a", "c"))


@pytest.mark.parametrize("weight", ["weight", "capacity"])
def test_the_hint_for_a_directed_graph_keeps_both_weights(weight):
    digraph = nx.DiGraph([(0, 1, {weight: 4}), (1, 0, {weight: 6})])
    built = Graph.from_networkx(digraph, directed=True, weight=weight)
    for graph in (digraph, igraph.Graph.from_networkx(digraph), built):
        options = {} if graph is built else {"weight": weight}
        message = told(lambda g=graph, o=options: mincut_value(g, **o))
        names = {"G": graph, "Graph": Graph}
        exec(re.search("`(.*)`", message)[1], names)
        assert mincut_value(names["G"]) == 10
    option = first_option(told(lambda: Graph.from_networkx(digraph, weight=weight)))
    assert Graph.from_networkx(digraph, weight=weight, **option).num_edges == 2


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

    assert "with inf for an edge that has no limit" in told(lambda: cut(huge))
    assert cut(math.inf) == 5


def test_clusters_by_position_for_named_nodes(tmp_path):
    edges = pd.DataFrame(["ab", "bc", "ca", "cd", "de", "ef", "fd"])[0].str.extract("(.)(.)")
    edges.columns = ["source", "target"]
    nodes = pd.DataFrame({"node": list("fadbec"), "cluster": [1, 0, 1, 0, 1, 0]})
    positions = nodes.cluster.to_numpy()
    for form in (*table_forms(edges, tmp_path), list(zip(edges.source, edges.target, strict=True))):
        assert "by position" in told(lambda f=form: well_connected(f, positions))
    assert "by position" in told(lambda: well_connected(Graph.from_table(edges), positions))
    message = told(lambda: cluster_mincuts(edges, positions.tolist()))

    names = {"nodes": nodes.node, "clusters": positions}
    by_name = eval(re.search(r"dict\(.*?\)\)", message)[0], names)
    found = well_connected(edges, by_name, **first_option(message))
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


def test_a_doubt_about_a_format_points_at_the_callers_line():
    assert "format=" in told(lambda: read(io.BytesIO(b"0 1 2\n1 0 3\n2 3 0\n"), duplicates="sum"))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", MincutWarning)
        assert st_mincut(INPUTS / "one_way.gr", 1, 3).cut_value == 9


def test_opposite_rows_name_directed_only_where_it_is_an_option():
    rows = [("a", "b", 5), ("b", "a", 7)]
    assert first_option(told(lambda: Graph.from_edge_list(rows))) == {"directed": True}
    with pytest.raises(InvalidGraphError, match="unclear; pass duplicates"):
        mincut_value(rows)
    with pytest.raises(InvalidGraphError, match="unclear; pass duplicates"):
        st_mincut([("a", "b", 5), ("a", "b", 7)], "a", "b")
