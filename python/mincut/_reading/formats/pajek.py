"""Reads Pajek's networks, alone or in a project file.

"*Vertices n" comes first, perhaps with a line "number label ..." for each. Under "*Edges" and
"*Arcs" a line is "u v [weight] [parameter value]...", under "*Edgeslist" and "*Arcslist" it is a
vertex and its neighbours, and "*Matrix" is an adjacency matrix. Parallel edges add up.
"""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._errors import MincutError, fault, note
from ..._options import Options
from ..files.text import Text
from ..rules.names import NAME_CODE_PAGE
from . import Parsed
from .elements import Elements, number

# These give values for the vertices, under a "*Vertices" of their own.
_VERTEX_DATA = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
_QUOTED = r'"([^"]*(?:(?<=\\)"(?=\S)[^"]*)*)"'  # older igraph writes a quote as \"
_FIELD = re.compile(rf"{_QUOTED}|(\S+)")
_ESCAPE = re.compile(r'&#([0-9]{1,6});|\\(["n\\])')
# Before 3.7, networkx quotes a label only if it has a space, and escapes nothing.
_NETWORKX_VERTEX = re.compile(r'[0-9]+ (?:"(.* .*)"|([^ "][^ ]*|)) 0\.0 0\.0 ellipse')
# Since then it escapes every quote and backslash.
_WELL_ESCAPED = re.compile(r'(?:[^"\\]|\\["\\])*')
_TIMES = re.compile(r"\[[-0-9*, ]*\]")
_PARAMETER = re.compile(r"[^\W\d]\w*")


def parse(text: Text, options: Options) -> Parsed:
    line = 1
    reader = _Reader(Elements(options, lambda: line), text)
    try:
        for line, content in text.filled_lines():  # noqa: B007, as an error needs the line
            if not (content := content.strip()).startswith("%"):
                reader.take(content)
        reader.start_section("*end")
        if reader.count is None:
            raise ValueError('expected "*Vertices n"')
        labels = reader.labels()
    except UnicodeEncodeError:
        raise fault("the file is not UTF-8", NAME_CODE_PAGE, line=line) from None
    except ValueError as error:
        raise fault(error.cause if isinstance(error, MincutError) else error, line=line) from None
    return Parsed(reader.elements.edges(labels))


class _Reader:
    def __init__(self, elements: Elements, text: Text) -> None:
        self.elements, self._text = elements, text
        self.count: int | None = None
        self._first_mode = 0  # in a two-mode network, how many vertices are of the first kind
        self._names: dict[int, str] = {}
        self._by_name: dict[str, int] | None = None
        self._section, self._matrix = "", list[Any]()

    def take(self, line: str) -> None:
        section = self._section
        if line[0] == "*":
            self.start_section(line)
        elif section in ("*edges", "*arcs"):
            self._take_edge(line, section == "*arcs")
        elif section == "*vertices":
            self._take_vertex(line)
        elif section in ("*edgeslist", "*arcslist"):
            source, *targets = map(self._vertex, line.split())
            for target in targets:
                self.elements.join(source, target, section == "*arcslist")
        elif section == "*matrix":
            self._matrix += [number(field, as_float=True) for field in line.split()]
        elif section not in ("", *_VERTEX_DATA):  # a title may stand above the first section
            raise ValueError(f'expected a line such as "*Vertices n", got {line[:40]!r}')

    def start_section(self, line: str) -> None:
        title, *arguments = line.lower().replace(":", " :").split()
        if self._section == "*matrix":
            self._take_matrix()
        if title == "*vertices" and self._section in _VERTEX_DATA:
            return
        if title in ("*network", "*vertices") and self.count is not None:
            raise ValueError("the file holds several networks; save the one to cut on its own")
        if title == "*vertices":
            sizes = [field for field in arguments[:2] if re.fullmatch("[0-9]{1,18}", field)]
            if not sizes or int(sizes[-1]) > int(sizes[0]) or sizes[0] != arguments[0]:
                raise ValueError(f'expected "*Vertices n", got {line[:40]!r}')
            self._text.check_claim(int(sizes[0]))
            self.count, self._first_mode = int(sizes[0]), int(sizes[-1]) if sizes[1:] else 0
        elif title in ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"):
            if self.count is None:
                raise ValueError(f'expected "*Vertices n" before {line[:40]!r}')
        elif title not in ("*network", "*end", *_VERTEX_DATA):
            raise ValueError(f"the section {line.split()[0][:40]} is not supported in Pajek")
        self._section = title

    def labels(self) -> Sequence[Any]:
        count = self.count or 0
        names = [self._names.get(v, str(v + 1)) for v in range(count)]
        if len(set(names)) == count:
            return names
        note("some vertices have the same label, so all go by their numbers")
        return range(1, count + 1)

    def _vertex(self, field: str) -> int:
        assert self.count is not None
        if field.isdecimal() and len(field) < 19 and 0 < (vertex := int(field)) <= self.count:
            return vertex - 1
        if self._by_name is None:  # networkx also lets an edge name a label
            self._by_name = {name: v for v, name in self._names.items()}
        if field not in self._by_name or len(self._by_name) < len(self._names):
            raise ValueError(f"expected a vertex from 1 to {self.count}, got {field[:40]!r}")
        return self._by_name[field]

    def _take_vertex(self, line: str) -> None:
        fields = _fields(line.encode().decode())  # which refuses bytes that were not UTF-8
        vertex = self._vertex(fields[0])
        if vertex in self._names:
            raise ValueError(f"vertex {vertex + 1} is listed twice")
        if " 0.0 0.0 ellipse" in line and (plain := _NETWORKX_VERTEX.match(line[:2000])):
            name = plain[1] or plain[2]
            is_escaped = plain[1] and _WELL_ESCAPED.fullmatch(name)
            self._names[vertex] = re.sub(r"\\(.)", r"\1", name) if is_escaped else name
        elif len(fields) > 1:
            self._names[vertex] = fields[1]

    def _take_edge(self, line: str, is_arc: bool) -> None:
        if line[-1] == "]" and (start := line.rfind("[")) > 0 and _TIMES.fullmatch(line, start):
            self.elements.has_times, line = True, line[:start]
        source, *rest = _fields(line) if '"' in line else line.split()
        if not rest:
            raise ValueError(f"expected two vertices and perhaps a weight, got {line[:40]!r}")
        edge = self.elements.join(self._vertex(source), self._vertex(rest[0]), is_arc)
        parameters = rest[1:]
        if has_weight := bool(parameters) and not _is_parameter(parameters):
            self.elements.set_value(edge, "weight", True, parameters.pop(0))
        for name, value in zip(parameters[::2], parameters[1::2], strict=False):
            # Pajek's own parameters, such as "w" for a line's width, only say how to draw.
            is_drawn = len(name) < 4 and name != self.elements.options.weight
            if not is_drawn and not (has_weight and name == "weight"):
                self.elements.set_value(edge, name, False, value)

    def _take_matrix(self) -> None:
        assert self.count is not None
        shift = self._first_mode
        shape = shift or self.count, self.count - shift
        if len(self._matrix) != shape[0] * shape[1]:
            raise ValueError(
                f"the matrix above has {len(self._matrix)} numbers, not {shape[0]} by {shape[1]}"
            )
        cells, self._matrix = np.array(self._matrix).reshape(shape), []
        are_arcs = not shift and not np.array_equal(cells, cells.T)
        for u, v in np.argwhere(cells if shift or are_arcs else np.triu(cells)).tolist():
            edge = self.elements.join(u, v + shift, are_arcs)
            self.elements.set_value(edge, "weight", True, cells[u, v].item())


def _is_parameter(fields: list[str]) -> bool:
    """Say whether the fields after the ends start with a parameter's name, and not a weight."""
    is_word = len(fields) > 1 and _PARAMETER.fullmatch(fields[0]) is not None
    return is_word and fields[0].lower() not in ("inf", "infinity", "nan")


def _fields(line: str) -> list[str]:
    return [
        field[2] if field[1] is None else _ESCAPE.sub(_character, field[1])
        for field in _FIELD.finditer(line)
    ]


def _character(escape: re.Match[str]) -> str:
    return chr(int(escape[1])) if escape[1] else escape[2].replace("n", "\n")
