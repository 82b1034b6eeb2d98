"""The result of `cluster_mincuts`."""

from typing import Any

from numpy.typing import NDArray

from .._pickles import Stored, fields
from .._types import DataFrame
from .._writing.exports import require_pandas


class ClusterCuts(Stored, dict[str, NDArray[Any]], kind="cluster cuts"):
    """The result of `cluster_mincuts`: a dict of arrays, with one entry for each cluster.

    - "cluster" has the clusters' ids, sorted.
    - "nodes" has the number of members.
    - "edges" has the number of pairs of members that an edge joins.
    - "cut_value" has the weight of the cluster's minimum cut. It is 0 for a single vertex.
    """

    _FIELDS = fields(columns="_columns")

    def to_frame(self) -> DataFrame:
        """Return a pandas table with those four columns.

        >>> from mincut import cluster_mincuts
        >>> cluster_mincuts([("a", "b", 5)], [{"a", "b"}]).to_frame().values.tolist()
        [[0, 2, 1, 5]]
        """
        return require_pandas().DataFrame(self._columns)

    @property
    def _columns(self) -> dict[str, NDArray[Any]]:
        return dict(self)

    @_columns.setter
    def _columns(self, columns: dict[str, NDArray[Any]]) -> None:
        self.update(columns)
