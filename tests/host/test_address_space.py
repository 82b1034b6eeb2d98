"""Under RLIMIT_AS a call works or raises MemoryError, and the interpreter lives on."""

import re
from pathlib import Path

import numpy as np
import pytest
from hosting import in_fork, large_graph, linux_only, loaded_copies, run_isolated

from mincut import Graph, mincut, mincut_value

resource = pytest.importorskip("resource")
pytestmark = linux_only


def leave_room(mebibytes):
    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    hard = resource.getrlimit(resource.RLIMIT_AS)[1]
    resource.setrlimit(resource.RLIMIT_AS, (used + (mebibytes << 20), hard))


def mebibytes_needed(error):
    return int(re.search(r"needs (\d+) MiB", str(error))[1])


def load_with_the_room_asked_for(depth):
    graph, before = large_graph(), loaded_copies()
    leave_room(1000)
    with pytest.raises(MemoryError, match="RLIMIT_AS") as caught:
        mincut(graph)
    assert loaded_copies() == before
    leave_room(mebibytes_needed(caught.value) + 2)
    for algorithm in ("exact", "inexact") * 5:
        assert mincut(graph, algorithm).cut_value == 6
    if depth:
        in_fork(load_with_the_room_asked_for, depth - 1)


def test_loading_asks_for_a_size_that_is_enough_also_in_a_child():
    run_isolated(load_with_the_room_asked_for, 1)


def run_out_after_loading():
    graph, count = large_graph(), 8_000_000
    vertices = np.arange(count, dtype=np.int32)
    neighbors = np.column_stack([np.roll(vertices, 1), np.roll(vertices, -1)]).ravel()
    cycle = Graph.from_csr(np.arange(0, 2 * count + 1, 2), neighbors)
    assert mincut_value(graph) == 6
    leave_room(4)
    with pytest.raises(MemoryError, match=r"threads needs \d+ MiB") as caught:
        mincut_value(graph)
    # A thread that Go starts meanwhile may take 72 MiB. The solve needs far more than all of this.
    leave_room(mebibytes_needed(caught.value) + 160)
    with pytest.raises(MemoryError, match=r"\d") as caught:
        mincut_value(cycle, algorithm="noi", time_limit=5)
    assert "threads" not in str(caught.value)
    leave_room(1000)
    assert mincut_value(graph) == 6


def test_running_out_after_loading():
    run_isolated(run_out_after_loading)
