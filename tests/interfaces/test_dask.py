"""Dask DataFrames give the answers and the errors of the same table in one process."""

import doctest
import math
import os
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from support import ROOT

import mincut

dask = pytest.importorskip("dask")
dd = pytest.importorskip("dask.dataframe")
distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def client():
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture(autouse=True)
def in_this_process():
    """Most cases need no workers, and are quicker without."""
    settings = {"dataframe.shuffle.method": "tasks", "dataframe.convert-string": False}
    with dask.config.set(settings, scheduler="sync"):
        yield


@pytest.fixture
def on_workers(client, in_this_process):
    with dask.config.set({"dataframe.shuffle.method": "p2p"}, scheduler=client):
        yield


def spread(table, partitions=5):
    return dd.from_pandas(table, npartitions=partitions, sort=False)


def network(seed, kind="int"):
    """Return four dense blocks with few edges between them, and clusters that ignore some."""
    rng = np.random.default_rng(seed)
    pairs = [(u, v) for u in range(60) for v in range(u) if u // 15 == v // 15]
    pairs = [pair for pair in pairs if rng.random() < 0.7]
    pairs += [(15 * b + i, (15 * b + 15 + i) % 60) for b in range(4) for i in range(1 + b % 2)]
    table = pd.DataFrame(rng.permutation(pairs) * 3, columns=["source", "target"])
    if kind != "unit":
        table["weight"] = rng.integers(0, 5, len(table))
    if kind == "float":
        table["weight"] = np.where(rng.random(len(table)) < 0.05, math.inf, table["weight"] / 4)
    clusters = {3 * v: 7 * (v // 30) if v % 9 else 100 + v % 27 for v in range(58)}
    if kind == "text":
        table[["source", "target"]] = table[["source", "target"]].map("v{}".format)
        clusters = {f"v{v}": cluster for v, cluster in clusters.items()}
    return table, clusters


def assert_same_cut(found, table, **options):
    local = mincut.mincut(table, **options)
    assert (found.cut_value, found.exact) == (local.cut_value, True)
    assert type(found.cut_value) is type(local.cut_value)
    labels = list(mincut.Graph.from_table(table).labels)
    assert found.sides[1] == [labels[v] for v in np.flatnonzero(found.partition)]
    side = set(found.sides[1])
    rows = [(u, v, *(w or [1])) for u, v, *w in table.itertuples(index=False)]
    crossing = {(frozenset((u, v)), w) for u, v, w in rows if (u in side) != (v in side)}
    assert {(frozenset((u, v)), w) for u, v, w in found.cut_edges} == crossing
    assert sum(w for _, w in crossing) == found.cut_value


def assert_same_clusters(edges, table, clusters, **options):
    found, local = (mincut.cluster_mincuts(G, clusters, **options) for G in (edges, table))
    pd.testing.assert_frame_equal(pd.DataFrame(found), pd.DataFrame(local), check_exact=True)
    found, local = (mincut.well_connected(G, clusters, "log2", **options) for G in (edges, table))
    assert found.dtype == local.dtype
    assert found.tolist() == local.tolist()


@pytest.mark.parametrize(("seed", "kind"), list(enumerate(["unit", "int", "float", "text"])))
def test_same_answers(seed, kind):
    table, clusters = network(seed, kind)
    assert_same_cut(mincut.mincut(spread(table)), table)
    assert_same_clusters(spread(table), table, clusters)


def test_on_worker_processes(on_workers):
    table, clusters = network(4, "text")
    found = mincut.mincut(spread(table))
    assert found.cut_value == nx.stoer_wagner(nx.from_pandas_edgelist(table, edge_attr=True))[0]
    assert_same_cut(found, table)
    assert_same_clusters(spread(table), table, clusters)


def test_a_dense_graph_reaches_the_client_as_a_sparse_one(monkeypatch):
    table = pd.DataFrame([*nx.complete_graph(80).edges, (0, 80)], columns=["u", "v"])
    solve, sizes = mincut._native.solve, []
    monkeypatch.setattr(
        mincut._native, "solve", lambda csr, *a: sizes.append(len(csr.neighbors)) or solve(csr, *a)
    )
    assert mincut.mincut(spread(table)).cut_edges == [(0, 80, 1)]
    assert sizes[0] // 2 <= 2 * 81


@pytest.mark.parametrize("weight", [1, 0.1, 2**52 + 1, 1e-300])
def test_the_certificate_adds_no_minimum_cut(weight):
    """Only the light vertex is one, but a certificate for its degree alone is a tree."""
    rows = [(u, v, weight) for u, v in [*nx.complete_graph(12).edges, (0, 12)]]
    edges = spread(pd.DataFrame(rows, columns=["u", "v", "weight"]), 2)
    assert mincut.mincut(edges, balanced=True).cut_edges == [(0, 12, weight)]


@pytest.mark.parametrize(
    "rows",
    [
        [(0, 1, math.inf), (1, 2, math.inf), (2, 0, 1.0)],
        [(0, 1, math.inf), (2, 3, math.inf), (1, 2, 1e-300), (0, 3, 1e300)],
        [(0, 1, 0.0), (1, 2, 1.0), (2, 3, 1.0)],
        [(0, 1, 2), (2, 3, 2), (4, 4, -1)],
        [(0, 1.0, 2), (1, 2.0, 1), (2, 0.0, 3)],
    ],
)
def test_odd_graphs(rows):
    table = pd.DataFrame(rows, columns=["u", "v", "weight"])
    edges = spread(table, 2)
    assert_same_cut(mincut.mincut(edges), table)


def test_cutoff_and_empty_partitions():
    table = pd.DataFrame(nx.complete_graph(12).edges, columns=["u", "v"])
    edges = spread(table, 3)
    edges = edges[edges.u > 3]
    assert [mincut.mincut_value(edges, cutoff) for cutoff in (None, 0, 2.5, 9)] == [7, 0, 2.5, 7]


def outcome(function, *arguments, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        try:
            answer = function(*arguments, **options)
        except mincut.MincutError as error:
            answer = type(error), str(error)
    return answer, [str(warning.message) for warning in caught]


RING = [("a", "b", 5), ("b", "c", 7), ("c", "d", 8), ("d", "a", 9)]


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (RING + [(v, u, w) for u, v, w in RING], {}),
        ([*RING, ("d", "c", 1), ("b", "a", 6)], {}),
        ([*RING, ("c", "d", 1), ("a", "b", 6)], {"weight": None}),
        ([*RING, ("c", "d", 1), ("a", "b", 6)], {"weight": None, "duplicates": "sum"}),
        *(
            ([*RING, ("b", "a", 6), ("a", "b", 1)], {"duplicates": d})
            for d in ("sum", "max", "first")
        ),
        (RING, {"duplicates": "last"}),
        (RING, {"weight": "typo"}),
        ([*RING, ("a", "c", -1)], {}),
        ([("a", "c", -1), *RING, ("b", "d", math.nan)], {}),
        ([("a", None, 1), *RING, (None, "d", 1)], {}),
        ([*RING, ("a", "c", "heavy")], {}),
        ([(u, v, 2**61) for u, v, _ in RING], {}),
        ([*RING, ("a", "c", 2**62), ("a", "c", 2**62)], {"duplicates": "sum"}),
        ([("a", "a", 1)], {}),
        ([], {}),
    ],
)
def test_repeats_and_errors_span_partitions(rows, options):
    table = pd.DataFrame(rows, columns=["u", "v", "weight"])
    found, local = (outcome(mincut.mincut_value, G, **options) for G in (spread(table, 3), table))
    assert found == local


def test_repeats_between_clusters_are_checked_too():
    table = pd.DataFrame([*RING, ("c", "b", 1)], columns=["u", "v", "weight"])
    with pytest.raises(mincut.InvalidGraphError, match=r"\('c', 'b'\) at row 4 is repeated"):
        mincut.cluster_mincuts(spread(table, 2), [{"a", "b"}, {"c", "d"}])


def test_nodes_that_the_graph_lacks():
    table = pd.DataFrame(RING, columns=["u", "v", "weight"])
    clusters = {"a": 1, "b": 1, "x": 1, "c": 2, "y": 3}

    def lists(G):
        return {k: v.tolist() for k, v in mincut.cluster_mincuts(G, clusters).items()}

    assert outcome(lists, spread(table, 2)) == outcome(lists, table)


def test_what_dask_cannot_do_is_refused():
    edges = spread(network(0)[0])
    with pytest.raises(mincut.InvalidModeError, match="time_limit does not apply"):
        mincut.mincut(edges, time_limit=1)
    with pytest.raises(TypeError, match=r"table\.compute\(\)"):
        mincut.all_mincuts(edges)


def test_manual():
    result = doctest.testfile(str(ROOT / "docs" / "dask.md"), module_relative=False)
    assert result.attempted > 0
    assert result.failed == 0


def test_a_killed_worker_changes_nothing(client, on_workers, tmp_path):
    """The worker dies in a certificate's task, and takes its share of the shuffled edges along."""
    marker = tmp_path / "killed"

    def arm():
        from mincut import _native

        certificate = _native.certificate

        def die_once(*arguments):
            try:
                marker.touch(exist_ok=False)
            except FileExistsError:
                return certificate(*arguments)
            os._exit(1)

        _native.certificate = die_once

    table, _ = network(5)
    undisturbed = mincut.mincut(spread(table))
    client.run(arm)
    found = mincut.mincut(spread(table))
    assert marker.exists()
    assert_same_cut(found, table)
    assert found.sides == undisturbed.sides
