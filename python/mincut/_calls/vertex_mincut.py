"""The public calls in which vertices are cut, and not edges."""

from typing import Any

import numpy as np

from .. import _native
from .._csr import NO_VERTICES, Array, Csr
from .._errors import InvalidModeError
from .._native.reporting import Progress, Watch, watching
from .._options import Options, Purpose, for_call, whole_number
from .._reading.objects import vertex_weights
from .._results.inputs import to_csr, with_node_weights
from .._results.vertex_cut import VertexCut
from .._types import Duplicates
from .st_mincut import for_terminals, groups_of, with_terminals


def vertex_mincut(
    G: Any,
    s: Any = None,
    t: Any = None,
    *,
    node_weight: Any = None,
    directed: bool | None = None,
    duplicates: Duplicates | None = None,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> VertexCut:
    """Find the fewest vertices whose removal disconnects the graph, or separates `s` from `t`.

    These vertices are a separator. Edge weights, loops and repeated edges are ignored. If several
    separators tie, you get the same one on any number of threads, but not necessarily the one
    that cuts off the most.

    A graph that is already disconnected has the value 0, and so has a directed graph that is not
    strongly connected. A complete graph has no separator. As in networkx and igraph its value is
    n - 1: the heaviest vertex is side 0, and side 1 is empty.

    An undirected graph is read in place. A directed graph or vertex weights add up to 8 bytes for
    each arc in each direction. A flow that needs many long paths, as in a large mesh, runs on a
    copy that takes 50 to 95 bytes for each arc and vertex.

    Args:
        G, directed, duplicates, time_limit, progress: See `st_mincut`.
        s, t: Give both or neither. Each is one label, or a list, set or array of labels.
        node_weight: The cost of removing each vertex, so that the cheapest separator is found. It
            is the name of an attribute of a networkx or igraph graph, a dict or pandas Series from
            label to weight, or an array in vertex order. "weight" also names the node weights of a
            `Graph` or a METIS file. Every vertex but `s` and `t` needs a weight that is not
            negative. Integers must add up to less than 2**59. Give `float("inf")` to a vertex that
            must not be removed.
        threads: See `mincut`.

    Raises:
        InvalidGraphError: An edge joins `s` to `t`, so no vertices can separate them.

    Example:
        Everything that reaches "c" passes through the hub.

        >>> from mincut import vertex_mincut
        >>> r = vertex_mincut([("a", "b"), ("a", "hub"), ("b", "hub"), ("hub", "c")])
        >>> r.cut_value, r.separator, r.sides
        (1, ['hub'], (['a', 'b'], ['c']))

        Two routes lead from "s" to "t", and blocking both costs 2 + 5.

        >>> square = [("s", "a"), ("a", "t"), ("s", "b"), ("b", "t")]
        >>> vertex_mincut(square, "s", "t", node_weight={"a": 2, "b": 5}).cut_value
        7
    """
    if (s is None) != (t is None):
        raise InvalidModeError(f"{'t' if t is None else 's'} is missing; give s and t, or neither")
    purpose: Purpose = "separator" if s is None else "flow"
    options = structure_options(purpose, directed, duplicates, threads)
    csr, stored = with_node_weights(G, options if s is None else for_terminals(G, s, t, options))
    groups = None if s is None else groups_of(csr, s, t)
    terminals = NO_VERTICES if groups is None else np.concatenate(groups)
    weights = vertex_weights.read(node_weight, G, csr, stored, terminals)
    return separator_of(csr, groups, weights, options.threads, watching(progress, time_limit), G)


def vertex_disjoint_paths(
    G: Any,
    s: Any,
    t: Any,
    *,
    directed: bool | None = None,
    duplicates: Duplicates | None = None,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> list[list[Any]]:
    """Find as many paths from `s` to `t` as possible that share no vertex but their ends.

    An edge from `s` to `t` counts as one path. Without such an edge, there are as many paths as the
    smallest separator between the two has vertices. The arguments are those of `vertex_mincut`.

    Returns:
        Each path as a list of labels, with the shortest path first.

    Example:
        There is a direct edge, and one detour.

        >>> from mincut import vertex_disjoint_paths
        >>> vertex_disjoint_paths([("s", "a"), ("a", "b"), ("b", "t"), ("s", "t")], "s", "t")
        [['s', 't'], ['s', 'a', 'b', 't']]
    """
    options = structure_options("flow", directed, duplicates, threads)
    csr = to_csr(G, for_terminals(G, s, t, options))
    return paths_between(csr, s, t, options.threads, watching(progress, time_limit))


def k_vertex_components(
    G: Any,
    k: int,
    *,
    directed: bool | None = None,
    duplicates: Duplicates | None = None,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> list[list[Any]]:
    """Find the maximal subgraphs that stay connected when any `k` - 1 vertices are removed.

    Each has more than `k` vertices. Two of them can share up to `k` - 1 vertices, and a vertex may
    be in none. The graph must be undirected, and its weights are ignored. The other arguments are
    those of `mincut`.

    Returns:
        A list of labels for each subgraph. The lists and their labels are in vertex order.

    Example:
        Two triangles share the vertex "c".

        >>> from mincut import k_vertex_components
        >>> bow_tie = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e"), ("e", "c")]
        >>> k_vertex_components(bow_tie, 2)
        [['a', 'b', 'c'], ['c', 'd', 'e']]
    """
    k = whole_number("k", k, 1)
    options = structure_options("undirected", directed, duplicates, threads)
    watch = watching(progress, time_limit)
    return _native.vertex_components(to_csr(G, options), k, options.threads, watch)


def structure_options(
    purpose: Purpose, directed: bool | None, duplicates: Duplicates | None, threads: int
) -> Options:
    return for_call(purpose, None, duplicates, threads, directed)._replace(ignores_repeats=True)


def separator_of(
    csr: Csr,
    groups: tuple[Array, Array] | None,
    weights: Array | None,
    threads: int,
    watch: Watch,
    graph: Any = None,
) -> VertexCut:
    """`graph` is the caller's object, that `csr` was made from."""
    ends = groups or (NO_VERTICES, NO_VERTICES)
    value, sides = with_terminals(_native.vertex_cut, csr, ends, threads, weights, watch)
    return VertexCut._of(value, sides, csr, graph, groups)


def paths_between(csr: Csr, s: Any, t: Any, threads: int, watch: Watch) -> list[list[Any]]:
    paths = with_terminals(_native.disjoint_paths, csr, groups_of(csr, s, t), threads, watch)
    return sorted(paths, key=len)
