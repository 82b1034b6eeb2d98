"""The two comments above an edge list from KONECT: "% sym positive", and perhaps "% m n1 n2".

Below them come u, v, and perhaps a weight and a time. In "bip" files u and v are numbered apart.
"""

import re
from itertools import islice
from typing import NamedTuple

from .._edges.assembly import Ends
from .._errors import note
from .._options import DEFAULT_WEIGHT, Options
from . import count_line
from .layout import Layout
from .text import Text

_KIND = re.compile(r"%\s*(sym|asym|bip)(?:\s+([a-z]+))?")
_COUNTS = re.compile(r"%\s*([0-9]{1,18})\s+([0-9]{1,18})\s+([0-9]{1,18})")


class Head(NamedTuple):
    is_two_mode: bool
    has_parallel_edges: bool
    counts: tuple[int, ...]  # the rows, and the vertices of each column; or nothing
    rest: Text  # below the counts

    def options(self, found: Layout, options: Options) -> Options:
        if self.has_parallel_edges and options.duplicates is None:
            options = options._replace(duplicates="sum")
        if found.names is not None or found.shape.width != 4:
            return options
        return options._replace(
            source=options.source or 0,
            target=1 if options.target is None else options.target,
            weight=2 if options.weight == DEFAULT_WEIGHT else options.weight,
        )

    def renumber(self, ends: Ends) -> Ends:
        """Check the count of rows, tell the modes apart, and keep the vertices without edges."""
        rows, firsts, seconds = self.counts or (0, 0, 0)
        if len(ends.sources) < rows:
            raise self.rest.header_error(
                f"the file is truncated: it has {len(ends.sources)} of the {rows} edges that this "
                "comment gives; remove the comment if it is out of date"
            )
        if ends.labels is not None and not isinstance(ends.labels[0], int):
            return ends  # names tell the modes apart themselves
        us, vs = ends.as_integers()
        if us.dtype.kind != "i":
            if self.is_two_mode:
                raise self._overflow()
            return ends
        count = max(firsts, seconds)
        if self.is_two_mode:
            shift = max(int(us.max()), firsts) + 1 - min(int(vs.min()), 1)
            if shift + int(vs.max()) >= 2**63:
                raise self._overflow()
            note(f"a two-mode network: the ids of the second column are raised by {shift}")
            vs, count = vs + shift, (firsts + seconds) * (shift == firsts)
        if min(us.min(), vs.min()) < 1 or max(us.max(), vs.max()) > count:
            return Ends(us, vs)
        self.rest.check_claim(count)
        return count_line.on_range(Ends(us, vs), range(1, count + 1))

    def _overflow(self) -> Exception:
        return self.rest.error(self.rest.first_line, "the ids of the two modes overflow 64 bits")


def head(text: Text) -> Head | None:
    first, second = [*islice(text.filled_lines(), 2), (0, ""), (0, "")][:2]
    if not (kind := _KIND.fullmatch(first[1].strip())):
        return None
    if kind[2] == "dynamic":
        raise text.error(
            first[0], "KONECT's dynamic networks, which also remove edges, are not read"
        )
    counts = _COUNTS.fullmatch(second[1].strip())
    return Head(
        kind[1] == "bip",
        kind[2] == "positive" or (kind[2] or "").startswith("multi"),
        tuple(map(int, counts.groups())) if counts else (),
        text.from_line((second if counts else first)[0] + 1),
    )
