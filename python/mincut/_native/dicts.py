"""The walk in C over the dicts in which networkx keeps a graph. See capi/dicts.c."""

import ctypes
import functools
import sys
import sysconfig
from typing import Any, NamedTuple

import numpy as np

from .._csr import Array
from .._errors import changed_graph_error
from . import abi
from .abi import address
from .loader import library

# Between two steps, Python handles signals and lets other threads run.
_STEP_ENTRIES = 1 << 15
_WORD = ctypes.sizeof(ctypes.c_void_p)
_FUNCTIONS = (
    "PyDict_Next PyDict_Size PyDict_GetItemWithError PyDict_SetItem PyList_GetItem PyObject_Hash "
    "PyObject_RichCompareBool PyLong_AsLongLongAndOverflow PyFloat_AsDouble Py_IncRef Py_DecRef"
)


class Attribute(NamedTuple):
    """One attribute of all entries, and the first value of each attribute that any has."""

    examples: dict[str, Any]
    bits: Array  # of an int64 or a float64, where the entry has a number
    kinds: Array
    kinds_seen: int

    def holds_only_numbers(self) -> bool:
        return not self.kinds_seen >> abi.WEIGHT_OTHER

    def has_gaps(self) -> bool:
        return bool(self.kinds_seen & 1 << abi.WEIGHT_MISSING)

    def values(self, gap: float) -> Array:
        """Return int64 if all are integers, and else float64. `gap` stands for a missing one."""
        if self.kinds_seen == 1 << abi.WEIGHT_REAL:
            return self.bits.view(np.float64)
        values = self.bits
        if self.has_gaps():
            values = np.where(self.kinds == abi.WEIGHT_MISSING, gap, values)
        if self.kinds_seen & 1 << abi.WEIGHT_REAL:
            values = np.where(self.kinds == abi.WEIGHT_REAL, self.bits.view(np.float64), values)
        return values


@functools.cache
def _python() -> abi.Python | None:
    """Return None where the walk would be unsafe: without a GIL, or with other objects' heads."""
    if (
        sys.implementation.name != "cpython"
        or sysconfig.get_config_var("Py_GIL_DISABLED")
        or object.__basicsize__ != 2 * _WORD
        or dict.__basicsize__ < 5 * _WORD
    ):
        return None
    try:
        functions = [ctypes.cast(ctypes.pythonapi[n], ctypes.c_void_p) for n in _FUNCTIONS.split()]
    except AttributeError:  # a program that embeds Python may hide them
        return None
    integers = tuple(map(id, (int, np.int64, np.int32, bool)))
    floats = tuple(map(id, (float, np.float64, np.float32)))
    return abi.Python(*functions, id(dict), id(str), integers, floats)


def walk(
    rows: list[Any],
    offsets: Array,
    neighbors: Array | None,
    nodes: list[Any] | None,
    is_undirected: bool,
    name: Any,
) -> Attribute | None:
    """Fill `neighbors` with the rows' keys, and read the attribute `name` of their values.

    Either may be None. `nodes` has the node of each row, or is None if the keys are the rows'
    numbers. No one else may hold that list, or `rows`. Return None if the rows have anything that
    the walk cannot read.
    """
    if (python := _python()) is None or not (name is None or type(name) is str):
        return None
    count = 0 if name is None else int(offsets[-1])
    found = Attribute({}, np.empty(count, np.int64), np.zeros(count, np.uint8), 0)
    state = abi.DictWalk(ctypes.addressof(python), id(rows), len(rows), address(offsets))
    state.neighbors = None if neighbors is None else address(neighbors)
    if nodes is not None:
        slots = _zeros(abi.NodeSlot, 2 << len(nodes).bit_length())
        state.nodes, state.slots, state.num_slots = id(nodes), address(slots), len(slots)
    if name is not None:
        state.name, state.examples = id(name), id(found.examples)
        state.weights, state.kinds = address(found.bits), address(found.kinds)
    if name is not None and is_undirected:
        mirrors, waiting = _zeros(abi.Mirror, len(rows)), np.zeros(len(rows), np.int32)
        state.mirrors, state.waiting = address(mirrors), address(waiting)
    step = library().walk_dicts
    while state.row < len(rows):
        if (status := step(state, _STEP_ENTRIES)) == abi.WALK_CHANGED:
            raise changed_graph_error()
        if status == abi.WALK_UNUSUAL:
            return None
    return None if is_undirected and state.skew else found._replace(kinds_seen=state.kinds_seen)


def _zeros(struct: type[ctypes.Structure], count: int) -> Array:
    return np.zeros((count, ctypes.sizeof(struct) // _WORD), np.uintp)
