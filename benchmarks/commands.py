"""Runs git, the compilers and other commands that must succeed."""

import contextlib
import os
import signal
import subprocess
from pathlib import Path

from .errors import BenchmarkError


def output_of(*command: str | Path, cwd: Path, timeout: float = 600, **variables: str) -> str:
    """Return what a command prints, or raise with the end of its messages."""
    name = " ".join(map(str, command[:2]))
    try:
        process = subprocess.Popen(
            command,
            cwd=cwd,
            env={**os.environ, **variables},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            errors="replace",
            start_new_session=True,  # so that its children can be stopped with it
        )
    except OSError as error:
        raise BenchmarkError(f"cannot run {command[0]}: {error.strerror}") from error
    with process:
        try:
            output, messages = process.communicate(timeout=timeout)
        except subprocess.TimeoutExpired:
            raise BenchmarkError(f"{name} did not end within {timeout:g} s") from None
        finally:
            if process.returncode is None:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
    if process.returncode:
        ending = (output + messages).strip()[-2000:]
        raise BenchmarkError(f"{name} failed with status {process.returncode}: {ending}")
    return output


def git(repository: Path, *arguments: str | Path) -> str:
    return output_of("git", *arguments, cwd=repository).strip()
