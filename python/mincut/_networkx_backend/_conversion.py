"""The backend's graph, which reads the original anew in each call.

networkx does not clear its cache when a weight is assigned, when the graph behind a view changes,
or until a loop that adds edges has ended. So nothing is kept.
"""

import math
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np

from .. import _csr, _native
from .._csr import Csr
from .._errors import InvalidGraphError
from .._options import Options
from .._reading import weight_arrays
from .._reading.objects.networkx_graphs import from_networkx
from .._results.cut import MincutResult

# Others, such as Fraction and Decimal, would be rounded where networkx keeps them exact.
_WEIGHT_TYPES = (Integral, float, np.floating, np.bool_)
_EXACT_IN_A_FLOAT = 2**53


class BackendGraph:
    __networkx_backend__ = "mincut"

    def __init__(self, original: Any) -> None:
        self.original = original

    def unweighted(self) -> Csr:
        return from_networkx(self.original, Options("flow", weight=None))  # directed if it is

    def weighted(self, structure: Csr, attribute: Any) -> Csr:
        """Read the weights as networkx does: 1 where absent, and never a self-loop's."""
        return self._with(structure, self._values(attribute, 1))

    def capacities(self, attribute: Any) -> Csr:
        """An edge without the attribute has no limit, and a negative capacity counts as 0."""
        values = [value if value > 0 else 0 for value in self._values(attribute, math.inf)]
        values, no_limit = weight_arrays.with_finite_limit(values)
        csr = self._with(self.unweighted(), values)
        csr.no_limit = no_limit
        return csr

    def value_of(self, result: MincutResult, attribute: Any) -> float:
        """networkx adds up the cut's own weights: integers stay so, whatever the others are."""
        if isinstance(result.cut_value, int):
            return result.cut_value
        rows = self.original._adj
        values = [rows[u][v].get(attribute, 1) for u, v, _ in result.cut_edges]
        are_integers = all(isinstance(value, Integral) for value in values)
        return sum(max(int(v), 0) for v in values) if are_integers else result.cut_value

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

    def _with(self, csr: Csr, values: list[Any]) -> Csr:
        if len(values) != len(csr.neighbors):  # Go would read past the shorter array
            raise nx.NetworkXError("the graph changed during the call")
        weights = weight_arrays.from_objects(
            values, lambda i: csr.name_edge(_csr.row_of(csr.offsets, i), csr.neighbors[i])
        )
        weighted = csr.with_entries(csr.offsets, csr.neighbors, weights)
        if weighted.has_float_weights and _sum_of_integers(values) > _EXACT_IN_A_FLOAT:
            raise NotImplementedError("beside floats, such large integers would be rounded")
        # An undirected view of a directed graph may weigh an edge two ways.
        if not csr.is_directed and nx.is_frozen(self.original):
            try:
                _native.check(weighted, 0)
            except InvalidGraphError as error:
                raise NotImplementedError(str(error)) from error
        return weighted


def _sum_of_integers(values: list[Any]) -> int:
    kinds = {kind for kind in set(map(type, values)) if issubclass(kind, Integral)}
    return sum(int(value) for value in values if type(value) in kinds) if kinds else 0


def convert_from_nx(graph: Any, *_args: Any, **_attributes_to_keep: Any) -> BackendGraph:
    """Detach the dict that networkx caches the result in, or a pickle of `graph` would need us."""
    (getattr(graph, "__networkx_cache__", None) or {}).get("backends", {}).pop("mincut", None)
    return BackendGraph(graph)


def convert_to_nx(value: Any, *, name: str | None = None) -> Any:
    return value.original if isinstance(value, BackendGraph) else value
