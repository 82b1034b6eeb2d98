"""The k-core of a table.

A pass counts each vertex's neighbours among those that are left, and so removes one layer. To save
most of the passes, it also brings the client the edges of the vertices of lowest degree, on which
the client follows the removals as far as they go.
"""

from functools import partial
from itertools import count
from typing import Any

import numpy as np

from .. import _native
from .._csr import MAX_INT32, Array
from .._native.reporting import Watch
from .._optional import require
from .._options import Options
from . import sketch, survey, tasks, worker
from .edges import Edges, join
from .network import Network, distinct_edges
from .passes import Passes, gather, shared
from .worker import Stored

dd = require("dask.dataframe", "a Dask DataFrame")
pd = require("pandas", "a Dask DataFrame")

# After this many passes the client takes twice the edges: a long chain of removals would otherwise
# need a pass for each link.
_PASSES_PER_DOUBLING = 6


def k_core(
    frame: Any,
    k: int,
    largest_component: bool,
    reading: Options,
    watch: Watch,
) -> Any:
    with Passes(watch, reading.threads) as passes:
        network = distinct_edges(passes, survey.read(passes, frame, reading), reading)
        members = _peel(passes, network, min(k, MAX_INT32))
        if largest_component and members.any():
            advice = "pass largest_component=False"
            clusters = members.astype(np.int32) - 1
            forest = sketch.build(passes, network, clusters, None, 1, advice).csr
            members = np.zeros(network.vertices, bool)
            members[_native.k_core(forest, 1, True, passes.threads)[1]] = True
        return _as_table(network, shared(members))


def _peel(passes: Passes, network: Network, k: int) -> Array:
    n = network.vertices
    members, watched = np.ones(n, bool), np.zeros(n, bool)
    usable = gather([tasks.task(worker.usable_bytes)])[0]
    most = np.inf if usable is None else usable // worker.bytes_for(1, 0, False)
    for turn in count():
        looks = tasks.beside(_look, network.pieces, shared(members + watched.astype(np.int8)))
        counts = tasks.tree(tasks.add, [look[0] for look in looks])
        degrees, *found = passes.fetch("peeling", [counts, *(look[1] for look in looks)])
        if (degrees[members] >= k).all():
            break
        edges = join(found)
        needs = k - (degrees - edges.add_up(n))  # as if the edges out of sight all stayed
        stay = _native.peel(edges.to_csr(n, passes.threads), needs) & members
        if len(edges.us) == degrees.sum(dtype=np.int64) // 2:
            return np.asarray(stay)
        gone = edges.where(stay[edges.us] != stay[edges.vs])
        members, degrees = stay, degrees - gone.add_up(n)
        room = min(most, network.edges_at_hand << min(turn // _PASSES_PER_DOUBLING, 24))
        watched = _lowest(members, degrees, room)
    return members


def _lowest(members: Array, degrees: Array, edges: float) -> Array:
    """Mark the members of lowest degree, until they have that many edges."""
    order = np.flatnonzero(members)
    order = order[np.argsort(degrees[order], kind="stable")]
    lowest = np.zeros(len(members), bool)
    lowest[order[np.cumsum(degrees[order], dtype=np.int64) <= edges]] = True
    return lowest


def _look(piece: Stored[Edges], states: Array) -> tuple[Stored[Array], Edges]:
    """A vertex is 0 if it is gone, and 2 if its edges are wanted."""
    among, wanted = [], []
    for edges in piece.load()._replace(weights=None).blocks():
        both = states.take(edges.us) * states.take(edges.vs)
        among.append(edges.where(both > 0))
        wanted.append(edges.where(both > 1))
    return Stored(join(among).add_up(len(states))), join(wanted)


def _as_table(network: Network, members: Any) -> Any:
    table = network.table
    kinds, label_type = set(map(type, table.labels)), table.id_type
    if kinds <= {int}:  # they are sorted; and the partitions may not be of the declared type
        ends = table.labels[:1] + table.labels[-1:]
        fitting = (t for t in (label_type, np.int64) if t is not None and _holds(t, ends))
        label_type = next(fitting, object)
    else:
        label_type = "string" if kinds == {str} else object
    columns = {"source": label_type, "target": label_type}
    columns |= {"weight": table.weight_type} if network.has_weights else {}
    meta = pd.DataFrame({name: pd.Series(dtype=kind) for name, kind in columns.items()})
    # As a step of the table, making the rows fuses with what follows, so they do not pile up.
    carriers = tasks.beside(_carrier, network.pieces, members, table.label_array)
    with tasks.keeping_objects():
        pieces = dd.from_delayed(carriers, _carrier()[:0], verify_meta=False)
        return pieces.map_partitions(partial(_rows, meta.dtypes), meta=meta)


def _carrier(piece: Stored[Edges] | None = None, *arrays: Array) -> Any:
    """Dask counts the size of the piece, but in a tuple not that of the arrays, which all share."""
    return pd.Series([piece, arrays], dtype=object)


def _holds(kind: Any, values: list[int]) -> bool:
    return all(np.iinfo(kind).min <= value <= np.iinfo(kind).max for value in values)


def _rows(types: Any, carrier: Any) -> Any:
    piece, (members, labels) = carrier
    edges = piece.load()
    edges = edges.where(members[edges.us] & members[edges.vs])
    columns = labels[edges.us], labels[edges.vs], edges.weights_or_ones()
    named = zip(types.items(), columns, strict=False)
    return pd.DataFrame({name: pd.Series(values, dtype=kind) for (name, kind), values in named})
