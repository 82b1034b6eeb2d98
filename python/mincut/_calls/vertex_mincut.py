"""The public calls in which vertices are cut, and not edges."""

from typing import Any

import numpy as np

from .. import _native
from .._csr import Array, Csr
from .._errors import InvalidModeError
from .._inputs import to_csr, with_node_weights
from .._native.reporting import Progress
from .._objects import vertex_weights
from .._options import Options, capped_count, whole_number
from .._vertex_cut import VertexCut
from .st_mincut import flow_options, groups_of, with_terminals

_NO_VERTICES = np.empty(0, np.int32)


def vertex_mincut(
    G: Any,
    s: Any = None,
    t: Any = None,
    *,
    node_weight: Any = None,
    directed: bool | None = None,
    threads: int = 0,
    progress: Progress = None,
) -> VertexCut:
    """Find the fewest or lightest vertices without which the graph, or `s` and `t`, fall apart.

    Edge weights, loops and repeated edges play no part. A complete graph has no separator, so all
    its vertices but the heaviest count as one. An edge from `s` to `t` is an `InvalidGraphError`.

    Args:
        s, t: Both or neither. Each is a label, or a list, set or array of labels.
        node_weight: The cost of removing each vertex, as the name of an attribute of a networkx or
            igraph graph, a mapping or pandas Series from label to weight, or an array in vertex
            order. "weight" also names the node weights of a `Graph` or a METIS file. None counts
            the vertices. A vertex of infinite weight is cut only if there is no other way.
        G, directed, threads, progress: As for `st_mincut`.

    >>> links = [("a", "b"), ("a", "hub"), ("b", "hub"), ("hub", "c")]
    >>> r = vertex_mincut(links)
    >>> r.cut_value, r.separator, r.sides
    (1, ['hub'], (['a', 'b'], ['c']))
    >>> square = [("s", "a"), ("a", "t"), ("s", "b"), ("b", "t")]
    >>> vertex_mincut(square, "s", "t", node_weight={"a": 2, "b": 5}).cut_value
    7
    """
    if (s is None) != (t is None):
        raise InvalidModeError(f"{'t' if t is None else 's'} is missing; give s and t, or neither")
    options = _structure_options(directed, threads)
    csr, stored = with_node_weights(G, options)
    groups = None if s is None else groups_of(csr, s, t)
    terminals = _NO_VERTICES if groups is None else np.concatenate(groups)
    weights = vertex_weights.read(node_weight, G, csr, stored, terminals)
    return separator_of(csr, groups, weights, options, progress)


def vertex_disjoint_paths(
    G: Any,
    s: Any,
    t: Any,
    *,
    directed: bool | None = None,
    threads: int = 0,
    progress: Progress = None,
) -> list[list[Any]]:
    """Return as many paths from `s` to `t` as there can be that share no other vertex.

    Each is a list of labels, and the shortest come first. An edge from `s` to `t` is one path. The
    arguments are those of `vertex_mincut`.

    >>> vertex_disjoint_paths([("s", "a"), ("a", "b"), ("b", "t"), ("s", "t")], "s", "t")
    [['s', 't'], ['s', 'a', 'b', 't']]
    """
    options = _structure_options(directed, threads)
    return paths_between(to_csr(G, options), s, t, options, progress)


def k_vertex_components(
    G: Any, k: int, *, threads: int = 0, progress: Progress = None
) -> list[list[Any]]:
    """Return the labels of each maximal k-vertex-connected subgraph of an undirected graph.

    Such a subgraph has more than `k` vertices, and stays connected when any `k` - 1 of them are
    removed. Two of them can share up to `k` - 1 vertices, and a vertex may be in none. The lists,
    and the labels in them, are in vertex order. The other arguments are those of `mincut`.

    >>> bow_tie = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e"), ("e", "c")]
    >>> k_vertex_components(bow_tie, 2)
    [['a', 'b', 'c'], ['c', 'd', 'e']]
    """
    k, threads = whole_number("k", k, 1), capped_count("threads", threads)
    csr = to_csr(G, Options(weight=None, threads=threads, ignores_repeats=True))
    return _native.vertex_components(csr, k, threads, progress)


def _structure_options(directed: bool | None, threads: int) -> Options:
    return flow_options(None, directed, None, threads)._replace(ignores_repeats=True)


def separator_of(
    csr: Csr,
    groups: tuple[Array, Array] | None,
    weights: Array | None,
    options: Options,
    progress: Progress,
) -> VertexCut:
    sources, sinks = groups or (_NO_VERTICES, _NO_VERTICES)
    value, sides = with_terminals(
        lambda terminals: _native.vertex_cut(csr, terminals, weights, progress),
        csr,
        sources,
        sinks,
        options,
    )
    return VertexCut._from_arrays(value, sides, csr, groups)


def paths_between(
    csr: Csr, s: Any, t: Any, options: Options, progress: Progress
) -> list[list[Any]]:
    paths = with_terminals(
        lambda terminals: _native.disjoint_paths(csr, terminals, progress),
        csr,
        *groups_of(csr, s, t),
        options,
    )
    return sorted(paths, key=len)
