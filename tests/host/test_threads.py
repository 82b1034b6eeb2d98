"""Calls from many threads do not disturb each other."""

import threading
from concurrent.futures import ThreadPoolExecutor

from hosting import run_isolated

from mincut import generators, mincut, mincut_value


def solve_in_eight_threads():
    barrier = threading.Barrier(8)

    def work(index):
        # The union of c Hamiltonian cycles, whose cut is 2c.
        graph = generators.reg2(700, index + 2, seed=index)
        cut, callers = 2 * (index + 2), set()
        algorithm = ("exact", "parcut", "noi", "inexact")[index % 4]
        options = {
            "queue": ("bqueue", "bstack", "heap")[index % 3],
            "threads": index % 3,
            "progress": lambda *report: callers.add(threading.get_ident()),
        }
        barrier.wait()  # so that all race to load Go
        for seed in range(2):
            result = mincut(graph, algorithm, seed, **options)
            assert result.cut_value == sum(weight for *_, weight in result.cut_edges) == cut
            assert mincut_value(graph, cutoff=index + 1) == index + 1
            assert mincut_value([(0, 1, index), (1, 2, 99)]) == index
        assert callers == {threading.get_ident()}

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(work, range(8)))


def test_eight_threads_with_their_own_graphs_and_options():
    run_isolated(solve_in_eight_threads)
