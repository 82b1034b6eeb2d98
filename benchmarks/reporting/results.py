"""What a suite measured, and its JSON file."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from ..errors import BenchmarkError
from ..instances.arrays import Cut, same_cut


@dataclass
class Run:
    status: str  # "finished", "capped", "skipped" or "failed"
    seconds: float = 0  # of a capped run, a lower bound
    cut: Cut | None = None
    memory: int | None = None
    exact: bool = True
    note: str = ""
    fault: str | None = None  # what is wrong with its answer
    details: dict[str, float] = field(default_factory=dict)  # what it has measured itself

    @property
    def finished(self) -> bool:
        return self.status == "finished"

    @property
    def timed(self) -> bool:
        return self.status in ("finished", "capped")


@dataclass
class Row:
    name: str
    vertices: int
    edges: int
    input_bytes: int
    spmv: float
    known_cut: Cut | None = None
    runs: dict[str, Run] = field(default_factory=dict)

    def run(self, solver: str) -> Run:
        return self.runs.get(solver, Run("skipped"))

    def exact_cuts(self) -> dict[str, Cut]:
        cuts = {"known": self.known_cut} | {s: r.cut for s, r in self.runs.items() if r.exact}
        return {source: cut for source, cut in cuts.items() if cut is not None}

    def faults(self) -> list[str]:
        faults = [f"{solver}: {run.fault}" for solver, run in self.runs.items() if run.fault]
        if cuts := self.exact_cuts():
            # A heuristic may be above the minimum, but nothing may be below it.
            found = cuts | {s: run.cut for s, run in self.runs.items() if run.cut is not None}
            if not same_cut(min(found.values()), max(cuts.values())):
                faults.append("cuts differ: " + ", ".join(f"{s} {c}" for s, c in found.items()))
        return faults


@dataclass
class Results:
    suite: str
    setting: dict[str, str]  # the hardware, the versions and the caps
    rows: list[Row] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)  # instances of the suite without a row

    def save(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / f"{self.suite}.json").write_text(json.dumps(asdict(self), indent=1))

    @classmethod
    def load(cls, path: Path) -> "Results":
        try:
            saved = json.loads(path.read_text())
            return cls(**saved | {"rows": [_row(row) for row in saved["rows"]]})
        except (ValueError, KeyError, TypeError) as error:
            raise BenchmarkError(f"{path} is not a file of results: {error}") from error


def _row(saved: dict[str, Any]) -> Row:
    runs = saved.pop("runs")
    return Row(**saved, runs={solver: Run(**run) for solver, run in runs.items()})
