"""The targets for more than two sides, and for strokes."""

from collections.abc import Collection, Sequence

from ..instances.many_sides import GRAPHS, PICTURES, PROOFS, STROKES
from ..running.many_sides import ENERGY, LEAD, PROOF
from ..running.turns import TWO_THREADS
from .results import Row
from .targets import Ratios, Verdict, details, each, mean


def on_many_sides(rows: Sequence[Row]) -> list[Verdict]:
    def of(names: Collection[str], detail: str) -> Ratios:
        return details([row for row in rows if row.name in names], "many-sides", detail)

    return [
        mean("alpha_expansion 3 times faster than GCO, in geometric mean", of(PICTURES, LEAD), 3),
        each("And 2 times on every picture", of(PICTURES, LEAD), 2),
        each("An energy at most 1.001 times GCO's", of(PICTURES, ENERGY), 1.001, upper_limit=True),
        each("1.5 times faster on two threads", of(PICTURES, TWO_THREADS), 1.5),
        each(
            "An inexact multiway_cut no heavier than GCO's", of(GRAPHS, ENERGY), 1, upper_limit=True
        ),
        mean("And 2 times faster, in geometric mean", of(GRAPHS, LEAD), 2),
        *(each(f"Proven within {s} s", of([name], PROOF), s, True) for name, s in PROOFS.items()),
        each("A stroke no slower than in PyMaxflow with its trees reused", of(STROKES, LEAD), 1),
    ]
