import io

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from mincut import InvalidGraphError, read

BANNER = "%%MatrixMarket matrix "
REAL = BANNER + "coordinate real general\n"


def parse(text):
    return read(io.BytesIO(text.encode()))._csr


def edges(csr):
    rows = np.repeat(np.arange(csr.num_vertices), np.diff(csr.offsets))
    weights = [1] * len(rows) if csr.weights is None else csr.weights.tolist()
    arcs = [
        (csr.labels[u], csr.labels[v], weight)
        for u, v, weight in zip(rows, csr.neighbors, weights, strict=True)
    ]
    assert sorted(arcs) == sorted((v, u, weight) for u, v, weight in arcs)
    return sorted(arc for arc in arcs if arc[0] < arc[1])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("c x\np cut 3 4\na 1 2 3\na 2 1 3\nc y\n\na 2 3 1\na 3 3 -1", [(1, 2, 6), (2, 3, 1)]),
        ("C x\r\nP EDGE 3 2\r\nN 1 5\r\nE 1 2\r\nE 2 1\r\n", [(1, 2, 1)]),
        ("p sp 2 2\na 1 2 0.5\na 2 1 .5\n", [(1, 2, 0.5)]),
        ("p edge 2 0\n", []),
        (REAL.upper() + "% c\n3 3 3\n1 2 1\n1 2 2\n2 3 1e0\n", [(1, 2, 3), (2, 3, 1)]),
        (BANNER + "coordinate pattern symmetric\n3 3 2\n2 1\n2 3\n", [(1, 2, 1), (2, 3, 1)]),
    ],
)
def test_small_files(text, expected):
    assert edges(parse(text)) == expected


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("layout", [np.array, scipy.sparse.coo_matrix])
@pytest.mark.parametrize("scale", [1, 0.25])
def test_matrices_that_scipy_wrote(symmetry, layout, scale):
    upper = np.triu(np.random.default_rng(1).integers(0, 4, (9, 9)), 1) * scale
    file = io.BytesIO()
    scipy.io.mmwrite(file, layout(upper + upper.T), symmetry=symmetry)
    csr = parse(file.getvalue().decode())
    assert edges(csr) == [(u + 1, v + 1, upper[u, v]) for u, v in np.argwhere(upper)]
    assert csr.weights.dtype.kind == upper.dtype.kind


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p cut 3 2\na 1 2 3\n", "line 2: .*1 of 2 edges"),
        ("p cut 3 2\na 1 2 3\na 2 3", "line 3: expected an edge"),
        ("p edge 3 1\ne 1 2\ne 2 3\n", "line 1: .*has 2"),
        ("p edge 2000000000 1\ne 1 2\n", "line 1: .*claims 2000000000"),
        ("p edge 2 1\nc\ne 1 3\n", "line 3: vertex 3"),
        ("p sp 2 1\na 1 2 x\n", "line 2: .*'x'"),
        ("p sp 2 1\na 1 2 -1\n", r"edge \(1, 2\) at line 2 has a negative"),
        (BANNER + "coordinate complex general\n", "line 1: .*complex"),
        (BANNER + "coordinate real skew-symmetric\n", "line 1: .*skew"),
        (REAL + "2 3 0\n", "line 2: .*square"),
        (REAL + "3000000000 3000000000 0\n", "line 2: .*claims"),
        (REAL + "2 2 2\n1 2 1\n", "line 3: .*1 of 2"),
        (REAL + "2 2 1\n1 2\n", "line 3: expected"),
        (BANNER + "coordinate pattern symmetric\n2 2 2\n1 2\n2 1\n", "one triangle.* line 3"),
        (BANNER + "array integer symmetric\n2 2\n0\n1.5\n0\n", "line 4: .*'1.5'"),
    ],
)
def test_errors_give_the_line(text, message):
    with pytest.raises(InvalidGraphError, match=message):
        parse(text)


@pytest.mark.parametrize("scale", [1, 10**15])
@pytest.mark.parametrize(("duplicates", "merge"), [("sum", sum), ("max", max), ("first", next)])
def test_numeric_edge_lists(scale, duplicates, merge):
    rows = np.random.default_rng(1).integers(0, 200, (20_000, 3)) * [1, scale, scale]
    text = "w,u,v\n# c\n\n" + "".join(f"{w}, {u},{v}\r\n" for w, u, v in rows)
    groups = {}
    for w, u, v in rows.tolist():
        groups.setdefault((min(u, v), max(u, v)), []).append(w)
    csr = read(io.BytesIO(text.encode()), duplicates=duplicates)._csr
    assert edges(csr) == sorted((u, v, merge(iter(w))) for (u, v), w in groups.items() if u != v)
