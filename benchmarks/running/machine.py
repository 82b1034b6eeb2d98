"""Records the hardware and the versions that a run had."""

import importlib.metadata
import os
import platform
import re
from datetime import date
from pathlib import Path

import mincut

from ..commands import output_of
from ..errors import BenchmarkError
from ..paths import ROOT

_PACKAGES = ("numpy", "scipy", "chszlablib", "igraph", "rustworkx", "networkx")


def describe() -> dict[str, str]:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    cpus = f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} CPUs"
    commit = _answer("git", "describe", "--always", "--dirty")
    versions = [
        f"Python {platform.python_version()}",
        f"Go {_answer('go', 'env', 'GOVERSION').removeprefix('go')}",
        f"C++ compiler {_answer('c++', '-dumpfullversion')}",
        f"LEMON {_lemon_version()}",
        *(f"{package} {_version(package)}" for package in _PACKAGES),
    ]
    return {
        "Date": date.today().isoformat(),
        "Hardware": f"{cpus}, {memory / 2**30:.0f} GiB, {platform.system()} {platform.machine()}",
        "mincut": f"{mincut.__version__}, checkout at {commit}",
        "Versions": ", ".join(versions),
    }


def _answer(*command: str) -> str:
    try:
        return output_of(*command, cwd=ROOT).strip()
    except BenchmarkError:
        return "absent"


def _lemon_version() -> str:
    macros = _answer("c++", "-dM", "-E", "-x", "c++", "-include", "lemon/config.h", os.devnull)
    version = re.search(r'LEMON_VERSION "(.*)"', macros)
    return version[1] if version else "absent"


def _version(package: str) -> str:
    try:
        return importlib.metadata.version(package)
    except importlib.metadata.PackageNotFoundError:
        return "absent"
