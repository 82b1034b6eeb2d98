"""Writes METIS files."""

from collections.abc import Iterator

import numpy as np

from .._csr import Array, Csr
from .._reading import weight_arrays

# Vertices whose lines are made at once, which bounds the memory that the text takes.
_LINES_AT_ONCE = 4096
# Other readers would take 2.5 for 2. The byte-order mark makes CHSZLabLib's refuse the file.
_FRACTIONS_NOTICE = "\ufeff% The edge weights are floats, which standard METIS does not allow.\n"


def lines(simple: Csr, node_weights: Array | None) -> Iterator[str]:
    """Yield the file of a graph without loops or repeats, in pieces."""
    weights, node_weights = (
        weight_arrays.unless_all_one(simple.weights),
        weight_arrays.unless_all_one(node_weights),
    )
    if weights is not None:
        if weight_arrays.are_whole(weights):
            weights = weights.astype(np.int64, copy=False)
        else:
            yield _FRACTIONS_NOTICE
    code = 10 * (node_weights is not None) + (weights is not None)
    yield f"{simple.num_vertices} {len(simple.neighbors) // 2}{f' {code}' if code else ''}\n"

    for first in range(0, simple.num_vertices, _LINES_AT_ONCE):
        offsets = simple.offsets[first : first + _LINES_AT_ONCE + 1]
        entries = slice(offsets[0], offsets[-1])
        columns = [simple.neighbors[entries] + 1]
        if weights is not None:
            columns.append(weights[entries])
        fields = list(map(" ".join(["{}"] * len(columns)).format, *(c.tolist() for c in columns)))
        bounds = (offsets - offsets[0]).tolist()
        rows = list(map(fields.__getitem__, map(slice, bounds, bounds[1:])))
        if node_weights is not None:
            for row, weight in zip(rows, node_weights[first:], strict=False):
                row.insert(0, str(weight))
        yield "\n".join(map(" ".join, rows)) + "\n"
