"""The minimum cut of a table: the client solves the first sketch that has a light one."""

import math
from typing import Any

import numpy as np

from .. import _native
from .._csr import Array, Csr
from .._native.reporting import Watch
from .._native.solving import Cut
from .._options import Options
from . import sketch, survey, tasks
from .edges import Edges, join
from .network import Network, distinct_edges
from .passes import Passes, shared
from .worker import Stored


def mincut(
    frame: Any, settings: _native.Settings, reading: Options, watch: Watch
) -> tuple[Cut, list[Any]]:
    """Return the cut and the labels."""
    with Passes(watch, reading.threads) as passes:
        network = distinct_edges(passes, survey.read(passes, frame, reading), reading)
        csr = _light_cuts(passes, network, settings)
        if settings.algorithm == "inexact":  # it might take a cut that lost edges
            settings = _native.pack("exact", settings.seed, settings.threads, "auto", None, None)
        passes.best, partition, _, _ = _native.solve(csr, settings, passes.report)
        crossing = tasks.beside(_crossing, network.pieces, shared(partition.astype(bool)))
        found = join(passes.fetch("listing", crossing)).to_csr(network.vertices)
        edges = _native.cut_edges(found, partition)
        return (passes.best, partition, True, edges), network.table.labels


def mincut_value(
    frame: Any, settings: _native.Settings, reading: Options, watch: Watch
) -> int | float:
    with Passes(watch, reading.threads) as passes:
        network = distinct_edges(passes, survey.read(passes, frame, reading), reading)
        csr = _light_cuts(passes, network, settings)
        passes.best = _native.solve_value(csr, settings, passes.report)
        return passes.best


def _light_cuts(passes: Passes, network: Network, settings: _native.Settings) -> Csr:
    """Return a graph with the same minimum cuts, unless they exceed the cutoff."""
    degrees = sketch.degrees(passes, network)
    least = degrees.min().item() if len(degrees) else 0
    passes.best = least if len(degrees) > 1 else None
    if settings.cutoff is not None and settings.cutoff < least:
        least = float(settings.cutoff) if type(least) is float else math.ceil(settings.cutoff)
    last, found, advice = sketch.above(least), None, "call mincut_value with a lower cutoff"
    whole = np.zeros(len(degrees), np.int32)
    while True:
        bound = sketch.next_bound(network, found, last)
        found = sketch.build(passes, network, whole, degrees, bound, advice)
        if bound == last:
            return found.csr
        probe = _native.pack("exact", 0, settings.threads, "auto", None, bound)
        value = _native.solve_value(found.csr, probe, passes.report)
        if sketch.above(value) <= bound:
            return found.csr
        advice = f"make do with knowing that the minimum cut is from {value} to {passes.best}"


def _crossing(piece: Stored[Edges], sides: Array) -> Edges:
    edges = piece.load()
    return edges.where(np.not_equal(sides[edges.us], sides[edges.vs]))
