"""Memory goes back to the system. Each case has a process of its own to measure."""

import sys

import pytest
from support import run_python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")

PRELUDE = """
import re
from pathlib import Path
from mincut import Graph, mincut_value
from support import ring

def mebibytes(field):
    return int(re.search(field + r":\\s*(\\d+)", Path("/proc/self/status").read_text())[1]) / 1024
"""


def test_memory_returns_after_a_large_solve():
    output = run_python(f"""{PRELUDE}
graph = ring(4_000_000)
mincut_value(ring(100))
Path("/proc/self/clear_refs").write_text("5")  # resets the peak
before = mebibytes("VmRSS")
assert mincut_value(graph) == 2
print(mebibytes("VmHWM") - before, mebibytes("VmRSS") - before)
""")
    peak, kept = map(float, output.split())
    assert peak > 60
    assert kept < 10


def test_small_calls_do_not_grow_the_process():
    output = run_python(f"""{PRELUDE}
matrix = ring(12)
graph = Graph.from_csr(matrix.indptr, matrix.indices)
for calls in (20_000, 100_000):  # the first lets Go's heap reach its working size
    assert all(mincut_value(graph) == 2 for _ in range(calls))
    print(mebibytes("VmRSS"))
""")
    before, after = map(float, output.split())
    assert after - before < 4  # 42 bytes a call
