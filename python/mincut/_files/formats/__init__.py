"""One module for each file format. Each has a `parse(data, name, options)` for the registry."""

from typing import Any, NamedTuple

from ..._csr import Array, Csr


class Parsed(NamedTuple):
    csr: Csr
    node_weights: Array | None = None
    terminals: tuple[list[Any], list[Any]] | None = None  # the labels of sources and of sinks
