"""The memory that Go writes a subgraph to."""

import ctypes

import numpy as np
from numpy.typing import NDArray

from .._csr import Array, Csr
from . import abi

_WEIGHT_TYPES = {code: dtype for dtype, code in abi.ELEMENT_TYPES.items()}


class SubgraphBuffers:
    """Room for any subgraph of `whole`. Pages that Go does not write never become real memory."""

    def __init__(self, whole: Csr) -> None:
        self._labels = whole.labels
        self._arrays: list[Array] = [
            np.empty(whole.num_vertices, np.int32),
            np.empty(whole.num_vertices + 1, np.int64),
            np.empty(len(whole.neighbors), np.int32),
            np.empty(8 * len(whole.neighbors), np.uint8),  # Go chooses the weights' type
        ]
        addresses = [array.ctypes.data for array in self._arrays]
        self.struct = abi.Subgraph(ctypes.sizeof(abi.Subgraph), *addresses)

    def take(self) -> tuple[Csr, NDArray[np.int32]]:
        """Return, once, the subgraph and the numbers that its vertices have in the whole graph."""
        count, entries = self.struct.num_vertices, self.struct.num_entries
        weight_type = _WEIGHT_TYPES.get(self.struct.weight_type)
        weight_bytes = 0 if weight_type is None else entries * weight_type.itemsize
        lengths = (count, count + 1, entries, weight_bytes)
        for array, length in zip(self._arrays, lengths, strict=True):
            array.resize(length, refcheck=False)  # in place, which is safe as no view exists yet
        vertices, offsets, neighbors, raw_weights = self._arrays
        self._arrays = []
        weights = None if weight_type is None else raw_weights.view(weight_type)
        labels = list(map(self._labels.__getitem__, vertices.tolist()))
        return Csr(offsets, neighbors, weights, labels), vertices
