"""One record for each file format, and the choice among them by a file's content.

Content that fits one format only is read as that. Content that is an edge list and could be
something else too is read as an edge list, with a doubt that names the other format.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from .._options import Options
from .detect import metis_lists, shapes, signatures
from .detect.sample import Guess, Sample
from .formats import (
    Parsed,
    adjacency,
    delimited,
    dictionaries,
    dimacs,
    gexf,
    gml,
    graphml,
    lgl,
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
from .text import Buffer, Text

Test = Callable[[Sample], Guess | None]


class Format(NamedTuple):
    name: str
    parse: Callable[[Buffer, str, Options], Parsed]
    # The options of `read` that only some formats take. "weight" means a choice among attributes.
    options: str
    magic: Callable[[Buffer], bool] | None = None  # tells a binary format
    signature: Test | None = None  # tells a format that announces itself
    shape: Test | None = None  # tells one by its rows alone
    # Whether the parser leaves out the weights itself for weight=None, and so can count repeats.
    drops_weights: bool = True

    def takes(self, option: str) -> bool:
        return option in self.options.split()


_LISTS = "duplicates encoding delimiter"

# All signatures are tried in this order, and then all shapes. The first guess decides.
_RECORDS = (
    Format("parquet", parquet.parse, "source target weight duplicates", parquet.has_magic),
    Format("npz", npz.parse, "", npz.has_magic, drops_weights=False),
    Format(
        "matrixmarket",
        matrix_market.parse,
        "encoding",
        signature=signatures.matrix_market,
        drops_weights=False,
    ),
    Format("pajek", pajek.parse, "weight encoding", signature=signatures.pajek),
    Format("gml", gml.parse, "weight encoding", signature=signatures.gml),
    Format("graphml", graphml.parse, "weight", signature=partial(signatures.xml, "graphml")),
    Format("gexf", gexf.parse, "weight", signature=partial(signatures.xml, "gexf")),
    Format("json", node_link.parse, "weight duplicates encoding", signature=signatures.json),
    Format("tntp", tntp.parse, "weight duplicates encoding", signature=signatures.tntp),
    # Any text could pass for an edge list, so its test refuses the formats that cannot be read.
    Format(
        "edgelist",
        delimited.parse,
        f"{_LISTS} source target weight decimal header",
        signature=signatures.foreign,
    ),
    Format(
        "dimacs",
        dimacs.parse,
        "duplicates encoding",
        signature=signatures.dimacs,
        drops_weights=False,
    ),
    Format("nxedgelist", dictionaries.parse_edges, f"{_LISTS} weight", None, signatures.nxedgelist),
    Format(
        "nxmultiline", dictionaries.parse_lists, f"{_LISTS} weight", None, signatures.nxmultiline
    ),
    # Its heads look like comments, which the shapes below do not see.
    Format("lgl", lgl.parse, "duplicates encoding decimal", shape=shapes.lgl),
    Format("nmst", nmst.parse, "duplicates encoding", shape=shapes.nmst, drops_weights=False),
    # Its rows could be any kind of list, so their symmetry must tell.
    Format("metis", metis.parse, "encoding", shape=metis_lists.metis_if_sure, drops_weights=False),
    # These two come before lists, since their rows have distinct heads too.
    Format(
        "matrix",
        matrix.parse,
        "encoding delimiter decimal",
        shape=shapes.matrix,
        drops_weights=False,
    ),
    Format("sif", adjacency.parse_sif, f"{_LISTS} header", shape=shapes.sif),
    Format(
        "adjlist",
        adjacency.parse,
        f"{_LISTS} header",
        signature=signatures.networkx_date,
        shape=shapes.adjacency_lists,
    ),
)
FORMATS = {format.name: format for format in _RECORDS}
_TESTS = (
    *(format.signature for format in _RECORDS if format.signature),
    *(format.shape for format in _RECORDS if format.shape),
    metis_lists.metis_if_damaged,  # for the sake of an error that speaks of METIS
)


def binary_format(data: Buffer, name: str) -> str | None:
    """Return None for what may be text, and refuse a binary format that cannot be read."""
    for format in _RECORDS:
        if format.magic and format.magic(data):
            return format.name
    signatures.refuse_foreign_binary(data, name)
    return None


def text_format(text: Text, options: Options) -> Guess:
    if options.format not in (None, "edgelist"):
        return Guess(options.format)
    sample = Sample(text, options)
    if options.format == "edgelist":  # which networkx's is too
        return signatures.nxedgelist(sample) or Guess("edgelist")
    return next(filter(None, (test(sample) for test in _TESTS)), Guess("edgelist"))
