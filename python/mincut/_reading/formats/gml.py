"""Reads GML files.

A file is a list of keys with values: numbers, strings in quotes, or lists in brackets. The list
"graph" holds the lists "node" and "edge". The vertices are labelled by `label` if all have
different ones, else likewise by `name`, and else by `id`. Parallel edges add up.
"""

import html.entities
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from ..._errors import MincutError, fault
from ..._options import Options
from ..files.text import Text
from ..rules.names import NAME_CODE_PAGE
from . import Parsed
from .elements import Elements, number

_GAP = rb"\s*(?:#[^\n]*(?:\n|\Z)\s*)*"
# A key with its value or its opening bracket; a closing bracket; the end; or anything else.
_ITEM = re.compile(
    _GAP + rb"(?:([A-Za-z_]\w*)(?!\w)" + _GAP + rb'(\[|"[^"]*"|[^\s\[\]"#]+)|(\]|\Z)|\S)'
)
_ENTITY = re.compile(r"&(?:#([0-9]{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w{1,32}));")
_NUMERAL = re.compile(rb"[-+]?(?:([0-9]+)|(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)")

Record = dict[bytes, bytes]
_NESTED, _REPEATED = b"[", b"]"  # stand in a record for a list, and for a key with several values


def parse(text: Text, options: Options) -> Parsed:
    ids, is_directed, place = cache(_value), None, 0  # which reads each id once
    elements = Elements(options, lambda: text.line_at(place))
    names: dict[str, list[Any]] = {"label": [], "name": []}
    try:
        for kind, record, place in _records(text):  # noqa: B007, as an error needs the place
            if kind == b"edge":
                source, target = ids(record.pop(b"source")), ids(record.pop(b"target"))
                edge = elements.add_edge(source, target, False)
                for attribute, written in record.items():
                    if elements.wants(name := attribute.decode()):
                        elements.set_value(edge, name, False, _attribute(written))
            elif kind == b"node":
                vertex = elements.add_node(ids(record[b"id"]))
                for key, found in names.items():
                    written = record.get(key.encode(), _NESTED)
                    found.append(None if written in (_NESTED, _REPEATED) else _value(written))
                if record.get(b"isGroup") == b"1":  # yEd's
                    elements.groups.add(vertex)
            elif is_directed is not None:
                raise ValueError("the file holds several graphs; save the one to cut on its own")
            else:
                is_directed = bool(number(_attribute(record.get(b"directed", b"0"))))
        if is_directed is None:
            raise fault('expected a list named "graph"', line=1)
        if unknown := elements.undeclared():
            raise ValueError(f"an edge names the id {unknown[0]!r}, which no node has")
        if len(elements.declared) > len(elements.number_of):
            raise ValueError("two nodes have the same id")
    except MincutError:
        raise
    except KeyError as missing:
        cause = f"the {kind.decode()} has no {missing.args[0].decode()}"
        raise fault(cause, line=text.line_at(place)) from None
    except UnicodeDecodeError:
        raise fault("the file is not UTF-8", NAME_CODE_PAGE, line=text.line_at(place)) from None
    except ValueError as error:
        raise fault(error, line=text.line_at(place)) from None
    elements.is_arc[:] = bytes([is_directed]) * len(elements.is_arc)
    return Parsed(elements.edges(_labels(elements, names)))


def _records(text: Text) -> Iterator[tuple[bytes, Record, int]]:
    """Yield each node and edge of a graph, and then the graph, with the place where it ends."""
    open_lists: list[tuple[bytes, Record]] = []
    record: Record = {}
    for item in _ITEM.finditer(text.data):
        key, value, closing = item.groups()
        if key:
            record[key] = _REPEATED if key in record else value
            if value == _NESTED:
                open_lists.append((key, record))
                record = {}
        elif closing and open_lists:
            own, (key, record) = record, open_lists.pop()
            if len(open_lists) == 1 and open_lists[0][0].lower() == b"graph":
                if key in (b"node", b"edge"):
                    yield key, own, item.end()
            elif not open_lists and key.lower() == b"graph":
                yield b"graph", own, item.end()
            elif key in (b"node", b"edge") and (b"id" in own or b"source" in own):
                message = f"a {key.decode()} that is nested, or outside the graph, is not supported"
                raise fault(message, line=text.line_at(item.end()))
        elif closing == b"" and not open_lists:
            return
        elif closing == b"":
            cause = "the file ends inside a list; is it truncated?"
            raise fault(cause, line=text.line_at(item.end()))
        else:
            rest = text.data[item.end() - 1 : item.end() + 30].split(b"\n")[0]
            cause = f"expected a key and its value, got {rest.decode(errors='replace')!r}"
            raise fault(cause, line=text.line_at(item.end()))


def _value(written: bytes) -> Any:
    if written in (_NESTED, _REPEATED):
        raise ValueError("expected one number or string, got a list or several values")
    if written[:1] == b'"':
        return _ENTITY.sub(_character, written[1:-1].decode())
    numeral = _NUMERAL.fullmatch(written) if len(written) < 400 else None
    if numeral is None:
        return written.decode()
    return int(written) if numeral[1] else float(written)


def _attribute(written: bytes) -> str:
    if written in (_NESTED, _REPEATED):
        return "a list, or several values"
    return written.strip(b'"').decode(errors="replace")


def _character(entity: re.Match[str]) -> str:
    if entity[3]:
        return html.entities.html5.get(f"{entity[3]};", entity[0])
    code = int(entity[1]) if entity[1] else int(entity[2], 16)
    return chr(code) if code <= 0x10FFFF else entity[0]


def _labels(elements: Elements, names: dict[str, list[Any]]) -> list[Any] | None:
    for found in names.values():
        if None not in found and len(set(found)) == len(found):
            return [name for _, name in sorted(zip(elements.declared, found, strict=True))]
    return None
