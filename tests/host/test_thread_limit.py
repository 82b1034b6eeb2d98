"""`threads` reaches every call into Go, from the reading to the solve."""

import ctypes
import io

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet
import pytest
import scipy.io
from support import ROOT

import mincut
from mincut import Graph, InvalidModeError
from mincut._cli import main
from mincut._native import abi, loader

NETWORK = nx.circulant_graph(40, [1, 2])
TABLE = nx.to_pandas_edgelist(NETWORK)
NAMED = "v" + TABLE.astype(str)
UPPER = scipy.sparse.triu(nx.to_scipy_sparse_array(NETWORK), format="coo")
LIMIT = 3  # no default of any layer


@pytest.fixture
def limits(monkeypatch):
    """Record the thread count that each C function is given."""
    library, seen = loader.library(), []

    def spy(real):
        def call(*arguments):
            structs = [a for a in arguments if isinstance(a, ctypes.Structure)]
            counts = [struct.threads for struct in structs if hasattr(struct, "threads")]
            seen.extend(counts or [arguments[1]])
            return real(*arguments)

        return call

    for name in abi.ARGUMENT_TYPES:
        if name.startswith(("mincut_start", "mincut_solve")):
            monkeypatch.setattr(library, name, spy(getattr(library, name)))
    return seen


def files(folder):
    NAMED.assign(oneway=False, weight=1).to_csv(folder / "named.csv", index=False)
    NAMED.to_parquet(folder / "named.parquet")
    (folder / "counted.txt").write_text(
        "40 80\n" + TABLE.to_csv(sep=" ", index=False, header=False)
    )
    Graph.from_networkx(NETWORK).to_metis(folder / "ring.graph")
    scipy.io.mmwrite(folder / "ring.mtx", UPPER + UPPER.T, symmetry="general")
    scipy.sparse.save_npz(folder / "ring.npz", UPPER)
    np.savetxt(folder / "matrix.txt", nx.to_numpy_array(NETWORK))
    nx.write_adjlist(NETWORK, folder / "ring.adjlist")
    nx.write_edgelist(NETWORK, folder / "ring.edges")
    igraph.Graph.from_networkx(NETWORK).write_dimacs(str(folder / "ring.max"), 0, 1, [1] * 80)
    return sorted(folder.iterdir())


def test_every_reader(limits, tmp_path):
    paths = files(tmp_path)
    limits.clear()
    for path in paths:
        labels = mincut.read(path, directed=False, threads=LIMIT).labels
        graph = mincut.read(path, directed=False, nodes=labels[::-1], threads=LIMIT)
        assert mincut.mincut_value(graph, threads=LIMIT) == 4
    assert set(limits) == {LIMIT}


def test_every_call_on_every_object(limits):
    clusters = io.BytesIO(b"".join(b"%d 0\n" % v for v in range(40)))
    for graph in (
        TABLE,
        UPPER,
        UPPER.toarray(),
        list(NETWORK.edges),
        igraph.Graph(list(NETWORK.edges)),
    ):
        mincut.mincut(graph, threads=LIMIT)
        mincut.st_mincut(graph, 0, 9, directed=False, threads=LIMIT)
        mincut.vertex_mincut(graph, directed=False, threads=LIMIT)
        mincut.vertex_disjoint_paths(graph, 0, 9, directed=False, threads=LIMIT)
        mincut.k_vertex_components(graph, 2, threads=LIMIT)
        for call in (mincut.all_mincuts, mincut.cut_tree):
            call(graph, threads=LIMIT)
        for call in (mincut.k_core, mincut.k_edge_components, mincut.k_edge_subgraphs):
            call(graph, 2, threads=LIMIT)
        mincut.well_connected(
            graph, [0] * 40, 4, recluster=lambda g: [0] * g.num_nodes, threads=LIMIT
        )
    mincut.mincut(TABLE, directed=True, threads=LIMIT)
    mincut.cluster_mincuts(TABLE, clusters, threads=LIMIT)
    for table in (NAMED, pl.from_pandas(NAMED), pa.table(NAMED)):
        Graph.from_table(table, threads=LIMIT)
    Graph.from_networkx(NETWORK, threads=LIMIT)
    assert main([str(ROOT / "examples/two_cliques.graph"), "--k-core", "2", "-p", str(LIMIT)]) == 0
    assert set(limits) == {LIMIT}


def test_pyarrow_gets_no_threads(monkeypatch, tmp_path):
    NAMED.to_parquet(tmp_path / "part.parquet")
    real, asked = pyarrow.parquet.ParquetFile.read, []
    monkeypatch.setattr(
        pyarrow.parquet.ParquetFile, "read", lambda f, **o: asked.append(o) or real(f, **o)
    )
    for path in (tmp_path, tmp_path / "part.parquet"):
        assert mincut.mincut_value(path, threads=1) == 4
    assert [options["use_threads"] for options in asked] == [False] * 2


@pytest.mark.parametrize("threads", [-1, 1.5])
def test_a_bad_count(threads):
    with pytest.raises(InvalidModeError, match="threads"):
        mincut.read(ROOT / "examples/two_cliques.graph", threads=threads)
    with pytest.raises(InvalidModeError, match="threads"):
        mincut.k_core(pd.DataFrame(TABLE), 2, threads=threads)
