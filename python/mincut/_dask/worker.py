"""What a task knows of the worker that runs it: its disk, and its limit on memory."""

import os
import pickle
import sys
import tempfile
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any, BinaryIO, Generic, TypeVar

from .._errors import OutOfMemoryError
from .._optional import require

dask = require("dask", "a Dask DataFrame")

Value = TypeVar("Value")

# Dask pauses a worker at this share of its limit, and Python with pandas takes this much idle.
_USABLE_SHARE, _IDLE_BYTES = 0.8, 200 << 20
# The peak of building rows from edges and of solving on them.
_EDGE_BYTES, _WEIGHTED_EDGE_BYTES, _VERTEX_BYTES = 48, 104, 64

_turns = threading.Condition()
_reserved = 0


class Stored(Generic[Value]):
    """A task's result on the worker's disk. Dask itself would spill only when memory is short."""

    def __init__(self, value: Value) -> None:
        with self._create(_worker()) as file:
            pickle.dump(value, file, pickle.HIGHEST_PROTOCOL)
            self._length = file.tell()

    def _create(self, worker: Any) -> BinaryIO:
        folder = getattr(worker, "local_directory", None)
        if not folder and (folder := dask.config.get("temporary-directory", None)):
            os.makedirs(folder, exist_ok=True)
        handle, name = tempfile.mkstemp(prefix="mincut-", dir=folder)
        self._path = Path(name)
        weakref.finalize(self, self._path.unlink, missing_ok=True)
        return open(handle, "wb")

    def load(self) -> Value:
        with self._path.open("rb") as file:
            return pickle.load(file)  # type: ignore[no-any-return]

    def __getstate__(self) -> bytes:
        return self._path.read_bytes()

    def __setstate__(self, pickled: bytes) -> None:
        with self._create(_worker() or _receiver()) as file:
            self._length = file.write(pickled)

    def __sizeof__(self) -> int:
        """The scheduler sends a task to where most of its input is."""
        return self._length


def usable_bytes() -> int | None:
    limit = getattr(getattr(_worker(), "memory_manager", None), "memory_limit", None)
    return int(max(_USABLE_SHARE * limit - _IDLE_BYTES, limit / 8)) if limit else None


def bytes_for(edges: int, vertices: int, weighted: bool) -> int:
    return edges * (_WEIGHTED_EDGE_BYTES if weighted else _EDGE_BYTES) + vertices * _VERTEX_BYTES


def check_room(needed: int, what: str, advice: str) -> None:
    usable = usable_bytes()
    if usable is not None and needed > usable:
        raise OutOfMemoryError(
            f"{what} needs about {needed / 2**20:,.0f} MiB, and a worker has {usable / 2**20:,.0f} "
            f"MiB for it, of a limit of {_worker().memory_manager.memory_limit / 2**20:,.0f} MiB; "
            f"give each worker more memory, or {advice}"
        )


@contextmanager
def room(needed: int, what: str, advice: str) -> Iterator[None]:
    """Fail if the work cannot fit, and otherwise wait until it fits beside the other threads'."""
    global _reserved
    check_room(needed, what, advice)
    usable = usable_bytes()
    with _turns:
        _turns.wait_for(lambda: usable is None or _reserved + needed <= usable)
        _reserved += needed
    try:
        yield
    finally:
        with _turns:
            _reserved -= needed
            _turns.notify_all()


def making_way() -> Any:
    """A call from inside a task gives up its thread's place, which its own tasks will need."""
    if (pool := getattr(_worker(), "executor", None)) is None:
        return nullcontext()
    # The caller may have given it up already, which an older Dask cannot do twice.
    has_place = threading.current_thread() in getattr(pool, "_threads", ())
    return sys.modules["distributed"].worker_client(separate_thread=has_place)


def _receiver() -> Any:
    """Return a worker of this process. Data from another one arrive outside any task."""
    workers = getattr(getattr(sys.modules.get("distributed"), "Worker", None), "_instances", ())
    return next((worker for worker in workers if worker.status.name in ("running", "paused")), None)


def _worker() -> Any:
    if distributed := sys.modules.get("distributed"):
        with suppress(ValueError):
            return distributed.get_worker()
    return None
