"""Worker adapters that time the way from a file to a graph.

Each writes the instance to a file first. What it read is solved after the timing, so that readers
which disagree are caught as solvers would be.
"""

import tempfile
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from ..instances.arrays import Arrays

# The call that is timed, and how to get the value to compare from what it returns.
Prepared = tuple[Callable[[], Any], Callable[[Any], Any]]


def _saved(lines: Iterable[str], suffix: str) -> Any:
    """Return a file that lasts as long as a reference to it."""
    file = tempfile.NamedTemporaryFile("w", suffix=suffix)  # noqa: SIM115
    file.writelines(f"{line}\n" for line in lines)
    file.flush()
    return file


def _is_weighted(arrays: Arrays) -> bool:
    return arrays.weights is not None and bool((arrays.weights != 1).any())


def _metis_file(arrays: Arrays) -> Any:
    weighted = _is_weighted(arrays)
    entries = np.column_stack([arrays.neighbors + 1, arrays.weights_or_ones()][: 1 + weighted])
    rows = np.split(entries, arrays.offsets[1:-1])
    header = f"{arrays.vertices} {len(entries) // 2} {weighted:d}"
    return _saved([header, *(" ".join(map(str, row.ravel().tolist())) for row in rows)], ".graph")


def _edge_file(arrays: Arrays) -> Any:
    line = "{}\t{}\t{}" if _is_weighted(arrays) else "{}\t{}"
    return _saved((line.format(*edge) for edge in arrays.edges()), ".tsv")


def _cut_value(graph: Any) -> Any:
    from mincut import mincut_value

    return mincut_value(Arrays.of(graph).matrix())


def _ours(read: Callable[[str], Any], file: Any) -> Prepared:
    from mincut import mincut

    mincut([(0, 1), (1, 2), (2, 0)])  # loads the library and starts Go
    return lambda: read(file.name), _cut_value


def our_metis(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import read_metis

    return _ours(read_metis, _metis_file(arrays))


def our_edges(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import read

    return _ours(read, _edge_file(arrays))


def chszlablib_metis(arrays: Arrays, *_: Any) -> Prepared:
    from chszlablib import read_metis

    file = _metis_file(arrays)
    return lambda: read_metis(file.name), _cut_value


def pandas_edges(arrays: Arrays, *_: Any) -> Prepared:
    """The shortest route: it takes the ids as vertex numbers, and checks nothing."""
    import pandas  # type: ignore[import-untyped, unused-ignore]
    import scipy.sparse

    file = _edge_file(arrays)

    def read() -> Any:
        table = pandas.read_csv(file.name, sep="\t", header=None)
        weights = table[2] if 2 in table else np.ones(len(table), np.int32)
        count = max(table[0].max(), table[1].max()) + 1
        half = scipy.sparse.csr_matrix((weights, (table[0], table[1])), shape=(count, count))
        return half + half.T

    return read, _cut_value
