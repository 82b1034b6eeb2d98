"""Which columns of an edge table hold the sources, the targets and the weights."""

import numbers
import re
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from ..._errors import COUNT_EDGES, InvalidGraphError, Remedy, fault, question
from ..._labels import is_missing
from ..._options import Options
from ..frame import SAMPLE, Frame
from . import one_way, weights
from .names import GAPS
from .weights import as_number, plain_name

# As `plain_name` gives them.
_END_NAMES = (
    *(("source", target) for target in ("target", "destination", "dest")),
    ("sourcenode", "targetnode"),
    *(("src", target) for target in ("dst", "dest", "tgt", "trg")),
    *((f"from{thing}", f"to{thing}") for thing in ("", "node", "bus")),
    ("fbus", "tbus"),
    ("bus0", "bus1"),
    ("origin", "destination"),
    ("tail", "head"),
    ("u", "v"),
    *((f"{thing}1", f"{thing}2") for thing in ("node", "vertex", "id")),
    ("nodea", "nodeb"),
)
# What pandas, polars and pyarrow call the columns of a table that has no header.
_PLACEHOLDER = re.compile(r"(column|f)?[0-9]+")
_SAVED_INDEX = re.compile(r"__index_level_[0-9]+__|__null_dask_index__")
# From 1979 to 2065, in seconds, and in each finer unit that clocks count in.
_TIMES = [(3e8 * 1000**unit, 3e9 * 1000**unit) for unit in range(4)]
# So many numbers in a row are no accident.
_LONG_COUNT = 10


class Columns(NamedTuple):
    source: int
    target: int
    weight: int | None


def choose(frame: Frame, options: Options) -> Columns:
    """Return the three positions. An option gives a column by its name or its position from 0."""
    names = frame.names
    u, v = (_position(names, options, option) for option in ("source", "target"))
    w = _position(names, options, "weight") if options.names_weight else None
    indexes = {i for i, name in enumerate(names) if _SAVED_INDEX.fullmatch(str(name))}
    indexes = (indexes | {0} if _has_index(frame) else indexes) - {u, v, w}
    columns = [i for i in range(len(names)) if i not in indexes]
    is_unnamed = all(_PLACEHOLDER.fullmatch(plain_name(names[i])) for i in columns)
    if u is None is v and is_unnamed:
        _check_unnamed_ends(frame, columns)
    if u is None or v is None:
        free = [i for i in columns if i not in (u, v, w)]
        if is_unnamed and len(columns) == 3 and w is None:
            free = [i for i in free if i != columns[2]]
        u, v = _ends(names, free, u, v, options)
    if w is None and options.weight is not None:
        others = [i for i in columns if i not in (u, v)]
        w = _weight(frame, others, is_unnamed and len(columns) == 3, options)
    if u == v or w in (u, v):
        raise _unclear(names, "source, target and weight must be different columns", options)
    return Columns(u, v, w)


def names_both_ends(names: Sequence[Any]) -> bool:
    plain, free = list(map(plain_name, names)), list(range(len(names)))
    return None not in _usual_ends(plain, free, None, None)


def names_ends_or_pair(names: Sequence[Any]) -> bool:
    """Like `names_both_ends`, but a pair such as gene1 and gene2 will do, as the ends' names."""
    plain = list(map(plain_name, names))
    return names_both_ends(names) or (
        len(names) > 2 and bool(_numbered_pair(plain, list(range(len(names)))))
    )


def could_be_matrix(rows: Sequence[Sequence[Any]]) -> bool:
    """Say whether two or three rows of edges are also a likely matrix of another graph."""
    size, cells = len(rows), [list(map(as_number, row)) for row in rows]
    if size not in (2, 3) or any(len(row) != size or None in row for row in cells):
        return False
    is_hollow = not any(cells[i][i] for i in range(size))
    is_symmetric = all(cells[i][j] == cells[j][i] for i in range(size) for j in range(i))
    is_same_graph = size == 2 and cells[0][1] == cells[1][0] == 1
    return not is_same_graph and (is_hollow or (is_symmetric and size == 3))


def _ends(
    names: list[Any], free: list[int], u: int | None, v: int | None, options: Options
) -> tuple[int, int]:
    plain = list(map(plain_name, names))
    u, v = _usual_ends(plain, free, u, v)
    if u is not None and v is not None:
        return u, v
    wanted = (u is None) + (v is None)
    if len(free) > wanted:
        free = [i for i in free if not weights.is_usual_column(names[i])]
    if len(free) > wanted == 2:
        free = _numbered_pair(plain, free)
    if len(free) != wanted:
        raise _unclear(names, "cannot tell which two columns hold the ends of the edges", options)
    return free[0] if u is None else u, free[-1] if v is None else v


def _usual_ends(
    plain: list[str], free: list[int], u: int | None, v: int | None
) -> tuple[int | None, int | None]:
    for source_name, target_name in _END_NAMES:
        us = [i for i in free if plain[i] == source_name] if u is None else [u]
        vs = [i for i in free if plain[i] == target_name] if v is None else [v]
        if len(us) == len(vs) == 1:
            return us[0], vs[0]
    return u, v


def _numbered_pair(plain: list[str], free: list[int]) -> list[int]:
    """Return the only two columns named like protein1 and protein2, or genea and geneb."""
    pairs = [
        [i, j]
        for i, j in combinations(free[:64], 2)
        if plain[i][:-1] == plain[j][:-1]
        and len(plain[i]) > 1
        and not _PLACEHOLDER.fullmatch(plain[i])
    ]
    is_pair = len(pairs) == 1 and "".join(plain[i][-1] for i in pairs[0]) in ("12", "ab")
    return pairs[0] if is_pair else []


def _has_index(frame: Frame) -> bool:
    """Say whether the first column, without a name, numbers the rows, as pandas and R write."""
    names = frame.names
    if len(names) < 3 or str(names[0]) not in ("", "Unnamed: 0"):
        return False
    index, us, vs = (list(map(str, frame.items(i, SAMPLE))) for i in range(3))
    is_index = all(map(str.isdecimal, index)) and len(set(index)) == len(index)
    return is_index and bool(names[1:3] == ["0", "1"] or set(us) & set(vs))


def _check_unnamed_ends(frame: Frame, columns: list[int]) -> None:
    """Without names the first two columns are the ends, unless their values speak against it."""
    if len(columns) not in (2, 3):
        return
    cells = [frame.items(i, SAMPLE) for i in columns]
    first_two = Remedy({"source": columns[0], "target": columns[1]}, "if they are the first two")
    if not frame.is_file and could_be_matrix(list(zip(*cells, strict=True))):
        cause = "these rows could be edges, or an adjacency matrix, which goes in as a numpy array"
        raise question(cause, first_two._replace(effect="if they are edges"))
    if len(columns) == 2 or not all(cells):
        return
    values = [[as_number(cell) for cell in column] for column in cells]
    a, b, c = (set(map(str, column)) for column in cells)
    are_numbers = [None not in column for column in values]
    is_few = len(b) == 1 < len(cells[0]) or not are_numbers[2]
    has_kinds = not are_numbers[1] and is_few and bool(a & c) and b.isdisjoint(a | c)
    if has_kinds or are_numbers == [False, True, False]:
        outer = {"source": columns[0], "target": columns[2]} | (
            {"weight": None} if has_kinds else {}
        )
        raise question("the ends may be in the outer columns", Remedy(outer), first_two)
    if are_numbers == [True, False, False] or (all(are_numbers) and _first_is_no_end(values)):
        last_two = Remedy({"source": columns[1], "target": columns[2], "weight": None})
        raise question("the first column may hold times or row numbers", last_two, first_two)


def _first_is_no_end(columns: list[list[Any]]) -> bool:
    """Times and row numbers rise, and have less in common with the ends than those have."""
    a, b, c = map(set, columns)
    if not all(number.is_integer() for number in a | b | c):
        return False
    if min(a) > _TIMES[0][0] > max(b | c) and len(c) > 1 and max(c) > max(b) / 10:
        return True
    is_rising = len(a) > 2 and all(x <= y for x, y in pairwise(columns[0]))
    if not is_rising or 10 * len(b & c) < 3 * len(b | c) or max(a) <= max(b | c) + 1:
        return False
    return a == set(range(len(columns[0]))) or 4 * len(a & b) <= min(len(a), len(b))


def _weight(frame: Frame, others: list[int], is_third: bool, options: Options) -> int | None:
    """`is_third` says that the one other column is that of an unnamed (u, v, weight)."""
    names = [frame.names[i] for i in others]
    if is_third and len(others) == 1:
        found = _numbers(frame, others[0])
        if _are_times(found) or (others[0] == 0 and _count_rows(found)):
            raise question(
                f"column {others[0]} would give the weights, but looks like times or row numbers",
                COUNT_EDGES,
                Remedy({"weight": names[0]}, "to use it"),
            )
        return others[0]
    if (name := weights.by_name(names, options, weights.COLUMN_NAMES)) is not None:
        return others[names.index(name)]
    numeric = [
        name
        for i, name in zip(others, names, strict=True)
        if not weights.is_id_name(name)
        and not one_way.is_usual_name(name)
        and (found := _numbers(frame, i))
        and not (_count_rows(found) and (i == 0 or len(found) >= _LONG_COUNT))
    ]
    if numeric:
        raise weights.unnamed_numbers_error(numeric)
    return None


def _numbers(frame: Frame, position: int) -> list[float]:
    """Return the numbers near the top of a column, or none if it is mostly something else."""

    def filled(cells: list[Any]) -> list[Any]:
        return [c for c in cells if not (c in GAPS if isinstance(c, str) else is_missing(c))]

    top = frame.items(position, SAMPLE)
    if not (cells := filled(top)) and len(top) == SAMPLE:
        cells = filled(list(frame.words(position).values))
    found = [number for number in map(as_number, cells) if number is not None]
    return found if 2 * len(found) > len(cells) else []


def _count_rows(found: list[float]) -> bool:
    return len(found) > 1 and all(y == x + 1 for x, y in pairwise(found))


def _are_times(found: list[float]) -> bool:
    if len(set(found)) < 2:
        return False
    are_round = all(number % 10**6 == 0 for number in found) and max(found) < _TIMES[1][0]
    return not are_round and any(low <= min(found) and max(found) < high for low, high in _TIMES)


def _position(names: Sequence[Any], options: Options, option: str) -> int | None:
    if (wanted := getattr(options, option)) is None:
        return None
    matches = [i for i, name in enumerate(names) if name == wanted]
    if not matches and isinstance(wanted, str):
        folded = wanted.strip().casefold()
        matches = [i for i, name in enumerate(names) if str(name).strip().casefold() == folded]
    if not matches and isinstance(wanted, numbers.Integral) and 0 <= int(wanted) < len(names):
        return int(wanted)
    if len(matches) != 1:
        count = "several columns are" if matches else "no column is"
        raise fault(f"{count} named {wanted!r}; {_listing(names)}", Remedy({option: ...}))
    return matches[0]


def _listing(names: Sequence[Any]) -> str:
    return f"the columns are {', '.join(map(repr, names))}" if names else "there are no columns"


def _unclear(names: list[Any], problem: str, options: Options) -> InvalidGraphError:
    choices = dict.fromkeys(["source", "target", *["weight"] * (options.weight is not None)], ...)
    return fault(f"{problem}; {_listing(names)}", Remedy(choices, "to choose among them"))
