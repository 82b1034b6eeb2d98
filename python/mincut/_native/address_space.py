"""Checks RLIMIT_AS before Go meets it: its runtime ends the process when it is refused memory."""

import os
import sys

from .._errors import OutOfMemoryError

_MIB = 1 << 20
# Go reserves 1200 MiB as it starts, and briefly more to align its heap. Little of it is touched.
_RUNTIME_BYTES = (1200 + 128) * _MIB
# glibc reserves this for the malloc arena of each new thread.
_MALLOC_ARENA_BYTES = 64 * _MIB
# The threads that Go keeps besides one for each CPU.
_SERVICE_THREADS = 5
# An upper bound on what glibc gives a thread when the stack has no limit.
_DEFAULT_STACK_BYTES = 8 * _MIB


def check_room_to_load() -> None:
    if (room := _room()) is not None:
        threads = _go_threads()
        arenas = min(threads, _setting("MALLOC_ARENA_MAX") or threads)
        needed = _RUNTIME_BYTES + threads * _stack_bytes() + arenas * _MALLOC_ARENA_BYTES
        if needed > room:
            # Ask for enough to pass check_room_for_threads even when all threads have started.
            _require(needed + threads * _stack_bytes(), room, "loading the solver")


def check_room_for_threads() -> None:
    """Go starts threads as a job needs them, which may be long after it was loaded."""
    if (room := _room()) is not None:
        _require(_go_threads() * _stack_bytes(), room, "starting the solver's threads")


def _require(needed: int, room: int, purpose: str) -> None:
    if needed > room:
        raise OutOfMemoryError(
            f"{purpose} needs {-(-needed // _MIB)} MiB of address space, but RLIMIT_AS "
            f"(ulimit -v) leaves {max(room, 0) // _MIB} MiB; raise the limit"
        )


def _room() -> int | None:
    """Return the bytes that may still be mapped, or None if there is no limit."""
    if sys.platform != "linux":
        return None
    import resource

    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    if limit == resource.RLIM_INFINITY:
        return None
    try:
        with open("/proc/self/statm", "rb") as statm:
            return limit - int(statm.read().split()[0]) * resource.getpagesize()
    except OSError:
        return limit


def _stack_bytes() -> int:
    assert sys.platform == "linux"
    import resource

    limit = resource.getrlimit(resource.RLIMIT_STACK)[0]
    return _DEFAULT_STACK_BYTES if limit == resource.RLIM_INFINITY else limit


def _go_threads() -> int:
    assert sys.platform == "linux"
    return (_setting("GOMAXPROCS") or len(os.sched_getaffinity(0))) + _SERVICE_THREADS


def _setting(name: str) -> int:
    text = os.environ.get(name, "")
    return int(text) if text.isdecimal() else 0
