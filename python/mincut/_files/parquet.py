"""Reads an edge table from a Parquet file, with pyarrow."""

import importlib

from .._csr import Csr
from .._errors import InvalidGraphError, LibraryError, naming
from .._objects import tables
from .options import Options
from .text import Buffer


def parse(data: Buffer, name: str, options: Options) -> Csr:
    try:
        arrow = importlib.import_module("pyarrow")
        parquet = importlib.import_module("pyarrow.parquet")
    except ImportError:
        raise LibraryError(f"{name}: reading Parquet needs pyarrow: pip install pyarrow") from None
    try:
        table = parquet.ParquetFile(arrow.BufferReader(arrow.py_buffer(data))).read()
        table.validate(full=True)
        # pandas saves an index that is not 0, 1, 2 and so on as a column.
        table = table.select(
            [i for i, column in enumerate(table.column_names) if "__index_level_" not in column]
        )
    except (arrow.ArrowException, OSError, ValueError) as error:
        cause = " ".join(str(error).split())
        raise InvalidGraphError(
            f"{name}: the Parquet file is truncated or damaged: {cause}"
        ) from None
    with naming(f"{name}: "):
        return tables.from_table(
            table, options.source, options.target, options.weight, options.duplicates
        )
