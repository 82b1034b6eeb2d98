"""The process in which a solver with a Python interface runs.

Like the C++ driver, it answers each line of its input with one line of JSON:

    load PATH    brings the graph into the solver's own format
    run LOOPS    solves that many times: {"seconds": per solve, "cut": value, "details": ratios}
    weigh        ours only: {"cut": the weight between the last sides, or null}

With `interrupt-` before the adapter's name, the seconds are the worst delay of Ctrl-C.
"""

import ctypes
import json
import os
import sys
import time
from collections.abc import Callable
from operator import attrgetter, itemgetter
from pathlib import Path
from typing import Any

from ..instances import clustered
from ..instances.arrays import Arrays
from . import (
    connectivity,
    conversions,
    flows,
    interrupts,
    lead,
    many_sides,
    overheads,
    pictures,
    pipelines,
    readers,
    small_cuts,
    trees,
    turns,
)
from .readers import Prepared


def _as_networkx(arrays: Arrays) -> Any:
    import networkx

    graph = networkx.empty_graph(arrays.vertices)
    graph.add_weighted_edges_from(arrays.edges())
    return graph


def _ours(graph: Any, algorithm: Any, threads: int) -> Prepared:
    from mincut import mincut

    mincut([(0, 1), (1, 2), (2, 0)])  # loads the library and starts Go
    return lambda: mincut(graph, algorithm, threads=threads), attrgetter("cut_value")


def _mincut(arrays: Arrays, algorithm: str, threads: int) -> Prepared:
    from mincut import Graph

    graph = Graph.from_csr(
        arrays.offsets, arrays.neighbors, edge_weights=arrays.weights, copy=False
    )
    return _ours(graph, algorithm, threads)


def _mincut_on_networkx(arrays: Arrays, algorithm: str, threads: int) -> Prepared:
    return _ours(_as_networkx(arrays), algorithm, threads)


def _k_core(arrays: Arrays, *_: Any) -> Prepared:
    from mincut import k_core

    matrix = arrays.matrix()
    return lambda: k_core(matrix, 3), lambda _: None


class _SolverAlone:
    """A call of CHSZLabLib, which notes the time of VieCut's solver alone. See dup2_clock.c."""

    def __init__(self, call: Callable[[], Any]) -> None:
        self._call, self._take_gap = call, ctypes.CDLL(None).take_longest_gap
        self._take_gap.restype = ctypes.c_double

    def __call__(self) -> Any:
        self._take_gap()
        result = self._call()
        self.own_seconds = self._take_gap()
        assert self.own_seconds > 0, "this CHSZLabLib does not call dup2 around its solver"
        return result


def _viecut(arrays: Arrays, algorithm: str, threads: int) -> Prepared:
    from chszlablib import Decomposition, Graph

    graph = Graph.from_csr(arrays.offsets, arrays.neighbors, edge_weights=arrays.weights)
    solve = _SolverAlone(lambda: Decomposition.mincut(graph, algorithm, threads=threads))
    return solve, attrgetter("cut_value")


def _igraph(arrays: Arrays, *_: Any) -> Prepared:
    import igraph

    edges = arrays.edges()
    graph = igraph.Graph(arrays.vertices, [edge[:2] for edge in edges])
    weights = [float(edge[2]) for edge in edges]
    capacity = None if set(weights) == {1} else weights
    return lambda: graph.mincut(capacity=capacity), attrgetter("value")


def _rustworkx(arrays: Arrays, *_: Any) -> Prepared:
    import rustworkx

    edges = [(u, v, float(weight)) for u, v, weight in arrays.edges()]
    graph = rustworkx.PyGraph()
    graph.add_nodes_from(range(arrays.vertices))
    graph.add_edges_from(edges)
    weight_of = None if all(edge[2] == 1 for edge in edges) else float
    return lambda: rustworkx.stoer_wagner_min_cut(graph, weight_of), itemgetter(0)


def _networkx(arrays: Arrays, *_: Any) -> Prepared:
    import networkx

    graph = _as_networkx(arrays)
    return lambda: networkx.stoer_wagner(graph), itemgetter(0)


_ADAPTERS: dict[str, Callable[[Arrays, str, int], Prepared]] = {
    "mincut": _mincut,
    "mincut-on-networkx": _mincut_on_networkx,
    "chszlablib": _viecut,
    "igraph": _igraph,
    "rustworkx": _rustworkx,
    "networkx": _networkx,
    "read": readers.ours,
    "read-baseline": readers.baseline,
    "k-core": _k_core,
    "in-turns": turns.prepare,
    "beside-noi": lead.prepare,
    "all-cuts": small_cuts.prepare,
    "many-sides": many_sides.prepare,
    **clustered.ADAPTERS,
    **connectivity.ADAPTERS,
    **conversions.ADAPTERS,
    **flows.ADAPTERS,
    **overheads.ADAPTERS,
    **pictures.ADAPTERS,
    **pipelines.ADAPTERS,
    **trees.ADAPTERS,
}


def serve(adapter: str, algorithm: str, threads: int) -> None:
    interrupted = adapter.startswith("interrupt-")
    adapter = adapter.removeprefix("interrupt-")
    # A peer may print, so the answers get a stream of their own.
    answers = os.fdopen(os.dup(1), "w", buffering=1)
    os.dup2(2, 1)
    for line in sys.stdin:
        command, _, argument = line.rstrip("\n").partition(" ")
        answer: dict[str, Any] = {}
        if command == "load":
            arrays = Arrays.load(Path(argument))
            solve, value_of = _ADAPTERS[adapter](arrays, algorithm, threads)
        elif command == "run" and interrupted:
            answer = {"seconds": interrupts.worst_delay(solve), "cut": None}
        elif command == "run":
            loops = range(int(argument))
            start = time.perf_counter()
            for _loop in loops:
                result = solve()
            seconds = (time.perf_counter() - start) / len(loops)
            answer = {"seconds": getattr(solve, "own_seconds", seconds), "cut": value_of(result)}
            answer["details"] = getattr(solve, "details", {})
            if hasattr(solve, "peak_bytes"):  # of other processes, which do the work
                answer["memory"] = solve.peak_bytes()
        elif hasattr(result, "weigh"):
            answer = {"cut": result.weigh()}
        else:
            answer = {"cut": arrays.weigh(result.partition)}
        print(json.dumps(answer), file=answers)


if __name__ == "__main__":
    serve(sys.argv[1], sys.argv[2], int(sys.argv[3]))
