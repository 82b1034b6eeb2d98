"""A Parquet file, or a folder of parts, as one table whose columns are decoded when they are used.

pyarrow's own reader of folders is not used: it takes the types of the first part for all, guesses
those of partition keys, and always starts threads.
"""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

from ..._csr import Array
from ..._errors import InvalidGraphError, MincutError
from ..labelling import Coded
from ..objects.frames import ArrowFrame
from . import unpack
from .text import Buffer

_VALUE_BYTES = 8
_DICTIONARY_BYTES = 1 << 20  # at which most writers give up
_NULL_KEY = "__HIVE_DEFAULT_PARTITION__"
_PLAIN_INTEGER = re.compile("0|-?[1-9][0-9]{0,17}")
# In these tables only a log tells which parts, and which of their rows, still count.
_LOGS = {
    "_delta_log": ("Delta Lake", "deltalake.DeltaTable(path).to_pyarrow_table()"),
    "metadata/*.metadata.json": ("Iceberg", "pyiceberg's table.scan().to_arrow()"),
    ".hoodie": ("Hudi", "the package hudi"),
}


class _Part(NamedTuple):
    name: str
    source: Any  # the bytes, as a file of pyarrow's
    file: Any  # pyarrow's ParquetFile
    keys: dict[str, str | None]  # from the folders named like year=2024 that it lies in

    @property
    def columns(self) -> list[str]:
        own = self.file.schema_arrow.names
        return [*own, *(key for key in self.keys if key not in own)]

    def own(self, names: list[str]) -> list[str]:
        return [name for name in names if name in self.file.schema_arrow.names]

    def reopened(self, coded: set[str]) -> Any:
        """Return a file that reads those columns as dictionaries."""
        return type(self.file)(
            self.source, metadata=self.file.metadata, read_dictionary=list(coded), pre_buffer=False
        )

    def chunks(self, names: list[str]) -> list[Any]:
        """Return the metadata of those columns in every group of rows."""
        metadata, names = self.file.metadata, self.own(names)
        if not names or not metadata.num_row_groups:
            return []
        # On a damaged chunk `column` below aborts the process, whereas reading ahead raises.
        next(self.file.iter_batches(1, columns=names, use_threads=False), None)
        paths = (metadata.schema.column(leaf).path for leaf in range(metadata.num_columns))
        leaves = [i for i, path in enumerate(paths) if path in names or path.split(".")[0] in names]
        groups = map(metadata.row_group, range(metadata.num_row_groups))
        return [group.column(leaf) for group in groups for leaf in leaves]


def is_folder_of_parts(path: Any) -> bool:
    if not isinstance(path, (str, os.PathLike)) or not os.path.isdir(path):
        return False
    return any(next(Path(path).rglob(f"*.{suffix}"), None) for suffix in ("parquet", "parq"))


class ParquetTable(ArrowFrame):
    def __init__(self, parts: list[_Part], size: int, threads: int) -> None:
        import pyarrow

        self._arrow, self._parts = pyarrow, parts
        self._room = self._limit = unpack.limit_for(size)
        # pyarrow has one pool for the whole process, so a call can only use all of it or none.
        self._use_threads = not 0 < threads < max(2, self._arrow.cpu_count())
        self._columns: dict[int, Any] = {}
        self.names = parts[0].columns
        for part in parts:
            if set(part.columns) != set(self.names):
                raise InvalidGraphError(f"{parts[0].name} and {part.name} differ in their columns")

    @classmethod
    def of_file(cls, data: Buffer, threads: int) -> "ParquetTable":
        return cls([_opened(data, "", {})], len(data), threads)

    @classmethod
    def of_folder(cls, folder: str, threads: int) -> "ParquetTable":
        parts, size = [], 0
        for path in _paths_of_parts(folder):
            folders = (name.partition("=") for name in path.relative_to(folder).parts[:-1])
            keys = {
                unquote(k): None if v == _NULL_KEY else unquote(v) for k, is_, v in folders if is_
            }
            size += len(data := unpack.snapshot(path))
            parts.append(_opened(data, str(path.relative_to(folder)), keys))
        if not parts:
            raise InvalidGraphError("every part's name starts with . or _, which hides it")
        return cls(parts, size, threads)

    def column(self, position: int) -> Any:
        self.load([position])
        return self._columns[position]

    def load(self, positions: Sequence[int]) -> None:
        positions = [position for position in positions if position not in self._columns]
        names = [self.names[position] for position in positions]
        if not names:
            return
        with _reading(self._arrow):
            chunks = [part.chunks(names) for part in self._parts]
            for part, own in zip(self._parts, chunks, strict=True):
                self._check_room(part, len(names) - len(part.own(names)), own)
            tables = [self._read(*both, names) for both in zip(self._parts, chunks, strict=True)]
            for position, name in zip(positions, names, strict=True):
                self._columns[position] = self._joined(name, tables)

    def unload(self) -> None:
        from .. import arrow

        arrow.release(self._columns)

    def ends(self, source: int, target: int, threads: int) -> tuple[Array | Coded, Array | Coded]:
        """A folder's name has no type, so as an end it takes that of the other end."""
        for end, other in ((source, target), (target, source)):
            if not self._parts[0].own([self.names[end]]):
                with suppress(self._arrow.ArrowException):
                    self._columns[end] = self.column(end).cast(_value_type(self.column(other).type))
        return super().ends(source, target, threads)

    def _check_room(self, part: _Part, keys: int, chunks: list[Any]) -> None:
        """Count what the metadata promise, before the columns are decoded."""
        metadata = part.file.metadata
        groups = map(metadata.row_group, range(metadata.num_row_groups))
        rows = max(metadata.num_rows, sum(max(group.num_rows, 0) for group in groups))
        values = max(sum(max(chunk.num_values, 0) for chunk in chunks), rows) + keys * rows
        self._room -= _VALUE_BYTES * values + sum(max(c.total_uncompressed_size, 0) for c in chunks)
        if self._room < 0:
            raise InvalidGraphError(
                f"the Parquet table expands to more than {self._limit >> 20} MiB, the limit for "
                "its size; if it really is a graph, load it with pyarrow and pass the table"
            )

    def _read(self, part: _Part, chunks: list[Any], names: list[str]) -> Any:
        # Text stays in its dictionary: one long string in every row would else fill the memory.
        coded = {c.path_in_schema for c in chunks if c.has_dictionary_page}
        coded -= {c.path_in_schema for c in chunks if not _may_stay_coded(c)}
        coded = {name for name in coded if not self._is_quicker_as_text(part, name, chunks)}
        file = part.reopened(coded)
        table = file.read(columns=part.own(names), use_threads=self._use_threads)
        table.validate(full=True)
        return table

    def _is_quicker_as_text(self, part: _Part, name: str, chunks: list[Any]) -> bool:
        """A writer gives up on a dictionary that grows large, and pyarrow is slow to rebuild it.

        Such a column is decoded if there is room for its longest coded string in every row.
        """
        own = [chunk for chunk in chunks if chunk.path_in_schema == name]
        count = sum(chunk.num_values for chunk in own)
        size = sum(chunk.total_uncompressed_size for chunk in own)
        if name not in part.columns or size < max(_VALUE_BYTES * count, _DICTIONARY_BYTES):
            return False
        from pyarrow import compute

        file, longest = part.reopened({name}), 0
        for group in range(file.metadata.num_row_groups):
            for batch in islice(file.iter_batches(1, [group], [name], use_threads=False), 1):
                lengths = compute.binary_length(batch.column(0).dictionary)
                longest = max(longest, compute.max(lengths).as_py() or 0)
        if has_room := longest * count < self._room // 2:
            self._room -= longest * count
        return has_room

    def _joined(self, name: str, tables: list[Any]) -> Any:
        """Give a column the widest of its parts' types, or text if they have none in common."""
        arrow, keys = self._arrow, [part.keys.get(name) for part in self._parts]
        are_numbers = all(key is None or _PLAIN_INTEGER.fullmatch(key) for key in keys)
        columns = []
        for part, table, key in zip(self._parts, tables, keys, strict=True):
            if name in table.column_names:
                columns.append(table.column(name))
                continue
            value = arrow.scalar(key, "string").cast("int64" if are_numbers else "string")
            columns.append(arrow.chunked_array([arrow.repeat(value, part.file.metadata.num_rows)]))
        # A part without values may have any type.
        filled = [column for column in columns if len(column)] or columns[:1]
        if len({column.type for column in filled}) > 1:
            filled = _of_widest_type(arrow, name, filled)
        whole = arrow.chunked_array([c for column in filled for c in column.chunks], filled[0].type)
        return whole.unify_dictionaries() if arrow.types.is_dictionary(whole.type) else whole


def _of_widest_type(arrow: Any, name: str, columns: list[Any]) -> list[Any]:
    schemas = [arrow.schema([(name, _value_type(column.type))]) for column in columns]
    with suppress(arrow.ArrowException):
        widest = arrow.unify_schemas(schemas, promote_options="permissive").types[0]
        # pyarrow would put an int32 beside a float32 in the latter.
        widest = arrow.float64() if arrow.types.is_floating(widest) else widest
        return [column.cast(widest) for column in columns]
    try:
        return [column.cast("large_string") for column in columns]
    except arrow.ArrowException:
        types = ", ".join(sorted({str(column.type) for column in columns}))
        raise InvalidGraphError(f"the parts give the column {name!r} the types {types}") from None


def _value_type(kind: Any) -> Any:
    return kind.value_type if hasattr(kind, "index_type") else kind


def _opened(data: Buffer, name: str, keys: dict[str, str | None]) -> _Part:
    import pyarrow as arrow
    from pyarrow import parquet

    with _reading(arrow, name):
        source = arrow.BufferReader(arrow.py_buffer(data))
        file = parquet.ParquetFile(source, pre_buffer=True)
        if len(set(names := file.schema_arrow.names)) < len(names):
            raise InvalidGraphError(f"two columns have the same name, among {names[:8]}")
    return _Part(name, source, file, keys)


def _may_stay_coded(chunk: Any) -> bool:
    return chunk.physical_type == "BYTE_ARRAY" and not any("DELTA" in e for e in chunk.encodings)


@contextmanager
def _reading(arrow: Any, part: str = "") -> Iterator[None]:
    try:
        yield
    except (MincutError, MemoryError):
        raise
    except (arrow.ArrowException, KeyError, OSError, ValueError) as error:
        cause = " ".join(str(error).split())
        file = f"the Parquet file {part}".rstrip()
        raise InvalidGraphError(f"{file} is truncated or damaged: {cause}") from None


def _paths_of_parts(folder: str) -> Iterator[Path]:
    """Names that start with a dot or an underscore are not parts, by Hadoop's convention."""
    above = Path(os.path.abspath(folder))
    while "=" in above.name or above.name == "data":  # a partition, or Iceberg's folder of parts
        _refuse_logged_table(above := above.parent)
    for parent, folders, files in os.walk(folder):
        _refuse_logged_table(Path(parent))
        folders[:] = sorted(name for name in folders if name[0] not in "._" or "=" in name)
        yield from (Path(parent, name) for name in sorted(files) if name[0] not in "._")


def _refuse_logged_table(root: Path) -> None:
    for pattern, (format, loader) in _LOGS.items():
        if next(root.glob(pattern), None):
            raise InvalidGraphError(
                f"this is a table of {format}, whose parts also hold deleted rows; "
                f"load it with {loader}, and pass the table"
            )
