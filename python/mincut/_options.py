"""How a graph is to be read: one value that every reader and converter gets."""

import math
import numbers
from collections.abc import Container
from typing import Any, Literal, NamedTuple, get_args

from ._csr import MAX_INT32, Array
from ._errors import InvalidModeError
from ._types import DecimalMark, Duplicates, FormatName


class _Default(str):
    """Tells an option that was left out from the same word given on purpose."""

    __slots__ = ()


DEFAULT_WEIGHT: str = _Default("weight")
CAPACITY = "capacity"
DUPLICATES_ADVICE = 'pass duplicates="sum", "max" or "first"'

_CHOICES = {
    "format": get_args(FormatName),
    "decimal": get_args(DecimalMark),
    "header": (True, False),
}
_DUPLICATES = (None, *get_args(Duplicates))


class Marks(NamedTuple):
    """What a file or a table says about the direction of its rows, short of deciding it."""

    sign: str  # such as "its header says asym"
    is_not_forward: Array | None = None  # for each row, if some go both ways or backwards


class Options(NamedTuple):
    # A "cut" needs an undirected graph. A "flow" follows a graph that says it is directed. A
    # "graph" is built for later use, and is directed only on request.
    purpose: Literal["cut", "flow", "graph"] = "cut"
    weight: Any = DEFAULT_WEIGHT
    duplicates: Duplicates | None = None
    threads: int = 0
    directed: bool | None = None
    nodes: Any = None
    source: Any = None
    target: Any = None
    format: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    marks: Marks | None = None  # added by the reader that finds them
    # The weights are capacities: without a name, those called so come first, and an edge that
    # lacks a named attribute has no limit.
    are_capacities: bool = False
    ignores_repeats: bool = False  # only who is whose neighbour matters

    @property
    def seeks_capacity(self) -> bool:
        return self.are_capacities and self.weight is DEFAULT_WEIGHT

    def among(self, attributes: Container[Any]) -> "Options":
        """Return the options for edges that have those attributes."""
        is_found = self.seeks_capacity and CAPACITY in attributes
        return self._replace(weight=CAPACITY) if is_found else self

    @property
    def gap(self) -> int | float:
        """The weight of an edge that lacks the attribute, where others have it."""
        return math.inf if self.are_capacities and self.weight is not DEFAULT_WEIGHT else 1

    @property
    def takes_arcs(self) -> bool:
        """Whether an input that says it is directed may stay so."""
        return self.purpose == "flow" if self.directed is None else self.directed

    @property
    def leaves_direction_open(self) -> bool:
        """Whether the caller could have said `directed`, and did not."""
        return self.directed is None and self.purpose != "cut"

    @property
    def verb(self) -> str:
        """How a hint begins that is told during a flow, when a `Graph` is already built."""
        return "build the Graph with" if self.purpose == "graph" else "pass"

    def checked(self) -> "Options":
        """Refuse unknown values, and spell "csv" and "tsv" as the edge lists that they are."""
        check_duplicates(self.duplicates)
        check_directed(self.directed)
        format = self.format.lower() if isinstance(self.format, str) else self.format
        for option, value in zip(_CHOICES, (format, self.decimal, self.header), strict=True):
            if value is not None and value not in _CHOICES[option]:
                choices = ", ".join(map(repr, _CHOICES[option]))
                raise InvalidModeError(f"Unknown {option} {value!r}; choose from {choices}")
        delimiter = self.delimiter
        if delimiter is not None and (
            not isinstance(delimiter, str) or len(delimiter) != 1 or delimiter in '"\r\n\0'
        ):
            raise InvalidModeError(
                f"delimiter must be one character, not a quote or line end, got {delimiter!r}"
            )
        return self._replace(
            threads=capped_count("threads", self.threads),
            directed=None if self.directed is None else bool(self.directed),
            format="edgelist" if format in ("csv", "tsv") else format,
            delimiter=delimiter or ("\t" if format == "tsv" else None),
        )


DEFAULTS = Options()


def for_cut(weight: Any, duplicates: Duplicates | None, threads: int) -> Options:
    """Return the options of a call that needs an undirected graph."""
    if weight == "weight" and duplicates is None and type(threads) is int and not threads:
        return DEFAULTS  # on a small graph, making the value would show in the time
    return Options("cut", weight, duplicates, capped_count("threads", threads))


def check_duplicates(duplicates: Any) -> None:
    if duplicates not in _DUPLICATES:
        raise InvalidModeError(f"Unknown duplicates {duplicates!r}; {DUPLICATES_ADVICE}")


def check_directed(directed: Any) -> None:
    if directed not in (None, True, False):
        raise InvalidModeError(f"directed must be True, False or None, got {directed!r}")


def whole_number(name: str, value: Any, least: int | None = None, most: int | None = None) -> int:
    """Return an integer argument as a Python int, whose products cannot wrap as numpy's do."""
    if type(value) is not int and not isinstance(value, numbers.Integral):
        raise InvalidModeError(f"{name} must be an integer, got {value!r}")
    number = int(value)
    if least is not None and number < least:
        raise InvalidModeError(f"{name} must be at least {least}, got {number}")
    if most is not None and number > most:
        raise InvalidModeError(f"{name} must be at most {most}, got {number}")
    return number


def capped_count(name: str, value: Any) -> int:
    is_plain = type(value) is int and 0 <= value <= MAX_INT32
    return int(value) if is_plain else min(whole_number(name, value, 0), MAX_INT32)


def positive_bound(name: str, value: Any) -> int | float:
    if type(value) is int and value > 0:
        return value
    if not isinstance(value, numbers.Real) or value <= 0 or not value < float("inf"):
        raise InvalidModeError(f"{name} must be a finite number above 0, got {value!r}")
    return int(value) if isinstance(value, numbers.Integral) else float(value)
