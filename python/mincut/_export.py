"""Turns a graph into a METIS file or a networkx graph, neither of which has loops or repeats."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from . import _csr, _native, _optional, _weights
from ._csr import Array, Csr

# Vertices whose lines are made at once, which bounds the memory that the text takes.
_LINES_AT_ONCE = 4096
# Other readers would take 2.5 for 2. The byte-order mark makes CHSZLabLib's refuse the file.
_FRACTIONS_NOTICE = "\ufeff% The edge weights are floats, which standard METIS does not allow.\n"


def simplified(csr: Csr) -> Csr:
    """Check the graph, add up its parallel edges and drop its loops: that is its 0-core."""
    return _native.k_core(csr, 0, False)[0]


def to_networkx(simple: Csr, node_weights: Array | None, labels: Sequence[Any]) -> Any:
    graph = _optional.require("networkx", "to_networkx()").Graph()
    graph.add_nodes_from(labels)
    if (node_weights := _unless_unit(node_weights)) is not None:
        for label, weight in zip(labels, node_weights.tolist(), strict=True):
            graph.nodes[label]["weight"] = weight
    rows = _csr.rows_of_entries(simple.offsets)
    upper = simple.neighbors > rows
    us, vs = (map(labels.__getitem__, ends[upper].tolist()) for ends in (rows, simple.neighbors))
    if (weights := _unless_unit(simple.weights)) is None:
        graph.add_edges_from(zip(us, vs, strict=True))
    else:
        graph.add_weighted_edges_from(zip(us, vs, weights[upper].tolist(), strict=True))
    return graph


def metis_text(simple: Csr, node_weights: Array | None) -> Iterator[str]:
    """Yield the file in pieces."""
    weights, node_weights = _unless_unit(simple.weights), _unless_unit(node_weights)
    if weights is not None:
        if _weights.are_whole(weights):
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


def _unless_unit(weights: Array | None) -> Array | None:
    return None if weights is None else _weights.unless_all_one(weights)
