"""Fuzzes every parser from its own valid files. Set MINCUT_FUZZ to multiply the rounds."""

import gzip
import io
import os
import random
from pathlib import Path

import pytest
from test_read import FORMATS, sample
from test_writers import WRITERS, random_graph

from mincut import MincutError, mincut, read

ROUNDS = 40 * int(os.environ.get("MINCUT_FUZZ", 1))
STORED = [
    path
    for folder in ("inputs", "pitfalls", "samples")
    for path in sorted(Path(__file__).with_name(folder).iterdir())
    if path.name != "expected.tsv"
]
PIECES = [
    *(bytes([code]) for code in b"0123 \t\n\r\"',;:.-#%*e<>[]{}\0\xff"),
    *(b"", b"9" * 20, b"1" * 5000, b"nan", b"inf", b"-1", b"NA", b"1e999", "\u0663".encode()),
]
OPTIONS = [{}, {}, {"directed": False, "duplicates": "sum"}, {"directed": True}, {"weight": None}]


def damaged(original, rng):
    data = bytearray(gzip.compress(original, mtime=0) if rng.random() < 0.05 else original)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(data) + 1)
        piece = rng.choice([*PIECES, rng.randbytes(1), data[at // 2 : at]])
        data[at : at + rng.choice([0, 0, 1, 1, 2, len(piece), 1000])] = piece
    return bytes(data)


def assert_only_our_errors(original, seed):
    rng, refused = random.Random(seed), 0
    for _ in range(ROUNDS):
        data, options = damaged(original, rng), rng.choice(OPTIONS)
        try:
            graph = read(io.BytesIO(data), **options)
            result = mincut(graph, directed=graph.is_directed or None)
        except MincutError:
            refused += 1
        except BaseException as error:
            raise AssertionError(f"{error!r} with {options} on {data[:2000]!r}") from error
        else:
            assert result.cut_value == pytest.approx(sum(w for *_, w in result.cut_edges)), data
    assert refused


@pytest.mark.parametrize("format", FORMATS)
def test_the_main_formats(format):
    for seed in range(5):
        assert_only_our_errors(sample(format), f"{format}{seed}")


@pytest.mark.parametrize("writer", WRITERS)
def test_files_of_other_libraries(writer, tmp_path):
    WRITERS[writer][0](random_graph(1), tmp_path / "graph")
    assert_only_our_errors((tmp_path / "graph").read_bytes(), writer)


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_stored_files(path):
    assert_only_our_errors(path.read_bytes(), path.name)
