"""The commands `run`, `prepare` and `report`."""

import argparse
import re
from contextlib import closing
from pathlib import Path
from typing import Any

from . import arguments
from .errors import BenchmarkError
from .instances import catalogue
from .instances.cache import Instance, store_available
from .instances.sources import folder_of_graphs
from .paths import state
from .reporting import large, plot, report
from .reporting.ratios import figure
from .reporting.results import Results, Row
from .reporting.suites import SUITES
from .running import machine
from .running.measure import Bench, Caps
from .running.solvers import SOLVERS


def add_commands(commands: Any) -> None:
    run = commands.add_parser("run", help="measure suites and save their results")
    run.set_defaults(action=_run)
    add, positive = run.add_argument, arguments.positive
    add("--solvers", help=f"comma-separated, in place of the suite's: {', '.join(SOLVERS)}")
    add("--peer-factor", type=positive, help="cap a peer at this multiple of our time")
    add("--race", action="store_true", help="cap a peer at the time of the fastest peer so far")
    add("--peer-floor", type=positive, help="seconds that those caps leave a peer")
    add("--repeat-below", type=positive, default=1, help="seconds below which a run is repeated")
    arguments.add_common(run)

    prepare = commands.add_parser("prepare", help="only make and store the suites' instances")
    prepare.set_defaults(action=_prepare)

    show = commands.add_parser("report", help="print saved results as Markdown")
    show.set_defaults(action=_report)
    show.add_argument("--plot", type=Path, metavar="FILE", help="draw the first suite")
    show.add_argument("--only", type=re.compile, metavar="REGEX", help="the rows to draw")

    for parser in (run, prepare, show):
        parser.add_argument("suites", nargs="*", help=f"{', '.join(SUITES)}, or full")
    for parser in (run, show):
        parser.add_argument("--results", type=Path, help="default: .bench/results")


def _chosen_suites(names: list[str]) -> list[str]:
    full = [name for name in SUITES if name not in ("quick", "billion", "folder")]
    for name in names:
        if name != "full" and name not in SUITES:
            raise BenchmarkError(f"unknown suite {name!r}; choose from {', '.join(SUITES)}, full")
    return list(dict.fromkeys(s for name in names for s in (full if name == "full" else [name])))


def _prepare(options: argparse.Namespace) -> int:
    sets = [s for name in _chosen_suites(options.suites or ["quick"]) for s in SUITES[name].sets]
    for instance in store_available(catalogue.named(*sets)):
        print(f"{instance.name}: n={instance.vertices:,}, m={instance.edges:,}", flush=True)
    return 0


def _run(options: argparse.Namespace) -> int:
    names = _chosen_suites(options.suites + ["folder"] * bool(options.folder) or ["quick"])
    if "folder" in names and not options.folder:
        raise BenchmarkError("the suite `folder` needs --folder")
    for solver in options.solvers.split(",") if options.solvers else ():
        if solver not in SOLVERS:
            raise BenchmarkError(f"unknown solver {solver!r}; choose from {', '.join(SOLVERS)}")
    instances = {name: catalogue.named(*SUITES[name].sets) for name in names}
    if options.folder:
        instances["folder"] = folder_of_graphs(options.folder)
    everything = [instance for name in names for instance in instances[name]]
    wanted = {instance.name for instance in catalogue.matching(everything, options.only)}
    suites = [_run_suite(name, instances[name], wanted, options) for name in names]
    for results in suites:
        if large.columns(results.rows):
            print("", *report.details(results), sep="\n\n")
    print("\n" + report.summary(suites))
    return _status(suites)


def _run_suite(
    name: str, instances: list[Instance], wanted: set[str], options: argparse.Namespace
) -> Results:
    suite = SUITES[name]
    solvers = options.solvers.split(",") if options.solvers else suite.solvers
    caps = Caps(
        options.time_cap,
        options.memory_cap * 1e9,
        options.peer_factor or suite.peer_factor,
        options.peer_floor or suite.peer_floor,
        options.race,
        options.repeat_below * suite.repeat_factor,
    )
    setting = machine.describe() | {"Caps": str(caps)}
    results = Results(name, setting, left_out=[instance.name for instance in instances])
    print(f"{name}: times in ms", flush=True)
    told: set[str] = set()
    with closing(Bench(caps)) as bench:
        for instance in store_available(i for i in instances if i.name in wanted):
            row = bench.measure(instance, solvers)
            _show(row, told)
            results.rows.append(row)
            results.left_out.remove(row.name)
            results.save(options.results or state("results"))  # an interrupted run keeps its rows
    return results


def _show(row: Row, told: set[str]) -> None:
    shown = {solver: run for solver, run in row.runs.items() if run.status != "skipped"}
    times = "  ".join(f"{solver} {report.time_cell(run)}" for solver, run in shown.items())
    lines = [f"{row.name:38} {times}  SpMV {figure(1e3 * row.spmv)}"]
    notes = [f"  {s} {run.status}: {run.note}" for s, run in row.runs.items() if not run.timed]
    lines += [note for note in notes if note not in told]
    told.update(notes)
    print(*lines, *(f"  WRONG: {fault}" for fault in row.faults()), sep="\n", flush=True)


def _report(options: argparse.Namespace) -> int:
    folder = options.results or state("results")
    paths = {name: folder / f"{name}.json" for name in _chosen_suites(options.suites) or SUITES}
    missing = [name for name, path in paths.items() if not path.exists()]
    if missing and (options.suites or len(missing) == len(paths)):
        raise BenchmarkError(f"{folder} has no results for {', '.join(missing)}; use `run` first")
    suites = {name: Results.load(path) for name, path in paths.items() if name not in missing}
    print(report.markdown(list(suites.values())))
    if options.plot:
        rows = next(iter(suites.values())).rows
        drawn = [row for row in rows if not options.only or options.only.search(row.name)]
        plot.draw(drawn, options.plot)
    return _status(list(suites.values()))


def _status(suites: list[Results]) -> int:
    return int(any(row.faults() for results in suites for row in results.rows))
