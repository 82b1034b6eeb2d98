"""Directed Graphs: building, exporting and saving them, and making them undirected."""

import copy
import io
import pickle
import random
from collections import defaultdict

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from support import ROOT, needs_numpy_2_pickles

import mincut
from mincut import Graph, InvalidGraphError, InvalidModeError, mincut_value, read, st_mincut

ARCS = [(0, 1, 5), (1, 2, 2), (2, 0, 4), (2, 3, 9), (1, 3, 1), (3, 1, 6)]
TABLE = pd.DataFrame(ARCS, columns=["source", "target", "weight"])
MATRIX = scipy.sparse.csr_array((TABLE.weight, (TABLE.source, TABLE.target)))
DIGRAPH = nx.DiGraph((u, v, {"weight": w}) for u, v, w in ARCS)


def arcs_of(graph):
    return sorted(graph.to_networkx(labels=True).edges(data="weight", default=1))


def written(write, *arguments):
    file = io.BytesIO()
    write(*arguments, file)
    return io.BytesIO(file.getvalue())


BUILDERS = {
    "table": lambda **o: Graph.from_table(TABLE, **o),
    "list": lambda **o: Graph.from_edge_list(ARCS, **o),
    "array": lambda **o: Graph.from_edge_list(np.array(ARCS), **o),
    "csr": lambda **o: Graph.from_csr(MATRIX.indptr, MATRIX.indices, None, MATRIX.data, **o),
    "sparse": lambda **o: Graph.from_scipy_sparse(MATRIX.tocsc(), **o),
    "networkx": lambda **o: Graph.from_networkx(DIGRAPH, **o),
    "igraph": lambda **o: Graph.from_igraph(igraph.Graph.from_networkx(DIGRAPH), **o),
    "csv": lambda **o: read(io.BytesIO(TABLE.to_csv(index=False).encode()), **o),
    "parquet": lambda **o: read(written(TABLE.to_parquet), **o),
    "nxedgelist": lambda **o: read(written(nx.write_edgelist, DIGRAPH), **o),
}


@pytest.mark.parametrize("name", BUILDERS)
def test_every_builder_keeps_the_arcs(name):
    graph = BUILDERS[name](directed=True)
    assert (graph.is_directed, graph.num_edges, arcs_of(graph)) == (True, 6, sorted(ARCS))
    assert repr(graph) == "Graph(n=4, m=6, weighted=True, directed=True)"
    assert st_mincut(graph, 0, 3).cut_edges == [(1, 2, 2), (1, 3, 1)]
    assert st_mincut(graph, 3, 0, directed=True).cut_value == 2
    assert st_mincut(graph, 0, 3, weight=None).cut_value == 1
    reordered = BUILDERS[name](directed=True, nodes=[3, 9, 1, 0, 2])
    assert (reordered.labels, arcs_of(reordered)) == ([3, 9, 1, 0, 2], sorted(ARCS))
    with pytest.raises(InvalidModeError, match="directed must be"):
        BUILDERS[name](directed="yes")


def test_an_undirected_input_gives_both_arcs(tmp_path):
    Graph.from_edge_list([(0, 1, 3)]).to_metis(tmp_path / "pair.graph")
    both = Graph.from_networkx(nx.Graph([(1, 2, {"weight": 3})]), directed=True)
    for graph in (both, Graph.from_metis(tmp_path / "pair.graph", directed=True)):
        assert arcs_of(graph) == [(1, 2, 3), (2, 1, 3)]


def test_direction_survives_every_copy_and_export(tmp_path):
    graph = BUILDERS["table"](directed=True)
    graph.save_binary(tmp_path / "g.npz")
    for other in (
        pickle.loads(pickle.dumps(graph)),
        copy.deepcopy(graph),
        Graph.load_binary(tmp_path / "g.npz"),
        read(tmp_path / "g.npz"),
        Graph.from_igraph(graph.to_igraph(), directed=True),
        Graph.from_scipy_sparse(graph.to_scipy_sparse(), directed=True),
        graph.without_edges([]),
    ):
        assert (other.is_directed, arcs_of(other)) == (True, sorted(ARCS))
    assert graph.to_networkx().is_directed()
    assert "Directed graph" in graph._repr_html_()
    assert st_mincut(tmp_path / "g.npz", 0, 3).cut_value == 3
    with pytest.raises(TypeError, match="directed=False"):
        mincut_value(tmp_path / "g.npz")
    with pytest.raises(TypeError, match="to_undirected"):
        graph.to_metis(tmp_path / "g.graph")


def test_only_a_directed_graph_takes_the_second_npz_version():
    for directed, version in ((False, 1), (True, 2)):
        graph = Graph.from_edge_list([(0, 1)], directed=directed)
        assert np.load(written(graph.save_binary))["__format_version__"].tolist() == [version]


@needs_numpy_2_pickles
def test_the_first_saved_directed_graphs():
    saved = ROOT / "tests/saved"
    pickled = pickle.loads((saved / "directed_graph.pickle").read_bytes())
    for graph in (pickled, Graph.load_binary(saved / "directed.npz")):
        assert graph.labels == ["c", "a", "b", "alone"]
        assert arcs_of(graph) == [("a", "b", 2), ("b", "c", 5), ("c", "a", 7.5)]


@pytest.mark.parametrize(
    "call",
    [
        mincut.mincut,
        mincut.all_mincuts,
        mincut.cut_tree,
        mincut.weak_cuts,
        lambda graph: mincut.k_core(graph, 1),
        lambda graph: mincut.k_edge_subgraphs(graph, 1),
        lambda graph: mincut.well_connected(graph, [0] * 4),
        lambda graph: st_mincut(graph, 0, 1, directed=False),
    ],
)
def test_other_calls_refuse_it_even_if_it_is_symmetric(call):
    with pytest.raises(TypeError, match=r"G\.to_undirected\(\)"):
        call(Graph.from_networkx(nx.cycle_graph(4), directed=True))


@pytest.mark.parametrize("combine", [sum, max, min])
@pytest.mark.parametrize("weights", [[1], [0, 1, 7, 2**55 + 1], [0.0, 0.25, 3.0]])
def test_to_undirected(combine, weights):
    for seed in range(25):
        rng, arcs, pairs = random.Random(seed), defaultdict(int), defaultdict(list)
        multigraph = nx.empty_graph(6, nx.MultiDiGraph)
        for _ in range(rng.randint(0, 30)):
            u, v, weight = rng.randrange(6), rng.randrange(6), rng.choice(weights)
            multigraph.add_edge(u, v, weight=weight)
            arcs[u, v] += weight
        for (u, v), weight in arcs.items():
            pairs[min(u, v), max(u, v)].append(weight)
        graph = Graph.from_networkx(multigraph, directed=True).to_undirected(combine.__name__)
        assert not graph.is_directed
        assert arcs_of(graph) == sorted((u, v, combine(w)) for (u, v), w in pairs.items() if u != v)


def test_to_undirected_checks_its_input():
    path = Graph.from_edge_list([(0, 1, 5)])
    assert arcs_of(path.to_undirected()) == [(0, 1, 5)]
    with pytest.raises(InvalidModeError, match="combine"):
        path.to_undirected("mean")
    with pytest.raises(InvalidGraphError, match="negative"):
        Graph.from_edge_list([(0, 1, 5), (1, 0, -1)], directed=True).to_undirected()


def declared_files():
    named = nx.relabel_nodes(DIGRAPH, {v: v + 1 for v in DIGRAPH})
    yield b"p max 4 6\n" + b"".join(b"a %d %d %d\n" % arc for arc in named.edges(data="weight"))
    for write in (nx.write_graphml, nx.write_gml, nx.write_gexf, nx.write_pajek):
        yield written(write, nx.relabel_nodes(named, str)).read()
    yield written(lambda file: scipy.io.mmwrite(file, MATRIX)).read()
    yield written(lambda file: np.savetxt(file, MATRIX.toarray())).read()


@pytest.mark.parametrize("data", list(declared_files()), ids=range(7))
def test_a_file_of_arcs_is_directed(data, tmp_path):
    (tmp_path / "arcs").write_bytes(data)
    with pytest.raises(mincut.MincutError, match=r"directed=False.*directed=True"):
        mincut_value(tmp_path / "arcs")
    graph = read(io.BytesIO(data))
    assert st_mincut(graph, graph.labels[0], graph.labels[3]).cut_value == 3
    with pytest.raises(InvalidGraphError, match="duplicates="):
        read(io.BytesIO(data), directed=False)
    for rule, cut in (("sum", 9), ("max", 9)):
        edges = read(io.BytesIO(data), directed=False, duplicates=rule)
        assert (edges.is_directed, edges.num_edges, mincut_value(edges)) == (False, 5, cut)
        assert edges.edge_weights.sum() == 2 * (27 if rule == "sum" else 26)


def test_duplicates_is_not_ignored_where_no_direction_is_dropped():
    with pytest.raises(InvalidModeError, match="duplicates applies only"):
        read(ROOT / "examples/two_cliques.graph", directed=False, duplicates="sum")
