"""`mincut tree FILE -o OUT`."""

import argparse
import sys
from collections.abc import Sequence
from contextlib import ExitStack

from .._calls.cut_tree import cut_tree
from .._errors import InvalidGraphError
from .._files import cells
from . import files

NAME = "tree"


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog=f"mincut {NAME}",
        description="Write the Gomory-Hu tree, which holds the minimum cut of every pair.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("file", help="a graph file, or - for standard input")
    add("-o", "--output", default="-", metavar="FILE", help="default: standard output")
    add("--plain-labels", action="store_true", help="put no ' before a label such as =x or @x")
    add("-p", "--threads", type=int, default=0, metavar="N", help="default: every CPU")
    files.add_reading_flags(parser)
    return parser.parse_intermixed_args(arguments)


def run(arguments: Sequence[str]) -> None:
    flags = _parse(arguments)
    with ExitStack() as stack:
        output = files.open_output(stack, flags.output, flags.file)
        assert output is not None
        tree = cut_tree(files.read_graph(flags.file, flags), threads=flags.threads)
        if not (edges := tree._edges()):
            raise InvalidGraphError("a tree of fewer than two vertices has no edge to write")
        is_guarded = not flags.plain_labels and any(map(cells.is_formula, map(str, tree.labels)))
        mark = "\t" if flags.output.lower().endswith(".tsv") else ","
        head = f"{cells.GUARD_NOTE}\n" * is_guarded + mark.join(["source", "target", "weight\n"])
        output.write(head.encode())
        for u, v, weight in edges:
            row = cells.written(u, is_guarded), cells.written(v, is_guarded), f"{weight}\n"
            output.write(mark.join(row).encode())
    weights = [weight for *_, weight in edges]
    print(
        f"cut tree: {len(edges)} edges, of weights {min(weights)} to {max(weights)}",
        file=sys.stderr if flags.output == "-" else sys.stdout,
    )
