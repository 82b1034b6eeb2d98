"""The result of `multiway_cut`."""

from __future__ import annotations

from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._csr import Array, Csr
from .._display import captions, html_tables
from .._native import packed_edges
from .._pickles import fields
from .._reading import table_rows
from .._types import Axes
from .many_sides import ManySides


class MultiwayCut(ManySides, kind="multiway cut"):
    """A cut with a side for each terminal, as `multiway_cut` returns it. It can be pickled.

    Attributes:
        cut_value: The weight of the edges between different sides.
        lower_bound: No such cut weighs less.
        partition: An array with the side of each vertex, in vertex order.

    >>> from mincut import multiway_cut
    >>> multiway_cut([("a", "b", 3), ("b", "c", 1)], ["a", "b", "c"])
    MultiwayCut(cut_value=4, lower_bound=4, sizes=(1, 1, 1), exact=True)
    """

    cut_value: int | float
    lower_bound: int | float
    _groups: list[Array]
    _packed_edges: Array
    _FIELDS = ManySides._FIELDS | fields(
        "cut_value lower_bound", groups="_groups", edges="_packed_edges"
    )

    @classmethod
    def _of(
        cls, value: float, lower: float, sides: Array, groups: list[Array], csr: Csr, graph: Any
    ) -> MultiwayCut:
        cut = cls()
        cut._hold(sides, csr, graph)
        cut.cut_value, cut.lower_bound, cut._groups = value, lower, groups
        cut._packed_edges = packed_edges.between_sides(csr, sides)
        return cut

    @property
    def exact(self) -> bool:
        """Whether the cut is proven to be the lightest, as it is if the bound meets it."""
        return self.lower_bound == self.cut_value

    @cached_property
    def sides(self) -> tuple[list[Any], ...]:  # type: ignore[override]
        """The labels on each terminal's side, in vertex order."""
        in_order = map(
            self._vertex_labels.__getitem__, self.partition.argsort(kind="stable").tolist()
        )
        labels, ends = list(in_order), np.cumsum(self._sizes).tolist()
        return tuple(labels[start:end] for start, end in pairwise([0, *ends]))

    @cached_property
    def cut_edges(self) -> list[tuple[Any, Any, int | float]]:
        """The edges between different sides, as in `MincutResult.cut_edges`."""
        labels = self._vertex_labels
        return [(labels[u], labels[v], w) for u, v, w in packed_edges.merged(self._packed_edges)]

    def crosses(self, table: Any, *, source: Any = None, target: Any = None) -> NDArray[np.bool_]:
        """Return for each row of your table whether it is in the cut, as `MincutResult` does.

        >>> import pandas as pd
        >>> from mincut import multiway_cut
        >>> lines = pd.DataFrame({"u": [1, 2, 3], "v": [4, 4, 4], "weight": [5, 1, 2]})
        >>> multiway_cut(lines, [1, 2, 3]).crosses(lines).tolist()
        [False, True, True]
        """
        rows = table_rows.read(table, self._vertices, source, target)
        return rows.among(packed_edges.ends(self._packed_edges))

    def plot(self, G: Any = None, *, ax: Axes | None = None, pos: Any = None) -> Axes:
        """Draw each side in its own colour, with the terminals as stars, and return the Axes.

        The arguments are those of `MincutResult.plot`. Without coordinates, each side of a graph of
        more than 200 vertices is one disc. This needs the extra `plot`.

        >>> from matplotlib.figure import Figure
        >>> from mincut import multiway_cut
        >>> r = multiway_cut([("a", "b", 3), ("b", "c", 1)], ["a", "b", "c"])
        >>> r.plot(ax=Figure().subplots()).get_title()
        'Minimum cut into 3 sides, of weight 4'
        """
        names = [f"side {side}" for side in range(len(self._groups))]
        return self._draw(self._title, names, np.concatenate(self._groups), G, ax, pos)

    def _is_cut_of(self, csr: Csr) -> bool:
        found = packed_edges.pairs(packed_edges.between_sides(csr, self.partition))
        return np.array_equal(found, packed_edges.pairs(self._packed_edges))

    @property
    def _sizes(self) -> Array:
        return np.bincount(self.partition)

    @property
    def _title(self) -> str:
        return captions.multiway(len(self._groups), self.cut_value, self.lower_bound)

    def _repr_html_(self) -> str:
        labels, rows = self._vertex_labels, []
        for side in range(min(len(self._groups), html_tables.MOST_ITEMS)):
            members = np.flatnonzero(self.partition == side)
            name = f"Side {side}: {captions.vertices(len(members))}"
            rows.append((name, html_tables.label_list(labels, members)))
        if (rest := len(self._groups) - len(rows)) > 0:
            rows.append(("…", f"{rest:,} more"))
        first, count = packed_edges.first(self._packed_edges, html_tables.MOST_ITEMS)
        return html_tables.table(self._title, [*rows, html_tables.edge_row(labels, first, count)])

    def __repr__(self) -> str:
        bounds = f"cut_value={self.cut_value}, lower_bound={self.lower_bound}"
        return f"MultiwayCut({bounds}, sizes={captions.sizes(self._sizes)}, exact={self.exact})"
