"""One module for each file format. Each has a `parse(text, options)` for the registry."""

from typing import Any, NamedTuple

from ..._csr import Array, Csr
from ..edges import Edges


class Parsed(NamedTuple):
    graph: Edges | Csr  # a format that holds rows has settled their direction itself
    node_weights: Array | None = None
    terminals: tuple[list[Any], list[Any]] | None = None  # the labels of sources and of sinks
