"""Opens the pickles from before version 3, which name modules and attributes that have changed.

Each class that they name is stood in for by a subclass of today's. When it is given its state, it
turns into today's class.
"""

import sys
from collections.abc import Callable, Sequence
from types import ModuleType
from typing import Any

from .. import _csr
from .._native.cactus_tree import CactusTree
from .._pickles import Stored
from .cactus import Cactus
from .cut import MincutResult
from .cut_tree import CutTree
from .cuts import Cuts
from .flow import Flow
from .graph import Graph
from .segmentation import Segmentation
from .vertex_cut import VertexCut

# For each module its class, and the fields of a state that is a tuple after its version.
_CLASSES: dict[str, tuple[type[Stored], Sequence[str]]] = {
    "_cactus": (Cactus, ()),
    "_cactus_tree": (CactusTree, ()),
    "_cut_tree": (CutTree, ("graph", "parents", "weights")),
    "_cuts": (Cuts, ("graph", "order", "cuts")),
    "_flow": (Flow, ()),
    "_graph": (Graph, ()),
    "_result": (MincutResult, ()),
    "_segmentation": (Segmentation, ()),
    "_vertex_cut": (VertexCut, ()),
}
# Any other attribute had the name of today's field, perhaps after an underscore, or was a cache.
_RENAMED = {
    "_csr": "graph",
    "_graph": "",
    "_packed_edges": "edges",
    "_sides": "partition",
    "_value": "cut_value",
}


def _migration(today: type[Stored], names: Sequence[str]) -> Callable[[Any, Any], None]:
    def migrate(value: Any, state: Any) -> None:
        value.__class__ = today
        for name, item in zip(names, state[1:], strict=True) if names else state.items():
            if (field := _RENAMED.get(name, name.removeprefix("_"))) in today._FIELDS:
                value._fill({field: item})
            elif not name.startswith("_") and not hasattr(today, name):  # the user's own
                setattr(value, name, item)

    return migrate


def install() -> None:
    for name, (today, fields) in _CLASSES.items():
        module = sys.modules[f"mincut.{name}"] = ModuleType(f"mincut.{name}")
        stand_in = type(today.__name__, (today,), {"__setstate__": _migration(today, fields)})
        setattr(module, today.__name__, stand_in)
    vars(_csr)["unpickle_directed"] = lambda _version, *arrays: _csr.Csr(*arrays).as_arcs()
