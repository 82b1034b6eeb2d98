"""The result of a solve."""

from __future__ import annotations

import weakref
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._csr import Array, Csr
from ._display import captions, html_tables
from ._errors import InvalidGraphError
from ._inputs import structure
from ._native import packed_edges


class WeakGraph(weakref.ref[Any]):
    """Lets a result find its graph for a picture, without keeping it alive or pickling it."""

    __slots__ = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(None), ()  # arrives as None


def refer_to(graph: Any) -> WeakGraph | None:
    try:
        return WeakGraph(graph)
    except TypeError:  # a list, a tuple or a str
        return None


@dataclass(eq=False, repr=False)
class MincutResult:
    """A cut of a graph. It holds the graph's labels, but none of its arrays.

    Attributes:
        cut_value: The cut's weight: an int for integer weights, a float for float weights.
        partition: 0 or 1 for each vertex, in the graph's vertex order. 1 marks the smaller side
            and, on a tie, the side without the first vertex. From `st_mincut`, the side of `t`.
        exact: Whether the cut is proven to be a minimum one.

    >>> r = mincut([("a", "b", 3), ("b", "c", 1)])
    >>> r
    MincutResult(cut_value=1, sizes=(2, 1), exact=True)
    >>> r.partition
    array([0, 0, 1], dtype=int32)
    """

    cut_value: int | float
    partition: NDArray[np.int32]
    exact: bool = False

    # Set by mincut. They have no annotation, which would make them fields of the dataclass.
    _labels = cast("Sequence[Any] | None", None)
    _packed_edges = cast("NDArray[Any] | None", None)  # as _native.solve returns them
    _graph = cast("WeakGraph | None", None)
    _terminals = cast("tuple[Array, Array] | None", None)  # set by st_mincut
    _is_directed = False

    @cached_property
    def sides(self) -> tuple[list[Any], list[Any]]:
        """The labels on side 0 and on side 1, each in vertex order.

        >>> mincut([("a", "b", 3), ("b", "c", 1)]).sides
        (['a', 'b'], ['c'])
        """
        labels = range(len(self.partition)) if self._labels is None else self._labels
        on_side_one = np.asarray(self.partition) != 0
        return (
            list(compress(labels, (~on_side_one).tolist())),
            list(compress(labels, on_side_one.tolist())),
        )

    @cached_property
    def cut_edges(self) -> list[tuple[Any, Any, int | float]]:
        """The edges between the sides, as (u, v, weight) in vertex order with u before v.

        Edges of weight 0 are included. Parallel edges appear once, with their total weight. From
        `st_mincut`, u is on the side of `s`.

        >>> mincut([("a", "b", 3), ("b", "c", 1)]).cut_edges
        [('b', 'c', 1)]
        """
        if self._packed_edges is None or self._labels is None:
            raise InvalidGraphError("a MincutResult made by hand has no graph, so no cut_edges")
        edges = packed_edges.merged(self._packed_edges, oriented=self._terminals is not None)
        return [(self._labels[u], self._labels[v], w) for u, v, w in edges]

    def plot(self, G: Any = None, *, ax: Any = None) -> Any:
        """Draw the sides and the cut edges, on `ax` or in a new figure, and return the Axes.

        Of a graph with over 200 vertices, only the cut's neighbourhood is drawn. A result does not
        keep its graph alive: pass it as `G` if it was a list or a path, or if the result was
        pickled. Without a graph, the cut edges are drawn alone. Needs the extra `mincut[plot]`.

        >>> from matplotlib.figure import Figure
        >>> edges = [("a", "b", 3), ("b", "c", 1)]
        >>> mincut(edges).plot(edges, ax=Figure().subplots()).get_title()
        'Minimum cut of weight 1'
        """
        from ._display import cut_picture

        partition = (np.asarray(self.partition) != 0).astype(np.int32)
        if partition.all() or not partition.any():
            raise InvalidGraphError("the partition has an empty side, so there is no cut to draw")
        csr = self._remembered(partition) if G is None else self._matching(G, partition)
        packed, labels = self._packed_edges, self._labels
        if packed is None or labels is None:
            if csr is None:
                raise InvalidGraphError("a MincutResult made by hand has no graph; call plot(G)")
            packed, labels = _native.cut_edges(csr, partition), csr.labels
        title = captions.cut(self.cut_value, self.exact)
        return cut_picture.draw(title, partition, labels, packed, csr, ax, self._terminals)

    def _remembered(self, partition: Array) -> Csr | None:
        """Return the solved graph, unless it is gone, used up, or no longer has this cut."""
        graph = None if self._graph is None else self._graph()
        if graph is None or isinstance(graph, Iterator):
            return None
        try:
            return self._matching(graph, partition)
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

    def _remember(self, graph: Any) -> None:
        self._graph = refer_to(graph)

    def _repr_html_(self) -> str:
        labels = range(len(self.partition)) if self._labels is None else self._labels
        rows = html_tables.side_rows(labels, np.asarray(self.partition))
        if self._terminals is not None:
            rows[:0] = html_tables.terminal_rows(labels, self._terminals)
        if self._packed_edges is not None:
            oriented = self._terminals is not None
            first, count = packed_edges.first(self._packed_edges, html_tables.MOST_ITEMS, oriented)
            rows.append(html_tables.edge_row(labels, first, count, self._is_directed))
        return html_tables.table(captions.cut(self.cut_value, self.exact), rows)

    def __repr__(self) -> str:
        ones = int(np.count_nonzero(self.partition))
        sizes = (len(self.partition) - ones, ones)
        return f"MincutResult(cut_value={self.cut_value}, sizes={sizes}, exact={self.exact})"
