"""The result of a solve."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._csr import Array, Csr
from .._display import captions, cut_picture, excerpt, html_tables
from .._display.excerpt import Terminals
from .._errors import InvalidGraphError
from .._native import packed_edges
from .._native.solving import Cut
from .._pickles import fields
from .._reading import table_rows
from .._types import Axes
from . import origin
from .sides import Sided


@dataclass(eq=False, repr=False)
class MincutResult(Sided, kind="cut"):
    """A cut of a graph. It holds the labels and the cut, and can be pickled.

    Attributes:
        cut_value: The weight of the cut. It is an int for integer weights, and otherwise a float.
        partition: An array with the side of each vertex, 0 or 1, in vertex order. Side 1 is the
            smaller one or, on a tie, the one without the first vertex. In a cut between `s` and
            `t`, side 1 holds `t`. In a directed graph, it is the side that the cut's arcs enter.
            In a list of cuts, it is the side that is lost.
        exact: Whether the cut is proven to be a minimum cut.

    >>> from mincut import mincut
    >>> r = mincut([("a", "b", 3), ("b", "c", 1)])
    >>> r
    MincutResult(cut_value=1, sizes=(2, 1), exact=True)
    >>> r.partition
    array([0, 0, 1], dtype=int32)
    """

    cut_value: int | float
    partition: NDArray[np.int32]
    exact: bool = False

    # These have no annotation, which would make them fields of the dataclass.
    _packed_edges = cast("Array | None", None)  # as _native.solve returns them
    _is_on_disk = False  # the graph is a Dask table, which a picture cannot read
    _FIELDS = fields(
        "cut_value partition exact",
        labels="_labels",
        edges="_packed_edges",
        terminals="_terminals",
        is_directed="_is_directed",
        is_on_disk="_is_on_disk",
    )

    @classmethod
    def _of(cls, cut: Cut, csr: Csr, graph: Any, terminals: Terminals = None) -> MincutResult:
        """`graph` is the caller's own object, that `csr` was made from."""
        value, partition, exact, edges = cut
        result = cls(value, partition, exact)
        result._labels, result._packed_edges = csr.given_labels, edges
        result._terminals, result._is_directed, result._origin = terminals, csr.is_directed, csr
        if csr.size > origin.KEPT_SIZE:
            near = partial(excerpt.near_cut, partition=partition, packed=edges, terminals=terminals)
            result._origin = origin.link_to(graph, near)
        return result

    @classmethod
    def _of_dask(cls, cut: Cut, labels: Sequence[Any]) -> MincutResult:
        result = cls(*cut[:3])
        result._labels, result._packed_edges, result._is_on_disk = labels, cut[3], True
        return result

    @cached_property
    def cut_edges(self) -> list[tuple[Any, Any, int | float]]:
        """The edges between the sides, as `(u, v, weight)`.

        `u` comes before `v` in vertex order, except that in a cut between `s` and `t` or of a
        directed graph, `u` is on side 0. Edges of weight 0 are included. Parallel edges appear
        once, with their total weight.

        >>> from mincut import mincut
        >>> mincut([("a", "b", 3), ("b", "c", 1)]).cut_edges
        [('b', 'c', 1)]
        """
        edges = packed_edges.merged(self._edges_of("cut_edges"), oriented=self._is_oriented)
        labels = self._vertex_labels
        return [(labels[u], labels[v], w) for u, v, w in edges]

    def crosses(self, table: Any, *, source: Any = None, target: Any = None) -> NDArray[np.bool_]:
        """Return for each row of your table of edges whether it is in the cut.

        So `lines[r.crosses(lines)]` are the lines to cut, with all their columns. All parallel rows
        count, whichever way they point. In a directed graph, a row counts only if it can lead from
        side 0 to side 1. A row that is no edge of the graph does not count.

        Args:
            table: A pandas, GeoPandas, polars or pyarrow table, with its rows in any order.
            source, target: The columns of the ends, as for `Graph.from_table`.

        >>> import pandas as pd
        >>> from mincut import mincut
        >>> lines = pd.DataFrame({"u": [1, 2, 3], "v": [2, 3, 2], "weight": [5, 1, 2]})
        >>> mincut(lines, duplicates="sum").crosses(lines).tolist()
        [False, True, True]
        """
        rows = table_rows.read(table, self._vertices, source, target, self._is_directed)
        return rows.among(packed_edges.ends(self._edges_of("the rows")))

    def _edges_of(self, name: str) -> Array:
        if self._packed_edges is None or self._labels is None:
            raise InvalidGraphError(
                f"a MincutResult made by hand has no graph, so it cannot list {name}"
            )
        return self._packed_edges

    def plot(self, G: Any = None, *, ax: Axes | None = None, pos: Any = None) -> Axes:
        """Draw the two sides and the cut edges, and return the matplotlib Axes.

        This needs the extra `plot`. With coordinates, or with up to 200 vertices, the whole graph
        is drawn. Otherwise the picture shows up to 60 vertices of each side around the first 40 cut
        edges. Terminals are stars. Arcs have arrowheads, but beyond 1,000 arcs only those of the
        cut do.

        Args:
            G: The graph that was cut. A result keeps a graph of up to 65,536 vertices plus entries,
                and finds a larger one for as long as you hold that object. Pass it if you do not,
                if it was a list or a path, or if the result was pickled. Without a graph, only the
                cut edges are drawn.
            ax: The Axes to draw on. By default a new figure is made.
            pos: The coordinates of the vertices. Give a dict from label to `(x, y)`, an array in
                vertex order, a GeoSeries of points indexed by label, or a table. The table needs
                the columns "x" and "y", or "lon" and "lat", or points as its geometry. It has the
                labels in its index or in a column such as "node", "name" or "id".

        >>> from matplotlib.figure import Figure
        >>> from mincut import mincut
        >>> edges = [("a", "b", 3), ("b", "c", 1)]
        >>> mincut(edges).plot(edges, ax=Figure().subplots()).get_title()
        'Minimum cut of weight 1'
        """
        partition = (np.asarray(self.partition) != 0).astype(np.int32)
        if partition.all() or not partition.any():
            raise InvalidGraphError("the partition has an empty side, so there is no cut to draw")
        graph = self._graph_to_draw(G)
        packed, labels = self._packed_edges, self._labels
        if packed is None or labels is None:
            if not isinstance(graph, Csr):
                raise InvalidGraphError("a MincutResult made by hand has no graph; call plot(G)")
            packed, labels = _native.cut_edges(graph, partition), graph.labels
        if isinstance(graph, Csr) and pos is None:
            graph = excerpt.near_cut(graph, partition, packed, self._terminals)
        shown = excerpt.whole(graph) if isinstance(graph, Csr) else graph
        title = captions.cut(self.cut_value, self.exact)
        sides = cut_picture.Sides(title, partition, labels, self._terminals, self._is_directed)
        return cut_picture.draw_cut(sides, packed, shown, ax, pos, self._is_on_disk)

    @property
    def _is_oriented(self) -> bool:
        """Whether the edges start on side 0."""
        return self._terminals is not None or self._is_directed

    def _is_cut_of(self, csr: Csr) -> bool:
        if self._packed_edges is None:
            return True
        tails = ((self.partition != 0) != self._is_directed).astype(np.int32)
        found = packed_edges.pairs(_native.cut_edges(csr, tails))
        return np.array_equal(found, packed_edges.pairs(self._packed_edges))

    def _repr_html_(self) -> str:
        labels = self._vertex_labels
        rows = html_tables.side_rows(labels, np.asarray(self.partition))
        if self._terminals is not None:
            rows[:0] = html_tables.terminal_rows(labels, self._terminals)
        if self._packed_edges is not None:
            most = html_tables.MOST_ITEMS
            first, count = packed_edges.first(self._packed_edges, most, self._is_oriented)
            rows.append(html_tables.edge_row(labels, first, count, self._is_directed))
        return html_tables.table(captions.cut(self.cut_value, self.exact), rows)

    def __repr__(self) -> str:
        ones = int(np.count_nonzero(self.partition))
        sizes = (len(self.partition) - ones, ones)
        return f"MincutResult(cut_value={self.cut_value}, sizes={sizes}, exact={self.exact})"
