"""Reads graph files: unpacks, decodes, tells the format and hands over to that format's parser."""

from typing import Any, NamedTuple

import numpy as np

from .._csr import Array, Csr
from .._errors import InvalidGraphError, InvalidModeError, Remedy, amending, note, question
from .._options import Options
from .edges import Edges
from .files import shapes, signatures, unpack
from .files.parquet_tables import ParquetTable, is_folder_of_parts
from .files.text import Text, normalized
from .files.unpack import File
from .formats import Parsed, parquet
from .formats.registry import FORMATS
from .rules import direction, order, weights

_OPTIONS_OF_SOME = "source target duplicates encoding decimal delimiter header ignore_case"


class Loaded(NamedTuple):
    csr: Csr
    node_weights: Array | None
    terminals: tuple[list[Any], list[Any]] | None


def load(path: File, options: Options) -> Loaded:
    options, name = options.checked(), unpack.name_of(path)
    data, name = (None, name) if is_folder_of_parts(path) else unpack.contents(path, name)
    with amending(file=name):
        if data is not None:
            parsed = _parse(Text(data), name, options)
        elif options.format in (None, "parquet"):
            _refuse_inapplicable("parquet", options)
            parsed = parquet.parse_table(ParquetTable.of_folder(name, options.threads), options)
        else:
            raise InvalidModeError("a folder can only be read as Parquet")
        csr = _graph_of(parsed, options)
        return Loaded(*order.on_nodes(csr, parsed.node_weights, options, True), parsed.terminals)


def _parse(raw: Text, name: str, options: Options) -> Parsed:
    """The format is the stated one, or else that of a signature, an extension or a shape."""
    format = options.format or signatures.binary_format(raw.data)
    if format in ("parquet", "npz"):
        return _parse_as(format, raw, options)
    text = normalized(raw.data, options.encoding)
    head = shapes.Head(text, options)
    if format == "edgelist" and signatures.has_dictionaries(head):
        format = "nxedgelist"
    if format := format or signatures.text_format(head):
        is_xml = format in ("graphml", "gexf")  # which states its own encoding
        return _parse_as(format, raw if is_xml else text, options._replace(format=format))
    stated = signatures.format_of_name(name, head)
    if stated not in (None, "csv"):
        with amending(Remedy({"format": ...}, f"if its name is wrong about {stated}")):
            return _parse_as(stated, text, options._replace(format=stated))
    if (fit := shapes.other_format(head, is_csv=stated == "csv")) is None:
        return _parse_as("edgelist", text, options)
    if not fit.may_be_edges:
        with amending(Remedy({"format": ...}, f"if it is not in the format {fit.format}")):
            return _parse_as(fit.format, text, options)
    return _edge_list_or(fit.format, text, options)


def _edge_list_or(rival: str, text: Text, options: Options) -> Parsed:
    """Read an edge list, unless the whole file is another graph in the rival format."""
    as_rival = Remedy({"format": rival}, "if it is in that format")
    lenient = options._replace(purpose="graph", directed=None, duplicates="first")
    try:
        other = _graph_of(FORMATS[rival].parse(text, options._replace(purpose="graph")), lenient)
    except InvalidGraphError:
        return _parse_as("edgelist", text, options)
    with amending(as_rival):
        parsed = _parse_as("edgelist", text, options)
        own = _graph_of(parsed, lenient)
    arrays = ((getattr(own, a), getattr(other, a)) for a in ("offsets", "neighbors", "weights"))
    if list(own.labels) != list(other.labels) or not all(np.array_equal(*pair) for pair in arrays):
        raise question(
            f"the file is one graph as an edge list, and another in the format {rival}",
            Remedy({"format": rival}),
            Remedy({"format": "edgelist"}),
        )
    return parsed


def _parse_as(format: str, text: Text, options: Options) -> Parsed:
    _refuse_inapplicable(format, options)
    note(f"read as {format}")
    return FORMATS[format].parse(text, options)


def _graph_of(parsed: Parsed, options: Options) -> Csr:
    graph = parsed.graph
    if isinstance(graph, Edges):
        edges = graph._replace(weights=None) if options.weight is None else graph
        return direction.to_graph(edges, options)
    return graph.unweighted() if options.weight is None else graph


def _refuse_inapplicable(format: str, options: Options) -> None:
    taken = FORMATS[format].options.split()
    for option in _OPTIONS_OF_SOME.split():
        if getattr(options, option) is not None and option not in taken:
            raise InvalidModeError(
                f"{option} applies only to edge lists, and this is read as {format}"
            )
    if "weight" not in taken:
        weights.check_unnamed(options, f"the {format} format")
