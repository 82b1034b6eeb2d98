"""The minimum cuts between all pairs of vertices."""

from functools import cached_property
from typing import Any

import numpy as np

from .. import _native, _optional
from .._csr import Array, Csr, pieces
from .._display import captions, html_tables
from .._errors import InvalidGraphError
from .._labels import grouped, vertices_of
from .._native import cut_lists
from .._options import positive_bound
from .._pickles import fields
from .._types import Axes, DataFrame, NetworkxGraph
from .._writing import exports
from .collection import Collection
from .cut import MincutResult
from .cuts import Cuts

_TIE_MARGIN = 2**-34  # as in gocore/internal/fixedpoint/ties.go


class CutTree(Collection, kind="cut tree"):
    """A Gomory-Hu tree, as `cut_tree` returns it. It holds a minimum cut for every pair.

    The lightest edge on the tree's path between two vertices weighs as much as their minimum cut,
    and removing that edge gives the two sides. The tree holds the graph, and can be pickled.

    >>> from mincut import cut_tree
    >>> cut_tree([("a", "b", 4), ("b", "c", 3)])
    CutTree(n=3, weakest=3, strongest=4)
    """

    _FIELDS = fields(graph="_csr", parents="_parents", weights="_weights")

    def __init__(self, _csr: Csr, _given: Any, _parents: Array, _weights: Array) -> None:
        self._hold(_csr, _given)
        self._parents, self._weights = _parents, _weights
        _parents[:1] = 0  # vertex 0 is the root, and its own parent

    def cut_value(self, u: Any, v: Any) -> int | float:
        """Return the weight of a minimum cut between two labels.

        >>> from mincut import cut_tree
        >>> cut_tree([("a", "b", 4), ("b", "c", 3)]).cut_value("c", "a")
        3
        """
        value: int | float = self._lightest(*self._pairs([u], [v], "u", "v"))[0].item()
        return value

    def cut_values(self, us: Any, vs: Any) -> Array:
        """Return `cut_value` for each pair from two equally long lists or arrays of labels.

        >>> from mincut import cut_tree
        >>> cut_tree([("a", "b", 4), ("b", "c", 3)]).cut_values(["a", "a"], ["b", "c"]).tolist()
        [4, 3]
        """
        firsts, seconds = self._pairs(us, vs, "us", "vs")
        values = np.empty(len(firsts), self._weights.dtype)
        for piece in pieces(len(values)):
            values[piece] = self._lightest(firsts[piece], seconds[piece])
        return values

    def cut(self, u: Any, v: Any) -> MincutResult:
        """Return a minimum cut between two labels, with `u` on side 0.

        >>> from mincut import cut_tree
        >>> cut_tree([("a", "b", 4), ("b", "c", 3)]).cut("c", "a").sides
        (['c'], ['a', 'b'])
        """
        ends = self._pairs([u], [v], "u", "v")
        is_above = np.zeros((2, len(self._parents)), bool)
        for marks, end in zip(is_above, ends, strict=True):
            marks[end] = True
            for jumps, _ in self._jumps:
                marks[jumps[marks]] = True
        path = np.flatnonzero(is_above[0] != is_above[1])
        lightest = path[self._weights[path].argmin()]
        is_below = np.arange(len(self._parents)) == lightest
        for jumps, _ in self._jumps:
            is_below |= is_below[jumps]
        partition = (is_below != is_below[ends[0]]).astype(np.int32)
        edges = _native.cut_edges(self._csr, 1 - partition)
        cut = self._weights[lightest].item(), partition, True, edges
        return self._result_of(cut, ends)

    def cuts(
        self, below: float | None = None, *, count: int | None = None, min_size: int = 1
    ) -> Cuts:
        """List the tree's cuts, with the lightest first. The arguments are those of `weak_cuts`.

        The list is the same as that call's, but this computes no flow.

        >>> from mincut import cut_tree
        >>> cut_tree([("a", "b", 4), ("b", "c", 3)]).cuts(below=4)[0].cut_edges
        [('b', 'c', 3)]
        """
        choice = cut_lists.Choice.of(below, count, min_size)
        found = cut_lists.of_tree(self._parents, self._weights, choice)
        return Cuts(self._csr, self._given_graph, found)

    def components(self, k: float) -> list[list[Any]]:
        """Return the groups of `k_edge_components`, without computing any flow.

        >>> from mincut import cut_tree
        >>> cut_tree([("a", "b", 4), ("b", "c", 3)]).components(4)
        [['a', 'b'], ['c']]
        """
        bound = positive_bound("k", k)
        least = bound * (1 - _TIE_MARGIN) if self._csr.has_float_weights else -int(-bound // 1)
        return grouped(self._csr.labels, self._leaders(self._weights >= least))

    def to_frame(self) -> DataFrame:
        """Return the tree's edges as a pandas table of "source", "target" and "weight".

        >>> from mincut import cut_tree
        >>> cut_tree([("a", "b", 4)]).to_frame().values.tolist()
        [['a', 'b', 4]]
        """
        ends = self._parents[1:], np.arange(1, len(self._parents))
        return exports.to_edge_frame(self._csr.labels, *ends, {"weight": self._weights[1:]})

    def to_networkx(self) -> NetworkxGraph:
        """Return the tree on the labels, with a "weight" on each edge.

        >>> from mincut import cut_tree
        >>> list(cut_tree([("a", "b", 4)]).to_networkx().edges(data="weight"))
        [('a', 'b', 4)]
        """
        tree = _optional.require("networkx", "to_networkx()").Graph()
        tree.add_nodes_from(self._csr.labels)
        tree.add_weighted_edges_from(self._edges())
        return tree

    def plot(self, *, ax: Axes | None = None) -> Axes:
        """Draw the tree on `ax` or in a new figure, and return the Axes.

        A tree of more than 25 vertices is drawn as its 24 lightest edges, and the groups of
        vertices between them. This needs the extra `plot`.

        >>> from matplotlib.figure import Figure
        >>> from mincut import cut_tree
        >>> cut_tree([("a", "b", 4)]).plot(ax=Figure().subplots()).get_title()
        'Cut tree of 2 vertices'
        """
        from .._display import tree_picture

        if not len(self._parents):
            raise InvalidGraphError("the tree has no vertices, so there is nothing to draw")
        shown = self._weakest(tree_picture.MOST_LINKS)
        leaders = self._leaders(~np.isin(np.arange(len(self._parents)), shown))
        links = np.column_stack([shown, leaders[self._parents[shown]]])
        return tree_picture.draw(self._csr.labels, leaders, links, self._weights[shown], ax)

    def _edges(self) -> list[tuple[Any, Any, int | float]]:
        labels, parents, weights = self._csr.labels, self._parents.tolist(), self._weights.tolist()
        return [(labels[parents[v]], labels[v], weights[v]) for v in range(1, len(labels))]

    def _weakest(self, count: int) -> Array:
        """Return the vertices below the lightest edges. On a tie, the more even cut first."""
        sizes = np.ones(len(self._parents))
        for jumps, _ in self._jumps:
            is_deep = np.flatnonzero(jumps)  # the root's size is of no concern
            sizes += np.bincount(jumps[is_deep], sizes[is_deep], len(sizes))
        return np.asarray(
            np.lexsort((abs(2 * sizes - len(sizes))[1:], self._weights[1:]))[:count] + 1
        )

    def _leaders(self, is_kept: Array) -> Array:
        """Return the top vertex of each one's piece, when only some edges to parents are kept."""
        leaders = np.where(is_kept, self._parents, np.arange(len(is_kept)))
        for _ in self._jumps:
            leaders = leaders[leaders]
        return leaders

    def _pairs(self, us: Any, vs: Any, *names: str) -> tuple[Array, Array]:
        firsts, seconds = map(vertices_of(self._csr).of_labels, (us, vs), names)
        if len(firsts) != len(seconds):
            raise InvalidGraphError(f"us has {len(firsts)} labels, but vs has {len(seconds)}")
        if (is_same := firsts == seconds).any():
            label = self._csr.labels[firsts[is_same.argmax()]]
            raise InvalidGraphError(f"no cut separates {label!r} from itself")
        return firsts, seconds

    def _lightest(self, us: Array, vs: Array) -> Array:
        """Lift both ends to where their paths meet, in jumps of powers of two."""
        gap: Array = self._depths[us] - self._depths[vs]
        us, vs = np.where(gap > 0, us, vs), np.where(gap > 0, vs, us)
        values = np.full(len(us), self._heaviest)
        for level, (jumps, least) in enumerate(self._jumps):
            at = np.flatnonzero(np.bitwise_and(abs(gap), 1 << level))
            values[at], us[at] = np.minimum(values[at], least[us[at]]), jumps[us[at]]
        # After the jumps that stay apart, one more step joins them.
        for step, (jumps, least) in enumerate([*self._jumps[::-1], self._jumps[0]]):
            at = np.flatnonzero(us != vs if step == len(self._jumps) else jumps[us] != jumps[vs])
            values[at] = np.minimum(values[at], np.minimum(least[us[at]], least[vs[at]]))
            us[at], vs[at] = jumps[us[at]], jumps[vs[at]]
        return values

    @cached_property
    def _jumps(self) -> list[tuple[Array, Array]]:
        """For each power of two, the vertex that many steps up and the least weight on the way."""
        levels = [(self._parents, self._weights)]
        while (jumps := levels[-1][0]).any():
            levels.append((jumps[jumps], np.minimum(levels[-1][1], levels[-1][1][jumps])))
        return levels

    @cached_property
    def _depths(self) -> Array:
        depths = np.minimum(np.arange(len(self._parents), dtype=np.int32), 1)
        for jumps, _ in self._jumps:
            depths += depths[jumps]
        return depths

    @cached_property
    def _heaviest(self) -> Any:
        return self._weights.max(initial=0)

    def __repr__(self) -> str:
        if len(weights := self._weights[1:]) == 0:
            return f"CutTree(n={len(self._parents)})"
        return (
            f"CutTree(n={len(self._parents)}, weakest={weights.min()}, strongest={weights.max()})"
        )

    def _repr_html_(self) -> str:
        rows = [("Vertices", html_tables.label_list(self._csr.labels, range(len(self._parents))))]
        if len(weights := self._weights[1:]):
            shown = self._weakest(html_tables.MOST_ITEMS).tolist()
            first = [(self._parents[v], v, self._weights[v].item()) for v in shown]
            least, most = (captions.weight(w.item()) for w in (weights.min(), weights.max()))
            rows.append(("Minimum cuts", f"from {least} to {most}"))
            rows.append(
                ("Weakest links", html_tables.edge_row(self._csr.labels, first, len(weights))[1])
            )
        return html_tables.table(captions.tree(len(self._parents)), rows)
