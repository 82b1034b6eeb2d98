"""`mincut weak FILE`."""

import argparse
from collections.abc import Sequence

from .._calls.all_cuts import edge_bound
from .._calls.weak_cuts import weak_cuts
from .._native import ranking
from .._native.cut_lists import Choice
from .._native.reporting import watching
from .._results.cuts import Cuts
from .._results.graph import Graph
from . import cut_lists, files, outputs
from .cut_lists import ROWS_SHOWN


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    about = "List the weak places: the lightest cuts, their sizes and their edges."
    parser = files.new_parser("mincut weak", about)
    add = parser.add_argument
    about = "list only cuts lighter than WEIGHT"
    add("--below", type=cut_lists.number, metavar="WEIGHT", help=about)
    about = f"list only the N lightest; without it, at most {ROWS_SHOWN} are printed"
    add("--count", type=int, metavar="N", help=about)
    about = "list only cuts with at least N vertices on each side"
    add("--min-size", type=int, default=1, metavar="N", help=about)
    about = "leave out a cut that lies behind another of no more weight, as on a dead-end road"
    add("--outermost", action="store_true", help=about)
    about = "with --all, take the losses from the node weights of a METIS or .npz file"
    add("--node-weights", action="store_true", help=about)
    add("-o", "--output", metavar="FILE", help="write all rows to a .csv, .tsv or .parquet file")
    cut_lists.add_flags(parser, "list every cut below --below, with the largest loss first")
    files.add_reading_flags(parser)
    flags = parser.parse_intermixed_args(arguments)
    cut_lists.check_flags(parser, flags, "count", "min_size")
    if flags.all and flags.below is None:
        parser.error("--all needs --below")
    if flags.node_weights and not flags.all:
        parser.error("--node-weights needs --all")
    Choice.of(flags.below, flags.count, flags.min_size)  # refused before a long read
    return flags


def run(arguments: Sequence[str]) -> None:
    flags = _parse(arguments)
    most, options = flags.top if flags.all else flags.count, files.options_of(flags)
    asked = None if flags.outermost else most  # the first few may all lie behind one
    with outputs.opened_if_given(flags.output, flags.file, flags.node_table) as output:
        csr, stored, _ = files.read_graph(flags.file, flags, options)
        if flags.all:
            query = cut_lists.query_of(flags, csr, stored, options)._replace(top=asked or 0)
            watch = watching(None, flags.time_limit)
            cuts = Cuts(csr, None, ranking.of_edges(csr, edge_bound(flags.below), query, watch))
        else:
            choice = {name: getattr(flags, name) for name in ("min_size", "threads", "time_limit")}
            cuts = weak_cuts(Graph._wrap(csr), flags.below, count=asked, **choice)
        if flags.outermost:
            cuts = cuts.outermost()[:most]
        cut_lists.write(output, cuts)
    shown = ROWS_SHOWN if output is not None else most or ROWS_SHOWN
    outputs.say(cut_lists.table(cuts, shown), flags.output)
