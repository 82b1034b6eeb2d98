"""Turns results into Markdown."""

import re
from collections.abc import Iterable, Sequence

from ..instances.arrays import same_cut
from ..running.solvers import BESIDE_NOI, IN_TURNS, SOLVERS
from . import large, lead
from .ratios import figure, geometric_mean, in_spmvs, speedup
from .results import Results, Row, Run
from .suites import SUITES
from .targets import Verdict, all_solved

FIXED_COST = "VieCut 1.0 has a fixed cost of about 0.1 s a call, which flatters us on small graphs."
_LEGEND = (
    "Times are in milliseconds. `>` marks a run that a cap stopped, ≥ and ≤ a ratio that is "
    "therefore a bound, and `-` a run that was skipped. MB is the peak beyond the loaded input."
)
# The one solver of these suites takes several figures.
_OWN_FIGURES = ("small-cuts", "many-sides")


def time_cell(run: Run) -> str:
    if not run.timed:
        return "failed" if run.status == "failed" else "-"
    return ("" if run.finished else "> ") + figure(1e3 * run.seconds)


def verdicts(results: Results) -> list[Verdict]:
    """A run without some of the suite's instances or solvers gives figures, but no verdict."""
    suite, rows = SUITES[results.suite], results.rows
    gaps = [f"{len(results.left_out)} of the instances"] if results.left_out else []
    if suite.judge is not all_solved:
        gaps += [s for s in suite.solvers if not any(row.run(s).timed for row in rows)]
    found = suite.judge(rows) if rows else []
    if not gaps:
        return found
    return [Verdict(v.target, None, f"{v.evidence}. Left out: {', '.join(gaps)}") for v in found]


def summary(suites: Sequence[Results]) -> str:
    words = {True: "met", False: "missed", None: "undecided"}
    lines = [
        (results.suite, verdict.target, words[verdict.met], verdict.evidence)
        for results in suites
        for verdict in verdicts(results)
    ]
    faults = [
        f"**Wrong:** {_text(f'{results.suite}, {row.name}: {fault}')}"
        for results in suites
        for row in results.rows
        for fault in row.faults()
    ]
    table = _table(("Suite", "Target", "Verdict", "Figure"), lines, left_aligned=4)
    return "\n\n".join([table, *faults, *_fixed_cost(suites)])


def markdown(suites: Sequence[Results]) -> str:
    parts = ["## Targets", summary(suites), _LEGEND]
    for results in suites:
        parts += [f"## {SUITES[results.suite].title} (`{results.suite}`)", *details(results)]
    settings: dict[tuple[str, str], list[str]] = {}
    for results in suites:
        for item in results.setting.items():
            settings.setdefault(item, []).append(results.suite)
    lines = [
        (*item, "all" if len(names) == len(suites) else ", ".join(names))
        for item, names in sorted(settings.items())
    ]
    return "\n\n".join([*parts, "## Setting", _table(("", "Value", "Suites"), lines, 3)])


def details(results: Results) -> list[str]:
    rows, compared = results.rows, SUITES[results.suite].compared
    solvers = list(dict.fromkeys(solver for row in rows for solver in row.runs))
    ours = [solver for solver in solvers if SOLVERS[solver].ours]
    columns = {
        "Instance": [row.name for row in rows],
        "n": [f"{row.vertices:,}" for row in rows],
        "m": [f"{row.edges:,}" for row in rows],
        "Cut": [str(next(iter(row.exact_cuts().values()), "-")) for row in rows],
        **{solver: [time_cell(row.run(solver)) for row in rows] for solver in solvers},
        "SpMV": [figure(1e3 * row.spmv) for row in rows],
    }
    for solver in ours[:1]:
        columns["SpMVs"] = [str(in_spmvs(row, row.run(solver)) or "-") for row in rows]
    alone = [solver for solver in ours if solver not in (IN_TURNS, BESIDE_NOI)]
    for solver in solvers if results.suite == "dask" else alone:
        peaks = [row.run(solver).memory for row in rows]
        columns[f"MB, {solver}"] = ["-" if peak is None else figure(peak / 1e6) for peak in peaks]
    columns |= large.columns(rows) | lead.columns(rows)
    if results.suite in _OWN_FIGURES:
        figures = [row.run(solvers[0]).details for row in rows]
        del columns[solvers[0]]  # the time of all its measurements together
        for name in dict.fromkeys(name for own in figures for name in own):
            columns[name] = [f"{own[name]:.5g}" if name in own else "-" for own in figures]
    notes = [_text(note) for note in map(large.what_stays_sequential, rows) if note]
    ratios = [speedup(row, *compared) for row in rows] if compared else []
    if known := [ratio for ratio in ratios if ratio]:
        columns["Speed-up"] = [str(ratio or "-") for ratio in ratios]
        rivals = [solver for solver in compared[1:] if solver in solvers]
        against = ("the fastest of " if len(rivals) > 1 else "") + ", ".join(rivals)
        notes.append(
            f"The speed-up is that of {compared[0]} over {against}. Its geometric mean over "
            f"{len(known)} of {len(rows)} instances is {geometric_mean(known)}."
        )
    notes += [_text(note) for solver in solvers for note in _notes(rows, solver)]
    table = _table(list(columns), zip(*columns.values(), strict=True), left_aligned=1)
    notes += _fixed_cost([results])
    return [table, "\n".join(f"- {note}" for note in notes)] if notes else [table]


def _notes(rows: Sequence[Row], solver: str) -> list[str]:
    runs = [row.run(solver) for row in rows]
    events = [f"{run.status} ({run.note})" for run in runs if run.note not in ("", "time cap")]
    for row, run in zip(rows, runs, strict=True):
        cuts = row.exact_cuts().values()
        if not run.exact and run.cut is not None and cuts and not same_cut(run.cut, min(cuts)):
            events.append("missed the minimum")
    return [
        f"{solver}: {event} on {events.count(event)} of {len(rows)}."
        for event in dict.fromkeys(events)
    ]


def _fixed_cost(suites: Sequence[Results]) -> list[str]:
    runs = (item for results in suites for row in results.rows for item in row.runs.items())
    return [FIXED_COST] if any(name.startswith("viecut") and r.timed for name, r in runs) else []


def _text(text: str) -> str:
    """A file's name or a peer's message must not become markup."""
    return re.sub(r"[\\`*|<&\[\]]|(?<![^\W_])_", r"\\\g<0>", " ".join(text.split()))


def _table(header: Sequence[str], lines: Iterable[Sequence[str]], left_aligned: int) -> str:
    rule = ["---" if column < left_aligned else "--:" for column in range(len(header))]
    table = [header, rule, *([_text(cell) for cell in line] for line in lines)]
    return "\n".join(f"| {' | '.join(line)} |" for line in table)
