"""What the commands that find one cut print and write."""

import argparse
import json
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._csr import Array, Csr
from .._results.cut import MincutResult
from .outputs import Output, add_plain_labels_flag, is_table


def add_flags(parser: argparse.ArgumentParser, sides: str) -> None:
    """`sides` says what -o writes for a vertex."""
    add = parser.add_argument
    about = f"write one line for each vertex, with {sides}; a .csv, .tsv or .parquet has labels"
    add("-o", "--output", "--output_path", metavar="FILE", help=about)
    add("--labels", action="store_true", help="make -o write labels under any name")
    add_plain_labels_flag(parser)
    add("-s", "--save-cut", "--save_cut", action="store_true", help="add the cut to the JSON")
    add("--json", action="store_true", help="print the result as one JSON object")


def check_flags(
    parser: argparse.ArgumentParser, flags: argparse.Namespace, writes_labels: bool = False
) -> None:
    """`writes_labels` tells whether a flag of the command's own writes a table of labels."""
    if flags.labels and flags.output is None:
        parser.error("--labels needs -o FILE, or -o - for standard output")
    if flags.plain_labels and not (flags.labels or writes_labels or is_table(flags.output or "")):
        parser.error("--plain-labels needs --labels, or a table to write")


def write_sides(
    output: Output, labels: Sequence[Any], sides: Array, flags: argparse.Namespace
) -> None:
    """A side is a number from 0, or -1 for a vertex that was left out or is in a separator."""
    if flags.labels or is_table(output.path):
        output.write_table({"node": labels}, {"side": sides}, guarded=not flags.plain_labels)
        return
    if sides.max(initial=0) > 9:
        output.write_table({}, {"side": sides}, guarded=False, header=())
        return
    lines = np.full((len(sides), 2), ord("\n"), np.uint8)
    lines[:, 0] = np.where(sides < 0, ord("-"), sides + ord("0"))
    output.file.write(lines.tobytes().replace(b"-", b"-1"))


def facts(csr: Csr, result: MincutResult) -> dict[str, Any]:
    ones = int(np.count_nonzero(result.partition))
    return {
        "cut_value": _number(result.cut_value),
        "exact": result.exact,
        "sizes": [csr.num_vertices - ones, ones],
        "vertices": csr.num_vertices,
        "edges": csr.count_edges(),
    }


def summary(
    found: dict[str, Any], result: MincutResult, side_name: str, flags: argparse.Namespace
) -> str:
    if flags.save_cut and flags.json:
        edges = [(u, v, _number(weight)) for u, v, weight in result.cut_edges]
        found = found | {side_name: result.sides[1], "cut_edges": edges}
    if flags.json:
        return json.dumps(found, default=str)
    title = "minimum cut" if result.exact else "cut (not proven minimum)"
    return "{}: {}\nsides: {} and {} vertices".format(title, found["cut_value"], *found["sizes"])


def _number(value: float) -> float | str:
    """JSON has no infinity."""
    return "inf" if value == math.inf else value
