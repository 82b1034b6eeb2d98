"""`mincut well-connected EDGES CLUSTERS -o OUT`."""

import argparse
import math
import random
import sys
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .._calls import thresholds
from .._calls.well_connected import well_connected, with_absent
from .._clusterings import matching
from .._errors import InvalidModeError
from .._labels import vertices_of
from .._optional import require
from .._results.graph import Graph
from . import files, outputs


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    parser = files.new_parser(
        "mincut well-connected",
        "Split clusters until each part's minimum cut is above a threshold. Edge weights count "
        "towards the threshold, so pass --unweighted to count edges.",
        file="edges",
    )
    add = parser.add_argument
    add("clusters", help="a file with a node and its cluster on each line, or - for standard input")
    add(
        "-o",
        "--output",
        default="-",
        metavar="FILE",
        help="write each kept node and its new cluster to FILE instead of standard output; unless "
        "it is a .csv, .tsv or .parquet table, they are separated by a tab and have no header",
    )
    about = "a number, or log10, log2 or sqrt of a part's size, perhaps with a factor as in 2log10"
    add("--threshold", default="log10", help=f"{about}; the default is log10")
    about = "drop the parts that have fewer than N nodes; the default is 2"
    add("--min-size", type=int, default=2, metavar="N", help=about)
    about = "split along any minimum cut instead of the most balanced one"
    add("--any-cut", action="store_true", help=about)
    about = "cluster each side again with igraph's Leiden, using the Constant Potts Model"
    add("--leiden", type=float, metavar="RESOLUTION", help=about)
    outputs.add_plain_labels_flag(parser)
    files.add_reading_flags(parser)
    flags = parser.parse_intermixed_args(arguments)
    if flags.edges == flags.clusters == "-":
        parser.error("the edges and the clusters cannot both come from standard input")
    if min(flags.min_size, flags.threads) < 0:
        parser.error("--min-size and --threads cannot be negative")
    if flags.leiden is not None and not 0 <= flags.leiden < math.inf:
        parser.error("--leiden must be a finite number that is at least 0")
    try:
        thresholds.parse(flags.threshold)
    except InvalidModeError as error:
        parser.error(str(error))
    return flags


def _leiden(resolution: float) -> Callable[[Graph], Any]:
    """The Constant Potts Model, seeded so that a run can be repeated."""
    require("igraph", "--leiden").set_random_number_generator(random.Random(0))

    def recluster(side: Graph) -> Any:
        graph = side.to_igraph()
        weights = "weight" if graph.is_weighted() else None
        return graph.community_leiden("CPM", weights, resolution).membership

    return recluster


def run(arguments: Sequence[str]) -> None:
    flags = _parse(arguments)
    with outputs.opened(flags.output, flags.edges, flags.clusters) as output:
        source = sys.stdin.buffer if flags.clusters == "-" else flags.clusters
        options = files.options_of(flags)
        named = matching.pairs(source, options.threads, flags.encoding)
        csr = files.read_graph(flags.edges, flags, options).csr
        members = matching.match_pairs(*named, vertices_of(csr), as_text=True)
        parts = well_connected(
            Graph._wrap(csr),
            members.of_vertices,
            flags.threshold,
            flags.min_size,
            balanced=not flags.any_cut,
            recluster=None if flags.leiden is None else _leiden(flags.leiden),
            threads=flags.threads,
            time_limit=flags.time_limit,
        )
        nodes, parts = with_absent(csr.labels, parts, members.absent, flags.min_size)
        kept = np.flatnonzero(parts >= 0)
        columns = {"node": list(map(nodes.__getitem__, kept.tolist()))}
        layout = () if outputs.is_table(output.path) else ("\t", ())
        output.write_table(columns, {"cluster": parts[kept]}, not flags.plain_labels, *layout)
    outputs.say(
        f"clusters: {len(members.ids)} in, {parts.max(initial=-1) + 1} out\n"
        f"nodes: {len(named[0])} in, {len(kept)} out",
        flags.output,
    )
