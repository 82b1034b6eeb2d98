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
            table = _dataset(parquet, name).read(use_threads=use_threads)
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


def _dataset(parquet: Any, folder: str) -> Any:
    """pyarrow takes the columns of the first part, and would leave out those that it lacks."""
    dataset = parquet.ParquetDataset(os.path.abspath(folder), pre_buffer=False)
    parts = [(part.path, part.physical_schema) for part in dataset.fragments]
    for path, schema in parts:
        if set(schema.names) != set(parts[0][1].names):
            raise ValueError(f"{parts[0][0]} and {path} differ in their columns")
    return dataset
