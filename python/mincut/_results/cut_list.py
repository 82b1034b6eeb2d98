"""What a list of cuts of edges and a list of cuts of vertices share."""

from __future__ import annotations

import heapq
import numbers
from bisect import bisect_right, insort
from collections.abc import Iterator, Mapping
from typing import Any, ClassVar, Generic, TypeVar, overload

import numpy as np

from .._csr import Array, Csr, Ragged
from .._display import captions, cuts_picture, excerpt, html_tables
from .._errors import GraphTypeError, InvalidGraphError
from .._native.ranking import Ranked
from .._pickles import fields
from .._types import Axes, DataFrame
from .._writing.exports import require_pandas
from .collection import Collection

_ROWS_SHOWN = 10

Item = TypeVar("Item")
Own = TypeVar("Own", bound="CutList[Any]")


class CutList(Collection, Generic[Item]):
    _FIELDS = fields(
        graph="_csr",
        order="_order",
        cuts="_values",
        losses="_losses",
        bounds="_bounds",
        members="_members",
        are_of_tree="_are_of_tree",
    )
    _MEMBERS: ClassVar[str]  # the name of their column

    # As in `Ranked`.
    _values: Array
    _losses: Array | None = None
    _order: Array
    _bounds: Ragged
    _members: Ragged | None = None
    _are_of_tree = True

    def __init__(self, _csr: Csr, _given: Any, _ranked: Ranked) -> None:
        self._hold(_csr, _given)
        self._values, self._losses, self._order, self._bounds, self._members = _ranked[:5]
        self._are_of_tree = _ranked.are_of_tree

    def _fill(self, fields: Mapping[str, Any]) -> None:
        lists = {name: fields.get(name) for name in ("bounds", "members")}
        super()._fill({**fields, **{name: Ragged(*pair) for name, pair in lists.items() if pair}})

    @property
    def values(self) -> Array:
        """Each cut's weight or, for a cut of vertices, their number.

        >>> from mincut import weak_cuts
        >>> weak_cuts([("a", "b", 4), ("b", "c", 3)]).values.tolist()
        [3, 4]
        """
        return self._values.copy()

    @property
    def sizes(self) -> Array:
        """The number of vertices that each cut cuts off, which are its side 1.

        >>> from mincut import weak_cuts
        >>> weak_cuts([(0, 1), (1, 2), (2, 3)]).sizes.tolist()
        [2, 1, 1]
        """
        starts, places = self._bounds
        totals = np.cumsum(places[1::2] - places[0::2], dtype=np.int64)
        return np.asarray(np.diff(np.append(0, totals)[starts // 2]))

    @property
    def losses(self) -> Array:
        """The `node_weight` of all that each cut cuts off. Without one, these are the `sizes`.

        >>> from mincut import all_cuts
        >>> all_cuts([(0, 1), (1, 2)], 2, node_weight=[5, 4, 2]).losses.tolist()
        [5, 2]
        """
        return self.sizes if self._losses is None else self._losses.copy()

    def outermost(self: Own) -> Own:
        """Return the list without the cuts that lie behind another cut of no more weight.

        Every stretch of a dead-end road is a cut, and each cuts off a part of what the one before
        does. This keeps only the first, so that each place is listed once. To get the n weakest
        places, slice the result instead of passing `count` or `top`.

        >>> from mincut import weak_cuts
        >>> town = [(u, v) for u in range(4) for v in range(u)]
        >>> cuts = weak_cuts([*town, (3, 4), (4, 5), (5, 6)], below=2)
        >>> cuts.sizes.tolist(), cuts.outermost().sizes.tolist()
        ([3, 2, 1], [3])
        """
        return self._only(_outermost(self._values, self.sizes, self._bounds))

    def to_frame(self) -> DataFrame:
        """Return a pandas table with a row for each cut: its "value", "size", "loss" and members.

        Those are its "edges", as a list of (u, v, weight), or its "separator", as a list of labels.
        A list from `weak_cuts` has the column "loss" only if the call had a `node_weight`.

        >>> from mincut import all_cuts
        >>> all_cuts([("a", "b", 4), ("b", "c", 3)], 5).to_frame().values.tolist()
        [[3, 1, 1, [('b', 'c', 3)]], [4, 1, 1, [('a', 'b', 4)]]]
        """
        pandas = require_pandas()
        members = pandas.Series(self._member_lists(), dtype=object)
        return pandas.DataFrame({**self._numbers(), self._MEMBERS: members})

    def plot(self, *, ax: Axes | None = None, pos: Any = None) -> Axes:
        """Draw all the cuts on the network, and return the Axes.

        They are coloured by their loss or, in a list from `weak_cuts` without a `node_weight`, by
        their weight. `ax` and `pos` are as for `MincutResult.plot`. In a large network, the first
        ten cuts get a ring and their index. Without coordinates, a graph of more than 200 vertices
        is drawn as the pieces that its first 40 cuts leave. This needs the extra `plot`.

        >>> from matplotlib.figure import Figure
        >>> from mincut import weak_cuts
        >>> weak_cuts([("a", "b", 4), ("b", "c", 3)]).plot(ax=Figure().subplots()).get_title()
        '2 cuts of weight 3 to 4'
        """
        if not self._csr.num_vertices:
            raise InvalidGraphError("the graph has no vertices, so there is nothing to draw")
        is_whole = pos is not None or self._csr.num_vertices <= excerpt.WHOLE_GRAPH
        shown = self if is_whole else self[: cuts_picture.MOST_CUTS]
        sides = shown._values, shown._losses, self._order, shown._bounds
        cuts = cuts_picture.Cuts(self._title, *sides, shown._members_to_draw())
        if is_whole:
            return cuts_picture.draw(cuts, self._csr, ax, pos)
        return cuts_picture.draw_pieces(cuts, self._csr, len(self), ax)

    def __len__(self) -> int:
        return len(self._values)

    def __iter__(self) -> Iterator[Item]:
        return map(self._result, range(len(self)))

    @overload
    def __getitem__(self, index: int) -> Item: ...

    @overload
    def __getitem__(self: Own, index: slice) -> Own: ...

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return self._only(np.arange(*index.indices(len(self))))
        if not isinstance(index, numbers.Integral):
            raise GraphTypeError(f"cuts are chosen by an integer or a slice, got {index!r}")
        if not -len(self) <= int(index) < len(self):
            raise IndexError(f"there is no cut {index} among {len(self)}")
        return self._result(int(index) % len(self))

    def _only(self: Own, chosen: Array) -> Own:
        losses = None if self._losses is None else self._losses[chosen]
        members = None if self._members is None else self._members.take(chosen)
        kept = self._values[chosen], losses, self._order, self._bounds.take(chosen), members
        return type(self)(self._csr, self._given_graph, Ranked(*kept, self._are_of_tree))

    def _partition(self, index: int) -> Array:
        partition = np.zeros(len(self._order), np.int32)
        for start, end in self._bounds.row(index).reshape(-1, 2).tolist():
            partition[self._order[start:end]] = 1
        return partition

    def _numbers(self) -> dict[str, Array]:
        columns = {"value": self.values, "size": self.sizes}
        return columns if self._losses is None else columns | {"loss": self.losses}

    def _rows(self) -> list[tuple[str, ...]]:
        """Return the names of the columns, and then each cut as text."""
        columns = self._numbers()
        texts = (
            map("{:,}".format if name == "size" else captions.weight, column.tolist())
            for name, column in columns.items()
        )
        return [(*columns, self._MEMBERS), *zip(*texts, self._member_texts(), strict=True)]

    def _repr_html_(self) -> str:
        names, *shown = self[:_ROWS_SHOWN]._rows()
        rows = [(str(i), *row) for i, row in enumerate(shown)]
        if len(self) > _ROWS_SHOWN:
            rows.append(("…", *[""] * (len(names) - 1), f"{len(self) - _ROWS_SHOWN:,} more"))
        return html_tables.table(self._title, rows, ("", *names))

    def __repr__(self) -> str:
        facts: dict[str, Any] = {"count": len(self)}
        if len(self):
            facts |= {"lightest": self._values.min(), "heaviest": self._values.max()}
        if len(self) and self._losses is not None:
            facts["largest_loss"] = self._losses.max()
        return f"{type(self).__name__}({', '.join(f'{k}={v}' for k, v in facts.items())})"

    def _result(self, index: int) -> Item:
        raise NotImplementedError

    def _member_lists(self) -> list[list[Any]]:
        raise NotImplementedError

    def _member_texts(self) -> list[str]:
        raise NotImplementedError

    def _members_to_draw(self) -> Ragged:
        """Return each cut's vertices, or its pairs of ends."""
        raise NotImplementedError

    @property
    def _title(self) -> str:
        raise NotImplementedError


def _outermost(values: Array, sizes: Array, bounds: Ragged) -> Array:
    """Go along the order, and compare each side with the kept ones that hold its first vertex."""
    starts, places = bounds.starts.tolist(), bounds.items.tolist()
    weights, is_kept = values.tolist(), np.zeros(len(values), bool)
    around: list[tuple[float, int]] = []  # the weights and indexes of those, the lightest first
    changes: list[tuple[int, int, int]] = []  # a heap of where a kept side next stops or starts

    def holds(outer: int, inner: int) -> bool:
        for at in range(starts[inner], starts[inner + 1], 2):
            end = bisect_right(places, places[at], starts[outer], starts[outer + 1])
            if end % 2 == 0 or places[end] < places[at + 1]:
                return False
        return True

    for cut in np.lexsort((values, -sizes, bounds.items[bounds.starts[:-1]])).tolist():
        while changes and changes[0][0] <= places[starts[cut]]:
            _, at, kept = heapq.heappop(changes)
            if at % 2:
                del around[bisect_right(around, (weights[kept], kept)) - 1]
            else:
                insort(around, (weights[kept], kept))
            if at + 1 < starts[kept + 1]:
                heapq.heappush(changes, (places[at + 1], at + 1, kept))
        rivals = range(bisect_right(around, (weights[cut], len(weights))))
        if not any(holds(around[rival][1], cut) for rival in rivals):
            is_kept[cut] = True
            heapq.heappush(changes, (places[starts[cut]], starts[cut], cut))
    return np.flatnonzero(is_kept)
