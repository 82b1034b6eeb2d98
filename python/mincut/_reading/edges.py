"""The columns that every list of edges becomes, whatever its source."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np

from .. import _csr, _native
from .._csr import Array, PendingLabels
from .._labels import Vertices


class Names(PendingLabels):
    """Many distinct strings in a column, which can be tested without making an object of each."""

    @abstractmethod
    def among(self, words: Iterable[str]) -> set[str]:
        """Return those of the words that are names."""

    @property
    @abstractmethod
    def are_tidy(self) -> bool:
        """Whether all are ASCII, differ in more than case, and are not empty, padded or dotted.

        A dotted name ends in a period.
        """

    def __contains__(self, word: Any) -> bool:
        return isinstance(word, str) and bool(self.among([word]))


class Ends(NamedTuple):
    """Two columns of integer ids: places in `labels` or, without those, the labels themselves."""

    sources: Array
    targets: Array
    labels: Sequence[Any] | None = None
    numbering: int = _native.AS_GIVEN  # with labels; any other keeps only those that occur

    def as_integers(self) -> tuple[Array, Array]:
        """Return the columns of labels, which must all be integers."""
        if self.labels is None:
            return self.sources, self.targets
        labels = np.array(self.labels)
        return labels[self.sources], labels[self.targets]

    def as_vertices(self, vertices: Vertices) -> tuple[Array, Array]:
        """Return the columns as vertices of a graph, with -1 for a label that it lacks."""
        if self.labels is None:
            return vertices.find_alike(self.sources), vertices.find_alike(self.targets)
        found = vertices.find_alike(list(self.labels))
        return found[self.sources], found[self.targets]

    def on_range(self, vertices: range) -> "Ends":
        """Return the same integer labels as ends of a graph that has all those vertices."""
        sources, targets = (end - vertices.start for end in self.as_integers())
        return Ends(sources, targets, vertices)

    def first_row_of(self, code: int) -> int | None:
        is_there = (self.sources == code) | (self.targets == code)
        return int(is_there.argmax()) if is_there.any() else None

    def name(self, edge: int) -> str:
        u, v = int(self.sources[edge]), int(self.targets[edge])
        return f"edge ({u}, {v})" if self.labels is None else _csr.name_edge(self.labels, u, v)


# What an input says about two rows that join the same vertices, unless `duplicates` is given:
# - "unknown": nothing. They are one edge only if the input lists every edge in both directions.
# - "either end": an edge may be listed from one of its ends or from both.
# - "refused": they are an error, and so is a loop.
# - "keep", "sum": they are parallel edges, which stay apart or are added up at once.
# - "first": they are one edge.
Repeats = Literal["unknown", "either end", "refused", "keep", "sum", "first"]


class Edges(NamedTuple):
    """Rows of edges, with what their input declares about them."""

    ends: Ends
    weights: Array | None = None
    locate: Callable[[int], str] | None = None  # gives a row's place, such as "line 12"
    are_arcs: bool | None = None  # None if the input does not say
    repeats: Repeats = "unknown"
    sign_of_arcs: str = ""  # why rows that declare nothing may still be arcs
    lists_vertices: bool = False  # the input gives the order of the labels, apart from its edges
    has_two_arcs_a_row: bool = False  # they come from `direction.two_way`

    def name(self, row: int) -> str:
        edge = self.ends.name(row)
        return edge if self.locate is None else f"{edge} at {self.locate(row)}"

    def where(self, wanted: Array) -> "Edges":
        """Keep the rows of a mask. A vertex stays only if the ends list all vertices."""
        if wanted.all():
            return self
        rows, ends, locate = np.flatnonzero(wanted), self.ends, self.locate
        return self._replace(
            ends=ends._replace(sources=ends.sources[rows], targets=ends.targets[rows]),
            weights=None if self.weights is None else self.weights[rows],
            locate=None if locate is None else lambda row: locate(int(rows[row])),
        )
