"""The saved format. The files in saved/ were released: never rewrite them, only add others."""

import contextlib
import io
import math
import zipfile

import numpy as np
import pytest
import scipy.sparse
from support import ROOT

from mincut import Graph, InvalidGraphError, mincut, read

SAVED = ROOT / "tests" / "saved"


def reloaded(graph, **options):
    file = io.BytesIO()
    graph.save_binary(file, **options)
    return Graph.load_binary(file)


def test_released_files_still_open():
    g = Graph.load_binary(SAVED / "floats_and_labels.npz")
    assert (g.labels, g.edge_weights.tolist()) == (["a", "é", 7], [0.5, 0.5, 2.25, 2.25])
    g = Graph.load_binary(SAVED / "integers_from_one.npz")
    assert (g.labels, g.node_weights.tolist()) == (range(1, 4), [4, 5, 6])
    assert (g.xadj.tolist(), g.adjncy.tolist()) == ([0, 1, 3, 4], [1, 0, 2, 1])
    assert g.edge_weights.tolist() == [2**53 + 1, 2**53 + 1, 2, 2]


@pytest.mark.parametrize("weight", [1, 2.0, 1e-300, math.inf, 2**62 + 1])
def test_weights_keep_value_and_type(weight):
    kept = reloaded(Graph.from_edge_list([(0, 1, weight)])).edge_weights.tolist()
    assert (kept, type(kept[0])) == ([weight] * 2, type(weight))


@pytest.mark.parametrize("pair", [("7", 7), ("a\0", "a"), ("\ud800", 2**80), (np.int8(3), "")])
def test_labels_are_kept(pair):
    assert reloaded(Graph.from_edge_list([pair])).labels == list(pair)


def test_tuples_and_floats_are_kept():
    labels = [(0, 0), (np.int64(0), ("a", 1.5)), 0.1, ()]
    for graph in reloaded(Graph.from_edge_list([], nodes=labels)), read(SAVED / "tuples.npz"):
        assert graph.labels == labels


def test_other_labels_are_an_error():
    g = Graph.from_edge_list([((0, frozenset()), 1)])
    with pytest.raises(InvalidGraphError, match=r"frozenset.*pass labels=False"):
        reloaded(g)
    assert reloaded(g, labels=False).labels == range(2)


def test_a_failed_save_leaves_the_old_file(tmp_path):
    path = tmp_path / "g.npz"
    path.write_bytes(b"old")
    with pytest.raises(InvalidGraphError):
        Graph.from_edge_list([(frozenset(), 1)]).save_binary(path)
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"old")


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "bsr", "dia"])
def test_scipy_files(layout, tmp_path):
    matrix = scipy.sparse.csr_array([[0, 3, 0], [3, 0, 0.5], [0, 0.5, 0]])
    scipy.sparse.save_npz(tmp_path / "m.npz", matrix.asformat(layout))
    assert mincut(Graph.load_binary(tmp_path / "m.npz")).cut_edges == [(1, 2, 0.5)]


PAIR = {"xadj": [0, 1, 2], "adjncy": [1, 0]}
HUGE = {"format": "coo", "shape": [2**31 - 1] * 2, "data": [1], "row": [0], "col": [1]}


@pytest.mark.parametrize(
    ("arrays", "message"),
    [
        ({"x": [1]}, "holds 'x', not a graph"),
        ({**PAIR, "labels_json": np.array([{}, {}])}, "pickled"),
        ({**PAIR, "labels_json": np.frombuffer(b"[1,1]", np.uint8)}, "2 different"),
        ({**PAIR, "node_weights": [1]}, "node_weights must have shape"),
        ({**PAIR, "adjncy": [1, 2]}, "adjncy values"),
        (HUGE, "claims 2147483647 vertices"),
    ],
)
def test_refused_contents(arrays, message, tmp_path):
    np.savez(tmp_path / "g.npz", **arrays)
    with pytest.raises(InvalidGraphError, match=message):
        Graph.load_binary(tmp_path / "g.npz")


def test_a_header_that_claims_too_much():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive, archive.open("xadj.npy", "w") as member:
        header = {"descr": "<i8", "fortran_order": False, "shape": (2**40,)}
        np.lib.format.write_array_header_1_0(member, header)
    with pytest.raises(InvalidGraphError, match="too short"):
        Graph.load_binary(file)


def test_every_truncation_is_refused():
    data = (SAVED / "floats_and_labels.npz").read_bytes()
    for length in range(len(data)):
        with pytest.raises(InvalidGraphError, match="truncated"):
            Graph.load_binary(io.BytesIO(data[:length]))


def test_a_damaged_byte_is_refused_or_harmless():
    file = io.BytesIO()
    Graph.from_edge_list([("a", "b", 0.5)]).save_binary(file)
    for position in range(len(file.getvalue())):
        data = bytearray(file.getvalue())
        data[position] ^= 0xFF
        with contextlib.suppress(InvalidGraphError):
            g = Graph.load_binary(io.BytesIO(data))
            assert (g.labels, g.edge_weights.tolist()) == (["a", "b"], [0.5, 0.5])


def test_an_asymmetric_matrix_is_not_read_as_undirected_in_silence(tmp_path):
    arcs = scipy.sparse.csr_matrix([[0, 1, 0], [0, 0, 1], [1, 0, 0]])
    scipy.sparse.save_npz(path := tmp_path / "arcs.npz", arcs)
    assert read(path).is_directed
    with pytest.raises(InvalidGraphError, match=r"not symmetric.*directed=True"):
        mincut(path)
    assert read(path, directed=True).num_edges == read(path, directed=False).num_edges == 3
