"""The calls into Go that cut a picture."""

from ctypes import addressof, sizeof
from typing import Any

import numpy as np

from .._csr import Array
from . import abi, jobs
from .reporting import Watch

# Each offset with its capacities, which are contiguous and of the type of the picture's others.
Links = list[tuple[tuple[int, ...], Array]]


class Memory:
    """The flow of a picture that is solved again."""

    def __init__(self, shape: tuple[int, ...], offsets: int) -> None:
        self.changed = np.zeros(shape, bool)  # the pixels whose values have, since the last solve
        self.words = np.zeros(abi.segmenter_words(self.changed.size, offsets), np.int64)


def segment(
    source: Array, sink: Array, links: Links, memory: Memory | None, threads: int, watch: Watch
) -> tuple[int | float, Array]:
    """Return the cut's weight and the mask."""
    picture = struct_of(source.shape, source.dtype, links)
    picture.source, picture.sink, picture.threads = source.ctypes.data, sink.ctypes.data, threads
    mask, result = np.empty(source.shape, bool), abi.Result(jobs.RESULT_SIZE)
    start: tuple[Any, ...] = "mincut_start_segment", picture
    if memory is not None:
        kept = memory.words.ctypes.data, len(memory.words), memory.changed.ctypes.data
        start = "mincut_start_segment_again", picture, *kept
    jobs.call_without_graph(*start, mask.ctypes.data, result, watch=watch, size=source.size)
    if memory is not None:
        memory.changed.fill(False)
    return result.value_real if source.dtype.kind == "f" else result.value_integer, mask


def struct_of(shape: tuple[int, ...], kind: np.dtype[Any], links: Links) -> abi.Picture:
    """It holds all that it points to but the capacities."""
    lengths, steps = np.array(shape, np.int64), np.array([link[0] for link in links], np.int64)
    kinds = (abi.Links * len(links))()
    for own, offset, (_, capacities) in zip(kinds, steps, links, strict=True):
        own.offset, own.capacities = offset.ctypes.data, capacities.ctypes.data
        own.num_capacities = capacities.size
    picture = abi.Picture(
        size=sizeof(abi.Picture),
        num_axes=len(shape),
        capacity_type=abi.ELEMENT_TYPES[kind],
        shape=lengths.ctypes.data,
        num_pixels=int(lengths.prod()),
        links=addressof(kinds),
        num_links=len(kinds),
    )
    picture.held = lengths, steps, kinds
    return picture
