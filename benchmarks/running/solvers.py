"""The solvers that are compared: how each is started, and which graphs it cannot take."""

import importlib.util
import math
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ..cycle import checkout
from ..errors import BenchmarkError, Unavailable
from ..instances import catalogue, clustered, connectivity, small_cuts, weak
from ..instances.cache import Stored
from ..paths import ROOT, state
from . import native
from .conversions import SOURCES
from .process import python_worker
from .readers import FORMS


@dataclass(frozen=True)
class Solver:
    command: Callable[[Stored], list[str]]  # raises Unavailable
    ours: bool = False
    exact: bool = True
    reads_flat_file: bool = False
    rival: str = "mincut"  # our solver whose time a peer's cap is a multiple of


def _require(module: str) -> None:
    if importlib.util.find_spec(module) is None:
        raise Unavailable(f"{module} is not installed")


def _require_integers(instance: Stored) -> None:
    if instance.float_weights:
        raise Unavailable("it takes only integer weights")


def _ours(algorithm: str, threads: int = 1) -> Solver:
    command = python_worker("mincut", algorithm, threads)
    return Solver(lambda _: command, ours=True, exact=algorithm != "inexact")


def _viecut(algorithm: str, instance: Stored) -> list[str]:
    _require("chszlablib")
    _require_integers(instance)
    if instance.heaviest_weight >= 2**31:
        raise Unavailable("its Python interface has 32-bit weights")
    return ["env", f"LD_PRELOAD={native.dup2_clock()}", *python_worker("chszlablib", algorithm)]


def _on_python_objects(adapter: str, module: str, limit: float, instance: Stored) -> list[str]:
    """These peers all run Stoer-Wagner, which takes n * m steps on every graph."""
    _require(module)
    if instance.vertices * instance.edges > limit:
        raise Unavailable(f"n * m is above {limit:.0e}, too much for Stoer-Wagner")
    return python_worker(adapter)


def _lemon(algorithm: str, instance: Stored) -> list[str]:
    return [str(native.lemon()), algorithm, "float" if instance.float_weights else "int"]


def _simulated(instance: Stored) -> list[str]:
    _require_integers(instance)
    return [str(native.simulator()), "32"]


def _reader(adapter: str, form: str) -> Solver:
    def command(_: Stored) -> list[str]:
        for module in (
            "pandas",
            "pyarrow",
            *{"metis": ["chszlablib"], "igraph": ["igraph"]}.get(form, []),
        ):
            _require(module)
        return python_worker(adapter, form)

    return Solver(command, exact=adapter == "read")  # a baseline builds no graph to solve


def _building(_: Stored) -> list[str]:
    _require("pyarrow")
    return python_worker("building")


def _interrupted(adapter: str, algorithm: str = "exact", most_edges: float = math.inf) -> Solver:
    def command(instance: Stored) -> list[str]:
        if instance.edges > most_edges:
            raise Unavailable(f"writing a file of over {most_edges:.0e} edges takes too long")
        return python_worker(f"interrupt-{adapter}", algorithm, 0)

    return Solver(command, exact=False)


def _on_clusters(adapter: str, module: str, *names: str) -> Solver:
    def command(instance: Stored) -> list[str]:
        if instance.name not in names:
            raise Unavailable("this instance is for another call")
        _require(module)
        return python_worker(adapter)

    return Solver(
        command, exact=adapter not in ("well-connected", "min-size-11", "leiden")
    )  # no value


_NETWORKS = (clustered.MANY, clustered.MILLION, clustered.GIANT)
ON_CLUSTERS = {
    adapter: _on_clusters(adapter, *needs)
    for adapter, *needs in (
        ("cluster-cuts", "mincut", *_NETWORKS),
        ("igraph-loop", "igraph", clustered.MANY),
        ("well-connected", "mincut", *_NETWORKS, *clustered.SHEDDING, *clustered.CASCADES),
        ("min-size-11", "mincut", *map(clustered.LEIDEN.format, clustered.AFTER_LEIDEN)),
        ("leiden", "igraph", *map(clustered.LEIDEN.format, clustered.AFTER_LEIDEN)),
        ("10-edge", "mincut", *map(clustered.LEIDEN.format, clustered.TEN_EDGE)),
        ("k-edge", "networkx", clustered.K_EDGE),
        ("networkx-k-edge", "networkx", clustered.K_EDGE),
    )
}


# The last release whose Dask tasks held all edges in memory.
_BEFORE = "5bab79d"


def _on_dask(call: str, instance: Stored) -> list[str]:
    if clustered.LEIDEN.format("") not in instance.name:
        raise Unavailable("it needs a graph with clusters and no weights")
    _require("distributed")
    if call != "before":
        return python_worker("dask", call)
    if instance.name.endswith("x4"):
        raise Unavailable("the earlier release would take too much memory")
    return _in_release(_BEFORE, python_worker("dask", call))


def _in_release(commit: str, command: list[str]) -> list[str]:
    tree = state("releases") / commit
    if not (tree / "python/mincut/libmincut.so").exists():
        shutil.rmtree(tree, ignore_errors=True)
        tree.parent.mkdir(parents=True, exist_ok=True)
        try:
            checkout.build(checkout.export(ROOT, commit, tree))
        except BenchmarkError as error:
            raise Unavailable(f"commit {commit} cannot be built: {error}") from None
    return ["env", f"PYTHONPATH={tree / 'python'}", *command]


ON_DASK = {
    f"dask-{call}": Solver(partial(_on_dask, call), call == "mincut", call in ("mincut", "before"))
    for call in ("mincut", "clusters", "core", "before")
}


def _needing(module: str, adapter: str, mode: str, _: Stored) -> list[str]:
    _require(module)
    return python_worker(adapter, mode)


FLOW_PEERS = {
    f"st-{module}": Solver(partial(_needing, module, f"st-{module}", ""), rival="st")
    for module in ("maxflow", "ortools", "scipy", "igraph")
}
ON_PICTURES = {
    "segment": Solver(lambda _: python_worker("segment"), ours=True),
    "segment-maxflow": Solver(partial(_needing, "maxflow", "segment-maxflow", ""), rival="segment"),
}


def _many_sides(instance: Stored) -> list[str]:
    for module in ("bkgco", "maxflow", "skimage"):
        _require(module)
    return python_worker("many-sides", instance.name)


ON_PATHS = {
    "paths": Solver(partial(_needing, "networkx", "paths", "mincut")),
    "paths-networkx": Solver(partial(_needing, "networkx", "paths", "networkx")),
    "pairs": Solver(lambda _: python_worker("pairs"), exact=False),  # no single value
}


def _components(k: int, instance: Stored) -> list[str]:
    if not instance.name.endswith(connectivity.COMPONENTS_OF.format("", k)):
        raise Unavailable("this instance is for another k")
    return python_worker("vertex-components", str(k))


ON_COMPONENTS = {f"{k}-vertex": Solver(partial(_components, k), ours=True) for k in (10, 20)}
ON_ARCS = {
    "directed": Solver(lambda _: python_worker("directed"), ours=True),
    "directed-lemon": Solver(partial(_lemon, "arcs"), reads_flat_file=True, rival="directed"),
}


def _tree_peer(peer: str, instance: Stored) -> list[str]:
    if instance.name not in catalogue.SMALL_TREES:
        raise Unavailable("a flow for each vertex takes too long")
    if peer == "lemon":
        return _lemon("gh", instance)
    _require(peer)
    return python_worker(f"tree-{peer}")


# The last release whose cut trees had lopsided splits.
_LOPSIDED = "60de651"


def _lopsided_tree(instance: Stored) -> list[str]:
    if instance.name != weak.WEIGHTED_ROADS:
        raise Unavailable("only the weighted roads are compared with it")
    return _in_release(_LOPSIDED, python_worker("tree", "exact", 1))


def _beside_lists(instance: Stored) -> list[str]:
    questions = {weak.ROADS: "table large", weak.COAUTHORS: "large", weak.TOUR: "tour"}
    _require("igraph" if instance.name == weak.TOUR else "pandas")
    return python_worker("weak", questions.get(instance.name, ""))


def _all_cuts(instance: Stored) -> list[str]:
    kinds = dict.fromkeys(small_cuts.LARGE, "large")
    kinds |= {small_cuts.WEIGHTED: "weighted", small_cuts.RING: "ring"}
    return python_worker("all-cuts", kinds.get(instance.name, "network"))


BEYOND_ONE_CUT = {"all-cuts": Solver(_all_cuts), "many-sides": Solver(_many_sides)}
ON_TREES = {
    "weak": Solver(_beside_lists),
    "tree-before": Solver(_lopsided_tree),
    "tree": Solver(lambda _: python_worker("tree", "exact", 1)),
    "tree-2-threads": Solver(lambda _: python_worker("tree", "exact", 2)),
    "tree-lemon": Solver(partial(_tree_peer, "lemon"), reads_flat_file=True),
    "tree-igraph": Solver(partial(_tree_peer, "igraph")),
}

INTERRUPTED = {
    **{f"stop-{a}": _interrupted("mincut", a) for a in ("exact", "parcut", "noi", "inexact")},
    "stop-st": _interrupted("st"),
    "stop-vertex": _interrupted("vertex-alone"),
    "stop-components": _interrupted("components-alone"),
    "stop-directed": _interrupted("directed-alone"),
    "stop-tree": _interrupted("tree"),
    "stop-k-core": _interrupted("k-core"),
    **{f"stop-{form}": _interrupted("read", form, most_edges=5e6) for form in FORMS},
}
READERS = {
    f"{adapter}-{form}": _reader(adapter, form)
    for form in FORMS
    for adapter in ("read", "read-baseline")
}


def _from_data(source: str, instance: Stored) -> list[str]:
    if (source == "coo") != instance.float_weights:
        raise Unavailable("this instance is for another source")
    if source == "networkx" and instance.edges > 5e6:
        raise Unavailable("networkx needs too much memory for it")
    _require({"networkx": "networkx", "coo": "igraph"}.get(source, "pandas"))
    return python_worker("from", source)


FROM_DATA = {f"from-{source}": Solver(partial(_from_data, source)) for source in SOURCES}
# Whatever the size, so that a peer which does not finish gives a bound.
OWN_DATA = {
    "cut-of-networkx": Solver(partial(_needing, "networkx", "mincut-on-networkx", "exact"), True),
    "networkx-own": Solver(partial(_needing, "networkx", "networkx", "")),
    "cut-of-table": Solver(partial(_needing, "pandas", "cut-of-table", "mincut"), True),
    "igraph-of-table": Solver(partial(_needing, "igraph", "cut-of-table", "igraph")),
}

IN_TURNS, SIMULATED = "mincut-in-turns", "32-simulated-cores"
BESIDE_NOI = "mincut-of-matrix"
NOI_AND_LEMON = ("mincut-noi", "lemon-ni")

SOLVERS = {
    "mincut": _ours("exact"),
    "mincut-2-threads": _ours("exact", 2),
    "mincut-64-threads": _ours("exact", 64),
    IN_TURNS: Solver(lambda _: python_worker("in-turns"), ours=True),
    SIMULATED: Solver(_simulated, reads_flat_file=True),
    BESIDE_NOI: Solver(lambda _: python_worker("beside-noi"), ours=True),
    # It counts as a peer, so that a cap stops it where it takes quadratic time.
    "mincut-noi": Solver(lambda _: python_worker("mincut", "noi", 1)),
    "mincut-parcut": _ours("parcut"),
    "mincut-inexact": _ours("inexact"),
    "mincut-balanced": _ours("cactus"),
    "mincut-on-networkx": Solver(
        partial(_on_python_objects, "mincut-on-networkx", "networkx", 5e7), ours=True
    ),
    "lemon-ni": Solver(partial(_lemon, "ni"), reads_flat_file=True),
    "lemon-ho": Solver(partial(_lemon, "ho"), reads_flat_file=True),
    "viecut": Solver(partial(_viecut, "exact")),
    "viecut-inexact": Solver(partial(_viecut, "inexact"), exact=False, rival="mincut-inexact"),
    "viecut-cactus": Solver(partial(_viecut, "cactus"), rival="mincut-balanced"),
    "igraph": Solver(partial(_on_python_objects, "igraph", "igraph", 1e9)),
    "rustworkx": Solver(partial(_on_python_objects, "rustworkx", "rustworkx", 1e9)),
    "networkx": Solver(
        partial(_on_python_objects, "networkx", "networkx", 5e7), rival="mincut-on-networkx"
    ),
    "st": Solver(lambda _: python_worker("st", "exact", 1), ours=True),
    "max-flow": Solver(lambda _: python_worker("st", "flow", 1), ours=True),
    "tiny-calls": Solver(lambda _: python_worker("tiny-calls"), ours=True),
    "building": Solver(_building, ours=True),
    "vertex-cut": Solver(partial(_needing, "pandas", "vertex-cut", ""), ours=True),
    "vertex-between": Solver(partial(_needing, "pandas", "vertex-between", ""), ours=True),
    **BEYOND_ONE_CUT,
    **ON_COMPONENTS,
    **ON_ARCS,
    **FLOW_PEERS,
    **ON_PICTURES,
    **ON_PATHS,
    **ON_TREES,
    **READERS,
    **FROM_DATA,
    **OWN_DATA,
    **INTERRUPTED,
    **ON_CLUSTERS,
    **ON_DASK,
}

# The likely fastest come first, which makes --race cheapest.
EXACT_PEERS = ("lemon-ni", "lemon-ho", "viecut", "igraph", "rustworkx", "networkx")
