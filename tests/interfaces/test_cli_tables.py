"""The command line's tables of nodes, and its flags for direction."""

import pandas as pd
import pytest
from support import ROOT

from mincut import mincut_value, read
from mincut._cli import main

EDGES = 'source,target,weight\n"a, b",=c,4\n=c,d,4\nd,"a, b",4\nd,e,3\n'
NODES = ["a, b", "=c", "d", "e"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "edges.csv").write_text(EDGES)


@pytest.mark.parametrize("command", [["edges.csv"], ["st", "edges.csv", "d", "e"]])
def test_labels(command):
    for name, delimiter in (("sides.csv", ","), ("sides.TSV", "\t")):
        assert main([*command, "-o", name, "--labels"]) == 0
        table = pd.read_csv(name, sep=delimiter).to_dict("list")
        assert table == {"node": ["a, b", "'=c", "d", "e"], "side": [0, 0, 0, 1]}
    assert main([*command, "-o", "plain.csv", "--labels", "--plain-labels"]) == 0
    assert pd.read_csv("plain.csv").node.tolist() == NODES
    for flags in ([], ["--labels"]):
        assert main([*command, "-o", "sides.parquet", *flags]) == 0
        assert pd.read_parquet("sides.parquet").to_dict("list") == table | {"node": NODES}


def test_flows(capsys):
    assert main(["st", "edges.csv", "=c", "e", "--flows", "flows.csv", "-o", "sides"]) == 0
    assert main(["st", "edges.csv", "=c", "e", "--flows", "flows.parquet"]) == 0
    rows = [["=c", "d", 3, 4], ["d", "e", 3, 3]]
    assert pd.read_parquet("flows.parquet").values.tolist() == rows
    assert pd.read_csv("flows.csv").to_dict("list")["source"] == ["'=c", "d"]
    capsys.readouterr()
    assert main(["st", "edges.csv", "=c", "e", "--flows", "-", "--plain-labels"]) == 0
    out, err = capsys.readouterr()
    assert out == "source,target,flow,capacity\n=c,d,3,4\nd,e,3,3\n" and "minimum cut: 3" in err
    for other in (["--flows", "edges.csv"], ["--flows", "x", "-o", "x"]):
        assert main(["st", "edges.csv", "d", "e", *other]) == 1
        assert "would overwrite" in capsys.readouterr().err


def test_the_smallest_side(capsys, tmp_path):
    (tmp_path / "path.csv").write_text("source,target\na,b\nb,c\n")
    assert main(["st", "path.csv", "a", "c", "--smallest", "s"]) == 0
    assert "sides: 1 and 2" in capsys.readouterr().out


def test_a_vertex_outside_the_core_has_no_side():
    assert main(["edges.csv", "--k-core", "2", "-o", "sides.csv", "--labels"]) == 0
    assert pd.read_csv("sides.csv").side.tolist()[3] == -1


def test_a_tree_and_parts_as_parquet():
    assert main(["tree", "edges.csv", "-o", "tree.parquet"]) == 0
    assert (set(read("tree.parquet").labels), mincut_value("tree.parquet")) == (set(NODES), 3)
    assert main(["tree", str(ROOT / "examples/two_cliques.graph"), "-o", "tree.parquet"]) == 0
    assert pd.read_parquet("tree.parquet").dtypes.tolist() == ["int64"] * 3
    pd.DataFrame({"node": NODES, "cluster": 0}).to_parquet("clusters.parquet")
    flags = ["--threshold", "3", "-o", "parts.parquet"]
    assert main(["well-connected", "edges.csv", "clusters.parquet", *flags]) == 0
    assert pd.read_parquet("parts.parquet").to_dict("list") == {
        "node": NODES[:3],
        "cluster": [0] * 3,
    }


@pytest.mark.parametrize("flags", [["--labels"], ["--plain-labels"], ["-t", "cactus.parquet"]])
def test_flags_that_would_be_ignored(flags):
    with pytest.raises(SystemExit, match="2"):
        main(["edges.csv", *flags])


def test_hints_name_flags_that_work(capsys, tmp_path):
    command = ["st", str(ROOT / "tests/files/inputs/upper_arcs.mtx"), "1", "4"]
    assert main(command) == 1
    assert "pass --directed to follow the arcs, or --undirected" in capsys.readouterr().err
    for flag, cut in (("--directed", 2), ("--undirected", 6)):
        assert main([*command, flag]) == 0
        out, err = capsys.readouterr()
        assert (out.splitlines()[0], err) == (f"minimum cut: {cut}", "")
    (tmp_path / "flow").write_text("p max 2 1\na 1 2 5\n")
    assert main(["flow"]) == 1
    assert "--undirected" in capsys.readouterr().err
    assert main(["flow", "--undirected"]) == 0
