"""Reads an edge table from a Parquet file or a folder of parts, with pyarrow."""

import importlib
import os
from pathlib import Path
from typing import Any

from ..._csr import Csr
from ..._errors import InvalidGraphError, LibraryError, naming
from ..._objects import tables
from ..options import Options
from ..text import Buffer


def has_parts(folder: str) -> bool:
    return any(next(Path(folder).rglob(f"*.{suffix}"), None) for suffix in ("parquet", "parq"))


def parse(data: Buffer | None, name: str, options: Options) -> Csr:
    """Without `data`, `name` is a folder of parts."""
    try:
        arrow = importlib.import_module("pyarrow")
        parquet = importlib.import_module("pyarrow.parquet")
    except ImportError:
        raise LibraryError(f"{name}: reading Parquet needs pyarrow: pip install pyarrow") from None
    try:
        if data is None:
            table = _joined(parquet, name)
        else:
            table = parquet.ParquetFile(arrow.BufferReader(arrow.py_buffer(data))).read()
        table.validate(full=True)
    except (arrow.ArrowException, OSError, ValueError) as error:
        cause = " ".join(str(error).split())
        raise InvalidGraphError(
            f"{name}: the Parquet file is truncated or damaged: {cause}"
        ) from None
    with naming(f"{name}: "):
        return tables.from_table(
            table,
            options.source,
            options.target,
            options.weight,
            options.duplicates,
            options.directed,
        )


def _joined(parquet: Any, folder: str) -> Any:
    """pyarrow takes the columns of the first part, and would leave out those that it lacks."""
    dataset = parquet.ParquetDataset(os.path.abspath(folder))
    parts = [(part.path, part.physical_schema) for part in dataset.fragments]
    for path, schema in parts:
        if set(schema.names) != set(parts[0][1].names):
            raise ValueError(f"{parts[0][0]} and {path} differ in their columns")
    return dataset.read()
