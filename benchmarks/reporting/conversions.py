"""The targets for the way from a user's data to the answer, with a line for each size."""

from collections.abc import Iterator, Sequence

from ..running.conversions import KINDS, TWO_THREADS
from .ratios import speedup
from .results import Row
from .targets import Verdict, details, each

_INTEGERS, _NAMES = KINDS
_BEYOND = "SpMVs beyond pyarrow's own reading and encoding"


def _targets() -> Iterator[tuple[str, str, str, float, bool]]:
    """Yield the source, the name of its ratio, the words, the goal, and whether it is a limit."""
    for kind in KINDS:
        yield "networkx", kind, f"mincut of networkx's {kind}, over a bare loop", 0.5, True
    yield "table", _INTEGERS, f"A table of {_INTEGERS}, in SpMVs", 7, True
    yield "table", _NAMES, f"A table of {_NAMES}, in SpMVs beyond Arrow's encoding", 14, True
    for source in ("csv", "parquet"):
        for kind in KINDS:
            yield source, kind, f"A {source} file of {kind}, in {_BEYOND}", 14, True
    for source in ("table", "csv", "parquet"):
        for kind in KINDS:
            yield source, TWO_THREADS.format(kind), f"Two threads, {source} of {kind}", 1.6, False
    for form in ("one triangle", "symmetric"):
        yield "coo", form, f"A small COO matrix, {form}, times faster than igraph", 2.5, False


def on_conversions(rows: Sequence[Row]) -> list[Verdict]:
    return [
        each(f"{words}: {goal}", details([row], f"from-{source}", name), goal, is_limit)
        for source, name, words, goal, is_limit in _targets()
        for row in rows
        if row.run(f"from-{source}").status != "skipped"
    ]


def on_own_data(rows: Sequence[Row]) -> list[Verdict]:
    def beside(target: str, ours: str, peer: str) -> Verdict:
        return each(target, {row.name: speedup(row, ours, peer) for row in rows}, 20)

    return [
        beside("From networkx, 20 times faster than it", "cut-of-networkx", "networkx-own"),
        beside("From a table, 20 times faster than igraph", "cut-of-table", "igraph-of-table"),
    ]
