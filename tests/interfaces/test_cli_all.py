"""`mincut weak --all` and `mincut vertex --all`."""

import json
from pathlib import Path

import pandas as pd
import pytest

from mincut._cli import main

NODES = "name,x,load\nplant,0,0\na,1,10.5\nb,2,5\n=c,3,1\nunused,4,9\n"
RANKING = "--node-table nodes.csv --node-column load --sources plant"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("lines.csv").write_text("from,to\nplant,a\na,b\nb,=c\n=c,plant\n")
    Path("nodes.csv").write_text(NODES)


def run(command):
    return main(command.split())


def test_the_worst_pairs_are_printed(capsys):
    assert run(f"weak lines.csv --all --below 3 {RANKING} --top 2") == 0
    assert capsys.readouterr().out.splitlines() == [
        "2 cuts of weight 2, with a loss of 15.5 to 16.5",
        "value  size  loss  edges",
        "    2     3  16.5  plant -- a (1), plant -- =c (1)",
        "    2     2  15.5  plant -- a (1), b -- =c (1)",
    ]
    assert run(f"weak lines.csv --all --below 3 {RANKING} --top 2 --outermost") == 0
    assert capsys.readouterr().out.startswith("1 cut of weight 2")


@pytest.mark.parametrize("ending", ["csv", "parquet"])
def test_both_tables_are_written(ending):
    read = getattr(pd, f"read_{ending}")
    assert run(f"weak lines.csv --all --below 3 {RANKING} --min-loss 6 -o out.{ending}") == 0
    assert read(f"out.{ending}")["loss"].tolist() == [16.5, 15.5, 10.5, 6]
    assert run(f"vertex lines.csv --all {RANKING} -o out.{ending}") == 0
    [[*numbers, separator]] = read(f"out.{ending}").values.tolist()
    separator = json.loads(separator) if ending == "csv" else list(separator)
    assert (numbers, separator) == ([2, 1, 5], ["a", "=c"])


@pytest.mark.parametrize(
    "text",
    [
        "plant 0\na 10.5\nb 5\n=c 1\n",
        ",0\na,10.5\nb,5\n=c,1\n",
        "Load;Bus\r\n10,5;a\r\n5;b\r\n1;=c\r\n",
    ],
)
def test_other_tables_of_nodes(text, capsys):
    Path("nodes.csv").write_text(text)
    assert run("weak lines.csv --all --below 3 --node-table nodes.csv --sources plant") == 0
    assert "loss of 1 to 16.5" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        (NODES, "", "'x', 'load'; pass --node-column"),
        (NODES, "--node-column mw", "no column 'mw'"),
        ("node,load\nplant,0\na,1\nb,-2\n=c,1\n", "", "'b' has a negative weight"),
        ("node,load\nplant,0\na,1\nb,\n=c,1\n", "", "line 4"),
        ("node,load\nplant,0\na,1\n=c,1\n", "", "'b' has no"),
        ("node,load\nplant,0\na,1\nb,2\na,1\n", "", "line 5: vertex 'a' has a second row"),
        (
            "node,load\nplant,0\na,1\nb,2\n=c,1\n",
            "--sources x",
            "no vertex 'x', given in --sources",
        ),
        (NODES, "-o nodes.csv", "overwrite"),
    ],
)
def test_a_bad_table_of_nodes(text, flags, words, capsys):
    Path("nodes.csv").write_text(text)
    assert run(f"vertex lines.csv --all --node-table nodes.csv {flags}") == 1
    assert words in capsys.readouterr().err


@pytest.mark.parametrize(
    "command",
    [
        "weak lines.csv --all",
        "weak lines.csv --all --below 3 --count 2",
        "weak lines.csv --top 2",
        "weak lines.csv --node-weights",
        "vertex lines.csv --below 3",
        "vertex lines.csv a b --all",
        "vertex lines.csv --all --json",
        "vertex lines.csv --all --node-column load",
    ],
)
def test_flags_without_an_effect_are_refused(command):
    with pytest.raises(SystemExit, match="2"):
        run(command)


def test_a_long_list_names_the_flags(capsys):
    Path("ring.csv").write_text("u,v\n" + "".join(f"{v},{(v + 1) % 9000}\n" for v in range(9000)))
    assert run("weak ring.csv --all --below 3") == 1
    assert "--top ... to keep only the worst ones, or --min-loss" in capsys.readouterr().err
