"""The backend's graph, which networkx caches on the original.

networkx clears that cache when nodes or edges come or go, but neither when a weight is assigned
nor when the graph behind a view changes. So only the structure is kept, and not for views.
"""

import math
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np

from .. import _csr
from .._csr import Arcs, Csr
from .._edges import weight_arrays
from .._objects.networkx_graphs import from_networkx

# Others, such as Fraction and Decimal, would be rounded where networkx keeps them exact.
_WEIGHT_TYPES = (Integral, float, np.floating, np.bool_)


class BackendGraph:
    __networkx_backend__ = "mincut"

    def __init__(self, original: Any) -> None:
        self.original = original
        self._structure: Csr | None = None

    def unweighted(self) -> Csr:
        if self._structure is None or nx.is_frozen(self.original):  # every view is frozen
            self._structure = from_networkx(self.original, None, None)  # directed if it is
        return self._structure

    def weighted(self, attribute: Any) -> Csr:
        """Read the present weights as networkx does: 1 where absent, and never a self-loop's."""
        return self._with(self._values(attribute, 1))

    def capacities(self, attribute: Any) -> tuple[Csr, float]:
        """Return the graph, and the weight that stands for an infinite or absent capacity.

        Among integers that is one above any cut, so that they stay exact.
        """
        values = [value if value > 0 else 0 for value in self._values(attribute, math.inf)]
        finite = [value for value in values if value != math.inf]
        if not all(issubclass(kind, Integral) for kind in set(map(type, finite))):
            return self._with(values), math.inf
        infinity = sum(map(int, finite)) + 1
        return self._with([infinity if value == math.inf else value for value in values]), infinity

    def _values(self, attribute: Any, default: float) -> list[Any]:
        values = [
            1 if u == v else data.get(attribute, default)
            for u, row in self.original._adj.items()
            for v, data in row.items()
        ]
        for kind in set(map(type, values)):
            if not issubclass(kind, _WEIGHT_TYPES):
                raise NotImplementedError(f"weights of type {kind.__name__} are not supported")
        return values

    def _with(self, values: list[Any]) -> Csr:
        csr = self.unweighted()
        if len(values) != len(csr.neighbors):  # Go would read past the shorter array
            raise nx.NetworkXError("the graph changed, but its __networkx_cache__ was not cleared")
        weights = weight_arrays.from_objects(
            values, lambda i: csr.name_edge(_csr.row_of(csr.offsets, i), csr.neighbors[i])
        )
        weighted = Csr(csr.offsets, csr.neighbors, weights, csr.labels)
        return Arcs.of(weighted) if csr.is_directed else weighted


def convert_from_nx(graph: Any, *_args: Any, **_attributes_to_keep: Any) -> BackendGraph:
    """The result reaches every attribute, so networkx may reuse it for any later call."""
    return BackendGraph(graph)


def convert_to_nx(value: Any, *, name: str | None = None) -> Any:
    return value.original if isinstance(value, BackendGraph) else value
