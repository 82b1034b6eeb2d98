"""Watches a call for its caller: shows its `progress`, and ends it at its `time_limit`."""

import importlib.util
import math
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

from .. import _optional
from .._errors import InvalidModeError, TimeLimitError
from .._options import non_negative

Callback = Callable[[str, float, int | float | None], object]
Progress = bool | Callback | None

# A bar that nobody asked for would only flicker during a shorter call.
_QUIET_SECONDS = 2.0
_BAR_FORMAT = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}{postfix}"


class Deadline:
    """One limit for all jobs of a call. Its clock starts with the first, after the conversion."""

    def __init__(self, progress: Progress, seconds: float) -> None:
        self.progress, self._seconds = progress, seconds
        self._end: float | None = None

    def seconds_left(self) -> float:
        now = time.perf_counter()
        self._end = now + self._seconds if self._end is None else self._end
        if now >= self._end:
            raise TimeLimitError(f"no answer was found within the time_limit of {self._seconds} s")
        return self._end - now


Watch = Progress | Deadline


def watching(progress: Progress, time_limit: float | None) -> Watch:
    if time_limit is None:
        return progress
    return Deadline(progress, non_negative("time_limit", time_limit))


class Display:
    """Passes a job's reports on to a callback or a bar, as `progress` asks."""

    def __init__(self, watch: Watch) -> None:
        self._deadline = watch if isinstance(watch, Deadline) else None
        progress = watch.progress if isinstance(watch, Deadline) else watch
        if not (progress is None or isinstance(progress, bool) or callable(progress)):
            raise InvalidModeError(
                f"progress must be True, False, None or a callable, got {progress!r}"
            )
        self._callback = progress if callable(progress) else None
        self._bar = _open_bar("tqdm.auto", leave=True) if progress is True else None
        self._bar_due = time.monotonic() + _QUIET_SECONDS if progress is None else None

    def seconds_left(self) -> float:
        """Raise if there are none."""
        return math.inf if self._deadline is None else self._deadline.seconds_left()

    def is_listening(self) -> bool:
        """Say whether a report is wanted now, opening the default bar if its time has come."""
        if self._bar_due is not None and time.monotonic() >= self._bar_due:
            self._bar_due = None
            self._bar = _open_default_bar()
        return self._callback is not None or self._bar is not None

    def show(self, phase: str, done: float, best: int | float | None) -> None:
        if self._callback is not None:
            self._callback(phase, done, best)
        elif self._bar is not None:
            self._bar.set_description_str(phase, refresh=False)
            if best is not None:
                lower = round(done * best) if isinstance(best, int) else f"{done * best:.6g}"
                bound = f", at least {lower}" * (phase == "branching")
                self._bar.set_postfix_str(f"best cut {best}{bound}", refresh=False)
            self._bar.n = done
            self._bar.update(0)  # redraws, but only as often as tqdm sees fit

    def close(self) -> None:
        if self._bar is not None:
            self._bar.refresh()  # a widget does not redraw as it closes
            self._bar.close()


def _open_bar(module: str, leave: bool) -> Any:
    tqdm = _optional.require(module, "progress=True").tqdm
    # Left alone, tqdm starts a thread, and makes a lock that fixes multiprocessing's start method.
    lock = getattr(tqdm, "_lock", None) or threading.RLock()
    bar_type = type("Bar", (tqdm,), {"monitor_interval": 0, "_lock": lock})
    return bar_type(total=1.0, desc="mincut", leave=leave, miniters=0, bar_format=_BAR_FORMAT)


def _open_default_bar() -> Any:
    if not _is_watched():
        return None
    try:
        # In a notebook without widgets, tqdm.auto would warn.
        has_widgets = importlib.util.find_spec("ipywidgets") is not None
        return _open_bar("tqdm.auto" if has_widgets else "tqdm", leave=False)
    except ImportError:
        return None


def _is_watched() -> bool:
    """Say whether this is a notebook or a terminal. A pool's workers share theirs, and keep out."""
    multiprocessing, ipython = sys.modules.get("multiprocessing"), sys.modules.get("IPython")
    if multiprocessing and multiprocessing.parent_process():
        return False
    if ipython and hasattr(ipython.get_ipython(), "kernel"):
        return True
    try:
        return sys.stderr.isatty()
    except (AttributeError, ValueError):  # there is no stderr, or it is closed
        return False
