"""The targets of the suites for cut trees and weak cuts."""

from collections.abc import Sequence

from ..instances import catalogue, weak
from ..running import trees
from ..running.turns import SPMVS, TWO_THREADS
from .ratios import Ratio, in_spmvs, speedup
from .results import Row
from .targets import Ratios, Verdict, details, each


def _all_match(rows: Sequence[Row], solver: str) -> Verdict:
    unsolved = [row.name for row in rows if not row.run(solver).finished or row.faults()]
    evidence = "; ".join(unsolved) or f"{len(rows)} graphs"
    return Verdict("All finish, and the sums match", not unsolved, evidence)


def _growth(shapes: Sequence[Row], solver: str) -> Verdict:
    """Each shape comes at two sizes."""
    growth: Ratios = {}
    for before, after in zip(shapes[::2], shapes[1::2], strict=False):
        first, second = before.run(solver), after.run(solver)
        is_timed = first.finished and second.finished
        growth[after.name] = Ratio(second.seconds / first.seconds) if is_timed else None
    return each("Ten times the size in at most 20 times the time", growth, 20, upper_limit=True)


def on_trees(rows: Sequence[Row]) -> list[Verdict]:
    small = [row for row in rows if row.name in catalogue.SMALL_TREES]
    large = [row for row in rows if row.name in catalogue.LARGE_TREES]
    spmvs = {row.name: in_spmvs(row, row.run("tree")) for row in large}
    leads = {row.name: speedup(row, "tree", "tree-lemon", "tree-igraph") for row in small}
    return [
        _all_match(rows, "tree"),
        each("The large ones within 700 SpMVs", spmvs, 700, upper_limit=True),
        each("The small ones 50 times faster than LEMON and igraph", leads, 50),
        _growth([row for row in rows if "(" in row.name], "tree"),
    ]


def on_weak_cuts(rows: Sequence[Row]) -> list[Verdict]:
    def of(detail: str, *names: str) -> Ratios:
        return details([row for row in rows if row.name in names], "weak", detail)

    roads = [row for row in rows if row.name == weak.WEIGHTED_ROADS]
    gains = {row.name: speedup(row, "weak", "tree-before") for row in roads}
    table, large = of(trees.TABLE_SECONDS, weak.ROADS), trees.LARGE_SHARE
    half = "weak_cuts(count=20, min_size=100) in half the tree's time"
    return [
        _all_match(rows, "weak"),
        _growth([row for row in rows if row.name.startswith(weak.LOPSIDED)], "weak"),
        each("Weighted roads 5 times faster than with lopsided splits", gains, 5),
        each("The tree within 500 SpMVs", of(SPMVS, weak.WEB), 500, upper_limit=True),
        each("The tree within 250 SpMVs", of(SPMVS, weak.COAUTHORS), 250, upper_limit=True),
        each("The tree 5 times faster than igraph", of(trees.TREE_OVER_IGRAPH, weak.TOUR), 5),
        each("weak_cuts(below=2) 20 times faster", of(trees.CUTS_OVER_IGRAPH, weak.TOUR), 20),
        each("weak_cuts(below=4) within 300 SpMVs", of(trees.CUTS_IN_SPMVS, weak.ROADS), 300, True),
        each("With its table, within 2 s", table, 2, upper_limit=True),
        each(half, of(large, weak.ROADS), 0.5, upper_limit=True),
        each(half, of(large, weak.COAUTHORS), 0.5, upper_limit=True),
        *(
            each("The tree 1.6 times faster on two threads", of(TWO_THREADS, name), 1.6)
            for name in (weak.ROADS, weak.WEIGHTED_ROADS, weak.WEB, weak.COAUTHORS)
        ),
    ]
