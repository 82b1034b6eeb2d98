"""The result of a solve."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._csr import Array, Csr
from ._display import captions, cut_picture, excerpt, html_tables
from ._display.excerpt import Excerpt, Terminals
from ._errors import InvalidGraphError
from ._graph import Graph
from ._inputs import structure
from ._labels import Vertices
from ._native import packed_edges
from ._origin import Origin, origin_of
from ._types import Axes, DataFrame
from ._writing import exports


@dataclass(eq=False, repr=False)
class MincutResult:
    """A cut of a graph. It can be pickled, and holds the labels and the cut but not the graph.

    Attributes:
        cut_value: The weight of the cut. It is an int for integer weights, and otherwise a float.
        partition: An array with the side of each vertex, 0 or 1, in vertex order. Side 1 is the
            smaller one or, on a tie, the one without the first vertex. In a cut between `s` and
            `t`, side 1 holds `t`. In a directed graph, it is the side that the cut's arcs enter.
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

    # Set by _from_arrays. They have no annotation, which would make them fields of the dataclass.
    _labels = cast("Sequence[Any] | None", None)
    _packed_edges = cast("NDArray[Any] | None", None)  # as _native.solve returns them
    _graph = cast("Origin | None", None)
    _terminals = cast("Terminals", None)
    _is_directed = False
    _is_on_disk = False  # the graph is a Dask table, which a picture cannot read

    @classmethod
    def _from_arrays(
        cls,
        cut: tuple[int | float, Array, bool, Array],
        labels: Sequence[Any],
        graph: Any,
        terminals: Terminals = None,
        is_directed: bool = False,
        is_on_disk: bool = False,
    ) -> MincutResult:
        """Every call builds its result here. `cut` is as `_native.solve` returns it.

        `graph` is the caller's own object, for the picture.
        """
        value, partition, exact, edges = cut
        result = cls(value, partition, exact)
        result._labels, result._packed_edges = labels, edges
        if is_on_disk:
            result._is_on_disk = True
        else:
            result._graph = origin_of(graph, (partition, edges, terminals))
        if terminals is not None or is_directed:
            result._terminals, result._is_directed = terminals, is_directed
        return result

    @cached_property
    def sides(self) -> tuple[list[Any], list[Any]]:
        """The labels on side 0 and on side 1, each in vertex order.

        >>> from mincut import mincut
        >>> mincut([("a", "b", 3), ("b", "c", 1)]).sides
        (['a', 'b'], ['c'])
        """
        labels = self._vertex_labels
        on_side_one = np.asarray(self.partition) != 0
        return (
            list(compress(labels, (~on_side_one).tolist())),
            list(compress(labels, on_side_one.tolist())),
        )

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
        if self._packed_edges is None or self._labels is None:
            raise InvalidGraphError(
                "a MincutResult made by hand has no graph, so it cannot list cut_edges"
            )
        edges = packed_edges.merged(self._packed_edges, oriented=self._is_oriented)
        return [(self._labels[u], self._labels[v], w) for u, v, w in edges]

    def side_of(self, labels: Any) -> NDArray[np.int32]:
        """Return the side, 0 or 1, of each label in a list, array or column.

        The answer is in the order given, so `df["side"] = r.side_of(df["node"])` is right for any
        order of the rows.

        >>> from mincut import mincut
        >>> mincut([("a", "b", 3), ("b", "c", 1)]).side_of(["c", "a"]).tolist()
        [1, 0]
        """
        if isinstance(labels, (str, bytes)) or not hasattr(labels, "__iter__"):
            raise InvalidGraphError(f"side_of takes several labels; for one, pass [{labels!r}]")
        return np.asarray(self.partition, np.int32)[self._vertices.of_labels(labels, "labels")]

    def to_frame(self) -> DataFrame:
        """Return a pandas table with the columns "node" and "side", in vertex order.

        >>> from mincut import mincut
        >>> mincut([("a", "b", 3), ("b", "c", 1)]).to_frame().values.tolist()
        [['a', 0], ['b', 0], ['c', 1]]
        """
        return exports.to_frame(self._vertex_labels, "side", np.array(self.partition, np.int32))

    def plot(self, G: Any = None, *, ax: Axes | None = None, pos: Any = None) -> Axes:
        """Draw the two sides and the cut edges, and return the matplotlib Axes.

        This needs the extra `plot`. With coordinates, or with up to 200 vertices, the whole graph
        is drawn. Otherwise the picture shows up to 60 vertices of each side around the first 40 cut
        edges. Terminals are stars. Arcs have arrowheads, but beyond 1,000 arcs only those of the
        cut do.

        Args:
            G: The graph that was cut. A result does not keep a large graph alive, so pass it if you
                no longer hold that object, if it was a list or a path, or if the result was
                pickled. Without a graph, only the cut edges are drawn.
            ax: The Axes to draw on. By default a new figure is made.
            pos: The coordinates of the vertices. Give a dict from label to `(x, y)`, an array in
                vertex order, or a table. The table needs the columns "x" and "y", or "lon" and
                "lat", and the labels in its index or in a column such as "node", "name" or "id".

        >>> from matplotlib.figure import Figure
        >>> from mincut import mincut
        >>> edges = [("a", "b", 3), ("b", "c", 1)]
        >>> mincut(edges).plot(edges, ax=Figure().subplots()).get_title()
        'Minimum cut of weight 1'
        """
        partition = (np.asarray(self.partition) != 0).astype(np.int32)
        if partition.all() or not partition.any():
            raise InvalidGraphError("the partition has an empty side, so there is no cut to draw")
        graph = self._remembered(partition) if G is None else self._matching(G, partition)
        packed, labels = self._packed_edges, self._labels
        if packed is None or labels is None:
            if not isinstance(graph, Csr):
                raise InvalidGraphError("a MincutResult made by hand has no graph; call plot(G)")
            packed, labels = _native.cut_edges(graph, partition), graph.labels
        if isinstance(graph, Csr) and pos is None:
            graph = excerpt.near_cut(graph, partition, packed, self._terminals)
        shown = excerpt.whole(graph) if isinstance(graph, Csr) else graph
        title = captions.cut(self.cut_value, self.exact)
        cut = cut_picture.Cut(title, partition, labels, packed, self._terminals, self._is_directed)
        return cut_picture.draw(cut, shown, ax, pos, self._is_on_disk)

    @property
    def _vertex_labels(self) -> Sequence[Any]:
        return range(len(self.partition)) if self._labels is None else self._labels

    @property
    def _is_oriented(self) -> bool:
        """Whether the edges start on side 0."""
        return self._terminals is not None or self._is_directed

    @cached_property
    def _vertices(self) -> Vertices:
        return Vertices(self._vertex_labels)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_vertices"}

    def _remembered(self, partition: Array) -> Csr | Excerpt | None:
        """Return what is left of the solved graph, unless it is used up or lost this cut."""
        if self._graph is None:
            return None
        graph, kept = self._graph(), self._graph.kept
        if graph is None and not isinstance(kept, Csr):
            return kept
        if isinstance(graph, Iterator):
            return None
        try:
            return self._matching(Graph._wrap(kept) if isinstance(kept, Csr) else graph, partition)
        except (InvalidGraphError, OSError):
            return None

    def _matching(self, graph: Any, partition: Array) -> Csr:
        csr, labels = structure(graph, self._is_directed), self._labels
        has_labels = labels is None or labels == csr.labels or list(labels) == list(csr.labels)
        if csr.num_vertices != len(partition) or not has_labels:
            raise InvalidGraphError(
                "G is not the graph of this cut: its vertices or their order differ"
            )
        if self._packed_edges is not None and not np.array_equal(
            packed_edges.pairs(_native.cut_edges(csr, partition ^ int(self._is_directed))),
            packed_edges.pairs(self._packed_edges),
        ):
            raise InvalidGraphError("G is not the graph of this cut: other edges join the sides")
        return csr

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
