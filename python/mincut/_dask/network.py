"""Brings the rows of each edge together, and merges them by the local rules."""

from typing import Any, NamedTuple

import numpy as np

from .. import _native
from .._csr import MAX_INT64, Array, rows_of_entries
from .._options import Options
from .._reading import assembly
from .._reading.edges import Edges as Rows
from .._reading.edges import Ends
from .._reading.rules import repeats
from .._types import Duplicates
from . import shuffle, survey, tasks, worker
from .edges import Edges, join
from .passes import Passes, gather
from .worker import Stored

_EDGES_PER_VERTEX = 3


class Network(NamedTuple):
    """A table's distinct edges, without loops. The workers hold them for as long as this lives."""

    table: survey.Table
    pieces: list[Any]  # tasks that give Stored[Edges]
    vertices: int
    edges: int
    total_weight: int  # 0 for floats
    typical_weight: int | float
    has_weights: bool

    @property
    def edges_at_hand(self) -> int:
        """How many edges the client takes at a time."""
        return max(_EDGES_PER_VERTEX * self.vertices, self.edges // len(self.pieces))


class _Findings(NamedTuple):
    disputed: tuple[int, int] | None  # the first edge whose repeats call for an error
    first_mirrored: tuple[int, int] | None  # the first that is listed once in each direction
    mirrored: int  # how many are
    edges: int
    total: int  # the exact sum of integer weights
    typical_weight: int | float | None
    has_weights: bool


def distinct_edges(
    passes: Passes, table: survey.Table, options: Options, homes: Any = None
) -> Network:
    """`homes` is as for `shuffle.exchange`."""
    count, weight_type = len(table.labels), table.weight_type if table.weighted else None
    duplicates = options.duplicates
    shards = shuffle.exchange(passes, table, homes)
    merged = tasks.each(_merge, shards, count, weight_type, duplicates)
    findings = tasks.task(list, [pair[1] for pair in merged])
    found, *pieces = passes.keep("merging", [findings, *(pair[0] for pair in merged)])
    disputed, firsts, mirrored, edges, totals, typical, has_weights = zip(
        *gather([found])[0], strict=True
    )
    if any(disputed):
        repeats.merged(_rows_between(passes, table, min(filter(None, disputed))), options, False)
    if not repeats.may_pair_up(sum(mirrored), sum(edges), options):
        rows = _rows_between(passes, table, min(filter(None, firsts)))
        raise repeats.repeat_error(rows, 1, options)
    # The solver's limit on the total weight also keeps all later sums from wrapping.
    total = np.array([min(sum(totals), MAX_INT64)])
    _native.check(Edges(np.array([0]), np.array([1]), total).to_csr(2), 1)
    known = sorted(weight for weight in typical if weight is not None) or [1]
    table = table._replace(partitions=[])  # which frees the workers' disks
    sizes = count, sum(edges), sum(totals)
    return Network(table, pieces, *sizes, known[len(known) // 2], any(has_weights))


def _rows_between(passes: Passes, table: survey.Table, pair: tuple[int, int]) -> Rows:
    """With an edge's rows and the labels at hand, the local rules raise in their own words."""
    listing = tasks.beside(_rows_of, table.partitions, table.numbering, *pair)
    found = passes.fetch("listing", listing)
    rows = np.concatenate([first + f[0] for first, f in zip(table.first_rows, found, strict=False)])
    edges = join([edges for _, edges in found])
    weights = edges.weights_or_ones().astype(table.weight_type) if table.weighted else None
    return Rows(Ends(edges.us, edges.vs, table.labels), weights, lambda i: f"row {rows[i]}")


def _rows_of(partition: Any, numbering: Any, low: int, high: int) -> tuple[Array, Edges]:
    us, vs, _ = edges = survey.numbered(partition, numbering)
    rows = np.flatnonzero((us == low) & (vs == high) | (us == high) & (vs == low))
    return rows, edges.where(rows)


def _merge(
    shards: list[Stored[Edges]], count: int, weight_type: Any, duplicates: Duplicates | None
) -> tuple[Stored[Edges], _Findings]:
    us, vs, weights = join([shard.load() for shard in shards], weight_type)
    needed = worker.bytes_for(len(us), count, weights is not None or duplicates == "sum")
    what = f"a partition of {len(us):,} rows on {count:,} vertices"
    with worker.room(needed, what, "repartition the table into smaller partitions"):
        disputed, first, mirrored = None, None, 0
        if _has_repeats(us, vs):
            ends = Ends(us, vs, range(count))
            csr, found = assembly.build(ends, weights, duplicates or "first", 1)
            if (row := found.first_overflow if duplicates else found.first_unclear) >= 0:
                disputed = _pair(ends, row)
            elif not duplicates:
                first, mirrored = _pair(ends, repeats.first_repeat(ends, 1)), found.num_repeats
            tails = rows_of_entries(csr.offsets).astype(np.int32)
            entries = Edges(tails, csr.neighbors, csr.weights)
            us, vs, weights = entries.where(entries.us < entries.vs)
        findings = _Findings(disputed, first, mirrored, len(us), *_examine(len(us), weights))
        return Stored(Edges(us, vs, weights)), findings


def _pair(ends: Ends, row: int) -> tuple[int, int]:
    low, high = sorted((int(ends.sources[row]), int(ends.targets[row])))
    return low, high


def _has_repeats(us: Array, vs: Array) -> bool:
    """Few edges on many vertices sort five times faster than they are brought into rows."""
    pairs = np.empty((len(us), 2), np.int32)
    np.minimum(us, vs, out=pairs[:, 0])
    np.maximum(us, vs, out=pairs[:, 1])
    keys = pairs.view(np.int64).ravel()
    keys.sort()
    return bool((keys[1:] == keys[:-1]).any())


def _examine(count: int, weights: Array | None) -> tuple[int, int | float | None, bool]:
    """Return the last three findings."""
    if weights is None:
        return count, 1 if count else None, False
    sample = weights[:: count // 1000 + 1]
    sample = np.sort(sample[(sample > 0) & (sample < np.inf)])
    typical = sample[len(sample) // 2].item() if len(sample) else None
    total = 0 if weights.dtype.kind == "f" else _exact_sum(weights)
    return total, typical, True


def _exact_sum(weights: Array) -> int:
    high, low = (int(half.sum(dtype=np.uint64)) for half in np.divmod(weights, 1 << 32))
    return (high << 32) + low
