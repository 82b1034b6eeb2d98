"""Repeats the cycle on the changes that a command proposes, in a worktree of its own."""

import tempfile
from pathlib import Path

from ..commands import git, output_of
from ..errors import BenchmarkError
from . import checkout
from .decision import Decision
from .experiment import Trial, ledger, record, run_experiment


def run_loop(
    repository: Path, propose: str, rounds: int, start: str, trial: Trial, timeout: float = 3600
) -> str:
    """Return the new branch that holds the commits which were kept."""
    best = checkout.resolve(repository, start)
    with tempfile.TemporaryDirectory(prefix="tuning-") as scratch:
        branch, tree = Path(scratch).name, Path(scratch, "tree")
        git(repository, "worktree", "add", "--detach", tree, best)
        git(repository, "branch", branch, best)
        try:
            for number in range(1, rounds + 1):
                print(f"experiment {number} of {rounds}", flush=True)
                git(tree, "checkout", "--force", "--detach", best)
                git(tree, "clean", "-fd")
                try:
                    hypothesis, candidate = _commit_proposal(tree, best, propose, number, timeout)
                except BenchmarkError as error:
                    record(None, "", Decision("discard", str(error)), reference=best)
                    continue
                # Without a ref, git would in time drop a discarded commit that the ledger names.
                git(repository, "update-ref", f"refs/experiments/{branch}/{number}", candidate)
                if run_experiment(tree, hypothesis, candidate, best, trial).decision == "keep":
                    best = candidate
                    git(repository, "update-ref", f"refs/heads/{branch}", best)
        finally:
            git(repository, "worktree", "remove", "--force", tree)
    return branch


def _commit_proposal(
    tree: Path, best: str, propose: str, number: int, timeout: float
) -> tuple[str, str]:
    variables = {"MINCUT_LEDGER": str(ledger()), "MINCUT_EXPERIMENT": str(number)}
    printed = output_of("sh", "-c", propose, cwd=tree, timeout=timeout, **variables)
    hypothesis = printed.strip().rpartition("\n")[2]
    if not hypothesis:
        raise BenchmarkError("the proposing command printed no hypothesis")
    git(tree, "add", "--all")
    files = git(tree, "write-tree")
    if files == git(tree, "rev-parse", best + "^{tree}"):
        raise BenchmarkError(f"the proposing command changed nothing for: {hypothesis}")
    # One commit on top of the best, even if the command made commits of its own.
    return hypothesis, git(tree, "commit-tree", files, "-p", best, "-m", hypothesis)
