"""Reads the network files of TNTP, the format of traffic assignment.

Lines such as "<NUMBER OF NODES> n" come first, and "~" starts a comment. Each row is an arc: its
two ends, its capacity, further columns, and a semicolon. Parallel arcs add up.
"""

import re

from ..._csr import Doubt
from ..._edges.assembly import Ends
from ..._edges.column_choice import plain_name
from ..._errors import naming, no_attribute_error
from ..._options import DEFAULT_WEIGHT, Options
from ..fields import Fields
from ..text import Buffer, Text
from . import Parsed, check_takes_arcs

TAG = re.compile(r"<([A-Z][A-Z _]*)>\s*(.*)", re.I)
_COLUMNS = (
    *("init_node", "term_node", "capacity", "length", "free_flow_time"),
    *("b", "power", "speed", "toll", "link_type"),
)


def parse(data: Buffer, name: str, options: Options) -> Parsed:
    text = Text(data, name)
    counts, comment, body = _head(text)
    check_takes_arcs("TNTP", body, options)
    fields = Fields(body, b"~", options.threads, trailing=b";")
    widths = fields.widths()
    width = int(widths[0]) if len(widths) else len(_COLUMNS)
    fields.check_rows(
        (widths == width) & (widths > 2), "two nodes and a capacity, as in the first row"
    )
    fields.check_count(len(widths), counts["NUMBER OF LINKS"], "links")
    us, vs = (fields.integers(slice(i, None, width), "a node's number") for i in (0, 1))
    ends, count = Ends(us, vs), counts.get("NUMBER OF NODES", 0)
    # Some published networks keep the ids of their maps, which the count does not bound.
    if all(end.min(initial=1) >= 1 and end.max(initial=0) <= count for end in (us, vs)):
        body.check_claim(count)
        ends = Ends(us - 1, vs - 1, range(1, count + 1))
    weights = None
    if options.weight is not None:
        with naming(f"{name}: "):
            where = slice(_weight_column(comment, width, options), None, width)
        weights = fields.weights(where)
        fields.check_signs(where, weights, us, vs, first_label=0)
    rules = options._replace(directed=True, duplicates=options.duplicates or "sum")
    csr = fields.to_csr(ends, weights, rules)
    if (first := counts.get("FIRST THRU NODE", 1)) > 1 and options.purpose != "cut":
        message = (
            f"<FIRST THRU NODE> is {first}, but the flow is allowed through the zones with lower "
            "numbers too; to keep it out of a zone, remove that zone's arcs with without_edges"
        )
        csr.doubts += (Doubt("shape", message),)
    return Parsed(csr)


def _head(text: Text) -> tuple[dict[str, int], str, Text]:
    """Return the numbers in the metadata, the last comment above the rows, and the rows."""
    counts, comment, start = {}, "", 1
    for number, line in text.filled_lines():
        if tag := TAG.match(line := line.strip()):
            if value := re.match("[0-9]{1,18}", tag[2]):
                counts[tag[1].upper()] = int(value[0])
        elif line[0] == "~":
            comment = line
        else:
            break
        start = number + 1
    if "NUMBER OF LINKS" not in counts:
        raise text.error(
            start, "expected <NUMBER OF LINKS>; of TNTP's files, only the network is read"
        )
    return counts, comment, text.from_line(start)


def _weight_column(comment: str, width: int, options: Options) -> int:
    """The columns have their standard order, unless the comment above names them otherwise."""
    wanted = "capacity" if options.weight == DEFAULT_WEIGHT else options.weight
    given = comment.strip("~; \t")
    own = [name.strip() for name in given.split("\t" if "\t" in given else None) if name.strip()]
    for names in (own if len(own) == width else [], _COLUMNS[:width]):
        # A unit may follow, as in "Capacity (veh/h)".
        plain = [plain_name(name.partition("(")[0]) for name in names]
        if plain_name(wanted) in plain[2:]:
            return plain.index(plain_name(wanted), 2)
    if type(wanted) is int and 2 <= wanted < width:
        return wanted
    raise no_attribute_error(wanted, _COLUMNS[2:width])
