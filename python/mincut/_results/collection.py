"""What the results that make their cuts on demand share: they hold the graph."""

import weakref
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from .._csr import Csr
from .._display.excerpt import Terminals
from .._labels import vertices_of
from .._native.solving import Cut
from .._pickles import Stored
from .cut import MincutResult
from .graph import Graph


class Collection(Stored):
    _csr: Csr
    _given: Callable[[], Any] | None = None  # the caller's graph, which may outlive this

    def _hold(self, csr: Csr, given: Any) -> None:
        self._csr = csr.owned()
        with suppress(TypeError):  # a list, a tuple or a str allows no weak reference
            self._given = weakref.ref(given)

    @property
    def labels(self) -> Sequence[Any]:
        """Your name for each vertex, in vertex order."""
        return vertices_of(self._csr).fixed

    @property
    def _given_graph(self) -> Any:
        return None if self._given is None else self._given()

    @cached_property
    def _own_graph(self) -> Graph:
        return Graph._wrap(self._csr)

    @property
    def _graph_of_results(self) -> Any:
        given = self._given_graph
        return self._own_graph if given is None or isinstance(given, Iterator) else given

    def _result_of(self, cut: Cut, terminals: Terminals = None) -> MincutResult:
        return MincutResult._of(cut, self._csr, self._graph_of_results, terminals)
