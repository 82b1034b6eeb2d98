"""The exceptions. Those that the package does not export are caught by their base classes."""

import logging
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from types import FrameType
from typing import Any, NamedTuple, TypeVar

LOG = logging.getLogger("mincut")

# An LP solver leaves values this far below 0, within its tolerance.
_NOISE = 1e-4


class Remedy(NamedTuple):
    """Options that settle an error, and when or why to pass them.

    A value of `...` is for the caller to choose.
    """

    options: Mapping[str, Any]
    effect: str = ""


# Writes a remedy's options as one kind of caller gives them, or returns "" if that caller cannot.
Spelling = Callable[[Mapping[str, Any]], str]


class MincutError(Exception):
    """The base class of this package's errors, each of which is also a built-in error.

    That is a `TypeError` if the input is not a graph, or is directed where it must not be, a
    `MemoryError` if memory runs out, and a `TimeoutError` if `time_limit` does. Only the `OSError`
    for a file that cannot be opened and the `ImportError` for a missing extra do not derive from
    this class.
    """

    # The parts of the message, from which `amended` words it anew for each kind of caller.
    file = ""
    line = 0
    cause = ""
    remedies: tuple[Remedy, ...] = ()


E = TypeVar("E", bound=MincutError)


class InvalidGraphError(MincutError, ValueError):
    """The graph, its file or a label is at fault. The message names the cause."""


class InvalidModeError(MincutError, ValueError):
    """An option has a value that it does not allow."""


class GraphNotFinalizedError(MincutError, RuntimeError):
    """A `Graph` was changed after `finalize`. The name is CHSZLabLib's."""


class GraphTypeError(MincutError, TypeError):
    """The input is directed, or no kind of graph at all."""


class WeightOverflowError(InvalidGraphError, OverflowError):
    """A weight, or a sum of weights, is more than the solver can hold."""


class AmbiguityError(InvalidGraphError):
    """The input is valid, but it can be read as more than one graph."""


class DirectedInputError(GraphTypeError, InvalidGraphError):
    """A file or a table holds arcs, and the call needs edges."""


class BadWeightError(InvalidGraphError):
    """A weight is negative or NaN."""


class UnboundedError(InvalidGraphError):
    """Edges without a limit join the source to the sink."""


class AsymmetryError(InvalidGraphError):
    """An entry of a matrix differs from its mirror image."""


class MetisFormatError(InvalidGraphError, RuntimeError):
    """A bad file in `read_metis`, for which CHSZLabLib's users catch RuntimeError."""


class MetisNotFoundError(MincutError, FileNotFoundError, RuntimeError):
    """A missing file in `read_metis`, for which CHSZLabLib's users catch RuntimeError."""


# MemoryError comes first, or tblib, through which Dask pickles errors, cannot rebuild this one.
class OutOfMemoryError(MemoryError, MincutError):
    """The system refused the solver's memory, or a task would not fit its Dask worker."""


class TimeLimitError(MincutError, TimeoutError):
    """`time_limit` ran out in a call that has no partial answer."""


class LibraryError(MincutError, RuntimeError):
    """The compiled library is missing, or failed through no fault of the input."""


class MincutWarning(UserWarning):
    """A notice that changes no result. An input that could be misread is an error instead."""


def as_keywords(options: Mapping[str, Any]) -> str:
    def written(name: str, value: Any) -> str:
        is_column = name in ("source", "target", "weight", "capacity")
        if isinstance(value, str) and not is_column:
            return f'"{value}"'
        return "..." if value is ... else repr(value)

    return ", ".join(f"{name}={written(name, value)}" for name, value in options.items())


def amended(
    error: E, *remedies: Remedy, file: str = "", line: int = 0, spell: Spelling = as_keywords
) -> E:
    """Return the error with more remedies, with its place, or in another caller's spelling."""
    file, line, cause = error.file or file, error.line or line, error.cause or str(error)
    remedies = (*error.remedies, *remedies)
    place = ", ".join(filter(None, [file, f"line {line}" if line else ""]))
    choices = [f"{words} {r.effect}".rstrip() for r in remedies if (words := spell(r.options))]
    advice = f"; pass {', or '.join(choices)}" if choices else ""
    new = type(error)(f"{place}{': ' * bool(place)}{cause}{advice}")
    new.file, new.line, new.cause, new.remedies = file, line, cause, remedies
    return new


def fault(cause: object, *remedies: Remedy, line: int = 0) -> InvalidGraphError:
    """Return the error for an input that is wrong as it was read."""
    return amended(InvalidGraphError(str(cause)), *remedies, line=line)


def question(cause: str, *remedies: Remedy, line: int = 0) -> InvalidGraphError:
    """Return the error for an input that can be read in several ways."""
    return amended(AmbiguityError(cause), *remedies, line=line)


@contextmanager
def amending(*remedies: Remedy, file: str = "", line: int = 0) -> Iterator[None]:
    """Give any error of the block those remedies, and that place unless it has one."""
    try:
        yield
    except MincutError as error:
        raise amended(error, *remedies, file=file, line=line) from None


COUNT_EDGES = Remedy({"weight": None}, "to let every edge weigh 1")


def attribute_listing(names: Iterable[Any]) -> str:
    return ", ".join(sorted(map(repr, names))) or "no attributes"


def no_attribute_error(name: Any, present: Iterable[Any]) -> InvalidGraphError:
    listing = attribute_listing(present)
    return fault(f"no edge has the attribute {name!r}; the edges have {listing}", COUNT_EDGES)


def bad_weight_error(owner: str, weight: float) -> InvalidGraphError:
    """`owner` is an edge or a vertex, as in "edge (1, 2)"."""
    kind = "negative" if weight < 0 else "NaN"
    is_noise = isinstance(weight, float) and -_NOISE < weight < 0
    advice = "; if that is a rounding error, clip the weights with numpy.clip(weights, 0, None)"
    return BadWeightError(f"{owner} has a {kind} weight: {weight}{advice if is_noise else ''}")


def changed_graph_error() -> InvalidGraphError:
    return InvalidGraphError("the graph changed while it was read; try again, or pass a copy")


def note(message: str) -> None:
    """Tell how an input was read, to whoever asks."""
    LOG.debug("%s", message)


def warn(message: str) -> None:
    """Warn at the caller's line, however deep in the package this is called."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").startswith(f"{__package__}."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, MincutWarning, stacklevel=level)
