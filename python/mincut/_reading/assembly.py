"""Has Go build the rows of a list of edges."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .. import _csr, _native
from .._csr import Array, Csr
from .._errors import InvalidGraphError
from .edges import Ends

# So few edges repay neither loading Go nor starting a job.
_TINY = 16
# Go takes 40 bytes a vertex to build rows. With this many vertices for each edge, that matters.
_SPARSE = 16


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
    if (
        labels is not None
        and numbering == _native.AS_GIVEN
        and limit > _SPARSE * (len(ends.sources) + 1000)
    ):
        return _build_sparse(ends, labels, weights, rule, threads, directed)
    rules = {"numbering": numbering, "repeats": _native.REPEATS[rule], "directed": directed}
    tiny = None if directed or len(ends.sources) > _TINY else _tiny_rows(ends, weights, numbering)
    found, ids, offsets, neighbors, entries = tiny or _native.build_rows(
        ends.sources, ends.targets, weights, threads, limit=limit, **rules
    )
    if rule == "sum" and weights is None and found.num_repeats:
        ones = np.broadcast_to(np.int32(1), len(ends.sources))
        return build(ends, ones, rule, threads, directed)
    if numbering != _native.AS_GIVEN:
        labels = ids.tolist() if labels is None else list(map(labels.__getitem__, ids.tolist()))
    csr = Csr(offsets, neighbors, entries, labels)
    if not directed and rule != "keep":
        csr.check = "weights"
    return csr, found


def _build_sparse(
    ends: Ends,
    labels: Sequence[Any],
    weights: Array | None,
    rule: str,
    threads: int,
    directed: bool,
) -> tuple[Csr, _native.Findings]:
    """Build the rows of the vertices that have edges, so that each other costs only its offset."""
    used, found = build(Ends(ends.sources, ends.targets), weights, rule, threads, directed)
    vertices = np.array(used.labels, np.int64)
    if len(vertices) and not 0 <= vertices[0] <= vertices[-1] < len(labels):
        raise InvalidGraphError(f"an edge has an end that is out of range [0, {len(labels)})")
    offsets = np.repeat(used.offsets, np.diff(vertices, prepend=-1, append=len(labels)))
    return Csr(offsets, vertices.astype(np.int32)[used.neighbors], used.weights, labels), found


def _tiny_rows(
    ends: Ends, weights: Array | None, numbering: int
) -> tuple[_native.Findings, Array, Array, Array, Array | None] | None:
    """Answer as Go would, if no rule comes into play."""
    pairs = list(zip(ends.sources.tolist(), ends.targets.tolist(), strict=True))
    ids = list(dict.fromkeys(end for pair in pairs for end in pair))
    count = len(ids) if numbering != _native.AS_GIVEN else len(ends.labels or ())
    if numbering == _native.RISING:
        ids.sort()
    places = {end: end if numbering == _native.AS_GIVEN else place for place, end in enumerate(ids)}
    edge_of = {
        (places[u], places[v]): i for i, pair in enumerate(pairs) for u, v in (pair, pair[::-1])
    }
    is_plain = len(edge_of) == 2 * len(pairs) and all(
        0 <= place < count for place in places.values()
    )
    if not is_plain or count > 2 * _TINY or (weights is not None and not (weights >= 0).all()):
        return None
    rows, neighbors = np.array(arcs := sorted(edge_of), np.int32).reshape(-1, 2).T.copy()
    if weights is not None:
        kind = np.float64 if weights.dtype.kind == "f" else np.int64
        weights = weights[[edge_of[arc] for arc in arcs]].astype(kind)
    found = _native.Findings()
    offsets = np.searchsorted(rows, np.arange(count + 1)).astype(np.int64)
    return found, np.array(ids, np.int64), offsets, neighbors, weights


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
