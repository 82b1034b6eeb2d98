"""Columns of pyarrow. Import this on use, since pyarrow takes 0.1 s to load.

pyarrow has one pool of threads for the whole process, so a call could only use all of it or none.
We therefore call pyarrow without threads, from threads of our own. It releases the GIL.
Its module `compute` is slow to load too, and numbers need none of it.
"""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cached_property, partial
from itertools import accumulate
from typing import Any, TypeVar

import numpy as np
import pyarrow as pa

from .._csr import Array, pieces
from .edges import Names
from .labelling import Coded

T = TypeVar("T")
# An array of strings, and the chunks of a column of places in it.
Dictionary = tuple[Any, list[Any]]

# Work on fewer bytes ends too soon for a thread, or for Ctrl-C, to matter.
_SMALL_BYTES = 1 << 20
# On Windows, Python handles signals only between two waits.
_WAIT_SECONDS = 0.02
# Python tests so many names sooner than pyarrow does.
_FEW_NAMES = 500
# Asking for less memory back would not repay the time.
_RELEASED_BYTES = 1 << 24
_COPIED_ITEMS = 1 << 17
_SPACE, _MINUS, _PERIOD, _ZERO, _LAST_ASCII = b" -.0\x7f"


def _workers(threads: int) -> int:
    return int(threads or pa.cpu_count())


def each(work: Callable[[Any], T], items: Sequence[Any], size: int, threads: int) -> list[T]:
    """Map over items that hold `size` bytes in all, while this thread stays ready for Ctrl-C."""
    if size < _SMALL_BYTES:
        return list(map(work, items))
    pool = ThreadPoolExecutor(_workers(threads))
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


def release(columns: dict[int, Any]) -> None:
    """Empty a cache of columns. pyarrow would keep their memory for itself."""
    size = sum(column.nbytes for column in columns.values())
    columns.clear()
    if size > _RELEASED_BYTES:
        pa.default_memory_pool().release_unused()


def view(numbers: Any) -> Array:
    """Take an array of numbers without nulls. pyarrow's own method would import pandas."""
    kind, end = _dtype(numbers.type), numbers.offset + len(numbers)
    return np.frombuffer(numbers.buffers()[1] or b"", kind, end)[numbers.offset :]


def _dtype(kind: Any) -> str:
    return f"float{kind.bit_width}" if pa.types.is_floating(kind) else str(kind)


def numbers_of(column: Any, threads: int = 1) -> Array:
    """Take a column of numbers without nulls, in place if it has one chunk."""
    if column.num_chunks == 1:
        return view(column.chunk(0))
    return to_numpy(column.chunks, _dtype(column.type), threads)


def to_numpy(chunks: Sequence[Any], dtype: Any, threads: int = 1, lookup: Any = None) -> Array:
    """Join arrays of numbers, or the items of `lookup` at those places.

    Touching fresh memory is slow, so the threads share even a plain copy.
    """
    chunks = [chunk[piece] for chunk in chunks for piece in pieces(len(chunk), _COPIED_ITEMS)]
    starts = [0, *accumulate(map(len, chunks))]
    joined = np.empty(starts[-1], dtype)

    def copy(places: Array) -> None:
        for place in places:
            chunk = chunks[place] if lookup is None else lookup.take(chunks[place])
            joined[starts[place] : starts[place + 1]] = view(chunk)

    groups = np.array_split(np.arange(len(chunks)), min(_workers(threads), len(chunks) or 1))
    each(copy, groups, joined.nbytes * (len(groups) > 1), threads)
    return joined


def from_list(strings: list[str]) -> Any:
    """Return a column of strings. Bytes that were not UTF-8 come back as they were.

    pyarrow's own function would import pandas, which takes longer than most files do.
    """
    cells = [string.encode(errors="surrogateescape") for string in strings]
    offsets = np.fromiter(accumulate(map(len, cells), initial=0), np.int64, len(cells) + 1)
    buffers = pa.py_buffer(offsets), pa.py_buffer(b"".join(cells))
    return pa.chunked_array([pa.LargeStringArray.from_buffers(len(cells), *buffers)])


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
    strings, codes = each(_encoded, [column], column.nbytes, 1)[0]
    return Coded(to_list(strings), to_numpy(codes, np.int32))


def coded_together(sources: Any, targets: Any, threads: int) -> tuple[Coded, Coded]:
    """Number the strings of two columns without nulls, with one list of names."""
    size = sources.nbytes + targets.nbytes
    if sources.type != targets.type or (size >= _SMALL_BYTES and _workers(threads) > 1):
        return united(each(_encoded, [sources, targets], size, threads), threads)
    both = pa.chunked_array(sources.chunks + targets.chunks, sources.type)
    strings, chunks = each(_encoded, [both], size, 1)[0]
    names, codes = _as_labels(strings), to_numpy(chunks, np.int32)
    return Coded(names, codes[: len(sources)]), Coded(names, codes[len(sources) :])


def united(columns: Sequence[Dictionary], threads: int) -> tuple[Coded, Coded]:
    """Give one list of names to two columns that each have their own."""
    (first, us), (second, vs) = columns
    both = pa.concat_arrays([strings.cast("large_string") for strings in (first, second)])
    encoded = each(pa.Array.dictionary_encode, [both], both.nbytes, 1)[0]
    names, ids = _as_labels(encoded.dictionary), encoded.indices
    keeps_codes = not len(first) or ids[len(first) - 1].as_py() == len(first) - 1
    sources = to_numpy(us, np.int32, threads, None if keeps_codes else ids[: len(first)])
    return Coded(names, sources), Coded(names, to_numpy(vs, np.int32, threads, ids[len(first) :]))


def _as_labels(strings: Any) -> Sequence[str]:
    return _ArrowNames(strings) if len(strings) > _FEW_NAMES else to_list(strings)


class _ArrowNames(Names):
    def __init__(self, strings: Any) -> None:
        super().__init__(len(strings), partial(to_list, strings))
        self._strings = strings

    def __getitem__(self, place: Any) -> Any:
        """The readers look at the first name to see what kind the labels are."""
        return to_list(self._strings[:1])[0] if place == 0 else self.items[place]

    def among(self, words: Iterable[str]) -> set[str]:
        from pyarrow.compute import is_in

        wanted = from_list(list(words)).chunk(0).cast(self._strings.type, safe=False)
        return set(to_list(self._strings.filter(is_in(self._strings, wanted))))

    @cached_property
    def are_tidy(self) -> bool:
        from pyarrow.compute import ascii_lower

        offsets = offsets_of(self._strings)
        if not np.diff(offsets).all():
            return False
        text = np.frombuffer(self._strings.buffers()[2], np.uint8)[: offsets[-1]]
        firsts, lasts = text.take(offsets[:-1]), text.take(offsets[1:] - 1)
        if text.max() > _LAST_ASCII or min(firsts.min(), lasts.min()) <= _SPACE or _PERIOD in lasts:
            return False
        lower = ascii_lower(self._strings)
        return bool(lower.equals(self._strings) or len(lower.unique()) == len(lower))


def _encoded(column: Any) -> Dictionary:
    """The chunks of pyarrow's result share one dictionary."""
    chunks = column.dictionary_encode().chunks
    names = chunks[-1].dictionary if chunks else pa.nulls(0).cast("large_string")
    return names, [chunk.indices for chunk in chunks]
