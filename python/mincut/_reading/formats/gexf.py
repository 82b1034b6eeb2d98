"""Reads GEXF files, of versions 1.0 to 1.3.

An edge's weight is its own `weight`, or else the <attvalue> of the attribute with the wanted title.
The vertices are labelled by their ids. A mutual edge runs both ways, as an undirected one does.
"""

from ..._options import Options
from ..edges import Edges
from ..files.text import Buffer, Text
from . import Parsed
from .elements import DEFAULT
from .xml_stream import Attributes, XmlReader

_ARE_ARCS = {"directed": True, "undirected": False, "mutual": False}
_TIMES = frozenset(("start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"))
# Some writers leave out the namespace of the elements that only say how to draw.
_DRAWING = ("color", "position", "size", "shape", "thickness")


def parse(text: Text, options: Options) -> Parsed:
    return Parsed(_Reader(options).read(text.data))


class _Reader(XmlReader):
    def __init__(self, options: Options) -> None:
        super().__init__("GEXF", options)
        self._columns: dict[str, tuple[str, bool]] = {}  # an edge attribute's title, and if real
        self._column = "", False  # the one being declared
        self._is_directed = False
        self._nodes: list[int] = []  # those that are open
        self._parents: set[str] = set()
        self._edge = 0  # the latest
        self._has_own_weight = False  # which goes before an <attvalue> with that title

    def read(self, data: Buffer) -> Edges:
        skip = self.skip
        self.run(
            data,
            {
                **{(owner, child): skip for owner in ("node", "edge") for child in _DRAWING},
                **{("node", child): skip for child in ("attvalues", "spells", "slices")},
                **{(owner, "meta"): skip for owner in ("gexf", "graph")},
                ("", "gexf"): len,
                ("gexf", "graph"): self._start_graph,
                ("graph", "attributes"): lambda a: None if a.get("class") == "edge" else skip(),
                ("attributes", "attribute"): self._start_attribute,
                ("attribute", "default"): lambda _: self.take_value(DEFAULT, *self._column),
                ("attribute", "options"): skip,
                ("graph", "nodes"): len,
                ("nodes", "node"): self._start_node,
                ("node", "nodes"): lambda _: self.elements.groups.add(self._nodes[-1]),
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
        known = self.elements.number_of
        self.elements.groups |= {known[parent] for parent in self._parents if parent in known}
        return self.elements.edges()

    def _is_arc(self, kind: str) -> bool:
        if (is_arc := _ARE_ARCS.get(kind.lower())) is None:
            self.fail(f"the edge type {kind[:40]!r} is none of {', '.join(_ARE_ARCS)}")
        return is_arc

    def _start_graph(self, attributes: Attributes) -> None:
        self.open_graph()
        self._is_directed = self._is_arc(attributes.get("defaultedgetype", "undirected"))

    def _start_attribute(self, attributes: Attributes) -> None:
        # Gephi gives its own column of weights this id, and the title "Weight".
        own = attributes["id"]
        title = own if own == "weight" else attributes.get("title", own)
        is_real = attributes.get("type") in ("float", "double", "bigdecimal")
        self._column = self._columns[own] = title, is_real

    def _start_node(self, attributes: Attributes) -> None:
        self._nodes.append(self.elements.add_node(attributes["id"]))
        if "pid" in attributes:
            self._parents.add(attributes["pid"])

    def _start_edge(self, attributes: Attributes) -> None:
        elements, kind = self.elements, attributes.get("type")
        is_arc = self._is_directed if kind is None else self._is_arc(kind)
        elements.has_times |= not _TIMES.isdisjoint(attributes)
        self._edge = elements.add_edge(attributes["source"], attributes["target"], is_arc)
        self._has_own_weight = "weight" in attributes
        if self._has_own_weight:
            elements.set_value(self._edge, "weight", True, attributes["weight"])
        if "label" in attributes and elements.options.weight == "label":
            elements.set_value(self._edge, "label", False, attributes["label"])

    def _start_value(self, attributes: Attributes) -> None:
        column = attributes.get("for") or attributes["id"]  # version 1.0 says "id"
        title, is_real = self._columns.get(column) or (column, column == "weight")
        if not (self._has_own_weight and title == "weight"):
            self.elements.set_value(self._edge, title, is_real, attributes["value"])

    def _start_times(self, _: Attributes) -> None:
        self.elements.has_times = True
        self.skip()
