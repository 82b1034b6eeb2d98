"""Graphs, results and errors survive the trip to another process."""

import pickle

import pytest
from hosting import run_isolated
from support import ROOT, needs_numpy_2_pickles

from mincut import Graph, _errors, generators, k_core, mincut, read_metis

EDGES = [("a", "b", 4), ("b", "c", 4), ("c", "a", 4), ("c", "d", 1.5)]


def load_elsewhere(data):
    graph, core, unfinished, result = pickle.loads(data)
    assert mincut(graph).cut_edges == result.cut_edges == [("c", "d", 1.5)]
    assert (result.sides, result.exact) == ((["a", "b", "c"], ["d"]), True)
    assert (core.labels, mincut(core).cut_value) == (["a", "b", "c"], 8)
    unfinished.add_edge(0, 1, 9)
    assert mincut(unfinished).cut_value == 9


def test_graphs_and_results_work_in_another_process():
    objects = Graph.from_edge_list(EDGES), k_core(EDGES, 2), Graph(2), mincut(EDGES)
    run_isolated(load_elsewhere, pickle.dumps(objects))


def saved(name):
    """Load what the first release pickled."""
    return pickle.loads((ROOT / "tests/saved" / f"{name}.pickle").read_bytes())


@needs_numpy_2_pickles
def test_pickles_of_the_first_release():
    graph, result, unfinished = saved("graph"), saved("result"), saved("open_graph")
    assert mincut(graph).cut_edges == result.cut_edges == [("c", "d", 1.5)]
    assert (graph.labels, graph.xadj.tolist()) == (["a", "b", "c", "d"], [0, 2, 4, 7, 8])
    assert result.sides == (["a", "b", "c"], ["d"])
    assert "Minimum cut of weight 1.5" in result._repr_html_()
    unfinished.add_edge(1, 2, 4)
    assert (mincut(unfinished).cut_value, unfinished.node_weights.tolist()) == (4, [1, 1, 7])
    assert [cut.cut_value for cut in saved("cactus")] == [2] * 6
    assert saved("used_cactus").most_balanced().sides == result.sides


def test_a_result_leaves_its_graph_behind():
    graph = generators.reg2(2000, 50)
    assert len(pickle.dumps(graph)) > 500_000
    assert len(pickle.dumps(mincut(graph))) < 4 * 2000 + 3000


def test_errors_keep_their_type_and_message(tmp_path):
    with pytest.raises(FileNotFoundError) as missing:
        read_metis(tmp_path / "missing")
    kinds = [kind for kind in vars(_errors).values() if isinstance(kind, type)]
    errors = [kind("why") for kind in kinds if issubclass(kind, _errors.MincutError)]
    for error in [missing.value, *errors]:
        copy = pickle.loads(pickle.dumps(error))
        assert (type(copy), str(copy)) == (type(error), str(error))
