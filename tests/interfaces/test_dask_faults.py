"""Dask tables with an index, lost workers, unstable rows, and calls that meet."""

import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pandas as pd
import pytest
import test_dask
from test_dask import assert_same_cut, dask, dd, distributed, network, outcome, spread

import mincut

client, in_this_process, on_workers = (
    test_dask.client,
    test_dask.in_this_process,
    test_dask.on_workers,
)


@pytest.fixture(autouse=True)
def patient_cluster():
    """A local cluster otherwise gives up a worker that is down again 15 seconds after a loss."""
    with dask.config.set({"distributed.deploy.lost-worker-timeout": "1h"}):
        yield


TRIANGLE = pd.DataFrame(
    {"source": [0, 1, 2], "target": [1, 2, 0], "weight": [5, 6, 7], "year": [1990, 1991, 1992]}
)


@pytest.mark.parametrize("end", ["source", "target"])
def test_an_end_in_the_index(end):
    table = TRIANGLE.set_index(end)
    assert mincut.mincut_value(spread(table, 2)) == mincut.mincut_value(table) == 11


@pytest.mark.parametrize(
    "grouped",
    [
        lambda table: table.groupby(["source", "target"]).size(),
        lambda table: table.groupby(["source", "target"]).weight.sum(),
        lambda table: table.groupby(["source", "target"]).sum(),
        lambda table: table.rename(columns={"source": "a"}).groupby(["a", "year"]).sum(),
    ],
)
def test_grouped_tables(grouped):
    table = pd.concat([TRIANGLE, TRIANGLE[:1]], ignore_index=True)
    found, local = (outcome(mincut.mincut_value, grouped(G)) for G in (spread(table, 2), table))
    assert found == local


def test_an_adjacency_matrix_is_not_read_as_edges():
    for names, message in ("uv", r"adjacency matrix.*compute\(\)"), (3, "or an adjacency matrix"):
        matrix = nx.to_pandas_adjacency(nx.complete_graph(names))
        with pytest.raises(mincut.InvalidGraphError, match=message):
            mincut.mincut(spread(matrix, 2))


def unstable(table, change):
    edges = spread(table, 3)
    return edges.map_partitions(change, meta=edges._meta)


def losing_all_in(phase, client, losses):
    """Return a callback that ends every worker's process when that pass first begins."""

    def wait_until(is_true):
        deadline = time.monotonic() + 120
        while not is_true():
            assert time.monotonic() < deadline, "the workers did not start again"
            time.sleep(0.05)

    def have_started():
        """The workers may still be starting after the loss in the test before."""
        states = client.run(lambda dask_worker: dask_worker.process.status.name, nanny=True)
        return list(states.values()) == ["running"] * 2

    def progress(now, *_):
        if now == phase and not losses:
            wait_until(have_started)
            losses.extend(client.run(os.getpid).values())
            before = set(client.nthreads())
            for process in losses:
                os.kill(process, getattr(signal, "SIGKILL", signal.SIGTERM))
            wait_until(lambda: len(set(client.nthreads()) - before) == len(before))

    return progress


@pytest.mark.parametrize(
    ("call", "phase"),
    [
        *(
            ("mincut", phase)
            for phase in ("shuffling", "merging", "bounding", "shrinking", "listing")
        ),
        ("k_core", "peeling"),
        ("cluster_mincuts", "counting"),
        ("cluster_mincuts", "clusters"),
    ],
)
def test_lost_workers_and_rows_in_another_order(client, on_workers, call, phase):
    (table, clusters), losses = network(3, "text"), []
    edges = unstable(table, lambda rows: rows.sample(frac=1, random_state=os.getpid()))
    found = test_dask.CALLS[call](edges, clusters, progress=losing_all_in(phase, client, losses))
    local = test_dask.CALLS[call](table, clusters)
    assert losses
    if call == "mincut":
        crossing = table.source.isin(found.sides[0]) != table.target.isin(found.sides[0])
        assert found.cut_value == local.cut_value == table.weight[crossing].sum()
    elif call == "k_core":
        assert set(found.compute().iloc[:, :2].to_numpy().ravel()) == set(local.labels)
    else:
        assert found["cut_value"].tolist() == local["cut_value"].tolist()


def test_a_worker_lost_while_reading(on_workers, tmp_path):
    def dying_once(rows, partition_info=None):
        if partition_info["number"] == 2 and not (tmp_path / "killed").exists():
            (tmp_path / "killed").touch()
            os._exit(1)
        return rows.sample(frac=1, random_state=os.getpid())

    table, _ = network(3, "text")
    assert mincut.mincut_value(unstable(table, dying_once)) == mincut.mincut_value(table)
    assert (tmp_path / "killed").exists()


def test_rows_that_change_are_an_error(client, on_workers):
    edges = unstable(network(3)[0], lambda rows: rows.assign(weight=os.getpid()))
    with pytest.raises(mincut.InvalidGraphError, match=r"computed again.* its rows changed"):
        mincut.mincut(edges, progress=losing_all_in("shuffling", client, []))


@pytest.mark.parametrize("has_own_client", [False, True])
def test_calls_from_inside_tasks_on_every_thread(client, has_own_client):
    def solve(table):
        if has_own_client:
            with distributed.worker_client():
                return mincut.mincut_value(dd.from_pandas(table, npartitions=2))
        return mincut.mincut_value(dd.from_pandas(table, npartitions=2))

    tables = [network(seed)[0] for seed in range(2)]
    found = [future.result(timeout=60) for future in client.map(solve, tables, pure=False)]
    assert found == [mincut.mincut_value(table) for table in tables]


@pytest.mark.parametrize("scheduler", ["threads", "cluster"])
def test_calls_at_once(scheduler, client, tmp_path):
    tables, folder = [network(seed, "text")[0] for seed in range(3)], tmp_path / "not" / "yet"
    settings = {"temporary-directory": str(folder), "dataframe.convert-string": True}

    def solve(table):
        return mincut.mincut(spread(table))

    with dask.config.set(settings, scheduler="threads" if scheduler == "threads" else client):
        with ThreadPoolExecutor(3) as pool:
            results = list(pool.map(solve, tables))
        assert dask.config.get("dataframe.convert-string")
    for found, table in zip(results, tables, strict=True):
        assert_same_cut(found, table)
    assert folder.is_dir() or scheduler == "cluster"
