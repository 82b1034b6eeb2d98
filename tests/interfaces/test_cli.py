import gzip
import json
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, code_block

from mincut._cli import main

EXAMPLE = str(ROOT / "examples" / "two_cliques.graph")
SIDES = "0\n" * 4 + "1\n" * 4


def shell(*arguments, **options):
    command = [sys.executable, "-m", "mincut", *arguments]
    return subprocess.run(command, capture_output=True, timeout=60, **options)


@pytest.mark.parametrize("example", code_block("docs/cli.md", "console").split("$ ")[1:])
def test_the_manuals_example_runs_as_an_installed_command(example):
    command, expected = example.split("\n", 1)
    name, *arguments = shlex.split(command)
    program = shutil.which(name, path=Path(sys.executable).parent)
    if program is None:
        pytest.skip("the package is not installed in this environment")
    done = subprocess.run([program, *arguments], capture_output=True, text=True, cwd=ROOT)
    assert done.stdout == expected


@pytest.mark.parametrize("algorithm", ["exact", "parcut", "noi", "inexact", "vc", "NOI"])
def test_viecuts_flags(algorithm, tmp_path, capsys):
    output = tmp_path / "cut.txt"
    flags = ["-p", "2", "-r", "7", "-q", "bstack", "-s", "-o", str(output)]
    assert main([EXAMPLE, *flags, algorithm]) == 0
    assert output.read_text() == SIDES
    assert capsys.readouterr().out == "minimum cut: 3\nsides: 4 and 4 vertices\n"


def test_json_from_compressed_standard_input():
    text = "from,to,weight\nä,007,2.5\n007,NA,inf\nNA,ä,1\n"
    facts = json.loads(shell("-", "--json", "-s", input=gzip.compress(text.encode())).stdout)
    assert facts.pop("seconds") > 0
    assert facts == {
        "cut_value": 3.5,
        "exact": True,
        "sizes": [2, 1],
        "vertices": 3,
        "edges": 3,
        "algorithm": "exact",
        "smaller_side": ["ä"],
        "cut_edges": [["ä", "007", 2.5], ["ä", "NA", 1.0]],
    }


def test_the_partition_can_go_to_standard_output():
    done = shell(EXAMPLE, "-o", "-", text=True)
    assert done.stdout == SIDES
    assert "minimum cut: 3" in done.stderr


def test_errors_suggest_flags_that_work(tmp_path, capsys):
    path = tmp_path / "repeats.csv"
    path.write_text("source,target,weight\na,b,1\na,b,2\nb,c,9\n")
    assert main([str(path)]) == 1
    assert "--duplicates" in capsys.readouterr().err
    assert main([str(path), "--duplicates", "sum"]) == 0
    assert "cut: 3\n" in capsys.readouterr().out
    assert main([str(path), "--unweighted", "--duplicates", "max"]) == 0
    assert "cut: 1\n" in capsys.readouterr().out


@pytest.mark.parametrize("content", [None, b"", b"\x00\x01\x02", b"p cut 3 2\na 1 2 -4\na 2 3 1\n"])
def test_a_bad_file_gets_one_line_and_spares_the_output(content, tmp_path):
    path, output = tmp_path / "graph", tmp_path / "cut.txt"
    if content is not None:
        path.write_bytes(content)
    output.write_text("earlier")
    done = shell(str(path), "-o", str(output), text=True)
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith("mincut: error: ")
    assert done.stderr.count("\n") == 1
    assert output.read_text() == "earlier"
    assert set(tmp_path.iterdir()) <= {path, output}


def test_bad_outputs_are_refused(tmp_path, capsys):
    graph = shutil.copy(EXAMPLE, tmp_path)
    assert main([graph, "-o", graph]) == 1
    assert "would overwrite" in capsys.readouterr().err
    assert Path(graph).read_text() == Path(EXAMPLE).read_text()
    missing = str(tmp_path / "missing" / "cut.txt")
    assert main([graph, "-o", missing]) == 1
    assert f"{missing}: No such file" in capsys.readouterr().err


FRINGED = "# two parts\nfrom,to\na,b\nb,c\nc,a\nc,d\nd,d\nx,y\n"


@pytest.fixture
def fringed(tmp_path):
    (path := tmp_path / "fringed.csv").write_text(FRINGED)
    return str(path)


def test_verbose_tells_how_the_file_was_read(fringed, capsys):
    assert main([fringed]) == 0
    quiet = capsys.readouterr()
    assert main([fringed, "-v"]) == 0
    told = capsys.readouterr()
    assert (quiet.err, told.out) == ("", quiet.out)
    for fact in (
        "read as edgelist",
        "source 'from', target 'to', weight none",
        "start on line 3",
        "merged 0 repeats, and ignored 1 loops",
        "6 vertices, 5 edges",
    ):
        assert fact in told.err


@pytest.mark.parametrize(
    ("flags", "cut", "sides", "hint"),
    [
        ([], 0, "0 0 0 0 1 1", "--largest-component"),
        (["--largest-component"], 1, "0 0 0 1 -1 -1", "--k-core"),
        (["--k-core", "2"], 2, None, None),
    ],
)
def test_the_fringe_can_be_left_out(
    fringed, flags, cut, sides, hint, tmp_path, capsys, monkeypatch
):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert main([fringed, *flags, "-o", str(tmp_path / "sides")]) == 0
    out, err = capsys.readouterr()
    assert out.startswith(f"minimum cut: {cut}\n")
    assert hint in err if hint else not err
    written = (tmp_path / "sides").read_text().split()
    assert written == sides.split() if sides else written[3:] == ["-1"] * 3


def test_an_empty_core_is_an_error(fringed, capsys):
    assert main([fringed, "--k-core", "3"]) == 1
    assert "the 3-core has 0 vertices" in capsys.readouterr().err
