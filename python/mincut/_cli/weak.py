"""`mincut weak FILE`."""

import argparse
import json
from collections.abc import Sequence

from .._calls.weak_cuts import weak_cuts
from .._csr import pieces
from .._native.cut_lists import Choice
from .._reading.files import cells
from .._results.cuts import Cuts
from .._results.graph import Graph
from . import files, outputs

# A longer table is printed only if --count asks for it.
_ROWS_SHOWN = 20


def _number(text: str) -> int | float:
    try:
        return int(text)  # a float would round a large one
    except ValueError:
        return float(text)


_number.__name__ = "number"  # for argparse's message


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    about = "List the weak places: the lightest cuts, their sizes and their edges."
    parser = files.new_parser("mincut weak", about)
    add = parser.add_argument
    add("--below", type=_number, metavar="WEIGHT", help="list only cuts lighter than WEIGHT")
    about = f"list only the N lightest; without it, at most {_ROWS_SHOWN} are printed"
    add("--count", type=int, metavar="N", help=about)
    about = "list only cuts with at least N vertices on each side"
    add("--min-size", type=int, default=1, metavar="N", help=about)
    about = "leave out a cut that lies behind another of no more weight, as on a dead-end road"
    add("--outermost", action="store_true", help=about)
    add("-o", "--output", metavar="FILE", help="write all rows to a .csv, .tsv or .parquet file")
    files.add_reading_flags(parser)
    return parser.parse_intermixed_args(arguments)


def run(arguments: Sequence[str]) -> None:
    flags = _parse(arguments)
    Choice.of(flags.below, flags.count, flags.min_size)  # refused before a long read
    with outputs.opened_if_given(flags.output, flags.file) as output:
        graph = Graph._wrap(files.read_graph(flags.file, flags, files.options_of(flags)).csr)
        choice = {name: getattr(flags, name) for name in ("min_size", "threads", "time_limit")}
        if flags.outermost:
            cuts = weak_cuts(graph, flags.below, **choice).outermost()[: flags.count]
        else:
            cuts = weak_cuts(graph, flags.below, count=flags.count, **choice)
        if output is not None:
            (_write_parquet if outputs.is_parquet(output.path) else _write_text)(output, cuts)
    text = _table(cuts, _ROWS_SHOWN if output is not None else flags.count or _ROWS_SHOWN)
    outputs.say(text, flags.output)


def _table(cuts: Cuts, most: int) -> str:
    if not len(cuts):
        return cuts._title
    rows = [("value", "size", "edges"), *cuts[:most]._rows()]
    widths = [max(len(row[column]) for row in rows) for column in range(2)]
    lines = [f"{value:>{widths[0]}}  {size:>{widths[1]}}  {edges}" for value, size, edges in rows]
    rest = [f"and {len(cuts) - most:,} more, which -o writes to a file"] * (len(cuts) > most)
    return "\n".join([cuts._title, *lines, *rest]).replace("\N{EN DASH}", "--").replace("…", "...")


def _write_text(output: outputs.Output, cuts: Cuts) -> None:
    """The edges are a JSON list. Its bracket keeps a spreadsheet from running any label."""
    delimiter, lists = output.delimiter, cuts._edge_lists()
    values, sizes = cuts.values.tolist(), cuts.sizes.tolist()
    output.file.write(f"value{delimiter}size{delimiter}edges\n".encode())
    encode = json.JSONEncoder(ensure_ascii=False, default=str).encode
    for piece in pieces(len(cuts)):
        rows = zip(values[piece], sizes[piece], map(encode, lists[piece]), strict=True)
        lines = [
            f"{value}{delimiter}{size}{delimiter}{cells.written(edges, False)}\n"
            for value, size, edges in rows
        ]
        output.file.write("".join(lines).encode())


def _write_parquet(output: outputs.Output, cuts: Cuts) -> None:
    """The edges are a list of structs."""
    import pyarrow as arrow
    from pyarrow import parquet

    starts, ends, weights = cuts._edges()
    labels = arrow.array(outputs.of_one_type([cuts._csr.labels])[0])
    columns = [*(labels.take(column) for column in ends.T), arrow.array(weights)]
    edges = arrow.StructArray.from_arrays(columns, ["source", "target", "weight"])
    lists = arrow.LargeListArray.from_arrays(starts, edges)
    table = arrow.table({"value": cuts.values, "size": cuts.sizes, "edges": lists})
    parquet.write_table(table, output.file)
