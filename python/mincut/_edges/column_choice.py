"""Tells which columns of an edge table hold the sources, the targets and the weights."""

import numbers
import re
import warnings
from collections.abc import Sequence
from typing import Any

from .._csr import DEFAULT_WEIGHT
from .._errors import InvalidGraphError

# Without case, spaces, punctuation or a closing "id", so that "From Node Id" is "fromnode".
_END_NAMES = (
    ("source", "target"),
    ("source", "destination"),
    ("source", "dest"),
    ("sourcenode", "targetnode"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("from", "to"),
    ("fromnode", "tonode"),
    ("origin", "destination"),
    ("tail", "head"),
    ("u", "v"),
    ("node1", "node2"),
    ("nodea", "nodeb"),
    ("vertex1", "vertex2"),
    ("id1", "id2"),
)
_WEIGHT_NAMES = ("weight", "weights", "edgeweight", "wt", "w", "capacity")
# What pandas, polars and pyarrow call the columns of a table that has no header.
_PLACEHOLDER = re.compile(r"(column|f)?[0-9]+")


def choose_columns(
    names: Sequence[Any], source: Any, target: Any, weight: Any
) -> tuple[int, int, int | None]:
    """Return the three positions. An argument is a name or a position from 0."""
    names = list(names)
    plain = [re.sub(r"[\W_]", "", str(name).casefold()).removesuffix("id") for name in names]
    unnamed = all(map(_PLACEHOLDER.fullmatch, plain))
    u = None if source is None else _position(names, source, "source")
    v = None if target is None else _position(names, target, "target")
    w = None if weight in (None, DEFAULT_WEIGHT) else _position(names, weight, "weight")

    usual_weight = w
    if w is None:
        found = ([i for i, p in enumerate(plain) if p == name] for name in _WEIGHT_NAMES)
        candidates = next((free for f in found if (free := sorted(set(f) - {u, v}))), [])
        if len(candidates) > 1 and weight is not None:
            raise _unclear(names, "several columns could hold the weights")
        usual_weight = candidates[0] if candidates else None

    if u is None or v is None:
        free = [i for i in range(len(names)) if i not in (u, v, usual_weight)]
        u, v = _usual_ends(plain, free, u, v)
    if u is None or v is None:
        if unnamed and len(names) == 3 and usual_weight is None:
            free = [i for i in free if i != 2]
        if len(free) != (u is None) + (v is None):
            raise _unclear(names, "cannot tell which two columns hold the ends of the edges")
        u, v = free[0] if u is None else u, free[-1] if v is None else v

    if weight == DEFAULT_WEIGHT:
        w = usual_weight
        if w is None and unnamed and len(names) > 2:
            if len(names) > 3:
                raise _unclear(names, "cannot tell which column, if any, holds the weights")
            (w, *_) = set(range(3)) - {u, v}
        elif w is None and len(names) == 3 and u != v:
            (third,) = set(range(3)) - {u, v}
            warnings.warn(
                f"every edge weighs 1, since the column {names[third]!r} has no usual name for "
                f"weights; pass weight={names[third]!r} to use it, or weight=None",
                stacklevel=2,
            )
    if u == v or w in (u, v):
        raise _unclear(names, "source, target and weight must be different columns")
    return u, v, w


def _usual_ends(
    plain: list[str], free: list[int], u: int | None, v: int | None
) -> tuple[int | None, int | None]:
    for source_name, target_name in _END_NAMES:
        us = [i for i in free if plain[i] == source_name] if u is None else [u]
        vs = [i for i in free if plain[i] == target_name] if v is None else [v]
        if len(us) == len(vs) == 1:
            return us[0], vs[0]
    return u, v


def _position(names: list[Any], wanted: Any, option: str) -> int:
    matches = [i for i, name in enumerate(names) if name == wanted]
    if not matches and isinstance(wanted, str):
        folded = wanted.strip().casefold()
        matches = [i for i, name in enumerate(names) if str(name).strip().casefold() == folded]
    if not matches and isinstance(wanted, numbers.Integral) and 0 <= int(wanted) < len(names):
        return int(wanted)
    if len(matches) != 1:
        count = "several columns" if matches else "no column"
        raise InvalidGraphError(f"{option}={wanted!r} names {count}; {_listing(names)}")
    return matches[0]


def _listing(names: list[Any]) -> str:
    return f"the columns are {', '.join(map(repr, names))}" if names else "there are no columns"


def _unclear(names: list[Any], problem: str) -> InvalidGraphError:
    return InvalidGraphError(
        f"{problem}; {_listing(names)}. Choose with source=, target= and weight=, "
        "which read and Graph.from_table take"
    )
