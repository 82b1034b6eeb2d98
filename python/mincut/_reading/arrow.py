"""Columns of strings in pyarrow. Import this on use, since pyarrow takes 0.1 s to load.

pyarrow has one pool of threads for the whole process, so a call could only use all of it or none.
We therefore call pyarrow without threads, from threads of our own. It releases the GIL.
"""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, TypeVar

import numpy as np
import pyarrow as pa

from .._csr import Array
from .labelling import Coded

T = TypeVar("T")

# Work on fewer bytes ends too soon for a thread, or for Ctrl-C, to matter.
_SMALL_BYTES = 1 << 20
# On Windows, Python handles signals only between two waits.
_WAIT_SECONDS = 0.02
_MINUS, _ZERO = b"-0"


def each(work: Callable[[Any], T], items: Sequence[Any], size: int, threads: int) -> list[T]:
    """Map over items that hold `size` bytes in all, while this thread stays ready for Ctrl-C."""
    if size < _SMALL_BYTES:
        return list(map(work, items))
    pool = ThreadPoolExecutor(threads or pa.cpu_count())
    try:
        tasks = [pool.submit(work, item) for item in items]
        for task in tasks:
            while not task.done():
                wait([task], _WAIT_SECONDS)
            task.result()
    finally:
        # A step that is under way holds its own data, and ends by itself.
        pool.shutdown(wait=False, cancel_futures=True)
    return [task.result() for task in tasks]


def to_numpy(chunks: Sequence[Any], dtype: Any) -> Array:
    """Join arrays of numbers without nulls. pyarrow's own method would import pandas."""
    parts = [
        np.frombuffer(c.buffers()[1], str(c.type), c.offset + len(c))[c.offset :]
        for c in chunks
        if len(c)
    ]
    return np.concatenate(parts, dtype=dtype) if parts else np.empty(0, dtype)


def from_list(strings: list[str]) -> Any:
    """Return a column of strings. Bytes that were not UTF-8 come back as they were."""
    column = pa.array([s.encode(errors="surrogateescape") for s in strings], pa.large_binary())
    return pa.chunked_array([column.view(pa.large_string())])


def to_list(strings: Any) -> list[str]:
    """Undo `from_list`, for one array."""
    try:
        return list(strings.to_pylist())
    except UnicodeDecodeError:
        return [
            s.decode(errors="surrogateescape") for s in strings.cast("large_binary").to_pylist()
        ]


def offsets_of(strings: Any) -> Array:
    kind = np.int64 if pa.types.is_large_string(strings.type) else np.int32
    return np.frombuffer(strings.buffers()[1], kind)[strings.offset :][: len(strings) + 1]


def narrowed(strings: Any) -> Any:
    """Return an array as integers if each of its strings is one as Python prints it.

    pyarrow also takes 007, -0 and 0x7, all of which have a zero where no plain integer has one.
    """
    offsets = offsets_of(strings)
    lengths = np.diff(offsets)
    try:
        strings[:1].cast("int64")  # a failed cast takes far longer than one that works
        integers = strings.cast("int32" if lengths.max() < 10 else "int64")
    except pa.ArrowInvalid:
        return strings
    text = np.frombuffer(strings.buffers()[2], np.uint8)
    suspects = np.flatnonzero(text.take(offsets[:-1]) <= _ZERO)
    starts = offsets[suspects]
    is_negative = text[starts] == _MINUS
    is_plain = np.where(is_negative, text[starts + is_negative] != _ZERO, lengths[suspects] == 1)
    return integers if is_plain.all() else strings


def coded(column: Any) -> Coded:
    """Number the strings of a column without nulls, in order of appearance."""
    names, codes = each(_encoded, [column], column.nbytes, 1)[0]
    return Coded(to_list(names), codes)


def coded_together(sources: Any, targets: Any, threads: int) -> tuple[Coded, Coded]:
    """Number the strings of two columns without nulls, side by side, with one list of names."""
    size = sources.nbytes + targets.nbytes
    (first, us), (second, vs) = each(_encoded, [sources, targets], size, threads)
    both = pa.chunked_array([names.cast("large_string") for names in (first, second)])
    names, codes = each(_encoded, [both], both.nbytes, 1)[0]
    labels = to_list(names)
    return Coded(labels, us), Coded(labels, codes[len(first) :].take(vs))


def _encoded(column: Any) -> tuple[Any, Array]:
    """The chunks of pyarrow's result share one dictionary."""
    chunks = column.dictionary_encode().chunks
    names = chunks[-1].dictionary if chunks else pa.nulls(0).cast("large_string")
    return names, to_numpy([chunk.indices for chunk in chunks], np.int32)
