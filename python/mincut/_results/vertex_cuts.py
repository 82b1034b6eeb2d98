"""The result of `all_vertex_cuts`."""

from itertools import pairwise
from typing import Any

from .._csr import Ragged, pieces
from .._display import captions, html_tables
from .._native import IN_SEPARATOR
from .cut_list import CutList
from .vertex_cut import VertexCut


class VertexCuts(CutList[VertexCut], kind="vertex cuts"):
    """A list of separators, in the order that `all_vertex_cuts` gives them.

    The list holds the graph, and can be pickled. `cuts[i]` is a `VertexCut` whose side 1 is all
    that the separator cuts off, and a slice is another `VertexCuts`. Making a result takes time in
    proportion to the number of vertices, so use `to_frame` to go through a long list.

    >>> from mincut import all_vertex_cuts
    >>> cuts = all_vertex_cuts([("a", "b"), ("b", "c"), ("c", "d"), ("d", "b")])
    >>> cuts
    VertexCuts(count=1, lightest=1, heaviest=1, largest_loss=1)
    >>> cuts[0].separator, cuts[0].sides
    (['b'], (['c', 'd'], ['a']))
    """

    _MEMBERS = "separator"
    _members: Ragged

    def _result(self, index: int) -> VertexCut:
        partition = self._partition(index)
        partition[self._members.row(index)] = IN_SEPARATOR
        value = self._values[index].item()
        cut = VertexCut._of(value, partition, self._csr, self._graph_of_results, None)
        cut._is_minimum = False
        return cut

    def _members_to_draw(self) -> Ragged:
        return self._members

    def _member_lists(self) -> list[list[Any]]:
        (starts, vertices), labels = self._members, []
        for piece in pieces(len(vertices)):
            labels += list(map(self._csr.labels.__getitem__, vertices[piece].tolist()))
        return [labels[lo:hi] for lo, hi in pairwise(starts.tolist())]

    def _member_texts(self) -> list[str]:
        separators = map(self._members.row, range(len(self)))
        return [html_tables.label_list(self._csr.labels, own) for own in separators]

    @property
    def _title(self) -> str:
        return captions.separators(self._values) + captions.losses(self._losses)
