"""Finds the rows of the caller's own table that the edges of a result stand for."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from .._csr import Array, entries_of_rows
from .._errors import GraphTypeError, InvalidGraphError, Remedy, amended, as_keywords, question
from .._labels import Vertices
from .._options import Options
from .frame import Frame
from .objects import frames, tables
from .rules import columns, weights


class TableRows(NamedTuple):
    """A table as arcs between vertices. A row is two of them, its own direction first."""

    frame: Frame
    options: Options
    keys: Array  # of the arcs, as `_keys` gives them; negative for one that the graph cannot have

    def along(self, ends: Array) -> tuple[Array, Array]:
        """Pair the place of each (u, v) in `ends` with each row that can lead from u to v."""
        places, arcs = self._arcs_along(ends)
        return places, arcs // 2

    def among(self, ends: Array) -> Array:
        """Return for each row whether it can lead from u to v, for some (u, v) in `ends`."""
        is_among = np.zeros(len(self.keys) // 2, bool)
        is_among[self.along(ends)[1]] = True
        return is_among

    def flows(self, ends: Array, amounts: Array, capacities: Array, column: Any) -> Array:
        """Return each row's part of those edges' flows, which is negative against the row."""
        places, arcs = self._arcs_along(ends)
        parts = amounts[places]
        if (is_shared := np.bincount(places)[places] > 1).any():
            parts, shared = parts.astype(float), (places[is_shared], arcs[is_shared])
            parts[is_shared] *= self._shares(*shared, capacities, column)
        flows = np.zeros(len(self.keys), parts.dtype)
        flows[arcs] = parts
        return np.asarray(flows[0::2] - flows[1::2])

    def _arcs_along(self, ends: Array) -> tuple[Array, Array]:
        in_order = np.argsort(self.keys)
        known, starts = np.unique(self.keys[in_order], return_index=True)
        wanted = _keys(*ends.T)
        nearest = known.searchsorted(wanted)
        found = np.flatnonzero(np.append(known, -1)[nearest] == wanted)
        entries, owners = entries_of_rows(np.append(starts, len(in_order)), nearest[found])
        return found[owners], in_order[entries]

    def _shares(self, places: Array, arcs: Array, capacities: Array, column: Any) -> Array:
        """Unless it is named, the column of capacities is the one that gives those of the edges."""
        if column is not None:
            return _in_proportion(places, self._capacities(column)[arcs])
        candidates = {name: own[arcs] for name, own in self._possible_capacities()}
        for merge in (np.add, np.maximum):  # as `duplicates` may have done
            fitting = {}
            for name, own in candidates.items():
                merge.at(merged := np.zeros(len(capacities)), places, own)
                if np.allclose(merged[places], capacities[places], 1e-9, 0):
                    fitting[name] = own
            if fitting:
                candidates = fitting
                break
        first, *others = (_in_proportion(places, own) for own in candidates.values())
        if not all(np.allclose(first, other, 1e-9, 0) for other in others):
            cause = (
                "parallel rows share their flow by capacity, and it is unclear which column that is"
            )
            raise question(cause, *(Remedy({"capacity": name}) for name in candidates))
        return first

    def _possible_capacities(self) -> Iterator[tuple[Any, Array]]:
        ends = columns.choose(self.frame, self.options)[:2]
        for position, name in enumerate(self.frame.names):
            if (
                position not in ends
                and weights.as_number(self.frame.items(position, 1)[0]) is not None
            ):
                with suppress(InvalidGraphError):
                    yield name, self._capacities(name)
        yield 1, self._capacities(1)

    def _capacities(self, column: Any) -> Array:
        """Return one for each arc. As in `max_flow`, the number 1 gives them all that."""
        if isinstance(column, int) and column == 1:
            return np.ones(len(self.keys))
        found = tables.edges_of(self.frame, self.options._replace(weight=column)).weights
        if found is None:  # the word "weight" also suits a table without weights
            raise InvalidGraphError(f"no column is named {column!r}")
        return np.repeat(found.astype(float), len(self.keys) // len(found))


def read(
    table: Any, vertices: Vertices, source: Any, target: Any, directed: bool = False
) -> TableRows:
    """In a directed graph, a row leads only from its source unless the table says otherwise."""
    options = Options("flow", None, None, 0, None if directed else False, None, source, target)
    if (found := tables.frame_of(table, options)) is None:
        raise GraphTypeError(
            f"expected a pandas, polars or pyarrow table of edges, got {type(table).__name__}"
        )
    frame, options = found[0], found[1]._replace(weight=None)
    try:
        edges = tables.edges_of(frame, options)
    except InvalidGraphError as error:
        raise amended(error, spell=_spelt) from None
    tails, heads = edges.ends.as_vertices(vertices)
    if len(tails) and not ((tails >= 0) & (heads >= 0)).any():
        raise InvalidGraphError(
            f"no row of the table joins two vertices of the graph: the first is the "
            f"{edges.ends.name(0)}, and the graph's labels are like {list(vertices.labels[:2])}"
        )
    if edges.has_two_arcs_a_row:
        return TableRows(frame, options, _keys(tails, heads))
    backwards = (
        _keys(heads, tails) if edges.are_arcs is False or not directed else np.full(len(tails), -1)
    )
    return TableRows(frame, options, np.column_stack([_keys(tails, heads), backwards]).ravel())


def names_of(table: Any, rows: Array) -> Any:
    """Return the rows' labels in the index of a pandas table, and else their positions."""
    if not frames.is_from("pandas", table, "DataFrame", "Series"):
        return rows
    if not table.index.is_unique:
        raise InvalidGraphError(
            "the table's index has a label twice, so it cannot name the rows; pass "
            "table.reset_index(drop=True) to get their positions"
        )
    return table.index[rows].to_flat_index()


def _spelt(remedy: Any) -> str:
    return as_keywords(remedy) if set(remedy) <= {"source", "target"} else ""


def _keys(tails: Array, heads: Array) -> Array:
    return np.where(heads < 0, -1, tails.astype(np.int64) << 32 | heads)


def _in_proportion(groups: Array, capacities: Array) -> Array:
    """Where some of a group have no limit, they share alike and the others get nothing."""
    is_unlimited = np.isinf(capacities)
    capacities = np.where(np.bincount(groups, is_unlimited)[groups] > 0, is_unlimited, capacities)
    totals = np.bincount(groups, capacities)[groups]
    return np.divide(capacities, totals, out=np.zeros(len(groups)), where=totals > 0)
