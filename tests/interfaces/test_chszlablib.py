"""Runs the same programs against this package and CHSZLabLib."""

import importlib
import io
import re

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import mincut as ours

theirs = pytest.importorskip("chszlablib", reason="chszlablib is not installed")


def weighted_network(seed):
    network = nx.connected_watts_strogatz_graph(40, 6, 0.3, seed=seed)
    rng = np.random.default_rng(seed)
    nx.set_edge_attributes(network, {e: int(rng.integers(1, 9)) for e in network.edges}, "weight")
    return network


def by_hand(lib, edge_weight=5):
    g = lib.Graph(num_nodes=4)
    g.add_edge(2, 0, weight=edge_weight)
    g.add_edge(0, 1)
    g.set_node_weight(node=3, weight=7)
    assert repr(g) == "Graph(n=4, edges_added=2, finalized=False)"
    g.finalize()
    return g


BUILDERS = {
    "by hand": by_hand,
    "node weights alone": lambda lib: by_hand(lib, 1),
    "empty": lambda lib: lib.Graph.from_edge_list([]),
    "no edges": lambda lib: lib.Graph.from_edge_list([], num_nodes=3),
    "edge list": lambda lib: lib.Graph.from_edge_list([(3, 1), (0, 1, 2**40)], num_nodes=5),
    "unsorted csr": lambda lib: lib.Graph.from_csr([0, 2, 3, 4], [2, 1, 0, 0], None, [3, 4, 4, 3]),
    "networkx": lambda lib: lib.Graph.from_networkx(weighted_network(1)),
    "tuple nodes": lambda lib: lib.Graph.from_networkx(nx.grid_2d_graph(3, 3)),
    "long": lambda lib: lib.Graph.from_edge_list([(v, v + 1, v + 1) for v in range(5000)]),
    "scipy": lambda lib: lib.Graph.from_scipy_sparse(scipy.sparse.csr_array([[0, 2], [2, 0]])),
}
each_graph = pytest.mark.parametrize("build", BUILDERS.values(), ids=BUILDERS)


def state(g):
    arrays = (g.xadj, g.adjncy, g.node_weights, g.edge_weights)
    return repr(g), g.num_nodes, g.num_edges, [(a.dtype, a.tolist()) for a in arrays]


@each_graph
def test_properties_and_conversions(build):
    a, b = build(ours), build(theirs)
    assert state(a) == state(b)
    assert nx.utils.graphs_equal(a.to_networkx(labels=False), b.to_networkx())
    x, y = a.to_scipy_sparse(), b.to_scipy_sparse()
    assert (type(x), x.dtype, x.shape, (x != y).nnz) == (type(y), y.dtype, y.shape, 0)


@each_graph
def test_metis_files(build, tmp_path):
    ours.write_metis(build(ours), tmp_path / "a")
    theirs.write_metis(build(theirs), tmp_path / "b")
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    a, b = ours.read_metis(tmp_path / "b"), theirs.read_metis(tmp_path / "a")
    assert state(a) == state(b)
    assert nx.utils.graphs_equal(a.to_networkx(labels=False), b.to_networkx())


@each_graph
@pytest.mark.parametrize(("writer", "reader"), [(ours, theirs), (theirs, ours)])
def test_each_opens_the_others_binary_files(build, writer, reader, tmp_path):
    build(writer).save_binary(str(tmp_path / "g"))
    with open(tmp_path / "g.npz", "rb") as file:
        assert state(reader.Graph.load_binary(file)) == state(build(writer))


@pytest.mark.parametrize("weight", [2.5, 1e300, float("inf")])
def test_it_refuses_the_files_that_it_would_misread(weight, tmp_path):
    g, file = ours.Graph.from_edge_list([(0, 1, weight)]), io.BytesIO()
    g.save_binary(file)
    with pytest.raises(ValueError, match="binary type"):
        theirs.Graph.load_binary(io.BytesIO(file.getvalue()))
    g.to_metis(tmp_path / "g")
    with pytest.raises(RuntimeError, match="header"):
        theirs.read_metis(tmp_path / "g")
    assert ours.read_metis(tmp_path / "g").edge_weights.tolist() == [weight] * 2


@pytest.mark.parametrize("seed", range(5))
def test_cuts(seed):
    network = weighted_network(seed)
    a, b = (
        lib.Decomposition.mincut(g=lib.Graph.from_networkx(network), algorithm="Exact", threads=1)
        for lib in (ours, theirs)
    )
    assert (a.cut_value, type(a.cut_value)) == (b.cut_value, int)
    assert (a.partition.dtype, a.partition.shape) == (b.partition.dtype, b.partition.shape)
    for r in (a, ours.Decomposition.mincut(ours.Graph.from_networkx(network))):
        assert nx.cut_size(network, np.flatnonzero(r.partition), weight="weight") == r.cut_value


def load(lib, **arrays):
    file = io.BytesIO()
    np.savez(file, **arrays)
    return lib.Graph.load_binary(io.BytesIO(file.getvalue()))


MISTAKES = [
    ("num_nodes must be non-negative", lambda lib: lib.Graph(-1)),
    ("Self-loops", lambda lib: lib.Graph(2).add_edge(1, 1)),
    ("out of range", lambda lib: lib.Graph(2).add_edge(0, 2)),
    ("out of range", lambda lib: lib.Graph(2).set_node_weight(-1, 2)),
    ("out of range", lambda lib: lib.Graph.from_edge_list([(0, 5)], 2)),
    ("Duplicate edge", lambda lib: lib.Graph.from_edge_list([(0, 1), (1, 0)])),
    ("Cannot add edges", lambda lib: by_hand(lib).add_edge(1, 2)),
    ("Cannot set node weights", lambda lib: by_hand(lib).set_node_weight(1, 2)),
    ("xadj must be a 1-D array", lambda lib: lib.Graph.from_csr([], [])),
    ("xadj[0] must be 0", lambda lib: lib.Graph.from_csr([1, 1], [0])),
    ("must equal len(adjncy) (1)", lambda lib: lib.Graph.from_csr([0, 2], [0])),
    ("monotonically", lambda lib: lib.Graph.from_csr([0, 2, 1], [0])),
    ("adjncy values must be in [0, 1)", lambda lib: lib.Graph.from_csr([0, 1], [4])),
    ("node_weights must have shape", lambda lib: lib.Graph.from_csr([0, 0], [], [1, 1])),
    ("edge_weights must have shape", lambda lib: lib.Graph.from_csr([0, 0], [], None, [1])),
    ("requires an undirected graph", lambda lib: lib.Graph.from_networkx(nx.DiGraph())),
    ("SciPy sparse matrix", lambda lib: lib.Graph.from_scipy_sparse(np.eye(2))),
    ("Unknown algorithm 'noi'", lambda lib: lib.Decomposition.mincut(by_hand(lib), "noi")),
    ("cannot be instantiated", lambda lib: lib.Decomposition()),
    ("Cannot open file", lambda lib: lib.read_metis("no such file")),
    ("header", lambda lib: lib.read_metis(__file__)),
    ("Unsupported graph binary format version 2", lambda lib: load(lib, __format_version__=[2])),
    ("Expected binary type 1", lambda lib: load(lib, __format_type__=[2])),
]


@pytest.mark.parametrize(("words", "program"), MISTAKES)
def test_the_same_handler_catches_a_mistake(words, program):
    with pytest.raises(Exception, match=re.escape(words)) as caught:
        program(theirs)
    with pytest.raises(Exception, match=re.escape(words)) as ours_caught:
        program(ours)
    for kind in caught.type.__mro__:
        assert isinstance(ours_caught.value, getattr(ours, kind.__name__, kind))


@pytest.mark.parametrize(
    ("module", "names"),
    [
        ("exceptions", "CHSZLabLibError GraphNotFinalizedError InvalidGraphError InvalidModeError"),
        ("graph", "Graph"),
        ("io", "read_metis write_metis"),
        ("decomposition", "Decomposition MincutResult"),
    ],
)
@pytest.mark.parametrize("lib", [ours, theirs])
def test_import_paths(lib, module, names):
    imported = importlib.import_module(f"{lib.__name__}.{module}")
    for name in names.split():
        assert getattr(imported, name) is getattr(lib, name)


def test_the_default_algorithm_is_exact():
    """No local step of the heuristic sees the one edge between two large random graphs."""
    half = ours.generators.reg2(20_000, 20, seed=1).to_scipy_sparse()
    link = scipy.sparse.coo_array(([35], ([0], [0])), half.shape)
    graph = ours.Graph.from_scipy_sparse(scipy.sparse.bmat([[half, link], [link, half]], "csr"))
    result = ours.Decomposition.mincut(graph)
    assert (result.cut_value, result.exact) == (35, True)
