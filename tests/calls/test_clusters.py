"""cluster_mincuts, well_connected and k_edge_subgraphs against plain networkx."""

import gzip
import math
import random

import networkx as nx
import numpy as np
import pytest

import mincut
from mincut import cluster_mincuts, k_edge_subgraphs, well_connected
from mincut._cli import main

THRESHOLDS = {
    "log10": math.log10,
    "1log10": math.log10,
    "2log10": lambda n: 2 * math.log10(n),
    "log2": math.log2,
    "0.5*sqrt": lambda n: math.sqrt(n) / 2,
    "2": lambda n: 2,
    1.5: lambda n: 1.5,
}
NAMED = [("007", "7"), ("7", "x y"), ("x y", "007"), ("x y", "é"), ("é", "NA")]
NUMBERED = [(10, 30), (30, 20), (20, 10), (20, 40), (40, 50)]


def seeded(seed, weighted):
    """Random floats leave no tie between cuts."""
    rng = random.Random(seed)
    sizes = [rng.randint(2, 9) for _ in range(6)]
    graph = nx.empty_graph(sum(sizes))
    graph.add_edges_from(nx.random_partition_graph(sizes, 0.7, 0.04, seed=seed).edges)
    if weighted:
        nx.set_edge_attributes(graph, {e: rng.uniform(0.2, 1.5) for e in graph.edges}, "weight")
    return graph, [-1 if rng.random() < 0.1 else v // 14 * 5 for v in graph]


def cut_of(graph):
    if len(graph) < 2 or not nx.is_connected(graph):
        return 0, list(nx.connected_components(graph))
    return nx.stoer_wagner(graph)


def split(graph, nodes, stays):
    value, sides = cut_of(graph.subgraph(nodes).copy())
    if len(nodes) == 1 or stays(value, len(nodes)):
        return [sorted(nodes)]
    return sorted(part for side in sides for part in split(graph, side, stays))


def groups(graph, clusters):
    ids = sorted(set(clusters) - {-1})
    return [[v for v, c in zip(graph, clusters, strict=True) if c == i] for i in ids]


def rows(table):
    return list(zip(*(column.tolist() for column in table.values()), strict=True))


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_cluster_mincuts(seed, weighted):
    graph, clusters = seeded(seed, weighted)
    table = cluster_mincuts(graph, np.array(clusters), threads=1 + seed % 2)
    parts = [graph.subgraph(nodes).copy() for nodes in groups(graph, clusters)]
    assert table["cluster"].tolist() == sorted(set(clusters) - {-1})
    assert table["nodes"].tolist() == [len(part) for part in parts]
    assert table["edges"].tolist() == [part.number_of_edges() for part in parts]
    assert table["cut_value"].tolist() == pytest.approx([cut_of(part)[0] for part in parts])


@pytest.mark.parametrize("balanced", [True, False])
@pytest.mark.parametrize(("seed", "threshold"), list(enumerate(THRESHOLDS)))
def test_well_connected(seed, threshold, balanced):
    def stays(value, size):
        return value > THRESHOLDS[threshold](size)

    min_size = 1 + seed % 3
    graph, clusters = seeded(seed, weighted=True)
    parts = well_connected(graph, clusters, threshold, min_size, balanced=balanced)
    expected = sorted(p for nodes in groups(graph, clusters) for p in split(graph, nodes, stays))
    assert groups(graph, parts) == [part for part in expected if len(part) >= min_size]

    graph, clusters = seeded(seed, weighted=False)
    found = groups(graph, well_connected(graph, clusters, threshold, balanced=balanced))
    assert found
    for part in found:
        assert stays(cut_of(graph.subgraph(part).copy())[0], len(part))
        assert len({clusters[v] for v in part} - {-1}) == 1


@pytest.mark.parametrize(("seed", "k"), list(enumerate([1, 2, 3, 4, 2.5])))
def test_k_edge_subgraphs(seed, k):
    graph, _ = seeded(seed, weighted=True)
    assert k_edge_subgraphs(graph, k) == split(graph, list(graph), lambda value, _: value >= k)
    counted = nx.k_edge_subgraphs(nx.Graph(list(graph.edges)), math.ceil(k))
    expected = sorted([*map(sorted, counted), *([v] for v in nx.isolates(graph))])
    assert k_edge_subgraphs(graph, k, weight=None) == expected


def test_three_paths_do_not_make_a_subgraph():
    edges = [(u, v) for u in (0, 1) for v in (2, 3, 4)]
    assert k_edge_subgraphs(edges, 3) == [[0], [1], [2], [3], [4]]


@pytest.mark.parametrize(("size", "parts"), [(999, 1), (1000, 2)])
def test_a_cut_of_three_fails_from_a_thousand_vertices(size, parts):
    halves = nx.circulant_graph(500, [1, 2]), nx.circulant_graph(size - 500, [1, 2])
    graph = nx.disjoint_union(*halves)
    graph.add_edges_from((v, v + 500) for v in range(3))
    assert well_connected(graph, [0] * size).tolist() == [0] * 500 + [parts - 1] * (size - 500)


@pytest.mark.parametrize("threshold", ["", "ln", "*sqrt", "2*", "-1", -1, math.nan, math.inf, None])
def test_bad_thresholds(threshold):
    with pytest.raises(mincut.InvalidModeError, match="threshold must be"):
        well_connected(NUMBERED, [0] * 5, threshold)


@pytest.mark.parametrize("edges", [NAMED, NUMBERED])
def test_forms_in_memory(edges):
    labels = list(dict.fromkeys(v for edge in edges for v in edge))
    ids = [0, 0, 0, 1, None]
    by_node = dict(zip(labels, ids, strict=True))
    columns = {"cluster_id": ids, "score": [0.5] * 5, "node_id": labels}
    pandas, polars, arrow = map(pytest.importorskip, ["pandas", "polars", "pyarrow"])
    graph = mincut.Graph.from_edge_list(edges, nodes=labels)
    for clusters in (ids, np.array([0, 0, 0, 1, np.nan]), np.array([0, 0, 0, 1, -7], np.int8)):
        assert rows(cluster_mincuts(graph, clusters)) == [(0, 3, 3, 2), (1, 1, 0, 0)]
    for clusters in (
        by_node,
        [set(labels[:3]), [labels[3], labels[3]]],
        iter([labels[:3], labels[3:4]]),
        pandas.Series(by_node)[::-1],
        pandas.DataFrame(columns),
        polars.DataFrame(columns),
        polars.LazyFrame(columns),
        arrow.table(columns),
    ):
        assert rows(cluster_mincuts(edges, clusters)) == [(0, 3, 3, 2), (1, 1, 0, 0)]


@pytest.mark.parametrize(
    ("edges", "data"),
    [
        (NUMBERED, b"10\t4\n20\t4\n30\t4\n40\t9\n50\t-1\n"),
        (NUMBERED, gzip.compress(b"# run 1\nnode_id,cluster_id\n10,4\n20,4\n30,4\n40,9\n50,NA")),
        (NUMBERED, b"My clusters\ncluster;node\n4.0;10\n4.0;20\n4.0;30\n9.0;40\n;50\n"),
        ([(str(u), str(v)) for u, v in NUMBERED], b"10 4\n20 4\n30 4\n40 9\n"),
        (NAMED, "007\t4\r\n7\t4\r\nx y\t4\r\nNA\t9\r\n".encode("utf-16")),
        (NAMED, '"x y",4\n007,4\n7,4\ne\u0301,9\n'.encode()),
    ],
    ids=range(6),
)
def test_files(edges, data, tmp_path):
    (tmp_path / "clusters").write_bytes(data)
    assert rows(cluster_mincuts(edges, tmp_path / "clusters")) == [(4, 3, 3, 2), (9, 1, 0, 0)]


def test_a_node_that_the_graph_lacks_has_no_edges():
    clusters = {10: "b", 20: "b", 30: "b", 99: "b", 40: "a", 50: "a"}
    with pytest.warns(UserWarning, match="lacks 1 of the clusters' 6 nodes, such as 99"):
        assert rows(cluster_mincuts(NUMBERED, clusters)) == [("a", 2, 1, 1), ("b", 4, 3, 0)]


@pytest.mark.parametrize(
    ("clusters", "message"),
    [
        ([0, 0], "each of the 5 vertices"),
        ([{10, 20}, {20}], "node 20 is in two clusters, 0 and 1"),
        ({"10": 0}, "no node of the clusters is in the graph"),
        ({0: [10, 20]}, "from node to cluster"),
        ([(10, 0), (20, 0)], "could be a node and its cluster"),
        ({10: 0, 20: "a"}, "cannot be sorted"),
        (3, "cannot read this int"),
        (b"010\t1\n", "no node of the clusters is in the graph"),
        (b"10\t1\n20\t1\n30\n", "line 3: expected 2 fields"),
        (b"10 1 5\n20 1 5\n", "line 1: clusters need two columns"),
        (b"a\t1\n\xe9\t1\n", "line 2: .* save it as UTF-8"),
    ],
)
def test_bad_clusters(clusters, message, tmp_path):
    if isinstance(clusters, bytes):
        (tmp_path / "clusters").write_bytes(clusters)
        clusters = tmp_path / "clusters"
    with pytest.raises(mincut.MincutError, match=message):
        cluster_mincuts(NUMBERED, clusters)


def test_command_keeps_labels_text_and_reads_them_back(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    edges = '=1+1,007\n007,"#a ""b"""\n"#a ""b""",=1+1\n007,tail\n'
    (tmp_path / "edges.tsv").write_text("source,target\n" + edges)
    clusters = '=1+1\t5\n007\t5\n"#a ""b"""\t5\ntail\t5\nalone\t5\n'
    (tmp_path / "clusters.tsv").write_text(clusters)
    command = ["well-connected", "edges.tsv", "clusters.tsv", "-o", "parts.tsv"]
    assert main([*command, "--threshold", "1"]) == 0
    written = '\'=1+1\t0\n007\t0\n"#a ""b"""\t0\n'
    assert (tmp_path / "parts.tsv").read_text() == "node\tcluster\n" + written
    assert "nodes: 5 in, 3 out" in capsys.readouterr().out
    assert main(["well-connected", "edges.tsv", "parts.tsv", "--plain-labels", "--any-cut"]) == 0
    assert capsys.readouterr().out == written[1:]
    assert main([*command[:3], "--threshold", "1", "--min-size", "1"]) == 0
    assert capsys.readouterr().out == written + "tail\t1\nalone\t2\n"

    (tmp_path / "clusters.tsv").write_text("007\t1\n007\t2\n")
    assert main(command) == 1
    assert "in two clusters" in capsys.readouterr().err
    assert (tmp_path / "parts.tsv").read_text() == "node\tcluster\n" + written


@pytest.mark.parametrize("spelt", [int, str, np.int64])
def test_a_large_threshold_is_exact(spelt):
    edges = [(0, 1, 2**53 + 1)]
    for threshold, parts in ((2**53, [0, 0]), (2**53 + 1, [-1, -1])):
        assert mincut.well_connected(edges, [0, 0], spelt(threshold)).tolist() == parts
