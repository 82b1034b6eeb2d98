"""Reads the rooted tree in which the solver gives all minimum cuts; mincut.h defines it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from .._csr import Array
from .._pickles import Stored, fields
from .abi import NODE_CYCLE, NODE_LOOSE


@dataclass(eq=False)
class CactusTree(Stored, kind="cactus tree"):
    """Node i, in preorder, stands for order[starts[i]:ends[i]], which its own vertices begin."""

    order: Array
    parents: Array
    starts: Array
    ends: Array
    kinds: Array
    balanced: slice  # of order
    _FIELDS = fields("order parents starts ends kinds balanced")

    @property
    def is_loose(self) -> bool:
        return bool(self.kinds[0] == NODE_LOOSE)

    def count(self) -> int:
        children = self._child_counts()
        if self.is_loose:
            return (1 << (int(children[0]) - 1)) - 1
        lengths = children[self.kinds == NODE_CYCLE]
        return len(self.parents) - 1 + int((lengths * (lengths - 1) // 2 - 1).sum())

    def sides(self) -> Iterator[Array]:
        """Yield the vertices on one side of each cut."""
        if self.is_loose:
            yield from self._unions_of_groups()
            return
        for start, end in zip(self.starts[1:], self.ends[1:], strict=True):
            yield self.order[start:end]
        for _, children in self._cycles():
            for length in range(2, len(children)):
                for first, last in zip(children, children[length - 1 :], strict=False):
                    yield self.order[self.starts[first] : self.ends[last]]

    def as_graph(self, cut: float) -> tuple[list[list[int]], list[tuple[int, int, float]]]:
        """Return the vertices in each node of the cactus graph, and its weighted edges."""
        own_ends = self.ends.copy()
        first_children = np.flatnonzero(self.parents[1:] == np.arange(len(self.parents) - 1)) + 1
        own_ends[first_children - 1] = self.starts[first_children]
        order = self.order.tolist()
        spans = zip(self.starts.tolist(), own_ends.tolist(), strict=True)
        members = [sorted(order[start:end]) for start, end in spans]
        if self.is_loose:
            # Every cut of a graph weighs 0 if it has no edges, and infinity if it is such a path.
            path = pairwise(range(len(members) - 1)) if cut else ()
            return members[1:], [(u, v, cut) for u, v in path]

        is_cycle = self.kinds == NODE_CYCLE
        below_plain = np.concatenate([[False], ~is_cycle[self.parents[1:]]])
        # A cycle below a plain node runs through that node, and needs none of its own.
        kept = ~(is_cycle & below_plain)
        numbers = np.cumsum(kept) - 1
        numbers[~kept] = numbers[self.parents[~kept]]
        hanging = below_plain & kept
        bridges = zip(numbers[self.parents[hanging]], numbers[hanging], strict=True)
        edges = [(int(u), int(v), cut) for u, v in bridges]
        half = cut // 2 if isinstance(cut, int) and cut % 2 == 0 else cut / 2
        for node, children in self._cycles():
            ring = numbers[[node, *children, node]].tolist()
            edges += [(u, v, half) for u, v in pairwise(ring)]
        return [members[node] for node in np.flatnonzero(kept)], edges

    def _child_counts(self) -> Array:
        return np.bincount(self.parents[1:], minlength=len(self.parents))

    def _cycles(self) -> Iterator[tuple[int, list[int]]]:
        """Yield each cycle node with its children, in order."""
        by_parent = np.argsort(self.parents[1:], kind="stable") + 1
        offsets = np.concatenate([[0], np.cumsum(self._child_counts())])
        for node in np.flatnonzero(self.kinds == NODE_CYCLE).tolist():
            yield node, by_parent[offsets[node] : offsets[node + 1]].tolist()

    def _unions_of_groups(self) -> Iterator[Array]:
        sizes = self.ends[1:] - self.starts[1:]
        # The last group's bit stays 0, so that no union comes with its complement.
        for union in range(1, self.count() + 1):
            packed = np.frombuffer(union.to_bytes(len(sizes) // 8 + 1, "little"), np.uint8)
            chosen = np.unpackbits(packed, count=len(sizes), bitorder="little").astype(bool)
            yield self.order[np.repeat(chosen, sizes)]
