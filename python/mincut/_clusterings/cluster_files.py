"""Reads files that have a node and its cluster on each line."""

from collections.abc import Sequence
from itertools import compress, islice
from typing import Any

import numpy as np

from .._csr import Array
from .._errors import InvalidGraphError, MincutError, amended, amending
from .._labels import narrowest
from .._reading.files import layout, signatures, unpack
from .._reading.files.parquet_tables import ParquetTable, is_folder_of_parts
from .._reading.files.rows import Row, Rows
from .._reading.files.text import Text, normalized
from .._reading.formats import edge_list
from .._reading.frame import SAMPLE, Frame
from .._reading.labelling import Coded
from .._reading.rules import names
from .._reading.rules.names import is_number
from .._reading.rules.weights import plain_name

# Without case, spaces, punctuation or a closing "id", which leaves nothing of "id" itself.
_NODE_NAMES = ("node", "vertex", "", "name")
_CLUSTER_NAMES = ("cluster", "community", "membership", "partition", "part", "group", "module")
# An empty cell, and what a spreadsheet shows where a lookup found nothing.
NO_CLUSTER = frozenset(("", "#N/A"))


def choose_columns(header: Sequence[Any]) -> tuple[int, int]:
    """Return the positions of the nodes and of the clusters."""
    node, cluster = _usual(header, _NODE_NAMES), _usual(header, _CLUSTER_NAMES)
    if len(header) == 2:
        return (1, 0) if cluster == 0 or (node == 1 and cluster is None) else (0, 1)
    if node is None or cluster is None:
        raise InvalidGraphError(
            'clusters need two columns, or columns named "node" and "cluster"; got '
            f"{list(header)[:8]}"
        )
    return node, cluster


def read(file: unpack.File, encoding: str | None, threads: int) -> tuple[Array, Array]:
    """Return the nodes that are in a cluster, and their clusters."""
    name = unpack.name_of(file)
    data, name = (None, name) if is_folder_of_parts(file) else unpack.contents(file, name)
    try:
        if data is None:
            return of_frame(ParquetTable.of_folder(name, threads))
        if (kind := signatures.binary_format(data)) == "parquet":
            return of_frame(ParquetTable.of_file(data, threads))
        if kind:
            raise InvalidGraphError(
                f"a file of clusters must be text or Parquet, and this is {kind}"
            )
        return _of_text(normalized(data, encoding), threads)
    except MincutError as error:  # the calls on clusters lack the options of `read`
        advice = "; save it as UTF-8 text with tabs" * bool(error.remedies)
        plain = type(error)(f"{error.cause or error}{advice}")
        raise amended(plain, file=name, line=error.line) from None


def of_frame(frame: Frame) -> tuple[Array, Array]:
    node, cluster = choose_columns(frame.names)
    if (missing := frame.missing(node)).any():
        raise InvalidGraphError(f"the table of clusters lacks a node at row {missing.argmax()}")
    if not (missing := frame.missing(cluster)).any():
        return frame.values(node), frame.values(cluster)
    # As an array, a column with gaps would turn its integers into floats.
    ids = list(compress(frame.items(cluster), (~missing).tolist()))
    are_floats = set(map(type, ids)) == {float}
    return frame.values(node)[~missing], np.array(ids) if are_floats else narrowest(ids)


def _of_text(text: Text, threads: int) -> tuple[Array, Array]:
    text, delimiter = layout.delimited(text)
    sample = list(islice(reader := Rows(text, delimiter), SAMPLE))
    header, rows = _split_header(sample) if sample else (None, [])
    if not rows:
        raise InvalidGraphError("the file lists no nodes")
    first = header or rows[0]
    width = max(2, len(first.used()))
    with amending(line=first.line):
        positions = choose_columns([*first.fields, ""][:width] if header or width > 2 else "ab")
    above = [comment for comment in reader.comments if comment[0] < rows[0].line]
    found = layout.Layout(
        text.from_line(rows[0].line), delimiter, width, [], rows, above, None, True
    )
    table = edge_list.table_of(found._replace(names=None), threads)
    table.load(positions)
    nodes, clusters = map(table.labels, positions)
    edge_list.check_comments(found, has_names=isinstance(nodes, Coded))
    is_member = _names_a_cluster(clusters)
    return _labels(table, nodes, is_member), _labels(table, clusters, is_member)


def _names_a_cluster(clusters: Array | Coded) -> Array:
    """Beside numbers, NA is a gap. Among names, it is one more name."""
    if not isinstance(clusters, Coded):
        return clusters >= 0
    are_numbers = all(is_number(word) for word in clusters.values if word not in names.GAPS)
    gaps = names.GAPS if are_numbers else NO_CLUSTER
    is_gap = [word in gaps or (word[:1] == "-" and is_number(word)) for word in clusters.values]
    return ~np.array(is_gap, bool)[clusters.codes]


def _labels(table: Frame, column: Array | Coded, is_member: Array) -> Array:
    if not isinstance(column, Coded):
        return column[is_member].astype(np.int64)
    used, codes = np.unique(column.codes[is_member], return_inverse=True)
    words = [column.values[code] for code in used.tolist()]

    def blame(code: int, error: InvalidGraphError) -> InvalidGraphError:
        return table.blame(int((column.codes == used[code]).argmax()), error)

    for gap in (names.ERROR_CELLS | {""}).intersection(words):
        raise blame(words.index(gap), InvalidGraphError(f"expected a name, got {gap!r}"))
    return narrowest(names.labels_of(words, blame))[codes]


def _usual(header: Sequence[Any], usual: Sequence[str]) -> int | None:
    plain = [plain_name(name) if name != "" else None for name in header]
    return next((plain.index(name) for name in usual if name in plain), None)


def _split_header(rows: list[Row]) -> tuple[Row | None, list[Row]]:
    """Return the header and the rows below it. Rows of one field above a header are a title.

    A header that is missed becomes a node that the graph lacks, and so is reported. A node taken
    for a header would be lost, so a header needs two signs.
    """
    start = next((i for i, row in enumerate(rows) if sum(map(bool, row.fields)) > 1), 0)
    first, below = rows[start], rows[start + 1 :]
    if any(map(is_number, first.fields)):
        is_header = first.fields == ["", "0"]  # how pandas saves a Series
    else:
        signs = sum(_usual(first.fields, n) is not None for n in (_NODE_NAMES, _CLUSTER_NAMES))
        for column in zip(*(row.fields[:2] for row in below), strict=False):
            signs += all(map(is_number, column))
        is_header = signs >= 2
    return (first, below) if is_header else (None, rows)
