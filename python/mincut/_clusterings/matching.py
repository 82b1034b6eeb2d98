"""Brings each form of `clusters` to one cluster number for each vertex."""

import numbers
import os
import sys
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from .._csr import Array
from .._errors import GraphTypeError, InvalidGraphError, warn
from .._labels import Vertices, all_integers, find_as_written, is_missing, narrowest, objects
from .._reading.labelling import coded
from .._reading.objects import frames
from .._reading.rules import order
from .._reading.rules.names import ERROR_CELLS
from . import cluster_files, few

_NO_NODES, _NO_CLUSTERS = np.empty(0, object), np.empty(0, np.int32)


class Membership(NamedTuple):
    of_vertices: Array  # int32 positions in `ids`, or -1
    ids: Array  # sorted
    absent: Array  # the nodes that are in a cluster but not in the graph
    of_absent: Array


def match(
    clusters: Any, vertices: Vertices, threads: int, is_order_unseen: bool = False
) -> Membership:
    """With `is_order_unseen`, the caller cannot know which vertex an array's entry belongs to."""
    if (found := few.cluster_ids(clusters, vertices, by_position=not is_order_unseen)) is not None:
        return _of_few(found, getattr(clusters, "dtype", np.int64))
    labels, clusters = vertices.labels, frames.collected(clusters)
    clusters = list(clusters) if isinstance(clusters, Iterator) else clusters
    if _is_matched_by_name(clusters, labels):
        return match_pairs(*pairs(clusters, threads), vertices, as_text=True)
    if (column := _in_vertex_order(clusters)) is None:
        return match_pairs(*pairs(clusters, threads), vertices, as_text=_is_file(clusters))
    if column.shape != (len(labels),):
        raise InvalidGraphError(
            f"an array of clusters needs one entry for each of the {len(labels)} vertices, got "
            f"the shape {column.shape}; a dict or a table can name the nodes"
        )
    is_member, ids = _without_none(column)
    of_vertices = np.full(len(labels), -1, np.int32)
    ids, of_vertices[is_member] = _numbered(ids)
    is_any_order_right = (of_vertices == of_vertices[:1]).all()
    if is_order_unseen and not is_any_order_right and not _igraph_names(clusters):
        order.check_positions("clusters", labels)
    return Membership(of_vertices, ids, _NO_NODES, _NO_CLUSTERS)


def _of_few(found: list[int], id_type: Any) -> Membership:
    ids = sorted({cluster for cluster in found if cluster >= 0})
    position = dict(zip(ids, range(len(ids)), strict=True))
    of_vertices = np.array([position.get(cluster, -1) for cluster in found], np.int32)
    return Membership(of_vertices, np.array(ids, id_type), _NO_NODES, _NO_CLUSTERS)


def match_pairs(nodes: Array, ids: Array, known: Vertices, as_text: bool) -> Membership:
    """With `as_text`, a node is the vertex whose label is written the same."""
    labels, (ids, codes) = known.labels, _numbered(ids)
    vertices = _positions(nodes, known, as_text)
    found = vertices >= 0
    absent = nodes[~found]
    if len(absent):
        example = repr(absent[:1].tolist()[0])
        if not found.any():
            others = f"labels such as {labels[0]!r}" if len(labels) else "no vertices"
            raise InvalidGraphError(
                f"no node of the clusters is in the graph: they have {example}, and it has {others}"
            )
        warn(
            f"the graph lacks {len(absent)} of the clusters' {len(nodes)} nodes, such as "
            f"{example}; each counts as a member without edges"
        )
    of_vertices = np.full(len(labels), -1, np.int32)
    of_vertices[vertices[found]] = codes[found]
    return Membership(of_vertices, ids, absent, codes[~found])


def pairs(clusters: Any, threads: int, code_page: str | None = None) -> tuple[Array, Array]:
    """Return the nodes that are in a cluster, each once, and the id of each one's cluster."""
    nodes, column = _named(clusters, threads, code_page)
    is_member, ids = _without_none(column)
    nodes = nodes[is_member]
    keys = nodes if nodes.dtype.kind in "iu" else coded(nodes).codes
    ranked = np.argsort(keys, kind="stable")
    is_repeat = keys[ranked[1:]] == keys[ranked[:-1]]
    if not is_repeat.any():
        return nodes, ids
    earlier, later = ranked[:-1][is_repeat], ranked[1:][is_repeat]
    if (differs := ids[earlier] != ids[later]).any():
        both = [earlier[differs][0], later[differs][0]]
        first, second = ids[both].tolist()
        raise InvalidGraphError(
            f"node {nodes[both].tolist()[0]!r} is in two clusters, {first!r} and {second!r}"
        )
    return np.delete(nodes, later), np.delete(ids, later)


def _is_file(clusters: Any) -> bool:
    return isinstance(clusters, (str, os.PathLike)) or hasattr(clusters, "read")


def _is_series(clusters: Any) -> bool:
    return "pandas" in sys.modules and isinstance(clusters, sys.modules["pandas"].Series)


def _is_group(value: Any) -> bool:
    return isinstance(value, Collection) and not isinstance(value, (str, bytes))


def _igraph_names(clusters: Any) -> list[Any]:
    """Return the vertices' names in the graph that an igraph clustering belongs to."""
    graph = getattr(clusters, "graph", None) if type(clusters).__module__[:6] == "igraph" else None
    return list(graph.vs["name"]) if graph is not None and "name" in graph.vs.attributes() else []


def _is_matched_by_name(clusters: Any, labels: Sequence[Any]) -> bool:
    """A matrix made from that graph has lost the names, and kept the order."""
    if not (names := _igraph_names(clusters)) or names == list(labels):
        return False
    shared = len(set(map(str, names)) & set(map(str, labels)))
    is_numbered = isinstance(labels, range) and shared < len(labels)
    return len(names) != len(labels) or (shared > 0 and not is_numbered)


def _in_vertex_order(clusters: Any) -> Array | None:
    """Return None for the forms that name nodes."""
    if type(clusters).__module__.startswith("igraph") and hasattr(clusters, "membership"):
        clusters = clusters.membership
    if isinstance(clusters, (list, tuple, range)):
        return None if not clusters or _is_group(clusters[0]) else narrowest(list(clusters))
    is_table = hasattr(type(clusters), "columns")
    if is_table or _is_series(clusters) or not hasattr(clusters, "__array__"):
        return None
    if np.ma.isMaskedArray(clusters) and clusters.ndim == 1:
        return narrowest(clusters.tolist())
    return np.asarray(clusters)


def _named(clusters: Any, threads: int, code_page: str | None) -> tuple[Array, Array]:
    if names := _igraph_names(clusters):
        return narrowest(names), narrowest(clusters.membership)
    if _is_series(clusters):
        nodes = clusters.index.to_flat_index()
        clusters = clusters.set_axis(nodes).rename_axis("node").reset_index(name="cluster")
    elif _is_file(clusters):
        return cluster_files.read(clusters, code_page, threads)
    if (frame := frames.as_frame(clusters)) is not None:
        return cluster_files.of_frame(frame)
    if isinstance(clusters, Mapping):
        return narrowest(list(clusters)), narrowest(list(clusters.values()))
    groups: list[Any]
    groups = list(clusters) if isinstance(clusters, (list, tuple, Iterator)) else [None]
    if not all(map(_is_group, groups)):
        raise GraphTypeError(
            f"cannot read this {type(clusters).__name__} as clusters; pass a dict from node to "
            "cluster, a list of sets, a table, a file's path or, for a graph that has a vertex "
            "order, an array"
        )
    if groups and all(isinstance(group, tuple) and len(group) == 2 for group in groups):
        raise GraphTypeError(
            f"{groups[0]!r} could be a node and its cluster, or a cluster of two nodes; pass "
            "dict(clusters), or a list of sets"
        )
    ids = np.repeat(np.arange(len(groups)), list(map(len, groups)))
    return narrowest(list(chain.from_iterable(groups))), ids


def _without_none(column: Array) -> tuple[Array, Array]:
    """Return which entries name a cluster, and those entries. None, NaN and negatives do not."""
    if column.dtype.kind in "TU" and (column.dtype.kind == "T" or (column == "#N/A").any()):
        column = column.astype(object)  # numpy's strings of any length may hold a missing value
    if column.dtype.kind == "O":
        is_member = np.fromiter(map(_names_a_cluster, column), bool, len(column))
        return is_member, narrowest(column[is_member].tolist())
    is_member = column >= 0 if column.dtype.kind in "if" else np.ones(len(column), bool)
    ids = column[is_member]
    # A gap turns a column of integers into floats.
    if ids.dtype.kind == "f" and (ids < 2**53).all() and (ids == np.floor(ids)).all():
        ids = ids.astype(np.int64)
    return is_member, ids


def _names_a_cluster(value: Any) -> bool:
    if isinstance(value, (str, tuple)):
        return value != "#N/A"
    if _is_group(value):
        raise GraphTypeError(
            f"a cluster's id cannot be a {type(value).__name__}; a dict goes from node to "
            "cluster, and groups of nodes come as a list of sets"
        )
    if isinstance(value, numbers.Real):
        return float(value) >= 0
    return not is_missing(value)


def _numbered(ids: Array) -> tuple[Array, Array]:
    distinct, codes = _sorted_ids(ids)
    for cell in ERROR_CELLS.intersection(distinct.tolist() if distinct.dtype.kind in "OU" else ()):
        raise InvalidGraphError(
            f"the cluster {cell} is a spreadsheet's error; correct those cells, or leave them "
            "empty for nodes without a cluster"
        )
    return distinct, codes


def _sorted_ids(ids: Array) -> tuple[Array, Array]:
    if ids.dtype.kind != "O":
        distinct, codes = np.unique(ids, return_inverse=True)
        return distinct, codes.astype(np.int32)
    try:
        in_order = sorted(set(ids))
    except TypeError as error:
        raise GraphTypeError(f"the clusters' ids cannot be sorted: {error}") from None
    position = {cluster: code for code, cluster in enumerate(in_order)}
    return objects(in_order), np.fromiter(map(position.get, ids), np.int32, len(ids))


def _positions(nodes: Array, known: Vertices, as_text: bool) -> Array:
    """Return each node's vertex, or -1."""
    labels = known.labels
    if not as_text or (
        nodes.dtype.kind == "i" and (isinstance(labels, range) or all_integers(labels))
    ):
        return known.find(nodes)
    try:
        return find_as_written(nodes.tolist(), labels)
    except InvalidGraphError as error:
        raise InvalidGraphError(f"{error}; pass the clusters as an array in vertex order") from None
