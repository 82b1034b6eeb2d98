"""`mincut vertex FILE [S T]`."""

import argparse
import json
import sys
import time
from collections.abc import Sequence
from contextlib import ExitStack

import numpy as np

from .._calls.st_mincut import groups_of
from .._calls.vertex_mincut import separator_of
from .._display import captions, html_tables
from .._errors import InvalidModeError
from .._native import IN_SEPARATOR
from .._native.reporting import watching
from .._reading.objects import vertex_weights
from . import files, outputs, report
from .between import flow_options, group, parse_with_terminals, parser_with_terminals

NAME = "vertex"


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    parser = parser_with_terminals(
        NAME,
        "Find the fewest vertices whose removal disconnects the graph, or separates S from T.",
        "the other vertex or group; leave out both to cut the whole graph",
    )
    add = parser.add_argument
    about = "find the lightest vertices, by the node weights of a METIS or .npz file"
    add("--node-weights", action="store_true", help=about)
    report.add_flags(parser, "its side, 0 or 1, or -1 if it is in the separator")
    files.add_reading_flags(parser, takes_arcs=True, takes_weights=False)
    flags = parse_with_terminals(parser, arguments)
    report.check_flags(parser, flags)
    return flags


def run(arguments: Sequence[str]) -> None:
    flags = _parse(arguments)
    with ExitStack() as stack:
        output = outputs.open_output(stack, flags.output, flags.file)
        options = files.options_of(flags, "separator") if flags.s is None else flow_options(flags)
        options = options._replace(ignores_repeats=True)
        csr, stored, _ = files.read_graph(flags.file, flags, options)
        groups = weights = None
        if flags.s is not None:
            groups = groups_of(csr, group(flags.s, csr), group(flags.t, csr))
        if flags.node_weights:
            if stored is None:
                raise InvalidModeError(f"{flags.file} has no node weights to use")
            weights = vertex_weights.checked(stored, csr.labels)
        start = time.perf_counter()
        cut = separator_of(csr, groups, weights, options, watching(None, flags.time_limit))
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
        names = html_tables.label_list(csr.labels, np.flatnonzero(cut.partition == IN_SEPARATOR))
        text = (
            f"minimum vertex cut: {cut.cut_value}\n"
            f"separator of {captions.vertices(count)}{': ' * bool(count)}{names}\n"
            f"sides: {sizes[0]} and {sizes[1]} vertices"
        )
    outputs.say(text, sys.stderr if flags.output == "-" else sys.stdout)
