"""Real graphs whose cuts other solvers agree on. The files are not part of the project."""

import csv
import functools

import networkx as nx
import pytest
import scipy.io
from support import PUBLIC_GRAPHS, needs_public_graphs

from mincut import Graph, InvalidGraphError, mincut

pytestmark = needs_public_graphs


def table(name):
    if not PUBLIC_GRAPHS.is_dir():
        return [{"file": "absent.graph", "k": ""}]
    return list(csv.DictReader((PUBLIC_GRAPHS / name).read_text().splitlines(), delimiter="\t"))


@functools.lru_cache(maxsize=1)
def load_with_core_numbers(name):
    path = PUBLIC_GRAPHS / name
    if path.suffix == ".mtx":
        graph = nx.Graph(zip(*(a.tolist() for a in scipy.io.mmread(path).nonzero()), strict=True))
    else:
        graph = nx.read_edgelist(path, nodetype=int)
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    return graph, nx.core_number(graph)


@pytest.mark.filterwarnings("ignore::DeprecationWarning:scipy")
@pytest.mark.parametrize("row", table("cores.tsv"), ids=lambda row: f"{row['file']}-{row['k']}")
def test_core(row):
    whole, core_numbers = load_with_core_numbers(row["file"])
    core = nx.k_core(whole, int(row["k"]), core_numbers)
    core.remove_nodes_from(set(core) - max(nx.connected_components(core), key=len))
    graph = Graph.from_networkx(core)
    assert (graph.num_nodes, graph.num_edges) == (int(row["nodes"]), int(row["edges"]))
    for algorithm in ("exact", "parcut", "noi"):
        result = mincut(graph, algorithm)
        assert result.cut_value == int(row["cut"])
        assert nx.cut_size(core, result.sides[1]) == len(result.cut_edges) == int(row["cut"])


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
