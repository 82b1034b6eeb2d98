"""The targets and the columns for our lead over the paper's algorithm."""

from collections.abc import Sequence

from ..instances import catalogue
from ..running import lead
from ..running.solvers import BESIDE_NOI, NOI_AND_LEMON
from .ratios import Ratio, figure, speedup
from .results import Row
from .targets import Ratios, Verdict, each, mean


def _quotients(rows: Sequence[Row], first: str, second: str) -> Ratios:
    timings = {row.name: row.run(BESIDE_NOI).details for row in rows}
    return {name: Ratio(own[first] / own[second]) if own else None for name, own in timings.items()}


def _growth(rows: Sequence[Row]) -> Ratios:
    runs = {row.name: row.run(BESIDE_NOI) for row in rows}
    names = [instance.name for instance in catalogue.clique_rings()]
    return {
        large: Ratio(runs[large].seconds / runs[small].seconds)
        for small, large in zip(names[::2], names[1::2], strict=True)
        if all(name in runs and runs[name].finished for name in (small, large))
    }


def on_lead(rows: Sequence[Row]) -> list[Verdict]:
    rings = {instance.name for instance in catalogue.clique_rings()}
    real = [row for row in rows if row.name not in rings]
    matrix = _quotients(real, lead.NOI, lead.MATRIX)
    floats = _quotients(real, lead.FLOATS, lead.MATRIX)
    two = _quotients(real, lead.MATRIX, lead.TWO_THREADS)
    return [
        mean("A matrix: 3.3 times faster than noi, in geometric mean", matrix, 3.3),
        each("A matrix: 1.5 times faster than noi on every row", matrix, 1.5),
        mean("A Graph: 5 times faster than noi", _quotients(real, lead.NOI, lead.GRAPH), 5),
        mean(
            "The same, if noi has the Graph too", _quotients(real, lead.NOI_OF_GRAPH, lead.GRAPH), 5
        ),
        each("Rings of cliques at ten times the size: 15 at most", _growth(rows), 15, True),
        each("Floats over integers: 1.3 at most", floats, 1.3, upper_limit=True),
        mean("Two threads over one: 1.5 in geometric mean", two, 1.5),
    ]


def on_never_behind(rows: Sequence[Row]) -> list[Verdict]:
    ratios = {row.name: speedup(row, "mincut", *NOI_AND_LEMON) for row in rows}
    return [each("At most 1.5 times slower than the faster of noi and LEMON", ratios, 1 / 1.5)]


def columns(rows: Sequence[Row]) -> dict[str, list[str]]:
    timings = [row.run(BESIDE_NOI).details for row in rows]
    names = dict.fromkeys(name for own in timings for name in own if name != lead.MATRIX)
    return {name: [figure(1e3 * own[name]) if own else "-" for own in timings] for name in names}
