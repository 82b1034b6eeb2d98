"""The networkx backend, with plain networkx as the oracle."""

import json
import os
import pickle
import random
import subprocess
import sys
from fractions import Fraction
from functools import partial
from pathlib import Path

import pytest
from support import ROOT

nx = pytest.importorskip("networkx", minversion="3.4")

FUNCTIONS = {
    "all_node_cuts",
    "articulation_points",
    "bridges",
    "edge_connectivity",
    "edge_disjoint_paths",
    "gomory_hu_tree",
    "is_k_edge_connected",
    "k_edge_components",
    "k_edge_subgraphs",
    "maximum_flow",
    "maximum_flow_value",
    "minimum_cut",
    "minimum_cut_value",
    "minimum_edge_cut",
    "minimum_node_cut",
    "node_connectivity",
    "node_disjoint_paths",
    "stoer_wagner",
}


def weighted(*edges):
    return nx.Graph((u, v, {"weight": w}) for u, v, w in edges)


def two_communities(seed):
    rng = random.Random(seed)
    blocks = nx.random_partition_graph([rng.randint(2, 9), rng.randint(2, 9)], 0.85, 0.1, seed=seed)
    graph = nx.relabel_nodes(blocks, lambda v: (v, str(v), (v,))[v % 3])
    for _, _, data in graph.edges(data=True):
        if rng.random() < 0.8:
            data["weight"] = rng.randint(0, 9)
            data["cost"] = rng.randint(1, 40) / 8  # sums of eighths are exact
    return graph


def outcome(name, graph, backend, **options):
    """Check a result's shape, and return what all correct results have in common."""
    try:
        result = getattr(nx, name)(graph, backend=backend, **options)
    except (nx.NetworkXException, ValueError) as error:
        return type(error), str(error)
    if name == "stoer_wagner":
        value, (left, right) = result
        assert left and right and len(left + right) == len(graph)
        assert set(left + right) == set(graph)
        assert nx.cut_size(graph, left, right, options.get("weight", "weight")) == value
        return value, type(result), type(result[1]), type(left), type(right)
    if name == "minimum_edge_cut":
        if result:
            rest = nx.restricted_view(graph, [], result)
            side = nx.node_connected_component(rest, next(iter(result))[0])
            assert result == set(nx.edge_boundary(graph, side))
        return len(result), type(result)
    if name in ("k_edge_subgraphs", "k_edge_components"):
        parts = list(result)
        assert all(type(part) is set for part in parts)
        return set(map(frozenset, parts)), len(parts), type(result)
    return result, type(result)


def assert_agrees(name, graph, **options):
    assert outcome(name, graph, "mincut", **options) == outcome(name, graph, "networkx", **options)


def assert_all_agree(graph):
    for weight in ("weight", "cost", "absent", None):
        assert_agrees("stoer_wagner", graph, weight=weight)
    for cutoff in (None, 0, 1, 2, 2.5, 100):
        assert_agrees("edge_connectivity", graph, cutoff=cutoff)
    assert_agrees("minimum_edge_cut", graph)
    for k in (0, 1, 2, 2.5, 3, 4, float("inf")):
        assert_agrees("is_k_edge_connected", graph, k=k)
        assert_agrees("k_edge_subgraphs", graph, k=k)
    if len(graph) > 1:  # networkx loses a lone node
        assert_agrees("k_edge_components", graph, k=3)


@pytest.mark.parametrize("seed", range(40))
def test_source_and_sink(seed):
    def outcomes(name, *arguments, **options):
        for backend in ("mincut", "networkx"):
            try:
                yield (
                    repr(
                        type(
                            found := getattr(nx, name)(
                                graph, *arguments, **options, backend=backend
                            )
                        )
                    ),
                    found,
                )
            except nx.NetworkXException as error:
                yield type(error), str(error)

    rng, graph = random.Random(seed), nx.gnm_random_graph(8, 18, seed, directed=seed % 2)
    for *_, data in graph.edges(data=True):
        data.update(rng.choice([{}, {"capacity": -1}, *({"capacity": c} for c in range(6))]))
    for s, t in [(0, 7), (3, 1), (2, 2), (0, 9)]:
        not_unique = {"maximum_flow", "edge_disjoint_paths", "minimum_node_cut"}
        for name in sorted(FUNCTIONS - not_unique):
            if name.startswith(("minimum", "maximum", "edge")):
                ours, theirs = outcomes(name, s, t)
                assert ours == theirs
        ours, theirs = outcomes("edge_connectivity", s, t, cutoff=2)
        assert ours == theirs


@pytest.mark.parametrize("seed", range(20))
def test_seeded_graphs(seed):
    assert_all_agree(two_communities(seed))


@pytest.mark.parametrize(
    "graph",
    [
        nx.empty_graph(0),
        nx.empty_graph(1),
        nx.empty_graph(2),
        nx.complete_graph(5),
        weighted((0, 1, 0), (1, 2, 5)),
        weighted((0, 1, -1), (1, 2, 5)),
        weighted((0, 1, -1), (2, 3, 5)),
        weighted((0, 1, float("inf")), (1, 2, 5)),
        weighted((0, 1, 2**60 + 1), (1, 2, 2**60 + 2)),
        weighted((0, 1, 2), (1, 2, 5), (1, 1, -3)),
        weighted((0, 1, 2), (1, 2, 5), (1, 1, "text")),
    ],
)
def test_odd_graphs(graph):
    assert_all_agree(graph)


def joined(graph, *edges):
    both = nx.disjoint_union(graph, graph)
    both.add_edges_from(edges)
    return both


@pytest.mark.parametrize(
    "graph",
    [
        joined(weighted((0, 1, 4), (1, 2, 4), (2, 0, 4)), (0, 3, {"weight": 7})),
        weighted((0, 1, 0.25), (1, 2, 0.5), (0, 2, 0.75)),
        nx.Graph([(0, 1, {"cost": 7})]),
        joined(nx.complete_graph(3)),
        joined(nx.complete_graph(5), (0, 5), (1, 6), (2, 7)),
        weighted((0, 1, 3_000_000_000), (1, 2, 5_000_000_000)),
        joined(nx.complete_graph(4), (3, 4), (7, 8)),
        nx.cycle_graph(6),
        nx.complete_bipartite_graph(2, 3),
    ],
)
def test_graphs_that_other_libraries_have_got_wrong(graph):
    assert_all_agree(graph)


def test_self_loops_never_count():
    graph = nx.complete_graph(3)
    graph.add_edges_from((v, v) for v in range(3))
    assert nx.edge_connectivity(graph, backend="mincut") == 2
    assert len(nx.minimum_edge_cut(graph, backend="mincut")) == 2


def test_nan_weight_names_its_edge():
    with pytest.raises(nx.NetworkXError, match=r"\('a', 'b'\).*NaN"):
        nx.stoer_wagner(weighted(("a", "b", float("nan"))), backend="mincut")


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiGraph])
def test_graphs_that_networkx_refuses(kind):
    with pytest.raises(nx.NetworkXNotImplemented):
        nx.stoer_wagner(nx.cycle_graph(3, kind), backend="mincut")


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("node_connectivity", (nx.cycle_graph(4), 0, 0)),
        ("edge_connectivity", (nx.MultiGraph([(0, 1), (0, 1)]),)),
        ("minimum_cut", (weighted((0, 1, 2**70)), 0, 1, "weight")),
        ("stoer_wagner", (weighted((0, 1, Fraction(1, 3))),)),
        ("stoer_wagner", (weighted((0, 1, 2**70)),)),
    ],
)
def test_declined_calls_fall_back(name, arguments, monkeypatch):
    function = getattr(nx, name)
    expected = function(*arguments, backend="networkx")
    with pytest.raises(NotImplementedError):
        function(*arguments, backend="mincut")
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["mincut"])
    assert function(*arguments) == expected


def test_answers_follow_changes():
    graph = weighted((0, 1, 5), (1, 2, 5), (2, 0, 5))
    view = nx.restricted_view(graph, [], [])

    def values():
        return {
            (nx.stoer_wagner(g, backend="mincut")[0], nx.edge_connectivity(g, backend="mincut"))
            for g in (graph, view, pickle.loads(pickle.dumps(graph)))
        }

    assert values() == {(10, 2)}
    graph[0][1]["weight"] = 1
    assert values() == {(6, 2)}
    graph.remove_edge(0, 1)
    assert values() == {(5, 1)}


def test_answers_follow_edges_while_they_are_added():
    graph, candidates = nx.path_graph(5), [(0, 4), (0, 2), (1, 3), (2, 4)]
    graph.add_edges_from(e for e in candidates if nx.edge_connectivity(graph, backend="mincut") < 2)
    assert graph.number_of_edges() == 5


def test_a_view_that_weighs_an_edge_two_ways_is_left_to_networkx(monkeypatch):
    arcs = nx.DiGraph()
    arcs.add_weighted_edges_from([(0, 1, 1), (1, 0, 5), (1, 2, 9)])
    view = arcs.to_undirected(as_view=True)

    def answers():
        tree = nx.gomory_hu_tree(view, "weight")
        flow = nx.minimum_cut(view, 0, 2, "weight")
        return nx.stoer_wagner(view), flow, sorted(tree.edges(data="weight"))

    expected = answers()
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["mincut"])
    monkeypatch.setattr(nx.config.backend_priority, "generators", ["mincut"])
    assert answers() == expected


def test_a_pickled_graph_does_not_need_the_backend():
    graph = nx.petersen_graph()
    assert nx.edge_connectivity(graph, backend="mincut") == 3
    assert b"mincut" not in pickle.dumps(graph)


def test_a_low_degree_spares_the_conversion(monkeypatch):
    monkeypatch.delattr("mincut._networkx_backend._conversion.from_networkx")
    assert not nx.is_k_edge_connected(nx.lollipop_graph(5, 1), 2, backend="mincut")


@pytest.mark.parametrize("seed", range(40))
def test_flows_and_disjoint_paths(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(9, 0.4, seed=seed, directed=seed % 2 == 0)
    graph.add_edges_from([(0, 1), (1, 8), (3, 3)])
    for u, v, data in graph.edges(data=True):
        if 0 in (u, v) or rng.random() < 0.8:
            data["capacity"] = rng.randint(0, 9) * 10**15
    value, flows = nx.maximum_flow(graph, 0, 8, backend="mincut")
    assert (type(value), value) == (int, nx.maximum_flow_value(graph, 0, 8))
    assert {u: set(row) for u, row in flows.items()} == {u: set(graph[u]) for u in graph}
    assert all(
        0 <= flows[u][v] <= graph[u][v].get("capacity", value) for u in graph for v in graph[u]
    )
    net = [sum(flows[v].values()) - sum(row.get(v, 0) for row in flows.values()) for v in graph]
    assert net == [value, *[0] * 7, -value]

    paths = list(nx.edge_disjoint_paths(graph, 0, 8, backend="mincut"))
    key = tuple if graph.is_directed() else frozenset
    used = [key(edge) for path in paths for edge in nx.utils.pairwise(path)]
    assert len(paths) == nx.edge_connectivity(graph, 0, 8)
    assert len(used) == len(set(used)) and all(nx.is_simple_path(graph, path) for path in paths)
    assert list(nx.edge_disjoint_paths(graph, 0, 8, cutoff=1, backend="mincut")) == paths[:1]


@pytest.mark.parametrize("seed", range(40))
def test_node_cuts_and_directed_graphs(seed):
    graph = nx.gnp_random_graph(8, 0.3 + seed / 60, seed=seed, directed=seed % 2 == 0)
    # networkx's own value for a whole directed graph leaves out some pairs.
    pairs = [nx.node_connectivity(graph, s, t) for s, t in nx.non_edges(graph)]
    assert nx.node_connectivity(graph, backend="mincut") == min(pairs, default=7)
    assert nx.edge_connectivity(graph, backend="mincut") == nx.edge_connectivity(graph)
    if nx.is_connected(graph.to_undirected()) and pairs:
        nodes = nx.minimum_node_cut(graph, backend="mincut")
        edges = nx.minimum_edge_cut(graph, backend="mincut")
        assert (len(nodes), len(edges)) == (min(pairs), nx.edge_connectivity(graph))
        for rest in (nx.restricted_view(graph, nodes, []), nx.restricted_view(graph, [], edges)):
            assert not nx.is_strongly_connected(rest.to_directed())
    for t in range(1, 8):
        count = nx.node_connectivity(graph, 0, t)
        assert nx.node_connectivity(graph, 0, t, backend="mincut") == count
        cut = nx.minimum_node_cut(graph, 0, t, backend="mincut")
        assert len(cut) == (0 if graph.has_edge(0, t) else count)
        if count:
            paths = list(nx.node_disjoint_paths(graph, 0, t, backend="mincut"))
            assert len(paths) == count and all(nx.is_simple_path(graph, path) for path in paths)


def test_importing_networkx_loads_only_the_description():
    script = (
        "import sys, networkx\n"
        "assert 'mincut' in networkx.stoer_wagner.__doc__.split('Backends')[1]\n"
        "print(*sorted(m for m in sys.modules if 'mincut' in m or m in ('numpy', 'ctypes')))"
    )
    run = subprocess.run([sys.executable, "-Werror", "-c", script], capture_output=True, text=True)
    assert run.stdout.split() == ["_mincut_networkx_info"], run.stderr


def test_networkx_own_tests(tmp_path):
    package = Path(nx.__file__).parent
    # The others spend their time in functions that the backend does not have.
    selected = {
        "stoer_wagner": "graph1 graph2 graph3 weight_name exceptions",
        "connectivity": "white_harary_1 complete_graphs empty_graphs petersen not_connected cutoff "
        "edge_connectivity_flow_vs_stoer_wagner brandes_erlebach white_harary_2 tutte dodecahedral "
        "octahedral icosahedral articulation_points missing_source missing_target "
        "edge_missing_source not_weakly_connected directed_edge_connectivity invalid_auxiliary",
        "cuts": "brandes_erlebach_book white_harary_paper petersen_cutset empty_graphs "
        "edge_cutset_random_graphs not_connected octahedral_cutset icosahedral_cutset "
        "node_cutset_exception node_cutset_random_graphs articulation_points missing_source "
        "missing_target not_weakly_connected",
        "kcutsets": "example_1 grid_2d_graph disconnected_graph non_repeated_cuts cycle_graph "
        "complete_graph all_node_cuts_simple_case all_node_cuts_sap",
        "edge_augmentation": "is_k_edge_connected is_k_edge_connected_exceptions",
        "edge_kcomponents": "undirected_aux_graph triangles four_clique karate tarjan_bridge",
    }
    folder = package / "algorithms/connectivity/tests"
    tests = [
        f"{folder}/test_{file}.py::test_{name}"
        for file, names in selected.items()
        for name in names.split()
        if f"def test_{name}(" in (folder / f"test_{file}.py").read_text()  # in this version
    ]
    assert len(tests) >= 20
    flow = f"{package}/algorithms/flow/tests"
    tests += [f"{flow}/test_maxflow.py", f"{folder}/test_disjoint_paths.py"]
    tests += [
        f"{package}/algorithms/{kind}.py"
        for kind in ("tests/test_bridges", "components/tests/test_biconnected")
    ]
    answered = run_suite(tests, package, tmp_path, NETWORKX_TEST_BACKEND="mincut")
    # That mode wants the very tree that networkx builds, which is one of many right ones.
    priority = {"NETWORKX_BACKEND_PRIORITY_GENERATORS": "mincut"}
    answered |= run_suite([f"{flow}/test_gomory_hu.py"], package, tmp_path, **priority)
    assert answered == FUNCTIONS


@pytest.mark.parametrize("seed", range(30))
def test_bridges_articulation_points_and_all_node_cuts(seed):
    graph = nx.gnm_random_graph(9, 8 + seed // 2, seed)
    graph = nx.Graph([*random.Random(seed).sample(list(graph.edges), len(graph.edges)), (1, 1)])
    for root in (None, 1):
        assert list(nx.bridges(graph, root, backend="mincut")) == [
            edge for edge in nx.bridges(graph) if root is None or nx.has_path(graph, root, edge[0])
        ]
    points = nx.articulation_points(graph, backend="mincut")
    assert sorted(points) == sorted(nx.articulation_points(graph))
    graph.remove_edge(1, 1)
    if nx.is_connected(graph):
        found = nx.all_node_cuts(graph, backend="mincut")
        assert sorted(map(sorted, found)) == sorted(map(sorted, nx.all_node_cuts(graph)))
    else:
        with pytest.raises(nx.NetworkXError, match="disconnected"):
            next(nx.all_node_cuts(graph, backend="mincut"))


def run_suite(tests, package, tmp_path, **environment):
    options = ["-q", "-pno:cacheprovider", f"--rootdir={package}", f"--confcutdir={package}"]
    (tmp_path / "pytest.ini").touch()
    run = subprocess.run(
        [
            sys.executable,
            ROOT / "tests/interfaces/networkx_suite.py",
            "-c",
            "pytest.ini",
            *options,
            *tests,
        ],
        cwd=tmp_path,
        env={
            **os.environ,
            **environment,
            "NETWORKX_FALLBACK_TO_NX": "True",  # the tests build their graphs with networkx
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        },
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout + run.stderr
    *_, summary, answered = run.stdout.splitlines()
    assert int(summary.split()[0]) >= len(tests)
    return set(json.loads(answered))


@pytest.mark.parametrize("other", [float("inf"), 100.0, 100])
def test_a_cut_of_integers_is_an_integer(other):
    graph = nx.Graph()
    for u, v, weight in [(0, 1, other), (1, 2, 3), (2, 0, 4)]:
        graph.add_edge(u, v, weight=weight, capacity=weight)
    for backend in ("networkx", "mincut"):
        values = [
            nx.stoer_wagner(graph, backend=backend)[0],
            nx.minimum_cut(graph, 0, 2, backend=backend)[0],
            nx.maximum_flow_value(graph, 0, 2, backend=backend),
        ]
        assert [repr(value) for value in values] == ["7"] * 3


def test_a_flow_without_any_capacity_is_unbounded():
    with pytest.raises(nx.NetworkXUnbounded):
        nx.maximum_flow(nx.path_graph(3), 0, 2, backend="mincut")


def test_calls_whose_result_would_differ_are_declined():
    graph = nx.Graph((u, v, {"capacity": 1}) for u, v in nx.complete_graph(5).edges)
    early = partial(nx.flow.edmonds_karp, cutoff=1)
    with pytest.raises(NotImplementedError):
        nx.maximum_flow_value(graph, 0, 1, flow_func=early, backend="mincut")
    assert nx.maximum_flow_value(graph, 0, 1, flow_func=early.func, backend="mincut") == 4
    graph[0][1]["capacity"], graph[2][3]["capacity"] = 2**53 + 1, 0.5
    with pytest.raises(NotImplementedError):
        nx.maximum_flow(graph, 0, 1, backend="mincut")
