"""`nodes`, `without_edges`, results by label, and tables from other sources."""

import io
import pickle
import random

import duckdb
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from support import PUBLIC_GRAPHS, ROOT, brute_force, needs_public_graphs

from mincut import (
    Graph,
    InvalidGraphError,
    InvalidModeError,
    MincutResult,
    MincutWarning,
    cluster_mincuts,
    k_edge_subgraphs,
    mincut,
    mincut_value,
    read,
    st_mincut,
    well_connected,
)
from mincut import _labels as lookup
from mincut._clusterings import few

EDGES = [("a", "b", 4), ("b", "c", 4), ("c", "a", 4), ("c", "d", 3)]
TABLE = pd.DataFrame(EDGES, columns=["source", "target", "weight"])
ORDER = ["d", "c", "a", "b"]


def edges_of(graph):
    edges = graph.to_networkx(labels=True).edges(data="weight", default=1)
    return {(u, v) if graph.is_directed else frozenset((u, v)): w for u, v, w in edges}


@pytest.mark.parametrize(
    "form", [list, tuple, iter, np.array, pd.Series, pd.Index, pl.Series, pa.array]
)
def test_nodes_fix_the_order(form):
    graph = Graph.from_table(TABLE, nodes=form(ORDER))
    assert (graph.labels, set(map(type, graph.labels))) == (ORDER, {str})
    assert mincut(graph).partition.tolist() == [1, 0, 0, 0]
    assert edges_of(graph) == edges_of(Graph.from_table(TABLE))


def test_a_vertex_without_edges_is_kept():
    assert mincut(Graph.from_edge_list(EDGES, nodes=[*ORDER, "e"])).sides[1] == ["e"]
    assert Graph.from_table(TABLE[:0], nodes=ORDER).labels == ORDER
    assert Graph.from_edge_list([(10**15, 7)], nodes=[10**15, 3, 7]).xadj.tolist() == [0, 1, 1, 2]


def test_nodes_move_node_weights_and_name_the_rows_of_a_matrix():
    arrays = [0, 1, 2], [1, 0], [5, 6]
    assert Graph.from_csr(*arrays, nodes=[1, 9, 0]).node_weights.tolist() == [6, 1, 5]
    assert mincut(Graph.from_csr(*arrays, nodes=["x", "y"])).cut_edges == [("x", "y", 1)]
    path = ROOT / "examples/two_cliques.graph"
    assert Graph.from_metis(path, nodes=range(8, 0, -1)).labels == [8, 7, 6, 5, 4, 3, 2, 1]


def test_a_files_vertex_is_the_node_that_is_written_the_same():
    assert read(io.BytesIO(b"1,2\n2,3\n"), nodes=["3", "x", "2", "1"]).adjncy.tolist() == [
        2,
        0,
        3,
        2,
    ]
    assert read(io.BytesIO(b"1 a\na b\nb 1\n"), nodes=[1, "b", "a"]).labels == [1, "b", "a"]


@pytest.mark.parametrize(
    ("nodes", "error", "message"),
    [
        (ORDER[1:], InvalidGraphError, "vertex 'd', which is not in nodes"),
        ([], InvalidGraphError, "which is empty"),
        ([*ORDER, "a"], InvalidGraphError, "'a' 2 times"),
        ([*ORDER, None], InvalidGraphError, "missing value at position 4"),
        (pd.Series([*ORDER, pd.NA], dtype="string"), InvalidGraphError, "missing value"),
        ([*ORDER, []], InvalidGraphError, "hashable"),
        (range(10**12), InvalidGraphError, "limit"),
        (set(ORDER), InvalidModeError, "sorted"),
        ("abcd", InvalidModeError, "got str"),
        (4, InvalidModeError, "got int"),
        (TABLE, InvalidModeError, "one column"),
    ],
)
def test_bad_nodes(nodes, error, message):
    with pytest.raises(error, match=message):
        Graph.from_table(TABLE, nodes=nodes)


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("size", [7, 40])
def test_without_edges(kind, size):
    for seed in range(20):
        rng, whole = random.Random(seed), nx.empty_graph([f"v{v}" for v in range(size)], kind)
        for _ in range(size * size // 2):
            whole.add_edge(*rng.sample(list(whole), 2), weight=rng.randint(0, 9))
        graph = Graph.from_networkx(whole, directed=whole.is_directed())
        before = edges_of(graph)
        pairs = rng.choices(list(whole.edges()), k=rng.choice([1, 3, size * 8]))
        rest = graph.without_edges(pairs if whole.is_directed() else [p[::-1] for p in pairs])
        gone = set(pairs if whole.is_directed() else map(frozenset, pairs))
        assert edges_of(rest) == {pair: w for pair, w in before.items() if pair not in gone}
        assert (rest.labels, edges_of(graph)) == (graph.labels, before)
        if size == 7 and not whole.is_directed():
            left = [(*pair, w) for pair, w in edges_of(rest).items()]
            assert mincut_value(rest) == brute_force(whole, left)


def test_the_forms_of_pairs():
    graph = Graph.from_table(TABLE)
    for pairs in (mincut(graph).cut_edges, TABLE[3:], np.array([["d", "c"]]), {("c", "d")}):
        assert mincut(graph.without_edges(pairs)).cut_value == 0
    for pairs, message in [
        ([("a", "d")], r"no edge \('a', 'd'\)"),
        ([("a", "z")], "no vertex 'z'"),
        (("a", "b"), "a single edge"),
    ]:
        with pytest.raises(InvalidGraphError, match=message):
            graph.without_edges(pairs)
    with pytest.raises(InvalidGraphError, match=r"no arc \('b', 'a'\)"):
        Graph.from_table(TABLE, directed=True).without_edges([("b", "a")])


@needs_public_graphs
def test_every_single_failure_of_a_power_grid():
    links = pd.read_csv(PUBLIC_GRAPHS / "scigrid-links.csv")
    buses = pd.read_csv(PUBLIC_GRAPHS / "scigrid-buses.csv")["name"]
    options = {"source": "bus0", "target": "bus1", "weight": "s_nom", "duplicates": "sum"}
    disconnecting = [
        frozenset((link.bus0, link.bus1))
        for link in links.itertuples()
        if mincut_value(Graph.from_table(links.drop(link.Index), nodes=buses, **options)) == 0
    ]
    multigraph = nx.from_pandas_edgelist(links, "bus0", "bus1", create_using=nx.MultiGraph)
    assert (len(links), len(disconnecting)) == (948, 120)
    assert set(disconnecting) == set(map(frozenset, nx.bridges(multigraph)))

    # without_edges takes out all lines of a corridor at once.
    grid, corridors = Graph.from_table(links, **options), nx.Graph(multigraph)
    failing = {frozenset(e) for e in corridors.edges if mincut_value(grid.without_edges([e])) == 0}
    assert failing == set(map(frozenset, nx.bridges(corridors)))


def test_side_of_and_to_frame():
    result = mincut(EDGES)
    size = len(pickle.dumps(result))
    for labels in (list("dad"), np.array(list("dad")), pd.Series(list("dad")), iter("dad")):
        assert result.side_of(labels).tolist() == [1, 0, 1]
    assert len(pickle.dumps(result)) == size
    assert result.side_of([]).tolist() == []
    assert result.to_frame().to_dict("list") == {"node": list("abcd"), "side": [0, 0, 0, 1]}
    for labels, message in (("ab", r"pass \['ab'\]"), (["z"], "no vertex 'z'")):
        with pytest.raises(InvalidGraphError, match=message):
            result.side_of(labels)
    assert MincutResult(1, np.array([0, 1])).side_of([1, 0]).tolist() == [1, 0]


@pytest.mark.parametrize("pair", [((0, 1), (2, 3)), (2**60 + 1, 0.5), (10**30, 1), (7, "7")])
def test_a_table_keeps_odd_labels(pair):
    result = st_mincut([pair], *pair)
    assert dict(result.to_frame().itertuples(index=False)) == {pair[0]: 0, pair[1]: 1}
    assert result.side_of(pair[::-1]).tolist() == [1, 0]


@pytest.mark.parametrize(("min_size", "rest"), [(2, [-1, -1]), (1, [1, 2])])
def test_parts_as_a_table(min_size, rest):
    with pytest.warns(MincutWarning, match="lacks 1"):
        parts = well_connected(EDGES, [set("abc"), set("dz")], min_size=min_size, as_frame=True)
    assert parts.to_dict("list") == {"node": list("abcdz"), "cluster": [0, 0, 0, *rest]}


def test_streams_and_lists_of_dicts():
    arrow = pa.table(TABLE)
    for make in (
        lambda: duckdb.from_arrow(arrow),
        lambda: pa.RecordBatchReader.from_batches(arrow.schema, arrow.to_batches(2)),
        lambda: TABLE.to_dict("records"),
    ):
        assert mincut(make()).cut_edges == [("c", "d", 3)]
        assert Graph.from_table(make(), weight=None, directed=True).num_edges == 4
    assert mincut_value(iter(TABLE.to_dict("records"))) == 3
    assert mincut_value([{"u": 1, "v": 2, "km": 9}], weight="km") == 9
    for rows, message in [
        ([{"source": 1, "target": 2}, {"source": 2}], "'target' has a missing value at row 1"),
        ([{"source": 1, "target": 2}, (2, 3)], "row 1 must be a dict"),
        (pa.chunked_array([[1, 2]]), "cannot read a"),
    ]:
        with pytest.raises((InvalidGraphError, TypeError), match=message):
            mincut(rows)


def test_clusters_in_parquet_and_in_streams(tmp_path):
    clusters = pd.DataFrame({"cluster": pd.array([5, None, 5, 5]), "node": list("cdab")})
    clusters.to_parquet(tmp_path / "clusters.parquet")
    rows = [{"node": v, "cluster": None if v == "d" else 5} for v in "abcd"]
    for form in (
        tmp_path / "clusters.parquet",
        tmp_path,
        duckdb.from_arrow(pa.table(clusters)),
        rows,
    ):
        found = cluster_mincuts(EDGES, form)
        assert (found["cluster"].tolist(), found["cut_value"].tolist()) == ([5], [8])


def test_the_short_ways_for_few_vertices_agree_with_the_general_ones(monkeypatch):
    def answers(graph, forms):
        cuts = [cluster_mincuts(graph, form) for form in forms]
        listed = [[(column.dtype, column.tolist()) for column in cut.values()] for cut in cuts]
        return listed, k_edge_subgraphs(graph, 2)

    for seed in range(40):
        rng, graph = random.Random(seed), nx.gnm_random_graph(9, 14, seed)
        graph = nx.relabel_nodes(graph, str) if seed % 2 else graph
        ids = [0, *rng.choices([-3, -1, 0, 2, 7], k=8)]
        named = dict(zip(graph, ids, strict=True))
        groups = [{v for v in graph if named[v] == cluster} for cluster in (7, 1, 0)]
        forms = ids, np.array(ids), np.array(ids, np.int8), named, groups
        short = answers(graph, forms)
        with monkeypatch.context() as patch:
            patch.setattr(few, "FEW_LABELS", 0)
            patch.setattr(lookup, "FEW_LABELS", 0)
            assert answers(graph, forms) == short
