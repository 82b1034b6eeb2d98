"""The targets and the table for large graphs and many cores."""

from collections.abc import Sequence

from ..running.solvers import IN_TURNS, SIMULATED
from ..running.turns import SPMVS, TWO_THREADS
from .ratios import Ratio, figure
from .results import Row
from .targets import Ratios, Verdict, details, each, mean

_SEQUENTIAL = "sequential: "
_LISTED_PLACES = 3


def _social_and_web(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if row.name.startswith(("social", "web"))]


def on_large(rows: Sequence[Row]) -> list[Verdict]:
    def within(chosen: Sequence[Row], target: str, most: float) -> Verdict:
        spmvs = details(chosen, IN_TURNS, SPMVS)
        return each(f"{target}: {most} SpMVs on each", spmvs, most, upper_limit=True)

    small_worlds = _social_and_web(rows)
    bridged = [row for row in small_worlds if row.known_cut == 1]
    two, many = details(rows, IN_TURNS, TWO_THREADS), details(rows, SIMULATED, "gain")
    return [
        within(bridged, "Social and web, where the cut is the lightest edge", 2),
        within([row for row in small_worlds if row not in bridged], "Other social and web", 4),
        within([row for row in rows if row not in small_worlds], "Roads and meshes", 10),
        mean("3.5 SpMVs in geometric mean", details(rows, IN_TURNS, SPMVS), 3.5, upper_limit=True),
        mean("Two threads over one: 1.7 in geometric mean", two, 1.7),
        each("Two threads over one: no row below 1.5", two, 1.5),
        mean("32 simulated cores: 16 in geometric mean", many, 16),
        each("32 simulated cores: no row below 6", many, 6),
    ]


def on_real_alone(rows: Sequence[Row]) -> list[Verdict]:
    spmvs = details(_social_and_web(rows), IN_TURNS, SPMVS)
    return [mean("Social and web: 4 SpMVs in geometric mean", spmvs, 4, upper_limit=True)]


def on_many_threads(rows: Sequence[Row]) -> list[Verdict]:
    peaks = {r.name: (r.run("mincut").memory, r.run("mincut-64-threads").memory) for r in rows}
    growth: Ratios = {
        name: Ratio(many / one) if one and many else None for name, (one, many) in peaks.items()
    }
    return [each("Memory on 64 threads over one: 2 at most", growth, 2, upper_limit=True)]


def on_billion(rows: Sequence[Row]) -> list[Verdict]:
    target = "1.1 billion edges: within 1.5 times the time per edge at 16 copies"
    costs = [1e9 * r.run("mincut").seconds / r.edges for r in rows if r.run("mincut").finished]
    if len(costs) < 2:
        return [Verdict(target, None, "not measured")]
    small, large = costs
    evidence = f"{figure(large / small)}: {figure(large)} ns an edge against {figure(small)}"
    return [Verdict(target, large <= 1.5 * small, evidence)]


def columns(rows: Sequence[Row]) -> dict[str, list[str]]:
    """Return the table's columns for the ratios that the solvers have measured themselves."""
    found = {
        "SpMVs": details(rows, IN_TURNS, SPMVS),
        "Two threads": details(rows, IN_TURNS, TWO_THREADS),
        "32 cores, simulated": details(rows, SIMULATED, "gain"),
    }
    return {
        title: [str(ratio or "-") for ratio in ratios.values()]
        for title, ratios in found.items()
        if any(ratios.values())
    }


def what_stays_sequential(row: Row) -> str | None:
    details = row.run(SIMULATED).details
    shares = {k.removeprefix(_SEQUENTIAL): v for k, v in details.items() if _SEQUENTIAL in k}
    if not shares:
        return None
    largest = sorted(shares, key=shares.__getitem__, reverse=True)[:_LISTED_PLACES]
    places = "; ".join(f"{shares[place]:.0%} {place}" for place in largest)
    return f"{row.name}: {sum(shares.values()):.0%} of the simulated time is sequential: {places}."
