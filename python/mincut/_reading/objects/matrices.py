"""Adjacency matrices: CSR arrays, scipy sparse matrices and square numpy arrays."""

import sys
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import _csr
from ..._csr import MAX_INT64, Array, Csr
from ..._errors import InvalidGraphError
from ..._options import Options
from .. import assembly, weight_arrays
from ..edges import Ends
from ..rules import direction

# A symmetric matrix has entries above the diagonal in its first row and below it in its last, so
# this many from either end nearly always show that both triangles are filled.
_PROBED_ENTRIES = 64


def is_sparse(value: object) -> bool:
    # Whoever holds such a matrix has imported scipy, so this never has to.
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(value))


def from_arrays(xadj: ArrayLike, adjncy: ArrayLike, edge_weights: ArrayLike | None) -> Csr:
    """Wrap CSR arrays, raising at once for the faults that CHSZLabLib raises for."""
    offsets, neighbors = _csr.index_array(xadj, "xadj"), _csr.index_array(adjncy, "adjncy")
    check_structure(offsets, neighbors)
    if edge_weights is None:
        return _borrowed(offsets, neighbors, None)
    _csr.unmasked(edge_weights, "edge_weights")
    # Left to itself, numpy would round a list's large integers to floats.
    values = np.asarray(edge_weights, object if isinstance(edge_weights, (list, tuple)) else None)
    if values.shape != neighbors.shape:
        raise InvalidGraphError(
            f"edge_weights must have shape {neighbors.shape}, got {values.shape}"
        )
    return _borrowed(offsets, neighbors, values)


def node_weights(values: ArrayLike | None, count: int) -> Array | None:
    if values is None:
        return None
    if (shape := np.shape(values)) != (count,):
        raise InvalidGraphError(f"node_weights must have shape ({count},), got {shape}")
    return _csr.index_array(values, "node_weights")


def from_sparse(matrix: Any, options: Options, trusts_entries: bool = False) -> Csr:
    """Read the graph that `toarray` shows: repeats add up, and a stored zero is no edge.

    The solver adds up positive repeats itself, so a matrix is usually read in place. With
    `trusts_entries` its weights are not even looked at. The caller must then drop the edges of
    weight 0 from its result, and come back without that flag if a weight is refused.
    """
    _check_square(matrix.shape)
    counts_edges = options.weight is None or matrix.dtype.kind == "b"
    # A symmetric matrix is its own transpose.
    if matrix.format == "csr" or (matrix.format == "csc" and not options.directed):
        offsets = _csr.index_array(matrix.indptr, "indptr")
        used = slice(offsets[-1])  # scipy allows spare room at the end
        neighbors, values = _csr.index_array(matrix.indices[used], "indices"), matrix.data[used]
        if values.shape != neighbors.shape:
            raise InvalidGraphError("the matrix's data and indices differ in length")
        if counts_edges:
            _check_offsets(offsets, len(neighbors))  # scipy trusts them
            is_plain = _are_positive(values) and matrix.has_canonical_format
        else:
            is_plain = trusts_entries or _are_positive(values)
        if is_plain:
            return _as_graph(_borrowed(offsets, neighbors, values), options)
        check_structure(offsets, neighbors)
    entries = matrix.tocoo()
    if counts_edges or not _are_positive(entries.data):
        entries = _without_zeros_or_repeats(entries)
    return _from_entries(range(matrix.shape[0]), entries.row, entries.col, entries.data, options)


def _are_positive(values: Array) -> bool:
    return values.dtype.kind not in "biuf" or not len(values) or bool(values.min() > 0)


def _without_zeros_or_repeats(entries: Any) -> Any:
    """scipy adds repeats in the matrix's own type, so that is first made too wide to wrap."""
    values, ends = entries.data, (entries.row, entries.col)

    def summed(values: Array) -> Any:
        return type(entries)((values, ends), entries.shape).tocsr()

    if values.dtype.kind in "iu" and np.abs(values, dtype=float).sum() > MAX_INT64 // 2:
        rough = summed(values.astype(float)).tocoo()
        if (sizes := np.abs(rough.data) * (rough.row != rough.col)).max() > MAX_INT64:
            worst = sizes.argmax()
            raise weight_arrays.overflow_error(f"edge ({rough.row[worst]}, {rough.col[worst]})")
    wide = {"i": np.int64, "u": np.int64, "f": np.float64}.get(values.dtype.kind, values.dtype)
    matrix = summed(values.astype(wide))
    matrix.eliminate_zeros()
    return matrix.tocoo()


def from_dense(matrix: Array, labels: Sequence[Any] | None, options: Options) -> Csr:
    _check_square(matrix.shape)
    if matrix.dtype.kind not in "biufO":
        raise InvalidGraphError(f"weights must be real numbers, got {matrix.dtype}")
    matrix = np.asarray(matrix.filled(0) if hasattr(matrix, "filled") else matrix)  # if masked
    rows, columns = np.nonzero(matrix != 0)
    return _from_entries(
        labels or range(len(matrix)), rows, columns, matrix[rows, columns], options
    )


def _check_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InvalidGraphError(
            f"an adjacency matrix must be square, got shape {shape}; "
            "an array of edges goes through Graph.from_edge_list"
        )
    _csr.check_vertex_count(shape[0])


def _check_offsets(offsets: Array, entries: int) -> None:
    if not len(offsets):
        raise InvalidGraphError("xadj must be a 1-D array of length >= 1, got an empty one")
    _csr.check_vertex_count(len(offsets) - 1)
    if offsets[0] != 0:
        raise InvalidGraphError(f"xadj[0] must be 0, got {offsets[0]}")
    if offsets[-1] != entries:
        raise InvalidGraphError(f"xadj[-1] must equal len(adjncy) ({entries}), got {offsets[-1]}")
    if (offsets[1:] < offsets[:-1]).any():
        raise InvalidGraphError("xadj must be monotonically non-decreasing")


def check_structure(offsets: Array, neighbors: Array) -> None:
    _check_offsets(offsets, len(neighbors))
    count = len(offsets) - 1
    # Read as unsigned, a negative index is huge, so one pass checks both ends of the range.
    unsigned = neighbors.view(f"u{neighbors.itemsize}")
    if len(neighbors) and unsigned.max() >= count:
        raise InvalidGraphError(
            f"adjncy values must be in [0, {count}), got {neighbors[unsigned.argmax()]}"
        )


def _borrowed(offsets: Array, neighbors: Array, values: Array | None) -> Csr:
    def name_edge(entry: int) -> str:
        return f"edge ({_csr.row_of(offsets, entry)}, {neighbors[entry]})"

    weights = None if values is None else weight_arrays.from_array(values, name_edge)
    csr = Csr(offsets, neighbors, weights)
    csr.is_borrowed, csr.check = True, "every call"
    return csr


def _from_entries(
    labels: Sequence[Any], rows: Array, columns: Array, values: Array, options: Options
) -> Csr:
    weights = weight_arrays.from_array(
        values, lambda i: _csr.name_edge(labels, rows[i], columns[i])
    )
    if not options.directed:
        # No value is zero here, so the places alone tell which triangles are filled.
        above, below = np.count_nonzero(rows < columns), np.count_nonzero(rows > columns)
        if not (above and below):
            return _mirrored(Ends(rows, columns, labels), weights, bool(above or below), options)
    csr = assembly.multigraph(labels, rows, columns, weights, options.threads, directed=True)
    csr.is_directed = bool(options.directed)
    return csr


def _mirrored(triangle: Ends, weights: Array | None, is_filled: bool, options: Options) -> Csr:
    whole = assembly.build(triangle, weights, "keep", options.threads)[0]
    return direction.doubted(whole, direction.ONE_TRIANGLE, options) if is_filled else whole


def _as_graph(csr: Csr, options: Options) -> Csr:
    """Unless the entries are arcs, a lone triangle is mirrored."""
    if options.directed:
        return csr.as_arcs()
    if _ends_show_both_triangles(csr):
        return csr
    check_structure(csr.offsets, csr.neighbors)
    rows = _csr.rows_of_entries(csr.offsets)
    upper, lower = csr.neighbors > rows, csr.neighbors < rows
    nonzero = True if csr.weights is None else csr.weights != 0
    upper_filled, lower_filled = (upper & nonzero).any(), (lower & nonzero).any()
    if upper_filled and lower_filled:
        return csr
    kept = upper if upper_filled or not lower.any() else lower
    weights = None if csr.weights is None else csr.weights[kept]
    triangle = Ends(rows[kept], csr.neighbors[kept], csr.labels)
    return _mirrored(triangle, weights, bool(upper_filled or lower_filled), options)


def _ends_show_both_triangles(csr: Csr) -> bool:
    offset, neighbor, weights = csr.offsets.item, csr.neighbors.item, csr.weights
    total, last = len(csr.neighbors), csr.num_vertices - 1
    # Usually the very first and last entries tell, in a tenth of the time.
    if (
        (total > 0 < last and offset(1) > 0 and offset(last) < total)
        and (neighbor(0) > 0 and neighbor(-1) < last)
        and (weights is None or (weights.item(0) and weights.item(-1)))
    ):
        return True
    # In the offsets' own type, or searchsorted would convert them all.
    first = np.arange(min(total, _PROBED_ENTRIES), dtype=csr.offsets.dtype)
    entries = np.concatenate([first, total - 1 - first])
    if csr.weights is not None:
        entries = entries[csr.weights[entries] != 0]
    rows, columns = csr.offsets.searchsorted(entries, side="right") - 1, csr.neighbors[entries]
    return bool((columns > rows).any() and (columns < rows).any())
