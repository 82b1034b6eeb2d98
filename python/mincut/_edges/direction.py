"""Makes a directed graph undirected, and words what happens when one is given for the other."""

from contextlib import suppress

import numpy as np

from .. import _native
from .._csr import Csr, row_of, rows_of_entries
from .._errors import AsymmetryError, GraphTypeError, warn
from .._options import DEFAULT_WEIGHT, Options
from .._types import Combine
from .assembly import Ends, build
from .edge_rules import edge_list

_PROBED_ENTRIES = 16


def refusal(kind: str, options: Options, converter: str = "") -> GraphTypeError:
    """`converter` is the method of `Graph` that takes this kind of object, if it is no `Graph`."""
    problem = f"this call requires an undirected graph, got a directed {kind}"
    if options.purpose == "graph":
        return GraphTypeError(
            f"{problem}; pass directed=True to keep its arcs, for st_mincut or for to_undirected()"
        )
    # networkx's and igraph's own conversions keep only one of two opposite arcs.
    steps, after = "G = G.to_undirected()", ""
    if converter:
        weight = "" if options.weight == DEFAULT_WEIGHT else f", weight={options.weight!r}"
        steps = f"G = Graph.{converter}(G, directed=True{weight}); {steps}"
        after = " and leave weight out" * bool(weight)
    return GraphTypeError(
        f"{problem}. To add up the two arcs of each pair, run `{steps}`{after}. For the cut "
        "between given vertices, use st_mincut, which follows the arcs unless directed=False. For "
        "the lightest set of arcs that leave any set of vertices, pass directed=True to mincut"
    )


def file_refusal(options: Options) -> GraphTypeError:
    return GraphTypeError(
        "this call requires an undirected graph, and this file holds a directed one; "
        + advice_for_file(options)
    )


def advice_for_file(options: Options) -> str:
    """What to do about a file that holds arcs, and that was not asked to."""
    if options.purpose == "cut":
        return (
            "read it with directed=False to ignore the directions, or use st_mincut; mincut itself "
            "follows the arcs with directed=True"
        )
    use = " in st_mincut" * (options.purpose == "graph")
    return f"pass directed=True to follow the arcs{use}, or directed=False to ignore directions"


def of_undirected(csr: Csr, kind: str, options: Options) -> Csr:
    """Answer `directed=True` for an input that has no direction."""
    if options.directed and options.purpose == "flow":
        warn(
            f"directed=True has no effect on an undirected {kind}, whose edges run both ways; "
            "make a directed one instead, as with read(path, directed=True), or leave the option "
            "out"
        )
    return csr.as_arcs() if options.directed and options.purpose == "graph" else csr


def of_rows(csr: Csr, options: Options) -> Csr:
    """Answer `directed=True` for the rows of an undirected `Graph`, which no one has checked."""
    is_arcs = options.purpose == "flow" and not _is_symmetric(csr, options.threads)
    return csr.as_arcs() if is_arcs else of_undirected(csr, "Graph", options)


def looks_asymmetric(csr: Csr) -> bool:
    """Look at a few entries, which in a matrix of arcs nearly always show it."""
    with suppress(IndexError):  # Go will name it
        for entry in range(0, len(csr.neighbors), len(csr.neighbors) // _PROBED_ENTRIES + 1):
            u, v = row_of(csr.offsets, csr.offsets.dtype.type(entry)), csr.neighbors[entry]
            row = slice(csr.offsets[v], csr.offsets[v + 1])
            is_back = csr.neighbors[row] == u
            if csr.weights is not None:
                is_back &= np.isclose(csr.weights[row], csr.weights[entry], 1e-4, 0)
            if not is_back.any():
                return True
    return False


def _is_symmetric(csr: Csr, threads: int) -> bool:
    if looks_asymmetric(csr):  # Go is slow to name an asymmetry
        return False
    try:
        _native.check(csr, threads)
    except AsymmetryError:
        return False
    return True


def simplified(csr: Csr, threads: int = 0) -> Csr:
    """Check the weights, add up parallel edges or arcs, and drop the loops."""
    if not csr.is_directed:
        return _native.simplified(csr, threads)
    options = Options(duplicates="sum", threads=threads, directed=True)
    return edge_list(_ends(csr), csr.weights, options, "entry {}".format)


def dropped(arcs: Csr, options: Options) -> Csr:
    """Answer `directed=False` for a file: each arc is an edge, under the rules of an edge list."""
    simple = simplified(arcs, options.threads)
    edges = edge_list(_ends(simple), simple.weights, options)
    edges.doubts, edges.is_order_unseen = arcs.doubts, arcs.is_order_unseen
    return edges


def combined(arcs: Csr, combine: Combine) -> Csr:
    """Make one edge of the arcs between two vertices."""
    if not arcs.is_directed:
        same = arcs.with_entries(arcs.offsets, arcs.neighbors, arcs.weights)
        same.doubts = tuple(doubt for doubt in arcs.doubts if doubt.topic != "direction")
        return same
    simple = simplified(arcs)
    if combine != "min" or simple.weights is None:
        rule = Options(duplicates="max" if combine == "min" else combine)
        edges = edge_list(_ends(simple), simple.weights, rule)
    else:
        edges = build(_ends(simple), -simple.weights, "max", 0)[0]
        assert edges.weights is not None
        np.negative(edges.weights, out=edges.weights)
    edges.doubts, edges.is_order_unseen = arcs.doubts, arcs.is_order_unseen
    return edges


def _ends(csr: Csr) -> Ends:
    return Ends(rows_of_entries(csr.offsets), csr.neighbors, csr.labels)
