"""The constants, structs and prototypes of mincut.h, for ctypes. Nothing here loads the library."""

from ctypes import (
    POINTER,
    Structure,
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

from .._csr import Csr

VERSION = 5

OK = 0
RUNNING = 1
BAD_ARGUMENT = 3
BAD_GRAPH = 4
BAD_WEIGHT = 5
ASYMMETRIC = 6
OVERFLOW = 7
NO_MEMORY = 8

ELEMENT_TYPES: dict[np.dtype[Any], int] = {
    np.dtype(np.int32): 1,
    np.dtype(np.int64): 2,
    np.dtype(np.float64): 3,
}
ALGORITHMS = {"exact": 0, "parcut": 1, "noi": 2, "inexact": 3, "cactus": 4}
QUEUES = {"auto": 0, "bqueue": 1, "bstack": 2, "heap": 3}
PHASES = {0: "checking", 1: "bounding", 2: "contracting", 3: "sweeping", 4: "clusters"}

NODE_PLAIN, NODE_CYCLE, NODE_LOOSE = range(3)
FIELD_PLAIN, FIELD_INTEGER, FIELD_REAL, FIELD_HUGE, FIELD_WORD = range(5)
GROWTHS = {"constant": 0, "log10": 1, "log2": 2, "sqrt": 3}
MOST_BALANCED, ANY_MINIMUM, K_EDGE = 0, 1, 2


class Graph(Structure):
    _fields_ = (
        ("size", c_uint64),
        ("num_vertices", c_int64),
        ("num_entries", c_int64),
        ("offsets", c_void_p),
        ("neighbors", c_void_p),
        ("weights", c_void_p),
        ("offset_type", c_int32),
        ("neighbor_type", c_int32),
        ("weight_type", c_int32),
        ("reserved", c_int32),
    )


def graph(csr: Csr) -> Any:
    """Return the struct that points at the arrays, which lives as long as they do."""
    if csr.struct is None:
        csr.struct = Graph(
            sizeof(Graph),
            csr.num_vertices,
            len(csr.neighbors),
            csr.offsets.ctypes.data,
            csr.neighbors.ctypes.data,
            None if csr.weights is None else csr.weights.ctypes.data,
            ELEMENT_TYPES[csr.offsets.dtype],
            ELEMENT_TYPES[csr.neighbors.dtype],
            0 if csr.weights is None else ELEMENT_TYPES[csr.weights.dtype],
        )
    return csr.struct


# Each mincut_value is spelled as its two fields, since ctypes is slow to reach a nested struct.
class Options(Structure):
    _fields_ = (
        ("size", c_uint64),
        ("algorithm", c_int32),
        ("queue", c_int32),
        ("threads", c_int32),
        ("has_cutoff", c_int32),
        ("seed", c_uint64),
        ("time_limit", c_double),
        ("cutoff_integer", c_int64),
        ("cutoff_real", c_double),
    )


class Result(Structure):
    _fields_ = (
        ("size", c_uint64),
        ("partition", c_void_p),
        ("edges", c_void_p),
        ("edge_capacity", c_int64),
        ("value_integer", c_int64),
        ("value_real", c_double),
        ("num_edges", c_int64),
        ("exact", c_int64),
        ("fault_u", c_int64),
        ("fault_v", c_int64),
        ("bytes_needed", c_int64),
        ("message", c_char * 256),
    )


class Report(Structure):
    _fields_ = (
        ("size", c_uint64),
        ("phase", c_int64),
        ("done", c_double),
        ("value_integer", c_int64),
        ("value_real", c_double),
    )


class CoreOptions(Structure):
    _fields_ = (
        ("size", c_uint64),
        ("k", c_int64),
        ("threads", c_int32),
        ("largest_component", c_int32),
    )


class Subgraph(Structure):
    _fields_ = (
        ("size", c_uint64),
        ("vertices", c_void_p),
        ("offsets", c_void_p),
        ("neighbors", c_void_p),
        ("weights", c_void_p),
        ("num_vertices", c_int64),
        ("num_entries", c_int64),
        ("weight_type", c_int64),
    )


class Cactus(Structure):
    _fields_ = (
        ("size", c_uint64),
        ("threads", c_int32),
        ("reserved", c_int32),
        ("order", c_void_p),
        ("nodes", c_void_p),
        ("num_nodes", c_int64),
        ("balanced_start", c_int64),
        ("balanced_end", c_int64),
    )


class Fields(Structure):
    _fields_ = (
        ("size", c_uint64),
        ("text", c_void_p),
        ("length", c_int64),
        ("threads", c_int32),
        ("delimiter", c_char),
        ("trailing_comment", c_char),
        ("comments", c_char * 10),
        ("line_capacity", c_int64),
        ("field_capacity", c_int64),
        ("widths", c_void_p),
        ("values", c_void_p),
        ("kinds", c_void_p),
        ("num_lines", c_int64),
        ("num_fields", c_int64),
    )


class EdgeList(Structure):
    _fields_ = (
        ("size", c_uint64),
        ("ends", c_void_p),
        ("num_ends", c_int64),
        ("given_vertices", c_int32),
        ("threads", c_int32),
        ("ids", c_void_p),
        ("offsets", c_void_p),
        ("neighbors", c_void_p),
        ("origins", c_void_p),
        ("num_vertices", c_int64),
        ("num_repeats", c_int64),
    )


class Value(Structure):
    _fields_ = (("integer", c_int64), ("real", c_double))


class Clusters(Structure):
    _fields_ = (
        ("size", c_uint64),
        ("cluster_of", c_void_p),
        ("count", c_int32),
        ("threads", c_int32),
    )


class SplitRule(Structure):
    _fields_ = (
        ("size", c_uint64),
        ("factor", Value),
        ("growth", c_int32),
        ("manner", c_int32),
        ("min_size", c_int64),
    )


# What the arguments of every mincut_start function end in.
_JOB = [POINTER(Result), POINTER(c_uint64)]

# Every function returns an int32, which is ctypes' default.
ARGUMENT_TYPES: dict[str, list[Any]] = {
    "mincut_solve": [POINTER(Graph), POINTER(Options), POINTER(Result)],
    "mincut_cut_edges": [POINTER(Graph), POINTER(Result)],
    "mincut_start": [POINTER(Graph), POINTER(Options), *_JOB],
    "mincut_start_k_core": [POINTER(Graph), POINTER(CoreOptions), POINTER(Subgraph), *_JOB],
    "mincut_start_cactus": [POINTER(Graph), POINTER(Cactus), *_JOB],
    "mincut_start_scan": [POINTER(Fields), *_JOB],
    "mincut_start_sort_edges": [POINTER(EdgeList), *_JOB],
    "mincut_start_cluster_cuts": [POINTER(Graph), POINTER(Clusters), c_void_p, *_JOB],
    "mincut_start_split": [POINTER(Graph), POINTER(Clusters), POINTER(SplitRule), c_void_p, *_JOB],
    "mincut_start_certificate": [POINTER(Graph), Value, *_JOB],
    "mincut_wait": [c_uint64, c_double],
    "mincut_progress": [c_uint64, POINTER(Report)],
    "mincut_free": [c_uint64],
}
