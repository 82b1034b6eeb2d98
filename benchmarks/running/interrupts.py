"""Measures how long a call goes on after Ctrl-C."""

import os
import signal
import threading
import time
from collections.abc import Callable
from typing import Any

_LATEST_SECONDS = 1.0  # some algorithms would run for hours
_SHARES = (0.15, 0.4, 0.7)  # of the call's time, or of the latest moment


def _seconds_until_stopped(call: Callable[[], Any], moment: float) -> float:
    """Count from the start, so that a sender which had to wait for the GIL hides no delay."""
    sender = threading.Timer(moment, os.kill, (os.getpid(), signal.SIGINT))
    start = time.perf_counter()
    try:
        sender.start()
        call()
        sender.cancel()
        sender.join()
    except KeyboardInterrupt:
        pass
    return time.perf_counter() - start


def worst_delay(call: Callable[[], Any]) -> float:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    first = _seconds_until_stopped(call, _LATEST_SECONDS)
    moments = (share * min(first, _LATEST_SECONDS) for share in _SHARES)
    delays = [_seconds_until_stopped(call, moment) - moment for moment in moments]
    return max(first - _LATEST_SECONDS, *delays, 0)
