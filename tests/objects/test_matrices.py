"""CSR arrays, scipy matrices and numpy arrays."""

import itertools
import tracemalloc

import numpy as np
import pytest
import scipy.sparse as sp
from support import ring

from mincut import Graph, InvalidGraphError, mincut

MATRIX = np.array([[9, 4, 4, 0], [4, 0, 4, 1], [4, 4, 0, 2], [0, 1, 2, 0]])
FORMS = [np.asarray, np.asfortranarray, sp.csr_matrix] + [
    getattr(sp, f"{name}_array") for name in ("csr", "csc", "coo", "lil", "dok", "dia", "bsr")
]


@pytest.mark.parametrize("part", [np.asarray, np.triu, np.tril])
@pytest.mark.parametrize("form", FORMS)
def test_every_form_whole_or_one_triangle(form, part):
    result = mincut(form(part(MATRIX)))
    assert (result.cut_value, result.cut_edges) == (3, [(1, 3, 1), (2, 3, 2)])


@pytest.mark.parametrize("dtype", ["i1", "u2", "i4", "u4", "u8", ">i8", "f4", "f8", "O"])
def test_element_types(dtype):
    value = mincut(MATRIX.astype(dtype)).cut_value
    assert value == 3
    assert type(value) is (float if dtype[0] == "f" else int)


def test_counting_edges():
    assert mincut(MATRIX != 0).cut_value == mincut(MATRIX, weight=None).cut_value == 2


def test_masked_entries_are_not_edges():
    assert mincut(np.ma.masked_equal(MATRIX, 1)).cut_edges == [(2, 3, 2)]


def test_diagonal_may_hold_anything():
    matrix = MATRIX.astype(float)
    np.fill_diagonal(matrix, [-8, np.nan, np.inf, 0])
    assert mincut(matrix).cut_value == 3


def test_stored_zeros_do_not_fill_a_triangle():
    matrix = sp.csr_array(MATRIX)
    matrix.data[matrix.tocoo().row > matrix.indices] = 0
    assert mincut(matrix).cut_value == 3


def test_both_triangles_are_found_far_from_the_ends():
    matrix = sp.block_diag([sp.eye(200), sp.csr_array(MATRIX), sp.eye(200)], format="csr")
    assert Graph.from_scipy_sparse(matrix).edge_weights.sum() == matrix.sum()


@pytest.mark.parametrize("form", FORMS)
def test_asymmetry_names_an_entry(form):
    matrix = MATRIX.copy()
    matrix[3, 1] = 7
    with pytest.raises(InvalidGraphError, match=r"not symmetric.*\(1, 3\).*is 1 and the other 7"):
        mincut(form(matrix))


def test_csr_arrays_are_not_mirrored():
    with pytest.raises(InvalidGraphError, match=r"not symmetric.*\(0, 1\)"):
        mincut(Graph.from_csr([0, 1, 1], [1]))


def test_repeats_add_up_without_wrapping():
    coo = sp.coo_array((np.full(3, 100, np.int8), ([0, 0, 0], [1, 1, 1])), shape=(2, 2))
    assert mincut(coo).cut_edges == [(0, 1, 300)]
    assert mincut(Graph.from_csr([0, 2, 3], [1, 1, 0], None, [2, 3, 5])).cut_edges == [(0, 1, 5)]


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        (np.ones((5, 2)), "from_edge_list"),
        (sp.csr_array(np.ones((2, 3))), "square"),
        (np.zeros((0, 0)), "vertices"),
        (MATRIX * 1j, "real numbers"),
        (MATRIX.astype(str), "real numbers"),
        (-MATRIX, "negative"),
        (np.full((2, 2), 2**63, np.uint64), "overflow"),
    ],
)
def test_bad_matrix(matrix, message):
    with pytest.raises(InvalidGraphError, match=message):
        mincut(matrix)


@pytest.mark.parametrize("types", list(itertools.product(["i4", "i8"], repeat=3)), ids="-".join)
def test_read_only_arrays_are_solved_in_place(types, tmp_path):
    matrix = ring(5000, steps=range(1, 21)) * 3
    originals = [matrix.indptr, matrix.indices, matrix.data]
    mapped = []
    for number, (array, dtype) in enumerate(zip(originals, types, strict=True)):
        np.save(tmp_path / f"{number}.npy", array.astype(dtype))
        mapped.append(np.load(tmp_path / f"{number}.npy", mmap_mode="r"))  # a write would fault

    graph = Graph.from_csr(mapped[0], mapped[1], edge_weights=mapped[2], copy=False)
    assert mincut(graph).cut_value == 120
    struct = graph._csr.struct
    assert [struct.offsets, struct.neighbors, struct.weights] == [a.ctypes.data for a in mapped]
    assert all(map(np.array_equal, mapped, originals))


def test_scipy_csr_is_not_copied():
    matrix = ring(2000, steps=range(1, 501))
    mincut(matrix)  # which loads the library
    tracemalloc.start()
    try:
        Graph.from_scipy_sparse(matrix, copy=False)
        mincut(matrix)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 0.6 * matrix.nnz  # even a mask would take a byte an entry


def test_strided_arrays():
    offsets, neighbors = np.array([0, 9, 1, 9, 2]), np.array([1, 9, 0])
    assert mincut(Graph.from_csr(offsets[::2], neighbors[::2])).cut_value == 1
