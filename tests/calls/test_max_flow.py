"""max_flow, st_mincut_values and the smallest side. A flow that passes `check` proves its cut."""

import itertools
import math
import pickle
import random
from collections import Counter

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from support import PUBLIC_GRAPHS, ROOT, needs_numpy_2_pickles, needs_public_graphs

from benchmarks.instances import networks
from mincut import (
    Graph,
    InvalidGraphError,
    InvalidModeError,
    max_flow,
    read,
    st_mincut,
    st_mincut_values,
)

PIPES = [("s", "a", 5), ("a", "b", 2), ("b", "t", 2), ("s", "t", 4), ("a", "idle", 1)]


def check(flow, capacities, sources, sinks):
    """`capacities` has each direction that may be used."""
    error = 0 if isinstance(flow.value, int) else 1e-9 * flow.value
    net, left = Counter(), Counter()
    for u, v, amount in flow.edges:
        assert 0 < amount <= capacities[u, v] and v not in sources and u not in sinks
        net[u], net[v], left[u, v] = net[u] + amount, net[v] - amount, amount
    assert all(abs(net[v]) <= error for v in net.keys() - {*sources, *sinks})
    side = set(flow.cut.sides[0])
    assert side >= set(sources) and side.isdisjoint(sinks)
    weight = sum(w for (u, v), w in capacities.items() if u in side and v not in side)
    totals = [weight, flow.cut.cut_value, sum(net[v] for v in sources), 0]
    for path, amount in flow.paths():
        assert path[0] in sources and path[-1] in sinks and len(set(path)) == len(path)
        totals[-1] += amount
        left.subtract(dict.fromkeys(itertools.pairwise(path), amount))
    assert all(abs(total - flow.value) <= error for total in totals)
    assert all(abs(amount) <= error for amount in left.values())


def both_ways(edges):
    return {pair: w for u, v, w in edges for pair in ((u, v), (v, u))}


DRAWS = {
    "units": lambda rng: 1,
    "integers": lambda rng: rng.randint(0, 10**15),
    "decimals": lambda rng: rng.randint(1, 9) / 10,
    "any range": lambda rng: 10 ** rng.uniform(-200, 200),
    "mostly huge": lambda rng: rng.choice([1e30, 1e30, 1e30, rng.random()]),
}


@pytest.mark.parametrize("draw", DRAWS)
@pytest.mark.parametrize("directed", [False, True])
def test_random_networks(draw, directed):
    for seed in range(40):
        rng, count = random.Random(seed), 6 + seed
        graph = nx.gnp_random_graph(count, rng.choice([0.15, 0.8]), seed, directed)
        edges = [(u, v, DRAWS[draw](rng)) for u, v in graph.edges]
        graph.add_weighted_edges_from(edges)
        order, size = rng.sample(range(count), count), rng.choice([1, 1, count // 2 - 1])
        sources, sinks = order[:size], order[-size:]
        flow = max_flow(graph, sources, sinks)
        check(
            flow, {(u, v): w for u, v, w in edges} if directed else both_ways(edges), sources, sinks
        )
        assert flow.cut.sides == st_mincut(graph, sources, sinks).sides
        values = [st_mincut(graph, s, t).cut_value for s, t in zip(sources, sinks, strict=True)]
        assert st_mincut_values(graph, sources, sinks).tolist() == pytest.approx(values, 1e-9, 0)


@pytest.mark.parametrize(
    ("make", "size", "value"),
    [
        (networks.strip, 20_000, 3035),
        (networks.tube, 10_000, 2576),
        (networks.noisy_step, 4000, 99_817),
        (networks.frames, 5000, 280_962),
        (networks.ak, 1000, 499),
        (networks.washington_line, 1000, None),
    ],
)
def test_thin_networks(make, size, value):
    matrix = make(size).matrix()
    s, t = matrix.shape[0] - 2, matrix.shape[0] - 1
    flow, entries = max_flow(matrix, s, t, directed=True), matrix.tocoo()
    pairs = zip(entries.row.tolist(), entries.col.tolist(), strict=True)
    if make is networks.noisy_step or make is networks.strip:  # their paths are too long to list
        amounts = flow.to_scipy_sparse()
        net = np.ravel(amounts.sum(axis=1) - amounts.sum(axis=0))
        assert (matrix - amounts).min() >= 0 and net.tolist() == [0] * s + [value, -value]
    else:
        check(flow, dict(zip(pairs, entries.data.tolist(), strict=True)), [s], [t])
    assert value in (None, flow.value)


@needs_public_graphs
def test_the_smallest_and_the_largest_pit():
    matrix = networks.open_pit(PUBLIC_GRAPHS.parent / "large/bauxite-blocks.npz").matrix()
    s = matrix.shape[0] - 2
    cuts = [st_mincut(matrix, s, s + 1, directed=True, smallest=end) for end in "st"]
    found = [(cut.cut_value, int((cut.partition == 0).sum())) for cut in cuts]
    assert found == [(32_587_178, 77_678), (32_587_178, 125_025)]


@needs_public_graphs
def test_disjoint_paths_between_hubs():
    graph = read(PUBLIC_GRAPHS / "email-Enron.txt.gz")
    s, t = (graph.labels[v] for v in np.argsort(np.diff(graph.xadj))[-2:])
    flow = max_flow(graph, s, t)
    check(flow, dict.fromkeys(graph.to_networkx().to_directed().edges, 1), [s], [t])
    assert len(list(flow.paths())) == flow.value == st_mincut_values(graph, [s], [t])[0] > 100


def test_the_smallest_side():
    assert st_mincut(PIPES, "s", "t", smallest="s").sides == (["s", "a", "idle"], ["b", "t"])
    assert st_mincut(PIPES, "s", "t", smallest="t").sides[1] == ["t"]
    unlimited = [("s", "a", math.inf), ("a", "t", math.inf)]
    assert st_mincut(unlimited, "s", "t", smallest="s").sides[0] == ["s"]
    with pytest.raises(InvalidModeError, match='smallest must be "s" or "t", got 0'):
        st_mincut(PIPES, "s", "t", smallest=0)


def test_tables_and_matrices():
    flow = max_flow(PIPES, "s", "t")
    assert flow.to_frame().to_dict("list") == {
        "source": ["s", "s", "a", "b"],
        "target": ["a", "t", "b", "t"],
        "flow": [2, 4, 2, 2],
        "capacity": [5, 4, 2, 2],
    }
    assert flow.to_scipy_sparse()[[0], :].toarray().tolist() == [[0, 2, 0, 4, 0]]
    nothing = max_flow(PIPES, "t", "s", directed=True)
    assert (nothing.value, nothing.edges, list(nothing.paths())) == (0, [], [])
    assert (nothing.to_frame().shape, nothing.to_scipy_sparse().nnz) == ((0, 4), 0)
    assert "&lt;b&gt;" in max_flow([("<b>", "t")], "<b>", "t")._repr_html_()


def test_a_full_edge_of_floats_carries_exactly_its_capacity():
    edges = [("s", v, 1000.0) for v in range(50)] + [(v, "t", 1e-3 / (v + 3)) for v in range(50)]
    table = max_flow(edges, "s", "t").to_frame()
    assert (table.flow == table.capacity).tolist() == (table.target == "t").tolist()


@pytest.mark.parametrize("ends", ["st", "ts"])
def test_huge_idle_edges_whose_scaled_sum_overflows(ends):
    edges = [(v, "t", 1e30) for v in range(40)] + [("s", "a", 0.5), ("a", "t", 1.0)]
    edges += [(-1 - v, "s", 1e30) for v in range(40)]
    check(max_flow(edges, *ends), both_ways(edges), *ends)


def costs_and_capacities():
    graph = nx.DiGraph()
    graph.add_edge("s", "a", weight=1, capacity=7)
    graph.add_edge("a", "b", weight=1)
    graph.add_edge("b", "t", weight=1, capacity=9)
    return graph


@pytest.mark.parametrize("form", ["graph", "view", "igraph", "graphml", "gml", "gexf", "edgelist"])
def test_capacity_comes_first_and_its_absence_is_no_limit(form, tmp_path):
    given = graph = costs_and_capacities()
    if form == "view":
        given = graph.edges(data=True)
    elif form == "igraph":
        given = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    elif form != "graph":
        getattr(nx, f"write_{form}")(graph, given := tmp_path / f"pipes.{form}")
    flow = max_flow(given, "s", "t", directed=True)
    assert flow.to_frame().capacity.tolist() == [7, math.inf, 9]
    assert (flow.value, max_flow(given, "s", "t", capacity="weight", directed=True).value) == (7, 1)


def test_integers_stay_exact_beside_a_missing_capacity():
    graph = costs_and_capacities()
    graph["s"]["a"]["capacity"], graph["b"]["t"]["capacity"] = 2**55 + 1, 2**56
    assert max_flow(graph, "s", "t").value == 2**55 + 1


def test_the_column_of_capacities(tmp_path):
    table = pd.DataFrame({"source": ["s"], "target": ["t"], "weight": [1], "Capacity": [7]})
    table.to_csv(tmp_path / "pipes.csv", index=False)
    table.to_parquet(tmp_path / "pipes.parquet")
    for given in (table, tmp_path / "pipes.csv", tmp_path / "pipes.parquet"):
        assert max_flow(given, "s", "t").value == 7
        assert max_flow(given, "s", "t", capacity="weight").value == 1
    assert max_flow(table.drop(columns="Capacity"), "s", "t").value == 1
    nx.write_gml(nx.Graph([("s", "capacity", {"weight": 3})]), tmp_path / "named.gml")
    assert max_flow(tmp_path / "named.gml", "s", "capacity").value == 3


def test_advice_names_the_option_that_max_flow_has():
    graph = nx.Graph([("s", "t", {"cap": 3})])
    with pytest.raises(InvalidGraphError, match="pass capacity='cap' to use those numbers"):
        max_flow(graph, "s", "t")
    assert max_flow(graph, "s", "t", capacity="cap").value == 3
    with pytest.raises(InvalidGraphError, match="attribute 'size'; the edges have 'cap'"):
        max_flow(graph, "s", "t", capacity="size")
    with pytest.raises(InvalidGraphError, match="has no named attributes"):
        max_flow(Graph.from_edge_list(PIPES), "s", "t", capacity="cap")
    with pytest.raises(InvalidGraphError, match=r"weight='cap'.*or weight=None"):
        st_mincut(graph, "s", "t")


def test_an_unbounded_flow_names_a_path():
    graph = costs_and_capacities()
    graph.add_edges_from([("s", "b"), ("b", "c"), ("c", "t")])
    with pytest.raises(InvalidGraphError, match=r"unbounded.* 's' -> 'b' -> 'c' -> 't' has"):
        max_flow(graph, "s", "t")
    with pytest.raises(InvalidGraphError, match=r"path 0 -> .* 9 -> \.\.\. -> 90 -> .* 99 has"):
        max_flow([(v, v + 1, math.inf) for v in range(99)], 0, 99)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: max_flow(PIPES, "s", "x"), "no vertex 'x', given in t"),
        (lambda: max_flow([("s", "t", -1)], "s", "t"), r"\('s', 't'\) has a negative"),
        (lambda: max_flow(np.array([[0, np.nan], [1, 0]]), 0, 1, directed=True), "NaN"),
        (lambda: st_mincut_values(PIPES, ["s", "a"], ["t"]), "sources has 2 .* targets has 1"),
        (lambda: st_mincut_values(PIPES, ["s", "a"], ["t", "a"]), "pair 1 has 'a' at both ends"),
        (lambda: st_mincut_values(PIPES, ["s"], ["x"]), "no vertex 'x', given in targets"),
        (lambda: st_mincut_values(PIPES, "s", "t"), "sources must list a label for each pair"),
        (lambda: st_mincut_values(PIPES, ["s"], {"t"}), "in order, got set"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InvalidGraphError, match=message):
        call()


def test_values_of_columns_on_any_threads():
    matrix, rng = networks.strip(1600).matrix(), np.random.default_rng(0)
    pairs = pd.DataFrame(rng.permutation(1600).reshape(-1, 2), columns=["s", "t"])
    reports = []
    options = {"directed": True, "progress": lambda *report: reports.append(report)}
    one, many = (st_mincut_values(matrix, pairs.s, pairs.t, threads=n, **options) for n in (1, 5))
    assert one.dtype == np.int64 and one.tolist() == many.tolist() and reports[-1][0] == "finished"
    assert one[:30].tolist() == [
        st_mincut(matrix, s, t, directed=True).cut_value for s, t in pairs.values[:30]
    ]
    assert st_mincut_values(matrix, [], [], directed=True).shape == (0,)


def test_a_pickle_keeps_the_flow():
    flow = max_flow(costs_and_capacities(), "s", "t")
    copy = pickle.loads(pickle.dumps(flow))
    assert copy.to_frame().equals(flow.to_frame()) and list(copy.paths()) == list(flow.paths())


@needs_numpy_2_pickles
def test_the_pickles_of_the_first_release_with_flows():
    flow, cut = pickle.loads((ROOT / "tests/saved/flow_and_segmentation.pickle").read_bytes())
    check(flow, both_ways(PIPES), ["s"], ["t"])
    assert (flow.value, cut.cut_value, cut.mask.tolist()) == (6, 6, [True, True, False])
