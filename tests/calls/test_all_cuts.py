"""`all_cuts` and `all_vertex_cuts`, against their definitions. The Go tests try many more."""

import itertools
import math
import pickle
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from support import PUBLIC_GRAPHS, advice, needs_public_graphs, ring

from mincut import (
    Graph,
    InvalidGraphError,
    InvalidModeError,
    all_cuts,
    all_vertex_cuts,
    read,
    weak_cuts,
)

CALLS = pytest.mark.parametrize("call", [all_cuts, all_vertex_cuts])


def random_case(seed):
    rng = random.Random(seed)
    graph = nx.relabel_nodes(nx.gnm_random_graph(8, rng.randint(6, 11), seed), "v{}".format)
    unit = rng.choice([1, 0.25])
    for *_, data in graph.edges(data=True):
        data["weight"] = rng.choice([0, 1, 1, 1, 2, 5]) * unit
    loads = {v: rng.choice([0, 1, 2, 7]) * rng.choice([1, unit]) for v in graph}
    return graph, unit, loads, rng.sample(list(graph), rng.choice([0, 0, 1, 2])) or None


def by_definition(graph, candidates, remove, loads, sources):
    """Return each minimal set of the candidates that splits a component, with its loss."""
    joined = nx.MultiGraph(graph)
    nx.add_path(joined, sources or [], key="sources")
    components, found = list(nx.connected_components(joined)), {}
    for failed in candidates:
        rest = joined.copy()
        remove(rest, failed)
        for component in components:
            parts = list(nx.connected_components(rest.subgraph(component)))
            is_supplied = not sources or sources[0] in component
            if len(parts) > 1 and is_supplied and not any(known < failed for known in found):
                weights = [sum(map(loads.get, part)) for part in parts]
                kept = [w for w, p in zip(weights, parts, strict=True) if set(sources or ()) <= p]
                found[failed] = sum(weights) - max(kept)
    return found


def subsets(items, most):
    return (
        frozenset(s) for size in range(1, most + 1) for s in itertools.combinations(items, size)
    )


def assert_ranked(cuts, loads):
    keys = list(zip(-cuts.losses, cuts.values, strict=True))
    assert keys == sorted(keys)
    for cut, loss, size in zip(cuts, cuts.losses, cuts.sizes, strict=True):
        assert (sum(map(loads.get, cut.sides[1])), len(cut.sides[1])) == (loss, size)


@pytest.mark.parametrize("seed", range(25))
def test_cuts_of_edges_by_definition(seed):
    graph, unit, loads, sources = random_case(seed)
    edges, below = list(map(frozenset, graph.edges)), (2 + seed % 3) * unit
    light = (s for s in subsets(edges, 11) if sum(graph.edges[e]["weight"] for e in s) < below)

    def remove(rest, failed):
        rest.remove_edges_from((*edge, 0) for edge in failed)

    cuts = all_cuts(graph, below, node_weight=loads, sources=sources)
    listed = [frozenset(frozenset(e[:2]) for e in own) for own in cuts.to_frame()["edges"]]
    assert len(set(listed)) == len(listed)
    assert dict(zip(listed, cuts.losses, strict=True)) == by_definition(
        graph, light, remove, loads, sources
    )
    assert_ranked(cuts, loads)
    for cut, own in zip(cuts, cuts.to_frame()["edges"], strict=True):
        assert cut.cut_edges == own
        assert cut.cut_value == nx.cut_size(graph, cut.sides[1], weight="weight")


@pytest.mark.parametrize("seed", range(25))
def test_cuts_of_vertices_by_definition(seed):
    graph, _, loads, sources = random_case(seed)
    candidates = subsets([v for v in graph if v not in (sources or ())], 3)
    expected = by_definition(graph, candidates, nx.MultiGraph.remove_nodes_from, loads, sources)
    cuts = all_vertex_cuts(graph, 4, node_weight=loads, sources=sources)
    assert [cut.separator for cut in cuts] == cuts.to_frame()["separator"].tolist()
    assert {
        frozenset(c.separator): loss for c, loss in zip(cuts, cuts.losses, strict=True)
    } == expected
    assert len(cuts) == len(expected)
    assert_ranked(cuts, loads)
    assert not any(nx.cut_size(graph, *cut.sides) for cut in cuts)
    smallest = all_vertex_cuts(graph, sources=sources).values.tolist()
    assert smallest == [size for size in map(len, expected) if size == min(map(len, expected))]


@CALLS
@pytest.mark.parametrize("seed", range(12))
def test_outermost_by_comparing_all_sides(call, seed):
    graph = nx.gnm_random_graph(12, 16, seed)
    cuts = call(graph, 4, sources=[0] if seed % 2 else None)
    sides = [(cut.cut_value, set(cut.sides[1])) for cut in cuts]
    kept = [(w, side) for w, side in sides if not any(v <= w and side < s for v, s in sides)]
    assert [(cut.cut_value, set(cut.sides[1])) for cut in cuts.outermost()] == kept


@CALLS
def test_top_and_min_loss_narrow_one_list(call):
    graph = nx.grid_2d_graph(4, 6)
    whole = call(graph, 6, node_weight=dict.fromkeys(graph, 0.1))
    for choice, length in (({"top": 7}, 7), ({"min_loss": 0.3}, (whole.sizes >= 3).sum())):
        for threads in (1, 3):
            found = call(graph, 6, node_weight=dict.fromkeys(graph, 0.1), threads=threads, **choice)
            assert found.to_frame().equals(whole[:length].to_frame())
        assert 0 < length < len(whole)
    assert len(call(graph, 6, min_loss=2.5)) == (whole.sizes >= 3).sum()
    assert len(call(graph, 6, min_loss=math.inf)) == len(call(graph, 1)) == 0


@CALLS
def test_a_long_ring(call):
    assert advice(lambda: call(ring(100_000), 3), "ten million") == [
        {"top": ...},
        {"min_loss": ...},
    ]
    assert advice(lambda: call(ring(100_000), 3, min_loss=10), "top", "min_loss")
    worst = call(ring(100_000), 3, sources=0, top=1)
    assert worst.losses.tolist() == [99_999 if call is all_cuts else 99_997]


@CALLS
def test_graphs_without_cuts(call):
    for graph in (nx.empty_graph(0), nx.empty_graph(1), nx.empty_graph(3), nx.complete_graph(5)):
        cuts = call(graph, 4)
        assert (len(cuts), cuts.losses.tolist(), len(cuts.outermost().to_frame())) == (0, [], 0)
    assert len(all_vertex_cuts(nx.complete_graph(40))) == 0


def test_an_open_bound_lists_every_finite_cut():
    assert all_cuts([(0, 1, 2.0), (1, 2, math.inf), (2, 0, 1e300)], math.inf).values.tolist() == [
        1e300
    ]
    assert len(all_cuts(nx.complete_graph(5), 10**400)) == 15


@CALLS
def test_errors_name_their_cause(call):
    path = [("a", "b"), ("b", "c")]
    for weights, words in (
        ({"a": 1, "b": -2, "c": 1}, "'b' has a negative"),
        ({"a": 1, "b": 1}, "'c' has no node_weight"),
        (pd.Series({"a": 1, "b": np.nan, "c": 1}), "'b' has a NaN"),
        ({"a": math.inf, "b": 1, "c": 1}, "'a' has an infinite"),
        (dict.fromkeys("abc", 1e308), "finite"),
        (dict.fromkeys("abc", 2**62), "overflow"),
    ):
        with pytest.raises(InvalidGraphError, match=words):
            call(path, 2, node_weight=weights)
    with pytest.raises(InvalidGraphError, match="no vertex 'x', given in sources"):
        call(path, 2, sources=["a", "x"])
    with pytest.raises(InvalidGraphError, match="sources is empty"):
        call(path, 2, sources=[])
    with pytest.raises(TypeError, match="directed"):
        call(nx.DiGraph(path), 2)
    for name, value in (("below", 0), ("below", "2"), ("top", 0), ("top", 1.5), ("min_loss", -1)):
        with pytest.raises(InvalidModeError, match=name):
            call(path, **{"below": 2, name: value})


@CALLS
def test_a_list_is_sliced_and_pickled(call):
    cuts = call(nx.wheel_graph(7), 5, node_weight=range(7))
    for part in (cuts[::-2], pickle.loads(pickle.dumps(cuts))[::-2]):
        assert type(part) is type(cuts)
        assert part.to_frame().equals(cuts.to_frame()[::-2].reset_index(drop=True))
        assert part[0].sides == cuts[-1].sides
    with pytest.raises(IndexError):
        cuts[len(cuts)]


@CALLS
def test_a_search_reports_progress_and_heeds_its_limit(call):
    reports = []
    with pytest.raises(TimeoutError):
        graph = nx.grid_2d_graph(40, 40)
        call(graph, 30, top=1, time_limit=0.3, progress=lambda *report: reports.append(report))
    assert reports


@pytest.mark.parametrize("seed", range(20))
def test_weak_cuts_lose_their_lighter_part(seed):
    graph, _, loads, _ = random_case(seed)
    plain, cuts = weak_cuts(graph), weak_cuts(graph, node_weight=loads)
    assert cuts.to_frame()[["value", "edges"]].equals(plain.to_frame()[["value", "edges"]])
    assert plain.losses.tolist() == plain.sizes.tolist()
    linked = nx.subgraph_view(graph, filter_edge=lambda u, v: graph[u][v]["weight"] > 0)
    for before, cut, loss in zip(plain, cuts, cuts.losses, strict=True):
        side = set(before.sides[1])
        whole = nx.node_connected_component(linked, min(side)) if cut.cut_value else set(graph)
        lighter = min(side, whole - side, key=lambda part: sum(map(loads.get, part)))
        assert (set(cut.sides[1]), loss) == (lighter, sum(map(loads.get, lighter)))


def network(name):
    counting = {"weight": None, "duplicates": "sum"} if name.endswith(".csv") else {}
    return read(PUBLIC_GRAPHS / name, **counting)


@needs_public_graphs
@pytest.mark.parametrize(
    ("name", "of_edges", "of_vertices"),
    [
        ("ieee118.csv", [9, 74, 41], [9, 72]),
        ("ieee300.csv", [89, 122, 289], [68, 69]),
        ("scigrid-links.csv", [120, 226, 329], [140, 138]),
        ("power.graph", [1611, 3198, 4208], None),
    ],
)
def test_counts_on_public_grids(name, of_edges, of_vertices):
    graph = network(name)
    assert np.bincount(all_cuts(graph, 4).values)[1:].tolist() == of_edges
    assert np.bincount(all_cuts(graph, 5).values)[1:4].tolist() == of_edges
    if of_vertices:
        assert np.bincount(all_vertex_cuts(graph, 4).values)[1:3].tolist() == of_vertices


@needs_public_graphs
def test_losses_on_public_networks():
    def summary(links, **options):
        lines = pd.read_csv(PUBLIC_GRAPHS / links)
        graph = Graph.from_table(lines, weight=None, duplicates="sum")
        losses = all_cuts(graph, 4, **options).to_frame().groupby("value")["loss"]
        return losses.size().tolist(), losses.max().round(4).tolist()

    buses = pd.read_csv(PUBLIC_GRAPHS / "pegase9241-buses.csv", index_col="bus")
    found = summary("pegase9241-branches.csv", node_weight=buses["load"])
    assert found == ([1665, 7165, 5276], [603.5, 3998.22, 28447.6])
    nodes = pd.read_csv(PUBLIC_GRAPHS / "ky4-nodes.csv", index_col="node")
    tanks = nodes.index[nodes["type"] != "Junction"]
    found = summary("ky4-links.csv", node_weight=nodes["demand"], sources=tanks)
    assert found == ([365, 726, 1866], [3.1652, 13.7511, 15.9252])
