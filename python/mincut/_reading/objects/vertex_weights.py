"""Reads the option `node_weight`: an attribute's name, a mapping from labels, or an array."""

import sys
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..._csr import Array, Csr, in_native_layout
from ..._errors import GraphTypeError, InvalidGraphError, attribute_listing
from ..._labels import as_list
from .. import weight_arrays
from ..rules import order
from .igraph_graphs import is_igraph
from .networkx_graphs import is_networkx

# The name under which a `Graph` or a file gives its own node weights, as `to_networkx` does.
STORED = "weight"


def read(option: Any, graph: Any, csr: Csr, stored: Array | None, terminals: Array) -> Array | None:
    """Return int64 or float64 weights in vertex order. Those of the terminals do not matter.

    `graph` is the caller's object, and `stored` holds the weights of a `Graph` or a file.
    """
    if option is None:
        return None
    labels, pandas = csr.labels, sys.modules.get("pandas")
    if isinstance(option, str):
        values = _of_attribute(option, graph, labels, stored)
    elif pandas is not None and isinstance(option, pandas.Series):
        if not option.index.is_unique:
            raise InvalidGraphError("the index of node_weight names a vertex twice")
        values = _by_label(dict(zip(as_list(option.index), option.tolist(), strict=True)), labels)
    elif isinstance(option, Mapping) or type(option).__module__.startswith("networkx."):
        values = _by_label(option if isinstance(option, Mapping) else dict(option), labels)
    else:
        values = _by_position(option, csr)
    values = values.copy() if len(terminals) else values
    for terminal in terminals.tolist():
        values[terminal] = 1
    if isinstance(values, list) and (lacking := [v for v, w in enumerate(values) if w is None]):
        what = f"no attribute {option!r}" if isinstance(option, str) else "no node_weight"
        raise InvalidGraphError(f"vertex {labels[lacking[0]]!r} has {what}")
    return checked(values, labels)


def read_losses(
    option: Any, graph: Any, csr: Csr, stored: Array | None, sources: Array
) -> Array | None:
    """Like `read`, for weights that are added up as losses."""
    weights = read(option, graph, csr, stored, sources)
    if weights is not None and weights.dtype.kind == "f" and weights.max(initial=0) == np.inf:
        label = csr.labels[int(weights.argmax())]
        raise InvalidGraphError(
            f"vertex {label!r} has an infinite weight, and a loss must be finite"
        )
    return weights


def _of_attribute(
    name: str, graph: Any, labels: Sequence[Any], stored: Array | None
) -> list[Any] | Array:
    if is_networkx(graph):
        values = [graph._node[label].get(name) for label in labels]
        present = {key for data in graph._node.values() for key in data}
    elif is_igraph(graph):
        present = set(graph.vertex_attributes())
        values = graph.vs[name] if name in present else []
    elif stored is not None and name == STORED:
        return stored
    else:
        raise InvalidGraphError(
            f"no vertex has the attribute {name!r}. Attributes are read from networkx and igraph "
            f"graphs, and {STORED!r} from a Graph or file with node weights; otherwise pass a "
            "mapping from label to weight"
        )
    if name not in present:
        listing = attribute_listing(present)
        raise InvalidGraphError(f"no vertex has the attribute {name!r}; they have {listing}")
    return values


def _by_label(weights: Mapping[Any, Any], labels: Sequence[Any]) -> list[Any]:
    def weight_of(label: Any) -> Any:
        try:
            return weights[label]  # not `get`, which would pass over a defaultdict's default
        except KeyError:
            return None

    return list(map(weight_of, labels))


def _by_position(option: Any, csr: Csr) -> list[Any] | Array:
    if not isinstance(option, (list, tuple, range)) and not hasattr(option, "__array__"):
        raise GraphTypeError(
            "node_weight must be an attribute's name, a mapping from label to weight, or an array "
            f"in vertex order, got {type(option).__name__}"
        )
    is_plain = isinstance(option, (list, tuple, range)) or np.ma.isMaskedArray(option)
    values = as_list(option) if is_plain else np.asarray(option)
    shape, labels = getattr(values, "shape", (len(values),) if is_plain else ()), csr.labels
    if shape != (len(labels),):
        raise InvalidGraphError(
            f"node_weight needs one entry for each of the {len(labels)} vertices, got the shape "
            f"{shape}; a mapping can name them"
        )
    if csr.is_order_unseen:
        order.check_positions("node_weight", labels)
    return values


def checked(values: list[Any] | Array, labels: Sequence[Any]) -> Array | None:
    def name(vertex: int) -> str:
        return f"vertex {labels[vertex]!r}"

    if (weights := weight_arrays.from_any(values, name)) is None:
        return None
    weight_arrays.check_signs(weights, name)
    return in_native_layout(weights, np.float64 if weights.dtype.kind == "f" else np.int64)
