"""Reads an edge table from a Parquet file or a folder of parts, with pyarrow."""

from ..._edges.column_choice import choose_columns, with_capacity_column
from ..._errors import naming
from ..._objects import frames, tables
from ..._options import Options
from ..parquet_tables import ParquetTable
from ..text import Buffer
from . import Parsed


def has_magic(data: Buffer) -> bool:
    return data[:5] == b"PAR1\x15" or (data[:4] == b"PAR1" and data[-5:] == b"\0PAR1")


def parse(data: Buffer, name: str, options: Options) -> Parsed:
    return parse_table(ParquetTable.of_file(data, name, options.threads), name, options)


def parse_table(table: ParquetTable, name: str, options: Options) -> Parsed:
    with naming(f"{name}: "):
        options = with_capacity_column(options, table.column_names)
        columns = choose_columns(table.column_names, options.source, options.target, options.weight)
        table.load_edges(*columns)
        return Parsed(tables.from_columns(frames.ArrowFrame(table), columns, options))
