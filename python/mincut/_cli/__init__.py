"""The command line: picks the command, and turns its failures into one line and an exit status."""

import errno
import os
import sys
import warnings
from collections.abc import Sequence
from typing import Any

from .._errors import MincutError, amended
from . import between, cut, multiway, tree, weak, well_connected
from .files import as_flags

FAILED = 1
INTERRUPTED = 130
_COMMANDS = {
    "multiway": multiway.run,
    "st": between.run_st,
    "tree": tree.run,
    "vertex": between.run_vertex,
    "weak": weak.run,
    "well-connected": well_connected.run,
}


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = sys.argv[1:] if arguments is None else arguments
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = _show_warning
            if arguments and arguments[0] in _COMMANDS:
                _COMMANDS[arguments[0]](arguments[1:])
            else:
                cut.run(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except (MincutError, OSError, ImportError, MemoryError) as error:
        if _is_broken_pipe(error):  # Python would complain again when it flushes at exit
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        else:
            _say("error", _describe(error))
        return FAILED
    return 0


def _is_broken_pipe(error: Exception) -> bool:
    if sys.platform == "win32" and isinstance(error, OSError) and error.errno == errno.EINVAL:
        return error.filename is None  # so Windows reports it
    return isinstance(error, BrokenPipeError)


def _describe(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename is not None:
        return f"{error.filename}: {error.strerror}"
    if isinstance(error, MincutError):
        return str(amended(error, spell=as_flags))
    return str(error) or "out of memory"


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    _say("warning", str(message))


def _say(kind: str, text: str) -> None:
    print(f"mincut: {kind}: {' '.join(text.splitlines())}", file=sys.stderr)
