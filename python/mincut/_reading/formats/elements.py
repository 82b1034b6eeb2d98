"""Makes edges of the nodes and edges that a file lists one by one, with their attributes."""

import math
from array import array
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import count
from typing import Any

import numpy as np

from ..._csr import Array
from ..._errors import COUNT_EDGES, InvalidGraphError, Remedy, fault, note, question
from ..._options import Options
from .. import weight_arrays
from ..edges import Edges, Ends, Repeats
from ..rules import direction, weights

# In the place of an edge, for the value of all edges that have none of their own.
DEFAULT = -1

_TRUTHS = {"true": 1, "false": 0}


def number(text: str, as_float: bool = False) -> int | float:
    """Read a weight that is written as a numeral. A `ValueError` holds the message."""
    try:
        if "_" in text or not text.isascii():  # which only Python takes
            raise ValueError
        value = float(text)
    except ValueError:
        if (truth := _TRUTHS.get(text.strip().lower())) is not None:
            return truth
        raise ValueError(f"expected a weight, such as 3 or 0.25, got {text[:40]!r}") from None
    if value == math.inf and "inf" not in text.lower():
        raise ValueError(f"the weight {text[:40]} overflows a 64-bit float")
    is_whole = not as_float and len(text) < 400 and text.strip().lstrip("+-").isdigit()
    return int(text) if is_whole else value


class Elements:
    """A parser fills in the fields. Vertices get numbers as their ids first come up.

    Only the whole file shows which attribute holds the weights. So all values of a few attributes
    are kept, and a fault in one of them waits until that attribute is chosen.
    """

    def __init__(self, options: Options, current_line: Callable[[], int]) -> None:
        self.options, self._current_line = options, current_line
        self.number_of: dict[Any, int] = defaultdict(count().__next__)
        self.declared: list[int] = []  # as the file lists them, which may be after their edges
        self.groups: set[int] = set()  # nodes that hold other nodes
        self.sources, self.targets = array("i"), array("i")
        self.is_arc = bytearray()
        self.has_times = False
        self._examples: dict[Any, Any] = {}  # the first value of each attribute
        self._values: dict[Any, dict[int, Any]] = {}  # by attribute and edge
        self._faults: dict[Any, InvalidGraphError] = {}

    def add_node(self, node: Any) -> int:
        self.declared.append(vertex := self.number_of[node])
        return vertex

    def add_edge(self, source: Any, target: Any, is_arc: bool) -> int:
        return self.join(self.number_of[source], self.number_of[target], is_arc)

    def join(self, source: int, target: int, is_arc: bool) -> int:
        """Add an edge between vertices that have their numbers, and return its own."""
        self.sources.append(source)
        self.targets.append(target)
        self.is_arc.append(is_arc)
        return len(self.is_arc) - 1

    def wants(self, name: Any) -> bool:
        """Say whether `set_value` would keep another value of that attribute."""
        return name in self._values or (
            name not in self._examples and self.options.weight is not None
        )

    def set_value(self, edge: int, name: Any, is_real: bool, value: Any) -> None:
        """A string is read as a numeral, and with `is_real` as a float."""
        if name not in self._examples:
            self._examples[name] = value
            if self.options.weight is not None and weights.may_be_chosen(name, self.options):
                self._values[name] = {}
        if (values := self._values.get(name)) is None:
            return
        try:
            if edge in values:
                raise ValueError(
                    f"the edge has several values of {name!r}, and dynamic weights are not "
                    "supported; export one moment"
                )
            if value is None:
                raise ValueError(f"the {name} of link {edge} is null")
            values[edge] = number(value, is_real) if isinstance(value, str) else value
        except ValueError as error:
            if name not in self._faults:
                self._faults[name] = fault(error, COUNT_EDGES, line=self._current_line())

    def undeclared(self) -> list[Any]:
        """Return the ids that edges name and no node has."""
        declared = set(self.declared)
        return [node for node, vertex in self.number_of.items() if vertex not in declared]

    def edges(self, labels: Sequence[Any] | None = None, repeats: Repeats = "keep") -> Edges:
        """`labels` replace the ids, by number."""
        if self.has_times and self.options.duplicates is None:
            raise question(
                "the edges exist only at certain times; export the graph of one moment",
                Remedy({"duplicates": "max"}, "to cut the edges of all times at once"),
                Remedy({"duplicates": "sum"}, "to add up the repeats among them too"),
            )
        ends = self._ends(list(self.number_of) if labels is None else labels)
        is_arc = np.frombuffer(self.is_arc, bool)
        edges = Edges(ends, self._weights(ends), None, bool(is_arc.any()), repeats, "", True)
        if edges.are_arcs and not is_arc.all() and self.options.directed is not False:
            return direction.two_way(edges, np.ones(len(is_arc), bool), ~is_arc)
        return edges

    def _ends(self, labels: Sequence[Any]) -> Ends:
        """Put the vertices in the order of their declarations, without the empty groups."""
        sources, targets = (np.frombuffer(end, np.int32) for end in (self.sources, self.targets))
        order = np.array(list(dict.fromkeys([*self.declared, *range(len(labels))])), np.int32)
        is_kept = np.ones(len(labels), bool)
        is_kept[list(self.groups)] = False
        is_kept[sources] = is_kept[targets] = True
        if not is_kept.all():
            note(f"left out {np.count_nonzero(~is_kept)} nodes that only hold nested ones")
        order = order[is_kept[order]]
        if np.array_equal(order, np.arange(len(labels))):
            return Ends(sources, targets, labels)
        places = np.empty(len(labels), np.int32)
        places[order] = np.arange(len(order))
        return Ends(places[sources], places[targets], [labels[v] for v in order.tolist()])

    def _weights(self, ends: Ends) -> Array | None:
        if (
            not self.is_arc
            or (name := weights.choose_attribute(self._examples, self.options)) is None
        ):
            return None
        if name in self._faults:
            raise self._faults[name]
        by_edge = self._values[name]
        values = [by_edge.get(edge, by_edge.get(DEFAULT)) for edge in range(len(self.is_arc))]
        return weight_arrays.from_objects(weights.filled(values, name, self.options), ends.name)
