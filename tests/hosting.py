"""Runs a test's scenario in a Python of its own, where a hang or a crash harms nobody."""

import contextlib
import inspect
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from mincut import generators

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's fork and /proc")
_TIMEOUT_SECONDS = 90
# A session or a console of its own, so that a scenario's signals reach nobody else.
_APART = (
    {"creationflags": subprocess.CREATE_NO_WINDOW}
    if sys.platform == "win32"
    else {"start_new_session": True}
)


def run_isolated(scenario, *arguments):
    """Call a test module's function in a new process, and return what it wrote to stderr."""
    path = Path(inspect.getfile(scenario))
    folders = [str(path.parent), str(Path(__file__).parent)]
    code = f"import sys; sys.path[:0] = {folders!r}; import {path.stem}; "
    code += f"{path.stem}.{scenario.__name__}(*{arguments!r})"
    with subprocess.Popen(
        [sys.executable, "-c", code], stderr=subprocess.PIPE, text=True, **_APART
    ) as process:
        try:
            errors = process.communicate(timeout=_TIMEOUT_SECONDS)[1]
        finally:
            process.kill()
            if hasattr(os, "killpg"):  # a hung child would outlive its parent
                with contextlib.suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)
    assert process.returncode == 0, errors
    return errors


def in_fork(function, *arguments):
    """Call `function` in a forked child, and fail if it does."""
    import multiprocessing

    child = multiprocessing.get_context("fork").Process(target=function, args=arguments)
    child.start()
    child.join()
    assert child.exitcode == 0


def large_graph(cycles=3):
    """Return a graph too large for a direct call. By construction its cut is 2 * cycles."""
    return generators.reg2(2000, cycles, seed=cycles)


def endless_graph():
    """Return a graph that takes "noi" and "parcut" minutes. Its cut is 2000."""
    return generators.dblcyc(100_000)


def loaded_copies():
    with open("/proc/self/maps") as maps:
        return {tuple(line.split()[3:]) for line in maps if "libmincut" in line}


@contextlib.contextmanager
def jupyter_kernel(folder):
    """Yield the manager and the client of a real kernel, which listens on files in `folder`."""
    from jupyter_client import KernelManager

    os.chdir(folder)
    os.environ.update(IPYTHONDIR=folder, JUPYTER_RUNTIME_DIR=folder)
    manager = KernelManager(transport="ipc", ip="kernel")
    manager.start_kernel()
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(timeout=60)
        yield manager, client
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
