"""The public functions: convert the graph, pack the options, make one call."""

from collections.abc import Callable
from contextlib import suppress
from types import ModuleType
from typing import Any, TypeVar

from .. import _native
from .._csr import Csr
from .._errors import AsymmetryError, BadWeightError, InvalidModeError
from .._native.reporting import Progress, Watch, watching
from .._options import DEFAULT_WEIGHT, Options, for_call
from .._reading.objects import matrices
from .._reading.objects.tables import is_dask
from .._results.cut import MincutResult
from .._results.inputs import to_csr
from .._types import Algorithm, Duplicates, Queue
from .st_mincut import with_hint_of_arcs

T = TypeVar("T")


def mincut(
    G: Any,
    algorithm: Algorithm = "exact",
    seed: int = 0,
    threads: int = 0,
    *,
    weight: Any = DEFAULT_WEIGHT,
    queue: Queue = "auto",
    balanced: bool = False,
    time_limit: float | None = None,
    duplicates: Duplicates | None = None,
    progress: Progress = None,
    directed: bool | None = None,
) -> MincutResult:
    """Find a minimum cut: split a graph in two so that the edges between the sides weigh least.

    In a real network this cut usually removes a single vertex. To look past such cuts, take a
    `k_core` first, or list many cuts with `weak_cuts`. A disconnected graph has a cut of 0.

    Args:
        G: The graph. It can be a `Graph`, a networkx or igraph graph, a scipy sparse matrix, a
            square numpy array, a list of `(u, v)` or `(u, v, weight)`, a pandas, polars or pyarrow
            table of edges, a Dask DataFrame of edges, or the path of a file that `read` takes. Do
            not change its arrays during the call.
        algorithm: "exact" is the fastest exact method. "parcut" (parallel contraction) and "noi"
            (Nagamochi, Ono and Ibaraki) are exact too, but can take quadratic time. "inexact" is
            the VieCut heuristic, which returns a real cut that is usually a minimum one. "cactus"
            returns the most balanced minimum cut.
        seed: Any integer. With "exact", the same graph and seed give the same cut on any number of
            threads.
        threads: The most threads that the call may use, for reading the input too. The default, 0,
            uses every CPU that is available to the process.
        weight: The edge attribute or column that holds the weights. By default it is the one that
            is named as a weight or a capacity. With None, every edge weighs 1.
        queue: The priority queue of "parcut" and "noi". It is "auto", "bqueue" (buckets, first in,
            first out), "bstack" (buckets, last in, first out) or "heap".
        balanced: If True, return the minimum cut whose sides are closest in size. This overrides
            `algorithm`, and the result does not depend on the seed or the threads.
        time_limit: After this many seconds, return the best cut so far with `exact=False`. A
            call that has no partial answer, such as this one on a Dask table, raises a
            `TimeoutError`. Converting the input does not count towards the limit.
        duplicates: How to merge the rows of a list, table or edge file that join the same two
            vertices. It is "sum", "max" or "first". :doc:`/weights` says what happens without it.
        progress: True shows a tqdm bar, and False shows none. None shows a bar after two seconds if
            tqdm is installed and the program runs in a terminal or a notebook, but never in a
            multiprocessing worker. A function is called as `progress(phase, done, best)` in the
            calling thread, about every 20 ms and once at the end. It gets the name of the phase,
            the fraction of that phase that is done, and the best cut so far or None. The phases
            include "checking", "bounding", "contracting", "sweeping", "clusters" and "flowing", and
            the last is "finished". If the function raises an exception, the call stops.
        directed: If True, find the lightest set of arcs that leave a set of vertices. That set is
            side 0. The option is needed even for a directed graph, because most are not strongly
            connected and have a cut of 0. It cannot be combined with `algorithm`, `queue`,
            `balanced` or a Dask table. False ignores the directions in a file or table.

    Raises:
        InvalidGraphError: The graph has fewer than two vertices, a weight is negative or NaN, the
            weights overflow, a matrix is not symmetric, or a file is malformed.
        InvalidModeError: An option has a value that it does not allow.
        TypeError: `G` is not a graph, or it is directed and `directed` is not True.

    Example:
        A triangle of heavy edges holds on to "d" by one lighter edge.

        >>> from mincut import mincut
        >>> r = mincut([("a", "b", 4), ("b", "c", 4), ("c", "a", 4), ("c", "d", 3)])
        >>> r.cut_value, r.sides, r.cut_edges
        (3, (['a', 'b', 'c'], ['d']), [('c', 'd', 3)])

        In a directed ring, removing the lightest arc is enough.

        >>> mincut([("a", "b", 5), ("b", "c", 2), ("c", "a", 7)], directed=True).cut_edges
        [('b', 'c', 2)]
    """
    settings = _native.pack(algorithm, seed, threads, queue, time_limit, None)
    if balanced:  # packed second, so that a misspelt algorithm is still refused
        settings = _native.pack("cactus", seed, threads, queue, time_limit, None)
    reading = for_call("cut", weight, duplicates, settings.threads, directed)
    if directed:
        _refuse_for_arcs(settings, balanced)
    if is_dask(G):
        watch = watching(progress, time_limit)
        untimed = _native.pack(settings.algorithm, seed, threads, queue, None, None)
        return MincutResult._of_dask(*_on_dask(reading).mincut(G, untimed, reading, watch))
    csr, cut = _solved(_native.solve, G, settings, reading, progress)
    if matrices.is_sparse(G) and not (weights := cut[3][1::2]).all():  # a stored zero is no edge
        cut = *cut[:3], cut[3][(weights != 0).repeat(2)]
    return MincutResult._of(cut, csr, G)


def mincut_value(
    G: Any,
    cutoff: float | None = None,
    algorithm: Algorithm = "exact",
    seed: int = 0,
    threads: int = 0,
    *,
    weight: Any = DEFAULT_WEIGHT,
    queue: Queue = "auto",
    time_limit: float | None = None,
    duplicates: Duplicates | None = None,
    progress: Progress = None,
    directed: bool | None = None,
) -> int | float:
    """Return only the weight of a minimum cut, or `cutoff` if that is smaller.

    The search starts from the cutoff, so `mincut_value(G, k) == k` is the quickest way to ask
    whether every cut weighs at least `k`. The other arguments are those of `mincut`. If
    `time_limit` ends the search, the call raises a `TimeoutError`. With the algorithm "inexact",
    the value is only an upper bound.

    Example:
        The cut of this triangle is 10, so it is at least 3.

        >>> from mincut import mincut_value
        >>> triangle = [(0, 1, 5), (1, 2, 5), (2, 0, 5)]
        >>> mincut_value(triangle), mincut_value(triangle, cutoff=3)
        (10, 3)
    """
    settings = _native.pack(algorithm, seed, threads, queue, None, cutoff)
    reading = for_call("cut", weight, duplicates, settings.threads, directed)
    watch = watching(progress, time_limit)
    if directed:
        _refuse_for_arcs(settings)
    if is_dask(G):
        value: int | float = _on_dask(reading).mincut_value(G, settings, reading, watch)
    else:
        value = _solved(_native.solve_value, G, settings, reading, watch)[1]
    return value if cutoff is None else min(value, cutoff)


def _solved(
    solve: Callable[[Csr, _native.Settings, Watch], T],
    G: Any,
    settings: _native.Settings,
    reading: Options,
    watch: Watch,
) -> tuple[Csr, T]:
    try:
        if matrices.is_sparse(G) and reading.weight == "weight" and reading.duplicates is None:
            # The solver checks the weights anyway, so they are not read twice.
            with suppress(BadWeightError):  # a negative entry may be repeated by a larger one
                csr = matrices.from_sparse(G, reading, trusts_entries=True)
                return csr, solve(csr, settings, watch)
        csr = to_csr(G, reading)
        return csr, solve(csr, settings, watch)
    except AsymmetryError as error:
        raise with_hint_of_arcs(error) from None


def _refuse_for_arcs(settings: _native.Settings, balanced: bool = False) -> None:
    for option, is_set in (
        ("balanced=True", balanced),
        ('an algorithm other than "exact"', settings.algorithm != "exact"),
        ('a queue other than "auto"', settings.queue != "auto"),
    ):
        if is_set:
            raise InvalidModeError(
                f"{option} needs an undirected graph, so it cannot be used with directed=True"
            )


def _on_dask(reading: Options) -> ModuleType:
    if reading.directed:
        raise InvalidModeError(
            "directed=True does not apply to a Dask DataFrame; if the table fits this machine, "
            "pass table.compute()"
        )
    from .. import _dask

    return _dask
