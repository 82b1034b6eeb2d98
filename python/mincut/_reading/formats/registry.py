"""The parser of each file format, and the options that it takes."""

from collections.abc import Callable
from typing import NamedTuple

from ..._options import Options
from ..files.text import Text
from . import (
    Parsed,
    adjacency,
    dictionaries,
    dimacs,
    edge_list,
    gexf,
    gml,
    graphml,
    matrix,
    matrix_market,
    metis,
    nmst,
    node_link,
    npz,
    pajek,
    parquet,
    tntp,
)


class Format(NamedTuple):
    parse: Callable[[Text, Options], Parsed]
    # The options of `read` that only some formats take. "weight" means a choice by name.
    options: str


_TEXT = "duplicates encoding"
_LISTS = f"{_TEXT} delimiter ignore_case"

FORMATS = {
    "adjlist": Format(adjacency.parse, f"{_LISTS} header"),
    "dimacs": Format(dimacs.parse, _TEXT),
    "edgelist": Format(edge_list.parse, f"{_LISTS} source target weight decimal header"),
    "gexf": Format(gexf.parse, "duplicates weight"),
    "gml": Format(gml.parse, f"{_TEXT} weight"),
    "graphml": Format(graphml.parse, "duplicates weight"),
    "json": Format(node_link.parse, f"{_TEXT} weight"),
    "lgl": Format(adjacency.parse_lgl, f"{_TEXT} decimal ignore_case"),
    "matrix": Format(matrix.parse, f"{_TEXT} delimiter decimal"),
    "matrixmarket": Format(matrix_market.parse, _TEXT),
    "metis": Format(metis.parse, "encoding"),
    "nmst": Format(nmst.parse, _TEXT),
    "npz": Format(npz.parse, "duplicates"),
    "nxedgelist": Format(dictionaries.parse_edges, f"{_LISTS} weight"),
    "nxmultiline": Format(dictionaries.parse_lists, f"{_LISTS} weight"),
    "pajek": Format(pajek.parse, f"{_TEXT} weight"),
    "parquet": Format(parquet.parse, "duplicates source target weight"),
    "sif": Format(adjacency.parse_sif, f"{_LISTS} header"),
    "tntp": Format(tntp.parse, f"{_TEXT} weight"),
}
