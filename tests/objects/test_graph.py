import copy
import pickle
from random import shuffle

import numpy as np
import pytest
import scipy.sparse

from mincut import (
    Graph,
    GraphNotFinalizedError,
    InvalidGraphError,
    all_mincuts,
    cut_tree,
    max_flow,
    mincut,
    weak_cuts,
)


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
    graph = Graph.from_csr(offsets, np.array([1, 0], np.int64), copy=False)
    assert (graph.xadj.dtype, graph.adjncy.dtype) == (np.int64, np.int32)
    assert graph.edge_weights.tolist() == [1, 1]
    assert not graph.edge_weights.flags.writeable
    assert graph._csr.offsets is offsets
    assert graph._csr.weights is None


def test_unit_weights_get_no_array():
    assert Graph.from_edge_list([(0, 1, 1), (1, 2, 1)])._csr.weights is None


def test_arrays_changed_after_wrapping_are_checked_again():
    neighbors = np.array([1, 0])
    graph = Graph.from_csr([0, 1, 2], neighbors, copy=False)
    neighbors[0] = 10**9
    with pytest.raises(InvalidGraphError, match="1000000000"):
        mincut(graph)


def test_a_graph_owns_its_arrays():
    rows = np.array([5, 1, 1, 5], np.float32), np.array([2, 1, 0, 0]), np.array([0, 2, 3, 4])
    matrix, costs = scipy.sparse.csr_array(rows), np.array([7, 8, 9])
    graphs = Graph.from_scipy_sparse(matrix), Graph.from_csr(rows[2], rows[1], costs, rows[0])
    results = cut_tree(matrix), weak_cuts(matrix), all_mincuts(matrix), mincut(matrix)
    matrix.max()  # sorts the rows in place
    matrix.data *= 2
    costs[:] = 0
    assert [max_flow(graph, 0, 1).value for graph in graphs] == [1, 1]
    assert graphs[1].node_weights.tolist() == [7, 8, 9]
    tree, cuts, cactus, cut = results
    for found in (tree.cut(0, 1), cuts[0], cactus.most_balanced(), cut):
        assert found.cut_edges == [(0, 1, 1)]


@pytest.mark.parametrize("clone", [lambda g: g, copy.copy, lambda g: pickle.loads(pickle.dumps(g))])
def test_a_finalized_graph_cannot_be_changed(clone):
    nodes = ["c", "b", "a"]
    graph = clone(Graph.from_edge_list([("a", "b", 3), ("b", "c", 5)], nodes=nodes))
    result, tree = mincut(graph), cut_tree(graph)
    nodes.sort()
    for labels in (graph.labels, tree.labels):
        for change in (labels.sort, labels.reverse, labels.pop, lambda a=labels: shuffle(a)):
            with pytest.raises(TypeError, match="cannot be changed"):
                change()
        assert pickle.loads(pickle.dumps(labels)) == labels == ["c", "b", "a"]
    for name in ("xadj", "adjncy", "edge_weights", "node_weights"):
        with pytest.raises(ValueError, match="read-only"):
            getattr(graph, name)[0] = 1
        with pytest.raises(AttributeError):
            setattr(graph, name, None)
    assert mincut(graph).cut_edges == result.cut_edges == [("b", "a", 3)]


def test_networkx_gets_the_labels():
    graph = Graph.from_edge_list([("a", (0, 1), 5)])
    for result in (graph, cut_tree(graph)):
        assert list(result.to_networkx().edges(data="weight")) == [("a", (0, 1), 5)]
