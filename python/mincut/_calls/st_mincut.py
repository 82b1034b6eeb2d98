"""The public `st_mincut`."""

from ctypes import sizeof
from typing import Any

import numpy as np

from .. import _native
from .._csr import Array, Csr
from .._edges.lookup import vertices_of
from .._errors import AsymmetryError, InvalidGraphError, warn
from .._inputs import to_csr
from .._native import abi
from .._native.reporting import Progress
from .._options import DEFAULT_WEIGHT, Options, capped_count, check_directed
from .._result import MincutResult
from .._types import Duplicates


def st_mincut(
    G: Any,
    s: Any,
    t: Any,
    *,
    weight: Any = DEFAULT_WEIGHT,
    directed: bool | None = None,
    duplicates: Duplicates | None = None,
    threads: int = 0,
    progress: Progress = None,
) -> MincutResult:
    """Find the lightest cut that separates `s` from `t`. Its weight is the maximum flow.

    Side 0 is that of `s`. Side 1 is the smallest that a minimum cut allows, so the answer is
    unique. The cut's edges point from side 0.

    Args:
        G: Anything that `mincut` takes but a Dask DataFrame, or a directed graph.
        s, t: Each a label, or a list, set or array of labels. A tuple is a label.
        directed: True reads a matrix's entries, or the rows of a list, table or file, as arcs, of
            which only those from side 0 count. None follows an input that is declared directed, and
            takes all else as undirected, with a warning if it looks directed. False drops the
            directions of a file or table, and refuses a directed graph object.
        weight, duplicates, progress: As for `mincut`.
        threads: For reading and checking the input. The flow itself takes one.

    >>> pipes = [("well", "a", 5), ("a", "town", 2), ("town", "well", 4)]
    >>> st_mincut(pipes, "well", "town").cut_edges
    [('well', 'town', 4), ('a', 'town', 2)]
    >>> r = st_mincut(pipes, "well", "town", directed=True)
    >>> r.cut_value, r.sides
    (2, (['well', 'a'], ['town']))
    """
    check_directed(directed)
    directed = None if directed is None else bool(directed)
    options = Options("flow", weight, duplicates, capped_count("threads", threads), directed)
    return between(to_csr(G, options), s, t, options, progress, G)


def between(
    csr: Csr, s: Any, t: Any, options: Options, progress: Progress, graph: Any = None
) -> MincutResult:
    """`graph` is the caller's object, that `csr` was made from."""
    sources, sinks = _terminals(csr, s, t)
    for topic, message in csr.doubts:
        if topic != "direction" or options.directed is None:
            warn(message)
    struct = abi.Terminals(
        sizeof(abi.Terminals),
        abi.address(sources),
        abi.address(sinks),
        len(sources),
        len(sinks),
        csr.is_directed,
        options.threads,
    )
    try:
        cut = _native.find_cut(_flow, csr, struct, progress, is_flow=True)
    except AsymmetryError as error:
        raise AsymmetryError(f"{error}; if the entries are arcs, pass directed=True") from None
    return MincutResult._from_arrays(cut, csr.labels, graph, (sources, sinks), csr.is_directed)


def _terminals(csr: Csr, s: Any, t: Any) -> tuple[Array, Array]:
    vertices = vertices_of(csr)
    try:
        sources, sinks = vertices.of_group(s, "s"), vertices.of_group(t, "t")
    except InvalidGraphError as error:
        causes = "".join(f" ({message})" for topic, message in csr.doubts if topic == "shape")
        raise InvalidGraphError(f"{error}{causes}") from None
    if len(sources) == len(sinks) == 1 and sources[0] != sinks[0]:
        return sources, sinks  # on a small graph, the test below would take longer than the flow
    if (is_shared := np.isin(sources, sinks)).any():
        raise InvalidGraphError(f"{csr.labels[sources[is_shared.argmax()]]!r} is in both s and t")
    return sources, sinks


def _flow(csr: Csr, terminals: abi.Terminals, result: abi.Result, progress: Progress) -> None:
    start = "mincut_start_between"
    _native.call(start, csr, terminals, result=result, progress=progress, finds_cut=True)
