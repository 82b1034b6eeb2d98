"""Reads an edge table from a Parquet file or a folder of parts, with pyarrow."""

from ..._options import Options
from ..files.parquet_tables import ParquetTable
from ..files.text import Text
from ..objects import tables
from . import Parsed


def parse(file: Text, options: Options) -> Parsed:
    return parse_table(ParquetTable.of_file(file.data, options.threads), options)


def parse_table(table: ParquetTable, options: Options) -> Parsed:
    return Parsed(tables.edges_of(table, options))
