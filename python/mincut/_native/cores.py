"""The calls into Go that find a k-core, and the check and the tidying that come with it."""

from ctypes import sizeof

import numpy as np

from .._csr import MAX_INT64, Array, Csr, in_native_layout
from . import abi
from .jobs import call
from .reporting import Watch

_WEIGHT_TYPES = {code: dtype for dtype, code in abi.ELEMENT_TYPES.items()}


def k_core(
    csr: Csr, k: int, largest_component: bool, threads: int, watch: Watch = False
) -> tuple[Csr, Array]:
    """Return the k-core, and the numbers that its vertices have in `csr`."""
    options = abi.CoreOptions(
        sizeof(abi.CoreOptions), min(k, MAX_INT64), threads, largest_component
    )
    # There is room for the whole graph. Pages that Go does not write never become real memory.
    arrays: tuple[Array, ...] = (
        np.empty(csr.num_vertices, np.int32),
        np.empty(csr.num_vertices + 1, np.int64),
        np.empty(len(csr.neighbors), np.int32),
        np.empty(8 * len(csr.neighbors), np.uint8),  # Go chooses the weights' type
    )
    found = abi.Subgraph(sizeof(abi.Subgraph), *map(abi.address, arrays))
    call("mincut_start_k_core", csr, options, found, watch=watch)
    count, entries = found.num_vertices, found.num_entries
    weight_type = _WEIGHT_TYPES.get(found.weight_type)
    lengths = (
        count,
        count + 1,
        entries,
        0 if weight_type is None else entries * weight_type.itemsize,
    )
    for array, length in zip(arrays, lengths, strict=True):
        array.resize(length, refcheck=False)  # in place, which is safe as no view exists yet
    vertices, offsets, neighbors, weight_bytes = arrays
    weights = None if weight_type is None else weight_bytes.view(weight_type)
    core = Csr(offsets, neighbors, weights, list(map(csr.labels.__getitem__, vertices.tolist())))
    core.undirected = csr.undirected
    return core, vertices


def simplified(csr: Csr, threads: int) -> Csr:
    """Check an undirected graph, add up its parallel edges and drop its loops: its 0-core."""
    return k_core(csr, 0, False, threads)[0]


def check(csr: Csr, threads: int) -> None:
    """Raise what a solve would for a bad index, a bad weight or a lack of symmetry."""
    call("mincut_start_check", csr, threads)


def peel(csr: Csr, needs: Array) -> Array:
    """Say which vertices are in the largest set where each has the neighbours that it needs."""
    needs, members = in_native_layout(needs, np.int32), np.empty(csr.num_vertices, bool)
    call("mincut_start_peel", csr, abi.address(needs), abi.address(members))
    return members
