"""The public `read`."""

from .. import _files
from .._csr import DEFAULT_WEIGHT
from .._files.options import Options
from .._files.unpack import File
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
    r"""Read a graph from a path or a binary file object: plain, compressed or in an archive.

    The content tells the `format`: "metis", "dimacs", "matrixmarket", "edgelist" (also "csv" and
    "tsv"), "nxedgelist", "adjlist", "nxmultiline", "lgl", "sif", "matrix", "graphml", "gml",
    "gexf", "pajek", "parquet" or "npz". `source`, `target` and `weight` choose an edge list's
    columns, and `weight=None` counts edges. `duplicates` is "sum", "max" or "first". The last four
    options settle what a text file leaves open, and an error or a warning asks for them.

    >>> read("examples/two_cliques.graph")
    Graph(n=8, m=14, weighted=True)
    >>> import io
    >>> g = read(io.BytesIO(b"From;To;Weight\n007;NA;0,5\nNA;Oslo;2\n"))
    >>> g.labels, mincut(g).cut_value
    (['007', 'NA', 'Oslo'], 0.5)
    """
    options = Options(
        format, source, target, weight, duplicates, encoding, decimal, delimiter, header
    )
    return Graph._wrap(*_files.load(path, options))
