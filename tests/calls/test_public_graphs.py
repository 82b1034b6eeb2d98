"""Real graphs whose cuts other solvers agree on. The files are not part of the project."""

import csv
import functools
import warnings

import networkx as nx
import numpy as np
import pytest
import scipy.io
from support import PUBLIC_GRAPHS, needs_public_graphs

from mincut import Graph, InvalidGraphError, all_mincuts, k_core, mincut

pytestmark = needs_public_graphs


def table(name):
    if not PUBLIC_GRAPHS.is_dir():
        return [{"file": "absent.graph", "k": ""}]
    return list(csv.DictReader((PUBLIC_GRAPHS / name).read_text().splitlines(), delimiter="\t"))


@functools.lru_cache(maxsize=1)
def load_with_core_numbers(name):
    path = PUBLIC_GRAPHS / name
    if path.suffix == ".mtx":
        with warnings.catch_warnings():  # of a change in the type that it returns
            warnings.simplefilter("ignore", DeprecationWarning)
            matrix = scipy.io.mmread(path)
        graph = nx.Graph(zip(*(a.tolist() for a in matrix.nonzero()), strict=True))
    else:
        graph = nx.read_edgelist(path, nodetype=int)
    with_loops = Graph.from_networkx(graph)
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    return with_loops, graph, nx.core_number(graph)


@pytest.mark.filterwarnings("ignore::DeprecationWarning:scipy")
@pytest.mark.parametrize("row", table("cores.tsv"), ids=lambda row: f"{row['file']}-{row['k']}")
def test_core(row):
    with_loops, whole, core_numbers = load_with_core_numbers(row["file"])
    k = int(row["k"])
    graph = k_core(with_loops, k)
    assert (graph.num_nodes, graph.num_edges) == (int(row["nodes"]), int(row["edges"]))
    assert np.diff(graph.xadj).min() == int(row["min_degree"])
    core = nx.k_core(whole, k, core_numbers)
    assert set(k_core(with_loops, k, largest_component=False).labels) == set(core)
    assert set(graph.labels) == max(nx.connected_components(core), key=len)
    for algorithm in ("exact", "parcut", "noi", "cactus"):
        result = mincut(graph, algorithm)
        assert result.cut_value == int(row["cut"])
        assert nx.cut_size(core, result.sides[1]) == len(result.cut_edges) == int(row["cut"])
    cactus = all_mincuts(graph)
    assert cactus.count == int(row["min_cuts"])
    for balanced in (cactus.most_balanced(), mincut(graph, balanced=True)):
        assert len(balanced.sides[1]) == int(row["most_balanced_side"])


@pytest.mark.parametrize(
    "row",
    [row for row in table("files.tsv") if row["file"].endswith(("graph", ".metis"))],
    ids=lambda row: row["file"],
)
def test_metis_file(row):
    graph = Graph.from_metis(PUBLIC_GRAPHS / row["file"])
    assert (graph.num_nodes, graph.num_edges) == (int(row["nodes"]), int(row["edges"]))
    assert mincut(graph).cut_value == int(row["cut"])


def test_file_that_gives_an_edge_two_weights():
    with pytest.raises(InvalidGraphError, match=r"line 4: .*\(3, 5\) weighs 5.21231 .* line 6"):
        mincut(PUBLIC_GRAPHS / "jazz2double.graph")
