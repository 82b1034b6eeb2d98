"""Tells a gain from noise."""

import math
import statistics
from dataclasses import dataclass

from scipy.special import stdtrit

from .timing import Timings

_FEWEST_PASSES = 3
_CONFIDENCE = 0.975  # one-sided, by Student's t over the passes
_LEAST_NOISE = 0.01  # the layout of the code alone moves times by this much


@dataclass(frozen=True)
class Decision:
    decision: str  # "keep", "discard" or "refused"
    reason: str
    speedup: float | None = None
    noise: float | None = None


def decide(reference: Timings, candidate: Timings) -> Decision:
    gains = [
        statistics.fmean(math.log(before[name] / after[name]) for name in before)
        for before, after in zip(reference.passes, candidate.passes, strict=True)
    ]
    if len(gains) < _FEWEST_PASSES:
        reason = f"the budget allowed {len(gains)} passes, and the noise needs {_FEWEST_PASSES}"
        return Decision("discard", reason)
    speedup = math.exp(statistics.fmean(gains))
    standard_error = statistics.stdev(gains) / math.sqrt(len(gains))
    noise = max(_LEAST_NOISE, math.expm1(stdtrit(len(gains) - 1, _CONFIDENCE) * standard_error))
    reason = f"{speedup:.3f} times as fast, with noise of {noise:.1%} over {len(gains)} passes"
    return Decision("keep" if speedup > 1 + noise else "discard", reason, speedup, noise)
