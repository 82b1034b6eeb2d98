"""What the commands write: other tools read it, and it never takes the place of the input."""

import gzip
import os
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from support import ROOT

from mincut import Graph, cluster_mincuts, read
from mincut._cli import main

EDGES = "source,target,weight\na,=b,4\n=b,c,4\nc,a,4\nc,d,3\n"
COMMANDS = {
    "edges.csv -o": ["node", "side"],
    "st edges.csv a d -o": ["node", "side"],
    "st edges.csv =b d --flows": ["source", "target", "flow", "capacity"],
    "vertex edges.csv -o": ["node", "side"],
    "tree edges.csv -o": ["source", "target", "weight"],
    "weak edges.csv -o": ["value", "size", "edges"],
    "well-connected edges.csv clusters.txt -o": ["node", "cluster"],
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("edges.csv").write_text(EDGES)
    Path("clusters.txt").write_text("a\t1\n=b\t1\nc\t1\nd\t1\n")


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.parametrize(
    "ending", ["csv", "TSV", "parquet", "csv.gz", "tsv.bz2", "csv.xz", "csv.zst"]
)
def test_pandas_reads_every_table(command, ending):
    name = f"out.{ending}"
    assert main([*command.split(), name]) == 0
    if ending == "parquet":
        table = pd.read_parquet(name)
    else:
        table = pd.read_csv(name, sep="\t" if "tsv" in ending.lower() else ",")
    assert list(table.columns) == COMMANDS[command]
    assert "=b" in table.to_string()


def test_other_names_keep_the_format_of_viecut():
    assert main(["edges.csv", "-o", "sides"]) == main(["edges.csv", "-o", "sides.txt.gz"]) == 0
    packed = Path("sides.txt.gz").read_bytes()
    assert Path("sides").read_bytes() == gzip.decompress(packed) == b"0\n0\n0\n1\n"
    assert main(["edges.csv", "-o", "sides.csv.zip"]) == 1
    Graph.from_edge_list([(0, 1)]).to_metis("pair.graph.gz")
    assert gzip.decompress(Path("pair.graph.gz").read_bytes()).split() == b"2 1 2 1".split()


@pytest.mark.parametrize("ending", ["csv", "tsv.gz"])
def test_our_own_tables_come_back_with_their_labels(ending):
    assert main(["tree", "edges.csv", "-o", f"tree.{ending}"]) == 0
    assert sorted(read(f"tree.{ending}").labels) == ["=b", "a", "c", "d"]
    assert main(["well-connected", "edges.csv", "clusters.txt", "-o", f"parts.{ending}"]) == 0
    assert cluster_mincuts("edges.csv", f"parts.{ending}")["nodes"].tolist() == [4]
    Path("other.csv").write_text("source,target,weight\n'=b,a,1\n")
    assert read("other.csv").labels == ["'=b", "a"]


def test_the_tables_of_the_first_release():
    saved = ROOT / "tests/saved"
    assert sorted(read(saved / "tree.csv").labels) == ["=b", "a", "c", "d"]
    assert cluster_mincuts("edges.csv", saved / "clusters.csv")["nodes"].tolist() == [4]


@pytest.mark.parametrize("output", ["parts/part0.parquet", "parts/new.parquet", "link.parquet"])
def test_a_folder_of_parts_is_not_written_to(output, capsys):
    os.mkdir("parts")
    pd.read_csv("edges.csv").to_parquet("parts/part0.parquet")
    os.link("parts/part0.parquet", "link.parquet")
    before = Path("link.parquet").read_bytes()
    assert main(["parts/", "-o", output]) == 1
    assert "would overwrite" in capsys.readouterr().err
    assert [part.read_bytes() for part in Path("parts").iterdir()] == [before]


def test_the_file_behind_standard_input_is_not_written_to():
    with open("edges.csv", "rb") as edges:
        command = [sys.executable, "-m", "mincut", "-", "-o", "edges.csv"]
        done = subprocess.run(command, stdin=edges, capture_output=True, text=True)
    assert (done.returncode, Path("edges.csv").read_text()) == (1, EDGES)
    assert "would overwrite the standard input" in done.stderr


@pytest.mark.parametrize("command", list(COMMANDS)[1:])
def test_a_command_that_runs_out_of_time_writes_nothing(command, capsys):
    assert main([*command.split(), "out.csv", "--time-limit", "0"]) == 1
    assert "no answer was found" in capsys.readouterr().err
    assert not Path("out.csv").exists()
