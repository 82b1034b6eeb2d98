"""Ratios of times, which remember whether a capped run makes them only a bound."""

import math
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from .results import Row, Run


def figure(value: float) -> str:
    if math.isnan(value):
        return "-"
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


@dataclass(frozen=True)
class Ratio:
    value: float
    may_be_more: bool = False
    may_be_less: bool = False

    def __str__(self) -> str:
        if self.may_be_more and self.may_be_less:
            return "unknown"
        return ("≥ " if self.may_be_more else "≤ " if self.may_be_less else "") + figure(self.value)

    def at_least(self, goal: float) -> bool | None:
        """None when the bound cannot tell."""
        if self.value >= goal:
            return None if self.may_be_less else True
        return None if self.may_be_more else False

    def at_most(self, goal: float) -> bool | None:
        return Ratio(-self.value, self.may_be_less, self.may_be_more).at_least(-goal)


def speedup(row: Row, ours: str, *others: str) -> Ratio | None:
    """Return how many times faster `ours` is than the fastest of `others`, if that is known."""
    own, rivals = row.run(ours), [row.run(name) for name in others if row.run(name).timed]
    if not own.timed or not rivals:
        return None
    best = min(rivals, key=lambda run: (run.seconds, not run.finished))
    if not own.finished and not best.finished:
        return None
    return Ratio(best.seconds / own.seconds, not best.finished, not own.finished)


def in_spmvs(row: Row, run: Run) -> Ratio | None:
    return Ratio(run.seconds / row.spmv, may_be_more=not run.finished) if run.timed else None


def geometric_mean(ratios: Sequence[Ratio]) -> Ratio:
    return Ratio(
        statistics.geometric_mean(ratio.value for ratio in ratios),
        any(ratio.may_be_more for ratio in ratios),
        any(ratio.may_be_less for ratio in ratios),
    )
