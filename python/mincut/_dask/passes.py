"""Runs the passes of one call on Dask's scheduler, shows their progress, and cancels them."""

import time
from contextlib import ExitStack
from typing import Any

import numpy as np

from .._csr import Array, pieces
from .._native.reporting import Display, Watch
from .._optional import require
from . import tasks, worker
from .tasks import dask

callbacks = require("dask.callbacks", "a Dask DataFrame")

_WAIT_SECONDS = 0.005
_REPORT_SECONDS = 0.1
_SUBMITTED_BYTES = 4 << 20  # Dask warns of a graph above 10 MB
_LABEL_BYTES = 256  # a generous guess at a pickled object


class Passes:
    """A context in which an exception, from Ctrl-C or a callback too, cancels what still runs."""

    def __init__(self, watch: Watch, threads: int) -> None:
        self.threads = threads  # for the work on the client
        self._display = Display(watch)
        self._running: list[Any] = []
        self._context = ExitStack()
        self.best: int | float | None = None

    def __enter__(self) -> "Passes":
        self._context.enter_context(worker.making_way())
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        try:
            if kind is None:
                self._display.show("finished", 1.0, self.best)
            elif self._running:
                self._running[0].client.cancel(self._running)
        finally:
            with self._context:
                self._display.close()

    def keep(self, phase: str, wanted: list[Any], steps: list[Any] | None = None) -> list[Any]:
        """Compute tasks, and keep their results on the workers. `steps` also show progress."""
        marks = [] if steps is None else tasks.each(_nothing, steps)
        keys = {task.key for task in wanted + marks}
        total = len(keys)

        def count(key: Any, *_: Any) -> None:  # only Dask's local schedulers call this
            keys.discard(key)
            self.report(phase, 1 - len(keys) / total)

        self.report(phase, 0.0)
        # As a context, the callback would also count the tasks of calls in other threads.
        listeners = [*callbacks.Callback.active, (None, None, None, count, None)]
        kept = list(dask.persist(*wanted, *marks, callbacks=listeners))
        self._running = tasks.futures_of(kept)
        self._wait(phase)
        self._running = []
        return kept[: len(wanted)]

    def fetch(self, phase: str, wanted: list[Any], steps: list[Any] | None = None) -> list[Any]:
        return gather(self.keep(phase, wanted, steps))

    def add(self, phase: str, arrays: list[Any]) -> Array:
        return np.asarray(self.fetch(phase, [tasks.tree(tasks.add, arrays)], arrays)[0])

    def report(self, phase: str, done: float, _: object = None) -> None:
        """This can follow a solve on the client, whose best cut need not be one of the table."""
        self._display.seconds_left()
        if phase != "finished" and self._display.is_listening():
            self._display.show(phase, done, self.best)

    def _wait(self, phase: str) -> None:
        waiting, due = self._running, 0.0
        while waiting:
            if time.monotonic() >= due:
                self.report(phase, 1 - len(waiting) / len(self._running))
                due = time.monotonic() + _REPORT_SECONDS
            time.sleep(_WAIT_SECONDS * (1 + len(waiting) // 200))
            for future in waiting:
                if future.status in ("error", "cancelled"):
                    future.result()
            waiting = [future for future in waiting if future.status != "finished"]


def gather(kept: list[Any]) -> list[Any]:
    return list(dask.compute(*kept))


def shared(array: Array) -> Any:
    """Return a task that gives the array. Unlike scattered data, it outlives a worker.

    The scheduler gets it in parts, each a graph too small to hold up its other work.
    """
    item_bytes = _LABEL_BYTES if array.dtype == object else array.itemsize
    parts = pieces(max(1, len(array)), _SUBMITTED_BYTES // item_bytes)
    sent = [dask.persist(tasks.task(np.asarray, tasks.literal(array[p])))[0] for p in parts]
    return sent[0] if len(sent) == 1 else dask.persist(tasks.task(np.concatenate, sent))[0]


def _nothing(_: Any) -> None:
    pass
