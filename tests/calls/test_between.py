"""st_mincut, against brute force and networkx."""

import itertools
import json
import math
import pickle
import random
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from matplotlib.figure import Figure

from mincut import Graph, InvalidGraphError, mincut, st_mincut
from mincut._cli import main

WEIGHTS = {
    "small": lambda rng: rng.randint(0, 3),
    "huge": lambda rng: 2**54 + rng.randint(0, 3),
    "eighths": lambda rng: rng.randint(0, 9) / 8,
    "infinite": lambda rng: rng.choice([0, 1.0, 2, 3, math.inf]),
    "any range": lambda rng: rng.random() * 10.0 ** rng.choice([-300, -30, 0, 300]),
}
ARCS = [(0, 1, 5), (1, 2, 2), (2, 0, 4), (2, 3, 9), (1, 3, 1), (3, 1, 6)]


def weigh(edges, sink_side, directed):
    crossing = [
        w
        for u, v, w in edges
        if (u in sink_side) < (v in sink_side)
        or (not directed and (u in sink_side) > (v in sink_side))
    ]
    return math.inf if math.inf in crossing else sum(map(Fraction, crossing))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("kind", WEIGHTS)
def test_brute_force(kind, directed):
    for seed in range(60):
        rng = random.Random(seed)
        vertices = rng.sample(range(8), 8)
        s, t = vertices[: rng.randint(1, 2)], vertices[-rng.randint(1, 2) :]
        edges = [(*rng.sample(vertices, 2), WEIGHTS[kind](rng)) for _ in range(rng.randint(5, 25))]
        graph = (nx.MultiDiGraph if directed else nx.MultiGraph)()
        graph.add_nodes_from(vertices)
        graph.add_weighted_edges_from(edges)
        free = vertices[len(s) : -len(t)]
        sides = [{*t, *rest} for size in range(7) for rest in itertools.combinations(free, size)]
        smallest = min(sides, key=lambda side: weigh(edges, side, directed))
        result, least = st_mincut(graph, s, set(t)), weigh(edges, smallest, directed)
        assert result.cut_value == pytest.approx(
            weigh(edges, result.sides[1], directed), rel=1e-14, abs=0
        )
        assert result.cut_value == pytest.approx(
            sum(w for *_, w in result.cut_edges), rel=1e-14, abs=0
        )
        assert all(u in result.sides[0] and v in result.sides[1] for u, v, _ in result.cut_edges)
        if kind == "any range":
            assert result.cut_value == pytest.approx(float(least), rel=1e-9, abs=0)
        else:
            assert (result.cut_value, set(result.sides[1])) == (least, smallest), seed


@pytest.mark.parametrize("seed", range(12))
def test_networkx(seed):
    rng, graph = random.Random(seed), nx.grid_2d_graph(12, 12, periodic=seed % 3 == 0)
    graph = graph.to_directed() if seed % 2 else graph
    nx.set_edge_attributes(graph, {edge: rng.randint(0, 5) for edge in graph.edges}, "capacity")
    value, sides = nx.minimum_cut(graph, (3, 3), (8, 9), backend="networkx")
    result = st_mincut(graph, (3, 3), (8, 9), weight="capacity")
    assert (result.cut_value, *map(set, result.sides)) == (value, *sides)


@pytest.mark.parametrize("shape", ["comb", "broom", "dead ends"])
def test_graphs_built_to_slow_one_method(shape):
    """Each would take 10^10 steps by augmenting paths, or by plain relabelling."""
    n = 100_000
    s, t, spine = 2 * n, 2 * n + 1, np.arange(n)
    groups = [(s, 0, n), (spine[:-1], spine[1:], n)]
    groups += {
        "comb": [(spine, t, 1)],
        "broom": [(n - 1, n + spine, 1), (n + spine, t, 1)],
        "dead ends": [(spine, n + spine, n), (n - 1, t, 1)],
    }[shape]
    edges = np.concatenate(
        [np.column_stack(np.broadcast_arrays(*np.atleast_1d(*g))) for g in groups]
    )
    assert st_mincut(Graph.from_edge_list(edges, t + 1), s, t).cut_value == (
        1 if shape == "dead ends" else n
    )


def test_every_directed_form(tmp_path):
    table = pd.DataFrame(ARCS, columns=["source", "target", "weight"])
    matrix = scipy.sparse.coo_array((table.weight, (table.source, table.target)))
    digraph = nx.DiGraph((u, v, {"weight": w}) for u, v, w in ARCS)
    table.to_csv(tmp_path / "csv", index=False)
    table.to_parquet(tmp_path / "parquet")
    nx.write_edgelist(digraph, tmp_path / "dictionaries")
    np.savetxt(tmp_path / "matrix", matrix.toarray())
    scipy.sparse.save_npz(tmp_path / "sparse.npz", matrix.tocsc())
    forms = [
        ARCS,
        table,
        matrix,
        matrix.tocsr(),
        matrix.tocsc(),
        matrix.toarray(),
        *tmp_path.iterdir(),
    ]
    results = [st_mincut(form, 0, 3, directed=True) for form in forms]
    results += [st_mincut(form, 0, 3) for form in (digraph, igraph.Graph.from_networkx(digraph))]
    scipy.io.mmwrite(tmp_path / "m.mtx", matrix)
    assert st_mincut(tmp_path / "m.mtx", 1, 4, directed=True).cut_value == 3
    for result in results:
        assert (result.cut_value, result.cut_edges) == (3, [(1, 2, 2), (1, 3, 1)])
    with pytest.raises(InvalidGraphError, match="directed=True"):
        st_mincut(matrix, 0, 3)
    for call in (mincut, lambda graph: st_mincut(graph, 0, 3, directed=False)):
        with pytest.raises(TypeError, match="pass directed=True"):
            call(digraph)


@pytest.mark.parametrize(
    ("s", "t", "message"),
    [
        (0, 9, "no vertex 9, given in t"),
        ("0", 1, "no vertex '0', given in s"),
        ((0, 1), 2, r"no vertex \(0, 1\)"),
        ([], 1, "s is empty"),
        ({0, 1}, np.array([2, 1]), "1 is in both"),
        (np.array([True, False, False]), 2, "mask"),
    ],
)
def test_bad_terminals(s, t, message):
    with pytest.raises(InvalidGraphError, match=message):
        st_mincut([(0, 1), (1, 2)], s, t)


def test_the_terminals_are_shown():
    result = pickle.loads(pickle.dumps(st_mincut(ARCS, 0, 3, directed=True)))
    assert "Source s" in result._repr_html_()
    assert "1 \N{RIGHTWARDS ARROW} 2" in result._repr_html_()
    legend = result.plot(ARCS, ax=Figure().subplots()).get_legend()
    assert {"s", "t", "cut edges: 2"} <= {text.get_text() for text in legend.get_texts()}


def test_command_line(tmp_path, capsys):
    def cut(*arguments):
        assert main(["st", *map(str, arguments), "--json", "-s"]) == 0
        facts = json.loads(capsys.readouterr().out)
        return facts["cut_value"], facts["sink_side"]

    (flow := tmp_path / "flow").write_text("p max 3 3\nn 1 s\nn 3 t\na 1 2 5\na 2 3 2\na 3 1 4\n")
    assert (cut(flow), cut(flow, 3, "1,2")) == ((2, [3]), (4, [1, 2]))
    (named := tmp_path / "named").write_text('from,to\n"a, b",c\nc,7\n7,"a, b"\n')
    assert cut(named, "a, b", 7) == (2, ["7"])
    assert cut(named, '"a, b",c', 7, "--directed") == (1, ["7"])
    assert main(["st", str(named)]) == main([str(flow)]) == 1
    assert "give S and T" in capsys.readouterr().err
