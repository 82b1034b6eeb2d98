"""Reads an edge table from a Parquet file or a folder of parts, with pyarrow."""

import importlib
import os
from pathlib import Path
from typing import Any

from ..._errors import InvalidGraphError, LibraryError, naming
from ..._objects import tables
from ..._options import Options
from ..text import Buffer
from . import Parsed


def has_parts(folder: str) -> bool:
    return any(next(Path(folder).rglob(f"*.{suffix}"), None) for suffix in ("parquet", "parq"))


def has_magic(data: Buffer) -> bool:
    return data[:5] == b"PAR1\x15" or (data[:4] == b"PAR1" and data[-5:] == b"\0PAR1")


def parse(data: Buffer, name: str, options: Options) -> Parsed:
    return _parsed(read_table(data, name, options.threads), name, options)


def parse_folder(name: str, options: Options) -> Parsed:
    return _parsed(read_table(None, name, options.threads), name, options)


def read_table(data: Buffer | None, name: str, threads: int) -> Any:
    """Without `data`, `name` is a folder of parts."""
    arrow, parquet = libraries(f"{name}: reading")
    # pyarrow has one pool for the whole process, so a call can only use all of it or none.
    use_threads = not 0 < threads < max(2, arrow.cpu_count())
    try:
        if data is None:
            table = _joined(arrow, parquet, name, use_threads)
        else:
            file = parquet.ParquetFile(arrow.BufferReader(arrow.py_buffer(data)), pre_buffer=False)
            table = file.read(use_threads=use_threads)
        table.validate(full=True)
    except (arrow.ArrowException, OSError, ValueError) as error:
        cause = " ".join(str(error).split())
        raise InvalidGraphError(
            f"{name}: the Parquet file is truncated or damaged: {cause}"
        ) from None
    return table


def libraries(purpose: str) -> tuple[Any, Any]:
    try:
        return importlib.import_module("pyarrow"), importlib.import_module("pyarrow.parquet")
    except ImportError:
        raise LibraryError(f"{purpose} Parquet needs pyarrow: pip install pyarrow") from None


def _parsed(table: Any, name: str, options: Options) -> Parsed:
    with naming(f"{name}: "):
        return Parsed(tables.from_table(table, options))


def _joined(arrow: Any, parquet: Any, folder: str, use_threads: bool) -> Any:
    """Read part by part: pyarrow's scanner always starts threads, and goes by the first part."""
    datasets = importlib.import_module("pyarrow.dataset")
    dataset = datasets.dataset(os.path.abspath(folder), format="parquet", partitioning="hive")
    parts: list[Any] = []
    for part in dataset.get_fragments():
        with parquet.ParquetFile(part.path, pre_buffer=False) as file:
            table = file.read(use_threads=use_threads)
        # A folder named like year=2024 holds a column's value for all its rows.
        keys = datasets.get_partition_keys(part.partition_expression)
        for key in [key for key in keys if key not in table.column_names]:
            value = arrow.scalar(keys[key], dataset.schema.field(key).type)
            table = table.append_column(key, arrow.repeat(value, len(table)))
        if parts and set(table.column_names) != set(parts[0].column_names):
            raise ValueError(f"{dataset.files[0]} and {part.path} differ in their columns")
        parts.append(table)
    return arrow.concat_tables(parts, promote_options="permissive")
