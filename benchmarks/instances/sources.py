"""The places that instances come from: generators, public graphs and the user's files."""

import csv
import importlib
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse

import mincut

from ..errors import BenchmarkError
from ..paths import HERE, public_data
from . import lifts, shapes
from .arrays import Arrays
from .cache import Instance, store

_METIS_SUFFIXES = (".graph", ".metis")
OWN_CODE = tuple(HERE / f"instances/{name}.py" for name in ("shapes", "families", "hard_graphs"))
# Actors who share a film. The first rows of actor-film are the actors.
_COLLABORATION, _ACTORS = "actor-collaboration", 383_640


def _call_name(family: str, arguments: tuple[Any, ...]) -> str:
    return f"{family}({', '.join(map(str, arguments))})"


def generated(family: str, *arguments: Any, cut: int | None = None, **options: Any) -> Instance:
    """One of the paper's families. `cut` is given where the construction fixes it."""

    def make() -> Arrays:
        generators = importlib.import_module("mincut.generators")
        return Arrays.of(getattr(generators, family)(*arguments, **options))

    name = _call_name(family, (*arguments, *(f"{key}={value}" for key, value in options.items())))
    package = Path(mincut.__file__).parent
    code = [*package.glob("*generators*.py"), *package.glob("*generators/*.py")]
    return Instance(name, make, tuple(sorted(code)), cut)


def own(name: str, make: Callable[[], Any]) -> Instance:
    """A graph that the benchmark's own code makes."""
    return Instance(name, lambda: Arrays.of(make()), OWN_CODE)


def family(make: Callable[..., Any], *arguments: int) -> Instance:
    return own(_call_name(make.__name__, arguments), partial(make, *arguments))


def shuffled(instance: Instance) -> Instance:
    def make() -> Arrays:
        return Arrays.load(store(instance).folder).shuffled()

    return replace(instance, name=f"{instance.name} shuffled", make=make)


def weighted(instance: Instance) -> Instance:
    """The same edges with random weights from 1 to 100."""

    def make() -> Arrays:
        matrix = Arrays.load(store(instance).folder).matrix()
        return Arrays.of(shapes.reweighted(matrix, lambda random, m: random.integers(1, 101, m)))

    return Instance(f"{instance.name} weighted", make, instance.sources)


def tenfold(instance: Instance) -> Instance:
    """Ten copies of an unweighted graph in a ring, joined by their first hundred vertices."""

    def make() -> Arrays:
        matrix = Arrays.load(store(instance).folder).matrix()
        joined = scipy.sparse.block_diag([matrix] * 10, format="csr")
        joined += shapes.from_edges(shapes.ring_links(10, matrix.shape[0], 100))
        return Arrays(joined.indptr, joined.indices, None).shuffled()

    return Instance(f"{instance.name} x10", make, instance.sources)


def lifted(instance: Instance, copies: int, share: float, cut: int | None) -> Instance:
    def make() -> Arrays:
        return lifts.lift(Arrays.load(store(instance).folder), copies, share)

    sources = (*instance.sources, HERE / "instances/lifts.py")
    return Instance(f"{instance.name} x{copies}", make, sources, cut)


def _listed(table: Path) -> list[dict[str, str]]:
    if not table.exists():
        print(f"skipped: {table} is absent; MINCUT_BENCH_DATA names the folder of public graphs")
        return []
    return list(csv.DictReader(table.read_text().splitlines(), delimiter="\t"))


def real_cores() -> list[Instance]:
    cores = []
    for row in _listed(public_data("graphs/cores.tsv")):
        path, k = public_data("graphs") / row["file"], int(row["k"])
        name = f"{path.name.split('.')[0]} {k}-core"
        cores.append(Instance(name, partial(_core, path, k), (path,), int(row["cut"])))
    return cores


def real_core(graph: str, kind: str, k: int, cut: int | None = None) -> Instance:
    make = partial(_part, graph, "k-core", k)
    return Instance(f"{kind}: {graph} {k}-core", make, (_large_file(graph),), cut)


def real_parts() -> list[Instance]:
    """Well-connected parts of large public graphs. A name starts with the kind of graph."""
    parts = []
    for row in _listed(public_data("large/rows.tsv")):
        name = f"{row['kind']}: {row['graph']} {row['part'].replace('k', row['k'], 1)}"
        make = partial(_part, row["graph"], row["part"], int(row["k"]))
        parts.append(Instance(name, make, (_large_file(row["graph"]),), int(row["cut"])))
    return parts


def from_large(
    make: Callable[[Any], Arrays], code: tuple[Path, ...], *graphs: str
) -> list[Instance]:
    """What `make` builds from each of those public graphs that is at hand."""

    def instance(graph: str) -> Instance:
        name = f"{graph}, {make.__name__.replace('_', ' ')}"
        return Instance(name, lambda: make(large_graph(graph)), (_large_file(graph), *code))

    return [instance(graph) for graph in graphs if _large_file(graph).exists()]


def largest_component(graph: str, known: int | None) -> list[Instance]:
    """Of a public graph, large or small, if it is at hand."""

    def make(path: Path) -> Arrays:
        return Arrays.of(mincut.k_core(public_graph(path), 0))

    paths = [*public_data("large").glob(f"{graph}.npz"), *public_data("graphs").glob(f"{graph}.*")]
    return [Instance(graph, partial(make, path), (path,), known) for path in paths[:1]]


def public_graph(path: Path) -> Any:
    return large_graph(path.stem) if path.suffix == ".npz" else _read(path).to_scipy_sparse()


def _large_file(graph: str) -> Path:
    return public_data(f"large/{'actor-film' if graph == _COLLABORATION else graph}.npz")


@lru_cache(maxsize=1)
def large_graph(name: str) -> Any:
    """Return a public graph as a symmetric matrix of ones."""
    half = scipy.sparse.load_npz(_large_file(name)).astype(np.int32).tocsr()
    if name == _COLLABORATION:
        half = scipy.sparse.triu(half[:_ACTORS] @ half[:_ACTORS].T, 1, format="csr")
        half.data[:] = 1
    return half + half.T


def _part(graph: str, part: str, k: int) -> Arrays:
    matrix = large_graph(graph)
    if part == "k-core":
        return Arrays.of(mincut.k_core(matrix, k))
    members = max(mincut.k_edge_subgraphs(matrix, k), key=len)
    induced = matrix[members][:, members].sorted_indices()
    return Arrays(induced.indptr, induced.indices, None)


def _core(path: Path, k: int) -> Arrays:
    return Arrays.of(mincut.k_core(_read(path), k))


def folder_of_graphs(folder: Path) -> list[Instance]:
    if not folder.is_dir():
        raise BenchmarkError(f"{folder} is not a folder")
    paths = sorted(path for path in folder.iterdir() if path.suffix in _METIS_SUFFIXES)
    if not paths:
        raise BenchmarkError(f"{folder} has no METIS file ({', '.join(_METIS_SUFFIXES)})")
    return [Instance(path.name, partial(_users_graph, path), (path,)) for path in paths]


def _users_graph(path: Path) -> Arrays:
    try:
        arrays = Arrays.of(_read(path))
    except (mincut.MincutError, OSError) as error:
        raise BenchmarkError(f"cannot read {path}: {error}") from error
    if arrays.vertices < 2:
        raise BenchmarkError(f"{path} has fewer than two vertices, so it has no cut")
    # Some peers need sorted rows without repeats.
    matrix = arrays.matrix().copy()
    matrix.sum_duplicates()
    unweighted = arrays.weights is None and matrix.nnz == len(arrays.neighbors)
    return Arrays(matrix.indptr, matrix.indices, None if unweighted else matrix.data)


def _read(path: Path) -> mincut.Graph:
    """The only reader of files. Edge lists lose their weights, which suits only the real cores."""
    if path.suffix in _METIS_SUFFIXES:
        return mincut.Graph.from_metis(path)
    pairs = np.loadtxt(path, np.int64, comments=("#", "%"), usecols=(0, 1))
    if path.suffix == ".mtx":
        pairs = pairs[1:]  # the line of sizes
    return mincut.Graph.from_edge_list(pairs, int(pairs.max()) + 1, duplicates="first")
