"""Reads graph files: unpacks, decodes, tells the format and hands over to that format's parser."""

import re
from contextlib import suppress

from .._edges import direction, vertex_order
from .._errors import (
    InvalidModeError,
    NoAttributeError,
    doubting,
    naming,
    note,
    unnamed_attributes_error,
)
from .._options import CAPACITY, DEFAULT_WEIGHT, Options
from . import registry, unpack
from .detect.sample import Guess
from .formats import Parsed, parquet
from .parquet_tables import ParquetTable, is_folder_of_parts
from .registry import FORMATS, Format
from .text import Buffer, normalized
from .unpack import File

_CAPACITY = re.compile(r"\0*".join(CAPACITY).encode())  # XML may be in UTF-16
_OPTIONS_OF_SOME = ("source", "target", "duplicates", "encoding", "decimal", "delimiter", "header")


def load(path: File, options: Options) -> Parsed:
    options, name = options.checked(), unpack.name_of(path)
    if is_folder_of_parts(path):
        if options.format not in (None, "parquet"):
            raise InvalidModeError(f"{name}: a folder can only be read as Parquet")
        _refuse_inapplicable(FORMATS["parquet"], name, options)
        note(f"{name}: read as a folder of Parquet parts")
        table = ParquetTable.of_folder(name, options.threads)
        return _finished(parquet.parse_table(table, name, options), name, options)
    data, name = unpack.contents(path, name)
    guess = Guess(options.format or registry.binary_format(data, name) or "")
    if not guess.format or FORMATS[guess.format].magic is None:
        text = normalized(data, name, options.encoding)
        guess = registry.text_format(text, options)
        # XML states its own encoding.
        data = text.data if FORMATS[guess.format].takes("encoding") else data
    parsed = _parse(guess, data, name, options)
    return _finished(parsed, name, options)


def _parse(guess: Guess, data: Buffer, name: str, options: Options) -> Parsed:
    format = FORMATS[guess.format]
    # Once directions are dropped, opposite arcs are repeats, whatever the format.
    may_drop = options.directed is False
    _refuse_inapplicable(format, name, options._replace(duplicates=None) if may_drop else options)
    note(f"{name}: read as {format.name}")
    with doubting(name, guess.doubt, guess.if_refused):
        parsed = _with_capacities(format, data, name, options) or format.parse(data, name, options)
    csr = parsed.csr
    if options.weight is None and not format.drops_weights:
        csr = csr.unweighted()
    if may_drop and csr.is_directed:
        with naming(f"{name}: "):
            csr = direction.dropped(csr, options)
    else:
        _refuse_inapplicable(format, name, options)
    return parsed._replace(csr=csr)


def _with_capacities(format: Format, data: Buffer, name: str, options: Options) -> Parsed | None:
    """A file shows the attributes of its edges only as it is parsed, so the name must be tried."""
    has_attributes = format.takes("weight") and not format.takes("source")
    if options.seeks_capacity and has_attributes and _CAPACITY.search(data):
        with suppress(NoAttributeError):
            return format.parse(data, name, options._replace(weight=CAPACITY))
    return None


def _finished(parsed: Parsed, name: str, options: Options) -> Parsed:
    csr = parsed.csr
    csr = csr.as_arcs() if options.directed and options.purpose == "graph" else csr
    csr.doubts = tuple(doubt._replace(message=f"{name}: {doubt.message}") for doubt in csr.doubts)
    with naming(f"{name}: "):
        csr, node_weights = vertex_order.on_nodes(csr, parsed.node_weights, options, is_text=True)
    return Parsed(csr, node_weights, parsed.terminals)


def _refuse_inapplicable(format: Format, name: str, options: Options) -> None:
    for option in _OPTIONS_OF_SOME:
        if getattr(options, option) is not None and not format.takes(option):
            raise InvalidModeError(
                f"{name}: {option} applies only to edge lists, and this is read as {format.name}"
            )
    if options.weight not in (None, DEFAULT_WEIGHT) and not format.takes("weight"):
        with naming(f"{name}: "):
            raise unnamed_attributes_error(options.weight, f"the {format.name} format")
