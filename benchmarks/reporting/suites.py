"""The suites. A new one is an entry here: instance sets, solvers and a judge from targets.py."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..running.solvers import (
    BESIDE_NOI,
    EXACT_PEERS,
    FLOW_PEERS,
    FROM_DATA,
    IN_TURNS,
    INTERRUPTED,
    NOI_AND_LEMON,
    ON_ARCS,
    ON_CLUSTERS,
    ON_COMPONENTS,
    ON_DASK,
    ON_PATHS,
    ON_PICTURES,
    OWN_DATA,
    READERS,
    SIMULATED,
)
from . import connectivity, conversions, flows, large, lead, many_sides, small_cuts, targets, trees
from .results import Row

_ALL = ("mincut", *EXACT_PEERS)
_BOTH_THREADS = ("mincut", "mincut-2-threads")


@dataclass(frozen=True)
class Suite:
    title: str
    sets: tuple[str, ...]  # names in catalogue.SETS
    solvers: tuple[str, ...]
    judge: Callable[[Sequence[Row]], list[targets.Verdict]] = targets.all_solved
    # The table's ratio: the first of these against the fastest of the rest.
    compared: tuple[str, ...] = _ALL
    peer_factor: float | None = None  # the default of --peer-factor
    peer_floor: float = 0.5  # the default of --peer-floor
    repeat_factor: float = 1  # multiplies --repeat-below


SUITES = {
    "quick": Suite("Every family, small", ("quick",), _ALL, peer_factor=10),
    "rows": Suite("Side by side", ("rows",), _ALL, targets.against_peers),
    "shuffled": Suite("With vertex ids shuffled", ("shuffled",), _ALL, targets.against_peers),
    "communities": Suite(
        "A social graph", ("communities",), ("mincut", "viecut"), targets.on_communities
    ),
    "huge": Suite("100 million edges", ("huge",), _BOTH_THREADS, targets.on_huge, compared=()),
    "paper": Suite("The paper's instances and the 1997 bicycle wheel", ("paper",), ("mincut",)),
    "cores": Suite("Real k-cores", ("cores",), _ALL, peer_factor=30),
    "real": Suite(
        "Real graphs: as stored, with shuffled ids, and with random weights",
        ("real",),
        (*_BOTH_THREADS, "mincut-parcut", *targets.REAL_PEERS),
        targets.on_real,
        compared=("mincut", *targets.REAL_PEERS),
    ),
    "real-alone": Suite(
        "Real graphs, without the peers", ("real",), (IN_TURNS,), large.on_real_alone, compared=()
    ),
    "lead": Suite(
        "The default beside our own noi",
        ("real", "clique-rings"),
        (BESIDE_NOI,),
        lead.on_lead,
        compared=(),
        repeat_factor=0,
    ),
    "never-behind": Suite(
        "Every kind of graph, beside our own noi and LEMON",
        ("real", "cores", "rows", "shuffled", "paper", "small", "hard", "clique-rings"),
        ("mincut", *NOI_AND_LEMON),
        lead.on_never_behind,
        compared=("mincut", *NOI_AND_LEMON),
        peer_factor=1.5,
        peer_floor=0.05,
    ),
    "large": Suite(
        "Large graphs and many cores",
        ("large",),
        (IN_TURNS, SIMULATED),
        large.on_large,
        compared=(),
        repeat_factor=10,
    ),
    "many-threads": Suite(
        "Memory on many threads",
        ("weighted-cycles",),
        ("mincut", "mincut-64-threads"),
        large.on_many_threads,
        compared=(),
        repeat_factor=0,
    ),
    "billion": Suite("A billion edges", ("billion",), ("mincut",), large.on_billion, compared=()),
    "threads": Suite(
        "Two threads against one",
        ("real", "rows", "hard"),
        _BOTH_THREADS,
        targets.on_threads,
        compared=("mincut-2-threads", "mincut"),
    ),
    "scaling": Suite("Ten times the edges", ("scaling",), ("mincut",), targets.on_scaling),
    "memory": Suite(
        "Memory beyond the input",
        ("memory",),
        _BOTH_THREADS,
        targets.on_memory,
        compared=(),
        repeat_factor=0,
    ),
    "small": Suite(
        "Small graphs",
        ("small",),
        ("mincut", "mincut-on-networkx", "igraph", "rustworkx", "networkx"),
        targets.on_small_graphs,
        peer_factor=30,
    ),
    "tiny": Suite(
        "Every call on a tiny graph", ("tiny",), ("tiny-calls",), targets.on_tiny, compared=()
    ),
    "building": Suite(
        "Directed tables, and graphs less an edge",
        ("real",),
        ("building",),
        targets.on_building,
        compared=(),
        repeat_factor=0,
    ),
    "parcut": Suite(
        "parcut against VieCut",
        ("generated-rows", "large-cores"),
        ("mincut-parcut", "viecut"),
        targets.on_parcut,
        compared=("mincut-parcut", "viecut"),
    ),
    "inexact": Suite(
        "inexact against VieCut's",
        ("generated-rows", "large-cores"),
        ("mincut", "mincut-inexact", "viecut-inexact"),  # the exact cut shows who missed it
        targets.on_inexact,
        compared=("mincut-inexact", "viecut-inexact"),
    ),
    "balanced": Suite(
        "The most balanced cut against VieCut's cactus",
        ("cores", "communities", "meshes", "tied"),
        ("mincut", "mincut-balanced", "viecut-cactus"),
        targets.on_balanced,
        compared=("mincut-balanced", "viecut-cactus"),
        peer_factor=10,
        peer_floor=1,
    ),
    "clusters": Suite(
        "Many clusters in one call",
        ("clusters",),
        tuple(ON_CLUSTERS),
        targets.on_clusters,
        compared=(),
    ),
    "dask": Suite(
        "Dask tables on two workers; MB is a worker's whole peak",
        ("dask",),
        tuple(ON_DASK),
        targets.on_dask,
        compared=("dask-mincut", "dask-before"),
    ),
    "st": Suite(
        "Between two vertices, from a scipy matrix to the sides",
        ("st", "mine", "thin", "worst-networks"),
        ("st", "max-flow", *FLOW_PEERS),
        flows.on_flows,
        compared=("st", *FLOW_PEERS),
        peer_factor=10,
    ),
    "pictures": Suite(
        "Real pictures, from their arrays to the mask",
        ("pictures",),
        tuple(ON_PICTURES),
        flows.on_pictures,
        compared=tuple(ON_PICTURES),
        repeat_factor=10,
    ),
    "paths": Suite(
        "Disjoint paths, and many pairs",
        ("mail-hubs",),
        tuple(ON_PATHS),
        flows.on_paths,
        compared=("paths", "paths-networkx"),
    ),
    "vertex": Suite(
        "Minimum vertex cuts",
        ("vertex-cores", "vertex-scaling"),
        ("vertex-cut",),
        connectivity.on_vertex_cuts,
        compared=(),
        repeat_factor=10,
    ),
    "vertex-between": Suite(
        "Vertex cuts between two hubs",
        ("hubs-apart",),
        ("vertex-between",),
        connectivity.on_hubs,
        compared=(),
    ),
    "vertex-components": Suite(
        "k-vertex components; the cut is the sum of their sizes",
        ("vertex-components",),
        tuple(ON_COMPONENTS),
        connectivity.on_components,
        compared=(),
        repeat_factor=10,
    ),
    "directed": Suite(
        "The minimum cut of a directed graph",
        ("directed",),
        tuple(ON_ARCS),
        connectivity.on_directed,
        compared=tuple(ON_ARCS),
    ),
    "tree": Suite(
        "Gomory-Hu trees",
        ("tree", "tree-scaling"),
        ("tree", "tree-2-threads", "tree-lemon", "tree-igraph"),
        trees.on_trees,
        compared=("tree", "tree-lemon", "tree-igraph"),
    ),
    "weak": Suite(
        "Cut trees and lists of weak cuts; the cut is the sum of the tree's weights",
        ("weak",),
        ("weak", "tree-before"),
        trees.on_weak_cuts,
        compared=(),
        repeat_factor=10,
    ),
    "small-cuts": Suite(
        "All small cuts, with their losses; the cut is the length of a list",
        ("small-cuts",),
        ("all-cuts",),
        small_cuts.on_small_cuts,
        compared=(),
        repeat_factor=0,
    ),
    "many-sides": Suite(
        "More than two sides beside GCO, and strokes beside PyMaxflow",
        ("many-sides",),
        ("many-sides",),
        many_sides.on_many_sides,
        compared=(),
        repeat_factor=0,
    ),
    "reading": Suite(
        "From a table, a file or a list to a graph",
        ("reading",),
        tuple(READERS),
        targets.on_reading,
        compared=(),
    ),
    "from-data": Suite(
        "From the user's data, beside the steps that cannot be avoided",
        ("reading", "relaxation"),
        tuple(FROM_DATA),
        conversions.on_conversions,
        compared=(),
        repeat_factor=0,
    ),
    "own-data": Suite(
        "From a networkx graph or a table to the cut, beside networkx and igraph",
        ("own-data",),
        tuple(OWN_DATA),
        conversions.on_own_data,
        compared=(),
    ),
    "interrupt": Suite(
        "The worst delay of Ctrl-C",
        ("interrupt",),
        tuple(INTERRUPTED),
        targets.on_interrupts,
        compared=(),
        repeat_factor=0,
    ),
    "hard": Suite("Graphs built to be slow", ("hard",), _ALL[:4], targets.on_hard, peer_factor=10),
    "hard-scaling": Suite(
        "Hard graphs at ten times the edges", ("hard-scaling",), ("mincut",), targets.on_scaling
    ),
    "folder": Suite("Your graphs", (), _ALL),
}
