"""Reads the network files of TNTP, the format of traffic assignment.

Lines such as "<NUMBER OF NODES> n" come first, and "~" starts a comment. Each row is an arc: its
two ends, its capacity, further columns, and a semicolon. Parallel arcs add up.
"""

import re

import numpy as np

from ..._errors import fault, no_attribute_error
from ..._labels import Vertices
from ..._options import Options
from ..edges import Edges, Ends
from ..files.fields import Fields
from ..files.signatures import TNTP_TAG
from ..files.text import Text
from ..rules.direction import IGNORE_DIRECTIONS, two_way
from ..rules.weights import bare_name
from . import Parsed

_COLUMNS = (
    *("init_node", "term_node", "capacity", "length", "free_flow_time"),
    *("b", "power", "speed", "toll", "link_type"),
)


def parse(text: Text, options: Options) -> Parsed:
    counts, comment, body = _head(text)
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
        weights = fields.weights(slice(_weight_column(comment, width, options), None, width))
    edges = fields.edges(ends, weights)._replace(are_arcs=True, repeats="sum")
    first = counts.get("FIRST THRU NODE", 1)
    return Parsed(_around_zones(edges, first, options) if first > 1 else edges)


def _around_zones(edges: Edges, first: int, options: Options) -> Edges:
    """The nodes below `first` are zones, where traffic starts and ends but may not pass through.

    No graph can say that. A call that knows its terminals does without the other zones' links.
    """
    us, vs = edges.ends.as_integers()
    if options.terminals is not None:
        labels = np.union1d(us, vs).tolist() if edges.ends.labels is None else edges.ends.labels
        groups = map(Vertices(labels).of_group, options.terminals, "st")
        terminals = [labels[vertex] for group in groups for vertex in group]
        is_open = [(end >= first) | np.isin(end, terminals) for end in (us, vs)]
        return two_way(edges, is_open[0] & is_open[1], np.zeros(len(us), bool))
    if options.takes_arcs:
        raise fault(
            f"no flow may pass through the zones, which are the nodes below {first}; give the file "
            "itself to st_mincut or max_flow, or set <FIRST THRU NODE> to 1 to let flows through",
            IGNORE_DIRECTIONS,
        )
    return edges


def _head(text: Text) -> tuple[dict[str, int], str, Text]:
    """Return the numbers in the metadata, the last comment above the rows, and the rows."""
    counts, comment, start = {}, "", 1
    for number, line in text.filled_lines():
        if tag := TNTP_TAG.match(line := line.strip()):
            if value := re.match("[0-9]{1,18}", tag[2]):
                counts[tag[1].upper()] = int(value[0])
        elif line[0] == "~":
            comment = line
        else:
            break
        start = number + 1
    if "NUMBER OF LINKS" not in counts:
        cause = "expected <NUMBER OF LINKS>; of TNTP's files, only the network is read"
        raise fault(cause, line=start)
    return counts, comment, text.from_line(start)


def _weight_column(comment: str, width: int, options: Options) -> int:
    """The columns have their standard order, unless the comment above names them otherwise."""
    wanted = options.weight if options.names_weight else "capacity"
    given = comment.strip("~; \t")
    own = [name.strip() for name in given.split("\t" if "\t" in given else None) if name.strip()]
    for names in (own if len(own) == width else [], _COLUMNS[:width]):
        if bare_name(str(wanted)) in (bare := list(map(bare_name, names)))[2:]:
            return bare.index(bare_name(str(wanted)), 2)
    if type(wanted) is int and 2 <= wanted < width:
        return wanted
    raise no_attribute_error(wanted, _COLUMNS[2:width])
