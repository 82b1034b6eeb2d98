"""The second pass: brings the rows of each edge together, and merges them by the local rules."""

from typing import Any, NamedTuple

import numpy as np

from .. import _csr, _native
from .._csr import MAX_INT64, Array, Csr
from .._edges import assembly
from .._optional import require
from . import survey, tasks

dd = require("dask.dataframe", "a Dask DataFrame")
pd = require("pandas", "a Dask DataFrame")


class Edges(NamedTuple):
    """Distinct edges without loops, between numbered vertices."""

    us: Array
    vs: Array
    weights: Array

    def where(self, wanted: Array) -> "Edges":
        return Edges(self.us[wanted], self.vs[wanted], self.weights[wanted])

    def to_csr(self, count: int) -> Csr:
        return assembly.multigraph(range(count), self.us, self.vs, self.weights)


def join(pieces: list[Edges]) -> Edges:
    return Edges(*map(np.concatenate, zip(*pieces, strict=True)))


class _Merged(NamedTuple):
    edges: Edges
    disputed: Any  # the rows of the first edge whose repeats call for an error or a warning


def distinct_edges(
    table: survey.Table, duplicates: str | None, membership: Array | None = None
) -> list[Any]:
    """Return tasks that hold `Edges`. All edges inside one cluster of `membership` are in one."""
    count = len(table.labels)
    nothing = np.empty(0, np.int64)
    assembly.check_rule(duplicates)

    numbering = tasks.task(_numbering, tasks.shared(table.label_array))
    clusters = None if membership is None else tasks.shared(membership)
    numbered = [
        tasks.task(_number, partition, first_row, numbering, clusters, table.weight_type)
        for partition, first_row in zip(table.partitions, table.first_rows, strict=True)
    ]
    meta = _rows(nothing, nothing, nothing.astype(table.weight_type), nothing, nothing)
    shuffled = dd.from_delayed(numbered, meta).shuffle("destination", ignore_index=True)
    merged = tasks.persist(tasks.each(_merge, shuffled.to_delayed(), count, duplicates))

    disputed, totals = zip(*tasks.compute(tasks.each(_report, merged)), strict=True)
    # With the labels at hand, the local rules now raise or warn in their own words.
    rows = pd.concat(disputed).sort_values("row")
    ends, weights = _unpack(rows, table.labels)
    weights = weights if table.weighted else None
    assembly.edge_list(ends, weights, duplicates, lambda i: f"row {rows['row'].iloc[i]}")
    # The solver's limit on the total weight also keeps all later sums from wrapping.
    total = np.array([min(sum(totals), MAX_INT64)])
    _native.check(Edges(np.array([0]), np.array([1]), total).to_csr(2))
    return tasks.each(_edges, merged)


def _rows(us: Array, vs: Array, weights: Array, rows: Array, destinations: Array) -> Any:
    ends = {"u": us.astype(np.int32), "v": vs.astype(np.int32)}
    return pd.DataFrame({**ends, "weight": weights, "row": rows, "destination": destinations})


def _unpack(rows: Any, labels: Any) -> tuple[assembly.Ends, Any]:
    ends = assembly.Ends(rows["u"].to_numpy(), rows["v"].to_numpy(), labels)
    return ends, rows["weight"].to_numpy()


def _pair_keys(us: Array, vs: Array) -> Array:
    keys: Array = np.minimum(us, vs) << 31 | np.maximum(us, vs)
    return keys


def _numbering(labels: Array) -> Array | dict[Any, int]:
    return {label: i for i, label in enumerate(labels)} if labels.dtype == object else labels


def _number(
    partition: Any,
    first_row: int,
    numbering: Array | dict[Any, int],
    membership: Array | None,
    weight_type: type[np.generic],
) -> Any:
    ends = survey.ends_of(partition)
    if isinstance(numbering, dict):
        numbers = np.fromiter(map(numbering.__getitem__, ends.tolist()), np.int64, len(ends))
    else:
        numbers = np.searchsorted(numbering, ends.astype(numbering.dtype)).astype(np.int64)
    rows = np.flatnonzero(numbers[::2] != numbers[1::2])
    us, vs = numbers[::2][rows], numbers[1::2][rows]
    destinations = _pair_keys(us, vs)
    if membership is not None:
        # The other edges are only checked, and spread evenly so that they burden no one worker.
        destinations = np.where(inside_clusters(us, vs, membership), ~membership[us], destinations)
    weights = survey.weights_of(partition)[rows].astype(weight_type)
    return _rows(us, vs, weights, first_row + rows.astype(np.int64), destinations)


def inside_clusters(us: Array, vs: Array, membership: Array) -> Array:
    inside: Array = (membership[us] == membership[vs]) & (membership[us] >= 0)
    return inside


def _merge(rows: Any, count: int, duplicates: str | None) -> _Merged:
    rows = rows.sort_values("row")  # the shuffle loses the order that "first" goes by
    ends, weights = _unpack(rows, range(count))
    csr, found = assembly.build(ends, weights, duplicates or "first")
    disputed = np.zeros(len(rows), bool)
    if (row := found.first_overflow if duplicates else found.first_unclear) >= 0:
        keys = _pair_keys(ends.sources.astype(np.int64), ends.targets)
        disputed = keys == keys[row]
    us = _csr.rows_of_entries(csr.offsets).astype(np.int32)
    merged = Edges(us, csr.neighbors, np.asarray(csr.weights)).where(us < csr.neighbors)
    return _Merged(merged, rows[disputed])


def _report(merged: _Merged) -> tuple[Any, int]:
    """Return the disputed rows and the exact sum of integer weights."""
    weights = merged.edges.weights
    if weights.dtype.kind == "f":
        return merged.disputed, 0
    high, low = (int(half.sum(dtype=np.uint64)) for half in np.divmod(weights, 1 << 32))
    return merged.disputed, (high << 32) + low


def _edges(merged: _Merged) -> Edges:
    return merged.edges
