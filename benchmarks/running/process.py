"""Drives a worker (see worker.py) under a time and a memory cap. It needs Linux's /proc."""

import contextlib
import json
import os
import select
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import mincut

from ..instances.arrays import Cut, same_cut
from ..paths import ROOT

_WATCH_SECONDS = 0.05
_UNTIMED_CAP_SECONDS = 300  # for loading and weighing, so that nothing can hang
_SHORTEST_SAMPLE_SECONDS = 0.005  # a quicker solve is timed in a loop


class Stopped(Exception):
    """The worker is gone. `lower_bound` is how long it had solved, if a cap stopped it."""

    def __init__(self, reason: str, lower_bound: float | None = None) -> None:
        super().__init__(reason)
        self.lower_bound = lower_bound


@dataclass(frozen=True)
class Sample:
    seconds: float
    cut: Cut
    memory: int  # the peak of resident bytes, beyond those before the solve
    details: dict[str, float]

    @property
    def loops(self) -> int:
        """How many such solves make a sample that is long enough to time."""
        return max(1, int(_SHORTEST_SAMPLE_SECONDS / max(self.seconds, 1e-6)))


def python_worker(adapter: str, algorithm: str = "exact", threads: int = 1) -> list[str]:
    return [sys.executable, "-m", "benchmarks.running.worker", adapter, algorithm, str(threads)]


class Worker:
    def __init__(
        self, command: Sequence[str], memory_cap: float, packages: Path | None = None
    ) -> None:
        """`packages` is the folder to import mincut from; by default, where this process did."""
        self._memory_cap = memory_cap
        self._messages = tempfile.TemporaryFile()  # noqa: SIM115 (closed by close)
        first = packages or Path(mincut.__file__).resolve().parent.parent
        search_path = os.pathsep.join(filter(None, [str(first), os.environ.get("PYTHONPATH")]))
        self._process = subprocess.Popen(
            command,
            cwd=ROOT,
            # Idle BLAS threads spin for a while after numpy is imported.
            env={**os.environ, "PYTHONPATH": search_path, "OPENBLAS_NUM_THREADS": "1"},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._messages,
            bufsize=0,
        )
        self._proc = Path("/proc", str(self._process.pid))

    def close(self) -> None:
        with self._process, self._messages:
            self._process.kill()

    def load(self, path: Path) -> None:
        self._ask_untimed(f"load {path}")

    def run(self, time_cap: float, loops: int = 1) -> Sample:
        with contextlib.suppress(FileNotFoundError, ProcessLookupError):  # _ask says why it ended
            (self._proc / "clear_refs").write_text("5")  # resets VmHWM
        before = self._resident("VmRSS")
        answer = self._ask(f"run {loops}", time_cap * loops)
        memory = answer.get("memory", max(0, self._resident("VmHWM") - before))
        return Sample(answer["seconds"], answer["cut"], memory, answer.get("details", {}))

    def fault_in_sides(self, cut: Cut) -> str | None:
        """Say what is wrong if the sides of the last solve do not weigh `cut`."""
        weight = self._ask_untimed("weigh")["cut"]
        if weight is None:
            return "its partition does not have two sides"
        return None if same_cut(weight, cut) else f"its sides weigh {weight}, not {cut}"

    def _ask_untimed(self, line: str) -> Any:
        try:
            return self._ask(line, _UNTIMED_CAP_SECONDS)
        except Stopped as stop:
            raise Stopped(f"{stop} (in {line.split()[0]})") from None

    def _ask(self, line: str, time_cap: float) -> Any:
        requests, answers = self._process.stdin, self._process.stdout
        assert requests and answers
        with contextlib.suppress(BrokenPipeError):
            requests.write(os.fsencode(line) + b"\n")
        start = time.perf_counter()
        while not select.select([answers], [], [], min(_WATCH_SECONDS, time_cap))[0]:
            elapsed = time.perf_counter() - start
            # Go reserves far more address space than it uses, so RLIMIT_AS is no way to cap it.
            if elapsed >= time_cap or self._resident("VmRSS") > self._memory_cap:
                self._process.kill()
                cap = "time cap" if elapsed >= time_cap else "memory cap"
                raise Stopped(cap, min(elapsed, time_cap))
        if answer := answers.readline():
            return json.loads(answer)
        self._messages.seek(0)
        last = self._messages.read().decode(errors="replace").strip().rpartition("\n")[2]
        raise Stopped(f"ended with status {self._process.wait()}: {last}")

    def _resident(self, field: str) -> int:
        with contextlib.suppress(FileNotFoundError, ProcessLookupError):
            for line in (self._proc / "status").read_text().splitlines():
                if line.startswith(field):
                    return 1024 * int(line.split()[1])
        return 0
