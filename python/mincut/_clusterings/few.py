"""Matches the plainest clusters to a few vertices, in less time than numpy's first steps take."""

from typing import Any

import numpy as np

from .._csr import MAX_INT64
from .._labels import FEW_LABELS, Vertices


def cluster_ids(clusters: Any, vertices: Vertices, by_position: bool) -> list[int] | None:
    """Return each vertex's cluster, or a negative number. None leaves the input to the full rules.

    The ids must be signed integers, and every node a vertex that is named once. Arrays
    and flat lists are taken only with `by_position`.
    """
    count, kind = len(vertices.labels), type(clusters)
    if count > FEW_LABELS:
        return None
    if kind is np.ndarray:
        is_plain = by_position and clusters.dtype.kind == "i" and clusters.shape == (count,)
        return clusters.tolist() if is_plain else None
    if kind is dict and len(clusters) <= count and _are_ids(clusters.values()):
        return _by_node(clusters, vertices)
    if kind is not list or not 0 < len(clusters) <= count:
        return None
    if not set(map(type, clusters)) <= {set, frozenset, list}:
        return clusters if by_position and len(clusters) == count and _are_ids(clusters) else None
    members = sum(map(len, clusters))
    try:
        named = (
            {v: i for i, group in enumerate(clusters) for v in group} if members <= count else {}
        )
    except TypeError:
        return None
    return _by_node(named, vertices) if len(named) == members else None


def _are_ids(values: Any) -> bool:
    return set(map(type, values)) == {int} and -MAX_INT64 <= min(values) <= max(values) <= MAX_INT64


def _by_node(named: dict[Any, int], vertices: Vertices) -> list[int] | None:
    ids = [named.get(label, -1) for label in vertices.labels]
    return ids if named and len(ids) - ids.count(-1) == len(named) else None
