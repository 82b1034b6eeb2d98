"""Sends each row to the piece that its ends decide, and keeps the rows' order.

Dask's own shuffle holds hundreds of megabytes in buffers, and loses that order. Here a round cuts
each piece into shards on disk by one digit of the destination, and the next joins neighbours.
"""

import math
import uuid
from operator import getitem
from typing import Any

import numpy as np

from .._csr import Array
from . import survey, tasks
from .edges import Edges, join
from .passes import Passes
from .worker import Stored

_MOST_SHARDS = 32  # of a piece. Each is a task and a file; fewer would take more rounds


def exchange(passes: Passes, table: survey.Table, homes: Any) -> list[list[Any]]:
    """Return the shards of each piece, without loops. All rows of an edge are in one piece.

    `homes` is None, or a task with a piece or -1 for each vertex. An edge goes to the home that
    its ends share.
    """
    count = len(table.partitions)
    rounds = max(1, math.ceil(math.log(count, _MOST_SHARDS) - 1e-9))
    width = math.ceil(count ** (1 / rounds) - 1e-9)
    # For each run of destinations, the inputs of the tasks that hold its rows.
    runs: dict[int, list[Any]] = {0: [[partition] for partition in table.partitions]}
    for turn in range(rounds):
        step, numbering = width ** (rounds - 1 - turn), None if turn else table.numbering
        splits = [
            tasks.task(_split, shards, numbering, homes, count, first, step, width)
            for first, inputs in runs.items()
            for shards in inputs
        ]
        kept, later = iter(passes.keep("shuffling", splits)), {}
        for first, inputs in runs.items():
            own = [next(kept) for _ in inputs]
            for digit, start in enumerate(range(first, min(count, first + width * step), step)):
                shards = [_shard(split, digit) for split in own]
                later[start] = [shards[i : i + width] for i in range(0, len(shards), width)]
        runs = later
    return [shards for (shards,) in runs.values()]


def _shard(split: Any, digit: int) -> Any:
    # Dask leaves a task of this name where its input is.
    return tasks.dask.delayed(getitem)(split, digit, dask_key_name=f"split-shuffle-{uuid.uuid4()}")


def _split(
    inputs: list[Stored[Any]],
    numbering: Any,
    homes: Array | None,
    count: int,
    first: int,
    step: int,
    width: int,
) -> list[Stored[Edges]]:
    if numbering is None:
        edges = join([shard.load() for shard in inputs])
    else:
        edges = survey.numbered(inputs[0], numbering)
    places = (_destinations(block, homes, count) for block in edges.blocks())
    digits = np.concatenate([((place - first) // step).astype(np.uint8) for place in places])
    digits[edges.us == edges.vs] = width
    order = np.argsort(digits, kind="stable")
    ends = np.cumsum(np.bincount(digits, minlength=width))[:width]
    return [Stored(edges.where(rows)) for rows in np.split(order, ends)[:width]]


def _destinations(edges: Edges, homes: Array | None, count: int) -> Array:
    # Mixed, since the sums and differences of neighbours' numbers are often all alike.
    mixed = np.minimum(edges.us, edges.vs).view(np.uint32)
    mixed *= np.uint32(0x9E3779B1)
    mixed += np.maximum(edges.us, edges.vs).view(np.uint32)
    mixed *= np.uint32(0x85EBCA6B)
    mixed //= np.uint32(min(2**32 // count + 1, 2**32 - 1))
    pieces = np.minimum(mixed, count - 1, out=mixed).view(np.int32)
    return pieces if homes is None else np.where(edges.inside(homes), homes[edges.us], pieces)
