"""Ctrl-C stops every long call and leaves the library fit for the next."""

import bz2
import ctypes
import gzip
import io
import lzma
import os
import signal
import sys

import numpy as np
import pytest
from hosting import endless_graph, jupyter_kernel, large_graph, linux_only, run_isolated

from mincut import (
    Segmenter,
    all_cuts,
    all_mincuts,
    all_vertex_cuts,
    alpha_expansion,
    cut_tree,
    generators,
    k_core,
    k_edge_components,
    k_vertex_components,
    max_flow,
    mincut,
    mincut_value,
    multiway_cut,
    read,
    segment,
    st_mincut,
    st_mincut_values,
    vertex_disjoint_paths,
    vertex_mincut,
    weak_cuts,
)
from mincut._native import abi, loader

needs_timers = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs POSIX timers")


def press_ctrl_c():
    signal.raise_signal(signal.SIGINT)


def interrupt_job(start, call, twice=False):
    """Press Ctrl-C as soon as the C function `start` has begun a job, and see that job gone."""
    library, jobs = loader.library(), []
    real_start, real_free = getattr(library, start), library.mincut_free

    def start_and_interrupt(*arguments):
        assert real_start(*arguments) == abi.OK
        jobs.append(arguments[-1].value)
        if twice:
            real_free.errcheck = lambda *_: press_ctrl_c()
        press_ctrl_c()

    setattr(library, start, start_and_interrupt)
    with pytest.raises(KeyboardInterrupt):
        call()
    setattr(library, start, real_start)
    real_free.errcheck = lambda status, *_: status
    assert library.mincut_wait(*jobs, 0) == abi.BAD_ARGUMENT
    assert mincut_value(large_graph()) == 6


def interrupt_every_job():
    signal.signal(signal.SIGINT, signal.default_int_handler)
    graph = endless_graph()
    for algorithm in abi.ALGORITHMS:
        interrupt_job("mincut_start", lambda a=algorithm: mincut(graph, a))
    for algorithm in ("noi", "parcut"):  # slow even on a graph that "exact" solves directly
        interrupt_job("mincut_start", lambda a=algorithm: mincut(generators.dblcyc(1600), a))
    interrupt_job("mincut_start", lambda: mincut(graph, "noi"), twice=True)
    interrupt_job("mincut_start_cactus", lambda: all_mincuts(graph))
    interrupt_job("mincut_start_k_core", lambda: k_core(graph, 2))
    interrupt_job("mincut_start_between", lambda: st_mincut(graph, 0, 1))
    interrupt_job("mincut_start_flow", lambda: max_flow(graph, 0, 1))
    interrupt_job("mincut_start_paths", lambda: next(max_flow(graph, 0, 1).paths()))
    triangle, pixels = [(0, 1), (1, 2), (2, 0)], np.ones((100, 100))
    interrupt_job(
        "mincut_start_pair_values", lambda: st_mincut_values(triangle, [0] * 999, [1] * 999)
    )
    interrupt_job("mincut_start_segment", lambda: segment(pixels, pixels, 1))
    interrupt_job("mincut_start_segment_again", Segmenter(pixels, pixels, 1).solve)
    interrupt_job("mincut_start_expand_picture", lambda: alpha_expansion(pixels, 1))
    costs = np.ones((graph.num_nodes, 2))
    interrupt_job("mincut_start_expand_graph", lambda: alpha_expansion(costs, graph=graph))
    interrupt_job("mincut_start_multiway", lambda: multiway_cut(graph, [0, 1, 2]))
    arcs = graph.to_scipy_sparse()
    interrupt_job("mincut_start_directed", lambda: mincut(arcs, directed=True))
    interrupt_job("mincut_start_vertex_cut", lambda: vertex_mincut(graph))
    interrupt_job("mincut_start_disjoint_paths", lambda: vertex_disjoint_paths(graph, 0, 1))
    interrupt_job("mincut_start_vertex_components", lambda: k_vertex_components(graph, 2))
    interrupt_job("mincut_start_cut_tree", lambda: cut_tree(graph))
    interrupt_job("mincut_start_weak_cuts", lambda: weak_cuts(graph, 3))
    interrupt_job("mincut_start_ranked_cuts", lambda: all_cuts(graph, 3, top=1))
    interrupt_job("mincut_start_ranked_vertex_cuts", lambda: all_vertex_cuts(graph, 2))
    interrupt_job("mincut_start_edge_components", lambda: k_edge_components(graph, 2))
    text = b"p tw 50001 50000\n" + b"".join(b"%d %d\n" % (v, v + 1) for v in range(1, 50_001))
    for start in ("mincut_start_scan", "mincut_start_build_rows"):
        interrupt_job(start, lambda: read(io.BytesIO(text)))


def test_every_algorithm_k_core_and_the_compiled_readers():
    run_isolated(interrupt_every_job)


def interrupt_in_a_storm():
    """Raise from a signal handler at any point of the job's code, clean-up included."""
    graph, library = endless_graph(), loader.library()

    def interrupt(number, frame):
        if frame.f_globals["__name__"] in (
            "mincut._native.jobs",
            "mincut._native.loader",
            "mincut._native.reporting",
        ):
            raise KeyboardInterrupt

    signal.signal(signal.SIGALRM, interrupt)
    for attempt in range(50):
        signal.setitimer(signal.ITIMER_REAL, 0.0002 * (attempt + 1), 0.00005)
        with pytest.raises(KeyboardInterrupt):
            mincut(graph, "parcut")
        signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, lambda *_: None)  # a thread of Go may still hold the last signal
    assert {library.mincut_wait(job, 0) for job in range(1, 51)} == {abi.BAD_ARGUMENT}
    assert mincut_value(graph) == 2000


@needs_timers
def test_repeated_interrupts_leave_no_job_behind():
    run_isolated(interrupt_in_a_storm)


def interrupt_python_readers():
    import tracemalloc

    size = 16 << 20
    tracemalloc.start()
    for packed in (
        gzip.compress(bytes(size), 1),
        bz2.compress(bytes(size)),
        lzma.compress(bytes(size), preset=0),
    ):
        tracemalloc.reset_peak()

        def interrupt_once_begun(*_):
            if tracemalloc.get_traced_memory()[0] > size // 3:
                signal.setitimer(signal.ITIMER_REAL, 0)
                raise KeyboardInterrupt

        signal.signal(signal.SIGALRM, interrupt_once_begun)
        signal.setitimer(signal.ITIMER_REAL, 0.0005, 0.0005)
        with pytest.raises(KeyboardInterrupt):
            read(io.BytesIO(packed))
        assert tracemalloc.get_traced_memory()[1] < size  # so it stopped part of the way
    tracemalloc.stop()

    def interrupt_in_the_text_reader(frame, event, argument):
        if frame.f_globals["__name__"] == "mincut._reading.rules.names":
            sys.setprofile(None)
            press_ctrl_c()

    signal.signal(signal.SIGINT, signal.default_int_handler)
    text = b"source,target\n" + b"".join(b'"v %d","v %d"\n' % (v, v + 1) for v in range(1000))
    sys.setprofile(interrupt_in_the_text_reader)
    with pytest.raises(KeyboardInterrupt):
        read(io.BytesIO(text))
    assert mincut_value(read(io.BytesIO(text))) == 1


@needs_timers
def test_decompression_and_the_text_reader():
    run_isolated(interrupt_python_readers)


def interrupt_from_outside():
    """On Windows this is the console's own event, which Go's runtime could swallow."""
    signal.signal(signal.SIGINT, signal.default_int_handler)
    graph, pressed = endless_graph(), []

    def press(*_):
        if not pressed and sys.platform == "win32":
            kernel32 = ctypes.windll.kernel32
            kernel32.SetConsoleCtrlHandler(None, False)  # a parent may have switched it off
            assert kernel32.GenerateConsoleCtrlEvent(signal.CTRL_C_EVENT, 0)
        elif not pressed:
            os.kill(os.getpid(), signal.SIGINT)
        pressed.append(True)

    with pytest.raises(KeyboardInterrupt):
        mincut(graph, "noi", progress=press)
    assert mincut_value(graph) == 2000


def test_the_system_s_own_ctrl_c():
    run_isolated(interrupt_from_outside)


def stop_at_the_time_limit():
    graph = endless_graph()
    for algorithm in ("noi", "parcut"):
        result = mincut(graph, algorithm, time_limit=0.05)
        sides = result.partition
        crossing = sides.repeat(graph.xadj[1:] - graph.xadj[:-1]) > sides[graph.adjncy]
        assert not result.exact
        assert result.cut_value == graph.edge_weights[crossing].sum() >= 2000


def test_time_limit_gives_a_real_cut():
    run_isolated(stop_at_the_time_limit)


def interrupt_a_kernel(folder):
    with jupyter_kernel(folder) as (manager, client):

        def interrupt_at_the_bar(message):
            if "application/vnd.jupyter.widget-view+json" in message["content"].get("data", {}):
                manager.interrupt_kernel()

        # Nothing but the default bar's widget sets off the interrupt, so this tests both.
        code = "from mincut import *; g = generators.dblcyc(100_000); mincut(g, 'noi')"
        reply = client.execute_interactive(
            code, output_hook=interrupt_at_the_bar, stop_on_error=False, timeout=60
        )
        assert reply["content"]["ename"] == "KeyboardInterrupt"
        reply = client.execute_interactive("assert mincut_value(g) == 2000", timeout=60)
        assert reply["content"]["status"] == "ok"


@linux_only
def test_a_jupyter_kernel_shows_a_widget_and_can_be_interrupted(tmp_path):
    pytest.importorskip("jupyter_client")
    run_isolated(interrupt_a_kernel, str(tmp_path))
