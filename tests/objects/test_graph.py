import copy
import pickle

import numpy as np
import pytest

from mincut import Graph, GraphNotFinalizedError, InvalidGraphError, mincut


def test_building():
    graph = Graph(3)
    graph.add_edge(2, 1, 4)
    graph.add_edge(0, 1)
    graph.set_node_weight(2, 6)
    assert repr(graph) == "Graph(n=3, edges_added=2, finalized=False)"
    arrays = [graph.xadj, graph.adjncy, graph.edge_weights, graph.node_weights]
    assert [a.tolist() for a in arrays] == [[0, 1, 3, 4], [1, 0, 2, 1], [1, 1, 4, 4], [1, 1, 6]]
    assert [a.dtype for a in arrays] == [np.int64, np.int32, np.int64, np.int64]
    assert (repr(graph), list(graph.labels)) == ("Graph(n=3, m=2, weighted=True)", [0, 1, 2])
    with pytest.raises(GraphNotFinalizedError):
        graph.add_edge(0, 2)
    with pytest.raises(GraphNotFinalizedError):
        graph.set_node_weight(0, 2)


@pytest.mark.parametrize(
    ("edge", "message"),
    [((1, 1), "Self-loops"), ((1, 0), "Duplicate"), ((0, 3), "range"), ((-1, 0), "range")],
)
def test_refused_edges(edge, message):
    graph = Graph(3)
    graph.add_edge(0, 1)
    with pytest.raises(InvalidGraphError, match=message):
        graph.add_edge(*edge)
    with pytest.raises(InvalidGraphError, match=message):
        Graph.from_edge_list([(0, 1), edge], num_nodes=3)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Graph(-1), "non-negative"),
        (lambda: Graph.from_edge_list([(0, 10**12)]), "limit"),
        (lambda: Graph.from_edge_list([("a", "b")], 2), "num_nodes"),
        (lambda: Graph.from_edge_list(np.array([[0, 1.5]])), "whole numbers"),
        (lambda: Graph.from_edge_list(np.zeros((2, 4))), "shape"),
        (lambda: Graph.from_csr([], []), "length >= 1"),
        (lambda: Graph.from_csr([[0]], []), "1-D"),
        (lambda: Graph.from_csr([1, 1, 2], [1, 0]), "must be 0"),
        (lambda: Graph.from_csr([0, 1, 3], [1, 0]), "must equal"),
        (lambda: Graph.from_csr([0, 3, 2], [1, 0]), "non-decreasing"),
        (lambda: Graph.from_csr([0, 1, 2], [1, -1]), "got -1"),
        (lambda: Graph.from_csr([0, 1, 2], [1, 2**32]), "got 4294967296"),
        (lambda: Graph.from_csr([0, 1, 2], [1, 0], [1]), "node_weights"),
        (lambda: Graph.from_csr([0, 1, 2], [1, 0], None, [1]), "edge_weights"),
        (lambda: Graph.from_scipy_sparse(np.eye(2)), "sparse"),
    ],
)
def test_refused_input(build, message):
    with pytest.raises(InvalidGraphError, match=message):
        build()


def test_edge_arrays():
    edges = np.array([[0, 1, 5], [1, 2, 3], [2, 0, 1]])
    assert mincut(Graph.from_edge_list(edges)).cut_value == 4
    assert mincut(Graph.from_edge_list(edges[:, :2])).cut_value == 2
    assert mincut(Graph.from_edge_list(edges * [1, 1, 0.5])).cut_value == 2.0


def test_duplicates_also_drops_loops():
    assert Graph.from_edge_list([(0, 1), (1, 0), (1, 1)], duplicates="first").num_edges == 1


def test_reading_properties_leaves_the_solvers_arrays_alone():
    offsets = np.array([0, 1, 2], np.int32)
    graph = Graph.from_csr(offsets, np.array([1, 0], np.int64))
    assert (graph.xadj.dtype, graph.adjncy.dtype) == (np.int64, np.int32)
    assert graph.edge_weights.tolist() == [1, 1]
    assert not graph.edge_weights.flags.writeable
    assert graph._csr.offsets is offsets
    assert graph._csr.weights is None


def test_unit_weights_get_no_array():
    assert Graph.from_edge_list([(0, 1, 1), (1, 2, 1)])._csr.weights is None


def test_arrays_changed_after_wrapping_are_checked_again():
    neighbors = np.array([1, 0])
    graph = Graph.from_csr([0, 1, 2], neighbors)
    neighbors[0] = 10**9
    with pytest.raises(InvalidGraphError, match="1000000000"):
        mincut(graph)


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda g: pickle.loads(pickle.dumps(g))])
def test_a_copy_has_its_own_arrays(clone):
    graph = Graph.from_edge_list([("a", "b", 3)])
    other = clone(graph)
    graph.edge_weights[:] = 8
    assert (mincut(graph).cut_value, mincut(other).cut_edges) == (8, [("a", "b", 3)])
