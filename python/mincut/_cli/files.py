"""The flags that say how to read a graph."""

import argparse
import csv
import logging
import shlex
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext
from functools import partial
from typing import Any

from .._csr import Csr
from .._errors import LOG, note
from .._labels import as_shown, vertices_of
from .._options import Options, Purpose
from .._reading import loading

_PASSED_ON = ("format", "source", "target", "duplicates", "encoding", "decimal", "delimiter")
_SWITCHES = ("header", "ignore_case", "directed")


def new_parser(
    command: str, description: str, *aliases: str, file: str = "file"
) -> argparse.ArgumentParser:
    """Start with the graph's file, the threads with any other spellings, and the time."""
    parser = argparse.ArgumentParser(command, description=description, allow_abbrev=False)
    parser.add_argument(file, help="the graph's file, or - for standard input")
    about = "use at most N threads; the default is every CPU"
    parser.add_argument("-p", "--threads", *aliases, type=int, default=0, metavar="N", help=about)
    about = (
        "stop after this time; only a minimum or multiway cut then has a result, the best so far"
    )
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help=about)
    return parser


def add_reading_flags(
    parser: argparse.ArgumentParser, takes_arcs: bool = False, takes_weights: bool = True
) -> None:
    parser.add_argument("-v", "--verbose", action="store_true", help="show how the file was read")
    group = parser.add_argument_group(
        "reading the graph",
        "These flags are needed only if the file is ambiguous. Give a column by its name, or by "
        "its position from 0.",
    )
    add = group.add_argument
    add("--format", help="read the file in this format, such as metis or edgelist")
    for name in ("source", "target"):
        add(f"--{name}", type=_column, metavar="COLUMN", help=f"take each edge's {name} from here")
    if takes_weights:
        weights = group.add_mutually_exclusive_group().add_argument
        weights("--weight", type=_column, metavar="COLUMN", help="take the weights from here")
        weights("--unweighted", action="store_true", help="let every edge weigh 1")
    else:
        parser.set_defaults(weight=None, unweighted=True)
    about = "merge the rows that join the same two vertices in this way"
    add("--duplicates", choices=["sum", "max", "first"], help=about)
    directions = partial(group.add_mutually_exclusive_group().add_argument, dest="directed")
    if takes_arcs:
        about = "let each edge lead only from its source to its target"
        directions("--directed", action="store_const", const=True, help=about)
    directions("--undirected", action="store_const", const=False, help="ignore the directions")
    add("--encoding", help="read the text in this encoding, such as cp1252")
    add("--decimal", metavar="CHARACTER", help="read numbers with this decimal mark")
    about = "split the rows at this character; write \\t for a tab"
    add("--delimiter", type=_delimiter, metavar="CHARACTER", help=about)
    about = "say whether the first row names the columns"
    add("--header", action=argparse.BooleanOptionalAction, help=about)
    about = "say whether names that differ only in case are one vertex"
    add("--ignore-case", action=argparse.BooleanOptionalAction, help=about)


def _column(text: str) -> str | int:
    return int(text) if text.isascii() and text.isdigit() else text


def _delimiter(text: str) -> str:
    return "\t" if text == "\\t" else text


def options_of(flags: argparse.Namespace, purpose: Purpose = "undirected") -> Options:
    given: dict[str, Any] = {name: getattr(flags, name) for name in (*_PASSED_ON, *_SWITCHES)}
    if flags.unweighted or flags.weight is not None:
        given["weight"] = flags.weight
    return Options(purpose, threads=flags.threads, **given).checked()


def read_graph(path: str, flags: argparse.Namespace, options: Options) -> loading.Loaded:
    with _telling() if flags.verbose else nullcontext():
        parsed = loading.load(sys.stdin.buffer if path == "-" else path, options)
        csr = parsed.csr
        kind = "no" if csr.weights is None else "float" if csr.has_float_weights else "integer"
        note(f"{csr.num_vertices} vertices, {csr.count_edges()} edges, {kind} weights")
    return parsed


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


def as_flags(options: Mapping[str, Any]) -> str:
    """Spell the options that settle an error."""

    def flag(name: str, value: Any) -> str:
        name = name.replace("_", "-")
        if value is None or (name, value) == ("directed", False):
            return "--unweighted" if value is None else "--undirected"
        if isinstance(value, bool):
            return f"--{name}" if value else f"--no-{name}"
        return f"--{name} {'...' if value is ... else shlex.quote(str(value))}"

    return " ".join(flag(name, value) for name, value in options.items())


def labels_in(text: str, csr: Csr) -> list[Any]:
    """The whole text is tried first, since a name may hold a comma. Quotes work as in CSV."""
    if isinstance(csr.labels, range) or all(type(label) is int for label in csr.labels):
        return numbers_in(text)
    if vertices_of(csr).find([text])[0] >= 0:
        return [text]
    label_of = {as_shown(str(label)): label for label in csr.labels}
    names = map(str.strip, next(csv.reader([text.replace("\n", " ")], skipinitialspace=True), []))
    return [label_of.get(as_shown(name), name) for name in names if name]


def numbers_in(text: str) -> list[int | str]:
    names = filter(None, map(str.strip, text.split(",")))
    return [int(n) if n.removeprefix("-").isdecimal() and len(n) < 50 else n for n in names]
