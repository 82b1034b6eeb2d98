"""The second pass: brings the rows of each edge together, and merges them by the local rules."""

from typing import Any, NamedTuple, NoReturn

import numpy as np

from .. import _csr, _native
from .._csr import MAX_INT64, Array, Csr
from .._edges import repeats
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
        return _csr.from_edges(range(count), self.us, self.vs, self.weights)


def join(pieces: list[Edges]) -> Edges:
    return Edges(*map(np.concatenate, zip(*pieces, strict=True)))


class _Merged(NamedTuple):
    edges: Edges
    disputed: Any  # the rows of the first edge whose repeats call for an error or a warning


class _DisputeError(Exception):
    """Stops a worker's merge at the row that a message would name."""


def distinct_edges(
    table: survey.Table, duplicates: str | None, membership: Array | None = None
) -> list[Any]:
    """Return tasks that hold `Edges`. All edges inside one cluster of `membership` are in one."""
    count = len(table.labels)
    nothing = np.empty(0, np.int64)
    repeats.merge(repeats.Edges([], nothing, nothing, None), duplicates, False, False)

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
    numbers = rows["row"].to_numpy()
    edges = _unpack(rows, table.labels)._replace(locate=lambda i: f"row {numbers[i]}")
    repeats.merge(edges, duplicates, strict=False, weighted=table.weighted)
    # The solver's limit on the total weight also keeps all later sums from wrapping.
    total = np.array([min(sum(totals), MAX_INT64)])
    _native.check(Edges(np.array([0]), np.array([1]), total).to_csr(2))
    return tasks.each(_edges, merged)


def _rows(us: Array, vs: Array, weights: Array, rows: Array, destinations: Array) -> Any:
    ends = {"u": us.astype(np.int32), "v": vs.astype(np.int32)}
    return pd.DataFrame({**ends, "weight": weights, "row": rows, "destination": destinations})


def _unpack(rows: Any, labels: Any) -> repeats.Edges:
    us, vs = (rows[end].to_numpy(np.int64) for end in "uv")
    return repeats.Edges(labels, us, vs, rows["weight"].to_numpy())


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


def _dispute(position: int) -> NoReturn:
    raise _DisputeError(position)


def _merge(rows: Any, count: int, duplicates: str | None) -> _Merged:
    rows = rows.sort_values("row")  # the shuffle loses the order that "first" goes by
    edges = _unpack(rows, range(count))._replace(locate=_dispute)
    disputed = np.zeros(len(rows), bool)
    try:
        edges = repeats.merge(edges, duplicates, strict=False, weighted=True)
    except _DisputeError as dispute:
        keys = _pair_keys(edges.us, edges.vs)
        disputed = keys == keys[dispute.args[0]]
        edges = repeats.merge(edges, "first", strict=False, weighted=True)  # as after a warning
    weights = np.ones(len(edges.us), np.int64) if edges.weights is None else edges.weights
    merged = Edges(edges.us.astype(np.int32), edges.vs.astype(np.int32), weights)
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
