"""Formats without a signature, which only the shape of their rows tells from an edge list."""

import re
from itertools import pairwise

import numpy as np

from ..._edges.column_choice import names_both_ends
from ..formats import adjacency
from ..formats.lgl import HEAD
from ..formats.matrix import margins
from ..formats.nmst import HEADER as NMST_HEADER
from ..rows import split
from ..values import is_number
from .metis_lists import metis_if_sure
from .sample import Guess, Sample


def _either(what: str, format: str) -> str:
    return f'this could be {what} too; pass format="{format}" or format="edgelist"'


def lgl(sample: Sample) -> Guess | None:
    """Under each "# vertex" come its neighbours, each once, perhaps with a weight."""
    blocks: dict[str, list[list[str]]] = {}
    block = None
    for line in sample.lines:
        if head := HEAD.fullmatch(line.encode(errors="replace")):
            if head[1].decode() in blocks:
                return None
            block = blocks[head[1].decode()] = []
        elif block is None or len(fields := line.split()) > 2 or line[0] in "#%":
            return None
        else:
            block.append(fields)
    rows = [row for block in blocks.values() for row in block]
    if not rows or not all(is_number(field) for row in rows for field in row[1:]):
        return None
    if sample.is_named("lgl"):
        return Guess("lgl")
    for vertex, block in blocks.items():
        if len({vertex, *(row[0] for row in block)}) <= len(block):
            return None
    neighbors = {row[0] for row in rows}
    # Marks in the names suggest rows of a table, unless a name without any also heads a block.
    plain = {name for name in neighbors if not any(mark in name for mark in ",;|")}
    if (plain != neighbors and not plain & set(blocks)) or not sample.rows:
        return None
    later = (f"\n# {row[0]}{end}".encode(errors="replace") for row in rows[:8] for end in "\n\r")
    is_tied = neighbors & set(blocks) or any(sample.text.data.find(line) >= 0 for line in later)
    if all(len(row) == 1 for row in rows) or is_tied:
        return Guess("lgl")
    is_alike = len(set(map(is_number, [*blocks, *neighbors]))) == 1
    return Guess("edgelist", _either("LGL", "lgl")) if is_alike and len(blocks) > 1 else None


def nmst(sample: Sample) -> Guess | None:
    """Four numbers, above arcs between as many vertices as the first one counts."""
    header = NMST_HEADER.fullmatch("".join(sample.content[:1]))
    if not header or not sample.rows:
        return None
    count, arcs, source, sink = map(int, header.groups())
    rows = [line.split() for line in sample.content[1:]]
    ends = [field for row in rows for field in row[:2]]
    if set(map(len, rows)) not in ({2}, {3}) or source == sink or len(rows) > arcs:
        return None
    if not all(field.isdecimal() and len(field) < 19 for field in ends):
        return None
    if max(source, sink, *map(int, ends)) > count:
        return None
    # METIS writes "n m fmt ncon", where ncon is 1 unless fmt gives the vertices weights.
    fmt = f"{source:03}"
    if set(fmt) <= {"0", "1"} and (sink <= 1 or fmt[-2] == "1") and metis_if_sure(sample):
        return None
    return Guess("nmst", if_refused='read as arcs under "n m s t"; if it is not, pass format=')


def matrix(sample: Sample) -> Guess | None:
    """A square of numbers. Three rows of three are an edge list too."""
    rows = sample.rows
    if len(rows) < 2:
        return None
    top, has_side = margins(rows)
    if top and not (has_side or top[0] or is_number(rows[1][0])) and len(top) > 3:
        rectangle = "a matrix is read only if its rows and its columns have the same names"
        return Guess("edgelist", if_refused=rectangle) if all(map(is_number, rows[1][1:])) else None
    if top and has_side and len(rows) > 3 and not any(map(is_number, top)):
        return Guess("matrix")  # whose parser names a bad cell
    if len(rows) > len(rows[1]) + 1:
        return None
    cells = [row[has_side:] for row in rows[top is not None :]]
    size = len(cells[0])
    if any(len(row) != size for row in cells) or not all(map(is_number, cells[0] + cells[-1])):
        return None
    is_counted = top is None and cells[0] == list(map(str, range(size)))  # as pandas names columns
    for block in (cells, cells[1:]) if is_counted else (cells,):
        if size < 2 or len(block) > size or (sample.is_whole and len(block) < size):
            continue
        if top and has_side and (size > 3 or not all(map(is_number, top))):
            return Guess("matrix")
        try:
            square = np.array([[f.replace(",", ".") for f in row[: len(block)]] for row in block])
            values = square.astype(float)
        except ValueError:
            return None
        is_hollow = not values.diagonal().any()
        is_half = not np.triu(values, 1).any() or not np.tril(values, -1).any()
        is_mirrored = (
            is_half
            or (is_hollow and sample.options.directed)
            or np.allclose(values, values.T, 1e-4, 0)
        )
        if size > 3 and (is_mirrored or is_hollow):
            return Guess("matrix")
        has_fractions = (values[:, :2] % 1 > 0).any()
        if is_mirrored and (has_fractions or (is_hollow and (has_side or (top and size == 3)))):
            return Guess("matrix")
        if is_mirrored and is_hollow and (size == 3 or values.max() > 1) and not top:
            return Guess("edgelist", _either("an adjacency matrix", "matrix"))
    return None


def sif(sample: Sample) -> Guess | None:
    """A vertex, a kind of interaction and its partners. The kinds are few, and are no vertices."""
    rows = sample.rows
    if sample.is_named("csv|tsv") or (rows and names_both_ends(rows[0])):
        return None
    if rows and (
        delimiter := adjacency.sif_delimiter(sample.content, sample.text.name, sample.options)
    ):
        rows = [list(filter(None, split(line, delimiter))) for line in sample.content]
    rows = [row for row in rows if len(row) > 1]
    if not rows or min(map(len, rows)) < 3 or names_both_ends(rows[0]):
        return None
    kinds = [row[1] for row in rows]
    sources, targets = {row[0] for row in rows}, {name for row in rows for name in row[2:]}
    if any(map(is_number, set(kinds))) or set(kinds) & (sources | targets):
        return None
    if sample.is_named("sif"):
        return Guess("sif")
    doubt = _either("SIF", "sif")
    if kinds.count(kinds[0]) < 2 or len(set(kinds)) > len(rows) // 2 + 1:
        is_header = len(rows) > 1 and not targets & {rows[0][0]} and not sources & set(rows[0][2:])
        return None if is_header or is_number(rows[0][2]) else Guess("edgelist", if_refused=doubt)
    is_tied = sources & targets or (not sample.is_whole and len(targets) > 4 * len(set(kinds)))
    if all(len(row) == 3 and is_number(row[2]) for row in rows):
        is_likely = is_tied and len(set(kinds)) == 1
        return Guess("edgelist", doubt) if is_likely else None
    return Guess("sif") if is_tied else Guess("edgelist", if_refused=doubt)


def adjacency_lists(sample: Sample) -> Guess | None:
    """Each row starts with a vertex of its own, and those that it lists start other rows."""
    if not sample.rows:
        return None
    if with_colons := adjacency.colon_rows(sample.content):
        listed = [name for row in with_colons for name in row[1:]]
        heads = [row[0] for row in with_colons]
        kinds = set(map(is_number, heads + listed))
        are_marked = all(re.match(r"\S+\s*:(\s|$)", line) for line in sample.content)
        are_distinct = len(set(heads)) == len(heads)
        if (are_marked or are_distinct) and len(kinds) == 1 and set(heads) & set(listed):
            return Guess("adjlist")
        if are_marked:
            doubt = _either("adjacency lists without weights", "adjlist")
            return Guess("adjlist") if kinds == {True} else Guess("edgelist", doubt)
    rows = [list(filter(None, row)) for row in sample.rows]
    return _plain_lists(rows, sample) or _plain_lists(rows[1:], sample, rows[0])


def _plain_lists(
    rows: list[list[str]], sample: Sample, above: list[str] | None = None
) -> Guess | None:
    """`above` may be a line of counts or a header."""
    lists = {row[0]: set(row[1:]) for row in rows}
    widths = set(map(len, rows))
    if len(lists) < max(len(rows), 2) or max(widths) < 3:
        return None
    if above and not (is_number(rows[0][0]) and (len(above) < 3 or not any(map(is_number, above)))):
        return None
    entries = sum(map(len, lists.values()))
    closed = [(u, v) for u, listed in lists.items() for v in listed if v in lists and v != u]
    is_closed = len(closed) == entries
    is_symmetric = bool(closed) and all(u in lists[v] for u, v in closed)
    is_symmetric = is_symmetric and (is_closed if sample.is_whole else len(closed) >= 6)
    doubt = _either("adjacency lists", "adjlist")
    if sample.is_named("adj|adjlist") and (is_symmetric or len(widths) > 1):
        return Guess("adjlist")
    if len(widths) == 1 and (not is_symmetric or above):
        return None
    if widths == {3} and is_number(rows[0][2]):
        return Guess("edgelist", doubt)
    if is_symmetric:
        return Guess("adjlist")
    if sample.is_whole or not all(name.isdecimal() for row in rows for name in row):
        # A title's words start no rows.
        is_tied = 2 * len(closed) >= entries * sample.is_whole and bool(
            lists[rows[0][0]] & set(lists)
        )
    else:
        is_tied = all(int(a) < int(b) for a, b in pairwise(lists))
    has_repeats = entries + len(rows) < sum(map(len, rows))
    if is_tied and not has_repeats and (len(widths) > 2 or (is_closed and max(widths) > 3)):
        return Guess("adjlist")
    if len(rows[0]) > 2 or above is not None:  # else the next try, without this row, may tell more
        return (
            Guess("edgelist", if_refused=doubt)
            if closed and len(set(map(len, rows[1:]))) > 1
            else None
        )
    return None
