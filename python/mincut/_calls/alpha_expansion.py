"""The public `alpha_expansion`."""

import math
from typing import Any

import numpy as np

from .. import _native
from .._csr import Array, in_native_layout
from .._errors import InvalidGraphError, InvalidModeError, UnboundedError
from .._native import classes as native
from .._native.reporting import Progress
from .._options import DEFAULT_WEIGHT, for_call
from .._reading import pictures
from .._reading.objects import vertex_costs
from .._results.inputs import to_csr
from .._results.labelling import Labelling
from .._types import Duplicates


def alpha_expansion(
    costs: Any,
    links: Any = None,
    *,
    graph: Any = None,
    distances: Any = None,
    start: Any = None,
    weight: Any = DEFAULT_WEIGHT,
    duplicates: Duplicates | None = None,
    directed: bool | None = None,
    time_limit: float | None = None,
    threads: int = 0,
    progress: Progress = None,
) -> Labelling:
    """Give each pixel of a picture, or each vertex of a graph, one of several classes.

    Each pays the cost of its class, and two neighbours pay their link times the distance between
    their classes. The sum is the energy. Finding the least is NP-hard, so this makes the moves of
    Boykov, Veksler and Zabih: any pixels may change to one class at once, and a minimum cut chooses
    the best such set. It ends when no move lowers the energy, which is usually close to the least.
    The classes are the same on any number of threads.

    Contiguous arrays are read in place if all are float64 or all are int64. A picture with up to
    four offsets keeps a flow for each class, which takes the memory of the costs for each offset.

    Args:
        costs: An array in which `costs[..., c]` is what each pixel pays for class `c`. A cost may
            be negative or infinite, but each pixel needs a finite one. With `graph`, it has a row
            for each vertex in vertex order, or is a dict of rows by label, or a table with the
            labels in a column "node" or in its pandas index.
        links: The links between the pixels, as for `segment`.
        graph: An undirected graph in the place of `links`. Its weights are the links.
        distances: A square array with the distance between each two classes. It must be a metric:
            symmetric, 0 within a class, and never longer than a detour by a third class. By default
            all classes are 1 apart. A table is matched by name with the columns of `costs`.
        start: The classes to start from, by number, in a form like that of `costs`. By default each
            pixel starts in its cheapest.
        weight, duplicates, directed: They say how to read `graph`, as for `cut_tree`.
        time_limit: After this many seconds, return the classes so far with `converged=False`.
        threads, progress: See `mincut`.

    Example:
        The third value is closest to 9, but it joins its neighbours in class 1.

        >>> import numpy as np
        >>> from mincut import alpha_expansion
        >>> signal, levels = np.array([0, 5, 8, 5, 9, 9]), np.array([0, 5, 9])
        >>> r = alpha_expansion(abs(signal[:, None] - levels), 3)
        >>> r.classes.tolist(), r.energy
        ([0, 1, 1, 1, 2, 2], 9)
    """
    settings = _native.pack("exact", 0, threads, "auto", time_limit, None)
    if (links is None) == (graph is None):
        raise InvalidModeError("give either links, for a picture, or graph")
    if graph is None:
        if weight is not DEFAULT_WEIGHT or duplicates is not None or directed is not None:
            raise InvalidModeError("weight, duplicates and directed apply only to a graph")
        return _of_picture(costs, links, distances, start, settings, progress)
    csr = to_csr(graph, for_call("undirected", weight, duplicates, settings.threads, directed))
    costs, names = vertex_costs.read(costs, csr)
    start = None if start is None else vertex_costs.in_vertex_order("start", start, csr)
    energy = _energy(costs, vertex_costs.in_class_order(distances, names), start, [csr.weights])
    try:
        found = _finite(native.expand(energy, csr, settings, progress))
    except InvalidGraphError:
        vertex_costs.check(costs, csr)
        raise
    return Labelling._of_graph(*found, names, csr, graph)


def _of_picture(
    costs: Any,
    links: Any,
    distances: Any,
    start: Any,
    settings: _native.Settings,
    progress: Progress,
) -> Labelling:
    costs = pictures.numbers_of(costs, "costs")
    if costs.ndim < 2 or not costs.size:
        raise InvalidGraphError(
            "costs must have the picture's axes and then one for the classes, none of them empty; "
            f"got the shape {costs.shape}"
        )
    kinds = pictures.links_of(links, costs.shape[:-1])
    energy = _energy(costs, distances, start, [kind.capacities for kind in kinds])
    arrays = [(k.offset, in_native_layout(k.capacities, energy.costs.dtype)) for k in kinds]
    try:
        return Labelling(*_finite(native.expand(energy, arrays, settings, progress)))
    except InvalidGraphError:
        pictures.check_costs(costs, "costs")
        pictures.check_links(kinds, costs.shape[:-1])
        if (is_stuck := np.isinf(costs).all(axis=-1)).any():
            place = list(pictures.first_place(is_stuck))
            raise InvalidGraphError(f"the pixel at {place} has no class of finite cost") from None
        raise


def _energy(costs: Array, distances: Any, start: Any, links: list[Any]) -> native.Energy:
    *shape, count = costs.shape
    if distances is not None:
        distances = pictures.numbers_of(distances, "distances")
        if distances.shape != (count, count):
            raise InvalidGraphError(
                f"distances has the shape {distances.shape}, but costs has {count} classes"
            )
    if start is not None:
        start = pictures.numbers_of(start, "start")
        if list(start.shape) != shape:
            raise InvalidGraphError(f"start has the shape {start.shape}, and needs {tuple(shape)}")
        if (is_bad := ~np.isin(start, range(count))).any():
            place = pictures.first_place(is_bad)
            raise InvalidGraphError(
                f"start{list(place)} is {start[place]}, and the classes are 0 to {count - 1}"
            )
    kind = pictures.common_type([costs, distances, *links])
    distances = None if distances is None else in_native_layout(distances, kind)
    return native.Energy(in_native_layout(costs, kind), distances, start)


def _finite(found: tuple[int | float, Array, bool]) -> tuple[int | float, Array, bool]:
    if found[0] == math.inf and found[2]:
        raise UnboundedError(
            "no classes of finite energy were found: infinite links join pixels that infinite "
            "costs keep apart, or the sum overflows; if you know such classes, pass them as start"
        )
    return found
