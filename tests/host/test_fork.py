"""Workers give right answers however they are started, after their parent has used Go."""

import ctypes
import multiprocessing
import os
import tempfile
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from hosting import endless_graph, in_fork, large_graph, linux_only, loaded_copies, run_isolated

from mincut import MincutError, k_core, mincut, mincut_value

pytestmark = linux_only


def solve_and_fork(graph, depth):
    assert mincut(graph).cut_value == 6
    if depth:
        in_fork(solve_and_fork, graph, depth - 1)
        assert mincut_value([(0, 1, 7)]) == 7


def fork_beside_a_solver():
    graph, stop = large_graph(), threading.Event()

    def keep_solving():
        while not stop.wait(0.001):
            assert mincut_value(graph) == 6

    with ThreadPoolExecutor(1) as pool:
        solver = pool.submit(keep_solving)  # the first forks race with its loading of Go
        try:
            for index in range(200):
                in_fork(solve_and_fork, graph, 3 if index % 50 == 49 else 0)
        finally:
            stop.set()
        solver.result()


def test_200_forks_some_nested_while_another_thread_solves():
    run_isolated(fork_beside_a_solver)


def use_pools():
    import joblib

    graphs = [large_graph(cycles) for cycles in (2, 3, 4)]

    def check(results):
        assert [result.cut_value for result in results] == [4, 6, 8]

    check(map(mincut, graphs))
    for method in ("fork", "forkserver", "spawn"):
        with multiprocessing.get_context(method).Pool(2) as pool:
            check(pool.map(mincut, graphs))
    with ProcessPoolExecutor(2) as pool:
        check(pool.map(mincut, graphs))
    for backend in ("multiprocessing", "loky"):
        check(joblib.Parallel(2, backend=backend)(map(joblib.delayed(mincut), graphs)))


def test_every_kind_of_pool():
    run_isolated(use_pools)


def load_late():
    graph = large_graph()
    assert not loaded_copies()
    assert k_core(graph, 1).num_nodes == graph.num_nodes
    assert len(loaded_copies()) == 1


def test_import_does_not_load_go():
    run_isolated(load_late)


def fork_without_memfd(folder):
    graph = large_graph()
    mincut(graph)
    vars(os).pop("memfd_create", None)
    tempfile.tempdir = folder
    in_fork(solve_and_fork, graph, 1)
    assert os.listdir(folder) == []

    def refuse():
        with pytest.raises(RuntimeError, match="spawn"):
            mincut(graph)

    tempfile.tempdir = os.path.join(folder, "missing")
    in_fork(refuse)


def test_a_child_falls_back_on_a_temporary_file_and_then_names_spawn(tmp_path):
    run_isolated(fork_without_memfd, str(tmp_path))


def fork_during_a_job(from_c):
    fork = ctypes.PyDLL(None).fork if from_c else os.fork
    parent = os.getpid()

    def callback(*report):
        if child := fork():
            raise InterruptedError(os.waitpid(child, 0)[1])

    with pytest.raises((InterruptedError, MincutError)) as caught:
        mincut(endless_graph(), "noi", progress=callback)
    assert mincut_value(large_graph()) == 6
    if os.getpid() == parent:
        assert caught.value.args == (0,)
    else:
        caught.match("forked during the call")
        os._exit(0)


@pytest.mark.parametrize("from_c", [False, True])
def test_a_child_does_not_wait_for_its_parents_job(from_c):
    run_isolated(fork_during_a_job, from_c)
