"""The calls into Go that find a flow between two groups, and split it into paths."""

from collections.abc import Iterator
from ctypes import Structure, sizeof
from typing import NamedTuple

import numpy as np

from .._csr import Array, Csr
from . import abi, jobs
from .faults import plain_error
from .reporting import Watch
from .solving import Cut, find_cut
from .splitting import values_of

# A mincut_flow_edge, by whether the weights are floats.
_FLOW_EDGE = {
    are_floats: np.dtype([("u", "i4"), ("v", "i4"), ("flow", amount), ("capacity", amount)])
    for are_floats, amount in ((False, "i8"), (True, "f8"))
}
# The vertices of the paths that one call returns, unless the flow itself is larger.
_PATH_ROOM = 1 << 12


class Between(NamedTuple):
    """Two groups of vertices, as int32, and the threads of a call between them."""

    sources: Array
    sinks: Array
    threads: int = 0

    def struct(self, directed: bool) -> abi.Terminals:
        return abi.terminals(self.sources, self.sinks, directed, self.threads)


def cut_between(csr: Csr, ends: Between, watch: Watch, smallest_source_side: bool = False) -> Cut:
    terminals = ends.struct(csr.is_directed)
    structs = (terminals, abi.Flow(sizeof(abi.Flow), 1)) if smallest_source_side else (terminals,)
    return find_cut(_start, csr, structs, watch, is_flow=True)


def pair_values(csr: Csr, pairs: Between, watch: Watch) -> Array:
    """Return the cut between each source and the sink in the same place."""
    values = np.empty((len(pairs.sources), 2), np.int64)
    arguments = pairs.struct(csr.is_directed), abi.address(values)
    jobs.call("mincut_start_pair_values", csr, *arguments, watch=watch, size=csr.size * len(values))
    return values_of(values, csr)


def flow_between(csr: Csr, ends: Between, watch: Watch) -> tuple[Cut, Array]:
    """Return the cut, and a record of u, v, flow and capacity for each edge that carries some."""
    room = csr.count_edges()
    edges = np.empty(room + 1, _FLOW_EDGE[csr.has_float_weights])  # an empty one has no address
    flow = abi.Flow(sizeof(abi.Flow), 0, 0, edges.ctypes.data, room)
    cut = find_cut(_start, csr, (ends.struct(csr.is_directed), flow), watch, is_flow=True)
    edges.resize(flow.num_edges, refcheck=False)  # gives back the rest without a copy
    return cut, edges


def paths_of(
    edges: Array, num_vertices: int, sources: Array, sinks: Array
) -> Iterator[tuple[list[int], int | float]]:
    """Yield each path's vertices and amount. Together they can be far larger than the flow."""
    are_floats = edges["flow"].dtype.kind == "f"
    left = edges.astype(_FLOW_EDGE[are_floats])  # a copy, from which Go subtracts the paths
    room = max(num_vertices, len(left), _PATH_ROOM)
    vertices = np.empty(room, np.int32)
    paths = np.empty(room // 2, [("end", np.int64), ("amount", left["flow"].dtype)])
    buffers = left.ctypes.data, len(left), room, vertices.ctypes.data, paths.ctypes.data
    struct = abi.Paths(sizeof(abi.Paths), num_vertices, are_floats, *buffers)
    while True:
        result = abi.Result(jobs.RESULT_SIZE)
        run = jobs.run_here if room == _PATH_ROOM else jobs.run
        if status := run("mincut_start_paths", abi.terminals(sources, sinks), struct, result):
            raise plain_error(status, result)
        if not struct.num_paths:
            return
        start = 0
        for end, amount in paths[: struct.num_paths].tolist():
            yield vertices[start:end].tolist(), amount
            start = end


def _start(csr: Csr, structs: tuple[Structure, ...], result: abi.Result, watch: Watch) -> None:
    start = "mincut_start_between" if len(structs) == 1 else "mincut_start_flow"
    jobs.call(start, csr, *structs, result=result, watch=watch, cuts_floats=csr.has_float_weights)
