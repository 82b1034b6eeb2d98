"""Turns a graph without loops or repeats into another library's."""

from collections.abc import Sequence
from typing import Any

from .. import _csr, _optional
from .._csr import Array, Csr
from .._edges import weight_arrays


def to_networkx(simple: Csr, node_weights: Array | None, labels: Sequence[Any]) -> Any:
    graph = _optional.require("networkx", "to_networkx()").Graph()
    graph.add_nodes_from(labels)
    if (node_weights := weight_arrays.unless_all_one(node_weights)) is not None:
        for label, weight in zip(labels, node_weights.tolist(), strict=True):
            graph.nodes[label]["weight"] = weight
    rows = _csr.rows_of_entries(simple.offsets)
    upper = simple.neighbors > rows
    us, vs = (map(labels.__getitem__, ends[upper].tolist()) for ends in (rows, simple.neighbors))
    if (weights := weight_arrays.unless_all_one(simple.weights)) is None:
        graph.add_edges_from(zip(us, vs, strict=True))
    else:
        graph.add_weighted_edges_from(zip(us, vs, weights[upper].tolist(), strict=True))
    return graph


def to_igraph(simple: Csr, labels: Sequence[Any]) -> Any:
    rows = _csr.rows_of_entries(simple.offsets)
    upper = simple.neighbors > rows
    ends = zip(rows[upper].tolist(), simple.neighbors[upper].tolist(), strict=True)
    graph = _optional.require("igraph", "to_igraph()").Graph(len(labels), list(ends))
    if labels != range(len(labels)):
        graph.vs["name"] = list(labels)
    if (weights := weight_arrays.unless_all_one(simple.weights)) is not None:
        graph.es["weight"] = weights[upper].tolist()
    return graph
