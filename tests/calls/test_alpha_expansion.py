"""`alpha_expansion`, against every move on small inputs. The Go tests try many more."""

import itertools
import math
import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from mincut import Graph, InvalidGraphError, InvalidModeError, alpha_expansion, segment

STEPS = np.minimum(abs(np.arange(4) - np.arange(4)[:, None]), 2)


def energy(classes, costs, edges, distances):
    links = (w * distances[classes[u], classes[v]] for u, v, w in edges if classes[u] != classes[v])
    return sum(costs[v][c] for v, c in enumerate(classes)) + sum(links)


def assert_no_move_helps(result, costs, edges, distances):
    classes = result.classes.ravel()
    assert result.converged
    assert result.energy == pytest.approx(energy(classes, costs, edges, distances), abs=1e-9)
    for target in range(len(distances)):
        for moves in itertools.product([False, True], repeat=len(classes)):
            assert (
                energy(np.where(moves, target, classes), costs, edges, distances)
                >= result.energy - 1e-9
            )


@pytest.mark.parametrize("seed", range(10))
def test_a_picture_and_its_graph(seed):
    rng = np.random.default_rng(seed)
    unit = 0.3 if seed % 2 else 1
    costs, across = rng.integers(-5, 9, (2, 3, 4)) * unit, rng.integers(4, size=(2, 3)) * unit
    distances = STEPS if seed % 3 else 1 - np.eye(4, dtype=int)
    edges = [(v, v + 3, 2) for v in range(3)] + [(v, v + 1, across.flat[v]) for v in (0, 1, 3, 4)]
    options = {"distances": distances if seed % 3 else None}
    found = alpha_expansion(np.asfortranarray(costs), {(1, 0): 2, (0, 1): across}, **options)
    assert_no_move_helps(found, costs.reshape(6, 4), edges, distances)
    assert isinstance(found.energy, float if seed % 2 else int)
    graph = Graph.from_edge_list(edges)
    assert_no_move_helps(
        alpha_expansion(costs.reshape(6, 4), graph=graph, **options),
        costs.reshape(6, 4),
        edges,
        distances,
    )


@pytest.mark.parametrize("shape", [(300,), (60, 70), (3, 40, 30), (4, 5, 6, 7)])
def test_two_classes_are_a_minimum_cut_on_any_threads(shape):
    costs = np.random.default_rng(1).normal(size=(*shape, 2))
    one, many = (alpha_expansion(costs, 0.3, threads=threads) for threads in (1, 3))
    assert one.energy == pytest.approx(segment(costs[..., 0], costs[..., 1], 0.3).cut_value)
    assert (one.classes.shape, one.classes.tolist()) == (shape, many.classes.tolist())


NAMED = pd.DataFrame({"low": [0, 1, 9, 9], "mid": [5, 5, 5, 5], "high": [9, 9, 1, 0]}, [3, 1, 0, 2])
PATH = [(3, 1), (1, 0), (0, 2)]


@pytest.mark.parametrize("column", ["node", "Vertex ID", "id", "index", "Unnamed: 0"])
@pytest.mark.parametrize("library", ["pandas", "polars", "pyarrow"])
def test_a_column_of_labels_is_no_class(column, library):
    module = pytest.importorskip(library)
    make = module.table if library == "pyarrow" else module.DataFrame
    columns = {column: NAMED.index.tolist()} | NAMED.to_dict("list")
    found = alpha_expansion(make(columns), graph=PATH)
    assert dict(found.to_frame().values) == {3: "low", 1: "low", 0: "high", 2: "high"}
    assert found.energy == 3
    with pytest.raises(InvalidGraphError, match="names a vertex twice"):
        alpha_expansion(make(columns | {column: [3, 1, 0, 0]}), graph=PATH)
    with pytest.raises(InvalidGraphError, match="could each hold the vertices"):
        alpha_expansion(make(columns | {"node_id": [3, 1, 0, 2]}), graph=PATH)


def test_classes_are_matched_by_name():
    rows = {label: row[::-1] if label == 3 else row for label, row in NAMED.iterrows()}
    for costs in (rows, {label: dict(row) for label, row in rows.items()}):
        assert alpha_expansion(costs, graph=PATH).energy == 3
    steps = pd.DataFrame([[0, 1, 9], [1, 0, 8], [9, 8, 0]], NAMED.columns, NAMED.columns)
    other = ["high", "low", "mid"]
    for distances in (
        steps.to_numpy(),
        pd.DataFrame(steps.to_numpy()),
        steps.loc[other, other],
        steps.loc[other],
        steps.loc[other, other].reset_index(drop=True),
    ):
        assert alpha_expansion(NAMED, graph=PATH, distances=distances).energy == 11
    with pytest.raises(InvalidGraphError, match=r"the columns \['LOW'.*the classes are \['low'"):
        alpha_expansion(NAMED, graph=PATH, distances=steps.rename(columns=str.upper))
    with pytest.raises(InvalidGraphError, match=r"the shape \(2, 3\)"):
        alpha_expansion(NAMED, graph=PATH, distances=steps[:2])


def test_costs_and_start_by_label():
    edges = [("b", "a", 5), ("b", "c", 1)]
    table = pd.DataFrame({"red": [0, 2, 9, 1], "blue": [9, 1, 0, 1]}, index=list("abcz"))
    for costs in (
        table,
        table.astype("Int64"),
        table.astype({"red": float}),
        table.T.to_dict("list"),
    ):
        assert alpha_expansion(costs, graph=edges).classes.tolist() == [0, 0, 1]
    found = pickle.loads(
        pickle.dumps(alpha_expansion(table, graph=nx.Graph([("b", "a"), ("b", "c")])))
    )
    assert found.to_frame().values.tolist() == [["b", "blue"], ["a", "red"], ["c", "blue"]]
    start = pd.Series({"a": 1, "c": 1, "b": 0})
    assert alpha_expansion(table, graph=edges, start=start, time_limit=0).classes.tolist() == [
        0,
        1,
        1,
    ]
    with pytest.raises(InvalidGraphError, match="by position"):
        alpha_expansion(table[:3].to_numpy(), graph=edges)
    with pytest.raises(InvalidGraphError, match="nothing for vertex 'c'"):
        alpha_expansion(table[:2], graph=edges)


def test_a_start_breaks_ties_and_is_left_alone():
    start = np.ones((3, 3), int)
    assert (alpha_expansion(np.zeros((3, 3, 2), int), 1, start=start).classes == 1).all()
    assert (alpha_expansion(np.tile([0, 1], (3, 3, 1)), 1, start=start).classes == 0).all()
    assert start.all()


def test_infinite_costs_and_links():
    costs = np.array([[0, math.inf, math.inf], [5, 0, 1], [math.inf, 2, 0]])
    assert alpha_expansion(costs, [np.array([math.inf, 1])]).classes.tolist() == [0, 0, 2]
    with pytest.raises(InvalidGraphError, match="finite energy"):
        alpha_expansion(costs, math.inf)


def test_a_time_limit_gives_the_classes_so_far():
    costs, phases = np.random.default_rng(1).integers(9, size=(50, 50, 5)), []
    early = alpha_expansion(costs, 3, time_limit=0)
    assert (early.converged, early.classes.tolist()) == (False, costs.argmin(axis=2).tolist())
    done = alpha_expansion(
        costs, 3, time_limit=600, progress=lambda phase, *_: phases.append(phase)
    )
    assert done.converged and done.energy < early.energy and phases[-1] == "finished"


ZEROS = np.zeros((2, 3, 3))


def spoilt(place, value):
    costs = ZEROS.copy()
    costs[place] = value
    return costs


@pytest.mark.parametrize(
    ("costs", "options", "words"),
    [
        (spoilt((1, 2, 0), np.nan), {}, r"costs\[1, 2, 0\] is nan"),
        (spoilt((0, 1, 2), -np.inf), {}, r"costs\[0, 1, 2\] is -inf"),
        (spoilt((1, 1), np.inf), {}, r"pixel at \[1, 1\] has no class of finite cost"),
        (np.zeros(3), {}, "one for the classes"),
        (np.zeros((2, 0)), {}, "empty"),
        (ZEROS, {"links": [1, np.ones((2, 3))]}, r"links\[1\] has the shape"),
        (ZEROS, {"links": [-np.ones((1, 3)), 1]}, r"links\[0\]\[0, 0\] is -1"),
        (ZEROS, {"distances": np.ones((2, 2))}, "costs has 3 classes"),
        (
            ZEROS,
            {"distances": [[0, 1, 4], [1, 0, 1], [4, 1, 0]]},
            "class 0 to 2 is 4.*way of class 1",
        ),
        (ZEROS, {"distances": [[0, 1, 1], [2, 0, 1], [1, 1, 0]]}, "class 0 to 1 is 1, and back 2"),
        (ZEROS, {"distances": np.full((3, 3), np.nan)}, "no metric"),
        (ZEROS, {"start": np.zeros((3, 2), int)}, "start has the shape"),
        (ZEROS, {"start": np.full((2, 3), 3)}, r"start\[0, 0\] is 3"),
        (ZEROS.astype(int) + 2**57, {}, "overflow"),
        (ZEROS[0], {"links": None, "graph": nx.path_graph(4)}, "each of the 4 vertices"),
        (
            spoilt((0, 2), np.inf)[0],
            {"links": None, "graph": nx.path_graph("abc")},
            "'c' has no class",
        ),
    ],
)
def test_errors_name_their_cause(costs, options, words):
    with pytest.raises(InvalidGraphError, match=words):
        alpha_expansion(costs, **{"links": 1} | options)


def test_links_or_a_graph():
    for options in ({}, {"links": 1, "graph": [(0, 1)]}, {"links": 1, "duplicates": "sum"}):
        with pytest.raises(InvalidModeError, match="graph"):
            alpha_expansion(np.zeros((2, 2)), **options)
    thirds = abs(np.arange(9) / 3 - np.arange(9)[:, None] / 3)  # a metric but for rounding
    assert alpha_expansion(np.zeros((2, 9)), 1, distances=thirds).energy == 0
