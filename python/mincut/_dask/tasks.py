"""The shapes of task graph that the passes over a table share."""

from collections.abc import Callable, Iterable
from typing import Any

from .._optional import require

dask = require("dask", "a Dask DataFrame")

# More would shrink the tree little, and a merge holds this many inputs at once.
_FAN_IN = 4


def task(function: Callable[..., Any], *arguments: Any) -> Any:
    return dask.delayed(function, pure=False)(*arguments)


def shared(value: Any) -> Any:
    """Enter a value in the graph once for all tasks. Unlike scattered data, it cannot be lost."""
    return dask.delayed(value, traverse=False, pure=False)


def each(function: Callable[..., Any], partitions: Iterable[Any], *arguments: Any) -> list[Any]:
    return [task(function, partition, *arguments) for partition in partitions]


def tree(merge: Callable[..., Any], tasks: list[Any], *arguments: Any) -> Any:
    """Reduce the tasks to one with `merge(neighbours, *arguments)`, keeping their order."""
    while len(tasks) > 1:
        groups = (tasks[start : start + _FAN_IN] for start in range(0, len(tasks), _FAN_IN))
        tasks = each(merge, groups, *arguments)
    return tasks[0]


def persist(tasks: list[Any]) -> list[Any]:
    """Keep the results on the workers, for later passes."""
    return list(dask.persist(*tasks))


def compute(tasks: Any) -> Any:
    return dask.compute(tasks)[0]
