"""The targets for lists of all small cuts."""

from collections.abc import Collection, Sequence

from ..instances.small_cuts import LARGE, NETWORKS, RING, WEIGHTED
from ..running import small_cuts
from .results import Row
from .targets import Verdict, details, each


def on_small_cuts(rows: Sequence[Row]) -> list[Verdict]:
    def at_most(target: str, names: Collection[str], detail: str, limit: float) -> Verdict:
        ratios = details([row for row in rows if row.name in names], "all-cuts", detail)
        return each(target, ratios, limit, upper_limit=True)

    return [
        at_most("below=4 within 3 times cut_tree", NETWORKS, small_cuts.OVER_TREE, 3),
        at_most("below=3 within 100 SpMVs", LARGE, small_cuts.PAIRS, 100),
        at_most("Articulation points within 100 SpMVs", LARGE, small_cuts.POINTS, 100),
        at_most("below=4 with top=100 within 2,000 SpMVs", LARGE, small_cuts.TOP, 2000),
        at_most("Pairs of vertices within 2,000 SpMVs", LARGE, small_cuts.VERTEX_PAIRS, 2000),
        at_most("100,000 weighted cuts in 20 µs each", [WEIGHTED], small_cuts.MICROSECONDS, 20),
        at_most("The top 100 of a ring within 1 s", [RING], small_cuts.TOP_SECONDS, 1),
        at_most("Without top, the error within 1 s", [RING], small_cuts.ERROR_SECONDS, 1),
    ]
