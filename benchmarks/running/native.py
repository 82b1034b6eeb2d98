"""Builds the drivers that are not Python, and writes the file that they read."""

import functools
import tempfile
from pathlib import Path

import numpy as np

from ..commands import output_of
from ..errors import BenchmarkError, Unavailable
from ..instances.arrays import Arrays
from ..instances.cache import digest
from ..paths import HERE, ROOT, state


@functools.cache
def lemon() -> Path:
    command = ("c++", "-std=c++17", "-O3", "-DNDEBUG", "-o", "driver", "lemon.cpp", "-llemon")
    return _build(command, "lemon.cpp", "g++ and liblemon-dev")


@functools.cache
def dup2_clock() -> Path:
    command = ("cc", "-O2", "-shared", "-fPIC", "-o", "driver", "dup2_clock.c", "-ldl")
    return _build(command, "dup2_clock.c", "a C compiler")


@functools.cache
def simulator() -> Path:
    """Build it anew in each run, since it holds the solver."""
    program = state("simulator")
    source = "./gocore/internal/simulate/driver"
    try:
        output_of("go", "build", "-tags", "simulate", "-o", program, source, cwd=ROOT)
    except BenchmarkError as error:
        raise Unavailable(f"it needs Go ({str(error).splitlines()[0]})") from error
    return program


def _build(command: tuple[str, ...], source: str, needs: str) -> Path:
    text = (HERE / "running" / source).read_bytes()
    program = state(f"driver-{digest([repr(command).encode(), text])}")
    if not program.exists():
        with tempfile.TemporaryDirectory(dir=program.parent) as scratch:
            Path(scratch, source).write_bytes(text)
            try:
                output_of(*command, cwd=Path(scratch))
            except BenchmarkError as error:
                raise Unavailable(f"it needs {needs} ({str(error).splitlines()[0]})") from error
            Path(scratch, "driver").rename(program)
    return program


def write_flat(arrays: Arrays, path: Path) -> None:
    """Write the format that lemon.cpp describes."""
    weights = arrays.weights_or_ones()
    with path.open("wb") as file:
        np.array([arrays.vertices, len(weights)], np.int64).tofile(file)
        np.asarray(arrays.offsets, np.int64).tofile(file)
        np.asarray(weights, np.float64 if weights.dtype.kind == "f" else np.int64).tofile(file)
        np.asarray(arrays.neighbors, np.int32).tofile(file)
