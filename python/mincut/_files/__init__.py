"""Reads graph files: unpacks, decodes, tells the format and hands over to that format's parser."""

import os
from collections.abc import Callable

from .._csr import DEFAULT_WEIGHT, Array, Csr
from .._errors import doubting, naming, note, unnamed_attributes_error
from . import detect, unpack
from .formats import (
    adjacency,
    delimited,
    dictionaries,
    dimacs,
    lgl,
    markup,
    matrix,
    matrix_market,
    metis,
    npz,
    parquet,
)
from .options import Options
from .text import Text, normalized
from .unpack import File

_TEXT_PARSERS: dict[str, Callable[[Text, Options], Csr]] = {
    "edgelist": delimited.parse,
    "nxedgelist": dictionaries.parse_edges,
    "nxmultiline": dictionaries.parse_lists,
    "adjlist": adjacency.parse,
    "sif": adjacency.parse_sif,
    "lgl": lgl.parse,
    "matrix": matrix.parse,
}
_WITH_ATTRIBUTES = ("edgelist", "nxedgelist", "nxmultiline", "parquet", *markup.FORMATS)


def load(path: File, options: Options) -> tuple[Csr, Array | None]:
    """Return the graph, and its vertices' weights if the file has any."""
    options, name = options.checked(), unpack.name_of(path)
    if isinstance(path, (str, os.PathLike)) and os.path.isdir(path) and parquet.has_parts(name):
        options.refuse_inapplicable(options.format or "parquet", name)
        note(f"{name}: read as a folder of Parquet parts")
        return parquet.parse(None, name, options), None
    raw = text = Text(*unpack.contents(path, name))
    guess = detect.Guess(options.format or detect.binary_format(raw.data, raw.name) or "")
    if guess.format not in ("parquet", "npz"):
        text = normalized(raw.data, raw.name, options.encoding)
        guess = detect.text_format(text, options)
    format = guess.format
    options.refuse_inapplicable(format, text.name)
    if format not in _WITH_ATTRIBUTES and options.weight not in (None, DEFAULT_WEIGHT):
        with naming(f"{text.name}: "):
            raise unnamed_attributes_error(options.weight, f"the {format} format")
    note(f"{text.name}: read as {format}")
    with doubting(text.name, guess.doubt, guess.if_refused):
        # XML states its own encoding.
        csr, node_weights = _parse(raw if format in markup.XML else text, format, options)
    # The parsers of lists leave out weights themselves, since they may still count repeats.
    is_list = format in (*_WITH_ATTRIBUTES, "adjlist", "sif", "lgl")
    return csr.unweighted() if options.weight is None and not is_list else csr, node_weights


def _parse(text: Text, format: str, options: Options) -> tuple[Csr, Array | None]:
    if format == "npz":
        with naming(f"{text.name}: "):
            return npz.load(text.stream(), options.directed)
    if format == "dimacs":
        return dimacs.parse(text.data, text.name, options.duplicates, options.directed)
    if format == "metis":
        return metis.parse(text.data, text.name)
    if format == "matrixmarket":
        return matrix_market.parse(text.data, text.name, options.directed)
    if format == "parquet":
        return parquet.parse(text.data, text.name, options), None
    if format in markup.FORMATS:
        return markup.parse(text, format, options.weight, options.directed), None
    return _TEXT_PARSERS[format](text, options), None
