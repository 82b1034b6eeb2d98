"""`mincut FILE [ALGORITHM]`. The short flags are VieCut's."""

import argparse
import math
import sys
import time
from collections.abc import Sequence
from typing import IO, Any

import numpy as np

from .. import __version__, _native
from .._calls.all_mincuts import all_mincuts
from .._calls.mincut import mincut
from .._csr import Array, Csr
from .._errors import InvalidGraphError
from .._results.cactus import Cactus
from .._results.graph import Graph
from . import files, outputs, report

_VIECUT_NAMES: dict[str, Any] = {"vc": "inexact", "default": "auto"}
_GRAPHML_HEAD = b"""<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="containedVertices" for="node" attr.name="containedVertices" attr.type="string"/>
  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>
  <graph id="cactus" edgedefault="undirected">
"""


def _parse(arguments: Sequence[str]) -> argparse.Namespace:
    about = "Find a minimum cut: the lightest set of edges whose removal splits a graph."
    parser = files.new_parser("mincut", about, "--proc")
    parser.epilog = (
        "There are more commands, each with its own --help: mincut st, mincut vertex, "
        "mincut weak, mincut multiway, mincut tree and mincut well-connected."
    )
    add = parser.add_argument
    add(
        "algorithm",
        nargs="?",
        default="exact",
        type=str.lower,
        choices=[*_native.ALGORITHMS, "vc"],
        help="exact is the default and the fastest exact method; cactus finds the most balanced "
        "minimum cut; inexact, or vc, is VieCut's heuristic",
    )
    add("-r", "--seed", type=int, default=0, metavar="N", help="seed the random choices with N")
    about = "choose the priority queue of parcut and noi"
    add("-q", "--queue", "--pq", default="auto", choices=[*_native.QUEUES, "default"], help=about)
    about = "find the minimum cut whose sides are closest in size, whatever the algorithm"
    add("-b", "--balanced", action="store_true", help=about)
    about = "do as -b, and write all minimum cuts to FILE as a cactus in VieCut's GraphML"
    add("-t", "--cactus", "--cactus_filename", metavar="FILE", help=about)
    report.add_flags(parser, "1 on the smaller side, 0 on the other, and -1 if it was left out")
    about = "cut only the subgraph in which every vertex has at least K neighbours"
    add("--k-core", type=int, metavar="K", help=about)
    about = "cut only the largest connected component, after --k-core if you give both"
    add("--largest-component", action="store_true", help=about)
    add("--version", action="version", version=f"mincut {__version__}")
    files.add_reading_flags(parser, takes_arcs=True)
    flags = parser.parse_intermixed_args(arguments)
    if flags.cactus == flags.output == "-":
        parser.error("-t and -o cannot both write to standard output")
    if flags.cactus is not None and outputs.is_table(flags.cactus):
        parser.error("-t writes GraphML, so its file cannot be named as a table")
    if flags.k_core is not None and flags.k_core < 0:
        parser.error("--k-core cannot be negative")
    for flag, is_set in {
        f"the algorithm {flags.algorithm}": flags.algorithm != "exact",
        "--queue": flags.queue not in ("auto", "default"),
        "--balanced": flags.balanced,
        "--cactus": flags.cactus is not None,
        "--k-core": flags.k_core is not None,
        "--largest-component": flags.largest_component,
    }.items():
        if is_set and flags.directed:
            parser.error(f"{flag} needs an undirected graph, so it cannot go with --directed")
    if flags.balanced or flags.cactus is not None:
        flags.algorithm = "cactus"
    report.check_flags(parser, flags)
    return flags


def run(arguments: Sequence[str]) -> None:
    flags = _parse(arguments)
    algorithm = _VIECUT_NAMES.get(flags.algorithm, flags.algorithm)
    with (
        outputs.opened_if_given(flags.output, flags.file) as output,
        outputs.opened_if_given(flags.cactus, flags.file, flags.output) as cactus_file,
    ):
        options = files.options_of(flags, "cut")
        whole = files.read_graph(flags.file, flags, options).csr
        graph, kept = _reduced(whole, flags, options.threads)
        start = time.perf_counter()
        if cactus_file is None:
            queue = _VIECUT_NAMES.get(flags.queue, flags.queue)
            result = mincut(
                graph,
                algorithm,
                flags.seed,
                flags.threads,
                queue=queue,
                time_limit=flags.time_limit,
                directed=whole.is_directed or None,
            )
        else:
            cactus = all_mincuts(graph, threads=flags.threads, time_limit=flags.time_limit)
            result = cactus.most_balanced()
        seconds = time.perf_counter() - start
        if cactus_file is not None:
            _write_graphml(cactus, cactus_file.file)
        if output is not None:
            sides = np.full(whole.num_vertices, -1, np.int32)
            sides[kept] = result.partition
            report.write_sides(output, whole.labels, sides, flags)
    facts = report.facts(graph._finalized(), result) | {"algorithm": algorithm, "seconds": seconds}
    side_name = "sink_side" if whole.is_directed else "smaller_side"
    outputs.say(report.summary(facts, result, side_name, flags), flags.output, flags.cactus)
    if sys.stderr.isatty() and (hint := _hint(result.cut_value, facts, flags)):
        print(f"mincut: hint: {hint}", file=sys.stderr)


def _reduced(whole: Csr, flags: argparse.Namespace, threads: int) -> tuple[Graph, Array | slice]:
    """Return the part to cut, and its vertices."""
    if flags.k_core is None and not flags.largest_component:
        return Graph._wrap(whole), slice(None)
    core, kept = _native.k_core(whole, flags.k_core or 0, flags.largest_component, threads)
    part = f"{flags.k_core}-core" if flags.k_core else "largest component"
    if core.num_vertices < 2:
        advice = "; try a lower --k-core" * bool(flags.k_core)
        raise InvalidGraphError(
            f"the {part} has {core.num_vertices} vertices, too few to cut{advice}"
        )
    graph = Graph._wrap(core)
    if flags.verbose:
        print(
            f"mincut: {part}: {graph.num_nodes} vertices, {graph.num_edges} edges", file=sys.stderr
        )
    return graph, kept


def _write_graphml(cactus: Cactus, file: IO[bytes]) -> None:
    """This is VieCut's form of a cactus. It holds only numbers, so nothing needs escaping."""
    members, edges = cactus._tree.as_graph(cactus.cut_value)
    file.write(_GRAPHML_HEAD)
    for node, vertices in enumerate(members):
        data = f'<data key="containedVertices">{",".join(map(str, vertices))}</data>'
        file.write(f'    <node id="{node}">{data}</node>\n'.encode())
    for u, v, weight in edges:
        data = f'<data key="weight">{"INF" if weight == math.inf else weight}</data>'
        file.write(f'    <edge source="{u}" target="{v}">{data}</edge>\n'.encode())
    file.write(b"  </graph>\n</graphml>\n")


def _hint(value: float, facts: dict[str, Any], flags: argparse.Namespace) -> str:
    if flags.directed:
        return "the graph is not strongly connected: no arc leaves side 0" * (value == 0)
    if value == 0 and not flags.largest_component:
        return "the graph is not connected; try --largest-component, perhaps with --k-core K"
    if facts["sizes"][1] == 1 < facts["sizes"][0] and flags.k_core is None:
        return "this cuts off one vertex; for larger sides, try --k-core K, or mincut weak"
    return ""
