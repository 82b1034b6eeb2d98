"""Files that invite a misreading. Each reads rightly, or gets an error that says how."""

import csv
import io
import json
from pathlib import Path

import pytest
from support import PUBLIC_GRAPHS, advice, needs_public_graphs

from mincut import InvalidGraphError, max_flow, mincut, mincut_value, read, weak_cuts
from mincut._cli import main

FOLDER = Path(__file__).with_name("pitfalls")
with open(FOLDER / "expected.tsv", encoding="utf-8") as table:
    ROWS = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
CLEAR_ENOUGH = ("hash_header.txt", "lower_blank.csv", "zones_net.tntp")  # they might have asked
ASKING = [row for row in ROWS if row["asks"] and row["file"] not in CLEAR_ENOUGH]


def value(graph, row):
    if row["s"]:
        return max_flow(graph, int(row["s"]), int(row["t"])).value
    result = mincut(graph)
    assert len(result.partition) == int(row["vertices"])
    return result.cut_value


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_the_right_value_or_a_question(row):
    path, options = FOLDER / row["file"], json.loads(row["then"] or "{}")
    if row in ASKING:
        choices = advice(lambda: value(path, row), f"{row['asks']}=")
        assert options in choices or dict.fromkeys(options, ...) in choices
    else:
        assert value(path, row) == int(row["value"])
    if row["asks"] != "zone":
        graph = read(path, **options)
        assert (graph.num_nodes, value(graph, row)) == (int(row["vertices"]), int(row["value"]))


@pytest.mark.parametrize("row", ASKING, ids=lambda row: row["file"])
def test_the_command_line_asks_with_its_flags(row, capsys):
    path, ((name, choice),) = str(FOLDER / row["file"]), json.loads(row["then"]).items()
    flag = "--unweighted" if choice is None else "--" + name.replace("_", "-")
    assert main([path]) == 1
    assert flag in capsys.readouterr().err
    assert main([path, flag, *[choice] * isinstance(choice, str)]) == 0
    assert f"cut: {row['value']}\n" in capsys.readouterr().out


def test_a_graph_cannot_hold_the_zones_of_a_traffic_network():
    (options,) = advice(lambda: read(FOLDER / "zones_net.tntp"), "zone")
    assert read(FOLDER / "zones_net.tntp", **options).num_nodes == 4


def test_a_csv_without_its_name_is_no_sif():
    assert mincut_value(read(io.BytesIO((FOLDER / "notes.csv").read_bytes()))) == 11


def test_edges_that_exist_only_at_certain_times():
    gexf = b"""<gexf version="1.2"><graph mode="dynamic" defaultedgetype="undirected">
    <nodes><node id="a"/><node id="b"/></nodes><edges>
    <edge id="0" source="a" target="b" start="1" end="2"/>
    <edge id="1" source="a" target="b" start="3" end="4"/></edges></graph></gexf>"""
    choices = advice(lambda: read(io.BytesIO(gexf)), "times")
    assert {mincut_value(read(io.BytesIO(gexf), **options)) for options in choices} == {1, 2}


def test_adjacency_lists_under_a_row_that_may_count_them():
    text = b"9 9\n0 1 2 3\n1 0 2\n2 0 1 3\n3 0 2\n"
    choices = advice(lambda: read(io.BytesIO(text), format="adjlist"))
    graphs = [read(io.BytesIO(text), format="adjlist", **options) for options in choices]
    assert [(graph.num_nodes, mincut_value(graph)) for graph in graphs] == [(4, 2), (5, 0)]


@pytest.mark.parametrize("gap", ["NA", "#N/A", ""])
def test_a_missing_id_among_quoted_names(gap):
    text = f'"from","to"\n"a","b"\n"b",{gap}\n'
    with pytest.raises(InvalidGraphError, match="line 3: a vertex is missing"):
        read(io.BytesIO(text.encode()))
    assert read(io.BytesIO(b'"from","to"\n"ZA","NA"\n')).labels == ["ZA", "NA"]


@needs_public_graphs
def test_the_two_arcs_of_a_street_are_one_bridge():
    path = PUBLIC_GRAPHS / "helsinki.graphml.gz"
    options = advice(lambda: weak_cuts(path, below=2))[0]
    options |= advice(lambda: weak_cuts(path, below=2, **options), "two-way street")[0]
    assert len(weak_cuts(path, below=2, **options)) == 138
    arcs = read(path)
    options = advice(arcs.to_undirected, "two-way street")[0]
    assert len(weak_cuts(arcs.to_undirected(**options), below=2)) == 138
