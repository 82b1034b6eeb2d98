"""The result of `alpha_expansion`."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from .._csr import Array, Csr
from .._display import captions, classes_picture, html_tables
from .._errors import InvalidModeError
from .._pickles import Stored, fields
from .._types import Axes, DataFrame
from .._writing import exports
from .many_sides import ManySides


@dataclass(eq=False, repr=False)
class Labelling(Stored, kind="labelling"):
    """A class for each pixel or vertex, as `alpha_expansion` returns them. It can be pickled.

    Attributes:
        energy: What the pixels and their links pay. It is an int if all numbers were integers.
        classes: An array of the classes' numbers, of the picture's shape or in vertex order.
        converged: Whether no move can lower the energy. It is False only after a `time_limit`.

    >>> from mincut import alpha_expansion
    >>> alpha_expansion([[0, 5], [3, 2], [0, 5]], 1)
    Labelling(energy=3, shape=(3,), sizes=(3,), converged=True)
    """

    energy: int | float
    classes: NDArray[np.int32]
    converged: bool

    # These have no annotation, which would make them fields of the dataclass.
    _on_graph = cast("ManySides | None", None)
    _names = cast("list[Any] | None", None)  # of the classes
    _FIELDS = fields("energy classes converged", on_graph="_on_graph", names="_names")

    @classmethod
    def _of_graph(
        cls, energy: float, classes: Array, converged: bool, names: Any, csr: Csr, graph: Any
    ) -> Labelling:
        result = cls(energy, classes, converged)
        result._on_graph, result._names = ManySides(), names
        result._on_graph._hold(classes, csr, graph)
        return result

    def to_frame(self) -> DataFrame:
        """Return a pandas table with the "class" of each "node", or of each pixel and its place.

        If the costs were a table, a class is the name of its column.

        >>> import pandas as pd
        >>> from mincut import alpha_expansion
        >>> costs = pd.DataFrame({"red": [0, 2], "blue": [9, 1]}, index=["a", "b"])
        >>> alpha_expansion(costs, graph=[("a", "b", 3)]).to_frame().values.tolist()
        [['a', 'red'], ['b', 'red']]
        """
        if self._on_graph is None:
            return exports.to_pixel_frame("class", self.classes)
        classes = self.classes.copy()
        if self._names is not None:
            classes = exports.require_pandas().Series(self._names).array.take(classes)
        return exports.to_frame(self._on_graph._vertex_labels, "class", classes)

    def plot(self, over: Any = None, *, ax: Axes | None = None, pos: Any = None) -> Axes:
        """Draw each class in its own colour, and return the Axes. This needs the extra `plot`.

        For pixels, `over` is a grey or coloured picture on which to draw the borders between the
        classes, and a volume shows its middle slice. For vertices, the arguments are those of
        `MultiwayCut.plot`, and `over` is the graph.

        >>> from matplotlib.figure import Figure
        >>> from mincut import alpha_expansion
        >>> alpha_expansion([[0, 5], [9, 2]], 1).plot(ax=Figure().subplots()).get_title()
        '2 classes, with an energy of 3'
        """
        names = list(map(self._name_of, range(len(self._sizes))))
        if self._on_graph is not None:
            return self._on_graph._draw(self._title, names, None, over, ax, pos)
        if pos is not None:
            raise InvalidModeError("pos applies only to the vertices of a graph")
        classes = classes_picture.Classes(self._title, self.classes, names)
        return classes_picture.draw_pixels(classes, over, ax)

    def _name_of(self, number: int) -> str:
        return f"class {number}" if self._names is None else captions.label(self._names[number])

    @property
    def _sizes(self) -> Array:
        return np.bincount(self.classes.ravel())

    @property
    def _title(self) -> str:
        return captions.classes(int(np.count_nonzero(self._sizes)), self.energy, self.converged)

    def _repr_html_(self) -> str:
        sizes = self._sizes
        used = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)].tolist()
        rows = [(self._name_of(c), f"{sizes[c]:,}") for c in used[: html_tables.MOST_ITEMS]]
        if (rest := len(used) - len(rows)) > 0:
            rows.append(("…", f"{rest:,} more"))
        columns = "", "pixels" if self._on_graph is None else "vertices"
        return html_tables.table(self._title, rows, columns)

    def __repr__(self) -> str:
        facts = f"shape={self.classes.shape}, sizes={captions.sizes(self._sizes)}"
        return f"Labelling(energy={self.energy}, {facts}, converged={self.converged})"
