"""Reads the threshold of `well_connected`."""

import math
import numbers
import re
from typing import Any

from .._errors import InvalidModeError

_GROWTHS = ("log10", "log2", "sqrt")
_FORM = re.compile(
    r"(?P<factor>(\d+\.?\d*|\.\d+)(e[+-]?\d+)?)?(\s*((?(factor)\*?)\s*)(?P<growth>log10|log2|sqrt))?"
)


def parse(threshold: Any) -> tuple[str, float]:
    """Return how the threshold grows with a part's size, and the factor before that."""
    if type(threshold) is str and threshold in _GROWTHS:
        return threshold, 1.0  # on a small graph, the pattern would show in the time
    growth, factor = "constant", math.nan
    if isinstance(threshold, str):
        if (form := _FORM.fullmatch(threshold.strip().lower())) and form[0]:
            growth, factor = form["growth"] or growth, _number(form["factor"] or "1")
    elif isinstance(threshold, numbers.Real) and not isinstance(threshold, bool):
        factor = _number(threshold)
    if not 0 <= factor < 2**1023:
        raise InvalidModeError(
            'threshold must be "log10", "log2", "sqrt", a multiple such as "2log10" or '
            f'"0.5*sqrt", or a finite number that is at least 0; got {threshold!r}'
        )
    return growth, factor


def _number(value: Any) -> float:
    """An integer stays one, since a float would round it above 2**53."""
    is_whole = isinstance(value, numbers.Integral) or (
        str(value).isdecimal() and len(str(value)) < 400
    )
    return int(value) if is_whole else float(value)
