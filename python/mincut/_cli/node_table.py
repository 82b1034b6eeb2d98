"""Reads the file of --node-table: a row for each vertex, with its name and its weight."""

from mmap import mmap

import numpy as np

from .._csr import Array, Csr
from .._errors import InvalidGraphError, MincutError, Remedy, amended, fault
from .._labels import vertices_of
from .._options import Options
from .._reading.edges import Edges, Ends
from .._reading.files import layout, signatures, unpack
from .._reading.files.parquet_tables import ParquetTable
from .._reading.files.text import normalized
from .._reading.formats import edge_list
from .._reading.frame import Frame
from .._reading.objects import tables, vertex_weights
from .._reading.rules import names, weights

# As `plain_name` gives them, which leaves nothing of "id".
_NODE_NAMES = ("node", "vertex", "bus", "", "name", "label")


def read(path: str, column: str | None, csr: Csr, sources: Array, options: Options) -> Array | None:
    """Return the weights in vertex order. Of the graph's options, the encoding applies here too."""
    data, name = unpack.contents(path, unpack.name_of(path))
    own = Options(threads=options.threads)
    try:
        frame = _frame_of(data, options.encoding, own)
        nodes, amounts = _columns(frame, column)
        frame.load([nodes, amounts])
        tables.check_filled(frame, nodes)
        if (missing := frame.missing(amounts)).any():
            raise frame.blame(int(missing.argmax()), fault("the weight is missing"))
        ends = tables.ends_of(frame, nodes, nodes, own.threads)
        if ends.labels is not None and frame.is_file:
            ends = names.from_text(ends, frame.blame, ignore_case=False)
        found = frame.weights(amounts, Edges(ends, None, frame.locate), own)
        return vertex_weights.read_losses(
            _by_label(frame, ends, found, csr), None, csr, None, sources
        )
    except MincutError as error:  # the other flags for reading are the graph's
        kept = [r for r in error.remedies if set(r.options) <= {"node_column", "encoding"}]
        is_unclear = any({"decimal", "delimiter"} & set(r.options) for r in error.remedies)
        advice = "; save the table with tabs and plain decimal points" * is_unclear
        plain = type(error)(f"{error.cause or error}{advice}")
        raise amended(plain, *kept, file=name, line=error.line) from None


def _frame_of(data: bytes | mmap, encoding: str | None, options: Options) -> Frame:
    if (kind := signatures.binary_format(data)) == "parquet":
        return ParquetTable.of_file(data, options.threads)
    if kind:
        raise InvalidGraphError(f"a table of nodes must be text or Parquet, and this is {kind}")
    text = normalized(data, encoding)
    found = layout.find(text, options._replace(header=False))
    # A row that is wrongly taken for the header leaves its vertex without a weight, which shows.
    first = found.sample[0].fields
    has_header = found.width > 2 or not first[0] or not names.is_number(first[1])
    if has_header:
        found = layout.find(text, options._replace(header=True))
    return edge_list.table_of(found, options.threads)


def _columns(frame: Frame, wanted: str | None) -> tuple[int, int]:
    """The nodes are in a column that is named so, or else in the first."""
    plain = [weights.plain_name(name) if name != "" else None for name in frame.names]
    nodes = next((plain.index(name) for name in _NODE_NAMES if name in plain), 0)
    others = [position for position in range(len(plain)) if position != nodes]
    if wanted is not None:
        others = [p for p in others if str(frame.names[p]).casefold() == wanted.casefold()]
    elif len(others) > 1:
        others = [position for position in others if plain[position] == "weight"]
    if len(others) != 1:
        problem = (
            "cannot tell which column holds" if wanted is None else f"no column {wanted!r} holds"
        )
        listing = ", ".join(map(repr, frame.names))
        raise fault(
            f"{problem} the weights; the columns are {listing}", Remedy({"node_column": ...})
        )
    return nodes, others[0]


def _by_label(frame: Frame, ends: Ends, amounts: Array, csr: Csr) -> dict[object, object]:
    """A node that has no edge is not in the graph, and its row is passed over."""
    vertices, _ = ends.as_vertices(vertices_of(csr))
    rows = np.flatnonzero(vertices >= 0)
    rows = rows[np.argsort(vertices[rows], kind="stable")]
    if len(repeats := rows[1:][np.diff(vertices[rows]) == 0]):
        label = csr.labels[vertices[repeats.min()]]
        raise frame.blame(int(repeats.min()), fault(f"vertex {label!r} has a second row"))
    labels = map(csr.labels.__getitem__, vertices[rows].tolist())
    return dict(zip(labels, amounts[rows].tolist(), strict=True))
