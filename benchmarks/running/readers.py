"""Worker adapters that time the way from a user's table, file or list to a graph.

Each of ours is solved after the timing, so that readers which disagree are caught as solvers would
be. Its baseline is the least that other libraries can do with the same input, and checks nothing.
"""

from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from typing import Any

import numpy as np

from ..instances.arrays import Arrays
from ..instances.cache import digest
from ..paths import state

# The call that is timed, and how to get the value to compare from what it returns.
Prepared = tuple[Callable[[], Any], Callable[[Any], Any]]


class Forms:
    """One unweighted graph in the forms that users hold, with its edges in random order."""

    def __init__(self, arrays: Arrays) -> None:
        self.arrays = arrays
        rows = np.repeat(np.arange(arrays.vertices, dtype=np.int32), np.diff(arrays.offsets))
        once = np.random.default_rng(1).permutation(np.flatnonzero(rows < arrays.neighbors))
        self.us, self.vs = rows[once], arrays.neighbors[once].astype(np.int32)

    @cached_property
    def _names(self) -> Any:
        import pyarrow

        return pyarrow.array([f"user_{v:07}" for v in range(self.arrays.vertices)])

    def table(self, ids: str, weighted: bool = False) -> Any:
        import pyarrow

        ends = [pyarrow.array(self.us), pyarrow.array(self.vs)]
        if ids == "strings":
            ends = [self._names.take(column) for column in ends]
        elif ids == "categories":
            ends = [pyarrow.DictionaryArray.from_arrays(column, self._names) for column in ends]
        table = pyarrow.table(ends, names=["source", "target"])
        if not weighted:
            return table
        weights = 1 + 1e-10 * np.random.default_rng(1).random(len(table))  # so the cut is the same
        return table.append_column("weight", [weights])

    def csv(self, ids: str, weighted: bool) -> Path:
        from pyarrow import csv

        def write(path: Path) -> None:
            csv.write_csv(self.table(ids, weighted), path, csv.WriteOptions(quoting_style="none"))

        return self._file(f"{ids}-{weighted}.csv", write)

    def parquet(self, ids: str, weighted: bool) -> Path:
        from pyarrow.parquet import write_table

        name = f"{ids}-{weighted}.parquet"
        return self._file(name, lambda path: write_table(self.table(ids, weighted), path))

    def metis(self) -> Path:
        from mincut import Graph

        graph = Graph.from_csr(self.arrays.offsets, self.arrays.neighbors)
        return self._file("metis.graph", graph.to_metis)

    def igraph(self) -> Any:
        import igraph

        return igraph.Graph(self.arrays.vertices, np.column_stack([self.us, self.vs]))

    def tuples(self) -> list[tuple[int, int]]:
        return list(zip(self.us.tolist(), self.vs.tolist(), strict=True))

    def scipy_call(self) -> Callable[[], Any]:
        import scipy.sparse

        ends = np.concatenate([self.us, self.vs]), np.concatenate([self.vs, self.us])
        ones, shape = np.ones(len(ends[0]), np.int32), (self.arrays.vertices,) * 2
        return lambda: scipy.sparse.coo_matrix((ones, ends), shape).tocsr()

    def _file(self, name: str, write: Callable[[Path], None]) -> Path:
        path = state(f"{digest([self.arrays.offsets.tobytes()])}-{name}")
        if not path.exists():
            write(draft := path.with_suffix(".draft"))
            draft.rename(path)
        return path


TABLES = ("integers", "strings", "categories")
CSVS = {"integers": ("integers", False), "floats": ("integers", True), "names": ("strings", True)}
FORMS = (
    *(f"table-{ids}" for ids in TABLES),
    *(f"csv-{c}" for c in CSVS),
    "metis",
    "igraph",
    "list",
)


def _input(forms: Forms, form: str) -> Any:
    kind, _, detail = form.partition("-")
    if kind == "table":
        return forms.table(detail).to_pandas()
    if kind == "csv":
        return forms.csv(*CSVS[detail])
    return {"metis": forms.metis, "igraph": forms.igraph, "list": forms.tuples}[kind]()


def ours(arrays: Arrays, form: str, _: int) -> Prepared:
    from mincut import Graph, mincut, mincut_value, read

    mincut([(0, 1), (1, 2), (2, 0)])  # loads the library and starts Go
    converters: dict[str, Callable[[Any], Graph]] = {
        "table": Graph.from_table,
        "igraph": Graph.from_igraph,
        "list": Graph.from_edge_list,
    }
    convert = converters.get(form.partition("-")[0], read)
    return partial(convert, _input(Forms(arrays), form)), mincut_value


def baseline(arrays: Arrays, form: str, _: int) -> Prepared:
    import pandas  # type: ignore[import-untyped, unused-ignore]

    forms = Forms(arrays)
    given, steps = _input(forms, form), []
    if form.startswith(("table", "csv")):
        steps.append(forms.scipy_call())
    if form.startswith("csv"):
        steps.append(partial(pandas.read_csv, given))
    elif form in ("table-strings", "table-categories"):
        steps.append(partial(pandas.factorize, pandas.concat([given["source"], given["target"]])))
    elif form == "metis":
        from chszlablib import read_metis

        steps.append(partial(read_metis, str(given)))
    elif form in ("igraph", "list"):
        steps.append(given.get_edgelist if form == "igraph" else partial(np.array, given))
    return lambda: [step() for step in steps], lambda _: None
