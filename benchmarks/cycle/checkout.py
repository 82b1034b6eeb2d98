"""Builds and tests commits in scratch folders, where uncommitted files play no part."""

import shutil
from fnmatch import fnmatch
from pathlib import Path

from ..commands import git, output_of
from ..errors import BenchmarkError

# The benchmark, the instances and the dependencies.
_PROTECTED = (
    "benchmarks/*",
    "python/mincut/*generators*",
    "*go.mod",
    "*go.sum",
    "go.work*",
    "vendor/*",
    "pyproject.toml",
    "setup.py",
    "Makefile",
)
_ORACLE = Path("gocore/internal/oracle")


def resolve(repository: Path, revision: str) -> str:
    try:
        return git(repository, "rev-parse", "--verify", "--end-of-options", revision + "^{commit}")
    except BenchmarkError:
        raise BenchmarkError(f"{revision} is not a commit of {repository}") from None


def protected_changes(repository: Path, reference: str, candidate: str) -> list[str]:
    changed = git(repository, "diff", "--name-only", "--no-renames", "-z", reference, candidate)
    return [path for path in changed.split("\0") if any(fnmatch(path, p) for p in _PROTECTED)]


def export(repository: Path, commit: str, folder: Path) -> Path:
    folder.mkdir()
    archive = folder.with_suffix(".tar")
    git(repository, "archive", "--output", archive, commit)
    output_of("tar", "-xf", archive, cwd=folder)
    return folder


def build(tree: Path) -> Path:
    """Build the library into a tree's package, and return the folder to import that from."""
    library = "python/mincut/libmincut.so"
    flags = ("-buildmode=c-shared", "-buildvcs=false", "-trimpath")
    output_of("go", "build", *flags, "-o", library, "./capi", cwd=tree, CGO_ENABLED="1")
    return tree / "python"


def check(candidate: Path, reference: Path, own_tests_suffice: bool) -> str:
    """Run the reference's tests on the candidate's code, and say whose tests passed.

    The candidate's own run too if they differ. They stand in only where that is allowed and the
    reference's no longer compile, as after renaming a threshold.
    """
    theirs, own = _tests(reference), _tests(candidate)
    if theirs == own:
        _run_tests(candidate)
        return "reference"
    mixed = shutil.copytree(candidate, candidate.with_name("mixed"))
    for path in own:
        (mixed / path).unlink()
    for path, text in theirs.items():
        (mixed / path).parent.mkdir(parents=True, exist_ok=True)
        (mixed / path).write_bytes(text)
    passed = "reference and candidate"
    try:
        _run_tests(mixed, "-run=^$")
    except BenchmarkError:
        if not own_tests_suffice:
            raise
        passed = "candidate only: the reference's do not compile with it"
    else:
        _run_tests(mixed)
    _run_tests(candidate)
    return passed


def _tests(tree: Path) -> dict[Path, bytes]:
    files = [*tree.glob("gocore/**/*_test.go"), *(tree / _ORACLE).glob("*.go")]
    return {path.relative_to(tree): path.read_bytes() for path in files}


def _run_tests(tree: Path, *flags: str) -> None:
    flags = ("-short", "-trimpath", "-vet=off", "-timeout=3m", *flags)
    output_of("go", "test", *flags, "./gocore/...", cwd=tree)
