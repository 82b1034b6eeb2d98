"""A graph that owns its arrays is checked by its first call, and by no later one."""

import numpy as np
import pytest
from scipy.sparse import csr_array

import mincut
from mincut import Graph

TRIANGLE = [[0, 4, 2], [4, 0, 3], [2, 3, 0]]


def test_only_the_first_call_checks_a_graph():
    graph = Graph.from_scipy_sparse(csr_array(TRIANGLE))
    assert mincut.mincut_value(graph) == 5
    graph._csr.weights[0] += 1  # no user can reach this array
    assert mincut.k_core(graph, 2).num_edges == 3


def test_shared_arrays_are_checked_by_every_call():
    matrix = csr_array(TRIANGLE)
    graph = Graph.from_scipy_sparse(matrix, copy=False)
    for same in (graph, graph.to_undirected()):
        matrix.data[0] = 4
        assert mincut.mincut_value(same) == 5
        matrix.data[0] = 5
        with pytest.raises(mincut.InvalidGraphError, match="not symmetric"):
            mincut.mincut_value(same)


def test_a_fault_is_named_by_every_call():
    graph = Graph.from_csr([0, 1, 2], [1, 0], edge_weights=[1, 2])
    for _ in range(2):
        with pytest.raises(mincut.InvalidGraphError, match="not symmetric"):
            mincut.mincut_value(graph)


@pytest.mark.parametrize("kind", [int, float])
def test_calls_that_ignore_the_weights_leave_them_to_later_ones(kind):
    edges = [(0, 1, kind(4)), (0, 2, kind(2)), (1, 2, kind(3))]
    for graph in (
        Graph.from_edge_list(edges),
        Graph.from_scipy_sparse(csr_array(TRIANGLE, dtype=kind)),
    ):
        for _ in range(2):
            assert mincut.vertex_mincut(graph).cut_value == 2
            assert mincut.mincut_value(graph, weight=None) == 2
            assert mincut.mincut_value(graph) == 5
            assert mincut.max_flow(graph, 0, 1).value == 6
            assert np.array_equal(mincut.k_core(graph, 2).edge_weights, graph.edge_weights)
