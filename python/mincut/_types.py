"""The types of the public signatures. An editor shows what they stand for."""

from typing import TYPE_CHECKING, Any, Literal

Algorithm = Literal["exact", "parcut", "noi", "inexact", "cactus"]
Queue = Literal["auto", "bqueue", "bstack", "heap"]
Duplicates = Literal["sum", "max", "first"]
Combine = Literal["sum", "max", "min"]
Smallest = Literal["s", "t"]
DecimalMark = Literal[".", ","]
# Other strings are multiples, such as "2log10".
Threshold = Literal["log10", "log2", "sqrt"] | str | float
FormatName = Literal[
    "adjlist",
    "csv",
    "dimacs",
    "edgelist",
    "gexf",
    "gml",
    "graphml",
    "json",
    "lgl",
    "matrix",
    "matrixmarket",
    "metis",
    "nmst",
    "npz",
    "nxedgelist",
    "nxmultiline",
    "pajek",
    "parquet",
    "sif",
    "tntp",
    "tsv",
]

__all__ = ["Axes", "DataFrame", "IgraphGraph", "NetworkxGraph", "SparseArray"]

# These libraries are optional, so only a type checker imports them.
if TYPE_CHECKING:
    from igraph import Graph as IgraphGraph
    from matplotlib.axes import Axes
    from networkx import Graph as NetworkxGraph
    from pandas import DataFrame
    from scipy.sparse import csr_array as SparseArray
else:
    Axes = DataFrame = IgraphGraph = NetworkxGraph = SparseArray = Any
