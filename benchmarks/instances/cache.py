"""Keeps instances on disk, and makes one again when the files that it came from change."""

import hashlib
import json
import re
import shutil
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ..errors import Unavailable
from ..paths import state
from .arrays import Arrays, Cut

_FORMAT = b"1"  # changes with what is stored, so that older copies are made again


@dataclass(frozen=True)
class Instance:
    name: str
    make: Callable[[], Arrays]
    sources: tuple[Path, ...] = ()  # the code or data that `make` reads
    known_cut: Cut | None = None


@dataclass(frozen=True)
class Stored:
    """An instance on disk, with the facts that are needed without loading it."""

    name: str
    folder: Path
    known_cut: Cut | None
    vertices: int
    edges: int
    input_bytes: int
    float_weights: bool
    heaviest_weight: float


def store(instance: Instance) -> Stored:
    readable = re.sub(r"[^A-Za-z0-9]+", "-", instance.name)[:60].strip("-")
    home = state("instances") / f"{readable}-{digest([instance.name.encode()])}"
    for source in instance.sources:
        if not source.exists():
            raise Unavailable(f"{source} is absent")
    folder = home / digest([_FORMAT, *(source.read_bytes() for source in instance.sources)])
    if not folder.exists():
        arrays = instance.make()
        shutil.rmtree(home, ignore_errors=True)
        home.mkdir(parents=True)
        # Renamed when whole, so that an interrupted run leaves no half instance.
        draft = Path(tempfile.mkdtemp(dir=home))
        arrays.save(draft)
        (draft / "facts.json").write_text(json.dumps(_facts(arrays)))
        draft.rename(folder)
    facts = json.loads((folder / "facts.json").read_text())
    return Stored(instance.name, folder, instance.known_cut, **facts)


def store_available(instances: Iterable[Instance]) -> Iterator[Stored]:
    for instance in instances:
        try:
            yield store(instance)
        except Unavailable as reason:
            print(f"{instance.name}: skipped, {reason}", flush=True)


def digest(parts: Iterable[bytes]) -> str:
    hasher = hashlib.sha256()
    for part in parts:
        hasher.update(part)
    return hasher.hexdigest()[:12]


def _facts(arrays: Arrays) -> dict[str, float]:
    weights = arrays.weights
    return {
        "vertices": arrays.vertices,
        "edges": len(arrays.neighbors) // 2,
        "input_bytes": sum(array.nbytes for array in vars(arrays).values() if array is not None),
        "float_weights": weights is not None and weights.dtype.kind == "f",
        "heaviest_weight": 1 if weights is None else float(weights.max(initial=0)),
    }
