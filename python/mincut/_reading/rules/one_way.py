"""Columns that give each row of a table its direction, such as "oneway" or "reverse_capacity"."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._csr import Array
from ..._errors import question
from ..._options import Options
from ..edges import Edges
from ..frame import Frame
from . import direction
from .weights import bare_name

_FORWARDS, _BACKWARDS, _BOTH_WAYS, _UNKNOWN = range(4)
_COLUMN_NAMES = ("direction", "directed", "isdirected", "oneway", "isoneway")
# Many tables have a column "type". Gephi's is the one that holds these words.
_GEPHI_TYPES = ("directed", "undirected", "mutual")
# In lower case, and without what `_WRITING` matches. OpenStreetMap's -1 runs against the row.
_WAYS = {
    **dict.fromkeys(("directed", "forward", "forwards", "oneway", "ft", "ab", "->"), _FORWARDS),
    **dict.fromkeys(("true", "yes", "y", "1"), _FORWARDS),
    **dict.fromkeys(("backward", "backwards", "reverse", "reversed", "tf", "ba"), _BACKWARDS),
    **dict.fromkeys(("-1", "<-"), _BACKWARDS),
    **dict.fromkeys(("undirected", "mutual", "both", "bothways", "bidirectional"), _BOTH_WAYS),
    **dict.fromkeys(("twoway", "2way", "<->", "b", "false", "no", "0"), _BOTH_WAYS),
    **dict.fromkeys(("", "none", "nan", "na", "<na>", "null"), _BOTH_WAYS),
}
_WRITING = re.compile(r"[\s_]|(?<=\w)-(?=\w)|\.0$")
_REVERSE = re.compile(r"(?:reverse|rev|backward)(.+)|(.+)(?:reverse|rev|backward)")


def is_usual_name(name: Any) -> bool:
    return bare_name(str(name)) in _COLUMN_NAMES


def declared(edges: Edges, frame: Frame, used: Sequence[int | None], options: Options) -> Edges:
    """Give the rows the directions that a column other than the ends and the weight declares."""
    if pair := reverse_pair(frame.names, used):
        return _with_reverses(edges, frame, pair, used[2], options)
    if options.directed is False or not (found := ways_of(frame, used, options)):
        return edges
    name, ways = found
    if (ways == _UNKNOWN).any():
        return edges._replace(sign_of_arcs=f"the table has a column {name!r}")
    is_two_way = ways == _BOTH_WAYS
    if is_two_way.all():
        # OSMnx lists a two-way street as two arcs.
        return edges._replace(are_arcs=direction.are_listed_both_ways(edges, options.threads))
    if is_two_way.any() and direction.are_listed_both_ways(
        edges.where(is_two_way), options.threads
    ):
        ways = np.where(is_two_way, _FORWARDS, ways)
    if (ways == _FORWARDS).all():
        return edges._replace(are_arcs=True)
    return direction.two_way(edges, ways != _BACKWARDS, ways != _FORWARDS)


def column_of_arcs(frame: Frame, used: Sequence[int | None], options: Options) -> Any:
    """Return the name of a column that makes some row run only one way, or None."""
    if pair := reverse_pair(frame.names, used):
        return frame.names[pair[1]]
    found = None if options.directed is False else ways_of(frame, used, options)
    return found[0] if found and (found[1] < _BOTH_WAYS).any() else None


def ways_of(frame: Frame, used: Sequence[int | None], options: Options) -> tuple[Any, Array] | None:
    """Return the name of the column of directions, and the way that each of its rows runs.

    All are unknown in a column "direction" that holds something else, such as north and south.
    """
    for position, name in enumerate(frame.names):
        bare = bare_name(str(name))
        is_gephi = bare == "type" and any(
            str(cell).casefold() in _GEPHI_TYPES for cell in frame.items(position, 20)
        )
        if position in used or not (is_gephi or bare in _COLUMN_NAMES):
            continue
        words, codes = frame.words(position)
        keys = [_WRITING.sub("", word.casefold()) for word in words]
        ways = np.array([_WAYS.get(key, _UNKNOWN) for key in keys], np.int8)
        if (ways == _UNKNOWN).any():
            if bare != "direction" or ((ways < _BOTH_WAYS) & np.char.isalpha(keys)).any():
                word = words[int(ways.argmax())]
                raise question(
                    f"the column {name!r} gives the rows directions, but {word!r} "
                    'is none; write "forward", "backward" or "both" there',
                    direction.IGNORE_DIRECTIONS,
                )
            ways[:] = _UNKNOWN
        return name, ways[codes]
    return None


def reverse_pair(names: list[Any], used: Sequence[int | None]) -> tuple[int, int] | None:
    """Return two columns such as "capacity" and "reverse_capacity", the weight's own if it has."""
    bare = [bare_name(str(name)) for name in names]
    pairs = [
        (bare.index(forward), position)
        for position, found in enumerate(map(_REVERSE.fullmatch, bare))
        if found and (forward := found[1] or found[2]) in bare and position not in used
        if forward in ("capacity", "cost", "weight") or bare.index(forward) == used[2]
    ]
    return min(pairs, key=lambda pair: pair[0] != used[2], default=None)


def _with_reverses(
    edges: Edges, frame: Frame, pair: tuple[int, int], weight: int | None, options: Options
) -> Edges:
    """As in pgRouting, a negative value means that there is no arc."""
    forwards, backwards = (frame.weights(position, edges, options) for position in pair)
    if weight == pair[0]:
        return direction.two_way(
            edges._replace(weights=forwards), ~(forwards < 0), ~(backwards < 0), backwards
        )
    return direction.two_way(edges, ~(forwards < 0), ~(backwards < 0))
