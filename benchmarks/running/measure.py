"""Runs solvers on one instance at a time, each in a process of its own."""

import math
import statistics
import tempfile
import timeit
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..errors import Unavailable
from ..instances.arrays import Arrays, same_cut
from ..instances.cache import Stored
from ..reporting.results import Row, Run
from . import native
from .process import Sample, Stopped, Worker
from .solvers import SOLVERS, Solver

# Up to this size, starting Python takes longer than solving, so a process serves the next
# instance too. It may then reuse freed memory, so its peak is not recorded.
_SMALL_EDGES = 100_000
_SPMV_EDGES = 300_000_000  # the float matrix of a larger graph may not fit in memory


@dataclass(frozen=True)
class Caps:
    seconds: float = 10
    memory: float = 14e9
    peer_factor: float | None = None  # a peer's cap as a multiple of our time
    peer_floor: float = 0.5  # the least that a lowered cap can be
    race: bool = False  # whether a peer's cap is the time of the fastest peer so far
    repeat_below: float = 1  # a quicker run is repeated

    def __str__(self) -> str:
        lowered = ["the time of the fastest peer before it"] if self.race else []
        if self.peer_factor:
            lowered.append(f"{self.peer_factor:g} times our time")
        text = f"{self.seconds:g} s and {self.memory / 1e9:g} GB"
        if lowered:
            text += f"; for a peer, {' or '.join(lowered)}, but at least {self.peer_floor:g} s"
        return text

    def for_solver(self, solver: Solver, row: Row) -> float:
        if solver.ours:
            return self.seconds
        limits = [self.seconds]
        ours = [run for name, run in row.runs.items() if SOLVERS[name].ours]
        rival = row.runs.get(solver.rival, ours[0] if ours else None)
        if self.peer_factor and rival and rival.finished:
            limits.append(self.peer_factor * rival.seconds)
        if self.race:
            peers = (run for name, run in row.runs.items() if not SOLVERS[name].ours)
            limits += [run.seconds for run in peers if run.finished and run.exact == solver.exact]
        return min(self.seconds, max(self.peer_floor, min(limits)))


class Bench:
    def __init__(self, caps: Caps) -> None:
        self._caps = caps
        self._idle: dict[tuple[str, ...], Worker] = {}

    def close(self) -> None:
        while self._idle:
            self._idle.popitem()[1].close()

    def measure(self, instance: Stored, solvers: Sequence[str]) -> Row:
        sizes = (instance.vertices, instance.edges, instance.input_bytes)
        spmv = _spmv(Arrays.load(instance.folder)) if instance.edges <= _SPMV_EDGES else math.nan
        row = Row(instance.name, *sizes, spmv, instance.known_cut)
        with tempfile.TemporaryDirectory() as scratch:
            flat = Path(scratch, "graph")
            # Ours go first, since the peers' caps may depend on their times.
            for name in sorted(solvers, key=lambda name: not SOLVERS[name].ours):
                solver = SOLVERS[name]
                try:
                    command = tuple(solver.command(instance))
                except Unavailable as reason:
                    row.runs[name] = Run("skipped", note=str(reason))
                    continue
                if solver.reads_flat_file and not flat.exists():
                    native.write_flat(Arrays.load(instance.folder), flat)
                path = flat if solver.reads_flat_file else instance.folder
                row.runs[name] = self._run(solver, command, path, row)
        return row

    def _run(self, solver: Solver, command: tuple[str, ...], path: Path, row: Row) -> Run:
        small, reusable = row.edges <= _SMALL_EDGES, False
        used = self._idle.pop(command, None) if small else None
        worker = used or Worker(command, self._caps.memory)
        samples: list[Sample] = []
        fault = None
        try:
            worker.load(path)
            samples.append(worker.run(self._caps.for_solver(solver, row)))
            samples += self._repeat(worker, samples[0])
            fault = worker.fault_in_sides(samples[-1].cut) if solver.ours else None
            reusable = small
        except Stopped as stop:
            if stop.lower_bound is None:
                fault = str(stop) if solver.ours else None
                return Run("failed", note=str(stop), fault=fault)
            return Run("capped", stop.lower_bound, note=str(stop))
        finally:
            if reusable:
                self._idle[command] = worker
            else:
                worker.close()
        cuts = [sample.cut for sample in samples]
        if solver.exact and not same_cut(min(cuts), max(cuts)):
            fault = f"its repeats gave cuts from {min(cuts)} to {max(cuts)}"
        seconds = statistics.median(sample.seconds for sample in samples)
        memory = None if used else samples[0].memory
        details = {
            name: statistics.median(sample.details.get(name, 0) for sample in samples)
            for name in samples[-1].details
        }
        return Run("finished", seconds, cuts[-1], memory, solver.exact, "", fault, details)

    def _repeat(self, worker: Worker, first: Sample) -> list[Sample]:
        """Make it three, five or seven samples, the more the quicker they are."""
        steps = sum(first.seconds < self._caps.repeat_below / factor for factor in (1, 10, 30))
        samples = [first]
        for _ in range(2 * steps):
            samples.append(worker.run(self._caps.seconds, samples[-1].loops))
        return samples[1:]


def _spmv(arrays: Arrays) -> float:
    """Time scipy's A @ x."""
    matrix, x = arrays.float_matrix(), np.ones(arrays.vertices)
    loops = min(200, max(1, 2_000_000 // max(1, matrix.nnz)))
    return statistics.median(timeit.repeat(lambda: matrix @ x, number=loops, repeat=5)) / loops
