"""The ways that only large inputs take give what the general ones give: arrays or an error."""

import gc
import math
import pickle
import random
import signal
import sys
import threading
from collections import Counter, OrderedDict, UserDict
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from pyarrow import parquet
from scipy import sparse

import mincut
from mincut import Graph, _reading
from mincut._csr import PendingLabels
from mincut._native import dicts, loader
from mincut._options import DEFAULT_WEIGHT, Options
from mincut._reading import arrow
from mincut._reading.objects import networkx_graphs

needs_walk = pytest.mark.skipif(dicts._python() is None, reason="this Python takes the general way")


def outcome(read, *arguments):
    try:
        csr = read(*arguments)
    except mincut.MincutError as error:
        return type(error), str(error)
    weights = None if csr.weights is None else (csr.weights.dtype.kind, csr.weights.tobytes())
    labels = [(type(label), label) for label in csr.labels]
    return labels, csr.offsets.tolist(), csr.neighbors.tolist(), weights, csr.no_limit


class Node:
    """Looking one up runs Python code."""

    on_hash = staticmethod(lambda: None)

    def __init__(self, number):
        self.number = number

    def __hash__(self):
        self.on_hash()
        return self.number % 5

    def __eq__(self, other):
        return isinstance(other, Node) and self.number == other.number


class Ordered(nx.Graph):
    adjlist_inner_dict_factory = OrderedDict


class Wrapped(nx.Graph):
    edge_attr_dict_factory = UserDict


# Each call makes a new object, as reading a file does.
LABELS = [
    int,
    np.int64,
    lambda v: 1000 + 7 * v,
    lambda v: v - 3,
    lambda v: v << 50,
    lambda v: 10**20 + v,
    lambda v: f"n{v}",
    lambda v: (v // 3, f"{v % 3}"),
    lambda v: frozenset([v]),
    lambda v: v + 0.5,
    lambda v: [v, str(v), (v,)][v % 3],
    lambda v: random.choice([v, float(v), v if v > 1 else bool(v)]),
    Node,
]
PLAIN_WEIGHTS = [1, 7, 0, 2**62, 0.25, 3.0, True, np.int64(4), np.int32(2), np.float64(0.5)]
ODD_WEIGHTS = [np.float32(0.1), math.inf, math.nan, -1, -0.5, 2**63, -(2**70), None, "3", 1j]
ODD_WEIGHTS += [Decimal(2), Decimal("0.5"), Fraction(1, 3), np.uint8(3), np.ma.masked, [1]]
ATTRIBUTES = [["weight"]] * 5 + [[], ["capacity"], ["Weight"], ["value"], ["w"], ["km", "weight"]]
ATTRIBUTES += [["weight", "capacity"], ["colour"], [3], ["weight", (1, 2)]]


def random_graph(rng):
    kinds = [nx.Graph] * 3 + [nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph, Ordered, Wrapped]
    graph, label, n = rng.choice(kinds)(), rng.choice(LABELS), rng.randint(2, 30)
    graph.add_nodes_from(map(label, range(n if rng.random() < 0.5 else 0)))
    names, gaps = rng.choice(ATTRIBUTES), rng.choice([0, 0, 0.3, 0.95])
    values = rng.sample(PLAIN_WEIGHTS, rng.randint(1, 3)) * 4
    values += rng.sample(ODD_WEIGHTS, rng.random() < 0.4)
    for _ in range(rng.randint(0, 5 * n)):
        own = (pickle.loads(pickle.dumps(name)) if rng.random() < 0.3 else name for name in names)
        attributes = {name: rng.choice(values) for name in own if rng.random() >= gaps}
        graph.add_edges_from([(label(rng.randrange(n)), label(rng.randrange(n)), attributes)])
    views = [lambda: graph] * 5 + [lambda: graph.subgraph(list(graph)[1:])]
    views += [lambda: nx.restricted_view(graph, [], list(graph.edges)[:2])]
    views += [lambda: nx.reverse_view(graph)] * graph.is_directed()
    return rng.choice(views)(), names


@needs_walk
def test_the_walk_in_c_reads_what_the_general_way_reads(monkeypatch):
    walked, ends = networkx_graphs._walked, Counter()

    def counted(*arguments):
        csr = walked(*arguments)
        ends["general" if csr is None else "plain" if csr.weights is None else "weighted"] += 1
        return csr

    monkeypatch.setattr(networkx_graphs, "_walked", counted)
    monkeypatch.setattr(dicts, "_STEP_ENTRIES", 1)
    for seed in range(2500):
        random.seed(seed)
        graph, names = random_graph(rng := random.Random(seed))
        weight = rng.choice([DEFAULT_WEIGHT] * 4 + [None, "weight", "absent", *names])
        purpose = rng.choice(["separator", "flow"])
        options = Options(purpose, weight, are_capacities=purpose == "flow" and rng.random() < 0.5)
        outcomes = []
        for least in (1, math.inf):
            monkeypatch.setattr(networkx_graphs, "_WALKED_ENTRIES", least)
            outcomes.append(outcome(networkx_graphs.from_networkx, graph, options))
        assert outcomes[0] == outcomes[1], seed
    assert min(ends[end] for end in ("general", "plain", "weighted")) > 200, ends


@pytest.mark.parametrize("label", [int, str, lambda v: (v, v)])
def test_a_walked_graph_has_the_cut_that_networkx_finds(label):
    for seed in range(5):
        rng, graph = random.Random(seed), nx.connected_watts_strogatz_graph(40, 6, 0.3, seed=seed)
        graph = nx.Graph((label(u), label(v), {"weight": rng.random()}) for u, v in graph.edges)
        cut = mincut.mincut(graph)
        assert cut.cut_value == pytest.approx(nx.stoer_wagner(graph)[0])
        assert cut.cut_value == pytest.approx(nx.cut_size(graph, cut.sides[1], weight="weight"))


def test_an_edge_whose_two_entries_differ_is_not_taken_from_one():
    graph = nx.complete_graph(20)
    nx.set_edge_attributes(graph, 2, "weight")
    graph._adj[7][3] = {"weight": 1}
    with pytest.raises(mincut.InvalidGraphError, match="not symmetric"):
        mincut.mincut(graph)


def test_the_walk_leaves_reference_counts_as_they_were():
    nodes = [(v,) for v in range(20)]
    graph = nx.complete_graph(nodes)
    nx.set_edge_attributes(graph, weight := float("2.5"), "weight")
    watched = [nodes[3], graph._adj[nodes[3]], graph[nodes[3]][nodes[4]], weight]
    before = list(map(sys.getrefcount, watched))
    assert mincut.mincut_value(graph) == 47.5
    gc.collect()
    assert list(map(sys.getrefcount, watched)) == before


@needs_walk
def test_ctrl_c_ends_the_walk_after_one_step(monkeypatch):
    real_step, done = loader.library().walk_dicts, []

    def step(state, entries):
        status = real_step(state, entries)
        done.append(state.done)
        signal.raise_signal(signal.SIGINT)
        return status

    monkeypatch.setattr(loader.library(), "walk_dicts", step)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            mincut.mincut(nx.complete_graph(300))
    finally:
        signal.signal(signal.SIGINT, handler)
    assert done == [dicts._STEP_ENTRIES]


@pytest.mark.parametrize("change", ["clear", "clear_edges", "raise"])
def test_a_lookup_that_changes_the_graph_or_raises(change, monkeypatch):
    graph = nx.Graph()
    graph.add_edges_from(((Node(u), Node(v)) for u in range(30) for v in range(u)), weight=0.5)
    calls = iter(range(10**9))

    def on_hash():
        if next(calls) == 300:  # the nodes are numbered by then
            if change == "raise":
                raise KeyboardInterrupt
            for row in list(graph._adj.values()):
                row.clear()
            getattr(graph, change)()

    monkeypatch.setattr(Node, "on_hash", staticmethod(on_hash))
    with pytest.raises(KeyboardInterrupt if change == "raise" else mincut.InvalidGraphError):
        mincut.mincut(graph)


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
def test_a_graph_that_another_thread_changes_gives_an_error_or_a_cut_that_it_had(kind, monkeypatch):
    graph = kind(nx.circulant_graph(3000, [1, 2, 3]))
    nx.set_edge_attributes(graph, 1.5, "weight")
    monkeypatch.setattr(dicts, "_STEP_ENTRIES", 64)
    is_over, rng, outcomes = threading.Event(), random.Random(1), Counter()

    def change():
        while not is_over.is_set():
            ends = [rng.randrange(1000), rng.randrange(2000, 2900)]
            graph.add_edge(*ends, weight=rng.random())
            graph.remove_edge(*ends)

    interval, thread = sys.getswitchinterval(), threading.Thread(target=change)
    sys.setswitchinterval(1e-5)
    thread.start()
    try:
        for _ in range(40):
            try:
                outcomes[mincut.mincut_value(graph)] += 1
            except mincut.InvalidGraphError:
                outcomes["error"] += 1
    finally:
        is_over.set()
        thread.join()
        sys.setswitchinterval(interval)
    assert set(outcomes) <= {9, "error"}


ODD_NAMES = ["NA", "#N/A", "", " a1", "a1 ", "A1", "a1.", "é", "e\u0301", "a\xa0b", "a b", "source"]
ODD_NAMES += ["7", "007", "1.0", "1e+05", "'=x", "-", "ｎ1", "\x1fa1"]  # noqa: RUF001


@pytest.mark.parametrize("form", ["pandas", "arrow", "categories", "csv", "parquet"])
def test_names_that_stay_in_arrow_are_read_as_lists_of_them_are(form, monkeypatch, tmp_path):
    def read(given, options):
        return _reading.for_call(given, options)[0]

    monkeypatch.setattr(arrow, "_SMALL_BYTES", 0)
    errors = 0
    for seed in range(rounds := 150):
        rng = random.Random(seed)
        names = [f"{rng.choice(['a', 'a', 'Node', ''])}{v}" for v in range(9)]
        names = [name.lstrip("aNode") for name in names] if seed % 5 == 0 else names
        names += rng.sample(ODD_NAMES, rng.choice([0, 1, 1, 2]))
        ends = {end: rng.choices(names, k=25) for end in ("source", "target")}
        given = table = pa.table({**ends, "weight": [rng.random() for _ in range(25)]})
        if form == "pandas":
            given = table.to_pandas(types_mapper={pa.string(): pd.StringDtype("pyarrow")}.get)
        elif form == "categories":
            given = pa.table({end: table[end].dictionary_encode() for end in ends})
        elif form == "csv":
            table.to_pandas().to_csv(given := tmp_path / "names.csv", index=False)
        elif form == "parquet":
            parquet.write_table(table, given := tmp_path / "names.parquet", row_group_size=10)
        duplicates, outcomes = rng.choice(["sum", "sum", "max", "first", None]), []
        for few, threads in ((math.inf, 1), (0, 1), (0, 2)):
            monkeypatch.setattr(arrow, "_FEW_NAMES", few)
            outcomes.append(
                outcome(read, given, Options("cut", duplicates=duplicates, threads=threads))
            )
        assert outcomes[0] == outcomes[1] == outcomes[2], seed
        if isinstance(outcomes[0][0], type):
            errors += 1
        elif form != "csv":  # which cleans the names
            rows = zip(*ends.values(), strict=True)
            assert [label for _, label in outcomes[0][0]] == list(dict.fromkeys(sum(rows, ())))
    assert 0 < errors < rounds / 2


@pytest.mark.parametrize("label", [lambda v: 3 * v, "n{}".format])
def test_labels_are_made_only_when_they_are_asked_for(label, tmp_path):
    labels = list(map(label, range(2000)))
    table = pa.table({"source": labels[:-1], "target": labels[1:], "weight": range(1, 2000)})
    table.to_pandas().to_csv(tmp_path / "path.csv", index=False)
    for given in (table, tmp_path / "path.csv"):
        cut = mincut.mincut(given)
        assert type(cut._labels) is PendingLabels
        assert "items" not in vars(cut._labels)
        stored = pickle.dumps(cut)
        assert b"Pending" not in stored
        assert cut.sides == pickle.loads(stored).sides == (labels[1:], labels[:1])
    assert Graph.from_table(table).labels == labels


@pytest.mark.parametrize("duplicates", ["sum", "max", "first"])
@pytest.mark.parametrize(("vertices", "spread"), [(40, 1), (5000, 1), (5000, 3), (90_000, 10**9)])
def test_many_rows_give_pandas_own_groups_on_any_threads(vertices, spread, duplicates):
    rng = np.random.default_rng(vertices)
    ends = (rng.random((2, 150_000)) ** 3 * vertices).astype(int) * spread  # with hubs and repeats
    table = pd.DataFrame({"source": ends[0], "target": ends[1]})
    table["weight"] = rng.integers(0, 99, len(table))
    edges = table[table["source"] != table["target"]]
    mirrored = edges.rename(columns={"source": "target", "target": "source"})
    for directed in (False, True):
        entries = edges if directed else pd.concat([edges, mirrored]).sort_index(kind="stable")
        expected = entries.groupby(["source", "target"])["weight"].agg(duplicates).reset_index()
        for threads in (1, 2, 7):
            graph = Graph.from_table(
                table, duplicates=duplicates, directed=directed, threads=threads
            )
            labels = np.array(graph.labels)
            assert np.array_equal(labels, np.unique(ends))
            assert np.array_equal(labels.repeat(np.diff(graph.xadj)), expected["source"])
            assert np.array_equal(labels[graph.adjncy], expected["target"])
            assert np.array_equal(graph.edge_weights, expected["weight"])


@pytest.mark.parametrize("format", ["coo", "csr", "csc"])
def test_a_small_matrix_is_the_graph_of_its_dense_form(format):
    for seed in range(150):
        rng = np.random.default_rng(seed)
        n = int(rng.integers(2, 7))
        rows, columns = rng.integers(0, n, (2, rng.integers(0, 12)))
        lows, highs = np.minimum(rows, columns), np.maximum(rows, columns)
        values = rng.integers(0, 3, len(rows)) / 2
        entries = [
            (values, (lows, highs)),
            (values, (highs, lows)),
            (np.tile(values, 2), (np.append(lows, highs), np.append(highs, lows))),
        ][seed % 3]
        matrix = sparse.coo_array(entries, shape=(n, n)).asformat(format)
        expected = np.maximum(matrix.toarray(), matrix.toarray().T) * (1 - np.eye(n))
        assert np.array_equal(
            nx.to_numpy_array(Graph.from_scipy_sparse(matrix).to_networkx()), expected
        )
        sides = (np.arange(1, 2 ** (n - 1))[:, None] >> np.arange(n)) & 1
        assert mincut.mincut_value(matrix) == min(side @ expected @ (1 - side) for side in sides)
