"""Dask DataFrames give the answers and the errors of the same table in one process."""

import gc
import math
import os
import time
import warnings
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import mincut

dask = pytest.importorskip("dask")
dd = pytest.importorskip("dask.dataframe")
distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def client():
    # A cluster gives up on a worker that is absent 15 seconds after a loss. One that the tests kill
    # twice may be restarting at just that moment.
    with (
        dask.config.set({"distributed.deploy.lost-worker-timeout": "1h"}),
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            memory_limit="2GB",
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
    with dask.config.set({"dataframe.convert-string": False}, scheduler="sync"):
        yield


@pytest.fixture
def on_workers(client, in_this_process):
    # By name, since the settings are pickled for a worker that restarts.
    with dask.config.set(scheduler="distributed"), client.as_current():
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
        for end in ("source", "target"):
            table[end] = table[end].map("v{}".format)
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
    assert_same_core(spread(table), table, 8)


def blocks(seed):
    """Return dense random blocks or rings, with few edges between them, and each vertex's block."""
    rng = np.random.default_rng(seed)
    size, count, density = rng.integers(8, 40), rng.integers(1, 4), rng.choice([0.3, 0.9])
    us, vs = np.triu_indices(size * count, 1)
    chances = np.where(us // size == vs // size, density, rng.choice([0.003, 0.03]))
    if seed % 5 == 0:
        chances = 1.0 * (np.minimum(vs - us, size * count - vs + us) <= 7)
    pairs = rng.permutation(np.column_stack([us, vs])[rng.random(len(us)) < chances])
    table = pd.DataFrame(pairs * rng.choice([1, -1000]), columns=["source", "target"])
    if seed % 3:
        table["weight"] = rng.integers(0, 4, len(table)) ** 3 * (1 if seed % 3 == 1 else 0.125)
    return table, {v: i // size for i, v in enumerate(np.unique(table.iloc[:, :2]).tolist())}


def assert_same_core(edges, table, k, **options):
    def weights(rows):
        return sorted((*sorted((u, v)), w) for u, v, w in rows)

    found, local = mincut.k_core(edges, k, **options), mincut.k_core(table, k, **options)
    rows = [(u, v, *(w or [1])) for u, v, *w in found.compute().itertuples(index=False)]
    assert weights(rows) == weights(local.to_networkx(labels=True).edges(data="weight", default=1))
    return found


@pytest.mark.parametrize("seed", range(int(os.environ.get("MINCUT_DASK_SEEDS", 15))))
def test_graphs_that_take_several_passes(seed, monkeypatch):
    monkeypatch.setattr("mincut._dask.clusters._WHOLE_ROWS", 0)
    monkeypatch.setattr("mincut._dask.shuffle._MOST_SHARDS", 2 + seed % 4)
    table, clusters = blocks(seed)
    edges, graph = spread(table, 3 + seed % 4), nx.from_pandas_edgelist(table, edge_attr=None)
    if "weight" in table:
        graph.add_weighted_edges_from(table.itertuples(index=False))
    found = mincut.mincut(edges, balanced=seed % 2 == 0)
    assert found.cut_value == (nx.stoer_wagner(graph)[0] if nx.is_connected(graph) else 0)
    assert_same_cut(found, table)
    if seed % 2 == 0:
        balanced = mincut.mincut(table, balanced=True)
        assert sorted(map(len, found.sides)) == sorted(map(len, balanced.sides))
    if seed % 4 == 1:
        assert_same_cut(mincut.mincut(edges, "inexact"), table)
    found, local = (pd.DataFrame(mincut.cluster_mincuts(G, clusters)) for G in (edges, table))
    pd.testing.assert_frame_equal(found, local, check_exact=True)
    k = max(nx.core_number(graph).values()) - seed % 3 + 1
    assert_same_core(edges, table, k, largest_component=seed % 2 == 0)


@pytest.mark.parametrize("kind", ["unit", "float", "text"])
def test_a_core_is_a_table_for_the_next_call(kind):
    table, _ = network(6, kind)
    core = assert_same_core(spread(table), table, 7)
    assert list(core.columns) == list(table.columns)
    assert mincut.mincut_value(core) == mincut.mincut_value(mincut.k_core(table, 7))
    assert len(assert_same_core(spread(table), table, 99)) == 0


def test_a_core_has_each_edge_once_and_keeps_odd_labels():
    table = pd.DataFrame([((0,), 1), (1, "x"), ("x", (0,)), ((0,), 1), (1, 1), (1, 2)])
    edges = spread(table, 2).persist()
    with dask.config.set({"dataframe.convert-string": True}):
        core = mincut.k_core(edges, 2, duplicates="sum").compute()
    found = {frozenset((u, v)): w for u, v, w in core.itertuples(index=False)}
    assert found == {frozenset(e): 1 + (e == ((0,), 1)) for e in table[:3].itertuples(index=False)}


def test_a_long_chain_of_removals_takes_few_passes(monkeypatch):
    ids, passes, peel = np.random.default_rng(1).permutation(3000), [], mincut._native.peel
    pairs = np.concatenate([np.column_stack([ids[:-step], ids[step:]]) for step in range(1, 9)])
    monkeypatch.setattr(mincut._native, "peel", lambda *a: passes.append(a) or peel(*a))
    assert len(mincut.k_core(spread(pd.DataFrame(pairs), 3), 9)) == 0
    assert 1 < len(passes) < 25


def test_clustering_again(on_workers):
    table, clusters = network(7, "text")

    def by_name(side):
        return {label: int(label[1:]) // 45 for label in side.labels}

    found, local = (
        mincut.well_connected(G, clusters, 4, recluster=by_name) for G in (spread(table), table)
    )
    assert found.tolist() == local.tolist()
    assert found.max() > 0
    with pytest.raises(ZeroDivisionError):
        mincut.well_connected(spread(table), clusters, 4, recluster=lambda _: 1 / 0)


CALLS = {
    "mincut": lambda G, _, **options: mincut.mincut(G, **options),
    "mincut_value": lambda G, _, **options: mincut.mincut_value(G, **options),
    "k_core": lambda G, _, **options: mincut.k_core(G, 8, **options),
    "cluster_mincuts": mincut.cluster_mincuts,
    "well_connected": mincut.well_connected,
}


@pytest.mark.parametrize("call", CALLS)
@pytest.mark.parametrize("where", ["in_this_process", "on_workers"])
def test_progress(call, where, request):
    request.getfixturevalue(where)
    (table, clusters), reports = network(8), []
    CALLS[call](spread(table, 2), clusters, progress=lambda *report: reports.append(report))
    phases, shares, _ = zip(*reports, strict=True)
    assert (phases[0], phases.count("finished")) == ("reading", 1)
    assert "shuffling" in phases
    assert 0 <= min(shares) <= max(shares) <= 1
    best = mincut.mincut_value(table) if call.startswith("mincut") else None
    assert reports[-1] == ("finished", 1, best)


def test_an_exception_from_progress_cancels_the_tasks(client, on_workers, tmp_path):
    def slowly(rows, partition_info=None):
        (tmp_path / str(partition_info["number"])).touch()
        time.sleep(0.2)
        return rows

    def stop(*_):
        if any(tmp_path.iterdir()):
            raise KeyboardInterrupt

    edges = spread(network(9)[0], 30)
    with pytest.raises(KeyboardInterrupt) as held:
        mincut.mincut(edges.map_partitions(slowly, meta=edges), progress=stop)
    while any(client.processing().values()):
        time.sleep(0.05)
    assert held.traceback  # which still refers to the futures
    assert len(list(tmp_path.iterdir())) < 30


def test_no_file_is_left(tmp_path):
    with dask.config.set({"temporary-directory": str(tmp_path)}):
        core = mincut.k_core(spread(network(0)[0]), 2)
    assert len(list(tmp_path.iterdir())) == core.npartitions
    del core
    gc.collect()
    assert not list(tmp_path.iterdir())


def test_what_cannot_fit_a_worker_is_refused(monkeypatch):
    limit = SimpleNamespace(memory_manager=SimpleNamespace(memory_limit=8 * 45_000))
    monkeypatch.setattr("mincut._dask.worker._worker", lambda: limit)
    table = pd.DataFrame(nx.complete_graph(60).edges)
    edges = spread(table, 4)
    sizes = r"cuts below \d+, with [\d,]+ edges on 60 vertices, needs about .* more memory"
    with pytest.raises(MemoryError, match=rf"{sizes}.* the minimum cut is from \d+ to 59"):
        mincut.mincut(edges)
    assert mincut.mincut_value(edges, cutoff=3) == 3
    with pytest.raises(MemoryError, match="cluster 7, with 1,770 rows, needs about"):
        mincut.well_connected(edges, [7] * 60)
    with pytest.raises(MemoryError, match="smaller partitions"):
        mincut.k_core(spread(table, 1), 2)


def test_large_clusters_that_do_not_fit_together_take_turns(monkeypatch):
    limit = SimpleNamespace(memory_manager=SimpleNamespace(memory_limit=8 * 75_000))
    monkeypatch.setattr("mincut._dask.worker._worker", lambda: limit)
    monkeypatch.setattr("mincut._dask.clusters._WHOLE_ROWS", 0)
    table = pd.DataFrame(nx.disjoint_union_all([nx.complete_graph(40)] * 3).edges)
    found = mincut.cluster_mincuts(spread(table, 4), np.arange(120) // 40)
    assert found["cut_value"].tolist() == [39] * 3


def test_long_arrays_reach_the_workers_without_a_warning(on_workers, client, tmp_path):
    ids = np.arange(3_000_000, dtype=np.int32)
    pd.DataFrame({"u": ids[::2], "v": ids[1::2]}).to_parquet(tmp_path / "edges.parquet")
    found = mincut.cluster_mincuts(dd.read_parquet(tmp_path), np.where(ids < 6, ids // 2, -1))
    assert found["cut_value"].tolist() == [1, 1, 1]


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
            answer = type(error), error.cause or str(error), error.remedies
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
        ([(1, "2", 1), (2, "3", 1), (3, "1", 1), (3, "4a", 1)], {}),
        ([*RING, ("b", "a", 5)], {}),
        ([*RING, ("b", "a", 5)], {"directed": False}),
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
    with pytest.raises(TimeoutError, match="time_limit"):
        mincut.mincut(edges, time_limit=1e-6)
    assert mincut.mincut(edges, time_limit=600).exact
    with pytest.raises(TypeError, match=r"table\.compute\(\)"):
        mincut.all_mincuts(edges)


def test_advice_on_columns_can_be_followed():
    edges = spread(pd.DataFrame({"follower": [0, 1], "followee": [1, 2], "n": [3, 4]}), 1)
    with pytest.raises(mincut.InvalidGraphError, match='ends renamed to "source" and "target"'):
        mincut.mincut(edges)
    renamed = edges.rename(columns={"follower": "source", "followee": "target"})
    assert mincut.mincut_value(renamed, weight="n") == 3
    with pytest.raises(TypeError, match=r"table\.compute\(\)"):
        mincut.Graph.from_table(edges, source="follower", target="followee")


def test_a_cut_is_drawn_without_reading_the_table_again():
    table, _ = network(0, "unit")
    result = mincut.mincut(spread(table))
    assert result.plot(ax=Figure().subplots()).get_title().endswith("Cut edges alone")
    assert "alone" not in result.plot(table, ax=Figure().subplots()).get_title()


@pytest.mark.parametrize("call", ["mincut", "k_core", "cluster_mincuts"])
def test_a_killed_worker_changes_nothing(client, on_workers, tmp_path, call):
    """The worker dies after the shuffle, and takes its edges and the vertices' arrays along."""
    marker = tmp_path / "killed"

    def arm():
        from mincut._dask import clusters, core, sketch

        def dying_once(function):
            def die_once(*arguments):
                try:
                    marker.touch(exist_ok=False)
                except FileExistsError:
                    return function(*arguments)
                os._exit(1)

            return die_once

        for module, name in ((sketch, "_contracted"), (core, "join"), (clusters, "_solve")):
            setattr(module, name, dying_once(getattr(module, name)))

    def answer():
        found = CALLS[call](spread(table), clusters)
        if call == "mincut":
            assert_same_cut(found, table)
            return found.sides
        return (found.compute() if call == "k_core" else pd.DataFrame(found)).to_numpy().tolist()

    table, clusters = network(5)
    client.wait_for_workers(2, timeout=120)
    undisturbed = answer()
    client.run(arm)
    assert answer() == undisturbed
    assert marker.exists()
