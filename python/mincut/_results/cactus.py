"""All minimum cuts of a graph."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from .. import _native
from .._csr import Array, Csr
from .._display import captions, html_tables
from .._native.cactus_tree import CactusTree
from .._optional import require
from .._pickles import fields
from .._types import Axes, DataFrame, NetworkxGraph
from .._writing import exports
from .collection import Collection
from .cut import MincutResult


class Cactus(Collection, kind="cactus"):
    """All minimum cuts of a graph, as `all_mincuts` returns them.

    Iterating gives each cut once, as a `MincutResult` that is made on demand in linear time. The
    cactus holds the graph, and can be pickled.

    If the graph has c > 1 components, every way to group them in two is a minimum cut, so there are
    2**(c - 1) - 1 cuts. If the cut is infinite, every split of the vertices is a minimum cut.

    >>> from mincut import all_mincuts
    >>> [r.cut_edges for r in all_mincuts([("a", "b", 2), ("b", "c", 5)])]
    [[('a', 'b', 2)]]
    """

    _FIELDS = fields(graph="_csr", cut_value="_value", tree="_tree")

    def __init__(self, _csr: Csr, _given: Any, _value: int | float, _tree: CactusTree) -> None:
        self._hold(_csr, _given)
        self._value, self._tree = _value, _tree

    @property
    def cut_value(self) -> int | float:
        """The weight of a minimum cut.

        >>> from mincut import all_mincuts
        >>> all_mincuts([(0, 1), (1, 2), (2, 0)]).cut_value
        2
        """
        return self._value

    @property
    def count(self) -> int:
        """The number of distinct minimum cuts, found without listing them.

        >>> from mincut import all_mincuts
        >>> all_mincuts([(0, 1), (1, 2), (2, 3), (3, 0)]).count
        6
        """
        return self._tree.count()

    def __iter__(self) -> Iterator[MincutResult]:
        return map(self._result, self._tree.sides())

    def most_balanced(self) -> MincutResult:
        """Return a minimum cut whose sides are closest in their numbers of vertices.

        >>> from mincut import all_mincuts
        >>> all_mincuts([(0, 1), (1, 2), (2, 3)]).most_balanced().sides
        ([0, 1], [2, 3])
        """
        return self._result(self._tree.order[self._tree.balanced])

    def to_frame(self) -> DataFrame:
        """Return a pandas table of "node" and "group". No minimum cut divides a group.

        The groups are numbered like the nodes of `to_networkx`.

        >>> from mincut import all_mincuts
        >>> table = all_mincuts([("a", "b", 2), ("b", "c", 5)]).to_frame()
        >>> sorted(table.groupby("group")["node"].sum())
        ['a', 'bc']
        """
        groups = np.empty(self._csr.num_vertices, np.int32)
        for group, vertices in enumerate(self._tree.as_graph(self._value)[0]):
            groups[vertices] = group
        return exports.to_frame(self._csr.labels, "group", groups)

    def to_networkx(self) -> NetworkxGraph:
        """Return the cactus as a networkx graph whose minimum cuts are those of the original.

        Each edge lies on at most one cycle. A minimum cut is one edge that is on no cycle, or two
        edges of the same cycle. So an edge's "weight" is that of the cut, or half of it on a cycle.
        The nodes are numbered from 0. Each has the attribute "labels", which lists its vertices and
        may be empty.

        If the cut is 0, there is one node for each component and no edge. If it is infinite, the
        result is a path of infinite edges.

        >>> from mincut import all_mincuts
        >>> cactus = all_mincuts([("a", "b", 2), ("b", "c", 5)]).to_networkx()
        >>> sorted(labels for _, labels in cactus.nodes(data="labels"))
        [['a'], ['b', 'c']]
        """
        graph = require("networkx", "Cactus.to_networkx").Graph()
        members, edges = self._tree.as_graph(self._value)
        for node, vertices in enumerate(members):
            graph.add_node(node, labels=[self._csr.labels[v] for v in vertices])
        graph.add_weighted_edges_from(edges)
        return graph

    def plot(self, *, ax: Axes | None = None) -> Axes:
        """Draw the cactus on `ax` or in a new figure, and return the Axes.

        Removing one solid edge, or two dashed edges of the same cycle, gives a minimum cut. A node
        shows its labels or its number of vertices. Beyond 40 nodes, small ones are merged with
        their neighbours, which hides some cuts. This needs the extra `plot`.

        >>> from matplotlib.figure import Figure
        >>> from mincut import all_mincuts
        >>> all_mincuts([(0, 1), (1, 2), (2, 3), (3, 0)]).plot(ax=Figure().subplots()).get_title()
        '6 minimum cuts of weight 2'
        """
        from .._display import cactus_picture

        return cactus_picture.draw(self._tree, self._value, self._csr.labels, ax)

    def __repr__(self) -> str:
        return f"Cactus(cut_value={self._value}, count={captions.cut_count(self.count)})"

    def _repr_html_(self) -> str:
        partition = self._partition(self._tree.order[self._tree.balanced])
        title = f"{captions.cactus(self._value, self.count)}. The most balanced:"
        return html_tables.table(title, html_tables.side_rows(self._csr.labels, partition))

    def _partition(self, side: Array) -> Array:
        partition = np.zeros(self._csr.num_vertices, np.int32)
        partition[side] = 1
        if 2 * len(side) + int(partition[0]) > len(partition):  # on a tie, vertex 0 decides
            partition ^= 1
        return partition

    def _result(self, side: Array) -> MincutResult:
        partition = self._partition(side)
        edges = _native.cut_edges(self._csr, partition)
        value = self._value
        if self._csr.has_float_weights and math.isfinite(value):
            value = math.fsum(edges[1::2].tolist())  # tied cuts may differ in their last digits
        return self._result_of((value, partition, True, edges))
