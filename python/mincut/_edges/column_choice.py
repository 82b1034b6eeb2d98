"""Tells which columns of an edge table hold the sources, the targets and the weights."""

import numbers
import re
from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Any

from .._csr import Doubt
from .._errors import InvalidGraphError, warn
from .._options import CAPACITY, DEFAULT_WEIGHT, Options

Columns = tuple[int, int, int | None]  # the positions of the source, the target and any weight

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
IN_PYTHON = ", which read and Graph.from_table take, or rename the columns to those three names"
_INDEX_NAMES = ("", "unnamed0")
_SAVED_INDEX = re.compile(r"__index_level_[0-9]+__|__null_dask_index__")


def choose_columns(
    names: Sequence[Any], source: Any, target: Any, weight: Any, has_index: bool = False
) -> Columns:
    """Return the three positions. An argument is a name or a position from 0.

    With `has_index`, the first column is taken only if it is asked for.
    """
    names = list(names)
    plain = list(map(plain_name, names))
    u = None if source is None else _position(names, source, "source")
    v = None if target is None else _position(names, target, "target")
    w = None if weight in (None, DEFAULT_WEIGHT) else _position(names, weight, "weight")
    indexes = {i for i, name in enumerate(names) if _SAVED_INDEX.fullmatch(str(name))}
    indexes = (indexes | {0} if has_index else indexes) - {u, v, w}
    columns = [i for i in range(len(names)) if i not in indexes]
    unnamed = all(_PLACEHOLDER.fullmatch(plain[i]) for i in columns)

    usual_weight = w
    if w is None:
        found = ([i for i, p in enumerate(plain) if p == name] for name in _WEIGHT_NAMES)
        candidates = next((free for f in found if (free := sorted(set(f) - {u, v}))), [])
        if len(candidates) > 1 and weight is not None:
            raise _unclear(names, "several columns could hold the weights")
        usual_weight = candidates[0] if candidates else None

    is_pair = False
    if u is None or v is None:
        free = [i for i in columns if i not in (u, v, usual_weight)]
        u, v = _usual_ends(plain, free, u, v)
    if u is None or v is None:
        if unnamed and len(columns) == 3 and usual_weight is None:
            free = [i for i in free if i != columns[2]]
        if u is None and v is None and len(free) > 2 and (pair := _numbered_pair(plain, free)):
            free, is_pair = pair, True
        if len(free) != (u is None) + (v is None):
            raise _unclear(names, "cannot tell which two columns hold the ends of the edges")
        u, v = free[0] if u is None else u, free[-1] if v is None else v

    if weight == DEFAULT_WEIGHT:
        w, others = usual_weight, [i for i in columns if i not in (u, v)]
        if w is None and unnamed and others:
            if len(columns) > 3:
                raise _unclear(names, "cannot tell which column, if any, holds the weights")
            w = others[0]
        elif (
            w is None
            and u != v
            and (len(others) == 1 or is_pair)
            and plain[others[-1]] not in _INDEX_NAMES
        ):
            _warn_unweighted("column", names[others[-1]], "has no usual name for weights")
    if u == v or w in (u, v):
        raise _unclear(names, "source, target and weight must be different columns")
    return u, v, w


def with_capacity_column(options: Options, names: Sequence[Any] | None) -> Options:
    """Unlike an attribute, a column is found however its name is capitalised."""
    found = [
        name for name in names or () if options.seeks_capacity and plain_name(name) == CAPACITY
    ]
    return options._replace(weight=found[0]) if len(found) == 1 else options


def names_both_ends(names: Sequence[Any]) -> bool:
    plain = list(map(plain_name, names))
    return None not in _usual_ends(plain, list(range(len(plain))), None, None)


def warn_of_unused(attributes: Iterable[Any]) -> None:
    """For a graph in which no edge has the attribute "weight"."""
    for name in attributes:
        if plain_name(name) in (*_WEIGHT_NAMES, "value"):
            _warn_unweighted("attribute", name, f"is not named {DEFAULT_WEIGHT!r}")
            return


def doubt_of_costs(names: Iterable[Any], used: Any, options: Options) -> tuple[Doubt, ...]:
    """In a minimum-cost flow, the weights that are found without being named are the costs."""
    if options.purpose == "cut" or options.weight is not DEFAULT_WEIGHT:
        return ()
    for name in names:
        if name != used and plain_name(name) in ("capacity", "capacities", "cap"):
            message = (
                f"the edges have both {used!r} and {name!r}, and {used!r} is used; {options.verb} "
                f"weight={name!r} to use the capacities, or weight={used!r} if that is meant"
            )
            return (Doubt("weight", message),)
    return ()


def doubt_of_gaps(options: Options) -> tuple[Doubt, ...]:
    """Some edges lack the attribute that the caller named, as unlimited ones do in networkx."""
    if options.purpose == "cut" or options.weight == DEFAULT_WEIGHT or options.are_capacities:
        return ()
    message = (
        f"some edges lack the attribute {options.weight!r} and weigh 1, whereas networkx's flows "
        "give such an edge no limit; set it to float('inf') on them for that, or else to 1"
    )
    return (Doubt("weight", message),)


def _warn_unweighted(kind: str, name: Any, reason: str) -> None:
    warn(
        f"every edge weighs 1, since the {kind} {name!r} {reason}; "
        f"pass weight={name!r} to use it, or weight=None"
    )


def plain_name(name: Any) -> str:
    return re.sub(r"[\W_]", "", str(name).casefold()).removesuffix("id")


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
        f"{problem}; {_listing(names)}. Choose with source=, target= and weight={IN_PYTHON}"
    )
