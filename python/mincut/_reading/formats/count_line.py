"""A line of counts above an edge list: "n m", "n n m", or counts on lines of their own."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import Any, NamedTuple

from ..._errors import InvalidGraphError, fault
from ..._options import Options
from ..files import layout
from ..files.rows import Rows
from ..files.text import Text

_COUNT = re.compile("[0-9]{1,18}")


class Claim(NamedTuple):
    """A first row that may hold counts."""

    line: int
    numbers: list[int]
    is_like_an_edge: bool  # in its width
    body: Text

    def vertices(self, labels: Sequence[Any], rows: int, edges: int) -> Sequence[Any] | None:
        """Return the vertices, those without edges too, if the numbers are the counts."""
        count, claimed = self.numbers[0], self.numbers[-1]
        has_edge_count = rows == claimed or rows == 2 * claimed == 2 * edges  # each both ways
        if len(self.numbers) > 1 and not has_edge_count:
            return None
        if count == len(labels) or (len(self.numbers) == 1 and rows == claimed):
            return labels
        if not isinstance(labels[0], int) or (self.is_like_an_edge and 2 * len(labels) <= count):
            return None
        first = min(labels[0], 1)
        if first < 0 or labels[-1] >= first + count:
            return None
        self.body.check_claim(count)
        return range(first, first + count)

    def is_plausible_edge(self, labels: Sequence[Any], rows: int) -> bool:
        """Say whether it joins two vertices, or one to the next number. A loop does neither."""
        u, v = self.numbers[0], self.numbers[:2][-1]
        if not self.is_like_an_edge or u == v or not isinstance(labels[0], int):
            return False
        if rows < 3 or rows < u != len(labels):  # too little for counts to be more than chance
            return True
        is_next = max(u, v) <= labels[-1] + 1
        return (u in labels or v in labels) and (is_next or (v in labels and u != len(labels)))


def claim(text: Text, options: Options) -> Claim | None:
    text, delimiter = layout.delimited(text, options.delimiter)
    rows = list(islice(Rows(text, delimiter), 4))
    fields = [" ".join(row.fields).split() for row in rows]
    taken = 2 if len(fields) > 2 and len(fields[0]) == len(fields[1]) == 1 else 1
    numbers = [field for row in fields[:taken] for field in row]
    if len(rows) <= taken or options.header is False or not all(map(_COUNT.fullmatch, numbers)):
        return None
    if len(numbers) > 3 or (len(numbers) == 3 and numbers[0] != numbers[1]):
        return None
    is_like_an_edge = len(rows[0].used()) == len(rows[taken].used())
    body = text.from_line(rows[taken - 1].line + 1)
    if is_like_an_edge:
        # Most first rows are edges, and counting lines is the cheap way to see it.
        edges, size = int(numbers[-1]), len(body.data) - body.start
        if len(numbers) == 1 or not size // 400 <= edges <= size // 3:
            return None
        lines = body.line_at(len(body.data)) - body.first_line + 1
        if not any(0 <= lines - rows <= 20 + rows // 100 for rows in (edges, 2 * edges)):
            return None
    return Claim(rows[0].line, list(map(int, numbers)), is_like_an_edge, body)


def truncation_error(rows: int, claimed: int, line: int) -> InvalidGraphError:
    """For a comment that counts the edges, as SNAP and KONECT write."""
    return fault(
        f"the file is truncated: it has {rows} of the {claimed} edges that this comment gives; "
        "remove the comment if it is out of date",
        line=line,
    )
