"""`mincut tree FILE -o OUT`."""

import argparse
import sys
from collections.abc import Sequence
from contextlib import ExitStack

from .._calls.cut_tree import cut_tree
from .._errors import InvalidGraphError
from .._reading.files import cells
from .._results.graph import Graph
from . import files, outputs

NAME = "tree"


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog=f"mincut {NAME}",
        description="Write the Gomory-Hu tree, which holds a minimum cut for every two vertices.",
        allow_abbrev=False,
    )
    files.add_common_flags(parser)
    about = "write the tree's edges to FILE instead of standard output"
    parser.add_argument("-o", "--output", default="-", metavar="FILE", help=about)
    outputs.add_plain_labels_flag(parser)
    files.add_reading_flags(parser)
    return parser.parse_intermixed_args(arguments)


def run(arguments: Sequence[str]) -> None:
    flags = _parse(arguments)
    with ExitStack() as stack:
        output = outputs.open_output(stack, flags.output, flags.file)
        assert output is not None
        csr = files.read_graph(flags.file, flags, files.options_of(flags)).csr
        tree = cut_tree(Graph._wrap(csr), threads=flags.threads, time_limit=flags.time_limit)
        if not (edges := tree._edges()):
            raise InvalidGraphError("a tree of fewer than two vertices has no edge to write")
        is_guarded = not flags.plain_labels and any(map(cells.is_formula, map(str, tree.labels)))
        us, vs, weights = zip(*edges, strict=True)
        columns = {"source": us, "target": vs}, {"weight": tree._weights[1:]}
        output.write_table(
            *columns, is_guarded, header=cells.GUARDED_HEADER if is_guarded else None
        )
    print(
        f"cut tree: {len(edges)} edges, of weights {min(weights)} to {max(weights)}",
        file=sys.stderr if flags.output == "-" else sys.stdout,
    )
