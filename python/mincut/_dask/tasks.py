"""The shapes of task graph that the passes over a table share."""

import sys
import threading
import uuid
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np

from .._csr import Array
from .._optional import require
from .worker import Stored

dask = require("dask", "a Dask DataFrame")

# More would shrink the tree little, and a merge holds this many inputs at once.
_FAN_IN = 4
# Dask's settings are the whole process's, and two threads would restore each other's changes.
_settings = threading.Lock()


def task(function: Callable[..., Any], *arguments: Any) -> Any:
    key = f"{function.__name__.strip('_')}-{uuid.uuid4().hex}"
    return dask.delayed(partial(_call, function), pure=False)(*arguments, dask_key_name=key)


def _call(function: Callable[..., Any], *arguments: Any) -> Any:
    """An array from another worker may be unaligned, and numpy would copy it at every lookup."""
    return function(*(np.require(a, None, "A") if type(a) is np.ndarray else a for a in arguments))


@contextmanager
def keeping_objects() -> Iterator[None]:
    """In this context a new table does not turn all its objects into strings."""
    with _settings, dask.config.set({"dataframe.convert-string": False}):
        yield


def literal(value: Any) -> Any:
    """Enter a small value in the graph once for all tasks."""
    return dask.delayed(value, traverse=False, pure=False)


def each(function: Callable[..., Any], partitions: Iterable[Any], *arguments: Any) -> list[Any]:
    return [task(function, partition, *arguments) for partition in partitions]


def beside(function: Callable[..., Any], kept: list[Any], *arguments: Any) -> list[Any]:
    """Like `each`, but where each input is. Left alone, Dask would send half of them elsewhere."""
    futures = futures_of(kept)
    holders = futures[0].client.who_has(futures) if futures else {}
    placed = []
    for piece in kept:
        with dask.annotate(workers=list(holders.get(piece.key, ())), allow_other_workers=True):
            placed.append(task(function, piece, *arguments))
    return placed


def futures_of(kept: list[Any]) -> list[Any]:
    """There are none on a local scheduler."""
    distributed = sys.modules.get("distributed")
    return [] if distributed is None else list(distributed.futures_of(kept))


def tree(merge: Callable[..., Any], tasks: list[Any], *arguments: Any) -> Any:
    """Reduce the tasks to one with `merge(neighbours, *arguments)`, keeping their order.

    The tasks give `Stored` values, since many may be waiting at once. `merge` loads them in turn.
    """
    while len(tasks) > 1:
        groups = (tasks[start : start + _FAN_IN] for start in range(0, len(tasks), _FAN_IN))
        tasks = each(merge, groups, *arguments)
    return task(Stored.load, tasks[0])


def add(arrays: list[Stored[Array]]) -> Stored[Array]:
    with np.errstate(over="ignore"):  # an infinite degree is still a degree
        return Stored(sum((array.load() for array in arrays[1:]), arrays[0].load()))
