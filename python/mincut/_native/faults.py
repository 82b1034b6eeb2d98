"""Turns a status of the C interface into an exception that speaks in the caller's labels."""

from typing import Any

from .._csr import Csr
from .._errors import (
    AsymmetryError,
    InvalidGraphError,
    InvalidModeError,
    LibraryError,
    MincutError,
    OutOfMemoryError,
    Remedy,
    WeightOverflowError,
    amended,
    bad_weight_error,
)
from . import abi

_ERROR_TYPES: dict[int, type[MincutError]] = {
    abi.BAD_ARGUMENT: InvalidModeError,
    abi.BAD_GRAPH: InvalidGraphError,
    abi.BAD_WEIGHT: InvalidGraphError,
    abi.ASYMMETRIC: AsymmetryError,
    abi.OVERFLOW: WeightOverflowError,
    abi.NO_MEMORY: OutOfMemoryError,
}


def error_for(status: int, result: abi.Result, csr: Csr) -> MincutError:
    u, v = result.fault_u, result.fault_v
    if status == abi.BAD_WEIGHT and u >= 0:
        for weight in _weights_at(csr, u, v):
            if not weight >= 0:
                return bad_weight_error(csr.name_edge(u, v), weight)
    if status == abi.ASYMMETRIC and u >= 0:
        # Which weight is whose goes unsaid, because a CSC matrix reaches Go transposed.
        low, high = sorted([sum(_weights_at(csr, u, v)), sum(_weights_at(csr, v, u))])
        if low != high:
            pair = csr.labels[u], csr.labels[v]
            mirror = "; if a matrix A holds each edge only once, mirror it as A + A.T" * (low == 0)
            return AsymmetryError(
                f"the graph is not symmetric: of the entries {pair} and {pair[::-1]}, one is {low} "
                f"and the other {high}{mirror}"
            )
    if status == abi.ADJACENT:
        return InvalidGraphError(
            f"no set of vertices separates s from t, since the {csr.name_edge(u, v)} joins "
            "them; to cut the other routes, remove it first with Graph.without_edges"
        )
    if status == abi.TOO_MANY:
        return amended(
            InvalidModeError("the list would have more than ten million cuts"),
            Remedy({"top": ...}, "to keep only the worst ones"),
            Remedy({"min_loss": ...}, "to keep those that lose at least that much"),
        )
    return plain_error(status, result)


def plain_error(status: int, result: abi.Result) -> MincutError:
    return _ERROR_TYPES.get(status, LibraryError)(result.message.decode())


def _weights_at(csr: Csr, u: int, v: int) -> list[Any]:
    row = slice(csr.offsets[u], csr.offsets[u + 1])
    matches = csr.neighbors[row] == v
    if csr.weights is None:
        return [1] * int(matches.sum())
    return list(csr.weights[row][matches].tolist())
