"""`mincut st FILE S T`."""

import argparse
import csv
import time
from collections.abc import Sequence
from contextlib import ExitStack
from typing import Any

from .._calls.max_flow import flow_between
from .._calls.st_mincut import between
from .._csr import Csr
from .._errors import InvalidModeError
from .._labels import as_shown, vertices_of
from .._native.reporting import watching
from .._options import Options
from .._results.flow import Flow
from . import files, outputs, report

NAME = "st"


def parser_with_terminals(name: str, description: str, about_t: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(f"mincut {name}", description=description, allow_abbrev=False)
    add = parser.add_argument
    files.add_common_flags(parser)
    about = "a vertex, or several separated by commas; quote a name that has a comma as in CSV"
    add("s", nargs="?", metavar="S", help=about)
    add("t", nargs="?", metavar="T", help=about_t)
    return parser


def parse_with_terminals(
    parser: argparse.ArgumentParser, arguments: Sequence[str]
) -> argparse.Namespace:
    flags = parser.parse_intermixed_args(arguments)
    if flags.s is not None and flags.t is None:
        parser.error("T is missing; give both S and T, or neither")
    return flags


def flow_options(flags: argparse.Namespace) -> Options:
    """Only a format whose labels are numbers looks at the terminals while it is read."""
    terminals = None if flags.s is None else (_numbers(flags.s), _numbers(flags.t))
    return files.options_of(flags, "flow")._replace(terminals=terminals)


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    parser = parser_with_terminals(
        NAME,
        "Find the minimum cut between two vertices, or two groups of vertices.",
        'the other vertex or group; leave out both for a DIMACS "p max" file, which names them',
    )
    add = parser.add_argument
    about = "write a maximum flow as a table of source, target, flow and capacity"
    add("--flows", metavar="FILE", help=about)
    about = "if several cuts tie, take the one with the smallest side here; the default is t"
    add("--smallest", choices=["s", "t"], default="t", help=about)
    report.add_flags(parser, "0 on the side of S and 1 on the side of T")
    files.add_reading_flags(parser, takes_arcs=True)
    flags = parse_with_terminals(parser, arguments)
    if flags.flows is not None and flags.smallest == "s":
        parser.error("--smallest s cannot go with --flows")
    if flags.flows == flags.output == "-":
        parser.error("only one of -o and --flows can write to standard output")
    report.check_flags(parser, flags, writes_labels=flags.flows is not None)
    return flags


def run(arguments: Sequence[str]) -> None:
    flags = _parse(arguments)
    with ExitStack() as stack:
        output = outputs.open_output(stack, flags.output, flags.file)
        flows = outputs.open_output(stack, flags.flows, flags.file, flags.output)
        options = flow_options(flags)
        csr, _, terminals = files.read_graph(flags.file, flags, options)
        if flags.s is not None:
            terminals = group(flags.s, csr), group(flags.t, csr)
        elif terminals is None or not all(terminals):
            raise InvalidModeError(f"{flags.file} does not name a source and a sink; give S and T")
        start, watch = time.perf_counter(), watching(None, flags.time_limit)
        flow = None if flows is None else flow_between(csr, *terminals, options, watch)
        result = (
            flow.cut if flow else between(csr, *terminals, options, watch, None, flags.smallest)
        )
        seconds = time.perf_counter() - start
        if flows is not None and flow is not None:
            _write_flow(flows, flow, guarded=not flags.plain_labels)
        if output is not None:
            report.write_sides(output, csr.labels, result.partition, flags)
    facts = report.facts(csr, result) | {"directed": csr.is_directed, "seconds": seconds}
    report.show(facts, result, "sink_side", flags, to_stderr="-" in (flags.output, flags.flows))


def _write_flow(output: outputs.Output, flow: Flow, guarded: bool) -> None:
    edges = flow._edges
    ends = {"source": flow._labels_of(edges["u"]), "target": flow._labels_of(edges["v"])}
    output.write_table(ends, {name: edges[name].copy() for name in ("flow", "capacity")}, guarded)


def group(text: str, csr: Csr) -> list[Any]:
    """The whole text is tried first, since a name may hold a comma. Quotes work as in CSV."""
    if isinstance(csr.labels, range) or all(type(label) is int for label in csr.labels):
        return _numbers(text)
    if vertices_of(csr).find([text])[0] >= 0:
        return [text]
    label_of = {as_shown(str(label)): label for label in csr.labels}
    names = map(str.strip, next(csv.reader([text.replace("\n", " ")], skipinitialspace=True), []))
    return [label_of.get(as_shown(name), name) for name in names if name]


def _numbers(text: str) -> list[int | str]:
    names = filter(None, map(str.strip, text.split(",")))
    return [int(n) if n.removeprefix("-").isdecimal() and len(n) < 50 else n for n in names]
