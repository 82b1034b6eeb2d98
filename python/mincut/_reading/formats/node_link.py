"""Reads node-link JSON, as networkx and d3 write it.

An object has the lists "nodes" and "links" or "edges". A link's "source" and "target" are ids. As
in older d3, they may also be places in the list of nodes, or the nodes' names if there are no ids.
"""

import json
from typing import Any

from ..._errors import InvalidGraphError, MincutError, fault
from ..._options import Options
from ..files.text import Text
from ..rules.names import NAME_CODE_PAGE
from . import Parsed
from .elements import Elements

# Some libraries keep a link's attributes in an object of their own.
_INNER = ("attributes", "data", "metadata")


def parse(text: Text, options: Options) -> Parsed:
    whole, elements = _loaded(text), Elements(options, lambda: 0)
    try:
        _fill(elements, whole)
    except MincutError:
        raise
    except (ValueError, TypeError, RecursionError) as error:  # of an id
        raise InvalidGraphError(f"cannot read this as node-link JSON: {error}") from None
    edges = elements.edges(repeats="keep" if whole.get("multigraph") is True else "unknown")
    # d3's files do not say whether their links have a direction.
    return Parsed(edges if edges.are_arcs or "directed" in whole else edges._replace(are_arcs=None))


def _loaded(text: Text) -> Any:
    try:
        return json.loads(str(text.data, "utf-8"))
    except json.JSONDecodeError as error:
        raise fault(f"cannot read JSON: {error.msg}; is it truncated?", line=error.lineno) from None
    except UnicodeDecodeError:
        raise fault("the file is not UTF-8", NAME_CODE_PAGE) from None
    except (ValueError, RecursionError) as error:
        raise InvalidGraphError(f"cannot read JSON: {error}") from None


def _fill(elements: Elements, whole: Any) -> None:
    keys = [key for key in ("links", "edges") if isinstance(whole, dict) and key in whole]
    if len(keys) != 1 or not whole.get("nodes", whole[keys[0]]):
        found = f"an object with {list(whole)[:8]}" if isinstance(whole, dict) else "no object"
        raise InvalidGraphError(
            'cannot read JSON other than a node-link graph with "nodes" and either "links" or '
            f'"edges"; this is {found}. Convert it, or load it in Python and pass the object'
        )
    nodes, links = whole.get("nodes", []), whole[keys[0]]
    if not (isinstance(nodes, list) and isinstance(links, list)):
        raise TypeError(f'"nodes" and "{keys[0]}" must be lists')
    is_directed = _is_directed(whole, False)
    has_ids = any(not isinstance(node, dict) or "id" in node for node in nodes)
    ids = [_id(node) for node in nodes] if has_ids else _names(nodes)
    for node in ids:
        elements.add_node(node)
    if len(elements.number_of) < len(ids):
        raise ValueError("two nodes have the same id")
    may_be_places = not any(isinstance(node, (int, float)) for node in ids)
    for position, link in enumerate(links):
        if not isinstance(link, dict) or "source" not in link or "target" not in link:
            raise TypeError(f'link {position} needs a "source" and a "target"')
        ends = _id(link["source"]), _id(link["target"])
        if may_be_places and all(type(end) is int and 0 <= end < len(ids) for end in ends):
            ends = ids[ends[0]], ids[ends[1]]
        for inner in _INNER:
            link = link[inner] | link if isinstance(link.get(inner), dict) else link
        edge = elements.add_edge(*ends, _is_directed(link, is_directed))
        for name in link.keys() - {"source", "target"}:
            elements.set_value(edge, name, False, link[name])
    if nodes and (unknown := elements.undeclared()):
        raise ValueError(f"a link names {unknown[0]!r}, which is no node")


def _is_directed(owner: dict[str, Any], default: bool) -> bool:
    """The owner is the graph or a link. Tables export truths as 1 and 0, and a gap as null."""
    if (stated := owner.get("directed")) not in (None, True, False):
        raise TypeError('"directed" must be true or false')
    return default if stated is None else bool(stated)


def _names(nodes: list[dict[str, Any]]) -> list[Any]:
    """Without ids, nodes go by their names if all differ, and else by their places."""
    for key in ("name", "key", "label"):
        names = [node.get(key) for node in nodes]
        if all(isinstance(name, str) for name in names) and len(set(names)) == len(names):
            return names
    return list(range(len(nodes)))


def _id(value: Any) -> Any:
    """d3 puts whole nodes in a link's ends, and networkx writes a tuple as a list."""
    value = value.get("id", value.get("index")) if isinstance(value, dict) else value
    if value is None or value != value:
        raise ValueError("a node or the end of a link has no id")
    return tuple(map(_id, value)) if isinstance(value, list) else value
