"""Has networkx read GraphML, GEXF, GML and Pajek files."""

import re
from typing import Any

from ... import _optional
from ..._edges import direction
from ..._errors import InvalidGraphError, MincutError, naming
from ..._objects import networkx_graphs
from ..._options import Options
from ..text import Buffer, Text
from . import Parsed

_XML = ("graphml", "gexf")


def parse(format: str, data: Buffer, name: str, options: Options) -> Parsed:
    graph = _load(Text(data, name), format)
    with naming(f"{name}: "):
        if graph.is_directed() and options.directed is None and not options.takes_arcs:
            raise direction.file_refusal(options)
        return Parsed(networkx_graphs.rows_of(graph, options))


def _load(text: Text, format: str) -> Any:
    networkx = _optional.require("networkx", f"reading {text.name} as {format}")
    try:
        if format in _XML:
            return _with_defaults(getattr(networkx, f"read_{format}")(text.stream()))
        return (_gml if format == "gml" else _pajek)(networkx, str(text.data, "utf-8"))
    except MemoryError:
        raise
    except UnicodeDecodeError:
        raise InvalidGraphError(
            f'{text.name}: the file is not UTF-8; name its code page, as in encoding="cp1252"'
        ) from None
    except Exception as error:  # its parsers let almost any kind escape
        cause = str(error) if isinstance(error, MincutError) else f"{type(error).__name__}: {error}"
        kind = f"{format} (XML)" if format in _XML else format
        raise InvalidGraphError(
            f"{text.name}: networkx cannot read this as {kind}: {' '.join(cause.split())[:200]}"
        ) from None


def _with_defaults(graph: Any) -> Any:
    """networkx keeps an attribute's default aside, where a cut would not see it."""
    if defaults := graph.graph.get("edge_default"):
        for *_, attributes in graph.edges(data=True):
            attributes.update(defaults | attributes)
    return graph


def _gml(networkx: Any, source: str) -> Any:
    try:
        graph = networkx.parse_gml(source, label=None)
    except networkx.NetworkXError as error:
        if "is duplicated" not in str(error):
            raise
        # Only networkx itself announces parallel edges.
        announced = re.sub(r"(?m)^\s*graph\s*\[", r"\g<0> multigraph 1 ", source, count=1)
        graph = networkx.parse_gml(announced, label=None)
    for attribute in ("label", "name"):
        names = dict(graph.nodes(data=attribute))
        if None not in names.values() and len(set(names.values())) == len(names):
            return networkx.relabel_nodes(graph, names)
    return graph


def _pajek(networkx: Any, source: str) -> Any:
    """networkx misreads all but one list of every vertex and one of edges, so it gets no other."""
    sections: dict[str, list[str]] = {}
    lines: list[str] = []
    count = 0
    for line in filter(None, map(str.strip, source.splitlines())):
        if line.startswith("*"):
            title, *arguments = line.lower().split()
            count = int(arguments[0]) if title == "*vertices" else count
            lines = sections.setdefault(title, [])
        elif not line.startswith("%"):
            lines.append(line)
    if count > 1_000_000 + len(source):
        raise InvalidGraphError(f"it claims {count} vertices, more than its size allows")
    given = {
        line.split()[0]: line for line in sections.pop("*vertices", []) if len(line.split()) > 1
    }
    filled = [title for title, lines in sections.items() if lines] or ["*edges"]
    if filled not in (["*edges"], ["*arcs"]):
        raise InvalidGraphError(f"it takes either *Edges or *Arcs, not {' with '.join(filled)}")
    edges = sections.get(filled[0], [])
    for line in edges:
        fields = line.split()
        if len(fields) < 2 or (len(fields) > 2 and "," in fields[2]):  # which it would pass over
            raise InvalidGraphError(
                f"expected two vertices and perhaps a weight, got {line[:40]!r}"
            )
    vertices = [given.get(str(v), f"{v} {v}") for v in range(1, count + 1)]
    graph = networkx.parse_pajek([f"*vertices {count}", *vertices, filled[0], *edges])
    if len(graph) != count:
        raise InvalidGraphError(
            f"its {count} vertices have {len(graph)} different labels and numbers"
        )
    return graph
