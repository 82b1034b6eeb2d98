"""Brings edges between integers into rows, with Go doing the numbering and the sorting."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .. import _csr, _native
from .._csr import Array, Csr
from .._edges import repeats
from .._errors import InvalidGraphError
from .._native import abi
from .fields import Fields, Selection


class _Rows(NamedTuple):
    labels: Sequence[Any]
    offsets: Array
    neighbors: Array
    origins: Array  # twice the edge's position, plus 1 in the row of its second end
    has_repeats: bool

    def with_weights(self, weights: Array | None) -> Csr:
        """This uses up `origins`."""
        entries = None
        if weights is not None:
            entries = weights.take(np.right_shift(self.origins, 1, out=self.origins))
        return Csr(self.offsets, self.neighbors, entries, self.labels)


def to_csr(
    fields: Fields,
    pairs: Array,
    weights: Array | None,
    labels: Sequence[Any] | None,
    duplicates: str | None,
    edge_rows: Selection = slice(None),
) -> Csr:
    """Apply the rules for repeats. The edges were read from the rows `edge_rows` of `fields`.

    `pairs` has shape (m, 2), and holds positions in `labels` or, without those, any ids.
    """
    rows = _sort(pairs, labels)
    if not rows.has_repeats:
        return rows.with_weights(weights)
    # Each edge once and as it was written, but sorted, which makes merging cheap.
    owners = _csr.rows_of_entries(rows.offsets)
    upper = np.flatnonzero(owners < rows.neighbors)
    low, high, origins = owners[upper], rows.neighbors[upper], rows.origins[upper]
    swap = (high - low) * (origins & 1)
    edges = repeats.Edges(
        rows.labels,
        low + swap,
        high - swap,
        None if weights is None else _widened(weights[origins >> 1]),
        lambda i: f"line {fields.row_lines()[edge_rows][origins[i] >> 1]}",
    )
    try:
        merged = repeats.merge(edges, duplicates, strict=False, weighted=weights is not None)
    except InvalidGraphError as error:
        raise type(error)(f"{fields.text.name}: {error}") from None
    return _sort(np.column_stack([merged.us, merged.vs]), rows.labels).with_weights(merged.weights)


def _widened(weights: Array) -> Array:
    """Repeats may be added up."""
    return weights.astype(np.int64) if weights.dtype == np.int32 else weights


def _sort(pairs: Array, labels: Sequence[Any] | None) -> _Rows:
    ends = _csr.in_native_layout(pairs, np.int64).ravel()
    ids = np.empty(0 if labels else len(ends), np.int64)
    offsets = np.empty(len(labels or ids) + 1, np.int64)
    neighbors, origins = np.empty(len(ends), np.int32), np.empty(len(ends), np.int64)
    job = abi.EdgeList(
        ends=ends.ctypes.data,
        num_ends=len(ends),
        given_vertices=len(labels or ()),
        ids=ids.ctypes.data,
        offsets=offsets.ctypes.data,
        neighbors=neighbors.ctypes.data,
        origins=origins.ctypes.data,
    )
    _native.sort_edges(job)
    count = job.num_vertices
    if labels is None:
        consecutive = count and ids[count - 1] - ids[0] == count - 1
        labels = range(int(ids[0]), int(ids[0]) + count) if consecutive else ids[:count].tolist()
    used = slice(offsets[count])
    offsets = offsets[: count + 1].copy()
    return _Rows(labels, offsets, neighbors[used], origins[used], job.num_repeats > 0)
