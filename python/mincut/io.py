"""CHSZLabLib's functions for METIS files."""

import os

from ._errors import GraphTypeError
from ._results.graph import Graph

__all__ = ["read_metis", "write_metis"]


def read_metis(path: str | os.PathLike[str]) -> Graph:
    r"""Read a METIS file, as `Graph.from_metis` does.

    As in CHSZLabLib, the error for a missing or malformed file is also a `RuntimeError`.

    >>> import pathlib, tempfile
    >>> from mincut import read_metis
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "path.graph")
    ...     _ = path.write_text("3 2\n2\n1 3\n2\n")
    ...     read_metis(path)
    Graph(n=3, m=2, weighted=False)
    """
    return Graph.from_metis(path)


def write_metis(graph: Graph, path: str | os.PathLike[str]) -> None:
    """Write a METIS file, as `Graph.to_metis` does.

    >>> import tempfile
    >>> from mincut import Graph, read_metis, write_metis
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_metis(Graph.from_edge_list([(0, 1, 5)]), f"{folder}/pair.graph")
    ...     read_metis(f"{folder}/pair.graph")
    Graph(n=2, m=1, weighted=True)
    """
    if not isinstance(graph, Graph):
        raise GraphTypeError(f"expected a mincut.Graph, got {type(graph).__name__}")
    graph.to_metis(path)
