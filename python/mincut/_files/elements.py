"""Makes a graph of the nodes and edges that a file lists one by one, with their attributes."""

import math
from array import array
from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import count
from typing import Any

import numpy as np

from .._csr import Array, Csr, Doubt
from .._edges import assembly, column_choice, direction, weight_arrays
from .._edges.assembly import Ends
from .._edges.edge_rules import edge_list
from .._errors import naming, no_attribute_error, warn
from .._options import DEFAULT_WEIGHT, Options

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
    """A parser fills in the fields. Vertices get numbers as their ids first come up."""

    def __init__(self, name: str, options: Options) -> None:
        self.name, self.options = name, options
        self.number_of: dict[Any, int] = defaultdict(count().__next__)
        self.declared: list[int] = []  # as the file lists them, which may be after their edges
        self.groups: set[int] = set()  # nodes that hold other nodes
        self.sources, self.targets = array("i"), array("i")
        self.is_arc = bytearray()
        self.weights: list[Any] = []  # None for an edge that lacks the attribute
        self.attributes: dict[Any, None] = {}  # the names that edges have
        self.has_times = False

    def add_node(self, node: Any) -> int:
        self.declared.append(vertex := self.number_of[node])
        return vertex

    def add_edge(self, source: Any, target: Any, is_arc: bool, weight: Any = None) -> None:
        self.sources.append(self.number_of[source])
        self.targets.append(self.number_of[target])
        self.is_arc.append(is_arc)
        self.weights.append(weight)

    def undeclared(self) -> list[Any]:
        """Return the ids that edges name and no node has."""
        declared = set(self.declared)
        return [node for node, vertex in self.number_of.items() if vertex not in declared]

    def graph(
        self, is_directed: bool, labels: Sequence[Any] | None = None, adds_repeats: bool = True
    ) -> Csr:
        """`is_directed` counts only if there are no edges. `labels` replace the ids, by number.

        Unless `adds_repeats`, repeats follow the rules of an edge list.
        """
        options, is_arc = self.options, np.frombuffer(self.is_arc, bool)
        is_directed = bool(is_arc.any()) if len(is_arc) else is_directed
        if self.has_times:
            warn(f"{self.name}: the edges exist only at given times, but all of them are read")
        with naming(f"{self.name}: "):
            if is_directed and options.directed is None and not options.takes_arcs:
                raise direction.file_refusal(options)
            ends = self._ends(list(self.number_of) if labels is None else labels)
            weights, doubts = self._weights(ends.name)
            if weights is not None:
                is_loop = ends.sources == ends.targets
                weight_arrays.check_signs(np.where(is_loop, 0, weights), ends.name)
            if is_directed and options.directed is not False:
                ends, weights = _with_reverses(ends, weights, ~is_arc)
            if adds_repeats:
                csr = assembly.build(ends, weights, "keep", options.threads, is_directed)[0]
                csr.is_directed = is_directed
            else:
                rows_are_arcs = is_directed and options.directed is not False
                csr = edge_list(ends, weights, options._replace(directed=rows_are_arcs))
        csr.doubts, csr.is_order_unseen = doubts, False
        return csr

    def _ends(self, labels: Sequence[Any]) -> Ends:
        """Put the vertices in the order of their declarations, without the empty groups."""
        sources, targets = (np.frombuffer(end, np.int32) for end in (self.sources, self.targets))
        order = np.array(list(dict.fromkeys([*self.declared, *range(len(labels))])), np.int32)
        is_kept = np.ones(len(labels), bool)
        is_kept[list(self.groups)] = False
        is_kept[sources] = is_kept[targets] = True
        if not is_kept.all():
            warn(
                f"{self.name}: {np.count_nonzero(~is_kept)} nodes, such as "
                f"{labels[int(is_kept.argmin())]!r}, only hold nested ones and have no edges; they "
                "are left out, as they would make the cut 0"
            )
        order = order[is_kept[order]]
        if np.array_equal(order, np.arange(len(labels))):
            return Ends(sources, targets, labels)
        places = np.empty(len(labels), np.int32)
        places[order] = np.arange(len(order))
        return Ends(places[sources], places[targets], [labels[v] for v in order.tolist()])

    def _weights(self, name_edge: Callable[[int], str]) -> tuple[Array | None, tuple[Doubt, ...]]:
        options, values = self.options, self.weights
        if options.weight is None or not values:
            return None, ()
        if (gaps := values.count(None)) == len(values):
            if options.weight != DEFAULT_WEIGHT:
                raise no_attribute_error(options.weight, self.attributes)
            column_choice.warn_of_unused(self.attributes)
            return None, ()
        doubts = column_choice.doubt_of_costs(self.attributes, options.weight, options)
        if gaps:
            values = [options.gap if value is None else value for value in values]
            doubts += column_choice.doubt_of_gaps(options)
        return weight_arrays.from_objects(values, name_edge), doubts


def _with_reverses(ends: Ends, weights: Array | None, chosen: Array) -> tuple[Ends, Array | None]:
    """Among arcs, an undirected edge is two of them."""
    sources, targets = ends.sources, ends.targets
    both = np.append(sources, targets[chosen]), np.append(targets, sources[chosen])
    return Ends(*both, ends.labels), None if weights is None else np.append(
        weights, weights[chosen]
    )
