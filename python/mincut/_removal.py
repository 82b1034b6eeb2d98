"""Takes given edges out of a graph. Only the rows of their ends are searched."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np

from ._csr import Array, Csr, entries_of_rows
from ._errors import InvalidGraphError
from ._labels import vertices_of

# Up to this many entries, copying the runs between them is quicker than a pass with a mask.
_FEW_ENTRIES = 256


def without(csr: Csr, pairs: list[Any]) -> Csr:
    """Remove every entry between the labels of each pair: in a directed graph, from the first."""
    us, vs = _ends(csr, pairs)
    tails, heads = (us, vs) if csr.is_directed else (np.append(us, vs), np.append(vs, us))
    rows = np.unique(tails)
    entries, owners = entries_of_rows(csr.offsets, rows)
    wanted, present = tails << 32 | heads, rows[owners] << 32 | csr.neighbors[entries]
    is_gone = _among(present, wanted)
    if not (is_found := _among(wanted[: len(us)], present[is_gone])).all():
        pair = csr.labels[us[is_found.argmin()]], csr.labels[vs[is_found.argmin()]]
        raise InvalidGraphError(f"the graph has no {'arc' if csr.is_directed else 'edge'} {pair}")
    gone, losers = entries[is_gone], rows[owners[is_gone]]
    weights = None if csr.weights is None else _dropping(csr.weights, gone)
    return csr.with_entries(_shifted(csr.offsets, losers), _dropping(csr.neighbors, gone), weights)


def _ends(csr: Csr, pairs: Iterable[Any]) -> tuple[Array, Array]:
    labels: list[Any] = []
    for pair in pairs:
        if not isinstance(pair, (tuple, list, np.ndarray)) or len(pair) not in (2, 3):
            raise InvalidGraphError(
                f"pairs must list (u, v) or (u, v, weight), got the item {pair!r}; "
                "a single edge is [(u, v)]"
            )
        labels += pair[0], pair[1]
    ends = vertices_of(csr).of_labels(labels, "pairs").astype(np.int64)
    return ends[0::2], ends[1::2]


def _among(keys: Array, others: Array) -> Array:
    """`np.isin`, whose set-up would be most of the time for one edge."""
    if not len(others):
        return np.zeros(len(keys), bool)
    others = np.sort(others)
    return np.asarray(others.take(others.searchsorted(keys), mode="clip") == keys)


def _dropping(array: Array, places: Array) -> Array:
    if len(places) > _FEW_ENTRIES:
        return np.delete(array, places)
    runs = pairwise([-1, *places.tolist(), len(array)])
    return np.concatenate([array[after + 1 : before] for after, before in runs])


def _shifted(offsets: Array, losers: Array) -> Array:
    """`losers` holds the row of each entry that goes, in order."""
    lengths = np.diff(losers, prepend=-1, append=len(offsets) - 1)
    shifted = np.repeat(np.arange(len(lengths), dtype=offsets.dtype), lengths)
    np.subtract(offsets, shifted, out=shifted)
    return shifted
