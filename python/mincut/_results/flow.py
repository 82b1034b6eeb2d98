"""The result of `max_flow`."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from .. import _native, _optional
from .._csr import Array, Csr
from .._display import captions, flow_picture, html_tables
from .._pickles import Stored, fields
from .._reading import table_rows
from .._types import Axes, DataFrame, SparseArray
from .._writing import exports
from .cut import MincutResult


class Flow(Stored, kind="flow"):
    """A maximum flow, as `max_flow` returns it. None of it runs in a cycle, into `s` or out of `t`.

    Attributes:
        value: The amount that flows from `s` to `t`. It is an int for integer capacities, and
            otherwise a float.
        cut: The minimum cut that limits the flow, as `st_mincut` would return it.

    >>> from mincut import max_flow
    >>> max_flow([("s", "a", 3), ("a", "t", 2)], "s", "t")
    Flow(value=2, edges=2)
    """

    value: int | float
    cut: MincutResult
    _edges: Array  # as _native.flow_between returns them
    _no_limit: float  # the capacity from which an edge has no limit
    _FIELDS = fields("value cut", edges="_edges", no_limit="_no_limit")

    @classmethod
    def _of(cls, cut: MincutResult, edges: Array, no_limit: float) -> Flow:
        flow = cls()
        flow.value, flow.cut, flow._edges, flow._no_limit = cut.cut_value, cut, edges, no_limit
        return flow

    @cached_property
    def edges(self) -> list[tuple[Any, Any, int | float]]:
        """The edges that carry flow, as `(u, v, flow)` with the flow running from `u` to `v`.

        They are in vertex order. Parallel edges appear once, with their total flow.

        >>> from mincut import max_flow
        >>> max_flow([("a", "s", 3), ("a", "t", 2)], "s", "t").edges
        [('a', 't', 2), ('s', 'a', 2)]
        """
        us, vs = self._labels_of(self._edges["u"]), self._labels_of(self._edges["v"])
        return list(zip(us, vs, self._edges["flow"].tolist(), strict=True))

    def paths(self) -> Iterator[tuple[list[Any], int | float]]:
        """Split the flow into paths from `s` to `t`, and yield each as `(labels, amount)`.

        The amounts add up to the flow's value. No path visits a vertex twice, but the paths need
        not be the shortest, and some may be long detours. If every capacity is 1, no two paths
        share an edge.

        >>> from mincut import max_flow
        >>> list(max_flow([("s", "a", 3), ("a", "t", 2), ("s", "t", 1)], "s", "t").paths())
        [(['s', 'a', 't'], 2), (['s', 't'], 1)]
        """
        label_of = self._labels.__getitem__
        for path, amount in _native.paths_of(self._edges, len(self._labels), *self._terminals):
            yield list(map(label_of, path)), amount

    def to_frame(self) -> DataFrame:
        """Return a pandas table with the columns "source", "target", "flow" and "capacity".

        It has a row for each edge that carries flow. The edge is full where the two amounts are
        equal.

        >>> from mincut import max_flow
        >>> max_flow([("s", "a", 3), ("a", "t", 2)], "s", "t").to_frame().values.tolist()
        [['s', 'a', 2, 3], ['a', 't', 2, 2]]
        """
        edges = self._edges
        amounts = {"flow": edges["flow"], "capacity": self._capacities}
        return exports.to_edge_frame(self._labels, edges["u"], edges["v"], amounts)

    def on_rows(
        self, table: Any, *, source: Any = None, target: Any = None, capacity: Any = None
    ) -> Array:
        """Return the flow on each row of your table of edges. It is negative against the row.

        Parallel rows share their flow in proportion to their capacities, and the amounts are then
        floats. So the table must have all the rows of an edge, and no others beside them.

        Args:
            table, source, target: See `MincutResult.crosses`.
            capacity: As for `max_flow`. By default it is the column that gives the capacities of
                the graph's edges, and you are asked only if that leaves the shares unclear.

        >>> import pandas as pd
        >>> from mincut import max_flow
        >>> pipes = pd.DataFrame({"u": [1, 2, 3], "v": [2, 3, 2], "capacity": [4, 2, 6]})
        >>> max_flow(pipes, 1, 3, duplicates="sum").on_rows(pipes).tolist()
        [4.0, 1.0, -3.0]
        """
        rows = table_rows.read(table, self.cut._vertices, source, target, self.cut._is_directed)
        ends = np.column_stack([self._edges["u"], self._edges["v"]])
        return rows.flows(ends, self._edges["flow"], self._capacities, capacity)

    def to_scipy_sparse(self) -> SparseArray:
        """Return a CSR array, in vertex order, whose entry (u, v) is the flow from u to v.

        >>> from mincut import max_flow
        >>> max_flow([(0, 1, 3), (1, 2, 2)], 0, 2).to_scipy_sparse().toarray().tolist()
        [[0, 2, 0], [0, 0, 2], [0, 0, 0]]
        """
        sparse = _optional.require("scipy.sparse", "to_scipy_sparse()")
        edges, count = self._edges, len(self._labels)
        return sparse.csr_array((edges["flow"].copy(), (edges["u"], edges["v"])), (count, count))

    def plot(self, G: Any = None, *, ax: Axes | None = None, pos: Any = None) -> Axes:
        """Draw each edge as thick as its flow, mark the full ones and the cut, and return the Axes.

        The arguments are those of `MincutResult.plot`. Without coordinates, a graph of more than
        200 vertices shows only its largest paths. This needs the extra `plot`.

        >>> from matplotlib.figure import Figure
        >>> from mincut import max_flow
        >>> f = max_flow([("s", "a", 3), ("a", "t", 2)], "s", "t")
        >>> f.plot(ax=Figure().subplots()).get_title()
        'Maximum flow of 2'
        """
        kept = self.cut._graph_to_draw(G)
        graph = kept if isinstance(kept, Csr) else None
        cut = self.cut._to_draw(captions.flow(self.value))
        return flow_picture.draw(cut, self._edges, graph, ax, pos)

    @property
    def _capacities(self) -> Array:
        capacities = self._edges["capacity"]
        is_unlimited = capacities >= self._no_limit
        return np.where(is_unlimited, math.inf, capacities) if is_unlimited.any() else capacities

    @property
    def _labels(self) -> Sequence[Any]:
        return self.cut._vertex_labels

    @property
    def _terminals(self) -> tuple[Array, Array]:
        assert self.cut._terminals is not None
        return self.cut._terminals

    def _labels_of(self, vertices: Array) -> list[Any]:
        return list(map(self._labels.__getitem__, vertices.tolist()))

    def _repr_html_(self) -> str:
        edges, rows = self._edges, html_tables.terminal_rows(self._labels, self._terminals)
        full = edges[edges["flow"] == edges["capacity"]]
        for title, own in (("Edges with flow", edges), ("Full edges", full)):
            largest = own[np.argsort(-own["flow"], kind="stable")[: html_tables.MOST_ITEMS]]
            first = [edge[:3] for edge in largest.tolist()]
            rows.append(html_tables.edge_row(self._labels, first, len(own), True, title))
        return html_tables.table(captions.flow(self.value), rows)

    def __repr__(self) -> str:
        return f"Flow(value={self.value}, edges={len(self._edges)})"
