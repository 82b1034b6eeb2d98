"""The exceptions, at the import path and under the names that CHSZLabLib has for them."""

from ._errors import GraphNotFinalizedError, InvalidGraphError, InvalidModeError, MincutError

CHSZLabLibError = MincutError

__all__ = [
    "CHSZLabLibError",
    "GraphNotFinalizedError",
    "InvalidGraphError",
    "InvalidModeError",
    "MincutError",
]
