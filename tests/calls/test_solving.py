"""Options, results, and how a solve behaves inside the interpreter."""

import gc
import math
import pickle
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import scipy.sparse as sp
from support import ring, run_python, slow_for_noi

from mincut import Graph, InvalidModeError, MincutError, MincutResult, mincut, mincut_value


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("algorithm", "fast"),
        ("algorithm", ["exact"]),
        ("queue", "fifo"),
        ("threads", -1),
        ("threads", 1.0),
        ("seed", None),
        ("time_limit", -1),
        ("time_limit", math.nan),
        ("cutoff", -1),
        ("cutoff", "3"),
    ],
)
def test_bad_option(name, value):
    with pytest.raises(InvalidModeError, match=name):
        mincut_value([(0, 1)], **{name: value})


def test_extreme_options():
    assert mincut(ring(9000), "EXACT", -(10**30), 10**12, time_limit=math.inf).cut_value == 2


def test_float_cutoff():
    assert [mincut_value([(0, 1, 0.5)], cutoff) for cutoff in (0.1, 0.5, 3)] == [0.1, 0.5, 0.5]


@pytest.mark.parametrize("thing", [None, 5, {0: [1]}])
def test_not_a_graph(thing):
    with pytest.raises(TypeError, match="as a graph"):
        mincut(thing)


@pytest.mark.parametrize("seed", range(3))
def test_one_partition_for_a_seed(seed):
    """A ring of cliques has a minimum cut for every two of its links."""
    size, count = 20, 1500
    links = sp.kron(ring(count), sp.csr_array(([1], ([0], [0])), shape=(size, size)))
    matrix = (sp.kron(sp.identity(count, int), np.ones((size, size), int)) + links).tocsr()
    order = np.random.default_rng(seed).permutation(size * count)
    graph = Graph.from_scipy_sparse(matrix[order][:, order])
    results = [mincut(graph, seed=seed, threads=threads) for threads in (1, 2, 7, 0, 2)]
    assert {result.cut_value for result in results} == {2}
    assert len({result.partition.tobytes() for result in results}) == 1


@pytest.mark.parametrize("weight", [1, 0.5])
@pytest.mark.parametrize("count", [60, 61, 70_000])
def test_more_cut_edges_than_the_first_buffer_holds(count, weight):
    """Two heavy stars, joined vertex by vertex."""
    heavy = [(hub, hub + v, 10**6) for hub in (0, count) for v in range(1, count)]
    rungs = [(v, v + count, weight) for v in range(count)]
    assert mincut(heavy + rungs).cut_edges == rungs


@pytest.mark.parametrize("time_limit", [0, 0.05])
def test_time_limit_gives_a_real_cut(time_limit):
    matrix = slow_for_noi()
    result = mincut(matrix, "noi", time_limit=time_limit)
    assert not result.exact
    assert result.cut_value == result.partition @ matrix @ (1 - result.partition) > 0


def test_another_thread_runs_during_a_solve_and_can_interrupt_it():
    """With forced switches off, the helper gets the GIL only if the solve releases it."""
    output = run_python("""
import _thread, signal, sys, threading
from mincut import Graph, mincut
from mincut._native import abi, loader
from support import slow_for_noi

def first_job():
    return loader.library().mincut_wait(1, 0)

def interrupt():
    while first_job() != abi.RUNNING:
        pass
    _thread.interrupt_main()

graph = Graph.from_scipy_sparse(slow_for_noi())
print(mincut([(0, 1, 7)]).cut_value)
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
sys.setswitchinterval(1000)
threading.Thread(target=interrupt, daemon=True).start()
try:
    mincut(graph, "noi", time_limit=60)
except KeyboardInterrupt:
    print("freed" if first_job() == abi.BAD_ARGUMENT else "left behind")
print(mincut([(0, 1, 7)]).cut_value)
""")
    assert output.split() == ["7", "freed", "7"]


def test_threads_solve_side_by_side():
    graphs = [ring(200 * k, steps=range(1, k + 1)) for k in range(1, 9)] * 3
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(mincut_value, graphs)) == list(range(2, 18, 2)) * 3


def test_import_loads_neither_go_nor_optional_packages():
    output = run_python("""
import sys
events = []
sys.addaudithook(lambda name, args: name == "ctypes.dlopen" and events.append(str(args[0])))
import mincut
print(any("libmincut" in path for path in events))
mincut.mincut([(0, 1)])
print(any("libmincut" in path for path in events), {"scipy", "networkx"} & set(sys.modules))
""")
    assert output.split() == ["False", "True", "set()"]


def test_result_does_not_keep_the_graph():
    neighbors = np.array([1, 0])
    alive = weakref.ref(neighbors)
    result = mincut(Graph.from_csr([0, 1, 2], neighbors))
    del neighbors
    gc.collect()
    assert alive() is None
    assert pickle.loads(pickle.dumps(result)).cut_edges == result.cut_edges == [(0, 1, 1)]


def test_result_made_by_hand():
    result = MincutResult(cut_value=3, partition=np.array([0, 1, 0]))
    assert (result.cut_value, result.sides, result.exact) == (3, ([0, 2], [1]), False)
    with pytest.raises(MincutError, match="no graph"):
        _ = result.cut_edges
