"""CHSZLabLib's functions for METIS files."""

import os

from ._errors import GraphTypeError
from ._graph import Graph

__all__ = ["read_metis", "write_metis"]


def read_metis(path: str | os.PathLike[str]) -> Graph:
    """Read a METIS file, as `Graph.from_metis` does.

    >>> read_metis("examples/two_cliques.graph")
    Graph(n=8, m=14, weighted=True)
    """
    return Graph.from_metis(path)


def write_metis(graph: Graph, path: str | os.PathLike[str]) -> None:
    """Write a METIS file, as `Graph.to_metis` does.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_metis(Graph.from_edge_list([(0, 1, 5)]), f"{folder}/pair.graph")
    ...     read_metis(f"{folder}/pair.graph")
    Graph(n=2, m=1, weighted=True)
    """
    if not isinstance(graph, Graph):
        raise GraphTypeError(f"expected a mincut.Graph, got {type(graph).__name__}")
    graph.to_metis(path)
