"""Tells METIS files from edge lists.

An edge list has equally many fields on every line, and so has the METIS file of a cycle. What then
marks METIS, even truncated or slightly wrong, is that line u lists v where line v lists u.
"""

import re
from collections import Counter

from ..._csr import MAX_INT32
from ..._errors import InvalidGraphError
from .sample import Guess, Sample

_HEADER = re.compile(r"\+?[0-9]{1,30}\s+[0-9]{1,30}(\s+0*[01]{1,3}(\s+[0-9]{1,9})?)?")
_METIS_NAMES = "m?graph|metis|chaco"
_METIS = Guess("metis", if_refused="read as METIS; if it is not, pass format=")


def metis_if_sure(sample: Sample) -> Guess | None:
    if not (header := _header(sample)):
        return None
    rows = sample.vertex_lines
    filled = [row for row in rows if row]
    is_even = all(len(row) == len(header) for row in filled)
    if is_even and sample.is_named("edges|edgelist|el|csv|tsv"):
        return None
    readings = [rows] if len(filled) == len(rows) else [rows, filled]
    numbers = list(map(int, header))
    if not any(_lists_neighbors(numbers, lines, base) for lines in readings for base in (1, 0)):
        return None
    if not is_even or sample.is_named(_METIS_NAMES):
        return _METIS
    raise InvalidGraphError(
        f"{sample.text.name}: {' '.join(header)!r} could be the first edge of a list, or the "
        'header of a METIS file, whole or truncated; pass format="edgelist" or format="metis"'
    )


def metis_if_damaged(sample: Sample) -> Guess | None:
    """If it nearly is an edge list, perhaps under a line of counts, that reader will help more."""
    if not (header := _header(sample)):
        return None
    widths = Counter(len(row) for row in sample.vertex_lines if row)
    is_counted = set(widths) in ({2}, {3}) and not sample.is_named(_METIS_NAMES)
    return None if is_counted or 2 * widths[len(header)] > widths.total() or not widths else _METIS


def _header(sample: Sample) -> list[str]:
    first = "".join(sample.content[:1]).partition("%")[0].strip()
    return first.split() if _HEADER.fullmatch(first) else []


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
