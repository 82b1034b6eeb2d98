"""What several test files need: paths, graphs and an oracle that shares nothing with the solver."""

import itertools
import math
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse

from mincut import MincutError

ROOT = Path(__file__).resolve().parent.parent
PUBLIC_GRAPHS = ROOT.parent / "shared" / "graphs"
needs_public_graphs = pytest.mark.skipif(
    not PUBLIC_GRAPHS.is_dir(), reason=f"the public graphs are not at {PUBLIC_GRAPHS}"
)
needs_numpy_2_pickles = pytest.mark.skipif(
    np.lib.NumpyVersion(np.__version__) < "1.26.1", reason="this numpy opens no pickle of numpy 2"
)


def run(*command, **options):
    """Return a command's output, failing with all that it printed if it fails."""
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def run_python(code):
    return run(sys.executable, "-c", code, cwd=ROOT / "tests")


def code_block(page, language):
    """Return the first block of that language in a Markdown file."""
    return (ROOT / page).read_text().split(f"```{language}\n")[1].split("```")[0]


def clique(vertices, weight=1):
    return [(u, v, weight) for u, v in itertools.combinations(vertices, 2)]


def weigh(edges, side):
    side = set(side)
    return sum(w for u, v, w in edges if (u in side) != (v in side))


def brute_force(vertices, edges):
    rest = list(vertices)[1:]
    sides = (itertools.combinations(rest, size) for size in range(1, len(rest) + 1))
    return min(weigh(edges, side) for side in itertools.chain.from_iterable(sides))


def assert_is_cut(result, vertices, edges):
    """Check that the result's parts agree with each other and with the graph, which is simple."""
    vertices = list(vertices)
    zeros, ones = result.sides
    assert result.partition.dtype == np.int32
    assert ones == [v for v, side in zip(vertices, result.partition, strict=True) if side == 1]
    assert zeros == [v for v, side in zip(vertices, result.partition, strict=True) if side == 0]
    assert 0 < len(ones) <= len(zeros)
    assert len(ones) < len(zeros) or vertices[0] in zeros
    side = set(ones)
    crossing = {frozenset((u, v)): w for u, v, w in edges if (u in side) != (v in side)}
    assert {frozenset((u, v)): w for u, v, w in result.cut_edges} == crossing
    assert len(result.cut_edges) == len(crossing)
    if isinstance(result.cut_value, int):
        assert result.cut_value == weigh(edges, ones)
    else:
        assert math.isclose(result.cut_value, weigh(edges, ones), rel_tol=1e-12)


def ring(count, steps=(1,)):
    """Return the CSR matrix that joins each v to v + step. All its degrees are equal."""
    us = np.tile(np.arange(count), len(steps))
    vs = (us + np.repeat(steps, count)) % count
    half = scipy.sparse.csr_array((np.ones(len(us), np.int64), (us, vs)), shape=(count, count))
    return (half + half.T).tocsr()


def slow_for_noi():
    """Return a graph that takes "noi" minutes, so that it ends only by being stopped."""
    return ring(400_000, steps=(1, 631))


def advice(call, *words):
    """Return the options of each remedy that the call's error gives, after checking its message."""
    with pytest.raises(MincutError) as caught:
        call()
    message, remedies = str(caught.value), [dict(r.options) for r in caught.value.remedies]
    assert all(word in message for word in words), message
    return remedies
