"""Reads DIMACS files.

After "p cut n m", "p edge n m" or "p sp n m" come m lines "a u v [weight]" or "e u v [weight]",
with vertices counted from 1. "n v weight" weighs a vertex, and "c" starts a comment. Under "p max"
the edges are arcs, and "n v s" and "n v t" name the source and the sink. The PACE
challenges write "p tw n m" and the like above plain lines "u v". Edges may come without a "p" line.
"""

import re

import numpy as np

from ... import _native
from ..._csr import Array
from ..._options import Options
from ..edges import Edges, Ends
from ..files.fields import Fields
from ..files.text import Text
from . import Parsed

_PROBLEM = re.compile(
    r"p\s+(cut|edges?|col|sp|max|tw|tww|td|cep|ds|vc)\s+(\d{1,18})\s+(\d{1,18})", re.I | re.A
)
_TAGGED = ("cut", "edge", "edges", "col", "sp", "max")
_LOWER_CASE = 0x20


def parse(text: Text, options: Options) -> Parsed:
    """Return the edges, labelled from 1, and the vertex weights.

    Parallel edges add up under "p cut" and "p max". Under "p edge" they may be listed both ways.
    """
    header, body = text.header("c")
    if header[:2].strip() in ("a", "e"):
        return Parsed(_without_problem(Fields(text, b"cC#%", options.threads), header))
    if not (problem := _PROBLEM.fullmatch(header)):
        raise body.header_error(
            f'expected "p cut n m", "p edge n m" or "p sp n m", got {header[:60]!r}'
        )
    kind, count = problem[1].lower(), int(problem[2])
    body.check_claim(count)
    fields = Fields(body, b"cC", options.threads)
    widths = fields.widths()
    if kind not in _TAGGED:
        fields.check_rows(widths == 2, 'an edge, "u v"')
        fields.check_count(len(widths), int(problem[3]), "edges")
        us, vs = (fields.vertices(slice(i, None, 2), count) for i in (0, 1))
        return Parsed(fields.edges(Ends(us, vs, range(1, count + 1)), None))
    starts = np.cumsum(widths) - widths
    tags = np.where(
        fields.kinds[starts] == _native.FIELD_WORD, fields.values[starts] | _LOWER_CASE, 0
    )
    is_edge, is_vertex = (tags == ord("a")) | (tags == ord("e")), tags == ord("n")
    # One line without its weight is more likely cut short than meant to weigh 1.
    weighted = kind in ("sp", "max") or bool((widths[is_edge] > 3).any())
    fields.check_rows(
        (is_edge & (widths == 3 + weighted)) | (is_vertex & (widths == 3)),
        f'an edge, "{"a" if kind in ("cut", "sp", "max") else "e"} u v{" weight" * weighted}"',
    )
    edges = starts[is_edge]
    fields.check_count(len(edges), int(problem[3]), "edges")
    us, vs = fields.vertices(edges + 1, count), fields.vertices(edges + 2, count)
    weights = fields.weights(edges + 3) if weighted else None
    found = fields.edges(Ends(us, vs, range(1, count + 1)), weights, is_edge)._replace(
        are_arcs=kind in ("sp", "max") or None,
        repeats="sum" if kind in ("cut", "max") else "unknown" if kind == "sp" else "either end",
    )
    if kind == "max":
        roles = fields.values[starts + 2] | _LOWER_CASE
        fields.check_rows(
            ~is_vertex | (roles == ord("s")) | (roles == ord("t")), '"n v s" or "n v t"'
        )
        named = (
            fields.vertices(starts[is_vertex & (roles == ord(r))] + 1, count) + 1 for r in "st"
        )
        return Parsed(found, terminals=(next(named).tolist(), next(named).tolist()))
    return Parsed(found, _vertex_weights(fields, starts[is_vertex], count))


def _without_problem(fields: Fields, first: str) -> Edges:
    """With no count to go by, the vertices are those that occur."""
    width = 4 if len(first.split()) > 3 else 3
    expected = f'an edge, "{first[0]} u v{" weight" * (width - 3)}"'
    fields.check_rows(fields.widths() == width, expected)
    is_tag = (fields.kinds[::width] == _native.FIELD_WORD) & (
        fields.values[::width] == ord(first[0])
    )
    fields.check_rows(is_tag, expected)
    us, vs = (fields.integers(slice(i, None, width), "a vertex number") for i in (1, 2))
    weights = fields.weights(slice(3, None, 4)) if width == 4 else None
    return fields.edges(Ends(us, vs), weights)._replace(are_arcs=first[0] == "a" or None)


def _vertex_weights(fields: Fields, starts: Array, count: int) -> Array | None:
    if not len(starts):
        return None
    weights = np.ones(count, np.int64)
    weights[fields.vertices(starts + 1, count)] = fields.integers(starts + 2, "a whole weight")
    return weights
