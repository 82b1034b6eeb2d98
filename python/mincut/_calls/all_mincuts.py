"""The public `all_mincuts`."""

from typing import Any

from .. import _native
from .._native.reporting import Progress, watching
from .._options import DEFAULT_WEIGHT, for_call
from .._results.cactus import Cactus
from .._results.inputs import to_csr
from .._types import Duplicates


def all_mincuts(
    G: Any,
    *,
    threads: int = 0,
    weight: Any = DEFAULT_WEIGHT,
    duplicates: Duplicates | None = None,
    directed: bool | None = None,
    time_limit: float | None = None,
    progress: Progress = None,
) -> Cactus:
    """Find every minimum cut of an undirected graph.

    A graph with n vertices can have n(n - 1)/2 minimum cuts, and the returned `Cactus` holds them
    all in linear space. The arguments are those of `mincut`.

    Float weights tie as the fractions that they stand for, so 0.1 + 0.2 ties with 0.3. If their
    total is so large that this rounding cannot give the minimum within a relative 1e-9, the call
    raises an `OverflowError`.

    Example:
        Each edge of a path is a minimum cut.

        >>> from mincut import all_mincuts
        >>> cactus = all_mincuts([("a", "b"), ("b", "c"), ("c", "d")])
        >>> cactus.cut_value, cactus.count
        (1, 3)
        >>> sorted(r.sides[1] for r in cactus)
        [['a'], ['c', 'd'], ['d']]
    """
    options = for_call("undirected", weight, duplicates, threads, directed)
    csr = to_csr(G, options)
    return Cactus(csr, G, *_native.cactus(csr, options.threads, watching(progress, time_limit)))
