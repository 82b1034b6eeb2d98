"""The result of `weak_cuts` and `CutTree.cuts`."""

from __future__ import annotations

import numbers
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, overload

import numpy as np

from .. import _native
from .._csr import Array, Csr, pieces
from .._display import captions, cuts_picture, excerpt, html_tables
from .._errors import GraphTypeError, InvalidGraphError
from .._native import cut_lists, packed_edges
from .._pickles import fields
from .._types import Axes, DataFrame
from .._writing.exports import require_pandas
from .collection import Collection
from .cut import MincutResult

_ROWS_SHOWN = 10


class Cuts(Collection, kind="cuts"):
    """A list of cuts, as `weak_cuts` returns it.

    The lightest cut comes first and, on a tie, the one that cuts off more vertices. The smaller
    sides of any two cuts are nested or disjoint. The list holds the graph, and can be pickled.

    `cuts[i]` is a `MincutResult` whose side 1 is the smaller, and a slice is another `Cuts`. Making
    a result takes time in proportion to the number of vertices, so use `to_frame` to go through a
    long list.

    >>> from mincut import weak_cuts
    >>> cuts = weak_cuts([("a", "b", 4), ("b", "c", 3)])
    >>> cuts
    Cuts(count=2, lightest=3, heaviest=4)
    >>> cuts[0].sides
    (['a', 'b'], ['c'])
    """

    _FIELDS = fields(graph="_csr", order="_order", cuts="_cuts")

    def __init__(self, _csr: Csr, _given: Any, _order: Array, _cuts: Array) -> None:
        self._hold(_csr, _given)
        self._order, self._cuts = _order, _cuts  # as _native.cut_lists returns them

    @property
    def values(self) -> Array:
        """Each cut's weight.

        >>> from mincut import weak_cuts
        >>> weak_cuts([("a", "b", 4), ("b", "c", 3)]).values.tolist()
        [3, 4]
        """
        return np.array(self._cuts[self._value_field])

    @property
    def sizes(self) -> Array:
        """The number of vertices on each cut's smaller side.

        >>> from mincut import weak_cuts
        >>> weak_cuts([(0, 1), (1, 2), (2, 3)]).sizes.tolist()
        [2, 1, 1]
        """
        return np.asarray(self._cuts["end"] - self._cuts["start"], np.int64)

    def outermost(self) -> Cuts:
        """Return the list without the cuts that lie behind another cut of no more weight.

        Every stretch of a dead-end road is a cut, and each cuts off a little less than the one
        before. This keeps only the first, so that each place is listed once. To get the n weakest
        places, slice the result instead of passing `count` to `weak_cuts`.

        >>> from mincut import weak_cuts
        >>> town = [(u, v) for u in range(4) for v in range(u)]
        >>> cuts = weak_cuts([*town, (3, 4), (4, 5), (5, 6)], below=2)
        >>> cuts.sizes.tolist(), cuts.outermost().sizes.tolist()
        ([3, 2, 1], [3])
        """
        starts, ends = self._cuts["start"], self._cuts["end"]
        outer_first, is_kept = np.lexsort((-ends, starts)), np.zeros(len(self), bool)
        around: list[tuple[int, float]] = []  # the ends and weights of kept sides, nested
        columns = outer_first, *(column[outer_first] for column in (starts, ends, self.values))
        for cut, start, end, value in zip(*(column.tolist() for column in columns), strict=True):
            while around and around[-1][0] <= start:
                around.pop()
            if not around or value < around[-1][1]:
                around.append((end, value))
                is_kept[cut] = True
        return self._only(is_kept)

    def to_frame(self) -> DataFrame:
        """Return a pandas table with a row for each cut: its "value", "size" and "edges".

        The edges of a cut are a list of (u, v, weight), as in `MincutResult.cut_edges`.

        >>> from mincut import weak_cuts
        >>> weak_cuts([("a", "b", 4), ("b", "c", 3)]).to_frame().values.tolist()
        [[3, 1, [('b', 'c', 3)]], [4, 1, [('a', 'b', 4)]]]
        """
        pandas = require_pandas()
        edges = pandas.Series(self._edge_lists(), dtype=object)
        return pandas.DataFrame({"value": self.values, "size": self.sizes, "edges": edges})

    def plot(self, *, ax: Axes | None = None, pos: Any = None) -> Axes:
        """Draw all the cuts on the network, coloured by their weight, and return the Axes.

        `ax` and `pos` are as for `MincutResult.plot`. In a large network, the first ten cuts get a
        ring and their index. Without coordinates, a graph of more than 200 vertices is drawn as the
        pieces that its first 40 cuts leave. This needs the extra `plot`.

        >>> from matplotlib.figure import Figure
        >>> from mincut import weak_cuts
        >>> weak_cuts([("a", "b", 4), ("b", "c", 3)]).plot(ax=Figure().subplots()).get_title()
        '2 cuts of weight 3 to 4'
        """
        if not self._csr.num_vertices:
            raise InvalidGraphError("the graph has no vertices, so there is nothing to draw")
        is_whole = pos is not None or self._csr.num_vertices <= excerpt.WHOLE_GRAPH
        shown = self if is_whole else self[: cuts_picture.MOST_CUTS]
        ranges, edges = (shown._cuts["start"], shown._cuts["end"]), shown._edges()[:2]
        cuts = cuts_picture.Cuts(self._title, shown.values, self._order, *ranges, *edges)
        if is_whole:
            return cuts_picture.draw(cuts, self._csr, ax, pos)
        return cuts_picture.draw_pieces(cuts, self._csr.labels, len(self), ax)

    def __len__(self) -> int:
        return len(self._cuts)

    def __iter__(self) -> Iterator[MincutResult]:
        return map(self._result, range(len(self)))

    @overload
    def __getitem__(self, index: int) -> MincutResult: ...

    @overload
    def __getitem__(self, index: slice) -> Cuts: ...

    def __getitem__(self, index: Any) -> MincutResult | Cuts:
        if isinstance(index, slice):
            return self._only(index)
        if not isinstance(index, numbers.Integral):
            raise GraphTypeError(f"cuts are chosen by an integer or a slice, got {index!r}")
        if not -len(self) <= int(index) < len(self):
            raise IndexError(f"there is no cut {index} among {len(self)}")
        return self._result(int(index))

    def _only(self, chosen: slice | Array) -> Cuts:
        return Cuts(self._csr, self._given_graph, self._order, self._cuts[chosen])

    def _result(self, index: int) -> MincutResult:
        cut, partition = self._cuts[index], np.zeros(len(self._order), np.int32)
        partition[self._order[cut["start"] : cut["end"]]] = 1
        edges = _native.cut_edges(self._csr, partition)
        return self._result_of((cut[self._value_field].item(), partition, True, edges))

    def _edges(self) -> tuple[Array, Array, Array]:
        """Return where each cut's edges start, their ends with the lower first, and weights."""
        starts, packed = cut_lists.edges_of(self._csr, self._order, self._cuts)
        return starts, np.sort(packed_edges.ends(packed), axis=1), packed[1::2]

    def _edge_lists(self) -> list[list[tuple[Any, Any, int | float]]]:
        (starts, ends, weights), label_of = self._edges(), self._csr.labels.__getitem__
        edges: list[tuple[Any, Any, int | float]] = []
        for piece in pieces(len(weights)):
            us, vs = (map(label_of, column.tolist()) for column in ends[piece].T)
            edges += zip(us, vs, weights[piece].tolist(), strict=True)
        return [edges[lo:hi] for lo, hi in pairwise(starts.tolist())]

    def _rows(self) -> list[tuple[str, str, str]]:
        """Return each cut's value, size and first edges as text."""
        (starts, ends, weights), rows = self._edges(), []
        for value, size, (lo, hi) in zip(
            self.values.tolist(), self.sizes.tolist(), pairwise(starts.tolist()), strict=True
        ):
            shown = slice(lo, min(hi, lo + html_tables.MOST_ITEMS))
            first = zip(*ends[shown].T.tolist(), weights[shown].tolist(), strict=True)
            _, edges = html_tables.edge_row(self._csr.labels, first, hi - lo)
            rows.append((captions.weight(value), f"{size:,}", edges))
        return rows

    @property
    def _value_field(self) -> str:
        return "real" if self._csr.has_float_weights else "integer"

    @property
    def _title(self) -> str:
        return captions.cuts(self.values)

    def __repr__(self) -> str:
        if not len(values := self.values):
            return "Cuts(count=0)"
        return f"Cuts(count={len(self)}, lightest={values.min()}, heaviest={values.max()})"

    def _repr_html_(self) -> str:
        rows = [(str(i), *row) for i, row in enumerate(self[:_ROWS_SHOWN]._rows())]
        if len(self) > _ROWS_SHOWN:
            rows.append(("…", "", "", f"{len(self) - _ROWS_SHOWN:,} more"))
        return html_tables.table(self._title, rows, ("", "value", "size", "edges"))
