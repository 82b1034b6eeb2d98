"""The commands that take terminals: `mincut st FILE S T` and `mincut vertex FILE [S T]`."""

import argparse
import json
import time
from collections.abc import Sequence

from .._calls.all_cuts import vertex_bound
from .._calls.max_flow import flow_between
from .._calls.st_mincut import between, groups_of
from .._calls.vertex_mincut import separator_of
from .._display import captions, html_tables
from .._errors import InvalidModeError
from .._native import ranking
from .._native.reporting import watching
from .._options import Options
from .._results.flow import Flow
from .._results.vertex_cuts import VertexCuts
from . import cut_lists, files, outputs, report


def _new_parser(command: str, description: str, about_t: str) -> argparse.ArgumentParser:
    parser = files.new_parser(command, description)
    add = parser.add_argument
    about = "a vertex, or several separated by commas; quote a name that has a comma as in CSV"
    add("s", nargs="?", metavar="S", help=about)
    add("t", nargs="?", metavar="T", help=about_t)
    return parser


def _parse_with_terminals(
    parser: argparse.ArgumentParser, arguments: Sequence[str]
) -> argparse.Namespace:
    flags = parser.parse_intermixed_args(arguments)
    if flags.s is not None and flags.t is None:
        parser.error("T is missing; give both S and T, or neither")
    return flags


def _flow_options(flags: argparse.Namespace) -> Options:
    """Only a format whose labels are numbers looks at the terminals while it is read."""
    terminals = None if flags.s is None else (files.numbers_in(flags.s), files.numbers_in(flags.t))
    return files.options_of(flags, "flow")._replace(terminals=terminals)


def _parse_st(arguments: Sequence[str]) -> argparse.Namespace:
    parser = _new_parser(
        "mincut st",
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
    flags = _parse_with_terminals(parser, arguments)
    if flags.flows is not None and flags.smallest == "s":
        parser.error("--smallest s cannot go with --flows")
    if flags.flows == flags.output == "-":
        parser.error("only one of -o and --flows can write to standard output")
    report.check_flags(parser, flags, writes_labels=flags.flows is not None)
    return flags


def run_st(arguments: Sequence[str]) -> None:
    flags = _parse_st(arguments)
    with (
        outputs.opened_if_given(flags.output, flags.file) as output,
        outputs.opened_if_given(flags.flows, flags.file, flags.output) as flows,
    ):
        options = _flow_options(flags)
        csr, _, terminals = files.read_graph(flags.file, flags, options)
        if flags.s is not None:
            terminals = files.labels_in(flags.s, csr), files.labels_in(flags.t, csr)
        elif terminals is None or not all(terminals):
            raise InvalidModeError(f"{flags.file} does not name a source and a sink; give S and T")
        start, watch = time.perf_counter(), watching(None, flags.time_limit)
        if flows is None:
            result = between(csr, *terminals, options.threads, watch, None, flags.smallest)
        else:
            flow = flow_between(csr, *terminals, options.threads, watch)
            result = flow.cut
        seconds = time.perf_counter() - start
        if flows is not None:
            _write_flow(flows, flow, guarded=not flags.plain_labels)
        if output is not None:
            report.write_sides(output, csr.labels, result.partition, flags)
    facts = report.facts(csr, result) | {"directed": csr.is_directed, "seconds": seconds}
    outputs.say(report.summary(facts, result, "sink_side", flags), flags.output, flags.flows)


def _write_flow(output: outputs.Output, flow: Flow, guarded: bool) -> None:
    edges = flow._edges
    ends = {"source": flow._labels_of(edges["u"]), "target": flow._labels_of(edges["v"])}
    output.write_table(ends, {name: edges[name].copy() for name in ("flow", "capacity")}, guarded)


def _parse_vertex(arguments: Sequence[str]) -> argparse.Namespace:
    parser = _new_parser(
        "mincut vertex",
        "Find the fewest vertices whose removal disconnects the graph, or separates S from T.",
        "the other vertex or group; leave out both to cut the whole graph",
    )
    add = parser.add_argument
    about = "find the lightest vertices, by the node weights of a METIS or .npz file"
    add("--node-weights", action="store_true", help=f"{about}; with --all, those are the losses")
    about = "with --all, list the sets of fewer than N vertices, and not only the smallest"
    add("--below", type=int, metavar="N", help=about)
    cut_lists.add_flags(
        parser, "list every smallest separator, with the largest loss first; -o writes those"
    )
    report.add_flags(parser, "its side, 0 or 1, or -1 if it is in the separator")
    files.add_reading_flags(parser, takes_arcs=True, takes_weights=False)
    flags = _parse_with_terminals(parser, arguments)
    cut_lists.check_flags(parser, flags, "labels", "plain_labels", "save_cut", "json")
    if flags.all and flags.s is not None:
        parser.error("S and T cannot go with --all; see --sources")
    if flags.below is not None and not flags.all:
        parser.error("--below needs --all")
    report.check_flags(parser, flags)
    return flags


def _list_separators(flags: argparse.Namespace) -> None:
    below = vertex_bound(flags.below)
    options = files.options_of(flags)._replace(ignores_repeats=True)
    with outputs.opened_if_given(flags.output, flags.file, flags.node_table) as output:
        csr, stored, _ = files.read_graph(flags.file, flags, options)
        query = cut_lists.query_of(flags, csr, stored, options)
        watch = watching(None, flags.time_limit)
        cuts = VertexCuts(csr, None, ranking.of_vertices(csr, below, query, watch))
        cut_lists.write(output, cuts)
    shown = flags.top if flags.top and output is None else cut_lists.ROWS_SHOWN
    outputs.say(cut_lists.table(cuts, shown), flags.output)


def run_vertex(arguments: Sequence[str]) -> None:
    flags = _parse_vertex(arguments)
    if flags.all:
        _list_separators(flags)
        return
    with outputs.opened_if_given(flags.output, flags.file) as output:
        options = files.options_of(flags, "separator") if flags.s is None else _flow_options(flags)
        options = options._replace(ignores_repeats=True)
        csr, stored, _ = files.read_graph(flags.file, flags, options)
        groups = None
        if flags.s is not None:
            groups = groups_of(csr, files.labels_in(flags.s, csr), files.labels_in(flags.t, csr))
        weights = cut_lists.stored_weights(flags, csr, stored)
        start = time.perf_counter()
        cut = separator_of(csr, groups, weights, options.threads, watching(None, flags.time_limit))
        seconds = time.perf_counter() - start
        if output is not None:
            report.write_sides(output, csr.labels, cut.partition, flags)
    count, *sizes = cut._sizes
    if flags.json:
        facts = {"cut_value": cut.cut_value, "separator": cut.separator, "sizes": sizes}
        facts |= {"vertices": csr.num_vertices, "edges": csr.count_edges()}
        facts |= {"directed": csr.is_directed, "seconds": seconds}
        text = json.dumps(facts | ({"sides": cut.sides} if flags.save_cut else {}), default=str)
    else:
        names = html_tables.label_list(csr.labels, cut._removed)
        text = (
            f"minimum vertex cut: {cut.cut_value}\n"
            f"separator of {captions.vertices(count)}{': ' * bool(count)}{names}\n"
            f"sides: {sizes[0]} and {sizes[1]} vertices"
        )
    outputs.say(text, flags.output)
