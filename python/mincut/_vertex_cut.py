"""The result of `vertex_mincut`."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np

from ._csr import Array, Csr, rows_of_entries
from ._display import captions, html_tables, separator_picture
from ._display.excerpt import Terminals
from ._errors import InvalidGraphError
from ._inputs import structure
from ._native import IN_SEPARATOR
from ._types import Axes, DataFrame
from ._writing import exports


class VertexCut:
    """A separator and the two sides that it keeps apart, as `vertex_mincut` returns them.

    The result keeps the graph's edges for `plot`, but a pickle leaves them out.

    Attributes:
        cut_value: The number of vertices in the separator or, with `node_weight`, their weight.

    >>> from mincut import vertex_mincut
    >>> vertex_mincut([("a", "b"), ("b", "c"), ("c", "d"), ("d", "b")])
    VertexCut(cut_value=1, sizes=(2, 1), separator=1)
    """

    cut_value: int | float
    _sides: Array  # for each vertex 0, 1 or IN_SEPARATOR
    _labels: Sequence[Any]
    _terminals: Terminals
    _is_directed: bool
    _graph: Csr | None = None

    @classmethod
    def _from_arrays(cls, value: float, sides: Array, csr: Csr, terminals: Terminals) -> VertexCut:
        cut = cls()
        cut.cut_value, cut._sides, cut._terminals = value, sides, terminals
        cut._labels, cut._is_directed, cut._graph = csr.labels, csr.is_directed, csr
        return cut

    @cached_property
    def separator(self) -> list[Any]:
        """The labels of the vertices to remove, in vertex order.

        >>> from mincut import vertex_mincut
        >>> vertex_mincut([("a", "b"), ("b", "c")]).separator
        ['b']
        """
        return [self._labels[v] for v in np.flatnonzero(self._sides == IN_SEPARATOR).tolist()]

    @cached_property
    def sides(self) -> tuple[list[Any], list[Any]]:
        """The other labels, on side 0 and on side 1, each in vertex order.

        No edge or arc leads from side 0 to side 1. Side 0 holds `s`, and side 1 holds `t`. Without
        those, side 1 of an undirected graph is the smaller. If the separator leaves more than two
        pieces, some of the small ones may be on side 0.

        >>> from mincut import vertex_mincut
        >>> vertex_mincut([("a", "b"), ("b", "c")], "c", "a").sides
        (['c'], ['a'])
        """
        zero, one = (compress(self._labels, (self._sides == side).tolist()) for side in (0, 1))
        return list(zero), list(one)

    def to_frame(self) -> DataFrame:
        """Return a pandas table of "node" and "side", which is -1 in the separator.

        >>> from mincut import vertex_mincut
        >>> vertex_mincut([("a", "b"), ("b", "c")]).to_frame().values.tolist()
        [['a', 0], ['b', -1], ['c', 1]]
        """
        return exports.to_frame(self._labels, "side", self._sides.copy())

    def plot(self, G: Any = None, *, ax: Axes | None = None, pos: Any = None) -> Axes:
        """Draw the separator as red diamonds between its two sides, and return the Axes.

        `ax` and `pos` are as for `MincutResult.plot`. Without coordinates, a graph of more than 200
        vertices shows the first 40 vertices of the separator and up to 60 of each side. Pass the
        graph as `G` if the result was pickled. This needs the extra `plot`.

        >>> from matplotlib.figure import Figure
        >>> from mincut import vertex_mincut
        >>> vertex_mincut([("a", "b"), ("b", "c")]).plot(ax=Figure().subplots()).get_title()
        'Minimum separator of 1 vertex'
        """
        graph = self._graph if G is None else structure(G, self._is_directed)
        if graph is None:
            raise InvalidGraphError("a pickled VertexCut has no graph; call plot(G)")
        if graph.labels != self._labels and list(graph.labels) != list(self._labels):
            raise InvalidGraphError(
                "G is not the graph of this cut: its vertices or their order differ"
            )
        tails, heads = self._sides[rows_of_entries(graph.offsets)], self._sides[graph.neighbors]
        if ((tails == 0) & (heads == 1)).any():
            raise InvalidGraphError("an edge joins the sides, so this is not the graph of the cut")
        return separator_picture.draw(self._title, graph, self._sides, self._terminals, ax, pos)

    @property
    def _sizes(self) -> list[int]:
        """Of the separator, side 0 and side 1."""
        return [int(np.count_nonzero(self._sides == side)) for side in (IN_SEPARATOR, 0, 1)]

    @property
    def _title(self) -> str:
        return captions.separator(self.cut_value, self._sizes[0], is_complete=not self._sizes[2])

    def __getstate__(self) -> dict[str, Any]:
        names = "cut_value", "_sides", "_labels", "_terminals", "_is_directed"
        return {name: getattr(self, name) for name in names}

    def _repr_html_(self) -> str:
        labels, separator = self._labels, np.flatnonzero(self._sides == IN_SEPARATOR)
        name = f"Separator: {captions.vertices(len(separator))}"
        rows = html_tables.terminal_rows(labels, self._terminals) if self._terminals else []
        rows.append((name, html_tables.label_list(labels, separator)))
        return html_tables.table(self._title, rows + html_tables.side_rows(labels, self._sides))

    def __repr__(self) -> str:
        count, *sizes = self._sizes
        return f"VertexCut(cut_value={self.cut_value}, sizes={tuple(sizes)}, separator={count})"
