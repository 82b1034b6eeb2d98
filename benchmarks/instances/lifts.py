"""Large graphs with the degrees and the local structure of a real one."""

import numpy as np
import scipy.sparse

from .arrays import Arrays


def lift(core: Arrays, copies: int, share: float) -> Arrays:
    """Return that many copies of a graph, in which a share of the edges leads into another copy.

    Such an edge has a shift s, and joins its lower end in copy c to its higher end in copy c + s.
    So every vertex keeps its degree. Rows stay sorted.
    """
    n, arcs = core.vertices, len(core.neighbors)
    random, upper = np.random.default_rng(1), scipy.sparse.triu(core.matrix(), 1, format="coo")
    is_shifted = random.random(upper.nnz) < share
    shifts = np.where(is_shifted, random.integers(1, copies, upper.nnz), 0)
    # Stored one higher, since a sparse sum drops zeros.
    forward = scipy.sparse.csr_matrix((shifts + 1, (upper.row, upper.col)), (n, n))
    backward = scipy.sparse.csr_matrix((-shifts % copies + 1, (upper.col, upper.row)), (n, n))
    both = forward + backward
    neighbors, flags = np.empty((copies, arcs), np.int32), np.ones(arcs, np.int8)
    for copy, own in enumerate(neighbors):
        heads = (both.data - 1 + copy) % copies * n + both.indices
        rows = scipy.sparse.csr_matrix((flags, heads, both.indptr), (n, n * copies))
        own[:] = rows.sorted_indices().indices
    offsets = np.zeros(n * copies + 1, np.int64)
    np.cumsum(np.tile(np.diff(both.indptr), copies), out=offsets[1:])
    return Arrays(offsets, neighbors.ravel(), None)
