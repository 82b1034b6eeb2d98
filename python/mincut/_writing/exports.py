"""Hands graphs and results to other libraries. A graph comes without loops or repeats."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .. import _csr, _optional
from .._csr import Array, Csr
from .._labels import narrowest
from .._reading import weight_arrays


def require_pandas() -> Any:
    return _optional.require("pandas", "a table of results")


def to_frame(labels: Sequence[Any], name: str, values: Array) -> Any:
    """Return a pandas table with the labels in the column "node", beside one of values."""
    pandas = require_pandas()
    return pandas.DataFrame({"node": _column_of(pandas, labels), name: values})


def to_pixel_frame(name: str, values: Array) -> Any:
    """Return a pandas table with each pixel's place on each axis, beside its value."""
    places = {f"axis_{i}": axis.ravel() for i, axis in enumerate(np.indices(values.shape))}
    return require_pandas().DataFrame(places | {name: values.ravel()})


def to_edge_frame(labels: Sequence[Any], us: Array, vs: Array, values: dict[str, Array]) -> Any:
    """Return a pandas table with the labels of the ends in "source" and "target", and values."""
    pandas = require_pandas()
    nodes = _column_of(pandas, labels)
    ends = {"source": nodes.take(us), "target": nodes.take(vs)}
    columns = {name: column.reset_index(drop=True) for name, column in ends.items()}
    return pandas.DataFrame(columns | values)


def _column_of(pandas: Any, labels: Sequence[Any]) -> Any:
    if isinstance(labels, range):
        return pandas.Series(np.arange(labels.start, labels.stop, labels.step, dtype=np.int64))
    # pandas would round a large integer that stands beside a float.
    kinds = set(map(type, labels))
    is_uniform = len(kinds) == 1 and kinds != {int}
    return pandas.Series(list(labels) if is_uniform else narrowest(list(labels)))


def to_networkx(simple: Csr, node_weights: Array | None, labels: Sequence[Any]) -> Any:
    networkx = _optional.require("networkx", "to_networkx()")
    graph = networkx.DiGraph() if simple.is_directed else networkx.Graph()
    graph.add_nodes_from(labels)
    if (node_weights := weight_arrays.unless_all_one(node_weights)) is not None:
        for label, weight in zip(labels, node_weights.tolist(), strict=True):
            graph.nodes[label]["weight"] = weight
    tails, heads, weights = _edges(simple)
    us, vs = map(labels.__getitem__, tails), map(labels.__getitem__, heads)
    if weights is None:
        graph.add_edges_from(zip(us, vs, strict=True))
    else:
        graph.add_weighted_edges_from(zip(us, vs, weights, strict=True))
    return graph


def to_igraph(simple: Csr, labels: Sequence[Any]) -> Any:
    us, vs, weights = _edges(simple)
    ends = list(zip(us, vs, strict=True))
    graph = _optional.require("igraph", "to_igraph()").Graph(len(labels), ends, simple.is_directed)
    if labels != range(len(labels)):
        graph.vs["name"] = list(labels)
    if weights is not None:
        graph.es["weight"] = weights
    return graph


def _edges(simple: Csr) -> tuple[list[int], list[int], list[Any] | None]:
    """Return each edge or arc once. There are no weights if all are 1."""
    rows = _csr.rows_of_entries(simple.offsets)
    kept = slice(None) if simple.is_directed else simple.neighbors > rows
    weights = weight_arrays.unless_all_one(simple.weights)
    us, vs = rows[kept].tolist(), simple.neighbors[kept].tolist()
    return us, vs, None if weights is None else weights[kept].tolist()
