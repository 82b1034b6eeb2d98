"""`mincut tree FILE -o OUT`."""

import argparse
from collections.abc import Sequence

from .._calls.cut_tree import cut_tree
from .._errors import InvalidGraphError
from .._reading.files import cells
from .._results.graph import Graph
from . import files, outputs


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    about = "Write the Gomory-Hu tree, which holds a minimum cut for every two vertices."
    parser = files.new_parser("mincut tree", about)
    about = "write the tree's edges to FILE instead of standard output"
    parser.add_argument("-o", "--output", default="-", metavar="FILE", help=about)
    outputs.add_plain_labels_flag(parser)
    files.add_reading_flags(parser)
    return parser.parse_intermixed_args(arguments)


def run(arguments: Sequence[str]) -> None:
    flags = _parse(arguments)
    with outputs.opened(flags.output, flags.file) as output:
        csr = files.read_graph(flags.file, flags, files.options_of(flags)).csr
        tree = cut_tree(Graph._wrap(csr), threads=flags.threads, time_limit=flags.time_limit)
        if not (edges := tree._edges()):
            raise InvalidGraphError("a tree of fewer than two vertices has no edge to write")
        is_guarded = not flags.plain_labels and any(map(cells.is_formula, map(str, tree.labels)))
        us, vs, weights = zip(*edges, strict=True)
        header = cells.GUARDED_HEADER if is_guarded else None
        ends = {"source": us, "target": vs}
        output.write_table(ends, {"weight": tree._weights[1:]}, is_guarded, header=header)
    summary = f"cut tree: {len(edges)} edges, of weights {min(weights)} to {max(weights)}"
    outputs.say(summary, flags.output)
