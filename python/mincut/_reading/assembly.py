"""Has Go build the rows of a list of edges."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from .. import _csr, _native
from .._csr import Array, Csr, PendingLabels
from .edges import Ends


def build(
    ends: Ends, weights: Array | None, rule: str, threads: int, directed: bool = False
) -> tuple[Csr, _native.Findings]:
    """Return the rows and Go's findings. `rule` is "keep" or a value of `duplicates`.

    With `directed`, an edge gets an entry in its source's row only. Whether such entries are arcs,
    or the two halves of a symmetric matrix, is for the caller to say.
    """
    labels = ends.labels
    _csr.check_vertex_count(limit := 0 if labels is None else len(labels))
    numbering = _native.RISING if labels is None else ends.numbering
    found, ids, offsets, neighbors, entries = _native.build_rows(
        *ends[:2], weights, numbering, limit, _native.REPEATS[rule], directed, threads
    )
    if rule == "sum" and weights is None and found.num_repeats:
        ones = np.broadcast_to(np.int32(1), len(ends.sources))
        return build(ends, ones, rule, threads, directed)
    if numbering != _native.AS_GIVEN:
        labels = PendingLabels(len(ids), partial(_labels_of, ids, labels))
    csr = Csr(offsets, neighbors, entries, labels)
    if not directed and not (rule == "keep" and found.num_repeats):
        csr.check = "weights"
    return csr, found


def _labels_of(ids: Array, labels: Sequence[Any] | None) -> list[Any]:
    numbers: list[int] = ids.tolist()
    return numbers if labels is None else list(map(list(labels).__getitem__, numbers))


def multigraph(
    labels: Sequence[Any],
    us: Array,
    vs: Array,
    weights: Array | None,
    threads: int,
    directed: bool = False,
) -> Csr:
    """Keep repeats, for the solver to add up. Directed edges are a matrix's entries."""
    return build(Ends(us, vs, labels), weights, "keep", threads, directed)[0]
