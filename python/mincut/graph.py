"""`Graph`, at the import path that CHSZLabLib has for it."""

from ._results.graph import Graph

__all__ = ["Graph"]
