"""`multiway_cut`, against an integer program. The Go tests try brute force on many small graphs."""

import json
import math
import pickle
import time

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from scipy.optimize import LinearConstraint, milp

from mincut import InvalidGraphError, InvalidModeError, multiway_cut
from mincut._cli import main
from mincut._native.reporting import Display

STAR = [("a", "hub", 3), ("b", "hub", 2), ("c", "hub", 2)]


def by_program(graph, groups):
    """A vertex has a 0 or 1 for each side. An edge pays for a side that only its head is on."""
    count, n, m = len(groups), len(graph), graph.number_of_edges()
    ends = scipy.sparse.kron(nx.incidence_matrix(graph, oriented=True).T, np.eye(count))
    one_side = scipy.sparse.kron(scipy.sparse.coo_array(np.eye(n)), np.ones((1, count)))
    rows = scipy.sparse.bmat([[ends, -scipy.sparse.identity(m * count)], [one_side, None]])
    least = np.zeros((n + m, count))
    for side, group in enumerate(groups):
        least[group, side] = 1
    costs = np.repeat([0] * n + [w for *_, w in graph.edges(data="weight")], count)
    rule = LinearConstraint(rows, [-np.inf] * (m * count) + [1] * n, [0] * (m * count) + [1] * n)
    return milp(costs, constraints=rule, integrality=1, bounds=(least.ravel(), 1)).fun


def assert_is_cut(cut, graph, groups):
    assert all(set(group) <= set(side) for group, side in zip(groups, cut.sides, strict=True))
    assert [cut.side_of(side).tolist() for side in cut.sides] == [
        [i] * len(s) for i, s in enumerate(cut.sides)
    ]
    crossing = [e for e in graph.edges(data="weight") if cut.partition[e[0]] != cut.partition[e[1]]]
    assert cut.cut_edges == sorted(crossing)
    assert cut.cut_value == pytest.approx(sum(w for *_, w in crossing))


@pytest.mark.parametrize("seed", range(12))
def test_the_cut_and_its_bound(seed):
    rng, graph = np.random.default_rng(seed), nx.gnm_random_graph(45, 95, seed)
    for *_, data in graph.edges(data=True):
        data["weight"] = rng.random() if seed % 3 == 0 else int(rng.integers(1, 4))
    groups = np.arange(4 * (3 + seed % 3)).reshape(-1, 4).tolist()
    least, cut = by_program(graph, groups), multiway_cut(graph, groups)
    assert cut.exact and cut.lower_bound == cut.cut_value == pytest.approx(least, rel=1e-4)
    for options in ({"algorithm": "inexact"}, {"time_limit": 0}):
        first = pickle.loads(pickle.dumps(multiway_cut(graph, groups, **options)))
        assert first.lower_bound <= cut.cut_value <= first.cut_value
        assert first.exact == (first.lower_bound == first.cut_value)
        assert_is_cut(first, graph, groups)
    assert_is_cut(cut, graph, groups)
    assert multiway_cut(graph, groups, threads=3).sides == cut.sides


def test_a_hard_graph_gives_both_bounds_on_the_way():
    graph, reports = nx.random_regular_graph(8, 600, 1), []
    groups = np.arange(300).reshape(6, 50)
    cut = multiway_cut(
        graph, groups, time_limit=1.5, progress=lambda *report: reports.append(report)
    )
    assert not cut.exact and cut.cut_value / 2 <= cut.lower_bound < cut.cut_value
    bounds = [(round(done * best), best) for phase, done, best in reports if phase == "branching"]
    assert bounds and all(
        lower <= cut.lower_bound and best >= cut.cut_value for lower, best in bounds
    )


def test_a_report_that_is_read_after_the_end_claims_no_proof(monkeypatch):
    monkeypatch.setattr(Display, "is_listening", lambda _: time.sleep(1) or True)
    graph, reports = nx.random_regular_graph(8, 600, 1), []
    groups = np.arange(300).reshape(6, 50)
    cut = multiway_cut(graph, groups, time_limit=0.5, progress=lambda *own: reports.append(own))
    assert not cut.exact and len(reports) > 1
    assert ("branching", 1, cut.cut_value) not in reports


def test_infinite_edges_and_pieces_without_a_terminal():
    cut = multiway_cut(
        [*STAR, ("hub", "x", math.inf), ("x", "c", math.inf), ("y", "z", 1)], ("a", "b", {"c"})
    )
    assert (cut.cut_value, cut.sides) == (5, (["a", "y", "z"], ["b"], ["hub", "c", "x"]))
    assert multiway_cut([(0, 1, 0.5), (2, 3, 0.5)], [0, 2]).cut_value == 0


@pytest.mark.parametrize(
    ("terminals", "words"),
    [
        (["a", ["b", "c"], "c"], r"'c' is in both terminals\[1\] and terminals\[2\]"),
        (["a", "x"], r"no vertex 'x', given in terminals\[1\]"),
        (["a", []], r"terminals\[1\] is empty"),
        (["a"], "at least two"),
        (["a", "d"], "infinite edges join the terminals 'a' and 'd'"),
    ],
)
def test_bad_terminals(terminals, words):
    with pytest.raises(InvalidGraphError, match=words):
        multiway_cut([*STAR, ("a", "d", math.inf)], terminals)


def test_other_bad_arguments():
    for terminals in ("abc", {"a", "b"}, 3, pd.DataFrame({"a": ["b"], "c": ["hub"]})):
        with pytest.raises(TypeError, match="list of labels"):
            multiway_cut(STAR, terminals)
    with pytest.raises(TypeError, match="directed"):
        multiway_cut(nx.DiGraph([(0, 1)]), [0, 1])
    with pytest.raises(InvalidModeError, match="exact, inexact"):
        multiway_cut(STAR, ["a", "b"], algorithm="noi")


def test_the_command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "path.csv").write_text("u,v\n" + "".join(f"{v},{v + 1}\n" for v in range(12)))
    assert main(["multiway", "path.csv", "0,1", *map(str, range(2, 13)), "-o", "sides.txt"]) == 0
    assert capsys.readouterr().out.startswith(
        "Minimum cut into 12 sides, of weight 11\nsides: 2, 1,"
    )
    assert (tmp_path / "sides.txt").read_text().split() == ["0", *map(str, range(12))]
    assert main(["multiway", "path.csv", "0,1", "2", "3", "--inexact", "--json", "-s"]) == 0
    facts = json.loads(capsys.readouterr().out)
    assert (facts["lower_bound"], facts["exact"], facts["cut_edges"]) == (
        2,
        True,
        [[1, 2, 1], [2, 3, 1]],
    )
    with pytest.raises(SystemExit, match="2"):
        main(["multiway", "path.csv", "0,5"])
