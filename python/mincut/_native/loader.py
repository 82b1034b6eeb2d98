"""Loads the Go library on first use, and a fresh copy of it in a forked child.

A fork keeps Go's memory but none of its threads, so any call to the inherited library may hang. A
copy of the file is another library to the system, and starts a runtime of its own.
"""

import contextlib
import ctypes
import os
import shutil
import sys
import tempfile
import threading

from .._errors import LibraryError
from . import abi, address_space

_SUFFIX = {"darwin": ".dylib", "win32": ".dll"}.get(sys.platform, ".so")
_PATH = os.path.join(
    os.path.dirname(os.path.dirname(os.path.abspath(__file__))), "libmincut" + _SUFFIX
)

_library: ctypes.CDLL
_owner = 0  # the process that may call _library
_opened_by = 0  # the process that last began to load; -1 if that is known to be an ancestor
# One for each process, since a child may inherit a lock that a vanished thread holds.
_locks: "dict[int, threading.RLock]" = {}


def library() -> ctypes.CDLL:
    """Return the library that this process may call. Do not keep it where a fork can intervene."""
    # The pid also tells of a fork made from C, which runs none of Python's hooks.
    if _owner != os.getpid():
        _load()
    return _library


def _load() -> None:
    global _library, _owner, _opened_by
    pid = os.getpid()
    with _locks.setdefault(pid, threading.RLock()):
        if _owner == pid:
            return
        _disown()
        address_space.check_room_to_load()
        if _opened_by in (0, pid):
            _opened_by = pid
            loaded = _open_original()
        else:
            loaded = _open_copy()
        # Besides the check, this first call waits for Go's runtime to finish starting.
        is_older = loaded.mincut_abi_version() < abi.VERSION
        names = [*abi.ARGUMENT_TYPES, "mincut_private_dict_walker"]
        if is_older or not all(hasattr(loaded, name) for name in names):
            raise LibraryError(f"{_PATH} is older than the Python package; install mincut again")
        for name, argument_types in abi.ARGUMENT_TYPES.items():
            getattr(loaded, name).argtypes = argument_types
        loaded.mincut_private_no_job.restype = ctypes.POINTER(ctypes.c_uint64)
        vars(loaded)["no_job"] = loaded.mincut_private_no_job()
        loaded.mincut_private_dict_walker.restype = ctypes.c_void_p
        # Unlike the library's other functions, this one keeps the GIL.
        with_gil = ctypes.PYFUNCTYPE(ctypes.c_int32, ctypes.POINTER(abi.DictWalk), ctypes.c_int64)
        vars(loaded)["walk_dicts"] = with_gil(loaded.mincut_private_dict_walker())
        _library, _owner = loaded, pid


def _open_original() -> ctypes.CDLL:
    try:
        return ctypes.CDLL(_PATH)
    except OSError as error:
        raise LibraryError(f"cannot load the solver; install mincut with pip: {error}") from error


def _open_copy() -> ctypes.CDLL:
    with contextlib.suppress(OSError):
        return _open_copy_in_memory()
    try:
        return _open_copy_on_disk()
    except OSError as error:
        raise LibraryError(
            f"this process was forked after the solver was loaded, and cannot load a copy of it "
            f'({error}); start workers with multiprocessing.get_context("spawn")'
        ) from error


def _open_copy_in_memory() -> ctypes.CDLL:
    if not hasattr(os, "memfd_create"):
        raise OSError("this system has no memfd")
    descriptor = os.memfd_create("libmincut")
    try:
        # glibc matches libraries by name, so /proc/self could give back an ancestor's copy. The
        # descriptor stays open to keep this name taken.
        name = f"/proc/{os.getpid()}/fd/{descriptor}"
        if not os.path.samestat(os.stat(name), os.fstat(descriptor)):
            raise OSError("/proc belongs to another pid namespace")
        shutil.copyfile(_PATH, name)
        return ctypes.CDLL(name)
    except BaseException:
        os.close(descriptor)
        raise


def _open_copy_on_disk() -> ctypes.CDLL:
    with tempfile.TemporaryDirectory(prefix="mincut-") as folder:
        return ctypes.CDLL(shutil.copy(_PATH, folder))


def _disown() -> None:
    """Give up an inherited library, and with it the jobs that were running at the fork."""
    global _owner
    if _owner:
        # A job's clean-up must be one unconditional call, so it cannot compare the pid itself.
        vars(_library)["mincut_free"] = lambda job: abi.OK
        _owner = 0


def _after_fork() -> None:
    # Pids are reused: without this, a process could take itself for a dead ancestor.
    global _opened_by
    _disown()
    _locks.clear()
    if _opened_by:
        _opened_by = -1


def check_not_forked(pid: int) -> None:
    """Raise in the child of a fork that a callback or a signal handler made during a job."""
    if pid != os.getpid():
        if _owner == pid:
            _disown()
        raise LibraryError("this process was forked during the call, which goes on in its parent")


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
