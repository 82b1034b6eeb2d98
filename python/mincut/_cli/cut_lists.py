"""What the commands that list cuts share: the flags of --all, and the table that they write."""

import argparse
import json
from typing import Any

from .._calls.all_cuts import checked_choice
from .._csr import NO_VERTICES, Array, Csr, pieces
from .._errors import InvalidModeError
from .._labels import vertices_of
from .._native.ranking import Query
from .._options import Options
from .._reading.files import cells
from .._reading.objects import vertex_weights
from .._results.cuts import Cuts
from .._results.vertex_cuts import VertexCuts
from . import files, node_table, outputs

# A longer table is printed only if a flag asks for that many.
ROWS_SHOWN = 20
_ONLY_WITH_ALL = ("sources", "top", "min_loss", "node_table")


def number(text: str) -> int | float:
    try:
        return int(text)  # a float would round a large one
    except ValueError:
        return float(text)


def add_flags(parser: argparse.ArgumentParser, about_all: str) -> None:
    add = parser.add_argument_group("listing all small cuts").add_argument
    add("--all", action="store_true", help=about_all)
    about = "take what is lost with each vertex from this table of names and weights"
    add("--node-table", metavar="FILE", help=about)
    add("--node-column", metavar="COLUMN", help="take those weights from this column")
    about = "count as lost what is cut off from these vertices, which are separated by commas"
    add("--sources", metavar="NAMES", help=about)
    add("--min-loss", type=number, metavar="LOSS", help="list only cuts that lose at least LOSS")
    about = f"list only the N worst; without it, at most {ROWS_SHOWN} are printed"
    add("--top", type=int, metavar="N", help=about)


def check_flags(
    parser: argparse.ArgumentParser, flags: argparse.Namespace, *not_with_all: str
) -> None:
    """Refuse the flags that have no effect, before a long read."""
    for name in not_with_all if flags.all else _ONLY_WITH_ALL:
        if getattr(flags, name) != parser.get_default(name):
            parser.error(
                f"--{name.replace('_', '-')} {'cannot go with' if flags.all else 'needs'} --all"
            )
    if flags.node_column is not None and flags.node_table is None:
        parser.error("--node-column needs --node-table")
    if flags.node_weights and flags.node_table is not None:
        parser.error("--node-weights cannot go with --node-table")
    checked_choice(flags.min_loss or 0, flags.top)


def stored_weights(flags: argparse.Namespace, csr: Csr, stored: Array | None) -> Array | None:
    """Return those of the graph's file, if --node-weights asks for them."""
    if not flags.node_weights:
        return None
    if stored is None:
        raise InvalidModeError(f"{flags.file} has no node weights to use")
    return vertex_weights.checked(stored, csr.labels)


def query_of(flags: argparse.Namespace, csr: Csr, stored: Array | None, options: Options) -> Query:
    sources = NO_VERTICES
    if flags.sources is not None:
        sources = vertices_of(csr).of_group(files.labels_in(flags.sources, csr), "--sources")
    weights = stored_weights(flags, csr, stored)
    if flags.node_table is not None:
        weights = node_table.read(flags.node_table, flags.node_column, csr, sources, options)
    return Query(weights, sources, *checked_choice(flags.min_loss or 0, flags.top), options.threads)


def table(cuts: Cuts | VertexCuts, most: int) -> str:
    if not len(cuts):
        return cuts._title
    rows = cuts[:most]._rows()
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join([*map(str.rjust, row[:-1], widths), row[-1]]) for row in rows]
    rest = [f"and {len(cuts) - most:,} more, which -o writes to a file"] * (len(cuts) > most)
    return "\n".join([cuts._title, *lines, *rest]).replace("\N{EN DASH}", "--").replace("…", "...")


def write(output: outputs.Output | None, cuts: Cuts | VertexCuts) -> None:
    if output is not None:
        (_write_parquet if outputs.is_parquet(output.path) else _write_text)(output, cuts)


def _write_text(output: outputs.Output, cuts: Cuts | VertexCuts) -> None:
    """The members are a JSON list. Its bracket keeps a spreadsheet from running any label."""
    join, numbers, lists = output.delimiter.join, cuts._numbers(), cuts._member_lists()
    output.file.write(f"{join([*numbers, cuts._MEMBERS])}\n".encode())
    encode = json.JSONEncoder(ensure_ascii=False, default=str).encode
    for piece in pieces(len(cuts)):
        columns = [list(map(str, column[piece].tolist())) for column in numbers.values()]
        columns.append([cells.written(encode(members), False) for members in lists[piece]])
        output.file.write("".join(f"{join(row)}\n" for row in zip(*columns, strict=True)).encode())


def _write_parquet(output: outputs.Output, cuts: Cuts | VertexCuts) -> None:
    """The members are a list of labels, or of structs for edges."""
    import pyarrow as arrow
    from pyarrow import parquet

    labels = arrow.array(outputs.of_one_type([cuts._csr.labels])[0])
    members: Any
    if isinstance(cuts, VertexCuts):
        starts, members = cuts._members.starts, labels.take(cuts._members.items)
    else:
        starts, edges = cuts._edges()
        ends = edges["ends"].min(axis=1), edges["ends"].max(axis=1)
        columns = [*map(labels.take, ends), arrow.array(edges["weight"].copy())]
        members = arrow.StructArray.from_arrays(columns, ["source", "target", "weight"])
    lists = arrow.LargeListArray.from_arrays(starts, members)
    parquet.write_table(arrow.table({**cuts._numbers(), cuts._MEMBERS: lists}), output.file)
