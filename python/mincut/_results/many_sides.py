"""What the results share that give each vertex of a graph one of several sides."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from .._csr import Array, Csr
from .._display import classes_picture, excerpt
from .._errors import InvalidGraphError
from .._pickles import fields
from .._types import Axes
from . import origin
from .sides import Sided


class ManySides(Sided, kind="many sides"):
    _FIELDS = fields("partition", labels="_labels")

    def _hold(self, partition: Array, csr: Csr, graph: Any) -> None:
        """`graph` is the caller's own object, that `csr` was made from."""
        self.partition, self._labels, self._origin = partition, csr.given_labels, csr
        if csr.size > origin.KEPT_SIZE:
            self._origin = origin.link_to(graph, partial(excerpt.between_sides, sides=partition))

    def _draw(
        self, title: str, names: Sequence[str], terminals: Array | None, G: Any, ax: Any, pos: Any
    ) -> Axes:
        graph = self._graph_to_draw(G)
        if graph is None or (pos is not None and not isinstance(graph, Csr)):
            raise InvalidGraphError("this result no longer has its graph; pass it to plot")
        classes = classes_picture.Classes(title, self.partition, names)
        if isinstance(graph, Csr) and (
            pos is not None or graph.num_vertices <= excerpt.WHOLE_GRAPH
        ):
            return classes_picture.draw_graph(classes, graph, terminals, ax, pos)
        shown = excerpt.between_sides(graph, self.partition) if isinstance(graph, Csr) else graph
        return classes_picture.draw_sides(classes, shown, ax)

    def _is_cut_of(self, csr: Csr) -> bool:
        return True
