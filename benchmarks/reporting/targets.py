"""The speed and memory targets, each as a function from a suite's rows to verdicts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..instances import catalogue, clustered
from ..running import overheads
from ..running.solvers import EXACT_PEERS, INTERRUPTED
from .ratios import Ratio, figure, geometric_mean, in_spmvs, speedup
from .results import Row

Ratios = dict[str, Ratio | None]  # by instance
REAL_PEERS = ("lemon-ni", "viecut")


@dataclass(frozen=True)
class Verdict:
    target: str
    met: bool | None  # None when the measurements cannot tell
    evidence: str


def _speedups(rows: Sequence[Row], ours: str, *others: str) -> Ratios:
    return {row.name: speedup(row, ours, *others) for row in rows}


def details(rows: Sequence[Row], solver: str, name: str) -> Ratios:
    """Return a ratio that the solver's worker measured itself."""
    values = {row.name: row.run(solver).details.get(name) for row in rows}
    return {name: None if value is None else Ratio(value) for name, value in values.items()}


def each(target: str, ratios: Ratios, goal: float, upper_limit: bool = False) -> Verdict:
    known = {name: ratio for name, ratio in ratios.items() if ratio}
    if not known:
        return Verdict(target, None, "not measured")
    test = Ratio.at_most if upper_limit else Ratio.at_least
    outcomes = {name: test(ratio, goal) if ratio else None for name, ratio in ratios.items()}
    missed = [f"{name}: {known[name]}" for name, met in outcomes.items() if met is False]
    untold = [name for name, met in outcomes.items() if met is None]
    worst = (max if upper_limit else min)(known, key=lambda name: known[name].value)
    evidence = f"{known[worst]} on {worst}" + (f", the worst of {len(known)}" * (len(known) > 1))
    if missed and len(known) > 1:
        evidence = f"misses {len(missed)} of {len(ratios)}: " + "; ".join(missed)
    if untold:
        evidence += ". Not decided on " + "; ".join(untold)
    return Verdict(target, False if missed else None if untold else True, evidence)


def mean(target: str, ratios: Ratios, goal: float, upper_limit: bool = False) -> Verdict:
    known = [ratio for ratio in ratios.values() if ratio]
    if not known:
        return Verdict(target, None, "not measured")
    overall, test = geometric_mean(known), Ratio.at_most if upper_limit else Ratio.at_least
    met = test(overall, goal) if len(known) == len(ratios) else None
    evidence = f"{overall} over {len(known)} of {len(ratios)} instances"
    finished = [ratio for ratio in known if not ratio.may_be_less]
    if 0 < len(finished) < len(ratios):
        evidence += (
            f"; {geometric_mean(finished)} over the {len(finished)} pairs that ours finished"
        )
    return Verdict(target, met, evidence)


def against_peers(rows: Sequence[Row]) -> list[Verdict]:
    ratios = _speedups(rows, "mincut", *EXACT_PEERS)
    return [
        each("Never slower than the fastest peer", ratios, 1),
        mean("3 times faster than the fastest peer, in geometric mean", ratios, 3),
    ]


def on_communities(rows: Sequence[Row]) -> list[Verdict]:
    spmvs = {row.name: in_spmvs(row, row.run("mincut")) for row in rows}
    return [
        each("8 times faster than VieCut", _speedups(rows, "mincut", "viecut"), 8),
        each("Within 12 SpMVs", spmvs, 12, upper_limit=True),
    ]


def all_solved(rows: Sequence[Row]) -> list[Verdict]:
    unsolved = [row.name for row in rows if not row.run("mincut").finished or row.faults()]
    known = [row for row in rows if row.known_cut is not None]
    matched = sum(row.run("mincut").cut == row.known_cut for row in known)
    evidence = f"{len(rows) - len(unsolved)} of {len(rows)} solved"
    if known:
        evidence += f", {matched} of {len(known)} known cuts matched"
    if unsolved:
        evidence += ". Not solved: " + "; ".join(unsolved)
    return [Verdict("All solved, and the known cuts matched", not unsolved, evidence)]


def on_huge(rows: Sequence[Row]) -> list[Verdict]:
    (row,) = rows
    run = row.run("mincut")
    met = run.finished and row.edges >= 100_000_000 and not row.faults()
    evidence = f"{row.edges:,} edges: {run.status}, {figure(run.seconds)} s"
    evidence += f", {in_spmvs(row, run) or '-'} SpMVs"
    return [Verdict("A graph of 100 million edges is solved", met, evidence)]


def on_real(rows: Sequence[Row]) -> list[Verdict]:
    ratios = _speedups(rows, "mincut", *REAL_PEERS)
    small = [row for row in rows if row.run("mincut").cut in (1, 2)]
    spmvs = {row.name: in_spmvs(row, row.run("mincut")) for row in small}
    parcut = _speedups(rows, "mincut", "mincut-parcut")
    return [
        each("3 times faster than the faster of LEMON and VieCut", ratios, 3),
        mean("10 times faster than that, in geometric mean", ratios, 10),
        each("A cut of 1 or 2 within 10 SpMVs", spmvs, 10, upper_limit=True),
        each("exact never more than 10% slower than parcut", parcut, 1 / 1.1),
        *on_threads(rows),
    ]


def on_hard(rows: Sequence[Row]) -> list[Verdict]:
    ratios = _speedups(rows, "mincut", *EXACT_PEERS)
    return [*all_solved(rows), each("Never slower than the fastest peer", ratios, 1)]


def on_threads(rows: Sequence[Row]) -> list[Verdict]:
    slow = [row for row in rows if row.run("mincut").seconds >= 0.02]
    ratios = _speedups(slow, "mincut-2-threads", "mincut")
    return [
        mean("From 20 ms, two threads 1.6 times faster than one, in geometric mean", ratios, 1.6),
        each("From 20 ms, two threads 1.2 times faster on every instance", ratios, 1.2),
    ]


def on_scaling(rows: Sequence[Row]) -> list[Verdict]:
    spmvs = {row.name: in_spmvs(row, row.run("mincut")) for row in rows}
    names = [instance.name for instance in catalogue.named("scaling", "hard-scaling")]
    growth: Ratios = {}
    for small, large in zip(names[::2], names[1::2], strict=True):
        if small in spmvs or large in spmvs:
            before, after = spmvs.get(small), spmvs.get(large)
            growth[large] = None
            if before and after:
                ratio = after.value / before.value
                growth[large] = Ratio(ratio, after.may_be_more, before.may_be_more)
    target = "At ten times the edges, time over SpMV at most doubles"
    return [each(target, growth, 2, upper_limit=True)]


def on_memory(rows: Sequence[Row]) -> list[Verdict]:
    def shares(chosen: Sequence[Row], allowed: Callable[[Row, int], float]) -> Ratios:
        ratios: Ratios = {}
        for row in chosen:
            for threads, solver in enumerate(("mincut", "mincut-2-threads"), 1):
                used = row.run(solver).memory
                share = None if used is None else Ratio(used / allowed(row, threads))
                ratios[f"{row.name}, threads={threads}"] = share
        return ratios

    communities = [row for row in rows if row.name.startswith("communities")]
    return [
        each(
            "On communities, within a quarter of the input plus 100 bytes a vertex (share used)",
            shares(communities, lambda row, _: row.input_bytes / 4 + 100 * row.vertices),
            1,
            upper_limit=True,
        ),
        each(
            "Within 32 bytes an arc plus 200 a vertex and thread (share used)",
            shares(rows, lambda row, threads: 32 * 2 * row.edges + 200 * row.vertices * threads),
            1,
            upper_limit=True,
        ),
    ]


def on_small_graphs(rows: Sequence[Row]) -> list[Verdict]:
    from_200 = [row for row in rows if row.vertices >= 200]
    converted = _speedups(from_200, "mincut-on-networkx", "networkx")
    return [
        each("From 20 vertices, faster than igraph", _speedups(rows, "mincut", "igraph"), 1),
        each("From 20 vertices, faster than rustworkx", _speedups(rows, "mincut", "rustworkx"), 1),
        each("From 200 vertices, 20 times faster than networkx, with conversion", converted, 20),
    ]


def on_tiny(rows: Sequence[Row]) -> list[Verdict]:
    return [
        each(f"{call} within 3 times mincut", details(rows, "tiny-calls", call), 3, True)
        for call in overheads.TINY_CALLS
    ]


def on_building(rows: Sequence[Row]) -> list[Verdict]:
    directed = details(rows, "building", overheads.DIRECTED)
    spmvs = details(rows, "building", overheads.WITHOUT_EDGES)
    return [
        each("A directed table converts in no more time than an undirected one", directed, 1, True),
        each("without_edges of one edge within 3 SpMVs", spmvs, 3, upper_limit=True),
    ]


def on_parcut(rows: Sequence[Row]) -> list[Verdict]:
    cores = {instance.name for instance in catalogue.large_cores()}
    ratios = _speedups(rows, "mincut-parcut", "viecut")
    on_cores = {name: ratio for name, ratio in ratios.items() if name in cores}
    on_families = {name: ratio for name, ratio in ratios.items() if name not in cores}
    return [
        mean("parcut 6.26 times faster than VieCut on the generated families", on_families, 6.26),
        mean("parcut 1.28 times faster than VieCut on large core-like graphs", on_cores, 1.28),
    ]


def on_inexact(rows: Sequence[Row]) -> list[Verdict]:
    ratios = _speedups(rows, "mincut-inexact", "viecut-inexact")
    return [
        mean("inexact no slower than VieCut's, in geometric mean", ratios, 1),
        each("inexact no slower than VieCut's on any instance", ratios, 1),
    ]


def on_balanced(rows: Sequence[Row]) -> list[Verdict]:
    ratios = _speedups(rows, "mincut-balanced", "viecut-cactus")
    tied = {instance.name for instance in catalogue.tied()}
    costs = _speedups([row for row in rows if row.name not in tied], "mincut", "mincut-balanced")
    return [
        mean("5 times faster than VieCut's cactus, in geometric mean", ratios, 5),
        each("Never slower than VieCut's cactus", ratios, 1),
        each("At most 4 times our exact, on all but the tied graphs", costs, 4, upper_limit=True),
    ]


def on_clusters(rows: Sequence[Row]) -> list[Verdict]:
    def named(*names: str) -> list[Row]:
        return [row for row in rows if row.name in names]

    def both_run(name: str) -> Verdict:
        runs = [row.run(s) for row in named(name) for s in ("cluster-cuts", "well-connected")]
        evidence = " and ".join(f"{run.status}, {figure(run.seconds)} s" for run in runs)
        met = all(run.finished for run in runs) if runs else None
        return Verdict(f"{name}: both calls finish", met, evidence or "not measured")

    loop = _speedups(named(clustered.MANY), "cluster-cuts", "igraph-loop")
    k_edge = _speedups(named(clustered.K_EDGE), "k-edge", "networkx-k-edge")
    growth: Ratios = {}
    for names in (clustered.SHEDDING, clustered.CASCADES):
        runs = [row.run("well-connected") for row in named(*names)]
        if len(runs) == 2 and runs[0].finished and runs[1].timed:
            growth[names[1]] = Ratio(runs[1].seconds / runs[0].seconds, not runs[1].finished)
    shares = _speedups(
        named(*map(clustered.LEIDEN.format, clustered.AFTER_LEIDEN)), "leiden", "min-size-11"
    )
    large = named(*map(clustered.LEIDEN.format, clustered.TEN_EDGE))
    spmvs = {row.name: in_spmvs(row, row.run("10-edge")) for row in large}
    return [
        each("10 times faster than a loop over igraph subgraphs", loop, 10),
        both_run(clustered.MILLION),
        both_run(clustered.GIANT),
        each("Shedding 10 times the vertices takes at most 30 times as long", growth, 30, True),
        each("k_edge_subgraphs 100 times faster than networkx's", k_edge, 100),
        each("well_connected in at most half of Leiden's time", shares, 0.5, upper_limit=True),
        each("k_edge_subgraphs(k=10) within 25 SpMVs", spmvs, 25, upper_limit=True),
    ]


def on_dask(rows: Sequence[Row]) -> list[Verdict]:
    calls = ("dask-mincut", "dask-clusters", "dask-core")
    peaks = [{call: row.run(call).memory for call in calls} for row in rows]
    sizes: Ratios = {
        f"{row.name}, {call}": Ratio(peak / 2**20) if peak else None
        for row, own in zip(rows, peaks, strict=True)
        for call, peak in own.items()
    }
    growth: Ratios = {}
    for call in calls if len(rows) == 2 else ():
        before, after = peaks[0][call], peaks[1][call]
        growth[call] = Ratio(after / before) if before and after else None
    faster = _speedups(rows[:1], "dask-mincut", "dask-before")
    return [
        each("With workers of 1 GB, none above 600 MiB", sizes, 600, upper_limit=True),
        each("With four times the edges, the peak grows by a quarter at most", growth, 1.25, True),
        each("mincut 3 times faster than at 5bab79d", faster, 3),
    ]


def on_reading(rows: Sequence[Row]) -> list[Verdict]:
    def time(target: str, form: str, most: float) -> Verdict:
        return each(target, _speedups(rows, f"read-baseline-{form}", f"read-{form}"), most, True)

    def memory(target: str, form: str, per_edge: float) -> Verdict:
        peaks = [row.run(f"read-{form}").memory for row in rows]
        shares = {
            r.name: Ratio(p / r.edges) if p else None for r, p in zip(rows, peaks, strict=True)
        }
        return each(target, shares, per_edge, upper_limit=True)

    return [
        time("A table of integers, over scipy's tocsr: at most 1", "table-integers", 1),
        time("A table of strings, over that plus factorize: at most 1", "table-strings", 1),
        time("A table of categories, likewise", "table-categories", 1),
        time("A CSV of integers, over read_csv plus tocsr: at most 1", "csv-integers", 1),
        time("With float weights: at most 2", "csv-floats", 2),
        time("With names and float weights: at most 2", "csv-names", 2),
        time("A METIS file, over CHSZLabLib: at most 1", "metis", 1),
        time("An igraph graph, over get_edgelist: at most 1.3", "igraph", 1.3),
        time("A list of tuples, over numpy.array: at most 1.3", "list", 1.3),
        memory("A table of int32: at most 32 bytes an edge", "table-integers", 32),
        memory("A CSV with names, of 44 bytes a line: at most 3 times that", "csv-names", 3 * 44),
    ]


def on_interrupts(rows: Sequence[Row]) -> list[Verdict]:
    runs = {f"{row.name}, {name}": row.run(name) for row in rows for name in INTERRUPTED}
    delays: Ratios = {
        name: Ratio(1e3 * run.seconds) if run.finished else None
        for name, run in runs.items()
        if run.status != "skipped"
    }
    return [each("Ctrl-C stops a call within 100 ms", delays, 100, upper_limit=True)]
