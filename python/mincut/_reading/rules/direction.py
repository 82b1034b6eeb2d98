"""Whether a graph is directed: what its input declares holds, and rows that say nothing are edges.

`to_graph` is the last step of every list of edges.
"""

from contextlib import suppress

import numpy as np

from ... import _native
from ..._csr import Array, Csr, row_of, rows_of_entries
from ..._errors import (
    AsymmetryError,
    DirectedInputError,
    GraphTypeError,
    InvalidGraphError,
    Remedy,
    amended,
    question,
)
from ..._options import Options
from ..._types import Combine
from ..assembly import build
from ..edges import Edges, Ends
from .repeats import merged

ONE_TRIANGLE = "only one triangle of the matrix is filled, as in a network without cycles"
FOLLOW_ARCS = Remedy({"directed": True}, "to follow the arcs")
IGNORE_DIRECTIONS = Remedy({"directed": False}, "to ignore the directions")
_TWO_WAY_STREETS = "if they are the two directions of one link, as in a two-way street"
_PROBED_ENTRIES = 16


def to_graph(edges: Edges, options: Options) -> Csr:
    if edges.are_arcs is None:
        csr = merged(edges, options, bool(options.directed))
        is_doubtful = edges.sign_of_arcs and csr.undirected == "assumed"
        return doubted(csr, edges.sign_of_arcs, options) if is_doubtful else csr
    if not edges.are_arcs:
        return of_edges(merged(edges, options, False).as_edges(), options)
    if options.directed is not False:
        return of_arcs(merged(edges, options, True), options)
    if edges.repeats in ("keep", "sum", "first"):  # then `duplicates` is for opposite arcs alone
        return of_arcs(merged(edges, options._replace(duplicates=None), True), options)
    return merged(edges, options, False).as_edges()


def of_edges(csr: Csr, options: Options) -> Csr:
    """An undirected graph is two arcs for each edge. A call can solve it as it is."""
    return csr.as_arcs() if options.directed and options.purpose == "graph" else csr


def of_arcs(arcs: Csr, options: Options) -> Csr:
    """Settle the arcs of a file or a table. If each has an equal reverse, they are edges."""
    if options.directed:
        return arcs
    merges_opposites = options.directed is False and options.duplicates is not None
    if not merges_opposites and (lone := _lone_arc(arcs, options.threads)) is None:
        return arcs.as_edges()
    if options.directed is False:
        return dropped(arcs, options)
    if options.takes_arcs:
        return arcs
    raise arcs_refusal(f"it is not symmetric: {lone}", options)


def of_graph(csr: Csr, options: Options) -> Csr:
    """Settle the direction of a `Graph` for a call."""
    if csr.is_directed:
        if not options.takes_arcs:
            raise object_refusal("Graph", options)
        return csr
    rebuild = "if they are arcs, build the Graph with directed=True"
    if options.directed and csr.undirected != "declared":
        raise question(f"this Graph has read its rows as undirected edges; {rebuild}")
    if options.directed:  # `from_csr` wraps arrays that no one has checked
        return csr if _lone_arc(csr, options.threads) is None else csr.as_arcs()
    if csr.undirected == "doubtful" and options.purpose == "flow" and options.directed is None:
        raise question(
            "this Graph has read its entries as undirected edges, but they looked like arcs, as "
            f"those of a triangular matrix do; {rebuild}",
            Remedy({"directed": False}, "if they are edges"),
        )
    return csr


def doubted(csr: Csr, sign: str, options: Options) -> Csr:
    """A flow asks about edges that may be arcs. A `Graph` remembers to ask when a flow comes."""
    if options.directed is None and options.purpose == "flow":
        raise question(f"{sign}, so the direction is unclear", FOLLOW_ARCS, IGNORE_DIRECTIONS)
    if options.directed is None and options.purpose == "graph":
        csr.undirected = "doubtful"
    return csr


def arcs_refusal(evidence: str, options: Options) -> InvalidGraphError:
    cause = f"this call requires an undirected graph, but the input is directed, and {evidence}"
    remedies = [IGNORE_DIRECTIONS, *[FOLLOW_ARCS] * (options.purpose == "cut")]
    return amended(DirectedInputError(cause), *remedies)


def object_refusal(kind: str, options: Options, converter: str = "") -> GraphTypeError:
    """`converter` is the method of `Graph` that takes this kind of object, if it is no `Graph`."""
    cause = f"this call requires an undirected graph, got a directed {kind}"
    if options.purpose == "graph":
        return amended(GraphTypeError(cause), Remedy({"directed": True}, "to keep its arcs"))
    # networkx's and igraph's own conversions keep only one of two opposite arcs.
    steps, after = "G = G.to_undirected()", ""
    if converter:
        weight = "" if options.leaves_weight_open else f", weight={options.weight!r}"
        steps = f"G = Graph.{converter}(G, directed=True{weight}); {steps}"
        after = " and leave weight out" * bool(weight)
    cause += (
        f". To ignore the directions, run `{steps}`{after}. For opposite arcs, give it "
        f'combine="max" {_TWO_WAY_STREETS}, or combine="sum"'
    )
    return amended(GraphTypeError(cause), *[FOLLOW_ARCS] * (options.purpose != "undirected"))


def two_way(
    edges: Edges, forwards: Array, backwards: Array, reverse_weights: Array | None = None
) -> Edges:
    """Return the arcs of rows that may each run forwards, backwards or both ways.

    Row i becomes the arcs 2i and 2i + 1. One that does not exist becomes a loop, so that its vertex
    stays.
    """
    sources, targets = edges.ends[:2]
    tails = np.column_stack([sources, targets]).ravel()
    heads = np.column_stack(
        [np.where(forwards, targets, sources), np.where(backwards, sources, targets)]
    ).ravel()
    weights, locate = edges.weights, edges.locate
    if weights is not None:
        others = weights if reverse_weights is None else reverse_weights
        weights = np.column_stack([weights, others]).ravel()
    return edges._replace(
        ends=edges.ends._replace(sources=tails, targets=heads),
        weights=weights,
        locate=None if locate is None else lambda arc: locate(arc // 2),
        are_arcs=True,
        has_two_arcs_a_row=True,
    )


def are_listed_both_ways(edges: Edges, threads: int) -> bool:
    """Say whether the rows, read as arcs, are their own reverse."""
    arcs = build(edges.ends, edges.weights, "sum", threads, directed=True)[0]
    return _lone_arc(arcs, threads) is None


def _lone_arc(csr: Csr, threads: int) -> str | None:
    """Word an entry that has no equal reverse, or return None if there is none.

    Go is slow to name one, and in a graph of arcs a few entries nearly always show it. Any other
    fault is left for the solve to name.
    """
    with suppress(IndexError):
        for entry in range(0, len(csr.neighbors), len(csr.neighbors) // _PROBED_ENTRIES + 1):
            u, v = row_of(csr.offsets, csr.offsets.dtype.type(entry)), int(csr.neighbors[entry])
            if u != v and not np.isclose(_weight(csr, u, v), _weight(csr, v, u), 1e-4, 0):
                return f"the arc {csr.labels[u], csr.labels[v]} has no equal reverse"
    try:
        _native.check(csr, threads)
    except AsymmetryError:
        return "some arcs have no equal reverse"
    except InvalidGraphError:
        pass
    return None


def _weight(csr: Csr, u: int, v: int) -> float:
    row = slice(csr.offsets[u], csr.offsets[u + 1])
    is_there = csr.neighbors[row] == v
    return sum(
        is_there[is_there].tolist() if csr.weights is None else csr.weights[row][is_there].tolist()
    )


def simplified(csr: Csr, threads: int = 0) -> Csr:
    """Check the weights, add up parallel edges or arcs, and drop the loops."""
    if not csr.is_directed:
        return _native.simplified(csr, threads)
    return merged(_entries(csr), Options(duplicates="sum", threads=threads), True)


def dropped(arcs: Csr, options: Options) -> Csr:
    """Answer `directed=False`: parallel arcs add up, and opposite ones are repeats of an edge."""
    edges = merged(_entries(simplified(arcs, options.threads)), options, False).as_edges()
    edges.is_order_unseen = arcs.is_order_unseen
    return edges


def combined(arcs: Csr, combine: Combine | None) -> Csr:
    """Make one edge of the arcs between two vertices."""
    if not arcs.is_directed:
        return arcs.as_edges()
    simple = _entries(simplified(arcs))
    if combine == "min" and simple.weights is not None:
        edges = build(simple.ends, -simple.weights, "max", 0)[0]
        assert edges.weights is not None
        np.negative(edges.weights, out=edges.weights)
        return edges
    edges = merged(simple, Options(duplicates="sum" if combine == "sum" else "max"), False)
    if combine is None and edges.count_edges() < len(simple.ends.sources):
        raise question(
            "the graph has opposite arcs, so the weight of their edge is unclear",
            Remedy({"combine": "max"}, _TWO_WAY_STREETS),
            Remedy({"combine": "sum"}, "if they are separate links that add up"),
            Remedy({"combine": "min"}, "for the lighter one"),
        )
    return edges.as_edges()


def _entries(csr: Csr) -> Edges:
    ends = Ends(rows_of_entries(csr.offsets), csr.neighbors, csr.labels)
    return Edges(ends, csr.weights, are_arcs=True)
