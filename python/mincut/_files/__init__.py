"""Reads graph files: unpacks, decodes, tells the format and hands over to that format's parser."""

import io

from .._csr import DEFAULT_WEIGHT, Array, Csr
from .._errors import InvalidGraphError, naming
from . import delimited, detect, dimacs, matrix_market, metis, npz, parquet, text, unpack
from .options import Options
from .unpack import File


def load(path: File, options: Options) -> tuple[Csr, Array | None]:
    """Return the graph, and its vertices' weights if the file has any."""
    options = options.checked()
    name = unpack.name_of(path)
    data = unpack.contents(path, name)
    format = options.format or detect.binary_format(data, name)
    if format not in ("parquet", "npz"):
        data = text.normalized(data, name, options.encoding).data
        format = format or detect.text_format(text.Text(data, name))
    assert format is not None
    options.refuse_inapplicable(format, name)
    if format == "edgelist":
        return delimited.parse(text.Text(data, name), options), None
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
    data: text.Buffer, name: str, format: str, options: Options
) -> tuple[Csr, Array | None]:
    if format == "npz":
        with naming(f"{name}: "):
            return npz.load(io.BytesIO(data))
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
