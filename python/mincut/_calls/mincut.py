"""The public functions: convert the graph, pack the options, make one call."""

from collections.abc import Callable
from types import ModuleType
from typing import Any, TypeVar

from .. import _native
from .._csr import Csr
from .._errors import AsymmetryError, InvalidModeError
from .._inputs import is_dask, to_csr
from .._native import abi, packing
from .._native.reporting import Progress
from .._options import DEFAULT_WEIGHT, Options, check_directed, for_cut
from .._result import MincutResult
from .._types import Algorithm, Duplicates, Queue
from .st_mincut import tell_doubts, with_hint_of_arcs

T = TypeVar("T")


def mincut(
    G: Any,
    algorithm: Algorithm = "exact",
    seed: int = 0,
    threads: int = 0,
    *,
    weight: Any = "weight",
    queue: Queue = "auto",
    balanced: bool = False,
    time_limit: float | None = None,
    duplicates: Duplicates | None = None,
    progress: Progress = None,
    directed: bool | None = None,
) -> MincutResult:
    """Split a graph in two so that the edges between the sides weigh the least.

    Args:
        G: A `Graph`, a networkx or igraph graph, a scipy sparse matrix, a square numpy array, a
            list of (u, v) or (u, v, weight), a pandas, polars or pyarrow table of edges, the
            path of a file that `read` takes, or a Dask DataFrame of edges, which is shrunk on the
            workers and takes no `time_limit`.
        algorithm: "exact", the fastest exact route; "parcut" or "noi", which are exact too;
            "inexact", a heuristic whose cut is real and usually a minimum one; or "cactus", the
            minimum cut whose sides are closest in size, whatever the seed and thread count.
        seed: With "exact", a graph and a seed give one partition, whatever the thread count.
        threads: The limit for the whole call. 0 uses every CPU that this process may use.
        weight: The edge attribute or column to read. None counts edges, for any kind of graph.
        queue: The priority queue: "auto", "bqueue", "bstack" or "heap".
        balanced: True selects "cactus", whatever `algorithm` says.
        time_limit: Seconds after which the best cut so far is returned, with `exact` False.
        duplicates: How to merge the repeats of an edge list or table: "sum", "max" or "first".
        progress: True shows a tqdm bar and False none. None shows one in a terminal or a notebook
            after two seconds. A callable gets the phase, the share of it that is done, and the
            best cut so far or None; an exception from it cancels the call.
        directed: True finds the lightest set of arcs that leave a set of vertices, which is side 0.
            It reads the input as `st_mincut` does, and takes only the default `algorithm`, `queue`
            and `balanced`. False drops the directions of a file or table.

    Raises:
        InvalidGraphError: Fewer than two vertices, a negative or NaN weight, an asymmetric
            matrix, weights that overflow, or a malformed file.
        InvalidModeError: An option has a value that it does not allow.
        TypeError: `G` is no graph, or is directed while `directed` is not True.

    >>> r = mincut([(0, 1, 4), (1, 2, 4), (2, 0, 4), (2, 3, 3)])
    >>> r.cut_value, r.sides, r.cut_edges
    (3, ([0, 1, 2], [3]), [(2, 3, 3)])
    >>> r = mincut([("a", "b", 5), ("b", "c", 2), ("c", "a", 7)], directed=True)
    >>> r.cut_value, r.cut_edges
    (2, [('b', 'c', 2)])
    """
    options = packing.pack(algorithm, seed, threads, queue, time_limit, None)
    if balanced:  # packed second, so that a misspelt algorithm is still refused
        options = packing.pack("cactus", seed, threads, queue, time_limit, None)
    reading = for_cut(weight, duplicates, options.threads)
    if directed is not None:
        reading = _with_direction(reading, directed, options, balanced)
    if is_dask(G):
        cut, labels = _on_dask(time_limit, reading).mincut(G, options, reading, progress)
        return MincutResult._from_arrays(cut, labels, G)
    csr = to_csr(G, reading)
    cut = _solved(_native.solve, csr, options, reading, progress)
    return MincutResult._from_arrays(cut, csr.labels, G, None, csr.is_directed)


def mincut_value(
    G: Any,
    cutoff: float | None = None,
    algorithm: Algorithm = "exact",
    seed: int = 0,
    threads: int = 0,
    *,
    weight: Any = "weight",
    queue: Queue = "auto",
    time_limit: float | None = None,
    duplicates: Duplicates | None = None,
    progress: Progress = None,
    directed: bool | None = None,
) -> int | float:
    """Return the weight of a minimum cut, or `cutoff` if that is less.

    The search starts from the cutoff, so a low one answers "is the cut at least k?" sooner. The
    other arguments are those of `mincut`. When `time_limit` ends the search, or with "inexact",
    the value is only an upper bound.

    >>> triangle = [(0, 1, 5), (1, 2, 5), (2, 0, 5)]
    >>> mincut_value(triangle), mincut_value(triangle, cutoff=3)
    (10, 3)
    """
    options = packing.pack(algorithm, seed, threads, queue, time_limit, cutoff)
    reading = for_cut(weight, duplicates, options.threads)
    if directed is not None:
        reading = _with_direction(reading, directed, options)
    if is_dask(G):
        value: int | float
        value = _on_dask(time_limit, reading).mincut_value(G, options, reading, progress)
    else:
        value = _solved(_native.solve_value, to_csr(G, reading), options, reading, progress)
    return value if cutoff is None else min(value, cutoff)


def _solved(
    solve: Callable[[Csr, abi.Options, Progress], T],
    csr: Csr,
    options: abi.Options,
    reading: Options,
    progress: Progress,
) -> T:
    if reading.directed:
        tell_doubts(csr, reading)
    try:
        return solve(csr, options, progress)
    except AsymmetryError as error:
        raise with_hint_of_arcs(error) from None


def _with_direction(
    reading: Options, directed: bool, options: abi.Options, balanced: bool = False
) -> Options:
    check_directed(directed)
    if not directed:
        return reading._replace(directed=False)
    for option, is_set in (
        ("balanced=True", balanced),
        ('an algorithm other than "exact"', options.algorithm),
        ('a queue other than "auto"', options.queue),
    ):
        if is_set:
            raise InvalidModeError(f"{option} needs an undirected graph, so not directed=True")
    weight = DEFAULT_WEIGHT if reading.weight == DEFAULT_WEIGHT else reading.weight
    return reading._replace(purpose="flow", directed=True, weight=weight)


def _on_dask(time_limit: Any, reading: Options) -> ModuleType:
    if reading.directed:
        raise InvalidModeError(
            "directed=True does not apply to a Dask DataFrame; if the table fits this machine, "
            "pass table.compute()"
        )
    if time_limit is not None:
        raise InvalidModeError(
            "time_limit does not apply to a Dask DataFrame: no cut is known until the last step"
        )
    from .. import _dask

    return _dask
