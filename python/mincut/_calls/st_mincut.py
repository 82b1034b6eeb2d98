"""The public `st_mincut` and `st_mincut_values`, and the steps that `max_flow` shares with them."""

import os
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from .. import _native
from .._csr import Array, Csr
from .._errors import AsymmetryError, InvalidGraphError, InvalidModeError, Remedy, amended
from .._labels import vertices_of
from .._native.reporting import Progress, Watch, watching
from .._options import DEFAULT_WEIGHT, Options, for_call
from .._results.cut import MincutResult
from .._results.inputs import to_csr
from .._types import Duplicates, Smallest

T = TypeVar("T")


def st_mincut(
    G: Any,
    s: Any,
    t: Any,
    *,
    weight: Any = DEFAULT_WEIGHT,
    directed: bool | None = None,
    duplicates: Duplicates | None = None,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
    smallest: Smallest = "t",
) -> MincutResult:
    """Find the lightest cut that separates `s` from `t`. Its weight is the maximum flow.

    Side 0 of the result holds `s`, and each cut edge is listed with its end on side 0 first. In a
    directed graph, only the arcs that leave side 0 count.

    An undirected graph with sorted rows and no loops is read in place, and the flow adds 4 to 16
    bytes for each entry. Other graphs are copied. A directed one takes up to 40 bytes for each arc
    with integers below 2**30, 64 with larger integers, and 80 with floats.

    Args:
        G: A directed graph, or anything that `mincut` takes except a Dask table.
        s, t: Each is one label, or a group of labels as a list, set or array. A tuple counts as one
            label.
        weight: See `mincut`. If the edges have both a weight and a capacity, the default is the
            capacity.
        duplicates, time_limit, progress: See `mincut`.
        directed: True reads the rows of a list, table or file, or the entries of a matrix, as arcs.
            None follows the directions that an input declares, and reads other rows as edges. False
            ignores the directions in a file or table, and refuses a directed graph object.
        threads: The most threads for reading and checking the input. The flow itself uses one.
        smallest: Which cut to return if several tie. "t" gives the one with the smallest side
            around `t`, as networkx and igraph do, and "s" the one with the smallest side around
            `s`. Float cuts that differ only by rounding count as ties.

    Raises:
        InvalidGraphError: A label is unknown, a group is empty, or a vertex is in both groups.

    Example:
        Read as arcs, the last pipe leads away from the town and no longer helps.

        >>> from mincut import st_mincut
        >>> pipes = [("well", "a", 5), ("a", "town", 2), ("town", "well", 4)]
        >>> st_mincut(pipes, "well", "town").cut_edges
        [('well', 'town', 4), ('a', 'town', 2)]
        >>> st_mincut(pipes, "well", "town", directed=True).cut_edges
        [('a', 'town', 2)]
    """
    if not isinstance(smallest, str) or smallest not in ("s", "t"):
        raise InvalidModeError(f'smallest must be "s" or "t", got {smallest!r}')
    options = for_call("flow", weight, duplicates, threads, directed)
    watch = watching(progress, time_limit)
    csr = to_csr(G, for_terminals(G, s, t, options))
    return between(csr, s, t, options.threads, watch, G, smallest)


def st_mincut_values(
    G: Any,
    sources: Any,
    targets: Any,
    *,
    weight: Any = DEFAULT_WEIGHT,
    directed: bool | None = None,
    duplicates: Duplicates | None = None,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> Array:
    """Return the weight of the minimum cut for each of many pairs of vertices.

    The graph is read once, and the pairs are shared among the threads, each of which needs memory
    for a flow of its own. For all pairs of an undirected graph, `cut_tree` is faster.

    Args:
        G, weight, directed, duplicates, time_limit, progress: See `st_mincut`.
        sources, targets: Two lists, arrays or columns of labels, of the same length.
        threads: See `mincut`.

    Returns:
        An array with one value for each pair. It is int64 for integer weights, and otherwise
        float64.

    Example:
        These are the cuts from the well to "a", and from the well to the town.

        >>> from mincut import st_mincut_values
        >>> pipes = [("well", "a", 5), ("a", "town", 2), ("town", "well", 4)]
        >>> st_mincut_values(pipes, ["well", "well"], ["a", "town"]).tolist()
        [7, 6]
    """
    options = for_call("flow", weight, duplicates, threads, directed)
    csr = to_csr(G, options)
    firsts, seconds = _pair_ends(csr, sources, "sources"), _pair_ends(csr, targets, "targets")
    if len(firsts) != len(seconds):
        raise InvalidGraphError(
            f"sources has {len(firsts)} labels and targets has {len(seconds)}; each pair needs one "
            "of each"
        )
    if (is_same := firsts == seconds).any():
        pair = int(is_same.argmax())
        raise InvalidGraphError(f"pair {pair} has {csr.labels[firsts[pair]]!r} at both ends")
    watch = watching(progress, time_limit)
    return with_terminals(_native.pair_values, csr, (firsts, seconds), options.threads, watch)


def for_terminals(G: Any, s: Any, t: Any, options: Options) -> Options:
    """Only a file's links may depend on `s` and `t`, so a small graph is spared a new value."""
    return options._replace(terminals=(s, t)) if isinstance(G, (str, os.PathLike)) else options


def between(
    csr: Csr, s: Any, t: Any, threads: int, watch: Watch, graph: Any = None, smallest: str = "t"
) -> MincutResult:
    """`graph` is the caller's object, that `csr` was made from."""
    groups = groups_of(csr, s, t)
    cut = with_terminals(_native.cut_between, csr, groups, threads, watch, smallest == "s")
    return MincutResult._of(cut, csr, graph, groups)


def with_terminals(
    solve: Callable[..., T], csr: Csr, groups: tuple[Array, Array], threads: int, *others: Any
) -> T:
    try:
        return solve(csr, _native.Between(*groups, threads), *others)
    except AsymmetryError as error:
        raise with_hint_of_arcs(error) from None


def with_hint_of_arcs(error: AsymmetryError) -> AsymmetryError:
    return amended(error, Remedy({"directed": True}, "if the entries are arcs"))


def groups_of(csr: Csr, s: Any, t: Any) -> tuple[Array, Array]:
    vertices = vertices_of(csr)
    sources, sinks = vertices.of_group(s, "s"), vertices.of_group(t, "t")
    if len(sources) == len(sinks) == 1 and sources[0] != sinks[0]:
        return sources, sinks  # on a small graph, the test below would take longer than the flow
    if (is_shared := np.isin(sources, sinks)).any():
        raise InvalidGraphError(f"{csr.labels[sources[is_shared.argmax()]]!r} is in both s and t")
    return sources, sinks


def _pair_ends(csr: Csr, labels: Any, name: str) -> Array:
    is_iterable = hasattr(labels, "__iter__") and getattr(labels, "ndim", 1) != 0
    if not is_iterable or isinstance(labels, (str, bytes, set, frozenset)):
        raise InvalidGraphError(
            f"{name} must list a label for each pair, in order, got {type(labels).__name__}"
        )
    return vertices_of(csr).of_labels(labels, name)
