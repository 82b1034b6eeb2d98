"""The public `read`."""

from collections.abc import Iterable
from typing import Any

from .. import _files
from .._files.unpack import File
from .._graph import Graph
from .._options import DEFAULT_WEIGHT, Options
from .._types import DecimalMark, Duplicates, FormatName


def read(
    path: File,
    format: FormatName | None = None,
    source: str | int | None = None,
    target: str | int | None = None,
    weight: str | int | None = DEFAULT_WEIGHT,
    duplicates: Duplicates | None = None,
    *,
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    directed: bool | None = None,
    nodes: Iterable[Any] | None = None,
    threads: int = 0,
) -> Graph:
    r"""Read a graph from a path or a binary file object: plain, compressed or in an archive.

    The content tells the `format`: "metis", "dimacs", "matrixmarket", "edgelist" (also "csv" and
    "tsv"), "nxedgelist", "adjlist", "nxmultiline", "lgl", "sif", "matrix", "graphml", "gml",
    "gexf", "pajek", "json", "tntp", "nmst", "parquet" or "npz". `source`, `target` and `weight`
    choose an edge list's columns, and `weight=None` counts edges. `duplicates` is "sum", "max" or
    "first". `encoding`, `decimal`, `delimiter` and `header` settle what a text file leaves open,
    and an error or a warning asks for them.

    `directed=True` builds a directed `Graph`, and `False` drops the directions of the file's arcs.
    `nodes` lists the vertices in the order that results are to have, those without edges too.
    `threads` limits the reading, and 0 uses every CPU.

    >>> read("examples/two_cliques.graph")
    Graph(n=8, m=14, weighted=True)
    >>> import io
    >>> g = read(io.BytesIO(b"From;To;Weight\n007;NA;0,5\nNA;Oslo;2\n"))
    >>> g.labels, mincut(g).cut_value
    (['007', 'NA', 'Oslo'], 0.5)
    """
    of_any_graph = weight, duplicates, threads, directed, nodes, source, target
    options = Options("graph", *of_any_graph, format, encoding, decimal, delimiter, header)
    return Graph._wrap(*_files.load(path, options)[:2])
