"""Builds the driver of LEMON, and writes the file that it reads."""

import functools
import tempfile
from pathlib import Path

import numpy as np

from ..commands import output_of
from ..errors import BenchmarkError, Unavailable
from ..instances.arrays import Arrays
from ..instances.cache import digest
from ..paths import HERE, state


@functools.cache
def lemon() -> Path:
    command = ("c++", "-std=c++17", "-O3", "-DNDEBUG", "-o", "driver", "lemon.cpp", "-llemon")
    try:
        return _build(command, {"lemon.cpp": (HERE / "running/lemon.cpp").read_bytes()})
    except BenchmarkError as error:
        reason = str(error).splitlines()[0]
        raise Unavailable(f"it needs g++ and liblemon-dev ({reason})") from error


def _build(command: tuple[str, ...], files: dict[str, bytes]) -> Path:
    program = state(f"driver-{digest([repr(command).encode(), *files.values()])}")
    if not program.exists():
        with tempfile.TemporaryDirectory(dir=program.parent) as scratch:
            for name, text in files.items():
                Path(scratch, name).write_bytes(text)
            output_of(*command, cwd=Path(scratch))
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
