"""Installs the project as a user would, and runs the README's example outside the checkout."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile

import pytest
from support import ROOT, code_block, run

PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check"]


@pytest.fixture
def source(tmp_path):
    """A copy of the project with nothing built in it."""
    built = shutil.ignore_patterns(
        ".*", "build", "dist", "*.egg-info", "__pycache__", "libmincut.*"
    )
    shutil.copytree(ROOT, tmp_path / "source", ignore=built)
    (tmp_path / "source/python/mincut/mincut.h").unlink(missing_ok=True)
    return tmp_path / "source"


def assert_example_runs_after_installing(requirement, folder):
    run(sys.executable, "-m", "venv", "--without-pip", folder / "venv")
    python = folder / "venv" / "bin" / "python"
    run(*PIP, "--python", python, "install", "--no-compile", requirement, "networkx", cwd=folder)
    example = code_block("README.md", "python")
    promised = re.findall(r"^print\(.*\)  # (.*)$", example, re.MULTILINE)
    assert promised
    no_go = {**os.environ, "PATH": str(python.parent)}
    assert run(python, "-I", "-c", example, cwd=folder, env=no_go).splitlines() == promised
    command = ["mincut", "source/examples/two_cliques.graph"]
    assert run(*command, cwd=folder, env=no_go).startswith("minimum cut: 3\n")
    bundled = run(python, "-I", folder / "source/examples/weakest_link.py", cwd=folder)
    assert bundled.startswith("minimum cut: 3\n")


@pytest.fixture
def sdist(source, tmp_path, monkeypatch):
    """The source distribution. Once it is built, no Go module is to be had from anywhere else."""
    run(sys.executable, "-m", "build", "--sdist", "--outdir", tmp_path / "dist", source)
    assert not (source / "vendor").exists()
    monkeypatch.setenv("GOPROXY", "off")
    monkeypatch.setenv("GOMODCACHE", str(tmp_path / "modules"))
    (archive,) = (tmp_path / "dist").iterdir()
    return archive


def test_sdist(sdist, tmp_path):
    assert_example_runs_after_installing(sdist, tmp_path)


def test_wheel_built_from_the_sdist(sdist, tmp_path):
    run(*PIP, "wheel", "--no-deps", "--no-cache-dir", "--wheel-dir", tmp_path / "dist", sdist)
    (wheel,) = (tmp_path / "dist").glob("*.whl")
    assert re.fullmatch(r"mincut-[\d.]+-py3-none-(?!any)\w+\.whl", wheel.name)
    with zipfile.ZipFile(wheel) as archive:
        assert {"mincut/mincut.h", "mincut/py.typed"} <= set(archive.namelist())
    assert_example_runs_after_installing(wheel, tmp_path)
    if sys.platform == "linux":
        audit = " ".join(run(sys.executable, "-m", "auditwheel", "show", wheel).split())
        assert 'consistent with the following platform tag: "manylinux' in audit


def test_git_url(source, tmp_path):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
    run("git", "init", cwd=source)
    run("git", "add", ".", cwd=source)
    run("git", *identity, "commit", "--no-gpg-sign", "-m", "Test", cwd=source)
    assert_example_runs_after_installing(f"git+{source.as_uri()}", tmp_path)


def test_go_library_from_another_module(source, tmp_path):
    source.rename(tmp_path / "mincut")
    program = tmp_path / "program"
    program.mkdir()
    lines = code_block("docs/go.md", "text")
    (program / "go.mod").write_text(f"module program\n\ngo 1.25.0\n\n{lines}")
    (program / "main.go").write_text(code_block("docs/go.md", "go"))
    run("go", "mod", "tidy", cwd=program)
    printed = run("go", "run", ".", cwd=program).strip()
    assert f"This prints `{printed}`." in (ROOT / "docs/go.md").read_text()


def test_missing_compiler_is_named(source):
    done = subprocess.run(
        [*PIP, "wheel", "--no-deps", "."],
        cwd=source,
        env={**os.environ, "CC": "no-such-compiler"},
        capture_output=True,
        text=True,
    )
    assert done.returncode != 0
    assert "needs a C compiler" in done.stdout + done.stderr


@pytest.mark.skipif(sysconfig.get_platform() != "linux-x86_64", reason="the tags are this host's")
@pytest.mark.parametrize(
    ("setting", "tag"), [("GOOS=windows", "win_amd64"), ("GOARCH=arm64", "linux_aarch64")]
)
def test_a_wheel_is_tagged_for_what_it_holds(setting, tag):
    """A stand-in for setuptools spares the cross compilers."""
    code = """
import runpy, sys, unittest.mock
tools = unittest.mock.MagicMock(bdist_wheel=object, build_ext=object, sdist=object)
for name in ("", ".errors", ".command.bdist_wheel", ".command.build_ext", ".command.sdist"):
    sys.modules[f"setuptools{name}"] = tools
print(runpy.run_path("setup.py")["WheelForEveryPython"]().get_tag()[2])
"""
    assert run("env", setting, sys.executable, "-c", code, cwd=ROOT).strip() == tag
