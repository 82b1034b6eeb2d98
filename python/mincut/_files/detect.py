"""Tells a file's format from its content.

Only METIS files and edge lists have no signature. An edge list has equally many fields on every
line, and so has the METIS file of a cycle. What then marks METIS, even truncated or slightly wrong,
is that line u lists v where line v lists u.
"""

import re
from collections import Counter
from itertools import islice

from .._csr import MAX_INT32
from .._errors import InvalidGraphError
from .text import Buffer, Text

# Lines that are looked at. Whichever parser is chosen checks all the others.
_SAMPLE = 1000
# Fewer lines will do when they are long.
_SAMPLE_FIELDS, _LEAST_SAMPLE = 5000, 8
_HEAD_BYTES = 1024
_FOREIGN = {
    rb"\x28\xb5\x2f\xfd": "a Zstandard file; unpack it first",
    rb"7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar[\0 ][0 ]": "an archive; unpack it first",
    rb"\xd0\xcf\x11\xe0": "an Excel workbook; save it as CSV",
}
_FOREIGN_TEXT = re.compile(
    r"<\?xml|<!doctype|<html|<graphml|<gexf|\*vertices\s|\*network\s|graph\s*\[|[\[{]\s*([\[{\"]|$)"
    r"|(strict\s+)?(di)?graph\b.*\{",
    re.I,
)
_DIMACS_PROBLEM = re.compile(r"p\s+[a-z]+\s+[0-9]+\s+[0-9]+(\s|$)", re.I)
_METIS_HEADER = re.compile(r"\+?[0-9]{1,30}\s+[0-9]{1,30}(\s+0*[01]{1,3}(\s+[0-9]{1,9})?)?")
_METIS_NAME = re.compile(r"\.(m?graph|metis|chaco)(\.(gz|bz2|xz))*$", re.I)
_EDGE_LIST_NAME = re.compile(r"\.(edges|edgelist|el|csv|tsv)(\.(gz|bz2|xz))*$", re.I)


def binary_format(whole: Buffer, name: str) -> str | None:
    data = whole[:_HEAD_BYTES]
    if data.startswith(b"PAR1\x15") or (data.startswith(b"PAR1") and whole[-5:] == b"\0PAR1"):
        return "parquet"
    if data.startswith(b"PK\x03\x04"):
        first_member = data[30 : 30 + int.from_bytes(data[26:28], "little")]
        if first_member.endswith(b".npy"):
            return "npz"
        raise InvalidGraphError(
            f"{name}: this is a zip archive or a workbook; unpack it, or save it as CSV"
        )
    for signature, what in _FOREIGN.items():
        if re.match(signature, data):
            raise InvalidGraphError(f"{name}: this is {what}")
    return None


def text_format(text: Text) -> str:
    name = text.name
    stripped = (line.strip() for line in text.lines())
    first = next(filter(None, stripped), "")
    if first.lower().lstrip("% ").startswith("matrixmarket") and first.startswith("%"):
        return "matrixmarket"
    if _FOREIGN_TEXT.match(first):
        raise InvalidGraphError(
            f"{name}: cannot read XML, JSON, GML, DOT or Pajek, and the file starts with "
            f'{first[:30]!r}; if it is an edge list, pass format="edgelist"'
        )
    content = (line for line in map(str.strip, text.lines()) if line[:1] not in ("%", "#"))
    first = next((line for line in content if line), "")
    if first[:1] in ("c", "C", "p", "P"):
        if first[0] in "cC":
            first = next((line for line in content if line[:1] not in ("", "c", "C")), "")
        return "dimacs" if _DIMACS_PROBLEM.match(first) else "edgelist"
    first = first.partition("%")[0].strip()
    if not _METIS_HEADER.fullmatch(first):
        return "edgelist"
    rows, fields = [], 0
    for line in islice(content, _SAMPLE):
        rows.append(line.partition("%")[0].partition("#")[0].split())
        if (fields := fields + len(rows[-1])) > _SAMPLE_FIELDS and len(rows) >= _LEAST_SAMPLE:
            break
    return _metis_or_edge_list(first.split(), rows, name)


def _metis_or_edge_list(header: list[str], rows: list[list[str]], name: str) -> str:
    while rows and not rows[-1]:
        rows.pop()
    filled = [row for row in rows if row]
    widths = Counter(map(len, filled))
    numbers = [int(field) for field in header]

    def is_like_metis() -> bool:
        readings = [rows] if len(filled) == len(rows) else [rows, filled]
        return any(_lists_neighbors(numbers, lines, base) for lines in readings for base in (1, 0))

    if set(widths) - {len(header)}:
        # Not an edge list as it stands. If it nearly is one, that reader's error will help more.
        is_nearly_even = 2 * widths[len(header)] > len(filled)
        return "edgelist" if is_nearly_even and not is_like_metis() else "metis"
    if _EDGE_LIST_NAME.search(name) or not is_like_metis():
        return "edgelist"
    if _METIS_NAME.search(name):
        return "metis"
    raise InvalidGraphError(
        f"{name}: {' '.join(header)!r} could be the first edge of a list, or the header of a METIS "
        'file, whole or truncated; pass format="edgelist" or format="metis"'
    )


def _lists_neighbors(header: list[int], rows: list[list[str]], base: int) -> bool:
    """Say whether the rows are, but for a slip, the first of that header's adjacency lists."""
    vertices, edges, code, constraints = [*header, 0, 0][:4]
    leading = code // 100 + code // 10 % 10 * max(constraints, 1)
    lists = [
        [int(field) - base if field.isdecimal() and len(field) <= 18 else -1 for field in fields]
        for fields in (row[leading :: 1 + code % 10] for row in rows)
    ]
    sets = [set(neighbors) for neighbors in lists]
    entries = sum(map(len, lists))
    mirrored = pending = 0
    for u, neighbors in enumerate(sets):
        mirrored += sum(0 <= v < len(sets) and v != u and u in sets[v] for v in neighbors)
        pending += sum(len(sets) <= v < vertices for v in neighbors)
    wrong = entries - mirrored - pending
    if mirrored >= 6 and 4 * wrong <= mirrored:
        return True  # whatever the header says
    if not 0 < edges <= vertices * (vertices - 1) or len(rows) > vertices + 1:
        return vertices > 1 and edges == 0 and not rows  # a graph without edges
    if len(rows) >= vertices:
        return 3 * wrong <= entries
    if mirrored:
        return 5 * wrong <= entries and base == 1
    # Nothing speaks for METIS yet, so nothing may speak against it.
    is_possible = entries <= 2 * edges and (vertices <= MAX_INT32 or not rows)
    return is_possible and not wrong and base == 1
