"""well_connected with recluster, against a plain Connectivity Modifier on networkx."""

import math
import random

import networkx as nx
import numpy as np
import pytest

from mincut import Graph, InvalidGraphError, InvalidModeError, cluster_mincuts, well_connected
from mincut._cli import main


def halves(labels):
    return [label % 2 if len(labels) > 12 else 0 for label in labels]


def plain_modifier(graph, nodes, threshold):
    part = graph.subgraph(nodes).copy()
    while light := [v for v, degree in part.degree(weight="weight") if degree <= threshold]:
        part.remove_nodes_from(light)
    if not part:
        return set()
    sides = list(nx.connected_components(part))
    if len(sides) == 1:
        value, sides = nx.stoer_wagner(part, backend="networkx")
        if value > threshold:
            return {frozenset(part)}
    groups = [
        [v for v, c in zip(s, halves(s), strict=True) if c == half]
        for s in sides
        for half in (0, 1)
    ]
    return set().union(*(plain_modifier(graph, group, threshold) for group in groups))


@pytest.mark.parametrize("seed", range(15))
def test_the_plain_method_agrees(seed):
    """The weights are so varied that each minimum cut is unique."""
    rng = random.Random(seed)
    graph = nx.random_partition_graph([rng.randint(4, 18) for _ in range(4)], 0.7, 0.012, seed=seed)
    nx.set_edge_attributes(graph, {e: rng.randint(10**6, 2 * 10**6) for e in graph.edges}, "weight")
    threshold = 4 * 10**6
    parts = well_connected(graph, [0] * len(graph), threshold, recluster=lambda g: halves(g.labels))
    nodes = np.array(list(graph))
    found = {frozenset(nodes[parts == part].tolist()) for part in range(parts.max() + 1)}
    assert found == plain_modifier(graph, graph, threshold)
    assert list(dict.fromkeys(parts[parts >= 0])) == list(range(len(found)))


@pytest.mark.parametrize("form", ["whole", "leiden", "nothing"])
def test_it_ends_with_every_part_well_connected(form):
    graph = nx.relabel_nodes(nx.connected_caveman_graph(12, 6), "v{}".format)
    recluster = {
        "whole": lambda side: [set(side.labels)],
        "leiden": lambda side: side.to_igraph().community_leiden(resolution=0.3),
        "nothing": lambda side: [-1] * side.num_nodes,
    }[form]
    parts = well_connected(graph, [0] * 72, "2log10", min_size=3, recluster=recluster)
    assert parts.max() == (-1 if form == "nothing" else 11)
    cuts = cluster_mincuts(graph, parts)
    assert all(c > 2 * math.log10(n) for c, n in zip(cuts["cut_value"], cuts["nodes"], strict=True))


def test_faults_of_the_callable():
    graph = nx.barbell_graph(4, 0)
    with pytest.raises(ZeroDivisionError):
        well_connected(graph, [0] * 8, 1, recluster=lambda _: 1 / 0)
    with pytest.raises(InvalidGraphError, match=r"recluster: .*each of the 4 vertices"):
        well_connected(graph, [0] * 8, 1, recluster=lambda _: [0])
    with pytest.raises(InvalidModeError, match="callable"):
        well_connected(graph, [0] * 8, recluster="leiden")


def test_to_igraph_keeps_names_and_weights():
    graph = Graph.from_edge_list([("a", "b", 2.5), ("c", "b", 1)])
    exported = graph.to_igraph()
    assert (exported.vs["name"], exported.es["weight"]) == (["a", "b", "c"], [2.5, 1])
    assert exported.get_edgelist() == [(0, 1), (1, 2)]
    assert Graph(3).to_igraph().vcount() == 3


def test_leiden_on_the_command_line(tmp_path, capsys):
    nx.write_edgelist(nx.connected_caveman_graph(4, 6), tmp_path / "edges", data=False)
    (tmp_path / "clusters").write_text("".join(f"{v}\t0\n" for v in range(24)))
    files = [str(tmp_path / name) for name in ("edges", "clusters")]
    assert main(["well-connected", *files, "--threshold", "2", "--leiden", "0.3"]) == 0
    assert capsys.readouterr().out == "".join(f"{v}\t{v // 6}\n" for v in range(24))


@pytest.mark.parametrize(
    "data", [b"a,b;c\nd,e;f\n", b"0\t1\n1\x00\t1\n", "0\t1\n".encode("utf-16")[:-1]]
)
def test_errors_in_a_file_of_clusters_name_no_option_of_read(data, tmp_path):
    (path := tmp_path / "clusters").write_bytes(data)
    with pytest.raises(InvalidGraphError, match=r"^[^=]*save it as UTF-8[^=]*$"):
        cluster_mincuts([(0, 1)], path)


@pytest.mark.parametrize("seed", range(5))
def test_the_lowest_degree_is_trimmed_first(seed):
    """Once the fringe is gone, degree 2 is above log10 of the size, wherever the ring is listed."""
    graph = nx.cycle_graph(90)
    nx.add_path(graph, [0, *range(90, 140)])
    order = list(range(140)) if seed == 0 else random.Random(seed).sample(range(140), 140)
    graph = Graph.from_networkx(graph, nodes=order)
    parts = well_connected(graph, [0] * 140, recluster=lambda side: [0] * side.num_nodes)
    assert parts.tolist() == [0 if v < 90 else -1 for v in order]


@pytest.mark.parametrize("seed", range(6))
def test_fringes_go_and_the_cliques_among_them_stay(seed):
    rng = random.Random(seed)
    graph = nx.Graph((v, rng.randrange(max(0, v - 1 - seed**3), v)) for v in range(1, 3000))
    cliques = [range(3000 + 9 * i, 3009 + 9 * i) for i in range(5)]
    for members in cliques:
        graph.add_edges_from(nx.complete_graph(members).edges)
        graph.add_edge(members[0], rng.randrange(3000))
    nodes, parts = np.array(list(graph)), well_connected(graph, [0] * len(graph), 1)
    assert [nodes[parts == p].tolist() for p in range(parts.max() + 1)] == [*map(list, cliques)]


@pytest.mark.parametrize("seed", range(6))
def test_a_tree_of_different_weights_is_cut_lightest_edge_first(seed):
    rng, count = random.Random(seed), 600
    weights = [(v + 1) / 150 for v in range(count)]
    weights = weights if seed < 2 else rng.sample(weights, count)
    tree = nx.Graph()
    tree.add_nodes_from(range(count))
    tree.add_weighted_edges_from(
        (v, rng.randrange(max(0, v - 1 - seed % 2 * 9), v), weights[v]) for v in range(1, count)
    )
    parts, rest = well_connected(tree, [0] * count), tree.copy()
    for u, v, weight in sorted(tree.edges(data="weight"), key=lambda edge: edge[2]):
        if weight <= math.log10(len(nx.node_connected_component(rest, u))):
            rest.remove_edge(u, v)
    found = {frozenset(np.flatnonzero(parts == part).tolist()) for part in range(parts.max() + 1)}
    assert found == {frozenset(part) for part in nx.connected_components(rest) if len(part) > 1}
