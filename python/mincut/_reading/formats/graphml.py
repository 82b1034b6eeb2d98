"""Reads GraphML files.

A <key> declares an attribute, and <data> in an edge gives its value. The vertices are labelled by
their ids. A graph inside a node, such as a group of yEd, is part of the one graph. Ports are
ignored, since an edge to a port is an edge to its node. Hyperedges are refused.
"""

from typing import Any

from ..._options import Options
from ..edges import Edges
from ..files.text import Buffer, Text
from . import Parsed
from .elements import DEFAULT
from .xml_stream import Attributes, XmlReader

_TRUTHS = {"true": True, "1": True, "false": False, "0": False}


def parse(text: Text, options: Options) -> Parsed:
    return Parsed(_Reader(options).read(text.data))


class _Reader(XmlReader):
    def __init__(self, options: Options) -> None:
        super().__init__("GraphML", options)
        self._keys: dict[str, tuple[Any, bool]] = {}  # an edge attribute's name, and if it is real
        self._key: tuple[Any, bool] | None = None  # the one being declared, if it is for edges
        # Nesting makes stacks of these.
        self._are_directed: list[bool] = []
        self._nodes: list[int] = []
        self._edges: list[int] = []

    def read(self, data: Buffer) -> Edges:
        owners, skip = ("graphml", "key", "graph", "node", "edge"), self.skip
        starts = {(owner, child): skip for owner in owners for child in ("desc", "data")}
        self.run(
            data,
            {
                **starts,
                ("", "graphml"): len,
                ("graphml", "key"): self._start_key,
                ("key", "default"): self._start_default,
                ("graphml", "graph"): self._start_top,
                ("node", "graph"): self._start_group,
                ("edge", "graph"): self._start_graph,
                ("graph", "node"): self._start_node,
                ("node", "port"): skip,
                ("graph", "edge"): self._start_edge,
                ("edge", "data"): self._start_data,
            },
            {"graph": self._are_directed.pop, "node": self._nodes.pop, "edge": self._edges.pop},
        )
        return self.elements.edges()

    def _start_key(self, attributes: Attributes) -> None:
        self._key = None
        if attributes.get("for", "all") in ("edge", "all"):
            is_real = attributes.get("attr.type") in ("float", "double")
            self._key = attributes.get("attr.name", attributes["id"]), is_real
            self._keys[attributes["id"]] = self._key

    def _start_default(self, _: Attributes) -> None:
        if self._key is None:
            self.skip()
        else:
            self.take_value(DEFAULT, *self._key)

    def _start_top(self, attributes: Attributes) -> None:
        self.open_graph()
        self._start_graph(attributes)

    def _start_group(self, attributes: Attributes) -> None:
        self.elements.groups.add(self._nodes[-1])
        self._start_graph(attributes)

    def _start_graph(self, attributes: Attributes) -> None:
        default = attributes.get("edgedefault", "directed" if any(self._are_directed[-1:]) else "")
        if default not in ("directed", "undirected", ""):
            self.fail(f'edgedefault must be "directed" or "undirected", got {default[:40]!r}')
        self._are_directed.append(default == "directed")

    def _start_node(self, attributes: Attributes) -> None:
        self._nodes.append(self.elements.add_node(attributes["id"]))

    def _start_edge(self, attributes: Attributes) -> None:
        is_arc = self._are_directed[-1]
        if (own := attributes.get("directed")) is not None:
            if own.lower() not in _TRUTHS:
                self.fail(f'directed must be "true" or "false", got {own[:40]!r}')
            is_arc = _TRUTHS[own.lower()]
        source, target = attributes["source"], attributes["target"]
        self._edges.append(self.elements.add_edge(source, target, is_arc))

    def _start_data(self, attributes: Attributes) -> None:
        # A key that was not declared goes by its id.
        key = self._keys.get(attributes["key"]) or (attributes["key"], False)
        self.take_value(self._edges[-1], *key)
