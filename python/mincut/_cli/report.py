"""What the commands that find one cut print and write."""

import argparse
import json
import math
import sys
from typing import Any

import numpy as np

from .._csr import Array, Csr
from .._result import MincutResult


def add_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", "--output_path", metavar="FILE", help="write a 0 or 1 for each vertex")
    add("-s", "--save-cut", "--save_cut", action="store_true", help="list the cut in the JSON")
    add("--json", action="store_true", help="print one JSON object")


def side_lines(result: MincutResult) -> Array:
    lines = np.full((len(result.partition), 2), ord("\n"), np.uint8)
    lines[:, 0] = result.partition + ord("0")
    return lines


def facts(csr: Csr, result: MincutResult) -> dict[str, Any]:
    ones = int(np.count_nonzero(result.partition))
    return {
        "cut_value": _number(result.cut_value),
        "exact": result.exact,
        "sizes": [csr.num_vertices - ones, ones],
        "vertices": csr.num_vertices,
        "edges": csr.count_edges(),
    }


def show(
    found: dict[str, Any],
    result: MincutResult,
    side_name: str,
    flags: argparse.Namespace,
    to_stderr: bool,
) -> None:
    if flags.save_cut and flags.json:
        edges = [(u, v, _number(weight)) for u, v, weight in result.cut_edges]
        found = found | {side_name: result.sides[1], "cut_edges": edges}
    title = "minimum cut" if result.exact else "cut (not proven minimum)"
    summary = "{}: {}\nsides: {} and {} vertices".format(title, found["cut_value"], *found["sizes"])
    text = json.dumps(found, default=str) if flags.json else summary
    print(text, file=sys.stderr if to_stderr else sys.stdout)


def _number(value: float) -> float | str:
    """JSON has no infinity."""
    return "inf" if value == math.inf else value
