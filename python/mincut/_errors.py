"""The exceptions. Those that the package does not export are caught by their base classes."""

import logging
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType
from typing import Any

LOG = logging.getLogger("mincut")

# An LP solver leaves values this far below 0, within its tolerance.
_NOISE = 1e-4
# contextlib's frames lie between a `with` statement and the code that ends it.
_OWN_MODULES = (f"{__package__}.", "contextlib")
_REWORDING: ContextVar[Callable[[str], str]] = ContextVar("rewording", default=str)


class MincutError(Exception):
    """The base class of this package's errors, each of which is also a built-in error.

    That is a `TypeError` if the input is not a graph, or is directed where it must not be, and a
    `MemoryError` if memory runs out. Only the `OSError` for a file that cannot be opened and the
    `ImportError` for a missing extra do not derive from this class.
    """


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


class NoAttributeError(InvalidGraphError):
    """No edge has the attribute that was named."""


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


class LibraryError(MincutError, RuntimeError):
    """The compiled library is missing, or failed through no fault of the input."""


class MincutWarning(UserWarning):
    """The input is valid, but may not have been read as you meant it.

    The message names the option that settles the question, and passing it silences the warning.
    """


def attribute_listing(names: Iterable[Any]) -> str:
    return ", ".join(sorted(map(repr, names))) or "no attributes"


def no_attribute_error(name: Any, present: Iterable[Any]) -> InvalidGraphError:
    return NoAttributeError(
        f"no edge has the attribute {name!r}; the edges have {attribute_listing(present)}. "
        "Pass weight=None to count edges"
    )


def unnamed_attributes_error(name: Any, holder: str) -> InvalidGraphError:
    return InvalidGraphError(
        f"no edge has the attribute {name!r}: {holder} has no named attributes. "
        "Leave weight out, or pass weight=None to count edges"
    )


def bad_weight_error(edge: str, weight: float) -> InvalidGraphError:
    kind = "negative" if weight < 0 else "NaN"
    is_noise = isinstance(weight, float) and -_NOISE < weight < 0
    advice = "; if that is a rounding error, clip the weights with numpy.clip(weights, 0, None)"
    return InvalidGraphError(
        f"edge {edge} has a {kind} weight: {weight}{advice if is_noise else ''}"
    )


@contextmanager
def naming(prefix: str) -> Iterator[None]:
    """Put a file's name before the message of any error."""
    try:
        yield
    except MincutError as error:
        raise type(error)(f"{prefix}{error}") from None


@contextmanager
def doubting(name: str, doubt: str, if_refused: str = "") -> Iterator[None]:
    """Warn of another reading of a file or, if this one fails, name the other in the error."""
    try:
        yield
    except InvalidGraphError as error:
        if not (hint := doubt or if_refused):
            raise
        # What would mend the failed reading would only lead further astray.
        cause = re.sub(
            r"; (if the file is neither|see |pass duplicates|if the rows are arcs).*"
            r"|\. Choose with source=.*",
            "",
            str(error),
        )
        raise type(error)(f"{cause} ({hint})") from None
    if doubt:
        warn(f"{name}: {doubt}" if name else doubt)


@contextmanager
def reworded(change: Callable[[str], str]) -> Iterator[None]:
    """Change the messages of errors and warnings, for a call whose options have other names."""
    token = _REWORDING.set(change)
    try:
        yield
    except MincutError as error:
        raise type(error)(change(str(error))) from None
    finally:
        _REWORDING.reset(token)


def note(message: str) -> None:
    """Tell how an input was read, to whoever asks."""
    LOG.debug("%s", message)


def warn(message: str) -> None:
    """Warn at the caller's line, however deep in the package this is called."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").startswith(_OWN_MODULES):
        frame, level = frame.f_back, level + 1
    warnings.warn(_REWORDING.get()(message), MincutWarning, stacklevel=level)
