"""The improvement cycle: its decisions, refusals, ledger and loop, on tiny repositories."""

import json
import shutil
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from support import ring, run

import mincut
from benchmarks.cycle import checkout, timing
from benchmarks.cycle.decision import decide
from benchmarks.cycle.experiment import ledger, run_experiment
from benchmarks.cycle.loop import run_loop
from benchmarks.cycle.timing import Plan, Timings, interleave
from benchmarks.errors import BenchmarkError
from benchmarks.instances.arrays import Arrays
from benchmarks.instances.cache import Instance, store

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the benchmark needs /proc")


@pytest.fixture(autouse=True)
def own_state(tmp_path, monkeypatch):
    monkeypatch.setenv("MINCUT_BENCH_DIR", str(tmp_path / "state"))


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    return folder


def git(repository, *arguments):
    return run("git", *arguments, cwd=repository).strip()


def commit(repository, files):
    git(write(repository, files), "add", "--all")
    git(repository, "commit", "--no-gpg-sign", "-m", "Change")
    return git(repository, "rev-parse", "HEAD")


@pytest.fixture
def repository(tmp_path):
    git(tmp_path, "init", "repository")
    folder = tmp_path / "repository"
    git(folder, "config", "user.name", "test")
    git(folder, "config", "user.email", "test@example.com")
    commit(folder, {"seconds": "8", "benchmarks/a.py": "pass"})
    return folder


def timings(*seconds):
    return Timings([{"graph": value} for value in seconds], memory=100)


def trial_from_file(repository, *commits):
    """A commit takes the time that its file says."""
    times = [git(repository, "show", f"{commit}:seconds") for commit in commits]
    if "broken" in times:
        raise BenchmarkError("the tests failed")
    return "reference", *(timings(*[float(time)] * 3) for time in times)


def ledger_rows():
    return [json.loads(line) for line in ledger().read_text().splitlines()]


@pytest.mark.parametrize(
    ("candidate", "expected"),
    [
        ((0.90, 0.91, 0.89, 0.90), "keep"),
        ((0.6, 1.2, 0.7, 1.1), "discard"),  # a larger gain on average, but within its noise
        ((0.995, 0.995, 0.995), "discard"),
        ((1.2, 1.2, 1.2), "discard"),
        ((0.5, 0.5), "discard"),
    ],
)
def test_only_a_gain_beyond_noise_is_kept(candidate, expected):
    assert decide(timings(*[1] * len(candidate)), timings(*candidate)).decision == expected


def test_the_mean_is_geometric():
    before, after = Timings([{"a": 100, "b": 1}] * 3), Timings([{"a": 50, "b": 8}] * 3)
    assert decide(before, after).speedup == pytest.approx(0.5)


@pytest.mark.parametrize(
    "path", ["benchmarks/a.py", "python/mincut/generators.py", "go.mod", "pyproject.toml"]
)
def test_protected_files_are_refused(repository, path):
    commit(repository, {"seconds": "1", path: "changed"})
    outcome = run_experiment(repository, "cheat", "HEAD", None, trial_from_file)
    assert (outcome.decision, outcome.reason) == ("refused", f"it changes {path}")
    assert [row["decision"] for row in ledger_rows()] == ["refused"]


def test_moving_a_protected_file_is_refused(repository):
    git(repository, "mv", "benchmarks/a.py", "a.py")
    commit(repository, {"seconds": "1"})
    assert run_experiment(repository, "move", "HEAD", None, trial_from_file).decision == "refused"


def test_the_ledger_has_the_commit_time_and_memory(repository):
    candidate = commit(repository, {"seconds": "4"})
    run_experiment(repository, "halve\nit", "HEAD", None, trial_from_file)
    (row,) = ledger_rows()
    assert (row["commit"], row["hypothesis"], row["decision"]) == (candidate, "halve\nit", "keep")
    assert [row["reference_seconds"], row["seconds"], row["memory"]] == pytest.approx([8, 4, 100])


def test_an_export_has_no_uncommitted_change(repository, tmp_path):
    write(repository, {"seconds": "edited"})
    assert (checkout.export(repository, "HEAD", tmp_path / "out") / "seconds").read_text() == "8"


def test_the_loop_builds_on_what_it_keeps(repository):
    propose = """case $MINCUT_EXPERIMENT in
        1) echo 4 > seconds;;
        2) echo 6 > seconds; touch litter;;
        3) echo broken > seconds;;
        4) echo 1 > seconds; echo > go.mod;;
        5) touch litter; exit 3;;
        6) ;;
        7) echo 3 > seconds; git commit -q --no-gpg-sign -am own; echo 2 > seconds;;
    esac; echo chatter; echo idea $MINCUT_EXPERIMENT"""
    write(repository, {"seconds": "uncommitted"})
    branch = run_loop(repository, propose, 7, "HEAD", trial_from_file)
    decisions = " ".join(row["decision"] for row in ledger_rows())
    assert decisions == "keep discard discard refused discard discard keep"
    assert git(repository, "log", "--format=%s", branch) == "idea 7\nidea 1\nChange"
    assert git(repository, "diff", "--name-only", "HEAD", branch) == "seconds"
    assert git(repository, "show", ledger_rows()[1]["commit"] + ":seconds") == "6"
    assert (repository / "seconds").read_text() == "uncommitted"
    assert len(git(repository, "worktree", "list").splitlines()) == 1


def go_tree(folder, name, value, wanted):
    test = f"func TestCut(t *testing.T) {{ if {name} != {wanted} {{ t.Fail() }} }}"
    files = {
        "go.mod": "module tiny\ngo 1.21\n",
        "gocore/cut.go": f"package gocore\nvar {name} = {value}\n",
        "gocore/cut_test.go": f'package gocore\nimport "testing"\n{test}\n',
    }
    return write(folder, files)


@pytest.mark.skipif(not shutil.which("go"), reason="go is not on PATH")
def test_a_candidate_cannot_weaken_the_tests(tmp_path):
    reference = go_tree(tmp_path / "reference", "cut", 1, 1)
    with pytest.raises(BenchmarkError, match="FAIL: TestCut"):
        checkout.check(go_tree(tmp_path / "a/weakened", "cut", 2, 2), reference, True)
    with pytest.raises(BenchmarkError, match="undefined: cut"):
        checkout.check(go_tree(tmp_path / "b/renamed", "other", 1, 1), reference, False)
    passed = checkout.check(go_tree(tmp_path / "c/renamed", "other", 1, 1), reference, True)
    assert passed.startswith("candidate only")


STAND_IN = """
import time, types
Graph = types.SimpleNamespace(from_csr=lambda *_, **__: None)
def mincut(graph, *_, **__):
    time.sleep(0 if graph else {sleep})
    return types.SimpleNamespace(cut_value={cut}, partition={sides})
"""
REAL_PACKAGE = Path(mincut.__file__).parent.parent


@pytest.fixture
def plan():
    return Plan([store(Instance("ring", lambda: Arrays.of(ring(4))))], budget=1000)


@pytest.mark.parametrize(
    ("sleep", "cut", "sides", "message"),
    [
        (0, 4, [0, 1, 0, 1], r"cuts of ring differ: \[2, 4\]"),
        (0, 2, [0, 1, 0, 1], "candidate is wrong on ring: its sides weigh 4, not 2"),
        (0, 2, [0, 0, 0, 0], "does not have two sides"),
        (600, 2, [0, 0, 0, 1], "did not finish ring: time cap"),
    ],
)
def test_a_faulty_candidate_stops_the_timing(
    tmp_path, monkeypatch, plan, sleep, cut, sides, message
):
    monkeypatch.setattr(timing, "_PLANNED_PASSES", 10**9)  # one turn an instance
    write(tmp_path, {"build/mincut.py": STAND_IN.format(sleep=sleep, cut=cut, sides=sides)})
    with pytest.raises(BenchmarkError, match=message):
        interleave(REAL_PACKAGE, tmp_path / "build", replace(plan, time_cap=0.3 if sleep else 60))
