"""One experiment, from the refusal of forbidden changes to its row in the ledger."""

import json
import statistics
import tempfile
from collections.abc import Callable
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import Any

from ..errors import BenchmarkError
from ..paths import state
from . import checkout
from .decision import Decision, decide
from .timing import Plan, Timings, interleave

# Given the repository, the reference and the candidate: whose tests passed, and both timings.
Trial = Callable[[Path, str, str], tuple[str, Timings, Timings]]


def ledger() -> Path:
    return state("ledger.jsonl")


def real_trial(plan: Plan, own_tests_suffice: bool) -> Trial:
    def trial(repository: Path, reference: str, candidate: str) -> tuple[str, Timings, Timings]:
        with tempfile.TemporaryDirectory(prefix="mincut-cycle-") as scratch:
            old = checkout.export(repository, reference, Path(scratch, "reference"))
            new = checkout.export(repository, candidate, Path(scratch, "candidate"))
            print("testing and building", flush=True)
            tests = checkout.check(new, old, own_tests_suffice)
            builds = checkout.build(old), checkout.build(new)
            print(f"tests passed ({tests}); timing for {plan.budget:g} s", flush=True)
            return tests, *interleave(*builds, plan)

    return trial


def run_experiment(
    repository: Path, hypothesis: str, candidate: str, reference: str | None, trial: Trial
) -> Decision:
    candidate = checkout.resolve(repository, candidate)
    reference = checkout.resolve(repository, reference or candidate + "^")
    tests, before, after = None, Timings(), Timings()
    decision = Decision("discard", "interrupted")
    try:
        if touched := checkout.protected_changes(repository, reference, candidate):
            decision = Decision("refused", f"it changes {', '.join(touched)}")
        else:
            tests, before, after = trial(repository, reference, candidate)
            decision = decide(before, after)
    except BenchmarkError as error:
        decision = Decision("discard", str(error))
    finally:
        old, new = before.medians(), after.medians()
        for name in old:
            times = f"{1e3 * old[name]:10.3f} -> {1e3 * new[name]:10.3f} ms"
            print(f"{name:42} {times} {old[name] / new[name]:6.2f}x")
        record(
            candidate,
            hypothesis,
            decision,
            reference=reference,
            tests=tests,
            seconds=statistics.geometric_mean(new.values()) if new else None,
            reference_seconds=statistics.geometric_mean(old.values()) if old else None,
            memory=after.memory if new else None,
            reference_memory=before.memory if old else None,
            instances={name: [old[name], new[name]] for name in old},
        )
    return decision


def record(commit: str | None, hypothesis: str, decision: Decision, **details: Any) -> None:
    date = datetime.now().astimezone().isoformat(timespec="seconds")
    row = {"date": date, "commit": commit, "hypothesis": hypothesis, **asdict(decision), **details}
    with ledger().open("a") as file:
        print(json.dumps(row), file=file)
    print(f"{decision.decision}: {decision.reason}", flush=True)
