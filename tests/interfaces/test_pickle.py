"""Graphs, results and errors survive the trip to another process."""

import copy
import pickle
import pickletools

import pytest
from hosting import run_isolated
from support import ROOT, needs_numpy_2_pickles

import mincut as package
from mincut import (
    Graph,
    InvalidGraphError,
    _errors,
    _pickles,
    generators,
    k_core,
    mincut,
    read_metis,
)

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


def one_of_each():
    """Return values whose caches are warm. The saved pickles of all values were made by this."""
    graph, arcs = Graph.from_edge_list(EDGES), Graph.from_edge_list(EDGES, directed=True)
    graph.name, unfinished = "attached by the user", Graph(2)
    unfinished.add_edge(0, 1, 9)
    values = [
        graph,
        arcs,
        mincut(graph),
        mincut(arcs, directed=True),
        package.all_mincuts(graph),
        package.cut_tree(graph),
        package.weak_cuts(graph),
        package.max_flow(graph, "a", "d"),
        package.vertex_mincut(graph, "a", "d"),
        package.segment([9, 0], [0, 9], 2),
        package.cluster_mincuts(graph, [set("abc")]),
    ]
    list(map(contents, values))
    return [*values, unfinished]


def contents(value):
    names = "labels name is_directed xadj adjncy edge_weights node_weights cut_value value exact "
    names += "sides cut_edges separator edges mask count values sizes losses classes lower_bound"
    found = [item for name in names.split() if not callable(item := getattr(value, name, None))]
    cuts = (
        list(value) if isinstance(value, (package.Cactus, package.Cuts, package.VertexCuts)) else []
    )
    cuts += [value.cut("a", "d")] if isinstance(value, package.CutTree) else []
    cuts += [value.cut] if isinstance(value, package.Flow) else []
    cuts += [value.solve()] if isinstance(value, package.Segmenter) else []
    return repr([found, value, [contents(cut) for cut in cuts]])


@needs_numpy_2_pickles
@pytest.mark.parametrize("name", ["all_values_first", "all_values_3"])
def test_saved_pickles_of_all_values(name):
    for found, expected in zip(saved(name), one_of_each(), strict=True):
        assert contents(found) == contents(pickle.loads(pickle.dumps(found))) == contents(expected)
        assert type(found) is type(expected) or type(found) is dict


def ranked_lists():
    """The saved pickle of ranked lists was made by this."""
    loads = dict(zip("abcd", [1, 2.5, 0, 9], strict=True))
    calls = package.all_cuts, package.all_vertex_cuts, package.weak_cuts
    lists = [call(EDGES, 9, node_weight=loads) for call in calls]
    return [*lists, lists[1][0]]


def many_sides():
    """And that of results with many sides by this."""
    costs = {"a": [0, 9], "b": [1, 0], "c": [1, 0], "d": [9, 0]}
    return [
        package.multiway_cut(EDGES, ["a", "b", "d"]),
        package.alpha_expansion(costs, graph=EDGES),
        package.alpha_expansion(list(costs.values()), 0.5),
        package.Segmenter([9, 0], [0, 9], 2),
    ]


@needs_numpy_2_pickles
@pytest.mark.parametrize("make", [ranked_lists, many_sides])
def test_saved_pickles_of_later_values(make):
    assert list(map(contents, saved(make.__name__))) == list(map(contents, make()))


@pytest.mark.parametrize("protocol", [0, 2, 5])
def test_a_new_pickle_names_no_private_field_and_one_function(protocol):
    values = one_of_each() + ranked_lists() + many_sides()
    data = pickle.dumps(values, protocol)
    words = {word for _, text, _ in pickletools.genops(data) for word in str(text).split()}
    own_of_numpy = {"_reconstruct", "_frombuffer", "__builtin__", "_codecs"}
    assert {word for word in words if word.startswith("_")} <= own_of_numpy
    assert {word for word in words if word.startswith("mincut")} == {"mincut._pickles"}
    assert list(map(contents, pickle.loads(data))) == list(map(contents, values))


class Network(Graph):
    pass


def test_a_subclass_stays_one():
    assert type(copy.deepcopy(Network.from_edge_list(EDGES))) is Network


def test_a_pickle_of_a_later_release_is_refused(monkeypatch):
    data = pickle.dumps(mincut(EDGES))
    monkeypatch.setattr(_pickles, "VERSION", _pickles.VERSION - 1)
    with pytest.raises(InvalidGraphError, match="later release"):
        pickle.loads(data)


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
