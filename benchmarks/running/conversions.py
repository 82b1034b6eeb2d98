"""Worker adapters that time the way from a user's data in turns with what it cannot avoid."""

from collections.abc import Callable
from functools import partial
from operator import attrgetter
from typing import Any

import numpy as np

from ..instances.arrays import Arrays
from .overheads import Call, Measured, fastest
from .readers import Forms, Prepared

KINDS = {"integers": ("integers", False), "names and floats": ("strings", True)}
SOURCES = ("networkx", "table", "csv", "parquet", "coo")
TWO_THREADS = "{}, two threads"


def _from_networkx(arrays: Arrays) -> Measured:
    import networkx

    from mincut import mincut, mincut_value

    forms, graphs = Forms(arrays), {}
    for kind, form in KINDS.items():
        # Each row has objects of its own, as when the graph is read from a file.
        rows = zip(*forms.table(*form).to_pydict().values(), strict=True)
        graphs[kind] = graph = networkx.Graph()
        (graph.add_weighted_edges_from if form[1] else graph.add_edges_from)(rows)

    def over_a_bare_loop(graph: Any) -> float:
        def loop() -> None:
            for _ in graph.edges(data="weight"):
                pass

        ours, bare = fastest([partial(mincut, graph, threads=1), loop], seconds=6)
        return ours / bare

    return Measured(
        lambda: {kind: over_a_bare_loop(graph) for kind, graph in graphs.items()},
        lambda: mincut_value(graphs["integers"]),
    )


def _from_columns(arrays: Arrays, source: str) -> Measured:
    import pyarrow
    from pyarrow import csv, parquet

    from mincut import Graph, mincut_value, read

    forms, matrix, vector = Forms(arrays), arrays.float_matrix(), np.ones(arrays.vertices)

    def calls(ids: str, weighted: bool) -> tuple[Callable[..., Graph], Call]:
        """Return our conversion, and the way in which pyarrow gets at the same columns."""
        if source == "csv":
            path, alone = forms.csv(ids, weighted), csv.ReadOptions(use_threads=False)
            return partial(read, path), partial(csv.read_csv, path, alone)
        if source == "parquet":
            path = forms.parquet(ids, weighted)
            return partial(read, path), partial(parquet.read_table, path, use_threads=False)
        frame = forms.table(ids, weighted).to_pandas()
        frame = frame if weighted else frame.astype(np.int64)  # as pandas reads integers
        columns = pyarrow.table(frame)
        return partial(Graph.from_table, frame), lambda: columns

    def encode(load: Call) -> None:
        table = load()
        if not pyarrow.types.is_integer(table["source"].type):
            ends = pyarrow.chunked_array(table["source"].chunks + table["target"].chunks)
            ends.dictionary_encode()

    def measure() -> dict[str, float]:
        ratios = {}
        for kind, (convert, load) in prepared.items():
            ours = [partial(convert, threads=threads) for threads in (1, 2)]
            turns: list[Call] = [*ours, partial(encode, load), lambda: matrix @ vector]
            one, two, unavoidable, spmv = fastest(turns, seconds=30)
            ratios[kind], ratios[TWO_THREADS.format(kind)] = (one - unavoidable) / spmv, one / two
        return ratios

    prepared = {kind: calls(*form) for kind, form in KINDS.items()}
    return Measured(measure, lambda: mincut_value(prepared["integers"][0]()))


def _from_coo(arrays: Arrays) -> Measured:
    import igraph
    import scipy.sparse

    from mincut import mincut_value

    whole = arrays.matrix().tocoo()
    half = scipy.sparse.triu(whole, format="coo")

    def with_igraph() -> Any:
        edges = list(zip(half.row.tolist(), half.col.tolist(), strict=True))
        return igraph.Graph(arrays.vertices, edges).mincut_value(capacity=half.data.tolist())

    def measure() -> dict[str, float]:
        ours = [partial(mincut_value, matrix) for matrix in (half, whole)]
        triangle, symmetric, peer = fastest([*ours, with_igraph], loops=500)
        return {"one triangle": peer / triangle, "symmetric": peer / symmetric}

    return Measured(measure, lambda: mincut_value(half))


def _beside_yardsticks(arrays: Arrays, source: str, _: int) -> Prepared:
    own = {"networkx": _from_networkx, "coo": _from_coo}.get(source)
    return own(arrays) if own else _from_columns(arrays, source), lambda value: value


def _cut_of_table(arrays: Arrays, library: str, _: int) -> Prepared:
    table = Forms(arrays).table("integers").to_pandas().astype(np.int64)
    if library == "igraph":
        import igraph

        return lambda: igraph.Graph.DataFrame(table, directed=False).mincut(), attrgetter("value")
    from mincut import mincut

    mincut([(0, 1), (1, 2), (2, 0)])  # loads the library and starts Go
    return lambda: mincut(table, threads=1), attrgetter("cut_value")


ADAPTERS: dict[str, Callable[[Arrays, str, int], Prepared]] = {
    "from": _beside_yardsticks,
    "cut-of-table": _cut_of_table,
}
