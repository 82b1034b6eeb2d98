"""Reads arcs under a first line "n m s t", as programming contests and courses write networks.

Each of the m rows is "u v capacity", or "u v" in all rows. The vertices count from 1, or from 0 if
that number occurs. Parallel arcs add up.
"""

from ..._options import Options
from ..edges import Ends
from ..files.fields import Fields
from ..files.shapes import NMST_HEADER
from ..files.text import Text
from . import Parsed


def parse(text: Text, options: Options) -> Parsed:
    line, body = text.header(("#", "%"))
    if not (header := NMST_HEADER.fullmatch(line)):
        raise body.header_error(f'expected "n m s t", got {line[:60]!r}')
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
    weights = fields.weights(slice(2, None, 3)) if width == 3 else None
    edges = fields.edges(Ends(us, vs, range(first, first + count)), weights)
    return Parsed(edges._replace(are_arcs=True, repeats="sum"), terminals=([source], [sink]))
