"""The targets of the suites for vertex cuts, k-vertex components and directed graphs."""

from collections.abc import Sequence

from ..instances import connectivity
from ..running.connectivity import EDGE_CUT
from ..running.turns import SPMVS, TWO_THREADS
from .ratios import Ratio, speedup
from .results import Row, Run
from .targets import Ratios, Verdict, details, each, mean

# Below this many seconds, a second thread has too little to do.
_LONG = 0.05


def _own(row: Row) -> Run:
    """Of the solvers of a suite of ours, one takes the row."""
    return next((run for run in row.runs.values() if run.status != "skipped"), row.run(""))


def _on_two_threads(rows: Sequence[Row]) -> Verdict:
    target = "From 50 ms, two threads 1.5 times faster"
    long = {row.name: _own(row) for row in rows if not _own(row).seconds < _LONG}
    if rows and not long:
        return Verdict(target, True, "no row takes that long")
    gains = {name: run.details.get(TWO_THREADS) for name, run in long.items()}
    return each(target, {name: Ratio(g) if g else None for name, g in gains.items()}, 1.5)


def on_vertex_cuts(rows: Sequence[Row]) -> list[Verdict]:
    runs, names = {row.name: _own(row) for row in rows}, [i.name for i in connectivity.scaling()]
    growth: Ratios = {
        large: Ratio(runs[large].seconds / runs[small].seconds) if runs[large].finished else None
        for small, large in zip(names[::2], names[1::2], strict=True)
        if small in runs and large in runs
    }
    spmvs = details([row for row in rows if row.name not in names], "vertex-cut", SPMVS)
    return [
        each("A real core within 50 SpMVs", spmvs, 50, upper_limit=True),
        each("Ten times the size in 20 times the time", growth, 20, upper_limit=True),
        _on_two_threads(rows),
    ]


def on_hubs(rows: Sequence[Row]) -> list[Verdict]:
    ratios = details(rows, "vertex-between", EDGE_CUT)
    return [each("Within twice the time of st_mincut", ratios, 2, upper_limit=True)]


def on_components(rows: Sequence[Row]) -> list[Verdict]:
    published: Ratios = {}
    seconds: Ratios = {}
    runs = {row.name: _own(row) for row in rows}
    for key, known in connectivity.COMPONENTS.items():
        name = connectivity.COMPONENTS_OF.format(*key)
        if (run := runs.get(name)) is not None and known:
            published[name] = Ratio(known[1] / run.seconds) if run.finished else None
        elif run is not None:
            seconds[name] = Ratio(run.seconds, may_be_more=not run.finished) if run.timed else None
    return [
        each("10 times faster than the recorded times of the public code", published, 10),
        each("The graphs that it did not finish, within 10 s", seconds, 10, upper_limit=True),
        _on_two_threads(rows),
    ]


def on_directed(rows: Sequence[Row]) -> list[Verdict]:
    ratios = {row.name: speedup(row, "directed", "directed-lemon") for row in rows}
    return [
        each("Within 80 SpMVs", details(rows, "directed", SPMVS), 80, upper_limit=True),
        mean("20 times faster than LEMON's Hao-Orlin, in geometric mean", ratios, 20),
        _on_two_threads(rows),
    ]
