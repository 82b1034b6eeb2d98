"""The public `read`."""

from collections.abc import Iterable
from typing import Any

from .._options import DEFAULT_WEIGHT, Options
from .._reading import loading
from .._reading.files.unpack import File
from .._results.graph import Graph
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
    ignore_case: bool | None = None,
    directed: bool | None = None,
    nodes: Iterable[Any] | None = None,
    threads: int = 0,
) -> Graph:
    r"""Read a graph from a file, which may be compressed or inside an archive.

    The format is recognised from the content and the name. Where a file could be read in two ways,
    an error names the option that settles it. A file that declares arcs gives a directed graph.
    :doc:`/files` describes the formats.

    Args:
        path: A path, a folder of Parquet files, or a binary file object such as `sys.stdin.buffer`.
        format: The name of the format, such as "metis", "edgelist" or "graphml".
        source, target: The columns of an edge list that hold the two ends, by name or by position
            from 0.
        weight: The column or attribute that holds the weights. With None, every edge weighs 1.
        duplicates: See `mincut`.
        encoding: A Python codec such as "cp1252". It is needed only for labels that are not in
            Unicode.
        decimal: The decimal mark, "." or ",". It is needed only if no weight shows whether a number
            such as 1,234 has decimals or thousands.
        delimiter: The character between the fields. A space stands for any run of spaces and tabs.
        header: Whether the first row names the columns. It is needed only if that row could also be
            an edge.
        ignore_case: Whether names that differ only in case are one vertex, with the spelling that
            comes first. It is needed only if there are such names.
        directed, nodes, threads: See `Graph`.

    Raises:
        InvalidGraphError: The file is malformed or ambiguous. For a text file, the message gives
            the line.
        OSError: The file cannot be opened.

    Example:
        This file has semicolons, decimal commas and a column of weights with its own name.

        >>> from io import BytesIO
        >>> from mincut import mincut, read
        >>> file = BytesIO(b"From;To;Lanes\nAda;Bell;0,5\nBell;Cole;2\n")
        >>> g = read(file, weight="Lanes")
        >>> g.labels, mincut(g).cut_value
        (['Ada', 'Bell', 'Cole'], 0.5)
    """
    of_any_graph = weight, duplicates, threads, directed, nodes, source, target
    of_text = encoding, decimal, delimiter, header, ignore_case
    return Graph._wrap(*loading.load(path, Options("graph", *of_any_graph, format, *of_text))[:2])
