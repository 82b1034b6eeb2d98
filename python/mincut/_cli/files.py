"""The flags that say how to read a graph, and the handling of output files."""

import argparse
import logging
import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from typing import IO, Any

from .. import _files
from .._errors import LOG, InvalidModeError, note
from .._files.atomic import replacing
from .._files.options import Options
from .._graph import Graph

_PASSED_ON = ("format", "source", "target", "duplicates", "encoding", "decimal", "delimiter")
_SPECIAL_FLAGS = {
    "header=True": "--header",
    "header=False": "--no-header",
    "weight=None": "--unweighted",
    "directed=True": "--directed",
}
_KEYWORD = re.compile(rf"\b({'|'.join([*_PASSED_ON, 'weight', 'header'])})=(\S?)")


def add_reading_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the graph, where its content leaves a doubt")
    parser.add_argument("-v", "--verbose", action="store_true", help="tell how the file was read")
    group.add_argument("--format", help="the file's format, such as metis or edgelist")
    for name in ("source", "target"):
        group.add_argument(f"--{name}", type=_column, metavar="COLUMN", help=f"the {name} column")
    weights = group.add_mutually_exclusive_group()
    weights.add_argument("--weight", type=_column, metavar="COLUMN", help="the weight column")
    weights.add_argument("--unweighted", action="store_true", help="let every edge weigh 1")
    group.add_argument("--duplicates", choices=["sum", "max", "first"], help="how repeats merge")
    group.add_argument("--encoding", help="such as utf-16 or cp1252")
    group.add_argument("--decimal", metavar="CHARACTER", help="the decimal mark")
    group.add_argument("--delimiter", type=_delimiter, metavar="CHARACTER", help="\\t for a tab")
    group.add_argument(
        "--header", action=argparse.BooleanOptionalAction, help="whether a row names the columns"
    )


def _column(text: str) -> str | int:
    return int(text) if text.isascii() and text.isdigit() else text


def _delimiter(text: str) -> str:
    return "\t" if text == "\\t" else text


def read_graph(path: str, flags: argparse.Namespace, directed: bool | None = False) -> Graph:
    options: dict[str, Any] = {name: getattr(flags, name) for name in (*_PASSED_ON, "header")}
    if flags.unweighted or flags.weight is not None:
        options["weight"] = flags.weight
    with _telling() if flags.verbose else nullcontext():
        file = sys.stdin.buffer if path == "-" else path
        graph = Graph._wrap(*_files.load(file, Options(**options, directed=directed)))
        weights = graph._finalized().weights
        kind = "no" if weights is None else "float" if weights.dtype.kind == "f" else "integer"
        note(
            f"{graph.num_nodes} vertices, {graph._finalized().count_edges()} edges, {kind} weights"
        )
    return graph


@contextmanager
def _telling() -> Iterator[None]:
    handler, level = logging.StreamHandler(sys.stderr), LOG.level
    handler.setFormatter(logging.Formatter("mincut: %(message)s"))
    LOG.addHandler(handler)
    LOG.setLevel(logging.DEBUG)
    try:
        yield
    finally:
        LOG.removeHandler(handler)
        LOG.setLevel(level)


def with_flags(message: str) -> str:
    """Spell the keyword arguments that a message of the library suggests as flags."""
    for keyword, flag in _SPECIAL_FLAGS.items():
        message = message.replace(keyword, flag)
    return _KEYWORD.sub(
        lambda found: f"--{found[1]}{'' if found[2] in ',.;)' else ' '}{found[2]}", message
    )


def _is_same(first: str, second: str) -> bool:
    with suppress(OSError):  # which also knows where a name's case does not count
        return os.path.samefile(first, second)
    return os.path.normcase(os.path.realpath(first)) == os.path.normcase(os.path.realpath(second))


def open_output(stack: ExitStack, path: str | None, *others: str | None) -> IO[bytes] | None:
    """Open a file that replaces `path` if the stack closes without an error.

    Opening it first shows a bad path before the work is done. `others` must not be overwritten.
    """
    if path is None:
        return None
    if path == "-":
        return sys.stdout.buffer
    for other in others:
        if other not in (None, "-") and _is_same(str(other), path):
            raise InvalidModeError(f"writing to {path} would overwrite {other}")
    return stack.enter_context(replacing(path))
