"""Draws a suite's times: a line for each instance and a mark for each solver."""

from itertools import cycle
from pathlib import Path

from ..errors import BenchmarkError
from .report import FIXED_COST
from .results import Row

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_COLOURS = ("#000000", "#0072B2", "#009E73", "#E69F00", "#D55E00", "#CC79A7", "#56B4E9", "#999999")
_MARKERS = "osD^vPXp"


def draw(rows: list[Row], path: Path) -> None:
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise BenchmarkError("the plot needs matplotlib") from None
    figure = Figure(figsize=(10, 2 + 0.36 * len(rows)), layout="constrained")
    axes = figure.subplots()
    solvers = list(dict.fromkeys(s for row in rows for s, run in row.runs.items() if run.timed))
    axes.scatter([row.spmv for row in rows], range(len(rows)), c="grey", marker="|", label="SpMV")
    for place, (solver, colour, marker) in enumerate(
        zip(solvers, cycle(_COLOURS), cycle(_MARKERS))
    ):
        shift = 0.5 * ((place + 0.5) / len(solvers) - 0.5)  # or marks at one cap hide each other
        for status, fill, label in (("finished", colour, solver), ("capped", "none", None)):
            runs = {y: r.run(solver) for y, r in enumerate(rows) if r.run(solver).status == status}
            seconds = [run.seconds for run in runs.values()]
            style = {"marker": marker, "facecolors": fill, "edgecolors": colour, "zorder": 3}
            axes.scatter(seconds, [y + shift for y in runs], label=label, **style)
    caption = "Seconds. A hollow mark is a capped run, whose true time lies further right."
    axes.set_xlabel(caption + f"\n{FIXED_COST}" * any(s.startswith("viecut") for s in solvers))
    axes.set_xscale("log")
    axes.set_yticks(range(len(rows)), [row.name for row in rows], parse_math=False)
    axes.set_ylim(len(rows) - 0.5, -0.5)
    axes.grid(color="#e8e8e8")
    figure.legend(loc="outside upper center", ncols=5, frameon=False)
    try:
        figure.savefig(path, dpi=110)
    except (OSError, ValueError) as error:
        raise BenchmarkError(f"cannot write the plot to {path}: {error}") from error
