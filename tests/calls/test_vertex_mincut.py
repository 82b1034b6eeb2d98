"""Vertex cuts, disjoint paths and k-vertex components. The Go tests use brute force."""

import itertools
import math
import pickle
import random
from collections import defaultdict

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from support import PUBLIC_GRAPHS, ROOT, needs_numpy_2_pickles, needs_public_graphs, ring

from mincut import (
    Graph,
    InvalidGraphError,
    InvalidModeError,
    k_core,
    k_vertex_components,
    read,
    st_mincut,
    vertex_disjoint_paths,
    vertex_mincut,
)

SQUARE = [("s", "a"), ("a", "t"), ("s", "b"), ("b", "t")]


def check(cut, graph, weight=None):
    """Remove the separator from a networkx graph, and see that the sides fall apart."""
    zero, one = cut.sides
    assert zero and one and sorted(zero + one + cut.separator, key=str) == sorted(graph, key=str)
    assert not list(nx.edge_boundary(graph, zero, one))
    assert cut.cut_value == sum(weight[v] if weight else 1 for v in cut.separator)
    return cut.cut_value


def planted(seed, directed):
    """Dense blocks in a row, of which each shares a few vertices with the next."""
    rng, graph, start = random.Random(seed), nx.DiGraph() if directed else nx.Graph(), 0
    names = rng.sample(range(1000), 1000)
    for _ in range(rng.randint(2, 3)):
        size = rng.randint(14, 24)
        block = nx.gnp_random_graph(size, 0.7, rng.randrange(10**6), directed)
        graph.add_edges_from((names[start + u], names[start + v]) for u, v in block.edges)
        start += size - rng.randint(1, 6)
    return nx.convert_node_labels_to_integers(graph, ordering="sorted")


@pytest.mark.parametrize("seed", range(16))
def test_planted_separators_against_igraph(seed):
    graph = planted(seed, directed=seed % 2 == 1)
    peer = igraph.Graph(list(graph.edges), directed=graph.is_directed())
    cut = vertex_mincut(graph)
    assert check(cut, graph) == peer.vertex_connectivity()
    for s, t in itertools.islice(nx.non_edges(graph), seed, 400, 37):
        value = check(vertex_mincut(graph, s, t), graph)
        paths = vertex_disjoint_paths(graph, s, t)
        inner = [v for path in paths for v in path[1:-1]]
        assert value == len(paths) == peer.vertex_connectivity(s, t)
        assert all(nx.is_path(graph, path) and (path[0], path[-1]) == (s, t) for path in paths)
        assert len(inner) == len(set(inner))


@pytest.mark.parametrize("side", [12, 150])
def test_weighted_grids_against_a_split_copy(side):
    """The larger takes the flow engine."""
    graph = nx.grid_2d_graph(side, side // 2)
    weight = dict(
        zip(graph, np.random.default_rng(1).integers(1, 99, len(graph)).tolist(), strict=True)
    )
    left, right = ([(x, y) for y in range(side // 2)] for x in (0, side - 1))
    arcs = [((v, "in"), (v, "out"), w) for v, w in weight.items()]
    arcs += [((u, "out"), (v, "in"), 10**6) for u, v in graph.to_directed().edges]
    ends = [(v, "out") for v in left], [(v, "in") for v in right]
    cut = vertex_mincut(graph, left, right, node_weight=weight)
    assert check(cut, graph, weight) == st_mincut(arcs, *ends, directed=True).cut_value
    assert set(left) <= set(cut.sides[0]) and set(right) <= set(cut.sides[1])


@pytest.mark.parametrize("count", [1, 2, 5])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_a_complete_graph_keeps_its_heaviest_vertex(count, kind):
    graph = nx.complete_graph(count, kind)
    cut = vertex_mincut(graph)
    assert (cut.cut_value, cut.separator, cut.sides) == (
        count - 1,
        list(range(1, count)),
        ([0], []),
    )
    assert vertex_mincut(graph, node_weight=range(count)).sides == ([count - 1], [])


def test_graphs_that_are_already_apart():
    cut = vertex_mincut([(0, 1), (1, 2), (3, 4)])
    assert (cut.cut_value, cut.separator, cut.sides) == (0, [], ([0, 1, 2], [3, 4]))
    assert vertex_mincut(nx.empty_graph(2)).sides == ([0], [1])
    assert vertex_mincut([(0, 1)], directed=True).sides == ([1], [0])
    assert vertex_disjoint_paths([(0, 1), (2, 3)], 0, 3) == []
    with pytest.raises(InvalidGraphError, match="needs a vertex"):
        vertex_mincut(nx.Graph())


def test_a_separator_of_the_largest_hubs():
    graph = nx.disjoint_union(nx.complete_graph(9), nx.complete_graph(8))
    graph.add_edges_from(itertools.product("abc", list(graph)))
    assert vertex_mincut(graph).separator == ["a", "b", "c"]


def test_loops_repeats_and_edge_weights_play_no_part(tmp_path):
    rows = [(u, v, w) for w in (-1, 0, 7) for u, v in [*SQUARE, ("a", "a"), ("t", "a")]]
    table = pd.DataFrame(rows, columns=["source", "target", "weight"])
    table.to_csv(tmp_path / "rows.csv", index=False)
    multigraph = nx.MultiGraph([row[:2] for row in rows])
    peer = igraph.Graph.TupleList([row[:2] for row in rows])
    for graph in (rows, iter(rows), table, tmp_path / "rows.csv", multigraph, peer):
        assert vertex_mincut(graph, "s", "t").separator == ["a", "b"]
    for graph in (rows, table, multigraph):
        assert k_vertex_components(graph, 2) == [["s", "a", "t", "b"]]
        assert len(vertex_disjoint_paths(graph, "s", "t")) == 2
    matrix = nx.to_scipy_sparse_array(multigraph, weight=None)
    for graph in (matrix, matrix.toarray(), Graph.from_scipy_sparse(matrix)):
        assert vertex_mincut(graph).cut_value == 2


def test_adjacent_terminals():
    edges = [*SQUARE, ("t", "s")]
    with pytest.raises(InvalidGraphError, match=r"the edge \('s', 't'\) joins them"):
        vertex_mincut(edges, "s", "t")
    assert vertex_disjoint_paths(edges, "s", "t")[0] == ["s", "t"]
    assert vertex_mincut(edges, "s", "t", directed=True).cut_value == 2
    assert vertex_disjoint_paths(edges, ["s", "a"], "t") == [
        ["s", "t"],
        ["a", "t"],
        ["s", "b", "t"],
    ]


def test_lists_longer_than_the_first_buffer():
    paths = vertex_disjoint_paths(nx.complete_bipartite_graph(9, 9), range(9), range(9, 18))
    assert sorted(paths) == [[u, v] for u in range(9) for v in range(9, 18)]
    pages = [[*range(9), page, page + 1] for page in range(9, 409, 2)]
    book = nx.Graph(edge for page in pages for edge in itertools.combinations(page, 2))
    assert k_vertex_components(book, 10) == pages
    assert k_vertex_components(book, 9) == [list(range(409))]
    assert k_vertex_components(book, 11) == k_vertex_components(book, 10**30) == []


def test_every_form_of_node_weight(tmp_path):
    weight = {"s": 9, "a": 2, "t": 9, "b": 5}
    graph = nx.Graph(SQUARE)
    nx.set_node_attributes(graph, weight, "cost")
    peer = igraph.Graph.TupleList(SQUARE)
    peer.vs["cost"] = [9, 2, 9, 5]
    for source, option in [
        (graph, "cost"),
        (peer, "cost"),
        (graph, graph.nodes(data="cost")),
        (SQUARE, {"b": 5, "a": 2, "elsewhere": 1}),
        (SQUARE, defaultdict(lambda: 2, b=5)),
        (SQUARE, pd.Series(weight).iloc[::-1]),
        (graph, [9, 2, 9, 5]),
        (graph, np.array([9, 2, 9, 5], np.uint8)),
        (graph, np.array([-1, 2, 2**62, 5])),
        (graph, np.array([9, 0, 2, 0, 9, 0, 5, 0])[::2]),
    ]:
        value = vertex_mincut(source, "s", "t", node_weight=option).cut_value
        assert (value, type(value)) == (7, int)
    stored = Graph.from_csr([0, 2, 4, 6, 8], [1, 3, 0, 2, 1, 3, 0, 2], [9, 2, 9, 5])
    stored.to_metis(tmp_path / "square.graph")
    for source in (stored, tmp_path / "square.graph"):
        assert vertex_mincut(source, node_weight="weight").cut_value == 7
        assert vertex_mincut(source).cut_value == 2
    with pytest.raises(InvalidGraphError, match="by position"):
        vertex_mincut(SQUARE, node_weight=[9, 2, 9, 5])


def test_attributes_of_a_subgraph_view():
    graph = nx.cycle_graph([9, 3, 7, 1])
    graph.add_nodes_from(range(10, 40))
    nx.set_node_attributes(graph, {v: v for v in graph}, "cost")
    cut = vertex_mincut(graph.subgraph([1, 3, 7, 9]), node_weight="cost")
    assert (cut.cut_value, sorted(cut.separator)) == (4, [1, 3])


def test_an_infinite_weight_is_cut_last():
    path = nx.path_graph(5)
    assert vertex_mincut(path, node_weight=[0, math.inf, 1e300, math.inf, 0]).separator == [2]
    assert vertex_mincut(path, 0, 2, node_weight=[1, math.inf, 1, 1, 1]).cut_value == math.inf


@pytest.mark.parametrize(
    ("option", "error", "message"),
    [
        ("cost", InvalidGraphError, "vertex 'b' has no attribute 'cost'"),
        ("price", InvalidGraphError, "no vertex has the attribute 'price'; they have 'cost'"),
        ({"a": 1}, InvalidGraphError, "vertex 'b' has no node_weight"),
        ({"a": 1, "b": -2}, InvalidGraphError, "vertex 'b' has a negative weight: -2"),
        ({"a": math.nan, "b": 1}, InvalidGraphError, "vertex 'a' has a NaN weight"),
        ({"a": "2", "b": 1}, InvalidGraphError, "vertex 'a' has a weight that is not a real"),
        ({"a": 2**70, "b": 1}, OverflowError, "weight of vertex 'a' overflows"),
        ({"a": 2**60, "b": 1}, OverflowError, "vertex weights add up"),
        ([1, 2], InvalidGraphError, "each of the 4 vertices"),
        (np.ones((4, 1)), InvalidGraphError, r"shape \(4, 1\)"),
        (pd.Series([1, 2], ["a", "a"]), InvalidGraphError, "names a vertex twice"),
        (True, TypeError, "node_weight must be"),
    ],
)
def test_bad_node_weights(option, error, message):
    graph = nx.Graph(SQUARE)
    graph.nodes["a"]["cost"] = 2
    with pytest.raises(error, match=message):
        vertex_mincut(graph, "s", "t", node_weight=option)


def test_other_bad_arguments():
    with pytest.raises(InvalidGraphError, match="pass a mapping"):
        vertex_mincut(SQUARE, node_weight="cost")
    with pytest.raises(InvalidModeError, match="t is missing"):
        vertex_mincut(SQUARE, "s")
    with pytest.raises(InvalidGraphError, match="no vertex 'x', given in t"):
        vertex_disjoint_paths(SQUARE, "s", "x")
    with pytest.raises(InvalidGraphError, match="in both s and t"):
        vertex_mincut(SQUARE, "s", ["s", "t"])
    with pytest.raises(InvalidGraphError, match="pass directed=True"):
        vertex_mincut(np.array([[0, 1, 0], [0, 0, 1], [1, 0, 0]]))
    with pytest.raises(TypeError, match="undirected"):
        k_vertex_components(nx.DiGraph(SQUARE), 1)
    for k in (0, 1.5):
        with pytest.raises(InvalidModeError, match="k must be"):
            k_vertex_components(SQUARE, k)


def test_rows_that_are_declared_arcs():
    table = pd.DataFrame(SQUARE, columns=["source", "target"]).assign(oneway=True)
    assert vertex_mincut(table).cut_value == vertex_mincut(table, directed=True).cut_value == 0
    assert vertex_mincut(table, directed=False).cut_value == 2


def slow_components(graph, k):
    """Cut at one separator after another, each found by igraph."""
    for part in map(graph.subgraph, nx.connected_components(nx.k_core(graph, k))):
        peer = igraph.Graph.from_networkx(part)
        if peer.vertex_connectivity() >= k:
            yield sorted(part)
            continue
        separator = nx.minimum_node_cut(part)
        for side in nx.connected_components(part.subgraph(set(part) - separator)):
            yield from slow_components(part.subgraph(side | separator), k)


@pytest.mark.parametrize("seed", range(8))
def test_components_of_planted_blocks(seed):
    graph, k = planted(seed, directed=False), 3 + seed % 4
    found = k_vertex_components(nx.to_scipy_sparse_array(graph, range(len(graph))), k)
    assert found == sorted(slow_components(graph, k))


def test_two_components_are_the_blocks():
    graph = nx.gnm_random_graph(3000, 3300, seed=1)
    graph.add_edges_from(
        e for v in range(0, 2990, 3) for e in [(v, -v - 1), (-v - 1, v + 0.5), (v + 0.5, v)]
    )
    blocks = {frozenset(block) for block in nx.biconnected_components(graph) if len(block) > 2}
    found = k_vertex_components(graph, 2)
    assert set(map(frozenset, found)) == blocks and len(found) == len(blocks)


def test_each_component_is_exposed_by_the_last():
    graph, rng = nx.circulant_graph(200, [1, 2, 3, 17]), random.Random(1)
    cliques = [list(range(start, start + 8)) for start in range(200, 2600, 8)]
    for clique in cliques:
        graph.add_edges_from(itertools.combinations(clique, 2))
        graph.add_edges_from(zip(clique, [*rng.sample(range(190), 3), clique[0] - 1], strict=False))
    assert k_vertex_components(graph, 5) == [list(range(200)), *cliques]


@needs_public_graphs
def test_public_graphs():
    facebook = read(PUBLIC_GRAPHS / "facebook_combined.txt.gz")
    core = k_core(facebook, 60)
    assert check(vertex_mincut(core), core.to_networkx(labels=True)) == 3
    sizes = [len(part) for part in k_vertex_components(facebook, 20)]
    assert (len(sizes), max(sizes), sum(sizes)) == (9, 743, 1856)


def test_the_table_and_the_pickle():
    cut = vertex_mincut([("<a>", "b"), ("b", "c")], "<a>", "c")
    for result in (cut, pickle.loads(pickle.dumps(cut))):
        assert result.to_frame().values.tolist() == [["<a>", 0], ["b", -1], ["c", 1]]
        assert "Separator: 1 vertex" in result._repr_html_() and "<a>" not in result._repr_html_()
    assert len(pickle.dumps(vertex_mincut(ring(2000, range(1, 20))))) < 4 * 2000 + 1000


@needs_numpy_2_pickles
def test_the_pickles_of_the_first_release_with_vertex_cuts():
    separator, arcs = pickle.loads((ROOT / "tests/saved/vertex_and_directed.pickle").read_bytes())
    assert (separator.cut_value, separator.separator) == (7, ["a", "b"])
    assert separator.sides == (["s"], ["t"]) and "Source s" in separator._repr_html_()
    assert (arcs.cut_edges, arcs.sides) == ([("c", "a", 2)], (["c"], ["a", "b"]))
