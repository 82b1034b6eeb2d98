"""Runs a long call in Go's background, so that Python can see Ctrl-C and show progress."""

import ctypes
import math
import os
from typing import Any

from .._csr import Csr
from . import abi, address_space, loader
from .faults import error_for, plain_error
from .reporting import Display, Watch

# Python handles signals only between two waits.
_WAIT_SECONDS = 0.02
# Up to this many vertices plus entries, any call ends too soon for Ctrl-C to matter, even one that
# takes quadratic time. Handing it to another thread would be a large part of its time.
SMALL_SIZE = 2048
RESULT_SIZE = ctypes.sizeof(abi.Result)


def call(
    start: str,
    csr: Csr,
    *arguments: Any,
    result: abi.Result | None = None,
    watch: Watch = False,
    cuts_floats: bool | None = None,
    size: int = 0,
) -> abi.Result:
    """Run the C function `start` on a graph, and raise its failure in the graph's labels.

    `arguments` are those between the graph and the result. If `cuts_floats` is not None,
    progress reports carry the best cut so far, as a float or an int. `size` is that of the work,
    where it exceeds the graph's.
    """
    result = result or abi.Result(RESULT_SIZE)
    graph = abi.graph(csr)
    if may_run_here(max(csr.size, size), watch):
        status = run_here(start, graph, *arguments, result)
    else:
        status = run(start, graph, *arguments, result, watch=watch, cuts_floats=cuts_floats)
    if status:
        raise error_for(status, result, csr)
    return result


def call_without_graph(start: str, *arguments: Any, size: int, watch: Watch = False) -> None:
    """Like `call`, for a function that takes no graph. The arguments end in its result."""
    is_small = may_run_here(size, watch)
    if status := run_here(start, *arguments) if is_small else run(start, *arguments, watch=watch):
        raise plain_error(status, arguments[-1])


def may_run_here(size: int, watch: Watch) -> bool:
    return size <= SMALL_SIZE and (watch is None or watch is False)


def run_here(start: str, *arguments: Any) -> int:
    """Like `run`, but on this thread, where nothing can interrupt it."""
    library = loader.library()
    status: int = getattr(library, start)(*arguments, library.no_job)
    return status


def run(start: str, *arguments: Any, watch: Watch = False, cuts_floats: bool | None = None) -> int:
    """Run the job that the C function `start` begins, and return its status.

    `arguments` are all of that function's but the job, so they end in the result. `cuts_floats` is
    as in `call`. Any exception, from Ctrl-C, a callback or the deadline, cancels the job.
    """
    pid, library = os.getpid(), loader.library()
    address_space.check_room_for_threads()
    job = ctypes.c_uint64()
    display = Display(watch)
    try:
        try:
            display.seconds_left()
            status: int = getattr(library, start)(*arguments, job)
            if status != abi.OK:
                return status
            while True:
                seconds = min(display.seconds_left(), _WAIT_SECONDS)
                loader.check_not_forked(pid)
                status = int(library.mincut_wait(job, seconds))
                if status != abi.RUNNING:
                    break
                if display.is_listening():
                    report = abi.Report(ctypes.sizeof(abi.Report))
                    loader.check_not_forked(pid)
                    library.mincut_progress(job, report)
                    phase = abi.PHASES.get(report.phase, "working")
                    display.show(phase, report.done, _best_cut(report, cuts_floats))
        finally:
            # Cancels and waits inside one C call, which a second Ctrl-C cannot cut short, so Go has
            # stopped before the arrays are let go. Any call before it would let a signal in.
            try:  # and Python 3.10 would let one in here, unless the block begins with a try
                library.mincut_free(job)
            finally:
                job.value = 0
        if status == abi.OK:
            display.show("finished", 1.0, _best_cut(arguments[-1], cuts_floats))
        return status
    finally:
        display.close()


def _best_cut(source: abi.Report | abi.Result, is_float: bool | None) -> int | float | None:
    if is_float is None or math.isinf(source.value_real):
        return None
    value: int | float = source.value_real if is_float else source.value_integer
    return value
