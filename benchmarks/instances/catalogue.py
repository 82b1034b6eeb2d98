"""The named sets of instances."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ..errors import BenchmarkError
from ..paths import HERE, public_data
from . import (
    clustered,
    connectivity,
    families,
    hard_graphs,
    many_sides,
    networks,
    pictures,
    shapes,
    small_cuts,
    terminals,
    weak,
)
from .arrays import Arrays
from .cache import Instance, store
from .sources import (
    OWN_CODE,
    family,
    from_large,
    generated,
    largest_component,
    lifted,
    own,
    real_core,
    real_cores,
    real_parts,
    shuffled,
    tenfold,
    weighted,
)


def _cycles(family: str, n: int, c: int, seed: int = 1) -> Instance:
    return generated(family, n, c, seed=seed, cut=2 * c)


def _seeded(family: str, *arguments: int) -> Instance:
    return generated(family, *arguments, seed=1)


def _bikewheel(n: int) -> Instance:
    return generated("bikewheel", n, cut=2 * n - 4)


def _dblcyc(n: int) -> Instance:
    return generated("dblcyc", n, cut=2000)


def communities() -> list[Instance]:
    return [family(families.communities, 300_000, 30)]


def huge() -> list[Instance]:
    return [family(families.communities, 2_400_000, 30)]


def generated_rows() -> list[Instance]:
    return [
        _cycles("reg2", 3200, 50),
        _cycles("reg2", 12_800, 50),
        _cycles("reg3", 65_536, 2),
        _cycles("regsweep", 2000, 16),
        _seeded("irreg", 32_000, 4, 32_000),
        _seeded("random", 400_000, 32),
        _seeded("random", 1_000_000, 8),
        _seeded("noi1", 8000, 20, 4, 100),
        _seeded("noisweep", 4000, 20, 4, 1000),
        _seeded("pr1", 8000, 20),
        _seeded("pr2", 3000, 50),
        _bikewheel(4096),
        _bikewheel(65_536),
        _dblcyc(4096),
        _dblcyc(65_536),
    ]


def rows() -> list[Instance]:
    """The 19 instances of the side-by-side table."""
    return [
        *generated_rows(),
        *communities(),
        family(families.geometric, 300_000, 10),
        family(families.expander_ring, 100, 500, 10, 9),
        family(shapes.torus, 300, 300),
    ]


def paper() -> list[Instance]:
    """The 33 generated instances of the paper's table, and the bicycle wheel of 1997."""
    wheel_sizes = (4096, 16_384, 65_536)
    sizes_and_densities = ((8000, 20), (12_000, 20), (16_000, 10))
    return [
        *(_cycles("reg2", n, 50) for n in (3200, 6400, 12_800)),
        *(_cycles("reg3", 65_536, 2, seed) for seed in (1, 2, 3)),
        *(_cycles("regsweep", 2000, c) for c in (32, 16, 8)),
        *(_seeded("noi1", n, density, 4, 100) for n, density in sizes_and_densities),
        _seeded("noisweep", 4000, 100, 4, 100),
        _seeded("noisweep", 4000, 20, 4, 1000),
        _seeded("noisweep", 8000, 20, 1, 100),
        *(_seeded("random", *size) for size in ((400_000, 32), (1_000_000, 16), (1_000_000, 8))),
        *(_seeded("irreg", n, 4, n) for n in (32_000, 64_000)),
        generated("irreg", 64_000, 4, 0, seed=1, cut=4),
        *(_seeded("pr1", *size) for size in sizes_and_densities),
        *(_seeded("pr2", *size) for size in ((3000, 50), (6000, 20), (8000, 20))),
        *map(_bikewheel, wheel_sizes),
        *map(_dblcyc, wheel_sizes),
        *(generated("bikewheel", n, variant="1997", cut=2 * n - 2) for n in wheel_sizes),
    ]


# Each family at one size and at ten times the edges. A dense one has sqrt(10) times the vertices.
_SCALED: list[tuple[Callable[[int], Instance], int, int]] = [
    (lambda n: _cycles("reg2", n, 50), 3200, 32_000),
    (lambda n: _cycles("reg3", n, 2), 65_536, 655_360),
    (lambda n: _cycles("regsweep", n, 16), 2000, 20_000),
    (lambda n: _seeded("irreg", n, 4, n), 32_000, 320_000),
    (lambda n: _seeded("random", n, 8), 100_000, 1_000_000),
    (lambda n: _seeded("noi1", n, 20, 4, 100), 2530, 8000),
    (lambda n: _seeded("noisweep", n, 20, 4, 1000), 1265, 4000),
    (lambda n: _seeded("pr1", n, 20), 2530, 8000),
    (lambda n: _seeded("pr2", n, 50), 950, 3000),
    (_bikewheel, 65_536, 655_360),
    (_dblcyc, 65_536, 655_360),
    (lambda n: family(families.communities, n, 30), 30_000, 300_000),
    (lambda n: family(families.geometric, n, 10), 30_000, 300_000),
    (lambda n: family(families.expander_ring, n, 500, 10, 9), 100, 1000),
    (lambda n: family(shapes.torus, n, n), 300, 949),
]


def scaling() -> list[Instance]:
    return [make(size) for make, *sizes in _SCALED for size in sizes]


def quick() -> list[Instance]:
    """Every family once, at the smaller of its two sizes."""
    return [make(size) for make, size, _ in _SCALED]


def large_cores() -> list[Instance]:
    """Generated stand-ins for k-cores of social graphs."""
    sizes = ((100_000, 60), (500_000, 10))
    return [*communities(), *(family(families.communities, *size) for size in sizes)]


def tied() -> list[Instance]:
    """Small generated graphs, most of them with many minimum cuts."""
    return [
        _cycles("reg2", 3200, 50),
        _cycles("reg3", 65_536, 2),
        _seeded("noi1", 2530, 20, 4, 100),
        _bikewheel(4096),
        _dblcyc(4096),
        own("cycle(20000)", partial(shapes.band, 20_000, 1)),
    ]


def reading() -> list[Instance]:
    parts = [part for part in real_parts() if part.name.endswith("ego-twitter-full 10-core")]
    return [form for part in parts for form in (part, tenfold(part))]


def own_data() -> list[Instance]:
    return [core for core in real_cores() if core.name == "ca-AstroPh 40-core"] + reading()[:1]


def relaxation() -> list[Instance]:
    return [family(shapes.blended_tours, 100)]


def between() -> list[Instance]:
    sources = (HERE / "instances/terminals.py",)
    pictures = [(221, 221), (700, 700), (32, 32, 33), (70, 70, 70)]
    return [
        *(
            Instance(f"picture{shape}", partial(terminals.picture, *shape), sources)
            for shape in pictures
        ),
        *from_large(terminals.far_tenths, sources, "USA-road-NY", "fe_rotor"),
        *from_large(terminals.two_hubs, sources, "ego-twitter-full", "cnr-2000"),
        Instance("comb(100000)", partial(terminals.comb, 100_000), sources),
    ]


_NETWORK_CODE = (HERE / "instances/networks.py",)
# Each family's smaller size, and the cuts that are known at that and at ten times the vertices.
_THIN: list[tuple[Callable[[int], Arrays], int, tuple[int | None, int | None]]] = [
    (networks.strip, 20_000, (3035, 3178)),
    (networks.tube, 10_000, (2576, 2375)),
    (networks.noisy_step, 4000, (99_817, 1_011_280)),
    (networks.frames, 5000, (280_962, 1_003_796)),
    (networks.ak, 4000, (1999, 19_999)),
    (networks.washington_line, 4096, (None, None)),
]


def thin_networks() -> list[Instance]:
    return [
        Instance(f"{make.__name__}({size})", partial(make, size), _NETWORK_CODE, cut)
        for make, smaller, cuts in _THIN
        for size, cut in zip((smaller, 10 * smaller), cuts, strict=True)
    ]


def worst_networks() -> list[Instance]:
    """Of some twenty families that were made to slow the flow engine, those that do."""
    return [
        Instance(f"{make.__name__}({size})", partial(make, size), _NETWORK_CODE)
        for make in (networks.noisy_strip, networks.reversed_ak, networks.wide_layers)
        for size in (6400, 64_000)
    ]


def mine() -> list[Instance]:
    path = public_data("large/bauxite-blocks.npz")
    sources = (path, *_NETWORK_CODE)
    return [Instance("open_pit", partial(networks.open_pit, path), sources, 32_587_178)]


def real_pictures() -> list[Instance]:
    camera, retina, brain = pictures.camera, pictures.retina, pictures.brain
    problems: dict[str, tuple[Callable[[], Arrays], float]] = {
        "camera": (lambda: pictures.two_levels(camera(), 0.08, 0.63), 25_117.193185),
        "camera, seeded": (lambda: pictures.seeded(camera(), np.s_[200:300, 80:160]), 25.14552439),
        "retina": (lambda: pictures.two_levels(retina(), 0.3, 0.45), 215_701.31684),
        "brain": (lambda: pictures.two_levels(brain(), 0.62, 0.85), 561_133.6681),
        "brain, weak": (lambda: pictures.two_levels(brain(), 0.62, 0.85, 0.1), 56_700.954785),
    }
    sources = (HERE / "instances/pictures.py", *_NETWORK_CODE)
    return [Instance(name, make, sources, cut) for name, (make, cut) in problems.items()]


def mail_hubs() -> list[Instance]:
    def between_hubs(part: Instance) -> Arrays:
        return terminals.two_hubs(part.make().matrix())

    return [
        Instance(f"{part.name}, two hubs", partial(between_hubs, part), part.sources)
        for part in largest_component("email-Enron", None)
    ]


# The sums of the weights of their largest components' cut trees.
SMALL_TREES = {"power": 11_093, "facebook_combined": 172_965}
LARGE_TREES = {
    "email-Enron": 345_853,
    "ego-twitter-full": 2_672_594,
    "dblp-2010": 1_327_984,
    "cnr-2000": 5_205_168,
}


def trees() -> list[Instance]:
    sums = {**SMALL_TREES, **LARGE_TREES, "USA-road-NY": None, "fe_ocean": None}
    graphs = [part for name, total in sums.items() for part in largest_component(name, total)]
    return [*graphs, *map(weighted, graphs)]


def tree_scaling() -> list[Instance]:
    """Each shape at two sizes, the second ten times the first."""
    makers: dict[str, Callable[[int], Any]] = {
        "path": lambda n: shapes.lattice(n, open_ended=True),
        "cycle": lambda n: shapes.band(n, 1),
        "grid": lambda n: shapes.grid(round(n**0.5)),
        "ring of cliques": lambda n: shapes.cycle_of_cliques(n // 8, 8, 1),
        "nested cliques": lambda n: shapes.nested_cliques(n // 8, 8),
    }
    sizes = (10_000, 100_000)
    plain = [own(f"{name}({n})", partial(make, n)) for name, make in makers.items() for n in sizes]
    return [*plain, *map(weighted, plain[:6])]


def interrupt() -> list[Instance]:
    long_cycle = own("cycle(10000000)", partial(shapes.band, 10_000_000, 1))
    return [_seeded("random", 1_000_000, 8), long_cycle]


def hard() -> list[Instance]:
    return [own(name, partial(make, 1)) for name, make in hard_graphs.HARD_GRAPHS.items()]


def hard_scaling() -> list[Instance]:
    """Each hard graph at two sizes, the second with about ten times the edges."""
    graphs = hard_graphs.HARD_GRAPHS.items()
    return [own(f"{name} x{s}", partial(make, s)) for name, make in graphs for s in (0.3, 3)]


def clique_rings() -> list[Instance]:
    """Two kinds, each at one size and at ten times that."""
    rings = families.clique_rings
    return [
        own(f"clique_rings({count}, {links} links)", partial(rings, count, 20, links, rounds))
        for links, rounds in ((9, 15), (16, 0))
        for count in (8000, 80_000)
    ]


def real() -> list[Instance]:
    return [form for part in real_parts() for form in (part, shuffled(part), weighted(part))]


def large() -> list[Instance]:
    """Graphs of 5 to 22 million edges: the largest real cores, and lifts of the others."""
    return [
        real_core("actor-collaboration", "social", 10, cut=1),
        real_core("actor-collaboration", "social", 70, cut=6),
        real_core("actor-collaboration", "social", 100, cut=100),
        lifted(real_core("cnr-2000", "web", 10), 16, 0.02, cut=1),
        lifted(real_core("cnr-2000", "web", 20), 16, 0.02, cut=9),
        lifted(real_core("dblp-2010", "social", 4), 32, 0.02, cut=1),
        lifted(real_core("ego-twitter-full", "social", 25), 24, 0.02, cut=25),
        lifted(real_core("fb100-Cornell5", "social", 30), 24, 0.02, cut=30),
        lifted(real_core("USA-road-FLA", "road", 2), 12, 0.001, cut=1),
        lifted(real_core("fe_ocean", "mesh", 3), 32, 0.001, cut=3),
        lifted(real_core("fe_rotor", "mesh", 5), 24, 0.001, cut=5),
    ]


def billion() -> list[Instance]:
    """One web graph, lifted to 22 million edges and to 1.1 billion."""
    return [lifted(real_core("cnr-2000", "web", 10), copies, 0.02, 1) for copies in (16, 820)]


def weighted_cycles() -> list[Instance]:
    """Every vertex needs a search here, so each thread's scratch memory shows."""
    return [family(shapes.weighted_cycles, 1_000_000)]


def meshes() -> list[Instance]:
    return [part for part in real_parts() if part.name.startswith("mesh")]


def clusters() -> list[Instance]:
    sources = (HERE / "instances/clustered.py", *OWN_CODE)
    public = dict.fromkeys(clustered.AFTER_LEIDEN + clustered.TEN_EDGE)
    return [
        *(Instance(name, make, sources) for name, make in clustered.GRAPHS.items()),
        *from_large(clustered.leiden_clusters, sources, *public),
    ]


def on_dask() -> list[Instance]:
    """A table of 14.8 million edges with Leiden's clusters, and one of four such copies."""

    def clustered_form(part: Instance) -> Arrays:
        return clustered.leiden_clusters(Arrays.load(store(part).folder).matrix())

    def denser_form(part: Instance) -> Arrays:
        return clustered.denser(Arrays.load(store(part).folder), 4)

    for core in real_parts():
        if core.name.endswith("actor-collaboration 10-core"):
            sources = (*core.sources, HERE / "instances/clustered.py")
            name = clustered.LEIDEN.format(core.name)
            first = Instance(name, partial(clustered_form, core), sources, core.known_cut)
            return [first, Instance(f"{name} x4", partial(denser_form, first), sources)]
    return []


def memory() -> list[Instance]:
    """Graphs whose allowance dwarfs the few megabytes that Go's runtime takes by itself."""
    return _union(lambda: scaling()[1::2], large_cores, hard)


def tiny() -> list[Instance]:
    """Graphs on which a call's time is its overhead."""
    return [
        own("cycle(4)", partial(shapes.band, 4, 1)),
        own("cliques(2, 4)", partial(shapes.cycle_of_cliques, 2, 4, 1)),
        own("torus(3, 3)", partial(shapes.lattice, 3, 3)),
        own("cliques(3, 4)", partial(shapes.cycle_of_cliques, 3, 4, 1)),
    ]


def small() -> list[Instance]:
    instances = []
    for n in (20, 50, 200, 500):
        instances += [
            own(f"cycle({n})", partial(shapes.band, n, 1)),
            own(f"torus({n // 5}, 5)", partial(shapes.lattice, n // 5, 5)),
            own(f"cliques({n // 10}, 10)", partial(shapes.cycle_of_cliques, n // 10, 10, 2)),
            _cycles("reg2", n, 3),
            _seeded("noi1", n, 50, 2, 100),
            _bikewheel(n),
        ]
    return instances


def _union(*sets: Callable[[], list[Instance]]) -> list[Instance]:
    return list({instance.name: instance for make in sets for instance in make()}.values())


SETS: dict[str, Callable[[], list[Instance]]] = {
    "quick": quick,
    "rows": rows,
    "shuffled": lambda: [shuffled(instance) for instance in rows()],
    "generated-rows": generated_rows,
    "communities": communities,
    "huge": huge,
    "paper": paper,
    "cores": real_cores,
    "large-cores": large_cores,
    "real": real,
    "large": large,
    "billion": billion,
    "weighted-cycles": weighted_cycles,
    "meshes": meshes,
    "scaling": scaling,
    "memory": memory,
    "small": small,
    "tiny": tiny,
    "tied": tied,
    "st": between,
    "thin": thin_networks,
    "worst-networks": worst_networks,
    "mine": mine,
    "pictures": real_pictures,
    "many-sides": lambda: many_sides.instances(real_pictures()),
    "mail-hubs": mail_hubs,
    "vertex-cores": connectivity.cores,
    "vertex-scaling": connectivity.scaling,
    "hubs-apart": connectivity.hubs,
    "vertex-components": connectivity.components,
    "directed": connectivity.directed,
    "tree": trees,
    "tree-scaling": tree_scaling,
    "weak": weak.instances,
    "small-cuts": small_cuts.instances,
    "reading": reading,
    "own-data": own_data,
    "relaxation": relaxation,
    "interrupt": interrupt,
    "clique-rings": clique_rings,
    "hard": hard,
    "hard-scaling": hard_scaling,
    "clusters": clusters,
    "dask": on_dask,
}


def named(*names: str) -> list[Instance]:
    for name in names:
        if name not in SETS:
            raise BenchmarkError(f"unknown set {name!r}; choose from {', '.join(SETS)}")
    return _union(*(SETS[name] for name in names))


def matching(instances: list[Instance], pattern: re.Pattern[str] | None) -> list[Instance]:
    if pattern is None:
        return instances
    chosen = [instance for instance in instances if pattern.search(instance.name)]
    if not chosen:
        raise BenchmarkError(f"no instance has a name that matches {pattern.pattern!r}")
    return chosen
