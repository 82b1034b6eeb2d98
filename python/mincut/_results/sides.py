"""What a cut of edges and a cut of vertices share: a side for each vertex."""

from collections.abc import Sequence
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._csr import Csr, listed
from .._display.cut_picture import Sides
from .._display.excerpt import Excerpt, Terminals
from .._errors import InvalidGraphError
from .._labels import Vertices
from .._pickles import Stored
from .._types import DataFrame
from .._writing import exports
from . import origin
from .inputs import structure


class Sided(Stored):
    partition: NDArray[np.int32]
    _labels: Sequence[Any] | None = None
    _terminals: Terminals = None
    _is_directed = False
    _origin: origin.Origin = None

    @cached_property
    def sides(self) -> tuple[list[Any], list[Any]]:
        """The labels on side 0 and on side 1, each in vertex order.

        >>> from mincut import mincut
        >>> mincut([("a", "b", 3), ("b", "c", 1)]).sides
        (['a', 'b'], ['c'])
        """
        labels, partition = self._vertex_labels, np.asarray(self.partition)
        return (
            list(compress(labels, (partition == 0).tolist())),
            list(compress(labels, (partition > 0).tolist())),
        )

    def side_of(self, labels: Any) -> NDArray[np.int32]:
        """Return the value of `partition` for each label in a list, array or column.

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
        """Return `partition` as a pandas table with the columns "node" and "side".

        >>> from mincut import mincut
        >>> mincut([("a", "b", 3), ("b", "c", 1)]).to_frame().values.tolist()
        [['a', 0], ['b', 0], ['c', 1]]
        """
        return exports.to_frame(self._vertex_labels, "side", np.array(self.partition, np.int32))

    @property
    def _vertex_labels(self) -> Sequence[Any]:
        return range(len(self.partition)) if self._labels is None else listed(self._labels)

    @cached_property
    def _vertices(self) -> Vertices:
        return Vertices(self._vertex_labels)

    def _to_draw(self, title: str) -> Sides:
        return Sides(title, self.partition, self._vertex_labels, self._terminals, self._is_directed)

    def _graph_to_draw(self, given: Any) -> Csr | Excerpt | None:
        return (
            origin.recalled(self._origin, self._checked) if given is None else self._checked(given)
        )

    def _checked(self, graph: Any) -> Csr:
        csr = graph if isinstance(graph, Csr) else structure(graph, self._is_directed)
        labels = self._labels
        has_labels = labels is None or labels == csr.labels or list(labels) == list(csr.labels)
        if csr.num_vertices != len(self.partition) or not has_labels:
            raise InvalidGraphError(
                "G is not the graph of this cut: its vertices or their order differ"
            )
        if not self._is_cut_of(csr):
            raise InvalidGraphError("G is not the graph of this cut: other edges join the sides")
        return csr

    def _is_cut_of(self, csr: Csr) -> bool:
        raise NotImplementedError
