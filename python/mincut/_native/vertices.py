"""The calls into Go in which vertices are cut, and not edges."""

from ctypes import sizeof
from itertools import pairwise
from typing import Any

import numpy as np

from .._csr import MAX_INT32, Array, Csr, pieces
from . import abi, jobs
from .flows import Between
from .reporting import Watch

IN_SEPARATOR = -1


def vertex_cut(
    csr: Csr, ends: Between, weights: Array | None, watch: Watch
) -> tuple[int | float, Array]:
    """Return the separator's weight, and each vertex's side. `weights` is of int64 or float64."""
    sides = np.empty(csr.num_vertices, np.int32)
    result = abi.Result(jobs.RESULT_SIZE, abi.address(sides))
    column = abi.column(weights)
    are_floats = weights is not None and weights.dtype.kind == "f"
    start, terminals = "mincut_start_vertex_cut", ends.struct(csr.is_directed)
    jobs.call(start, csr, terminals, *column, result=result, watch=watch, cuts_floats=are_floats)
    return result.value_real if are_floats else result.value_integer, sides


def disjoint_paths(csr: Csr, ends: Between, watch: Watch) -> list[list[Any]]:
    return _label_lists("mincut_start_disjoint_paths", csr, (ends.struct(csr.is_directed),), watch)


def vertex_components(csr: Csr, k: int, threads: int, watch: Watch) -> list[list[Any]]:
    arguments = threads, min(k, MAX_INT32)
    return _label_lists("mincut_start_vertex_components", csr, arguments, watch)


def _label_lists(start: str, csr: Csr, arguments: tuple[Any, ...], watch: Watch) -> list[list[Any]]:
    needed, room = 4 * csr.num_vertices, -1  # only lists that overlap much need a second call
    while needed > room:
        room = needed
        vertices, ends = np.empty(room, np.int32), np.empty(room // 2, np.int64)
        lists = abi.Lists(sizeof(abi.Lists), room, abi.address(vertices), abi.address(ends))
        jobs.call(start, csr, *arguments, lists, watch=watch)
        needed = lists.num_vertices
    labels: list[Any] = []
    for piece in pieces(needed):
        labels += map(csr.labels.__getitem__, vertices[:needed][piece].tolist())
    return [labels[lo:hi] for lo, hi in pairwise([0, *ends[: lists.num_lists].tolist()])]
