"""The minimum cut of a table: the client solves the first sketch that has a light one."""

from typing import Any

import numpy as np

from .. import _native
from .._csr import Array, Csr
from .._native import abi, packing
from .._native.reporting import Progress
from .._native.solving import Cut
from .._options import Options
from . import sketch, survey, tasks
from .edges import Edges, join
from .network import Network, distinct_edges
from .passes import Passes, shared
from .worker import Stored


def mincut(
    frame: Any, options: abi.Options, reading: Options, progress: Progress
) -> tuple[Cut, list[Any]]:
    """Return the cut and the labels."""
    with Passes(progress, reading.threads) as passes:
        network = distinct_edges(passes, survey.read(passes, frame, reading), reading)
        csr = _light_cuts(passes, network, options)
        if options.algorithm == abi.ALGORITHMS["inexact"]:  # it might take a cut that lost edges
            options = abi.Options.from_buffer_copy(options)
            options.algorithm = abi.ALGORITHMS["exact"]
        passes.best, partition, _, _ = _native.solve(csr, options, passes.report)
        crossing = tasks.beside(_crossing, network.pieces, shared(partition.astype(bool)))
        found = join(passes.fetch("listing", crossing)).to_csr(network.vertices)
        edges = _native.cut_edges(found, partition)
        return (passes.best, partition, True, edges), network.table.labels


def mincut_value(
    frame: Any, options: abi.Options, reading: Options, progress: Progress
) -> int | float:
    with Passes(progress, reading.threads) as passes:
        network = distinct_edges(passes, survey.read(passes, frame, reading), reading)
        csr = _light_cuts(passes, network, options)
        passes.best = _native.solve_value(csr, options, passes.report)
        return passes.best


def _light_cuts(passes: Passes, network: Network, options: abi.Options) -> Csr:
    """Return a graph with the same minimum cuts, unless they exceed the options' cutoff."""
    degrees = sketch.degrees(passes, network)
    least = degrees.min().item() if len(degrees) else 0
    passes.best = least if len(degrees) > 1 else None
    if options.has_cutoff:
        least = min(least, options.cutoff_real if type(least) is float else options.cutoff_integer)
    last, found, advice = sketch.above(least), None, "call mincut_value with a lower cutoff"
    whole = np.zeros(len(degrees), np.int32)
    while True:
        bound = sketch.next_bound(network, found, last)
        found = sketch.build(passes, network, whole, degrees, bound, advice)
        if bound == last:
            return found.csr
        probe = packing.pack("exact", 0, options.threads, "auto", None, bound)
        value = _native.solve_value(found.csr, probe, passes.report)
        if sketch.above(value) <= bound:
            return found.csr
        advice = f"make do with knowing that the minimum cut is from {value} to {passes.best}"


def _crossing(piece: Stored[Edges], sides: Array) -> Edges:
    edges = piece.load()
    return edges.where(np.not_equal(sides[edges.us], sides[edges.vs]))
