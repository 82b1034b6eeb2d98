"""The constants, structs and prototypes of mincut.h, for ctypes. Nothing here loads the library."""

from collections.abc import Callable
from ctypes import (
    POINTER,
    Structure,
    addressof,
    c_char,
    c_double,
    c_int32,
    c_int64,
    c_uint64,
    c_void_p,
    sizeof,
)
from typing import Any

import numpy as np

from .._csr import MAX_INT64, Array, Csr

VERSION = 12

OK = 0
RUNNING = 1
BAD_ARGUMENT = 3
BAD_GRAPH = 4
BAD_WEIGHT = 5
ASYMMETRIC = 6
OVERFLOW = 7
NO_MEMORY = 8
ADJACENT = 10
TOO_MANY = 11

INT32, INT64, FLOAT64 = 1, 2, 3
# numpy makes a small array sooner from a dtype than from a class.
NP_INT32, NP_INT64, NP_FLOAT64 = np.dtype(np.int32), np.dtype(np.int64), np.dtype(np.float64)
ELEMENT_TYPES: dict[np.dtype[Any], int] = {NP_INT32: INT32, NP_INT64: INT64, NP_FLOAT64: FLOAT64}
RECORDED = 0x52454344
AS_GIVEN, RISING, BY_APPEARANCE = range(3)
REPEATS = {"keep": 0, "first": 1, "max": 2, "sum": 3}
ALGORITHMS = {"exact": 0, "parcut": 1, "noi": 2, "inexact": 3, "cactus": 4}
QUEUES = {"auto": 0, "bqueue": 1, "bstack": 2, "heap": 3}
PHASES = {
    0: "checking",
    1: "bounding",
    2: "contracting",
    3: "sweeping",
    4: "clusters",
    5: "flowing",
    6: "expanding",
    7: "branching",
}

NODE_PLAIN, NODE_CYCLE, NODE_LOOSE = range(3)
FIELD_PLAIN, FIELD_INTEGER, FIELD_REAL, FIELD_HUGE, FIELD_WORD = range(5)
WEIGHT_MISSING, WEIGHT_INTEGER, WEIGHT_REAL, WEIGHT_OTHER = range(4)
WALK_OK, WALK_UNUSUAL, WALK_CHANGED = range(3)
GROWTHS = {"constant": 0, "log10": 1, "log2": 2, "sqrt": 3}
MOST_BALANCED, ANY_MINIMUM, K_EDGE, ONE_BALANCED_CUT, ONE_MINIMUM_CUT = range(5)


first_byte: Any = c_char.from_buffer


def address(array: Array) -> int:
    """Return `array.ctypes.data`, in a third of the time if the array is writable and not empty."""
    try:
        return addressof(first_byte(array))
    except (TypeError, ValueError):
        return array.ctypes.data


def _fields(*runs: tuple[Any, str]) -> list[tuple[str, Any]]:
    """Take each type with the names of the consecutive fields that have it."""
    return [(name, kind) for kind, names in runs for name in names.split()]


class Graph(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_int64, "num_vertices num_entries"),
        (c_void_p, "offsets neighbors weights"),
        (c_int32, "offset_type neighbor_type weight_type reserved"),
    )


_GRAPH_SIZE = sizeof(Graph)


class RecordedGraph(Graph):
    _fields_ = _fields((c_void_p, "degrees"), (c_uint64 * 7, "record"))


def graph(csr: Csr) -> Any:
    """Return the struct that points at the arrays, which lives as long as they do."""
    if csr.struct is None:
        struct = RecordedGraph(
            _GRAPH_SIZE,
            csr.num_vertices,
            len(csr.neighbors),
            address(csr.offsets),
            address(csr.neighbors),
            None if csr.weights is None else address(csr.weights),
            ELEMENT_TYPES[csr.offsets.dtype],
            ELEMENT_TYPES[csr.neighbors.dtype],
            0 if csr.weights is None else ELEMENT_TYPES[csr.weights.dtype],
            0 if csr.check == "every call" else RECORDED,
        )
        if csr.check != "every call":
            struct.room = np.empty(csr.num_vertices + 1, np.int64)
            struct.degrees = address(struct.room)
        if csr.check == "weights":
            struct.record[0] = 1
        csr.struct = struct
    return csr.struct


# Each mincut_value is spelled as its two fields, since ctypes is slow to reach a nested struct.
class Options(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_int32, "algorithm queue threads has_cutoff"),
        (c_uint64, "seed"),
        (c_double, "time_limit"),
        (c_int64, "cutoff_integer"),
        (c_double, "cutoff_real"),
    )


class Result(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_void_p, "partition edges"),
        (c_int64, "edge_capacity value_integer"),
        (c_double, "value_real"),
        (c_int64, "num_edges exact fault_u fault_v bytes_needed"),
        (c_char * 256, "message"),
    )


class Terminals(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_void_p, "sources sinks"),
        (c_int64, "num_sources num_sinks"),
        (c_int32, "directed threads"),
    )


def terminals(sources: Array, sinks: Array, directed: bool = False, threads: int = 0) -> Terminals:
    """The arrays are of int32, and must outlive the struct."""
    groups = address(sources), address(sinks), len(sources), len(sinks)
    return Terminals(sizeof(Terminals), *groups, directed, threads)


class Flow(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_int32, "smallest_source_side reserved"),
        (c_void_p, "edges"),
        (c_int64, "edge_capacity num_edges"),
    )


class Paths(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_int32, "num_vertices has_floats"),
        (c_void_p, "edges"),
        (c_int64, "num_edges capacity"),
        (c_void_p, "vertices paths"),
        (c_int64, "num_paths"),
    )


class Links(Structure):
    _fields_ = _fields(
        (c_void_p, "offset capacities"),
        (c_int64, "num_capacities"),
    )


class Picture(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_int32, "num_axes capacity_type"),
        (c_void_p, "shape"),
        (c_int64, "num_pixels"),
        (c_void_p, "source sink links"),
        (c_int32, "num_links threads"),
    )


def segmenter_words(pixels: int, links: int) -> int:
    return 24 + pixels * (2 * links + 5)


class Energy(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_int32, "num_classes cost_type"),
        (c_void_p, "costs distances"),
        (c_int32, "has_start threads"),
        (c_double, "time_limit"),
    )


class Report(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_int64, "phase"),
        (c_double, "done"),
        (c_int64, "value_integer"),
        (c_double, "value_real"),
    )


class CoreOptions(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_int64, "k"),
        (c_int32, "threads largest_component"),
    )


class Subgraph(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_void_p, "vertices offsets neighbors weights"),
        (c_int64, "num_vertices num_entries weight_type"),
    )


class Cactus(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_int32, "threads reserved"),
        (c_void_p, "order nodes"),
        (c_int64, "num_nodes balanced_start balanced_end"),
    )


class Fields(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_void_p, "text"),
        (c_int64, "length"),
        (c_int32, "threads"),
        (c_char, "delimiter trailing_comment"),
        (c_char * 10, "comments"),
        (c_int64, "line_capacity field_capacity"),
        (c_void_p, "widths values kinds"),
        (c_int64, "num_lines num_fields"),
    )


class Column(Structure):
    _fields_ = _fields(
        (c_void_p, "data"),
        (c_int64, "stride type"),
    )


class EdgeColumns(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_int64, "num_edges"),
        (Column, "sources targets weights"),
        (c_int32, "numbering limit repeats directed"),
        (c_int64, "threads"),
        (c_void_p, "ids offsets neighbors entry_weights"),
        (c_int64, "num_vertices num_repeats first_loop first_bad_weight first_unclear"),
        (c_int64, "first_overflow"),
    )


class Python(Structure):
    _fields_ = _fields(
        (c_void_p, "dict_next dict_size dict_item set_item list_item hash compare to_int64"),
        (c_void_p, "to_double hold release dict_type string_type"),
        (c_void_p * 4, "integer_types"),
        (c_void_p * 3, "float_types"),
    )


class NodeSlot(Structure):
    _fields_ = _fields((c_void_p, "node"), (c_int32, "hash vertex"))


class Mirror(Structure):
    _fields_ = _fields((c_int64, "weight"), (c_int32, "row kind"))


class DictWalk(Structure):
    _fields_ = _fields(
        (c_void_p, "python rows"),
        (c_int64, "num_rows"),
        (c_void_p, "offsets neighbors nodes slots"),
        (c_int64, "num_slots"),
        (c_void_p, "name examples weights kinds mirrors waiting"),
        (c_int64, "row done num_entered has_odd_nodes has_name position kinds_seen"),
        (c_uint64, "skew"),
    )


class Lists(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_int64, "capacity"),
        (c_void_p, "vertices ends"),
        (c_int64, "num_lists num_vertices"),
    )


class Value(Structure):
    _fields_ = (("integer", c_int64), ("real", c_double))


def value(number: float, rounding: Callable[[float], int]) -> Value:
    """`rounding` gives the integer that stands for the number among integer weights."""
    whole = number if isinstance(number, (int, np.integer)) else rounding(min(number, 2.0**63))
    return Value(min(int(whole), MAX_INT64), float(number))


def column(weights: Array | None) -> tuple[int | None, int]:
    """Return the address and the element type of an array that may be absent."""
    return (None, 0) if weights is None else (address(weights), ELEMENT_TYPES[weights.dtype])


class Cuts(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_int64, "num_vertices"),
        (c_int32, "threads has_below"),
        (Value, "below"),
        (c_int32, "min_size count"),
        (c_void_p, "order cuts"),
        (c_int64, "num_cuts"),
    )


class Ranking(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_void_p, "vertex_weights"),
        (c_int32, "weight_type threads"),
        (c_void_p, "sources"),
        (c_int64, "num_sources"),
        (Value, "min_loss"),
        (c_int64, "top num_cuts"),
        (c_void_p, "cuts edges vertices bounds order"),
    )


class Clusters(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (c_void_p, "cluster_of"),
        (c_int32, "count threads"),
    )


class SplitRule(Structure):
    _fields_ = _fields(
        (c_uint64, "size"),
        (Value, "factor"),
        (c_int32, "growth manner"),
        (c_int64, "min_size"),
    )


# What the arguments of every mincut_start function end in.
_JOB = [POINTER(Result), POINTER(c_uint64)]

# Every function returns an int32, which is ctypes' default.
ARGUMENT_TYPES: dict[str, list[Any]] = {
    "mincut_solve": [POINTER(Graph), POINTER(Options), POINTER(Result)],
    "mincut_cut_edges": [POINTER(Graph), POINTER(Result)],
    "mincut_start": [POINTER(Graph), POINTER(Options), *_JOB],
    "mincut_start_directed": [POINTER(Graph), POINTER(Options), *_JOB],
    "mincut_start_vertex_cut": [POINTER(Graph), POINTER(Terminals), c_void_p, c_int32, *_JOB],
    "mincut_start_disjoint_paths": [POINTER(Graph), POINTER(Terminals), POINTER(Lists), *_JOB],
    "mincut_start_vertex_components": [POINTER(Graph), c_int32, c_int32, POINTER(Lists), *_JOB],
    "mincut_start_between": [POINTER(Graph), POINTER(Terminals), *_JOB],
    "mincut_start_flow": [POINTER(Graph), POINTER(Terminals), POINTER(Flow), *_JOB],
    "mincut_start_paths": [POINTER(Terminals), POINTER(Paths), *_JOB],
    "mincut_start_pair_values": [POINTER(Graph), POINTER(Terminals), c_void_p, *_JOB],
    "mincut_start_segment": [POINTER(Picture), c_void_p, *_JOB],
    "mincut_start_segment_again": [POINTER(Picture), c_void_p, c_int64, c_void_p, c_void_p, *_JOB],
    "mincut_start_expand_picture": [POINTER(Picture), POINTER(Energy), *_JOB],
    "mincut_start_expand_graph": [POINTER(Graph), POINTER(Energy), *_JOB],
    "mincut_start_multiway": [POINTER(Graph), POINTER(Options), POINTER(Value), *_JOB],
    "mincut_start_cut_tree": [POINTER(Graph), c_int32, c_void_p, c_void_p, *_JOB],
    "mincut_start_edge_components": [POINTER(Graph), c_int32, Value, c_void_p, *_JOB],
    "mincut_start_weak_cuts": [POINTER(Graph), POINTER(Cuts), *_JOB],
    "mincut_start_tree_cuts": [c_void_p, c_void_p, POINTER(Cuts), *_JOB],
    "mincut_start_edges_of_cuts": [POINTER(Graph), POINTER(Cuts), c_void_p, *_JOB],
    "mincut_start_ranked_cuts": [POINTER(Graph), Value, POINTER(Ranking), *_JOB],
    "mincut_start_ranked_vertex_cuts": [POINTER(Graph), c_int32, POINTER(Ranking), *_JOB],
    "mincut_free_ranking": [POINTER(Ranking)],
    "mincut_start_k_core": [POINTER(Graph), POINTER(CoreOptions), POINTER(Subgraph), *_JOB],
    "mincut_start_cactus": [POINTER(Graph), POINTER(Cactus), *_JOB],
    "mincut_start_scan": [POINTER(Fields), *_JOB],
    "mincut_start_build_rows": [POINTER(EdgeColumns), *_JOB],
    "mincut_start_cluster_cuts": [POINTER(Graph), POINTER(Clusters), c_void_p, *_JOB],
    "mincut_start_split": [POINTER(Graph), POINTER(Clusters), POINTER(SplitRule), c_void_p, *_JOB],
    "mincut_start_check": [POINTER(Graph), c_int32, *_JOB],
    "mincut_start_peel": [POINTER(Graph), c_void_p, c_void_p, *_JOB],
    "mincut_start_certificate": [POINTER(Graph), Value, *_JOB],
    "mincut_wait": [c_uint64, c_double],
    "mincut_progress": [c_uint64, POINTER(Report)],
    "mincut_free": [c_uint64],
}
