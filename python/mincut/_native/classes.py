"""The calls into Go that make more than two sides."""

from ctypes import sizeof
from typing import NamedTuple

import numpy as np

from .._csr import Array, Csr
from .._errors import UnboundedError
from . import abi, jobs, pictures
from .faults import error_for
from .packing import Settings
from .reporting import Watch


class Energy(NamedTuple):
    """The arrays are contiguous. Both of the first are int64, or both float64."""

    costs: Array  # with the classes along its last axis
    distances: Array | None
    start: Array | None


def expand(
    energy: Energy, links: Csr | pictures.Links, settings: Settings, watch: Watch
) -> tuple[int | float, Array, bool]:
    """Return the energy, the classes, and whether the moves have come to their end."""
    costs, distances, start = energy
    classes = np.empty(costs.shape[:-1], np.int32) if start is None else start.astype(np.int32, "C")
    arrays = costs.ctypes.data, abi.column(distances)[0]
    options = start is not None, settings.threads, settings.struct.time_limit
    kind = abi.ELEMENT_TYPES[costs.dtype]
    struct = abi.Energy(sizeof(abi.Energy), costs.shape[-1], kind, *arrays, *options)
    result, size = abi.Result(jobs.RESULT_SIZE, classes.ctypes.data), costs.size
    if isinstance(links, Csr):
        jobs.call("mincut_start_expand_graph", links, struct, result=result, watch=watch, size=size)
    else:
        picture = pictures.struct_of(classes.shape, costs.dtype, links)
        start_name = "mincut_start_expand_picture"
        jobs.call_without_graph(start_name, picture, struct, result, watch=watch, size=size)
    value = result.value_real if costs.dtype.kind == "f" else result.value_integer
    return value, classes, bool(result.exact)


def multiway(
    csr: Csr, sides: Array, settings: Settings, watch: Watch
) -> tuple[int | float, int | float]:
    """Fill in the sides that are -1, and return the cut's weight and a lower bound."""
    result, lower = abi.Result(jobs.RESULT_SIZE, abi.address(sides)), abi.Value()
    # Even a small graph can take so long that Ctrl-C must work.
    start, arguments = "mincut_start_multiway", (abi.graph(csr), settings.struct, lower, result)
    if status := jobs.run(start, *arguments, watch=watch, cuts_floats=csr.has_float_weights):
        if status == abi.ADJACENT:
            u, v = csr.labels[result.fault_u], csr.labels[result.fault_v]
            raise UnboundedError(
                f"no cut is finite: infinite edges join the terminals {u!r} and {v!r}"
            )
        raise error_for(status, result, csr)
    if csr.has_float_weights:
        return result.value_real, lower.real
    return result.value_integer, lower.integer
