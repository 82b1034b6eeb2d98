"""The result of `all_cuts`, `weak_cuts` and `CutTree.cuts`."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from .. import _native
from .._csr import Ragged, pieces
from .._display import captions, html_tables
from .._labels import vertices_of
from .._native import cut_lists
from .._reading import table_rows
from .._types import DataFrame
from .._writing.exports import require_pandas
from .cut import MincutResult
from .cut_list import CutList


class Cuts(CutList[MincutResult], kind="cuts"):
    """A list of cuts, in the order that `all_cuts` or `weak_cuts` gives them.

    The list holds the graph, and can be pickled. `cuts[i]` is a `MincutResult` whose side 1 is what
    the cut cuts off, and a slice is another `Cuts`. Making a result takes time in proportion to the
    number of vertices, so use `to_frame` or `rows` to go through a long list.

    >>> from mincut import weak_cuts
    >>> cuts = weak_cuts([("a", "b", 4), ("b", "c", 3)])
    >>> cuts
    Cuts(count=2, lightest=3, heaviest=4)
    >>> cuts[0].sides
    (['a', 'b'], ['c'])
    """

    _MEMBERS = "edges"

    def _fill(self, fields: Mapping[str, Any]) -> None:
        """Earlier pickles have one record for each cut of a tree, and come with the graph first."""
        super()._fill(fields)
        if "cuts" in fields and self._values.dtype.names:
            self._values, self._bounds = cut_lists.unpacked(
                self._values, self._csr.has_float_weights
            )

    def rows(self, table: Any, *, source: Any = None, target: Any = None) -> DataFrame:
        """Return a pandas table with a line for each of your rows in each cut: "cut" and "row".

        "cut" is the cut's index in this list. "row" is the row's label in the index of a pandas
        table, and its position in any other. The arguments are those of `MincutResult.crosses`.

        >>> import pandas as pd
        >>> from mincut import all_cuts
        >>> lines = pd.DataFrame({"u": [1, 2, 2], "v": [2, 1, 3]}, index=["L1", "L2", "L3"])
        >>> all_cuts(lines, 3, duplicates="sum").rows(lines).values.tolist()
        [[0, 'L3'], [1, 'L1'], [1, 'L2']]
        """
        edges, found = self._edges(), table_rows.read(table, vertices_of(self._csr), source, target)
        places, rows = found.along(edges.items["ends"])
        cuts = edges.owners()[places]
        in_order = np.lexsort((rows, cuts))
        columns = {"cut": cuts[in_order], "row": table_rows.names_of(table, rows[in_order])}
        return require_pandas().DataFrame(columns)

    def _result(self, index: int) -> MincutResult:
        partition = self._partition(index)
        edges = _native.cut_edges(self._csr, partition)
        return self._result_of((self._values[index].item(), partition, self._are_of_tree, edges))

    def _edges(self) -> Ragged:
        """Return them with the end on side 1 first."""
        if self._members is not None:
            return self._members
        return cut_lists.edges_of(self._csr, self._order, self._bounds)

    def _members_to_draw(self) -> Ragged:
        edges = self._edges()
        return Ragged(edges.starts, edges.items["ends"])

    def _member_lists(self) -> list[list[tuple[Any, Any, int | float]]]:
        (starts, edges), label_of = self._edges(), self._csr.labels.__getitem__
        listed: list[tuple[Any, Any, int | float]] = []
        for piece in pieces(len(edges)):
            ends = np.sort(edges["ends"][piece], axis=1)
            us, vs = (map(label_of, column.tolist()) for column in ends.T)
            listed += zip(us, vs, edges["weight"][piece].tolist(), strict=True)
        return [listed[lo:hi] for lo, hi in pairwise(starts.tolist())]

    def _member_texts(self) -> list[str]:
        (starts, edges), texts = self._edges(), []
        for lo, hi in pairwise(starts.tolist()):
            shown = edges[lo:hi][: html_tables.MOST_ITEMS]
            ends = np.sort(shown["ends"], axis=1).T.tolist()
            first = zip(*ends, shown["weight"].tolist(), strict=True)
            texts.append(html_tables.edge_row(self._csr.labels, first, hi - lo)[1])
        return texts

    @property
    def _title(self) -> str:
        return captions.cuts(self._values) + captions.losses(self._losses)
