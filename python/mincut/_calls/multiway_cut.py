"""The public `multiway_cut`."""

from collections.abc import Iterable, Mapping, Set
from typing import Any, Literal

import numpy as np

from .. import _native
from .._csr import Array, Csr
from .._errors import GraphTypeError, InvalidGraphError, InvalidModeError
from .._labels import as_list, vertices_of
from .._native import classes as native
from .._native.reporting import Progress
from .._options import DEFAULT_WEIGHT, for_call
from .._results.inputs import to_csr
from .._results.multiway_cut import MultiwayCut
from .._types import Duplicates


def multiway_cut(
    G: Any,
    terminals: Any,
    *,
    algorithm: Literal["exact", "inexact"] = "exact",
    time_limit: float | None = None,
    weight: Any = DEFAULT_WEIGHT,
    duplicates: Duplicates | None = None,
    directed: bool | None = None,
    threads: int = 0,
    progress: Progress = None,
) -> MultiwayCut:
    """Find the lightest set of edges that separates all the `terminals` from one another.

    With three or more the problem is NP-hard. A very good cut comes quickly, but its proof can take
    longer than you can wait, above all in meshes. So on a new kind of graph, pass a `time_limit`.
    Without one, the cut is the same on any number of threads.

    Args:
        G, weight, duplicates, directed, threads: See `cut_tree`.
        terminals: A list of at least two. Each is a label, or a list, set or array of labels that
            stay together. Side `i` of the cut holds terminal `i`.
        algorithm: "inexact" stops at the first cut, which weighs at most twice the least.
        time_limit: After this many seconds, return the best cut so far.
        progress: See `mincut`. In the phase "branching", the fraction that is done is the lower
            bound divided by the best cut.

    Example:
        The hub stays with "a", to which it is joined most strongly.

        >>> from mincut import multiway_cut
        >>> r = multiway_cut([("a", "hub", 3), ("b", "hub", 2), ("c", "hub", 2)], ["a", "b", "c"])
        >>> r.cut_value, r.exact, r.sides
        (4, True, (['a', 'hub'], ['b'], ['c']))
    """
    settings = checked_settings(algorithm, threads, time_limit)
    csr = to_csr(G, for_call("undirected", weight, duplicates, settings.threads, directed))
    return multiway_of(csr, terminals, settings, progress, G)


def checked_settings(algorithm: Any, threads: int, time_limit: float | None) -> _native.Settings:
    if str(algorithm).lower() not in ("exact", "inexact"):
        raise InvalidModeError(f"Unknown algorithm {algorithm!r}. Choose from: exact, inexact")
    return _native.pack(algorithm, 0, threads, "auto", time_limit, None)


def multiway_of(
    csr: Csr, terminals: Any, settings: _native.Settings, progress: Progress, graph: Any = None
) -> MultiwayCut:
    """`graph` is the caller's object, that `csr` was made from."""
    groups, sides = _groups(csr, terminals), np.full(csr.num_vertices, -1, np.int32)
    for side, group in enumerate(groups):
        if (taken := group[sides[group] >= 0]).size:
            raise InvalidGraphError(
                f"vertex {csr.labels[taken[0]]!r} is in both terminals[{sides[taken[0]]}] and "
                f"terminals[{side}]"
            )
        sides[group] = side
    value, lower = native.multiway(csr, sides, settings, progress)
    return MultiwayCut._of(value, lower, sides, groups, csr, graph)


def _groups(csr: Csr, terminals: Any) -> list[Array]:
    is_list = isinstance(terminals, Iterable) and not hasattr(terminals, "columns")
    if not is_list or isinstance(terminals, (str, bytes, Mapping, Set)):
        raise GraphTypeError(
            "terminals must be a list of labels or groups, whose order numbers the sides; got "
            f"{type(terminals).__name__}"
        )
    if len(given := as_list(terminals)) < 2:
        raise InvalidGraphError(f"a cut needs at least two terminals, got {len(given)}")
    return [vertices_of(csr).of_group(own, f"terminals[{i}]") for i, own in enumerate(given)]
