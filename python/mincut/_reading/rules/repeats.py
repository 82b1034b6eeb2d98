"""What becomes of the loops, the repeated rows and the bad weights in a list of edges."""

import numpy as np

from ..._csr import Csr
from ..._errors import (
    COUNT_EDGES,
    InvalidGraphError,
    Remedy,
    WeightOverflowError,
    amended,
    bad_weight_error,
    note,
    question,
)
from ..._options import Options
from .. import weight_arrays
from ..assembly import build
from ..edges import Edges, Ends

_SUM = Remedy({"duplicates": "sum"}, "if they are parallel edges that add up")
_MAX = Remedy({"duplicates": "max"}, "if they are one edge, as a two-way street is")
_FIRST = Remedy({"duplicates": "first"}, "to keep the first")


def merged(edges: Edges, options: Options, as_arcs: bool) -> Csr:
    """Check the weights, drop the loops, and merge the repeats or ask how to.

    An undirected result is marked "assumed", unless its rows are the same when read as arcs.
    """
    stated = edges.repeats if edges.repeats in ("keep", "sum", "first") else None
    rule = "first" if options.ignores_repeats else options.duplicates or stated
    if rule == "keep" and as_arcs:  # Go would keep these loops
        edges = edges.where(edges.ends.sources != edges.ends.targets)
    ends, weights = edges.ends, edges.weights
    csr, found = build(ends, weights, rule or "first", options.threads, as_arcs)
    csr.is_directed = as_arcs
    if rule == "keep":
        found = found._replace(num_repeats=0)
    if rule is None and edges.repeats == "refused":
        if found.first_loop >= 0:
            raise InvalidGraphError(f"Self-loops are not allowed: {edges.name(found.first_loop)}")
        if found.num_repeats:
            row = first_repeat(ends, options.threads, as_arcs)
            raise question(f"Duplicate {edges.name(row)}", *_remedies(edges, row, options))
    if weights is not None and (row := found.first_bad_weight) >= 0:
        raise amended(bad_weight_error(edges.name(row), weights[row].item()), COUNT_EDGES)
    if (row := found.first_overflow) >= 0:
        if not csr.has_float_weights:
            raise weight_arrays.overflow_error(edges.name(row))
        raise WeightOverflowError(f"the weights of {edges.name(row)} overflow a 64-bit float")
    if rule is None and (row := found.first_unclear) >= 0:
        raise repeat_error(edges, row, options)
    count = csr.count_edges()
    is_stated = rule is not None or edges.repeats == "either end"
    if not is_stated and not may_pair_up(found.num_repeats, count, options):
        raise repeat_error(edges, first_repeat(ends, options.threads, as_arcs), options)
    is_mirrored = found.num_repeats == count and found.first_unclear < 0 and rule != "sum"
    csr.undirected = "declared" if is_mirrored else "assumed"
    csr.is_order_unseen = not (edges.lists_vertices or isinstance(ends.labels, range))
    if (dropped := len(ends.sources) - count) > 0:
        note(f"merged {found.num_repeats} repeats, and ignored {dropped - found.num_repeats} loops")
    return csr


def may_pair_up(mirrored: int, edges: int, options: Options) -> bool:
    """Say whether opposite rows of equal weight are one edge, if that many edges have two such."""
    return mirrored in (0, edges) or options.directed is False


def first_repeat(ends: Ends, threads: int, as_arcs: bool = False) -> int:
    """Return the last row of the first pair of vertices, in vertex order, that has several."""
    rows = np.arange(len(ends.sources))
    firsts, lasts = (
        np.asarray(build(ends, rows, rule, threads, as_arcs)[0].weights)
        for rule in ("first", "max")
    )
    return int(lasts[(firsts != lasts).argmax()])


def repeat_error(edges: Edges, row: int, options: Options) -> InvalidGraphError:
    cause = f"{edges.name(row)} is repeated, so its weight is unclear"
    return question(cause, *_remedies(edges, row, options))


def _remedies(edges: Edges, row: int, options: Options) -> list[Remedy]:
    """The likeliest comes first. Merging two opposite arcs would give a wrong flow."""
    if edges.are_arcs and options.directed is False:
        return [_MAX, _SUM, _FIRST]
    sources, targets = edges.ends[:2]
    may_be_arcs = edges.are_arcs is None and options.directed is None and options.takes_arcs
    if may_be_arcs and ((sources == targets[row]) & (targets == sources[row])).any():
        return [Remedy({"directed": True}, "if the rows are arcs"), _SUM, _MAX, _FIRST]
    return [_SUM, _MAX, _FIRST]
