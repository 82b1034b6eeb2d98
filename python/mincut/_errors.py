"""The exceptions. Those that the package does not export are caught by their base classes."""


class MincutError(Exception):
    """The base of this package's errors, each of which also derives from a built-in."""


class InvalidGraphError(MincutError, ValueError):
    """The input is not an undirected graph with non-negative weights and two or more vertices."""


class InvalidModeError(MincutError, ValueError):
    """An option has a value that it does not allow."""


class GraphNotFinalizedError(MincutError, RuntimeError):
    """A `Graph` was changed after `finalize`. The name is CHSZLabLib's."""


class GraphTypeError(MincutError, TypeError):
    """The input is directed, or no kind of graph at all."""


class WeightOverflowError(InvalidGraphError, OverflowError):
    """A weight, or a sum of weights, is more than the solver can hold."""


class OutOfMemoryError(MincutError, MemoryError):
    """The system refused the solver's memory."""


class LibraryError(MincutError, RuntimeError):
    """The compiled library is missing, or failed through no fault of the input."""
