"""Every rule for odd inputs, on every kind of object that it applies to."""

import datetime
import math
import random

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse
from support import assert_is_cut, brute_force, clique

from mincut import Graph, InvalidGraphError, mincut, mincut_value, read_metis


def columns(edges):
    values = map(list, zip(*edges, strict=True))
    return dict(zip(("source", "target", "weight"), values, strict=False))


def networkx_graph(edges):
    graph = nx.MultiGraph()
    graph.add_weighted_edges_from(edges)
    return graph


def coo(edges):
    us, vs, weights = columns(edges).values()
    count = max(us + vs) + 1
    return scipy.sparse.coo_array((weights * 2, (us + vs, vs + us)), shape=(count, count))


TABLES = {
    "pandas": lambda edges: pd.DataFrame(columns(edges)),
    "polars": lambda edges: pl.DataFrame(columns(edges)),
    "pyarrow": lambda edges: pa.table(columns(edges)),
}
LISTS = {"list": list, **TABLES}
ATTRIBUTED = {
    "networkx": networkx_graph,
    "igraph": lambda edges: igraph.Graph.TupleList(edges, weights=True),
}
MULTIGRAPHS = {**ATTRIBUTED, "coo": coo}
KINDS = {
    **LISTS,
    **MULTIGRAPHS,
    "csr": lambda edges: coo(edges).tocsr(),
    "dense": lambda edges: coo(edges).toarray(),
    "Graph": lambda edges: Graph.from_edge_list(edges, duplicates="first"),
}


def each(kinds):
    return pytest.mark.parametrize("make", kinds.values(), ids=kinds)


@each(KINDS)
class TestEveryKind:
    def test_random_graphs(self, make):
        rng = random.Random(1)
        for _ in range(10):
            edges = [(u, v, rng.randint(1, 9)) for u, v, _ in clique(range(7))]
            r = mincut(make(edges))
            assert r.cut_value == brute_force(range(7), edges)
            assert_is_cut(r, range(7), edges)

    def test_one_vertex(self, make):
        with pytest.raises(InvalidGraphError, match="two vertices"):
            mincut(make([(0, 0, 1)]))

    def test_disconnected(self, make):
        r = mincut(make([(0, 1, 2), (1, 2, 2), (3, 4, 2)]))
        assert (r.cut_value, r.sides) == (0, ([0, 1, 2], [3, 4]))

    def test_loops(self, make):
        assert mincut(make([(0, 1, 5), (1, 2, 2), (2, 2, 9)])).cut_edges == [(1, 2, 2)]

    def test_zero_weight(self, make):
        r = mincut(make([(0, 1, 5), (1, 2, 0)]))
        assert (r.cut_value, r.sides) == (0, ([0, 1], [2]))

    @pytest.mark.parametrize(("weight", "word"), [(-1.0, "negative"), (math.nan, "NaN")])
    def test_bad_weight(self, make, weight, word):
        with pytest.raises(InvalidGraphError, match=rf"\((1, 2|2, 1)\).*{word}"):
            mincut(make([(0, 1, 5.0), (1, 2, weight)]))

    def test_infinite_weight(self, make):
        assert mincut_value(make([(0, 1, math.inf), (1, 2, 1e300)])) == 1e300
        assert mincut_value(make([(0, 1, math.inf)])) == math.inf

    def test_float_range(self, make):
        assert mincut_value(make([(0, 1, 1e300), (1, 2, 2e-300), (2, 3, 1e-300)])) == 1e-300

    def test_large_integers(self, make):
        assert mincut_value(make([(0, 1, 2**53 + 2), (1, 2, 2**53 + 1)])) == 2**53 + 1
        with pytest.raises(OverflowError):
            mincut(make(clique(range(4), 2**62)))

    def test_weight_option(self, make):
        graph = make([(0, 1, 5)])
        assert mincut_value(graph, weight=None) == 1
        with pytest.raises(InvalidGraphError, match=r"'typo'.*('weight'|no named attributes)"):
            mincut(graph, weight="typo")


@pytest.mark.parametrize("graph", [nx.DiGraph([(0, 1)]), igraph.Graph([(0, 1)], directed=True)])
def test_directed(graph):
    with pytest.raises(TypeError, match=r"G\.(to|as)_undirected"):
        mincut(graph)


@pytest.mark.parametrize("make", [np.array, scipy.sparse.csr_array, scipy.sparse.coo_array])
def test_asymmetric(make):
    assert mincut_value(make([[0, 0], [3, 0]])) == 3
    with pytest.raises(InvalidGraphError, match=r"\((0, 1|1, 0)\)"):
        mincut(make([[0, 2], [3, 0]]))


@each(MULTIGRAPHS)
def test_parallel_edges_add_up(make):
    assert mincut(make([(0, 1, 2), (1, 0, 2), (0, 1, 3)])).cut_edges == [(0, 1, 7)]


@each(LISTS)
def test_repeats(make):
    assert mincut_value(make([(0, 1, 2), (1, 0, 2)])) == 2
    with pytest.raises(InvalidGraphError, match='duplicates="sum"'):
        mincut(make([(0, 1), (0, 1)]))
    assert mincut_value(make([(0, 1), (0, 1)]), duplicates="sum") == 2
    graph = make([(0, 1, 2), (0, 1, 5)])
    with pytest.raises(InvalidGraphError, match='duplicates="sum"'):
        mincut(graph)
    assert [mincut_value(graph, duplicates=rule) for rule in ("sum", "max", "first")] == [7, 5, 2]


@each({**LISTS, **ATTRIBUTED})
@pytest.mark.parametrize(
    "labels",
    [
        ["z", "007", "NA"],
        [-5, 10**6, 2**62],
        [b"b", b"a", b""],
        [2.5, 0.5, 1.5],
        [datetime.date(2000, 1, day) for day in (3, 1, 2)],
    ],
)
def test_labels(make, labels):
    a, b, c = labels
    r = mincut(make([(a, b, 5), (b, c, 1)]))
    assert (r.sides, r.cut_edges) == (([a, b], [c]), [(b, c, 1)])
    assert type(r.sides[1][0]) is type(c)


@each({"list": list, "pandas": TABLES["pandas"], **ATTRIBUTED})
def test_labels_of_mixed_types(make):
    r = mincut(make([((0, 1), "1", 5), ("1", 1, 5), (1, frozenset("a"), 1)]))
    assert r.sides == ([(0, 1), "1", 1], [frozenset("a")])


NAMED = {"source": ["c", "a"], "target": ["a", "b"], "weight": [5, 2]}
CODED = pa.table({**NAMED, "source": pa.array(["c", "a"]).dictionary_encode()})


@pytest.mark.parametrize(
    "table",
    [
        pd.DataFrame(NAMED, index=[9, 9]).convert_dtypes(),
        pd.DataFrame(NAMED).astype("category"),
        pd.DataFrame(NAMED).astype({"source": pd.CategoricalDtype(["unused", "a", "c"])}),
        CODED.to_pandas(types_mapper=pd.ArrowDtype),
        pl.DataFrame(NAMED).cast({"source": pl.Categorical, "target": pl.Enum(["x", "b", "a"])}),
        pl.DataFrame(NAMED).cast({"weight": getattr(pl, "Int128", pl.Int64)}).lazy(),
        pa.concat_tables([CODED[:1], CODED[1:]]),
        pa.RecordBatch.from_pydict(NAMED),
    ],
)
def test_column_types(table):
    r = mincut(table)
    assert (r.sides, r.cut_value, type(r.cut_value)) == ((["c", "a"], ["b"]), 2, int)


def test_unsigned_beside_signed_ids():
    table = pa.table({"u": pa.array([2**64 - 1, 2**64 - 2], pa.uint64()), "v": [-1, -1]})
    assert Graph.from_table(table).labels == [-1, 2**64 - 2, 2**64 - 1]


@each(TABLES)
@pytest.mark.parametrize(
    ("row", "message"),
    [
        ((None, "c", 1), "column 'source' has a missing value at row 2"),
        (("b", "c", None), r"\('b', 'c'\) at row 2 has a missing"),
        (("b", "c", -1), r"\('b', 'c'\) at row 2 has a negative"),
        (("a", "b", 3), r"\('a', 'b'\) at row 2 is repeated"),
    ],
)
def test_errors_name_the_row(make, row, message):
    with pytest.raises(InvalidGraphError, match=message):
        mincut(make([("a", "a", 1), ("a", "b", 1), row]))


@each(TABLES)
def test_table_without_rows(make):
    with pytest.raises(InvalidGraphError, match="two vertices"):
        mincut(make([("a", "b", 1)])[:0])


@pytest.mark.parametrize(
    ("names", "options", "edge"),
    [
        (["Weight", "TARGET", "Source ID"], {}, (30, 20, 10)),
        (["time", "from", "to"], {"weight": None}, (20, 30, 1)),
        (["a", "w", "b"], {}, (10, 30, 20)),
        ([0, 1, 2], {}, (10, 20, 30)),
        ([0, 1, 2], {"weight": None}, (10, 20, 1)),
        (["a", "b", "c"], {"weight": "A"}, (20, 30, 10)),
        (["a", "b", "c"], {"source": 2, "target": "a", "weight": None}, (10, 30, 1)),
    ],
)
def test_choice_of_columns(names, options, edge):
    g = Graph.from_table(pd.DataFrame([[10, 20, 30]], columns=names), **options)
    assert mincut(g).cut_edges == [(*sorted(edge[:2]), edge[2])]


def test_an_unused_third_column_asks():
    table = pd.DataFrame({"from": [1], "to": [2], "cost": [7]})
    with pytest.raises(InvalidGraphError, match=r"weight='cost'.*weight=None"):
        mincut(table)
    assert [mincut_value(table, weight=weight) for weight in ("cost", None)] == [7, 1]


@pytest.mark.parametrize("names", [["a", "b", "c"], ["a"], [0, 1, 2, 3]])
def test_unclear_columns(names):
    with pytest.raises(InvalidGraphError, match=r"the columns are.*source="):
        mincut(pd.DataFrame([range(len(names))], columns=names))


def test_igraph_attributes():
    graph = igraph.Graph([(0, 1), (1, 2)])
    graph.es[0]["load"] = 0.5
    assert (mincut_value(graph), mincut(graph, weight="load").cut_edges) == (1, [(0, 1, 0.5)])
    graph.vs["name"] = ["a", "b", "a"]
    with pytest.raises(InvalidGraphError, match="2 vertices have the name 'a'"):
        mincut(graph)


def test_exports_add_up_parallel_edges_and_drop_loops(tmp_path):
    g = Graph.from_networkx(nx.MultiGraph(["ab", "ab", "bb", "bc"]))
    assert list(g.to_networkx(labels=True).edges(data="weight")) == [("a", "b", 2), ("b", "c", 1)]
    g.to_metis(tmp_path / "g")
    assert (tmp_path / "g").read_text() == "3 2 1\n2 2\n1 2 3 1\n2 1\n"
    assert read_metis(tmp_path / "g").num_edges == 2
