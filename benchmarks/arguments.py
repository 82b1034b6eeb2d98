"""The command-line options that the benchmark and the cycle share."""

import argparse
import math
import re
from pathlib import Path


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"must be a finite number above 0, got {text}")
    return float(text)


def count(text: str) -> int:
    positive(text)
    return int(text)


def pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"not a regular expression: {error}") from None


def add_common(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--only", type=pattern, metavar="REGEX", help="the instances whose names match")
    add("--folder", type=Path, help="your own METIS files (*.graph, *.metis)")
    add("--time-cap", type=positive, default=10, metavar="SECONDS", help="a solve (default: 10)")
    add("--memory-cap", type=positive, default=14, metavar="GB", help="a process (default: 14)")
