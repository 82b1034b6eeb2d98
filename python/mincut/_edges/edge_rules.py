"""The rules of a list of edges: what becomes of its loops, repeats and bad weights."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._csr import Array, Csr
from .._errors import InvalidGraphError, WeightOverflowError, bad_weight_error, note, warn
from .._options import DUPLICATES_ADVICE, Options, check_duplicates
from . import marks, weight_arrays
from .assembly import Ends, build


def edge_list(
    ends: Ends,
    values: list[Any] | Array | None,
    options: Options,
    locate: Callable[[int], str] | None = None,
    strict: bool = False,
) -> Csr:
    """Check the weights, drop the loops and merge the repeats. `strict` refuses the last two.

    `locate` names an edge's place in the input, such as "line 12".
    """

    def name(edge: int) -> str:
        return ends.name(edge) if locate is None else f"{ends.name(edge)} at {locate(edge)}"

    weights = None if values is None else weight_arrays.from_any(values, name)
    check_duplicates(options.duplicates)
    directed = bool(options.directed)
    csr, found = build(ends, weights, options.duplicates or "first", options.threads, directed)
    if strict and found.first_loop >= 0:
        raise InvalidGraphError(f"Self-loops are not allowed: {name(found.first_loop)}")
    if strict and found.num_repeats:
        edge = _earliest_repeat(ends, options)
        advice = f"{_if_arcs(ends, edge, options)}to merge repeats, {DUPLICATES_ADVICE}"
        raise InvalidGraphError(f"Duplicate edge: {name(edge)}; {advice}")
    # A solve could name such an edge too, but not its row, nor after it was merged.
    if (
        weights is not None
        and (bad := found.first_bad_weight) >= 0
        and (locate or found.num_repeats)
    ):
        raise bad_weight_error(name(bad), weights[bad].item())
    if found.first_overflow >= 0:
        if not csr.has_float_weights:
            raise weight_arrays.overflow_error(name(found.first_overflow))
        raise WeightOverflowError(
            f"the weights of edge {name(found.first_overflow)} overflow a 64-bit float"
        )
    is_open = options.duplicates is None and not options.ignores_repeats
    if is_open and (edge := found.first_unclear) >= 0:
        if_arcs = _if_arcs(ends, edge, options)
        if values is not None:
            raise InvalidGraphError(
                f"edge {name(edge)} is repeated, so its weight is unclear; "
                f"{if_arcs}{DUPLICATES_ADVICE}"
            )
        warn(
            f"repeated edges, such as {name(edge)}, are counted once; "
            f"{if_arcs}to choose, {DUPLICATES_ADVICE}"
        )
    csr.is_directed, csr.is_order_unseen = directed, not isinstance(ends.labels, range)
    if options.marks is not None:
        marks.compare(csr, found, ends, weights, options)
    if (dropped := len(ends.sources) - csr.count_edges()) > 0:
        note(f"merged {found.num_repeats} repeats, and ignored {dropped - found.num_repeats} loops")
    return csr


def _if_arcs(ends: Ends, edge: int, options: Options) -> str:
    """Merging two opposite arcs would give a wrong flow, so that option is named first."""
    if not options.leaves_direction_open:
        return ""
    u, v = ends.sources[edge], ends.targets[edge]
    has_reverse = ((ends.sources == v) & (ends.targets == u)).any()
    return "if the rows are arcs, pass directed=True; otherwise, " if has_reverse else ""


def _earliest_repeat(ends: Ends, options: Options) -> int:
    places = np.arange(len(ends.sources))
    firsts = build(ends, places, "first", options.threads, bool(options.directed))[0].weights
    is_repeat = np.ones(len(places), bool)
    is_repeat[np.asarray(firsts)] = False
    return int(is_repeat.argmax())
