"""The places that instances come from: generators, the shared folder and the user's files."""

import csv
import importlib
import runpy
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import mincut

from .arrays import Arrays
from .cache import Instance, store
from .errors import BenchmarkError
from .paths import HERE, SHARED

_METIS_SUFFIXES = (".graph", ".metis")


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


def extra(family: str, *arguments: int) -> Instance:
    """One of the families that the paper lacks. run_path writes no bytecode beside them."""
    path = SHARED / "extra_families.py"

    def make() -> Arrays:
        return Arrays.of(runpy.run_path(str(path))[family](*arguments))

    return Instance(_call_name(family, arguments), make, (path,))


def own(name: str, make: Any) -> Instance:
    """A graph that a function of hard_graphs makes."""
    return Instance(name, lambda: Arrays.of(make()), (HERE / "hard_graphs.py",))


def shuffled(instance: Instance) -> Instance:
    def make() -> Arrays:
        return Arrays.load(store(instance).folder).shuffled()

    return replace(instance, name=f"{instance.name} shuffled", make=make)


def real_cores() -> list[Instance]:
    table = SHARED / "graphs" / "cores.tsv"
    if not table.exists():
        print(f"the real cores are skipped: {table} is absent")
        return []
    cores = []
    for row in csv.DictReader(table.read_text().splitlines(), delimiter="\t"):
        path, k = table.with_name(row["file"]), int(row["k"])
        name = f"{path.name.split('.')[0]} {k}-core"
        cores.append(Instance(name, partial(_core, path, k), (path,), int(row["cut"])))
    return cores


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
    return mincut.Graph.from_edge_list(pairs, duplicates="first")
