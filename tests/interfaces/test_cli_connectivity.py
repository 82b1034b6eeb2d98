"""`mincut vertex`, and `mincut --directed`."""

import json

import pytest

from mincut._cli import main


@pytest.fixture
def square(tmp_path):
    path = tmp_path / "square.csv"
    path.write_text("source,target,weight\ns,=a,5\n=a,t,6\nt,b,2\nb,s,9\n")
    return str(path)


def test_a_separator_between_two_vertices(square, tmp_path, capsys):
    assert main(["vertex", square, "s", "t", "-o", str(tmp_path / "out.csv"), "--labels"]) == 0
    assert capsys.readouterr().out == (
        "minimum vertex cut: 2\nseparator of 2 vertices: =a, b\nsides: 1 and 1 vertices\n"
    )
    assert (tmp_path / "out.csv").read_text() == "node,side\ns,0\n'=a,-1\nt,1\nb,-1\n"
    assert main(["vertex", square, "s", "t", "--directed", "--json", "-s"]) == 0
    facts = json.loads(capsys.readouterr().out)
    assert (facts["cut_value"], facts["separator"], facts["directed"]) == (1, ["=a"], True)
    assert "s" in facts["sides"][0] and "t" in facts["sides"][1]


def test_node_weights_of_a_file(square, tmp_path, capsys):
    (tmp_path / "ring.graph").write_text("4 4 10\n9 2 4\n2 1 3\n9 2 4\n5 1 3\n")
    assert main(["vertex", str(tmp_path / "ring.graph"), "--node-weights"]) == 0
    assert capsys.readouterr().out.startswith(
        "minimum vertex cut: 7\nseparator of 2 vertices: 2, 4"
    )
    assert main(["vertex", square, "--node-weights"]) == 1
    assert "no node weights" in capsys.readouterr().err
    assert main(["vertex", square, "s", "b"]) == 1
    assert "the edge ('s', 'b') joins them" in capsys.readouterr().err


def test_the_cut_of_arcs(square, capsys):
    assert main([square, "--directed", "--json", "-s"]) == 0
    facts = json.loads(capsys.readouterr().out)
    assert (facts["cut_value"], facts["cut_edges"]) == (2, [["t", "b", 2]])
    assert "b" in facts["sink_side"]


@pytest.mark.parametrize(
    "flags",
    [["noi"], ["-b"], ["-q", "heap"], ["--k-core", "2"], ["--largest-component"], ["-t", "-"]],
)
def test_flags_for_undirected_graphs(flags, square, capsys):
    with pytest.raises(SystemExit, match="2"):
        main([square, "--directed", *flags])
    assert "cannot go with --directed" in capsys.readouterr().err


@pytest.mark.parametrize("flags", [["s"], ["--weight", "weight"]])
def test_bad_flags_of_vertex(flags, square):
    with pytest.raises(SystemExit, match="2"):
        main(["vertex", square, *flags])
