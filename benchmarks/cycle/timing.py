"""Times two builds in turns, so that a drift in the machine's speed hits both alike."""

import statistics
import time
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from ..errors import BenchmarkError
from ..instances.arrays import Cut, same_cut
from ..instances.cache import Stored
from ..running.process import Sample, Stopped, Worker, python_worker

_SIDES = ("reference", "candidate")
_PLANNED_PASSES = 10  # quick instances are repeated within a pass to fill this share of the budget


@dataclass(frozen=True)
class Plan:
    instances: list[Stored]
    algorithm: str = "exact"
    threads: int = 1
    budget: float = 30
    time_cap: float = 10
    memory_cap: float = 14e9


@dataclass
class Timings:
    """One build's results."""

    passes: list[dict[str, float]] = field(default_factory=list)  # seconds by instance
    memory: int = 0  # the highest peak beyond the input

    def medians(self) -> dict[str, float]:
        names = self.passes[0] if self.passes else ()
        return {name: statistics.median(times[name] for times in self.passes) for name in names}


def interleave(reference: Path, candidate: Path, plan: Plan) -> tuple[Timings, Timings]:
    """Make as many passes over the instances as the budget allows, and raise on any fault.

    Each pass has new processes, so that their luck with memory counts as noise, not as a gain.
    """
    timings = (Timings(), Timings())
    command = python_worker("mincut", plan.algorithm, plan.threads)
    deadline, last_pass = time.perf_counter() + plan.budget, 0.0
    while (start := time.perf_counter()) + last_pass < deadline:
        number = len(timings[0].passes)
        seconds: tuple[dict[str, float], ...] = ({}, {})
        with (
            closing(Worker(command, plan.memory_cap, reference)) as first,
            closing(Worker(command, plan.memory_cap, candidate)) as second,
        ):
            for position, instance in enumerate(plan.instances):
                if time.perf_counter() > deadline:
                    return timings
                turns = _take_turns((first, second), instance, plan, (number + position) % 2)
                for side, samples in enumerate(turns):
                    seconds[side][instance.name] = statistics.median(s.seconds for s in samples)
                    timings[side].memory = max(timings[side].memory, *(s.memory for s in samples))
        for side, times in enumerate(seconds):
            timings[side].passes.append(times)
        last_pass = time.perf_counter() - start
    return timings


def _take_turns(
    workers: tuple[Worker, Worker], instance: Stored, plan: Plan, leader: int
) -> tuple[list[Sample], list[Sample]]:
    end = time.perf_counter() + plan.budget / _PLANNED_PASSES / len(plan.instances)
    samples: tuple[list[Sample], list[Sample]] = ([], [])
    order, loops = [leader, 1 - leader], 1
    try:
        for side in order:
            workers[side].load(instance.folder)
        while not samples[0] or time.perf_counter() < end:
            for side in order:
                samples[side].append(workers[side].run(plan.time_cap, loops))
            loops = min(taken[-1].loops for taken in samples)
            order.reverse()
        for side in order:
            if fault := workers[side].fault_in_sides(samples[side][-1].cut):
                raise BenchmarkError(f"the {_SIDES[side]} is wrong on {instance.name}: {fault}")
    except Stopped as stop:
        raise BenchmarkError(f"the {_SIDES[side]} did not finish {instance.name}: {stop}") from None
    cuts: set[Cut] = {sample.cut for taken in samples for sample in taken}
    if instance.known_cut is not None and plan.algorithm != "inexact":
        cuts.add(instance.known_cut)
    if not same_cut(min(cuts), max(cuts)):
        raise BenchmarkError(f"the cuts of {instance.name} differ: {sorted(cuts)}")
    return samples
