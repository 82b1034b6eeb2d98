"""Reads and writes files that have a node and its cluster on each line."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import Any

import numpy as np

from .._csr import Array
from .._edges.column_choice import plain_name
from .._edges.labelling import coded
from .._errors import InvalidGraphError
from .._files import cells, doubts, layout, registry, unpack, values
from .._files.fields import Fields
from .._files.formats import parquet
from .._files.parquet_tables import ParquetTable, is_folder_of_parts
from .._files.rows import BLANKS, Row, Rows
from .._files.text import Buffer, Text, normalized
from .._native import abi
from .._objects.frames import narrowest

# Without case, spaces, punctuation or a closing "id", which leaves nothing of "id" itself.
_NODE_NAMES = ("node", "vertex", "", "name")
_CLUSTER_NAMES = ("cluster", "community", "membership", "partition", "part", "group", "module")
_OPTION_HINT = re.compile(r"; [^;]*pass (delimiter|encoding)=.*")
_SAMPLE = 200  # rows
_NO_CLUSTER = {"", "na", "n/a", "#n/a", "nan", "null", "none", "<na>"}


def choose_columns(names: Sequence[Any]) -> tuple[int, int]:
    """Return the positions of the nodes and of the clusters."""
    node, cluster = _usual(names, _NODE_NAMES), _usual(names, _CLUSTER_NAMES)
    if len(names) == 2:
        return (1, 0) if cluster == 0 or (node == 1 and cluster is None) else (0, 1)
    if node is None or cluster is None:
        raise InvalidGraphError(
            'clusters need two columns, or columns named "node" and "cluster"; got '
            f"{list(names)[:8]}"
        )
    return node, cluster


def read(file: unpack.File, code_page: str | None, threads: int) -> Any:
    """Return the nodes and their clusters as a tuple or, from Parquet, as a pyarrow table.

    `code_page` is for a file that is not Unicode.
    """
    name = unpack.name_of(file)
    if is_folder_of_parts(file):
        return ParquetTable.of_folder(name, threads).to_arrow()
    data, name = unpack.contents(file, name)
    if parquet.has_magic(data):
        return ParquetTable.of_file(data, name, threads).to_arrow()
    try:
        return _read(data, name, code_page, threads)
    except InvalidGraphError as error:  # the calls on clusters lack the options of `read`
        advice = "; save it as UTF-8 text with tabs"
        raise type(error)(_OPTION_HINT.sub(advice, str(error))) from None


def _read(data: Buffer, name: str, code_page: str | None, threads: int) -> tuple[Array, Array]:
    text, delimiter = layout.delimited(_decoded(data, name, code_page))
    sample = list(islice(Rows(text, delimiter), _SAMPLE))
    header, rows = _split_header(sample) if sample else (None, [])
    if not rows:
        raise InvalidGraphError(f"{name}: the file lists no nodes")
    first = header or rows[0]
    width = max(2, *(column for column, field in enumerate(first.fields, 1) if field))
    try:
        columns = choose_columns([*first.fields, ""][:width] if header or width > 2 else "ab")
    except InvalidGraphError as error:
        raise text.error(first.line, error) from None
    doubts.warn_of_error_cells(text)
    body = text.from_line(first.line + bool(header))
    found = _plain_numbers(body, delimiter, width, columns, threads)
    return found or _any_rows(body, delimiter, width, columns)


def _decoded(data: Buffer, name: str, code_page: str | None) -> Text:
    if kind := registry.binary_format(data, name):
        raise InvalidGraphError(
            f"{name}: a file of clusters must be text or Parquet, and this is {kind}"
        )
    text = normalized(data, name)
    try:
        str(text.data, "utf-8")
    except UnicodeDecodeError:
        if code_page is not None:
            return normalized(text.data, name, code_page)
    return text


def _usual(names: Sequence[Any], usual: Sequence[str]) -> int | None:
    plain = [plain_name(name) if name != "" else None for name in names]
    return next((plain.index(name) for name in usual if name in plain), None)


def _split_header(rows: list[Row]) -> tuple[Row | None, list[Row]]:
    """Return the header and the rows below it. Rows of one field above a header are a title.

    A header that is missed becomes a node that the graph lacks, and so is reported. A node taken
    for a header would be lost, so a header needs two signs.
    """
    start = next((i for i, row in enumerate(rows) if sum(map(bool, row.fields)) > 1), 0)
    first, below = rows[start], rows[start + 1 :]
    if any(map(values.is_number, first.fields)):
        is_header = first.fields == ["", "0"]  # how pandas saves a Series
    else:
        signs = sum(_usual(first.fields, n) is not None for n in (_NODE_NAMES, _CLUSTER_NAMES))
        for column in zip(*(row.fields[:2] for row in below), strict=False):
            signs += all(map(values.is_number, column))
        is_header = signs >= 2
    return (first, below) if is_header else (None, rows)


def _plain_numbers(
    body: Text, delimiter: str, width: int, columns: tuple[int, int], threads: int
) -> tuple[Array, Array] | None:
    """Let Go read a file of integers that are written as Python prints them."""
    if delimiter not in " \t,;|":
        return None
    fields = Fields(
        body, b"#%", threads, delimiter=b"\0" if delimiter == BLANKS else delimiter.encode()
    )
    if (fields.widths() != width).any():
        return None
    is_minus_one = (fields.kinds == abi.FIELD_INTEGER) & (fields.values == -1)
    if not ((fields.kinds == abi.FIELD_PLAIN) | is_minus_one).all():
        return None
    return fields.values[columns[0] :: width], fields.values[columns[1] :: width]


def _any_rows(
    body: Text, delimiter: str, width: int, columns: tuple[int, int]
) -> tuple[Array, Array]:
    lines, nodes, clusters = [], [], []
    rows = Rows(body, delimiter)
    for line, row in rows:
        if len(row) < width or any(row[width:]):
            raise body.error(
                line, f"expected {width} fields, with a node and its cluster, got {row[:8]}"
            )
        lines.append(line)
        nodes.append(cells.unguarded(row[columns[0]]))
        clusters.append(row[columns[1]])
    if not all(map(values.is_number, nodes)):
        for line, comment in rows.comments:
            if comment[1:2].isalnum() and len(comment.split(delimiter)) == width:
                raise body.error(line, f"{comment[:40]!r} could be a comment or a node; quote it")

    def labels(fields: list[str]) -> Array:
        names, codes = coded(fields)
        found = values.labels(
            names, body, lambda code: lines[fields.index(names[code])], "save the file as UTF-8"
        )
        return narrowest(found)[codes]

    # Beside numbers, NA is a gap. Among names, it is one more name.
    distinct = set(clusters)
    gaps = {cluster for cluster in distinct if cluster.lower() in _NO_CLUSTER}
    if not all(map(values.is_number, distinct - gaps)):
        gaps = {""}
    gaps |= {cluster for cluster in distinct if cluster[:1] == "-" and values.is_number(cluster)}
    kept = [cluster not in gaps for cluster in clusters]
    named = labels(nodes)[np.array(kept, bool)]
    lines = [line for line, keep in zip(lines, kept, strict=True) if keep]
    return named, labels([cluster for cluster in clusters if cluster not in gaps])
