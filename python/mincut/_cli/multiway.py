"""`mincut multiway FILE TERMINAL TERMINAL ...`."""

import argparse
import json
import time
from collections.abc import Sequence
from typing import Any

from .._calls.multiway_cut import checked_settings, multiway_of
from . import files, outputs, report


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    about = "Find the lightest cut that separates several vertices, or groups, from one another."
    parser = files.new_parser("mincut multiway", about)
    add = parser.add_argument
    about = "two or more; each is a vertex, or several separated by commas"
    add("terminals", nargs="+", metavar="TERMINAL", help=about)
    add("--inexact", action="store_true", help="stop at the first cut, without proving it")
    report.add_flags(parser, "the number of its terminal, from 0")
    files.add_reading_flags(parser)
    flags = parser.parse_intermixed_args(arguments)
    if len(flags.terminals) < 2:
        parser.error("give at least two terminals, with spaces between them")
    report.check_flags(parser, flags)
    return flags


def run(arguments: Sequence[str]) -> None:
    flags = _parse(arguments)
    algorithm = "inexact" if flags.inexact else "exact"
    settings = checked_settings(algorithm, flags.threads, flags.time_limit)
    with outputs.opened_if_given(flags.output, flags.file) as output:
        csr = files.read_graph(flags.file, flags, files.options_of(flags)).csr
        groups, start = [files.labels_in(own, csr) for own in flags.terminals], time.perf_counter()
        cut = multiway_of(csr, groups, settings, None)
        seconds = time.perf_counter() - start
        if output is not None:
            report.write_sides(output, csr.labels, cut.partition, flags)
    sizes = cut._sizes.tolist()
    text = f"{cut._title}\nsides: {', '.join(map(str, sizes))} vertices"
    if flags.json:
        facts: dict[str, Any] = {n: getattr(cut, n) for n in ("cut_value", "lower_bound", "exact")}
        facts |= {"sizes": sizes, "vertices": csr.num_vertices, "edges": csr.count_edges()}
        listed = {"sides": cut.sides, "cut_edges": cut.cut_edges} if flags.save_cut else {}
        text = json.dumps(facts | {"seconds": seconds} | listed, default=str)
    outputs.say(text, flags.output)
