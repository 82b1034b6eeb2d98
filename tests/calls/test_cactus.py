"""All minimum cuts and the most balanced one. test_public_graphs has the real cores."""

import itertools
import math
import pickle
import random

import networkx as nx
import numpy as np
import pytest
from support import assert_is_cut, clique, ring, weigh

from mincut import (
    Decomposition,
    InvalidGraphError,
    InvalidModeError,
    all_mincuts,
    generators,
    mincut,
)
from mincut._cli import main


def lightest_sides(vertices, edges):
    """Return the least weight of a cut, and each such cut's side without the first vertex."""
    rest = list(vertices)[1:]
    sides = (itertools.combinations(rest, size) for size in range(1, len(rest) + 1))
    weights = {frozenset(side): weigh(edges, side) for side in itertools.chain(*sides)}
    least = min(weights.values())
    return least, {side for side, weight in weights.items() if weight == least}


def without_zero(side, count):
    return frozenset(range(count)) - frozenset(side) if 0 in side else frozenset(side)


def cuts_of_cactus(cactus, count):
    members = dict(cactus.nodes(data="labels"))
    assert sorted(itertools.chain(*members.values())) == list(range(count))
    value, sides = lightest_sides(cactus, list(cactus.edges(data="weight")))
    return value, {without_zero([v for node in s for v in members[node]], count) for s in sides}


def tie_rich(rng):
    """Return a tree of cycles, bridges and cliques, with a few stray edges."""
    count, pieces, used = rng.randint(2, 8), [], 1
    while used < count:
        new = rng.randint(1, count - used)
        group = [rng.randrange(used), *range(used, used + new)]
        if rng.random() < 0.75:
            pieces += [(u, v, 1) for u, v in itertools.pairwise([*group, group[0]])]
        else:
            pieces += clique(group, rng.choice([0, 1, 1, 3]))
        used += new
    pieces += [(*rng.sample(range(count), 2), 1) for _ in range(rng.choice([0, 0, 1, 3]))]
    names, matrix = rng.sample(range(count), count), np.zeros((count, count), np.int64)
    for u, v, weight in pieces:
        matrix[names[u], names[v]] += weight
    return matrix + matrix.T


def cycle(count):
    return [(v, (v + 1) % count, 1) for v in range(count)]


@pytest.mark.parametrize("seed", range(4))
def test_against_brute_force(seed):
    rng = random.Random(seed)
    for _ in range(100):
        matrix = tie_rich(rng)
        count = len(matrix)
        edges = list(nx.from_numpy_array(matrix).edges(data="weight"))
        value, sides = lightest_sides(range(count), edges)
        cactus = all_mincuts(matrix)
        results = list(cactus)
        assert (cactus.cut_value, cactus.count, len(results)) == (value, len(sides), len(sides))
        assert {without_zero(r.sides[1], count) for r in results} == sides
        assert cuts_of_cactus(cactus.to_networkx(), count) == (value, sides)
        best = cactus.most_balanced()
        assert len(best.sides[1]) == max(min(len(side), count - len(side)) for side in sides)
        for result in (*results, best):
            assert_is_cut(result, range(count), edges)
            assert result.exact and result.cut_value == value
        solved = mincut(matrix, "inexact", rng.randrange(99), rng.randint(1, 3), balanced=True)
        assert solved.exact and solved.sides == best.sides


@pytest.mark.parametrize(
    ("edges", "count", "smaller"),
    [
        ([*clique(range(4)), *clique(range(4, 8)), (3, 4, 1), (7, 8, 1)], 2, 4),
        (cycle(5), 10, 2),
        (cycle(6), 15, 3),
        (clique(range(4)), 4, 1),
        (clique(range(70)), 70, 1),  # more edges in a cut than the first buffer holds
    ],
)
def test_known_cases(edges, count, smaller):
    cactus = all_mincuts(edges)
    assert cactus.count == count
    assert len(cactus.most_balanced().cut_edges) == cactus.cut_value
    assert len(Decomposition.mincut(edges, "cactus").sides[1]) == smaller


def test_a_long_shuffled_cycle():
    count = 200_000
    order = np.random.default_rng(1).permutation(count)
    cactus = all_mincuts(ring(count)[order][:, order])
    assert cactus.count == count * (count - 1) // 2
    assert cactus.most_balanced().partition.sum() == count // 2
    assert len(next(iter(cactus)).cut_edges) == 2


@pytest.mark.parametrize(
    ("family", "arguments", "least_count"),
    [("bikewheel", (), 65_534), ("dblcyc", (), 1), ("reg3", (2,), 65_536)],
)
def test_the_papers_families(family, arguments, least_count):
    graph = getattr(generators, family)(65_536, *arguments)
    cactus = all_mincuts(graph)
    assert cactus.count >= least_count
    assert sum(w for *_, w in cactus.most_balanced().cut_edges) == mincut(graph).cut_value


def test_very_many_components():
    cactus = all_mincuts([(2 * v, 2 * v + 1) for v in range(20_000)])
    assert cactus.count == 2**19_999 - 1
    assert repr(cactus) == "Cactus(cut_value=0, count=2**19999 - 1)"
    assert cactus.most_balanced().partition.sum() == 20_000
    assert [r.cut_edges for r in itertools.islice(cactus, 3)] == [[], [], []]


def test_float_ties_keep_their_own_values():
    edges = [(0, 1, 0.1), (0, 2, 0.2), (1, 2, 9.0), (2, 3, 0.3), (2, 4, 0.3000001)]
    assert {r.sides[1][0]: r.cut_value for r in all_mincuts(edges)} == {0: 0.1 + 0.2, 3: 0.3}


def test_an_infinite_cut():
    cactus = all_mincuts([(v, v + 1, math.inf) for v in range(3)])
    assert [r.cut_value for r in cactus] == [math.inf] * cactus.count == [math.inf] * 7
    assert len(cuts_of_cactus(cactus.to_networkx(), 4)[1]) == 7


def test_it_outlives_a_change_to_the_matrix_and_pickling():
    matrix = ring(5)
    cactus = all_mincuts(matrix)
    before = [r.cut_edges for r in cactus]
    matrix.data[:], matrix.indices[:] = 7, 0
    for kept in (cactus, pickle.loads(pickle.dumps(cactus))):
        assert [r.cut_edges for r in kept] == before


def test_bad_input():
    with pytest.raises(InvalidGraphError, match="vertices"):
        all_mincuts(np.zeros((1, 1)))
    with pytest.raises(InvalidGraphError, match="negative"):
        all_mincuts(-ring(4))
    with pytest.raises(InvalidModeError, match="threads"):
        all_mincuts(cycle(3), threads=-1)
    with pytest.raises(InvalidModeError, match="algorithm"):
        mincut(cycle(3), "exakt", balanced=True)


@pytest.fixture
def lollipop(tmp_path):
    path = tmp_path / "graph.txt"
    path.write_text("".join(f"{u} {v} {w}\n" for u, v, w in [*cycle(5), (4, 5, 2)]))
    return str(path)


@pytest.mark.parametrize("flags", [["-b"], ["cactus"], ["vc", "-b"]])
def test_balanced_on_the_command_line(flags, lollipop, capsys):
    assert main([lollipop, *flags]) == 0
    assert capsys.readouterr().out == "minimum cut: 2\nsides: 3 and 3 vertices\n"


def test_graphml(lollipop, tmp_path):
    path = tmp_path / "cactus.graphml"
    assert main([lollipop, "-t", str(path)]) == 0
    cactus = nx.read_graphml(path, node_type=int)
    for _, data in cactus.nodes(data=True):
        data["labels"] = [int(v) for v in data.get("containedVertices", "").split(",") if v]
    assert cuts_of_cactus(cactus, 6) == lightest_sides(range(6), [*cycle(5), (4, 5, 2)])


def test_a_failed_run_writes_no_graphml(lollipop, tmp_path):
    path = str(tmp_path / "cactus.graphml")
    assert main([lollipop, "-t", path, "-p", "-1"]) == 1
    assert main([lollipop, "-t", path, "-o", path]) == 1
    assert main([lollipop, "-t", path, "--time-limit", "0"]) == 1
    for flags in (["-t", f"{path}.csv"], ["-t", "-", "-o", "-"]):
        with pytest.raises(SystemExit, match="2"):
            main([lollipop, *flags])
    assert [file.name for file in tmp_path.iterdir()] == ["graph.txt"]
