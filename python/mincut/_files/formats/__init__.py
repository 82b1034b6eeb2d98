"""One module for each file format. Each has a `parse(data, name, options)` for the registry."""

from typing import Any, NamedTuple

from ..._csr import Array, Csr
from ..._edges import direction
from ..._options import Options
from ..text import Text


class Parsed(NamedTuple):
    csr: Csr
    node_weights: Array | None = None
    terminals: tuple[list[Any], list[Any]] | None = None  # the labels of sources and of sinks


def check_takes_arcs(format: str, body: Text, options: Options) -> None:
    """Refuse a format that is always directed, unless the caller has said what to do with arcs."""
    if options.directed is None and not options.takes_arcs:
        advice = direction.advice_for_file(options)
        raise body.header_error(f"expected an undirected graph, but {format} is directed; {advice}")
