"""The result of `vertex_mincut`."""

from __future__ import annotations

from functools import cached_property, partial
from typing import Any

import numpy as np

from .._csr import Array, Csr, rows_of_entries
from .._display import captions, cut_picture, excerpt, html_tables
from .._display.excerpt import Terminals
from .._errors import InvalidGraphError
from .._native import IN_SEPARATOR
from .._pickles import fields
from .._types import Axes
from . import origin
from .sides import Sided


class VertexCut(Sided, kind="vertex cut"):
    """A separator and the two sides that it keeps apart, as `vertex_mincut` returns them.

    No edge or arc leads from side 0 to side 1. Side 0 holds `s`, and side 1 holds `t`. Without
    those, side 1 of an undirected graph is the smaller. If the separator leaves more than two
    pieces, some of the small ones may be on side 0. In a cut from `all_vertex_cuts`, side 1 is all
    that is lost.

    Attributes:
        cut_value: The number of vertices in the separator or, with `node_weight`, their weight.
        partition: An array with the side of each vertex, in vertex order. It is 0 or 1, or -1 in
            the separator.

    >>> from mincut import vertex_mincut
    >>> vertex_mincut([("a", "b"), ("b", "c"), ("c", "d"), ("d", "b")])
    VertexCut(cut_value=1, sizes=(2, 1), separator=1)
    """

    cut_value: int | float
    _is_minimum = True
    _FIELDS = fields(
        "cut_value partition",
        labels="_labels",
        terminals="_terminals",
        is_directed="_is_directed",
        is_minimum="_is_minimum",
    )

    @classmethod
    def _of(
        cls, value: float, sides: Array, csr: Csr, graph: Any, terminals: Terminals
    ) -> VertexCut:
        cut = cls()
        cut.cut_value, cut.partition, cut._terminals = value, sides, terminals
        cut._labels, cut._is_directed, cut._origin = csr.labels, csr.is_directed, csr
        if csr.size > origin.KEPT_SIZE:
            near = partial(excerpt.near_separator, sides=sides, terminals=terminals)
            cut._origin = origin.link_to(graph, near)
        return cut

    @cached_property
    def separator(self) -> list[Any]:
        """The labels of the vertices to remove, in vertex order.

        >>> from mincut import vertex_mincut
        >>> vertex_mincut([("a", "b"), ("b", "c")]).separator
        ['b']
        """
        return [self._vertex_labels[v] for v in self._removed.tolist()]

    def plot(self, G: Any = None, *, ax: Axes | None = None, pos: Any = None) -> Axes:
        """Draw the separator as red diamonds between its two sides, and return the Axes.

        The arguments are those of `MincutResult.plot`. Without coordinates, a graph of more than
        200 vertices shows the first 40 vertices of the separator and up to 60 of each side. This
        needs the extra `plot`.

        >>> from matplotlib.figure import Figure
        >>> from mincut import vertex_mincut
        >>> vertex_mincut([("a", "b"), ("b", "c")]).plot(ax=Figure().subplots()).get_title()
        'Minimum separator of 1 vertex'
        """
        if (graph := self._graph_to_draw(G)) is None:
            raise InvalidGraphError("this VertexCut no longer has its graph; call plot(G)")
        if isinstance(graph, Csr) and pos is None and graph.num_vertices > excerpt.WHOLE_GRAPH:
            graph = excerpt.near_separator(graph, self.partition, self._terminals)
        shown = excerpt.whole(graph) if isinstance(graph, Csr) else graph
        return cut_picture.draw_separator(self._to_draw(self._title), shown, ax, pos)

    def _is_cut_of(self, csr: Csr) -> bool:
        tails, heads = self.partition[rows_of_entries(csr.offsets)], self.partition[csr.neighbors]
        return not ((tails == 0) & (heads == 1)).any()

    @property
    def _removed(self) -> Array:
        return np.flatnonzero(self.partition == IN_SEPARATOR)

    @property
    def _sizes(self) -> list[int]:
        """Of the separator, side 0 and side 1."""
        return [int(np.count_nonzero(self.partition == side)) for side in (IN_SEPARATOR, 0, 1)]

    @property
    def _title(self) -> str:
        count, _, cut_off = self._sizes
        if not self._is_minimum:
            return f"Separator of {captions.vertices(count)}"
        return captions.separator(self.cut_value, count, is_complete=not cut_off)

    def _repr_html_(self) -> str:
        labels, separator = self._vertex_labels, self._removed
        name = f"Separator: {captions.vertices(len(separator))}"
        rows = html_tables.terminal_rows(labels, self._terminals) if self._terminals else []
        rows.append((name, html_tables.label_list(labels, separator)))
        return html_tables.table(self._title, rows + html_tables.side_rows(labels, self.partition))

    def __repr__(self) -> str:
        count, *sizes = self._sizes
        return f"VertexCut(cut_value={self.cut_value}, sizes={tuple(sizes)}, separator={count})"
