"""The order of the vertices: the option `nodes`, and arrays that go by position."""

import numbers
from collections import Counter
from collections.abc import Iterable, Sequence, Set
from typing import Any

import numpy as np

from ..._csr import Array, Csr, check_vertex_count, rows_of_entries
from ..._errors import InvalidGraphError, InvalidModeError, question
from ..._labels import Vertices, as_list, find_as_written, is_missing
from ..._options import Options
from .. import assembly


def check_positions(option: str, labels: Sequence[Any]) -> None:
    """Refuse an array for vertices whose order the caller has not seen, unless it is 0 to n-1."""
    if list(labels) != list(range(len(labels))):
        shown = ", ".join(map(repr, labels[:3])) + ", ..." * (len(labels) > 3)
        raise question(
            f"{option} cannot be matched by position, since the edges gave the vertices the order "
            f"{shown}; name the vertices, as in dict(zip(nodes, {option})), or fix their order in "
            "a Graph built with nodes="
        )


def on_nodes(
    csr: Csr, node_weights: Array | None, options: Options, is_text: bool = False
) -> tuple[Csr, Array | None]:
    """With `is_text`, a vertex is the node that is written the same, as 7 and "7" are."""
    if options.nodes is None:
        return csr, node_weights
    nodes = checked(options.nodes)
    places = Vertices(nodes).find(list(csr.labels))
    if is_text and (places < 0).any():
        as_written = find_as_written(list(csr.labels), nodes)
        found = as_written[as_written >= 0]
        places = as_written if len(np.unique(found)) == len(found) else places
    if (places < 0).any():
        known = f"whose items are like {nodes[0]!r}" if nodes else "which is empty"
        raise InvalidGraphError(
            f"the graph has the vertex {csr.labels[int(places.argmin())]!r}, which is not in "
            f"nodes, {known}; {np.count_nonzero(places < 0)} in all are missing there"
        )
    places = places.astype(np.int32)
    rows, neighbors = places[rows_of_entries(csr.offsets)], places[csr.neighbors]
    moved = assembly.multigraph(nodes, rows, neighbors, csr.weights, options.threads, directed=True)
    moved.is_directed, moved.undirected = csr.is_directed, csr.undirected
    if node_weights is None:
        return moved, None
    moved_weights = np.ones(len(nodes), np.int64)
    moved_weights[places] = node_weights
    return moved, moved_weights


def on_nodes_of_matrix(
    csr: Csr, node_weights: Array | None, options: Options
) -> tuple[Csr, Array | None]:
    """A matrix's vertices are its row numbers. Other labels, one for each row, name the rows."""
    if options.nodes is not None:
        nodes = checked(options.nodes)
        has_numbers = any(issubclass(kind, numbers.Real) for kind in set(map(type, nodes)))
        if len(nodes) == csr.num_vertices and not has_numbers:
            csr.labels = nodes
            return csr, node_weights
        options = options._replace(nodes=nodes)
    return on_nodes(csr, node_weights, options)


def checked(given: Any) -> list[Any]:
    """Return the distinct labels as a new list."""
    is_flat = getattr(given, "ndim", 1) == 1 and not hasattr(type(given), "columns")
    is_column = isinstance(given, Iterable) and not isinstance(given, (str, bytes)) and is_flat
    if not is_column or isinstance(given, (set, frozenset)):
        advice = "; a set has no order, so pass sorted(nodes)" * isinstance(given, Set)
        raise InvalidModeError(
            f"nodes must be a list or one column of labels, got {type(given).__name__}{advice}"
        )
    if isinstance(given, range):
        check_vertex_count(max(given.stop - given.start, 0) // abs(given.step))
    nodes = as_list(given)
    try:
        is_distinct = len(set(nodes)) == len(nodes)
    except TypeError as error:
        raise InvalidGraphError(f"the labels in nodes must be hashable: {error}") from None
    if not is_distinct:
        label, count = Counter(nodes).most_common(1)[0]
        raise InvalidGraphError(f"nodes lists {label!r} {count} times")
    if not set(map(type, nodes)) <= {int, str}:
        for position, label in enumerate(nodes):
            if is_missing(label):
                raise InvalidGraphError(f"nodes has a missing value at position {position}")
    return nodes
