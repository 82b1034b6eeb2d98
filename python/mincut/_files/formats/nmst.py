"""Reads arcs under a first line "n m s t", as programming contests and courses write networks.

Each of the m rows is "u v capacity", or "u v" in all rows. The vertices count from 1, or from 0 if
that number occurs. Parallel arcs add up.
"""

import re

from ..._edges.assembly import Ends
from ..._options import Options
from ..fields import Fields
from ..text import Buffer, Text
from . import Parsed, check_takes_arcs

HEADER = re.compile(r"\s+".join(["([0-9]{1,18})"] * 4))


def parse(data: Buffer, name: str, options: Options) -> Parsed:
    line, body = Text(data, name).header(("#", "%"))
    if not (header := HEADER.fullmatch(line)):
        raise body.header_error(f'expected "n m s t", got {line[:60]!r}')
    check_takes_arcs('"n m s t"', body, options)
    count, arcs, source, sink = map(int, header.groups())
    body.check_claim(count)
    fields = Fields(body, b"#%", options.threads)
    widths = fields.widths()
    width = 2 if len(widths) and widths[0] == 2 else 3
    fields.check_rows(widths == width, '"u v capacity"' if width == 3 else '"u v"')
    fields.check_count(len(widths), arcs, "arcs")
    columns = slice(0, None, width), slice(1, None, width)
    ends = [fields.integers(column, "a vertex number") for column in columns]
    first = 0 if 0 in (source, sink, *(end.min(initial=1) for end in ends)) else 1
    if max(source, sink) >= first + count:
        raise body.header_error(f"s and t must be between {first} and {first + count - 1}")
    us, vs = (fields.vertices(column, count, first) for column in columns)
    weights = None
    if width == 3:
        weights = fields.weights(slice(2, None, 3))
        fields.check_signs(slice(2, None, 3), weights, us, vs, first_label=first)
    rules = options._replace(directed=True, duplicates=options.duplicates or "sum")
    csr = fields.to_csr(Ends(us, vs, range(first, first + count)), weights, rules)
    return Parsed(csr, terminals=([source], [sink]))
