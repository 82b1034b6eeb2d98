"""The command line."""

import argparse
import sys

from . import cli
from .cycle import cli as cycle_cli
from .errors import BenchmarkError


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        "python -m benchmarks", description="See docs/contributing/benchmarks.md."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    cli.add_commands(commands)
    cycle_cli.add_commands(commands)
    options = parser.parse_args(arguments)
    try:
        if sys.platform != "linux":
            raise BenchmarkError("the benchmark reads memory use from /proc, so it needs Linux")
        return int(options.action(options))
    except BenchmarkError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
