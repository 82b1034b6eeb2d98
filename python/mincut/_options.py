"""How a graph is to be read: one value that every reader and converter gets."""

import numbers
from typing import Any, Literal, NamedTuple, get_args

from ._csr import MAX_INT32
from ._errors import InvalidModeError
from ._types import DecimalMark, Duplicates, FormatName


class _Default(str):
    """Tells an option that was left out from the same word given on purpose."""

    __slots__ = ()


DEFAULT_WEIGHT: str = _Default("weight")

_CHOICES = {
    "duplicates": get_args(Duplicates),
    "format": get_args(FormatName),
    "decimal": get_args(DecimalMark),
    "header": (True, False),
    "ignore_case": (True, False),
}

# What the graph is read for:
# - "undirected": a call that has no meaning for arcs.
# - "cut": `mincut`, which follows arcs only on request.
# - "separator": the vertex cut of a whole graph, which follows the arcs that an input declares.
# - "flow": a call between terminals, which does so too.
# - "graph": a `Graph`, which keeps those arcs for any later call.
Purpose = Literal["undirected", "cut", "separator", "flow", "graph"]


class Options(NamedTuple):
    purpose: Purpose = "undirected"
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
    ignore_case: bool | None = None
    are_capacities: bool = False  # the call is `max_flow`, whose option is named "capacity"
    ignores_repeats: bool = False  # only who is whose neighbour matters
    terminals: tuple[Any, Any] | None = None  # s and t, as the caller gave them

    @property
    def leaves_weight_open(self) -> bool:
        return isinstance(self.weight, _Default)

    @property
    def names_weight(self) -> bool:
        """Whether the input must have the column or attribute `weight`.

        The word "weight" is the default in signatures, so it also suits an unweighted graph.
        """
        return self.weight is not None and self.weight != DEFAULT_WEIGHT

    @property
    def takes_arcs(self) -> bool:
        """Whether an input that says it is directed may stay so."""
        if self.directed is None:
            return self.purpose not in ("undirected", "cut")
        return self.directed

    @property
    def takes_directed_objects(self) -> bool:
        """As in CHSZLabLib, a `Graph` refuses a networkx or igraph digraph unless it is told."""
        return self.takes_arcs and (self.purpose != "graph" or bool(self.directed))

    def checked(self) -> "Options":
        """Refuse unknown values, and spell "csv" and "tsv" as the edge lists that they are."""
        check_directed(self.directed)
        if self.directed and self.purpose == "undirected":
            raise InvalidModeError(
                "this call needs an undirected graph, so it cannot be used with directed=True"
            )
        format = self.format.lower() if isinstance(self.format, str) else self.format
        for option, allowed in _CHOICES.items():
            value = format if option == "format" else getattr(self, option)
            if value is not None and value not in allowed:
                choices = ", ".join(map(repr, allowed))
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


_DEFAULTS = {purpose: Options(purpose) for purpose in get_args(Purpose)}


def for_call(
    purpose: Purpose, weight: Any, duplicates: Duplicates | None, threads: int, directed: Any
) -> Options:
    """Return the checked options of a call that takes a graph."""
    if duplicates is None is directed and type(threads) is int and 0 <= threads <= MAX_INT32:
        # On a small graph, the checks, and even making the value, would show in the time.
        is_default = weight is DEFAULT_WEIGHT and not threads
        return _DEFAULTS[purpose] if is_default else Options(purpose, weight, None, threads)
    return Options(purpose, weight, duplicates, threads, directed).checked()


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


def non_negative(name: str, value: Any) -> float:
    if not isinstance(value, numbers.Real) or value < 0 or value != value:
        raise InvalidModeError(f"{name} must be a number that is at least 0, got {value!r}")
    try:
        return float(value)
    except OverflowError:
        return float("inf")
