"""What differs between systems: file names, the console's encoding, and the installed command."""

import json
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import mincut

EDGES = "source,target,weight\nZoë,图,5\n图,Ωmega,4\nΩmega,Zoë,3\nΩmega,🙂,1\n"


@pytest.fixture
def edges(tmp_path):
    path = tmp_path / "dossier é 图" / "kanten ü 🙂.csv"
    path.parent.mkdir()
    path.write_bytes(EDGES.encode())
    return path


def command(*arguments, encoding="cp1252", **options):
    script = Path(sysconfig.get_path("scripts"), "mincut")
    environment = {**os.environ, "PYTHONIOENCODING": encoding}
    return subprocess.run([script, *arguments], capture_output=True, env=environment, **options)


def test_files_with_any_name_are_read_and_overwritten(edges):
    graph = mincut.read(edges)
    assert mincut.mincut(graph).sides[1] == ["🙂"]
    for name, save in (("图.npz", graph.save_binary), ("图.graph", graph.to_metis)):
        for _ in range(2):
            save(edges.with_name(name))
            again = mincut.read(edges.with_name(name))  # which must not hold the file open
            assert mincut.mincut_value(again) == 1


def test_a_mapped_file_is_let_go(tmp_path):
    """Windows cannot replace a file that is mapped, as a large one is while it is read."""
    path = tmp_path / "large.graph"
    mincut.generators.dblcyc(40_000).to_metis(path)
    assert path.stat().st_size > 1 << 20
    graph = mincut.read(path)
    graph.to_metis(path)
    assert mincut.mincut_value(path) == mincut.mincut_value(graph) == 2000


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_labels_that_the_console_cannot_show(edges, encoding):
    done = command(edges, "--json", "-s", encoding=encoding)
    assert json.loads(done.stdout)["cut_edges"] == [["Ωmega", "🙂", 1]]
    assert "Ωmega" in command("tree", edges, encoding=encoding).stdout.decode()
    for failing in ([edges.with_name("图")], ["st", edges, "Zoë", "нет"]):
        done = command(*failing, encoding=encoding)
        assert (done.returncode, done.stderr.count(b"\n")) == (1, 1)
        assert b"\\u" in done.stderr
    assert command("--help", encoding=encoding).returncode == 0


def test_pipes_carry_bytes(edges):
    done = command("-", "-o", "-", input=EDGES.replace("Zoë", "a\x1ab").encode())
    assert done.stdout == b"0\n0\n0\n1\n"


def test_an_output_replaces_an_old_one_but_never_the_input(edges):
    output = edges.with_name("côtés.txt")
    output.write_text("old")
    assert command(edges, "-o", output).returncode == 0
    assert output.read_bytes() == b"0\n0\n0\n1\n"
    same = edges.with_name(edges.name.upper()) if sys.platform == "win32" else edges
    assert b"would overwrite" in command(edges, "-o", same).stderr
    assert edges.read_bytes() == EDGES.encode()


def test_a_reader_that_leaves_early_is_no_error_to_report(tmp_path):
    (tmp_path / "path").write_text("".join(f"{v} {v + 1}\n" for v in range(200_000)))
    arguments = [sys.executable, "-m", "mincut", tmp_path / "path", "-o", "-"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 1
