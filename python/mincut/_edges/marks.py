"""Signs that the rows of a file or table are arcs, such as a comment or a column "oneway".

No sign changes how the rows are read: only the option `directed` does. Where the two disagree, the
graph carries a doubt, of which a flow warns. Any other cut needs an undirected graph anyway.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .._csr import Array, Csr, Doubt
from .._errors import warn
from .._native import abi
from .._options import Marks, Options
from .assembly import Ends, build
from .column_choice import plain_name
from .labelling import Coded
from .lookup import vertices_of

_COLUMN_NAMES = ("direction", "directed", "isdirected", "oneway", "isoneway")
# Many tables have a column "type". Gephi's is the one that holds these words.
_GEPHI_TYPES = ("directed", "undirected", "mutual", "mixed")
# Without case or punctuation. OpenStreetMap's oneway=-1 runs against the row.
_BOTH_WAYS = {
    *("undirected", "mutual", "both", "b", "bothways", "bidirectional", "twoway", "2way"),
    *("false", "no", "0", "00", "", "none", "nan", "na"),
}
_BACKWARDS = {"backward", "backwards", "reverse", "reversed", "tf"}
_LIST_EACH_ARC = "list each arc in a row of its own, from its source, without that column"


def with_sign(options: Options, sign: str) -> Options:
    """Note that the input calls all its rows arcs."""
    return options._replace(marks=Marks(sign)) if options.leaves_direction_open else options


def with_column(
    options: Options,
    names: Sequence[Any],
    used: Sequence[int | None],
    first_value: Callable[[int], Any],
    column: Callable[[int], Coded],
) -> Options:
    """Note what a column other than the `used` ones says about direction, if there is one."""
    if options.purpose == "cut" or options.directed is False:
        return options
    for position, plain in enumerate(map(plain_name, names)):
        is_gephi = plain == "type" and plain_name(first_value(position)) in _GEPHI_TYPES
        if position in used or not (is_gephi or plain in _COLUMN_NAMES):
            continue
        values, codes = column(position)
        both_ways = np.array([plain_name(value) in _BOTH_WAYS for value in values], bool)
        backwards = [plain_name(v) in _BACKWARDS or str(v) in ("-1", "-1.0") for v in values]
        is_not_forward = (both_ways | np.array(backwards, bool))[codes]
        marks = Marks(
            f"the column {names[position]!r} gives the rows directions",
            is_not_forward if is_not_forward.any() else None,
        )
        if options.directed or not both_ways.all():
            return options._replace(marks=marks)
    return options


def doubt(sign: str, options: Options) -> Doubt:
    return Doubt(
        "direction",
        f"{sign}, but the graph is read as undirected; {options.verb} directed=True to follow "
        "the arcs, or directed=False to ignore their directions",
    )


def compare(
    csr: Csr, found: abi.EdgeColumns, ends: Ends, weights: Array | None, options: Options
) -> None:
    """Warn, or give the graph a doubt, if its rows were not read as they are marked."""
    assert options.marks is not None
    sign, is_not_forward = options.marks
    if options.directed:
        if is_not_forward is not None and not _have_reverses(csr, ends, is_not_forward):
            warn(
                f"{sign}, and some go both ways or backwards, but every row is read as one arc "
                f"from its source; {_LIST_EACH_ARC}"
            )
    elif not _is_its_own_reverse(csr, found, ends, weights, options):
        if_mixed = Doubt(
            "direction",
            f"{sign}, but the graph is read as undirected. Not all of them run forwards, so "
            f"{_LIST_EACH_ARC}, and {options.verb} directed=True; or ignore the directions with "
            "directed=False",
        )
        csr.doubts += (doubt(sign, options) if is_not_forward is None else if_mixed,)


def _is_its_own_reverse(
    csr: Csr, found: abi.EdgeColumns, ends: Ends, weights: Array | None, options: Options
) -> bool:
    """Say whether reading the rows as arcs would give the same entries, which leaves no doubt."""
    if found.num_repeats < csr.count_edges():
        return False
    if found.first_unclear < 0 and options.duplicates != "sum":
        return True
    arcs = build(ends, weights, options.duplicates or "first", options.threads, directed=True)[0]
    fields = "offsets", "neighbors", "weights"
    return all(np.array_equal(getattr(arcs, name), getattr(csr, name)) for name in fields)


def _have_reverses(csr: Csr, ends: Ends, rows: Array) -> bool:
    """Say whether each of those rows has another that runs the other way."""
    us, vs = (end.astype(np.int64) for end in ends[:2])
    if ends.labels is None:  # the ids may need all 64 bits
        us, vs = (vertices_of(csr).find(end) for end in (us, vs))
    return bool(np.isin((vs << 32 | us)[rows], us << 32 | vs).all())
