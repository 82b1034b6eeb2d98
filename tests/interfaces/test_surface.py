"""Where two calls or two results mean the same, they say it in the same way."""

import gc
import inspect
import pickle
import time
import weakref

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from support import ring, slow_for_noi

import mincut
from mincut import Graph, InvalidGraphError, InvalidModeError, MincutError

EDGES = [("a", "b", 4), ("b", "c", 4), ("c", "a", 4), ("c", "d", 3)]
# The arguments of each call after its graph.
CALLS = {
    "all_cuts": (9,),
    "all_mincuts": (),
    "all_vertex_cuts": (),
    "alpha_expansion": (),
    "cluster_mincuts": ([set("abcd")],),
    "cut_tree": (),
    "k_core": (2,),
    "k_edge_components": (4,),
    "k_edge_subgraphs": (4,),
    "k_vertex_components": (2,),
    "max_flow": ("a", "d"),
    "mincut": (),
    "mincut_value": (5,),
    "multiway_cut": (["a", "b", "d"],),
    "st_mincut": ("a", "d"),
    "st_mincut_values": (["a"], ["d"]),
    "vertex_disjoint_paths": ("a", "d"),
    "vertex_mincut": (),
    "weak_cuts": (),
    "well_connected": ([set("abcd")],),
}
PUBLIC = {name: getattr(mincut, name) for name in mincut.__all__}
SINGLE_CUTS = {
    "mincut": mincut.mincut,
    "max_flow": lambda graph: mincut.max_flow(graph, 0, 9),
    "vertex_mincut": mincut.vertex_mincut,
}


def call(name, graph=EDGES, **options):
    if name == "segment":
        return mincut.segment([9, 0], [0, 9], 2, **options)
    if name == "alpha_expansion":
        costs = {"a": [0, 9], "b": [1, 0], "c": [1, 0], "d": [9, 0]}
        return mincut.alpha_expansion(costs, graph=graph, **options)
    return PUBLIC[name](graph, *CALLS[name], **options)


def test_no_call_is_left_out_here():
    functions = {name for name, value in PUBLIC.items() if inspect.isfunction(value)}
    assert functions - set(CALLS) == {"segment", "read", "read_metis", "write_metis"}


@pytest.mark.parametrize("name", [*CALLS, "segment"])
def test_every_call_takes_a_time_limit(name):
    assert repr(call(name, time_limit=600, threads=1, progress=False)) == repr(call(name))
    with pytest.raises(InvalidModeError, match="time_limit"):
        call(name, time_limit=-1)
    if name not in ("mincut", "multiway_cut", "alpha_expansion"):  # which have an answer so far
        with pytest.raises(TimeoutError, match="time_limit") as caught:
            call(name, time_limit=0)
        assert isinstance(caught.value, MincutError)


def test_a_search_that_runs_out_of_time_confirms_nothing():
    for limit in (1e-6, 0.05):
        with pytest.raises(TimeoutError):
            mincut.mincut_value(slow_for_noi(), 4, "noi", time_limit=limit)
    assert mincut.mincut_value(ring(9000), 3, time_limit=600) == 2


def test_one_limit_covers_all_steps_of_a_call():
    def recluster(side):
        time.sleep(0.3)
        return [side.labels]

    with pytest.raises(TimeoutError):
        graph = nx.ring_of_cliques(8, 5)
        mincut.well_connected(graph, [set(graph)], 2, recluster=recluster, time_limit=0.25)


@pytest.mark.parametrize("name", CALLS)
def test_every_call_takes_directed_and_duplicates(name):
    arcs = pd.DataFrame([*EDGES, ("b", "a", 1)], columns=["source", "target", "weight"])
    found = call(name, arcs.assign(oneway=True), directed=False, duplicates="max")
    assert repr(found) == repr(call(name))
    for option in ("directed", "duplicates"):
        with pytest.raises(InvalidModeError, match=option):
            call(name, **{option: "yes"})


def test_a_capacity_of_one_counts_edges():
    table = pd.DataFrame(EDGES, columns=["source", "target", "capacity"])
    network = nx.from_pandas_edgelist(table, edge_attr=True)
    for graph in (EDGES, table, network, Graph.from_table(table)):
        assert [mincut.max_flow(graph, "a", "b", capacity=c).value for c in (None, 1)] == [8, 2]
    with pytest.raises(InvalidGraphError, match="capacity=1"):
        mincut.max_flow(table.rename(columns={"capacity": "km"}), "a", "b")


def test_every_result_has_a_table():
    results = {type(found): found for found in map(call, [*CALLS, "segment"])}
    classes = {c for c in PUBLIC.values() if inspect.isclass(c) and not issubclass(c, Exception)}
    columns = {
        kind.__name__: " ".join(results[kind].to_frame().columns)
        for kind in classes - {Graph, mincut.Decomposition, mincut.Segmenter}
    }
    assert columns == {
        "Cactus": "node group",
        "ClusterCuts": "cluster nodes edges cut_value",
        "CutTree": "source target weight",
        "Cuts": "value size edges",
        "Flow": "source target flow capacity",
        "Labelling": "node class",
        "MincutResult": "node side",
        "MultiwayCut": "node side",
        "Segmentation": "axis_0 mask",
        "VertexCut": "node side",
        "VertexCuts": "value size loss separator",
    }


@pytest.mark.parametrize("name", ["mincut", "st_mincut", "vertex_mincut"])
def test_every_cut_has_sides_and_a_partition(name):
    cut = call(name)
    expected = [0, 0, -1 if name == "vertex_mincut" else 0, 1]
    assert (cut.partition.dtype, cut.partition.tolist()) == (np.int32, expected)
    assert cut.side_of(pd.Series(list("dcba"))).tolist() == expected[::-1]
    assert (cut.sides[1], cut.to_frame()["side"].tolist()) == (["d"], expected)


def test_min_size_is_checked_alike():
    calls = [
        lambda size: mincut.weak_cuts(EDGES, min_size=size),
        lambda size: mincut.cut_tree(EDGES).cuts(min_size=size),
        lambda size: call("well_connected", min_size=size),
    ]
    for solve in calls:
        assert repr(solve(0)) == repr(solve(np.int8(1))) != repr(solve(10**30))
        for size, message in ((-1, "at least 0"), (1.5, "an integer"), (None, "an integer")):
            with pytest.raises(InvalidModeError, match=f"min_size must be {message}"):
                solve(size)


def lines_drawn(result, *graph):
    try:
        ax = result.plot(*graph, ax=Figure().subplots(), pos=np.zeros((30, 2)))
    except InvalidGraphError:  # a separator alone would show nothing
        return 0
    return sum(len(artist.get_paths()) for artist in ax.collections)


@pytest.mark.parametrize("solve", SINGLE_CUTS.values(), ids=SINGLE_CUTS)
def test_a_single_cut_keeps_a_small_graph_and_only_finds_a_large_one(solve, monkeypatch):
    graph = nx.barbell_graph(15, 0)
    small = solve(list(graph.edges))
    whole, pickled = lines_drawn(small), pickle.loads(pickle.dumps(small))
    assert lines_drawn(pickled) < graph.number_of_edges() < whole == lines_drawn(pickled, graph)
    monkeypatch.setattr("mincut._results.origin.KEPT_SIZE", 0)
    large = solve(graph)
    assert lines_drawn(large) == whole
    del graph
    gc.collect()
    assert lines_drawn(large) == lines_drawn(pickled)


@pytest.mark.parametrize("solve", SINGLE_CUTS.values(), ids=SINGLE_CUTS)
def test_no_single_cut_keeps_large_arrays_alive(solve):
    matrix = ring(40_000)
    graph, arrays = Graph.from_scipy_sparse(matrix, copy=False), weakref.ref(matrix.indptr)
    results = solve(matrix), solve(graph)
    del matrix, graph
    gc.collect()
    assert arrays() is None
    assert results[1].plot(ax=Figure().subplots()).collections
