"""Reads GEXF files, of versions 1.0 to 1.3.

An edge's weight is its own `weight`, or else the <attvalue> of the attribute with the wanted title.
The vertices are labelled by their ids. A mutual edge runs both ways, as an undirected one does.
"""

from typing import Any

from ..._csr import Csr
from ..._options import DEFAULT_WEIGHT, Options
from ..elements import Elements, number
from ..text import Buffer
from ..xml_stream import Attributes, XmlStream
from . import Parsed

_ARE_ARCS = {"directed": True, "undirected": False, "mutual": False}
_TIMES = frozenset(("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"))
# Some writers leave out the namespace of the elements that only say how to draw.
_DRAWING = ("color", "position", "size", "shape", "thickness")


def parse(data: Buffer, name: str, options: Options) -> Parsed:
    return Parsed(_Reader(name, options).read(data))


class _Reader:
    def __init__(self, name: str, options: Options) -> None:
        self._elements, self._xml = Elements(name, options), XmlStream(name, "GEXF")
        self._weight = options.weight
        self._columns: dict[str, tuple[str, bool]] = {}  # an edge attribute's title, and if real
        self._column = "", False  # the one being declared
        self._default: Any = None
        self._is_directed: bool | None = None
        self._nodes: list[int] = []  # those that are open
        self._parents: set[str] = set()
        self._has_value = False  # the open edge has had an <attvalue> for the weight
        self._has_own_weight = False  # which goes before that

    def read(self, data: Buffer) -> Csr:
        skip = self._xml.skip
        self._xml.run(
            data,
            {
                **{(owner, child): skip for owner in ("node", "edge") for child in _DRAWING},
                **{("node", child): skip for child in ("attvalues", "spells", "slices")},
                **{(owner, "meta"): skip for owner in ("gexf", "graph")},
                ("", "gexf"): len,
                ("gexf", "graph"): self._start_graph,
                ("graph", "attributes"): lambda a: None if a.get("class") == "edge" else skip(),
                ("attributes", "attribute"): self._start_attribute,
                ("attribute", "default"): self._start_default,
                ("attribute", "options"): skip,
                ("graph", "nodes"): len,
                ("nodes", "node"): self._start_node,
                ("node", "nodes"): lambda _: self._elements.groups.add(self._nodes[-1]),
                ("node", "parents"): len,
                ("parents", "parent"): lambda a: self._parents.add(a["for"]),
                ("graph", "edges"): len,
                ("node", "edges"): len,
                ("edges", "edge"): self._start_edge,
                ("edge", "attvalues"): len,
                ("attvalues", "attvalue"): self._start_value,
                ("edge", "spells"): self._start_times,
                ("edge", "slices"): self._start_times,
            },
            {"node": self._nodes.pop},
        )
        if self._is_directed is None:
            self._xml.fail("the file has no <graph>")
        known = self._elements.number_of
        self._elements.groups |= {known[parent] for parent in self._parents if parent in known}
        return self._elements.graph(self._is_directed)

    def _is_arc(self, kind: str) -> bool:
        if (is_arc := _ARE_ARCS.get(kind.lower())) is None:
            self._xml.fail(f"the edge type {kind[:40]!r} is none of {', '.join(_ARE_ARCS)}")
        return is_arc

    def _start_graph(self, attributes: Attributes) -> None:
        if self._is_directed is not None:
            self._xml.fail(
                "the file holds several graphs; save the one to cut in a file of its own"
            )
        self._is_directed = self._is_arc(attributes.get("defaultedgetype", "undirected"))

    def _start_attribute(self, attributes: Attributes) -> None:
        # Gephi gives its own column of weights this id, and the title "Weight".
        own = attributes["id"]
        title = own if own == DEFAULT_WEIGHT else attributes.get("title", own)
        is_real = attributes.get("type") in ("float", "double", "bigdecimal")
        self._column = self._columns[own] = title, is_real

    def _start_default(self, _: Attributes) -> None:
        self._elements.attributes[self._column[0]] = None
        if self._column[0] == self._weight:
            self._xml.take_text(self._set_default)
        else:
            self._xml.skip()

    def _set_default(self, text: str) -> None:
        self._default = number(text, self._column[1]) if text.strip() else None

    def _start_node(self, attributes: Attributes) -> None:
        self._nodes.append(self._elements.add_node(attributes["id"]))
        if "pid" in attributes:
            self._parents.add(attributes["pid"])

    def _start_edge(self, attributes: Attributes) -> None:
        elements, weight, self._has_value = self._elements, self._default, False
        if (own := attributes.get("weight")) is not None:
            elements.attributes["weight"] = None
            weight = number(own, as_float=True) if self._weight == "weight" else weight
        elif self._weight == "label" and "label" in attributes:
            weight = number(attributes["label"])
        kind = attributes.get("type")
        is_arc = bool(self._is_directed) if kind is None else self._is_arc(kind)
        elements.has_times |= not _TIMES.isdisjoint(attributes)
        elements.add_edge(attributes["source"], attributes["target"], is_arc, weight)
        self._has_own_weight = own is not None and self._weight == "weight"

    def _start_value(self, attributes: Attributes) -> None:
        column = attributes.get("for") or attributes["id"]  # version 1.0 says "id"
        title, is_real = self._columns.get(column) or (column, column == DEFAULT_WEIGHT)
        self._elements.attributes[title] = None
        if title != self._weight:
            return
        if self._has_value:
            self._xml.fail(
                f"the edge has several values of {title!r}, and dynamic weights are not supported; "
                "export one moment, or pass weight=None"
            )
        self._has_value = True
        self._elements.has_times |= not _TIMES.isdisjoint(attributes)
        if not self._has_own_weight:
            self._elements.weights[-1] = number(attributes["value"], is_real)

    def _start_times(self, _: Attributes) -> None:
        self._elements.has_times = True
        self._xml.skip()
