"""Where the benchmark reads and writes."""

import os
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent


def public_data(name: str) -> Path:
    """Return a path in the folder of public graphs, which are no part of the project."""
    return Path(os.environ.get("MINCUT_BENCH_DATA") or ROOT.parent / "shared").resolve() / name


def state(name: str) -> Path:
    """Return a path in the git-ignored folder of instances, results and the ledger."""
    folder = Path(os.environ.get("MINCUT_BENCH_DIR") or ROOT / ".bench").resolve()
    folder.mkdir(parents=True, exist_ok=True)
    return folder / name
