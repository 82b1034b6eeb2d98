"""What would kill the interpreter if it went wrong, so each case has a process of its own."""

import sys

import pytest
from support import run_python


@pytest.mark.skipif(sys.platform == "win32", reason="a mapped file cannot be truncated")
def test_truncating_a_mapped_file_during_a_solve_raises(tmp_path):
    output = run_python(f"""
import os
import numpy as np
from mincut import Graph, mincut, mincut_value
from support import ring

matrix, path = ring(1_000_000, steps=(1, 1009, 50_021)), {str(tmp_path / "neighbors")!r}
matrix.indices.tofile(path)
graph = Graph.from_csr(matrix.indptr, np.memmap(path, matrix.indices.dtype, "r"), copy=False)
try:
    # Each solve reads the file, so if one ends too soon to notice, the next meets the fault.
    for _ in range(3):
        mincut(graph, threads=2, progress=lambda *_: os.truncate(path, 0))
except RuntimeError as error:
    print(error)
print(mincut_value(ring(100)))
""")
    assert "was a mapped file truncated?" in output
    assert output.endswith("\n2\n")


def test_a_path_and_a_cycle_of_ten_million_vertices():
    output = run_python("""
import numpy as np
from mincut import Graph, mincut

n = 10_000_000
neighbors = (np.arange(n, dtype=np.int32)[:, None] + np.array([-1, 1], np.int32)).ravel() % n
offsets = np.arange(0, 2 * n + 1, 2)
path = Graph.from_csr(np.clip(offsets - 1, 0, 2 * n - 2), neighbors[1:-1])
for graph in (path, Graph.from_csr(offsets, neighbors)):
    cut = mincut(graph)
    print(cut.cut_value, np.count_nonzero(cut.partition != np.roll(cut.partition, 1)))
""")
    assert output == "1 2\n2 2\n"
