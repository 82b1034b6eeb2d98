"""Reads graph files: unpacks, decodes, tells the format and hands over to that format's parser."""

from __future__ import annotations

import io
from typing import TYPE_CHECKING, Any

from .. import _npz
from .._csr import Array, Csr
from .._errors import InvalidGraphError, MincutError
from .._networkx import DEFAULT_WEIGHT
from . import delimited, detect, dimacs, matrix_market, metis, parquet, text, unpack
from .options import Options
from .unpack import File

if TYPE_CHECKING:
    from .._graph import Graph


def read(
    path: File,
    format: str | None = None,
    source: str | int | None = None,
    target: str | int | None = None,
    weight: str | int | None = DEFAULT_WEIGHT,
    duplicates: str | None = None,
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
) -> Graph:
    r"""Read a graph from a path or a binary file object, compressed or not.

    The content tells the `format`: "metis", "dimacs", "matrixmarket", "edgelist" (also "csv" and
    "tsv"), "parquet" or "npz". `source`, `target` and `weight` choose an edge list's columns, and
    `weight=None` counts edges. `duplicates` is "sum", "max" or "first". The last four options
    settle what a text file leaves open, and an error asks for them when it does.

    >>> read("examples/two_cliques.graph")
    Graph(n=8, m=14, weighted=True)
    >>> import io
    >>> g = read(io.BytesIO(b"From;To;Weight\n007;NA;0,5\nNA;Oslo;2\n"))
    >>> g.labels, mincut(g).cut_value
    (['007', 'NA', 'Oslo'], 0.5)
    """
    from .._graph import Graph  # which itself reads files

    options = Options(
        format, source, target, weight, duplicates, encoding, decimal, delimiter, header
    )
    return Graph._wrap(*_load(path, options))


def load(
    path: File,
    format: str | None = None,
    source: Any = None,
    target: Any = None,
    weight: Any = DEFAULT_WEIGHT,
    duplicates: str | None = None,
) -> tuple[Csr, Array | None]:
    """Return the graph, and its vertices' weights if the file has any."""
    return _load(path, Options(format, source, target, weight, duplicates))


def _load(path: File, options: Options) -> tuple[Csr, Array | None]:
    options = options.checked()
    name = unpack.name_of(path)
    data = unpack.contents(path, name)
    format = options.format or detect.binary_format(data, name)
    if format not in ("parquet", "npz"):
        data = text.normalize(data, name, options.encoding)
        format = format or detect.text_format(data, name)
    assert format is not None
    options.refuse_inapplicable(format, name)
    if format == "edgelist":
        return delimited.parse(data, name, options), None
    if format == "parquet":
        return parquet.parse(data, name, options), None
    if options.weight not in (None, DEFAULT_WEIGHT):
        raise InvalidGraphError(
            f"{name}: no edge has the attribute {options.weight!r}: the {format} format has no "
            "named attributes. Leave weight out, or pass weight=None to count edges"
        )
    csr, node_weights = _parse_matrix(data, name, format, options)
    return csr.unweighted() if options.weight is None else csr, node_weights


def _parse_matrix(
    data: bytes, name: str, format: str, options: Options
) -> tuple[Csr, Array | None]:
    if format == "npz":
        try:
            return _npz.load(io.BytesIO(data))
        except MincutError as error:
            raise type(error)(f"{name}: {error}") from None
    if not data.isascii():
        data = data.decode(errors="replace").encode()  # only comments may be in a code page
    if format == "dimacs":
        return dimacs.parse(data, name, options.duplicates)
    if format == "matrixmarket":
        return matrix_market.parse(data, name)
    try:
        return metis.parse(data, name)
    except InvalidGraphError as error:
        if options.format is not None:
            raise
        raise type(error)(f"{error} (read as METIS; if it is not, pass format=)") from None
