"""The two comments above an edge list from KONECT: "% sym positive", and perhaps "% m n1 n2".

Below them come u, v, and perhaps a weight and a time. In "bip" files u and v are numbered apart.
"""

import re
from itertools import islice
from typing import NamedTuple

from ..._errors import fault, note
from ..._options import Options
from ..edges import Edges, Ends
from ..files.layout import Layout
from ..files.text import Text
from . import count_line

_KIND = re.compile(r"%\s*(sym|asym|bip)(?:\s+([a-z]+))?")
_COUNTS = re.compile(r"%\s*([0-9]{1,18})\s+([0-9]{1,18})\s+([0-9]{1,18})")


class Head(NamedTuple):
    kind: str  # "sym", "asym" or "bip"
    has_parallel_edges: bool
    counts: tuple[int, ...]  # the rows, and the vertices of each column; or nothing
    rest: Text  # below the counts

    def options(self, found: Layout, options: Options) -> Options:
        if found.names is not None or found.width not in (3, 4):
            return options
        return options._replace(
            source=options.source or 0,
            target=1 if options.target is None else options.target,
            weight=2 if options.weight == "weight" and found.width == 4 else options.weight,
        )

    def applied(self, edges: Edges) -> Edges:
        repeats = edges._replace(repeats="sum") if self.has_parallel_edges else edges
        return repeats._replace(ends=self._renumbered(edges.ends), are_arcs=self.kind == "asym")

    def _renumbered(self, ends: Ends) -> Ends:
        """Check the count of rows, tell the modes apart, and keep the vertices without edges."""
        rows, firsts, seconds = self.counts or (0, 0, 0)
        if len(ends.sources) < rows:
            raise count_line.truncation_error(len(ends.sources), rows, self.rest.first_line - 1)
        if ends.labels is not None and not isinstance(ends.labels[0], int):
            return ends  # names tell the modes apart themselves
        us, vs = ends.as_integers()
        if us.dtype.kind != "i":
            if self.kind == "bip":
                raise self._overflow()
            return ends
        count = max(firsts, seconds)
        if self.kind == "bip":
            shift = max(int(us.max()), firsts) + 1 - min(int(vs.min()), 1)
            if shift + int(vs.max()) >= 2**63:
                raise self._overflow()
            note(f"a two-mode network: the ids of the second column are raised by {shift}")
            us, vs = us.astype("int64"), vs.astype("int64")
            vs, count = vs + shift, (firsts + seconds) * (shift == firsts)
        if min(us.min(), vs.min()) < 1 or max(us.max(), vs.max()) > count:
            return Ends(us, vs)
        self.rest.check_claim(count)
        return Ends(us, vs).on_range(range(1, count + 1))

    def _overflow(self) -> Exception:
        return fault("the ids of the two modes overflow 64 bits", line=self.rest.first_line)


def head(text: Text) -> Head | None:
    first, second = [*islice(text.filled_lines(), 2), (0, ""), (0, "")][:2]
    if not (kind := _KIND.fullmatch(first[1].strip())):
        return None
    if kind[2] == "dynamic":
        cause = "KONECT's dynamic networks, which also remove edges, are not read"
        raise fault(cause, line=first[0])
    counts = _COUNTS.fullmatch(second[1].strip())
    return Head(
        kind[1],
        kind[2] == "positive" or (kind[2] or "").startswith("multi"),
        tuple(map(int, counts.groups())) if counts else (),
        text.from_line((second if counts else first)[0] + 1),
    )
