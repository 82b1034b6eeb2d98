"""The targets of the suites between given vertices: graphs, pictures, paths and many pairs."""

from collections.abc import Sequence

from ..instances import catalogue
from ..running import flows
from ..running.solvers import FLOW_PEERS
from ..running.turns import TWO_THREADS
from .ratios import Ratio, speedup
from .results import Row
from .targets import Ratios, Verdict, details, each, mean


def on_flows(rows: Sequence[Row]) -> list[Verdict]:
    by_name, thin = {row.name: row for row in rows}, [i.name for i in catalogue.thin_networks()]
    present = [by_name[i.name] for i in catalogue.between() if i.name in by_name]
    growth: Ratios = {}
    for names in zip(thin[::2], thin[1::2], strict=True):
        if set(names) <= by_name.keys():
            ours, igraph = (_growth(by_name, names, solver) for solver in ("st", "st-igraph"))
            growth[names[1]] = Ratio(ours / max(15, igraph or 0)) if ours else None
    on_thin = {row.name: speedup(row, "st", "st-igraph") for row in rows if row.name in thin}
    usual = [i.name for i in catalogue.named("st", "mine") if i.name in by_name]
    others = {name: speedup(by_name[name], "st", *FLOW_PEERS) for name in usual}
    shares: Ratios = {
        row.name: Ratio(peak / (48 * row.edges + 64 * row.vertices))
        for row in present
        if (peak := row.run("st").memory)
    }
    costs = details(rows, "max-flow", flows.CUT_ALONE)
    return [
        each("On thin networks, no slower than igraph", on_thin, 1),
        each("Their growth, as a share of 15 times or of igraph's", growth, 1, upper_limit=True),
        each("On the usual graphs and the mine, no slower than the fastest peer", others, 1),
        each("max_flow within 1.3 times the cut", costs, 1.3, upper_limit=True),
        each("Memory, as a share of 24 bytes an arc and 64 a vertex", shares, 1, upper_limit=True),
    ]


def _growth(rows: dict[str, Row], names: tuple[str, str], solver: str) -> float | None:
    before, after = (rows[name].run(solver) for name in names)
    return after.seconds / before.seconds if before.finished and after.finished else None


def on_pictures(rows: Sequence[Row]) -> list[Verdict]:
    ratios = {row.name: speedup(row, "segment", "segment-maxflow") for row in rows}
    peaks = {r.name: (r.run("segment").memory, r.run("segment-maxflow").memory) for r in rows}
    shares: Ratios = {name: Ratio(a / b) if a and b else None for name, (a, b) in peaks.items()}
    return [
        each("1.5 times faster than PyMaxflow", ratios, 1.5),
        mean("3 times faster than that, in geometric mean", ratios, 3),
        each("Half of PyMaxflow's memory", shares, 0.5, upper_limit=True),
        each("Two threads 1.6 times faster", details(rows, "segment", TWO_THREADS), 1.6),
    ]


def on_paths(rows: Sequence[Row]) -> list[Verdict]:
    ratios = {row.name: speedup(row, "paths", "paths-networkx") for row in rows}
    spmvs: Ratios = {
        row.name: Ratio(run.seconds / flows.PAIRS / row.spmv) if run.finished else None
        for row, run in ((row, row.run("pairs")) for row in rows)
    }
    return [
        each("Disjoint paths 100 times faster than networkx", ratios, 100),
        each(f"{flows.PAIRS:,} random pairs within 1 SpMV each", spmvs, 1, upper_limit=True),
    ]
