"""The call into Go that cuts a picture."""

from ctypes import addressof, sizeof

import numpy as np

from .._csr import Array
from . import abi, jobs
from .faults import plain_error
from .reporting import Watch


def segment(
    arrays: list[Array], offsets: list[tuple[int, ...]], threads: int, watch: Watch
) -> tuple[int | float, Array]:
    """Return the cut's weight and the mask.

    The arrays are contiguous and of one type: the source's, the sink's, and one for each offset.
    """
    source, sink, *capacities = arrays
    shape, steps = np.array(source.shape, np.int64), np.array(offsets, np.int64)
    links = (abi.Links * len(offsets))()
    for kind, offset, own in zip(links, steps, capacities, strict=True):
        kind.offset, kind.capacities = offset.ctypes.data, own.ctypes.data
        kind.num_capacities = own.size
    picture = abi.Picture(
        size=sizeof(abi.Picture),
        num_axes=source.ndim,
        capacity_type=abi.ELEMENT_TYPES[source.dtype],
        shape=shape.ctypes.data,
        num_pixels=source.size,
        source=source.ctypes.data,
        sink=sink.ctypes.data,
        links=addressof(links),
        num_links=len(links),
        threads=threads,
    )
    mask, result = np.empty(source.shape, bool), abi.Result(jobs.RESULT_SIZE)
    arguments = "mincut_start_segment", picture, mask.ctypes.data, result
    if jobs.may_run_here(source.size, watch):
        status = jobs.run_here(*arguments)
    else:
        status = jobs.run(*arguments, watch=watch)
    if status:
        raise plain_error(status, result)
    return result.value_real if source.dtype.kind == "f" else result.value_integer, mask
