"""A Parquet file, or a folder of parts, as one table whose columns are decoded when they are used.

pyarrow's own reader of folders is not used: it takes the types of the first part for all, guesses
those of partition keys, and always starts threads.
"""

import importlib
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

from .._errors import InvalidGraphError, LibraryError, MincutError, naming
from . import unpack
from .text import Buffer

_VALUE_BYTES = 8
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


def libraries(purpose: str) -> tuple[Any, Any]:
    try:
        return importlib.import_module("pyarrow"), importlib.import_module("pyarrow.parquet")
    except ImportError:
        raise LibraryError(f"{purpose} Parquet needs pyarrow: pip install pyarrow") from None


def is_folder_of_parts(path: Any) -> bool:
    if not isinstance(path, (str, os.PathLike)) or not os.path.isdir(path):
        return False
    return any(next(Path(path).rglob(f"*.{suffix}"), None) for suffix in ("parquet", "parq"))


class ParquetTable:
    """It has `column_names` and `column`, like a pyarrow table."""

    def __init__(self, parts: list[_Part], size: int, threads: int) -> None:
        self._arrow, self._parts = libraries("reading")[0], parts
        self._room = self._limit = unpack.limit_for(size)
        # pyarrow has one pool for the whole process, so a call can only use all of it or none.
        self._use_threads = not 0 < threads < max(2, self._arrow.cpu_count())
        self._columns: dict[int, Any] = {}
        self.column_names = parts[0].columns
        for part in parts:
            if set(part.columns) != set(self.column_names):
                raise InvalidGraphError(f"{parts[0].name} and {part.name} differ in their columns")

    @classmethod
    def of_file(cls, data: Buffer, name: str, threads: int) -> "ParquetTable":
        return cls([_opened(data, name, {})], len(data), threads)

    @classmethod
    def of_folder(cls, folder: str, threads: int) -> "ParquetTable":
        parts, size = [], 0
        for path in _paths_of_parts(folder):
            folders = (name.partition("=") for name in path.relative_to(folder).parts[:-1])
            keys = {
                unquote(k): None if v == _NULL_KEY else unquote(v) for k, is_, v in folders if is_
            }
            size += len(data := unpack.snapshot(path))
            parts.append(_opened(data, str(path), keys))
        if not parts:
            raise InvalidGraphError(
                f"{folder}: every part's name starts with . or _, which hides it"
            )
        return cls(parts, size, threads)

    def column(self, position: int) -> Any:
        self._load([position])
        return self._columns[position]

    def to_arrow(self) -> Any:
        self._load(list(range(len(self.column_names))))
        return self._arrow.table(list(self._columns.values()), self.column_names)

    def load_edges(self, source: int, target: int, weight: int | None) -> None:
        """Decode the columns side by side, and give text the type that its use asks for."""
        self._load([c for c in (source, target, weight) if c is not None])
        for end, other in ((source, target), (target, source)):
            if self.column_names[end] not in self._parts[0].file.schema_arrow.names:
                self._convert(end, [_value_type(self._columns[other].type)])
        if weight is not None and "string" in str(self._columns[weight].type):
            self._convert(weight, ["int64", "float64"])

    def _convert(self, position: int, types: list[Any]) -> None:
        """Take the first type that holds every value. A dictionary's values are converted once."""
        for kind in types:
            with suppress(self._arrow.ArrowException):
                chunks = [
                    type(c).from_arrays(c.indices, c.dictionary.cast(kind))
                    if hasattr(c, "dictionary")
                    else c.cast(kind)
                    for c in self._columns[position].chunks
                ]
                self._columns[position] = self._arrow.chunked_array(chunks)
                return

    def _load(self, positions: list[int]) -> None:
        positions = [position for position in positions if position not in self._columns]
        names = [self.column_names[position] for position in positions]
        if not names:
            return
        with _reading(self._arrow):
            chunks = [part.chunks(names) for part in self._parts]
            for part, own in zip(self._parts, chunks, strict=True):
                self._check_room(part, len(names) - len(part.own(names)), own)
            tables = [self._read(*both, names) for both in zip(self._parts, chunks, strict=True)]
            for position, name in zip(positions, names, strict=True):
                self._columns[position] = self._joined(name, tables)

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
        file = type(part.file)(
            part.source, metadata=part.file.metadata, read_dictionary=list(coded), pre_buffer=False
        )
        table = file.read(columns=part.own(names), use_threads=self._use_threads)
        table.validate(full=True)
        return table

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
    arrow, parquet = libraries(f"{name}: reading")
    with naming(f"{name}: "), _reading(arrow):
        source = arrow.BufferReader(arrow.py_buffer(data))
        file = parquet.ParquetFile(source, pre_buffer=True)
        if len(set(names := file.schema_arrow.names)) < len(names):
            raise InvalidGraphError(f"two columns have the same name, among {names[:8]}")
    return _Part(name, source, file, keys)


def _may_stay_coded(chunk: Any) -> bool:
    return chunk.physical_type == "BYTE_ARRAY" and not any("DELTA" in e for e in chunk.encodings)


@contextmanager
def _reading(arrow: Any) -> Iterator[None]:
    try:
        yield
    except (MincutError, MemoryError):
        raise
    except (arrow.ArrowException, OSError, ValueError) as error:
        cause = " ".join(str(error).split())
        raise InvalidGraphError(f"the Parquet file is truncated or damaged: {cause}") from None


def _paths_of_parts(folder: str) -> Iterator[Path]:
    """Names that start with a dot or an underscore are not parts, by Hadoop's convention."""
    above = Path(os.path.abspath(folder))
    while "=" in above.name or above.name == "data":  # a partition, or Iceberg's folder of parts
        _refuse_logged_table(above := above.parent, folder)
    for parent, folders, files in os.walk(folder):
        _refuse_logged_table(Path(parent), folder)
        folders[:] = sorted(name for name in folders if name[0] not in "._" or "=" in name)
        yield from (Path(parent, name) for name in sorted(files) if name[0] not in "._")


def _refuse_logged_table(root: Path, folder: str) -> None:
    for pattern, (format, loader) in _LOGS.items():
        if next(root.glob(pattern), None):
            raise InvalidGraphError(
                f"{folder}: this is a table of {format}, whose parts also hold deleted rows; "
                f"load it with {loader}, and pass the table"
            )
