"""The calls into Go that list all small cuts, ranked by what they cut off."""

import ctypes
import math
from typing import Any, NamedTuple

import numpy as np

from .._csr import MAX_INT32, Array, Csr, Ragged
from . import abi, jobs, loader
from .reporting import Watch

VALUE = [("integer", "i8"), ("real", "f8")]
# A mincut_ranked_cut.
_CUT = np.dtype([("value", VALUE), ("loss", VALUE), ("members", "i8"), ("bounds", "i8")])


class Query(NamedTuple):
    weights: Array | None  # of the vertices, as int64 or float64
    sources: Array
    min_loss: int | float
    top: int  # or 0 for all
    threads: int


class Ranked(NamedTuple):
    values: Array
    losses: Array | None  # None if they were not asked for, and each vertex weighs 1
    order: Array  # of the vertices
    # The places in the order at which each cut's side 1 starts and stops, by turns.
    bounds: Ragged
    # Each cut's vertices, or its edges as `edge_type` has them. None if they are yet to be listed.
    members: Ragged | None
    are_of_tree: bool = False  # each is then a minimum cut between two vertices


def edge_type(csr: Csr) -> np.dtype[Any]:
    """Return that of a mincut_edge."""
    return np.dtype([("ends", "i4", 2), ("weight", "f8" if csr.has_float_weights else "i8")])


def of_edges(csr: Csr, below: float, query: Query, watch: Watch) -> Ranked:
    bound = abi.value(below, math.ceil)
    return _ranked("mincut_start_ranked_cuts", csr, bound, query, watch, "edges", edge_type(csr))


def of_vertices(csr: Csr, below: int | None, query: Query, watch: Watch) -> Ranked:
    """The graph must have no weights."""
    start, bound = "mincut_start_ranked_vertex_cuts", min(below or 0, MAX_INT32)
    return _ranked(start, csr, bound, query, watch, "vertices", abi.NP_INT32)


def _ranked(
    start: str, csr: Csr, below: Any, query: Query, watch: Watch, field: str, member: np.dtype[Any]
) -> Ranked:
    sources = abi.address(query.sources), len(query.sources)
    choice = abi.value(query.min_loss, math.ceil), query.top
    size, weights = ctypes.sizeof(abi.Ranking), abi.column(query.weights)
    ranking = abi.Ranking(size, *weights, query.threads, *sources, *choice)
    try:
        # Even a small graph can have so many cuts that Ctrl-C must work.
        jobs.call(start, csr, below, ranking, watch=watch, size=MAX_INT32)
        cuts = _view(ranking.cuts, ranking.num_cuts, _CUT)
        loses_floats = query.weights is not None and query.weights.dtype.kind == "f"
        return Ranked(
            cuts["value"]["real" if csr.has_float_weights else "integer"].copy(),
            cuts["loss"]["real" if loses_floats else "integer"].copy(),
            _view(ranking.order, csr.num_vertices, abi.NP_INT32).copy(),
            _ragged(cuts["bounds"], ranking.bounds, abi.NP_INT32),
            _ragged(cuts["members"], getattr(ranking, field), member),
        )
    finally:
        loader.library().mincut_free_ranking(ranking)


def _view(address: int | None, count: int, kind: np.dtype[Any]) -> Array:
    if address is None:
        return np.empty(0, kind)
    block = (ctypes.c_char * (count * kind.itemsize)).from_address(address)
    return np.frombuffer(memoryview(block), kind)


def _ragged(ends: Array, address: int | None, kind: np.dtype[Any]) -> Ragged:
    starts = np.concatenate([[0], ends])
    # numpy copies bytes many times faster than it does records.
    items = _view(address, int(starts[-1]) * kind.itemsize, np.dtype(np.uint8)).copy()
    return Ragged(starts, items.view(kind))
