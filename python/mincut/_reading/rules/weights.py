"""Which column or attribute holds the weights, and what an edge without it weighs."""

import math
import numbers
import re
from collections import deque
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache
from itertools import repeat, starmap
from operator import getitem, methodcaller
from typing import Any

from ..._csr import pieces
from ..._errors import COUNT_EDGES, InvalidGraphError, Remedy, fault, no_attribute_error, question
from ..._options import Options
from .names import is_number

# All names here are as `bare_name` gives them. Of the weights' names, the earliest counts.
COLUMN_NAMES = ("weight", "weights", "edgeweight", "wt", "w")
_CAPACITY_NAMES = ("capacity", "capacities")
_UNIT = re.compile(
    r"(?<=\w)(\s*[(\[].*|:\w+|[\s_]([kmg](w|va|bps|bit)|bps|kg|tons?|tonnes?|vph|m3[sh]?))$", re.I
)
_ID_NAME = re.compile(
    r"(.*[\W_])?(?i:id|key|index|idx|(osm|f|g|e|u|object|edge|link|row)id|row|no|nr)|.*[a-z]I[dD]"
    r"|(Unnamed: [0-9]+)?|level_0|__index_level_[0-9]+__|__null_dask_index__"
)


def plain_name(name: Any) -> str:
    """Leave out case, spaces, punctuation and a closing "id": "From Node Id" is "fromnode"."""
    return re.sub(r"[\W_]", "", str(name).casefold()).removesuffix("id")


@lru_cache(256)
def bare_name(name: str) -> str:
    """Leave out a unit or a type too, as in "Capacity (MW)" or "weight:Double"."""
    return re.sub(r"[\W_]", "", _UNIT.sub("", name.strip()).casefold())


def is_usual_column(name: Any) -> bool:
    return bare_name(str(name)) in (*COLUMN_NAMES, *_CAPACITY_NAMES)


def is_id_name(name: Any) -> bool:
    return _ID_NAME.fullmatch(str(name)) is not None


def as_number(value: Any) -> float | None:
    """Return what a cell or an attribute holds, if that is a number or spells one."""
    with suppress(ValueError, OverflowError):
        if isinstance(value, str) and is_number(value.strip()):
            return float(re.sub(r"[.,](?=.*[.,])", "", value).replace(",", "."))
        if isinstance(value, (numbers.Real, Decimal)) and not isinstance(value, bool):
            return float(value)
    return None


def by_name(
    names: Collection[Any], options: Options, weight_names: Iterable[str] = ("weight",)
) -> Any:
    """Return the name of a weight or a capacity among those, or None if there is neither."""

    def called(*usual: str) -> list[Any]:
        return [name for name in names if bare_name(str(name)) in usual]

    weights, capacities = (
        next(filter(None, map(called, weight_names)), []),
        called(*_CAPACITY_NAMES),
    )
    if weights and not options.leaves_weight_open:
        found = [name for name in weights if name == options.weight] or weights
    elif options.purpose == "flow":
        found = capacities or (weights + called("cap") if weights else [])
    else:
        found = weights + capacities
    if len(found) > 1:
        listing = " and ".join(map(repr, found))
        choices = (Remedy({"weight": name}) for name in found)
        raise question(f"the edges have both {listing}, so their weights are unclear", *choices)
    return found[0] if found else None


def unnamed_numbers_error(names: list[Any]) -> InvalidGraphError:
    """`names` are the columns or attributes that hold numbers, where none is called a weight."""
    listing = ", ".join(map(repr, names))
    choice = Remedy({"weight": names[0] if len(names) == 1 else ...}, "to use those numbers")
    return question(
        f"nothing is named as a weight, but there are numbers under {listing}", choice, COUNT_EDGES
    )


def may_be_chosen(name: Any, options: Options) -> bool:
    """Say whether `choose_attribute` can return that name, so that a parser keeps its values."""
    if options.names_weight:
        return bool(name == options.weight)
    return bare_name(str(name)) in ("weight", "value", *_CAPACITY_NAMES)


def choose_attribute(examples: Mapping[Any, Any], options: Options) -> Any:
    """Return the attribute that holds the weights, or None. `examples` has their first values."""
    if options.names_weight:
        if options.weight not in examples:
            raise no_attribute_error(options.weight, examples)
        return options.weight
    if options.weight is None or not examples:
        return None
    if len(examples) == 1 and "weight" in examples:
        return "weight"  # on a small graph, the search below would show in the time
    if (found := by_name(examples, options)) is not None:
        if not options.leaves_weight_open and bare_name(str(found)) != "weight":
            raise no_attribute_error(options.weight, examples)
        return found
    numeric = [n for n in examples if as_number(examples[n]) is not None and not is_id_name(n)]
    if "value" in numeric and options.leaves_weight_open:  # GML's name for a weight
        return "value"
    if options.purpose != "flow":
        numeric = [name for name in numeric if bare_name(str(name)) in COLUMN_NAMES]
    if numeric:
        raise unnamed_numbers_error(numeric)
    return None


def gap(name: Any, options: Options) -> int | float:
    """Return the weight of an edge that lacks the attribute, where others have it."""
    bare = bare_name(str(name))
    if bare in _CAPACITY_NAMES or (options.are_capacities and not options.leaves_weight_open):
        return math.inf
    if options.purpose == "flow" and bare not in ("weight", "value"):
        raise question(
            f"some edges lack the attribute {name!r}, and could weigh 1 or, as in networkx's "
            "flows, have no limit; set it on them, to float('inf') for no limit"
        )
    return 1


def filled(values: list[Any], name: Any, options: Options) -> list[Any]:
    """Put the weight of a gap in the place of each None."""
    if type(None) not in set(map(type, values)):
        return values
    weight = gap(name, options)
    return [weight if value is None else value for value in values]


def from_dictionaries(attributes: list[Any], options: Options) -> list[Any] | None:
    """Return the weights of edges that have a dictionary each, or None if they all weigh 1."""
    if options.weight is None or not attributes:
        return None
    seen: dict[Any, Any] = {}
    values: list[Any] = []
    likeliest = str(options.weight) if options.leaves_weight_open else options.weight
    # The dictionaries lie all over the memory, so each is used twice while it is in the cache.
    for piece in pieces(len(attributes), 256):
        part = attributes[piece]
        deque(map(seen.update, filter(None, part)), maxlen=0)
        with suppress(KeyError):
            if type(part[0]) is dict:  # a defaultdict would add the key
                values += map(getitem, part, repeat(likeliest))
    # Beside the likeliest name, the values decide nothing.
    examples = seen if likeliest in seen else _first_values(attributes, len(seen))
    if (name := choose_attribute(examples, options)) is None:
        return None
    if name == likeliest and len(values) == len(attributes):
        return values
    is_everywhere = all(name in own for own in attributes)
    return list(map(methodcaller("get", name, is_everywhere or gap(name, options)), attributes))


def _first_values(attributes: list[Any], names: int) -> dict[Any, Any]:
    firsts: dict[Any, Any] = {}
    for own in filter(None, attributes):
        deque(starmap(firsts.setdefault, own.items()), maxlen=0)
        if len(firsts) == names:
            break
    return firsts


def check_unnamed(options: Options, holder: str = "this kind of graph") -> None:
    """Refuse the name of an attribute for an input that has none."""
    if options.names_weight:
        cause = f"no edge has the attribute {options.weight!r}: {holder} has no named attributes"
        raise fault(cause, COUNT_EDGES)
