"""The public `segment` and `Segmenter`."""

from __future__ import annotations

import math
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._csr import Array, in_native_layout
from .._errors import InvalidGraphError, InvalidModeError
from .._native import pictures as native
from .._native.reporting import Progress, Watch, watching
from .._options import capped_count
from .._pickles import Stored, fields
from .._reading import pictures
from .._reading.pictures import Links
from .._results.segmentation import Segmentation


def segment(
    source: ArrayLike,
    sink: ArrayLike,
    links: Any,
    *,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = None,
) -> Segmentation:
    """Split the pixels of a picture or a volume into object and background at the least cost.

    A pixel pays its `source` value if it is put in the background, and its `sink` value if it is
    put in the object. Two linked pixels pay their link if they are put on different sides, which
    keeps the outline smooth. The two values of a pixel may be negative, but a link may not. An
    infinite value fixes a pixel's side, or keeps two pixels together. If several cuts tie, the
    object is as large as possible, on any number of threads.

    `links` has one of three forms:

    - A number is the link between any two neighbours along an axis.
    - A list has one item for each axis. The item is a number, or an array that is one shorter along
      that axis, such as a function of `numpy.diff(picture, axis=axis)`.
    - A dict maps up to 127 offsets such as `(1, 1)` to a number or to an array of the picture's
      shape. The array's value at a pixel is the link to the pixel at that offset, and is ignored
      where that lies outside the picture. Links have no direction, so those of two opposite offsets
      add up.

    Contiguous arrays are read in place if all are float64 or all are int64. The solver adds about
    30 bytes for each pixel, and 20 more for each offset. The rare picture that is slow for it is
    passed to the solver of `st_mincut`, which needs several times as much memory and uses one
    thread.

    Args:
        source, sink: Two arrays of the same shape, in any number of dimensions.
        links: The cost of separating neighbouring pixels.
        threads, time_limit, progress: See `mincut`.

    Example:
        The dim pixel of value 4 joins the bright object, because its neighbours do.

        >>> import numpy as np
        >>> from mincut import segment
        >>> brightness = np.array([[9, 9, 1], [4, 9, 1], [9, 8, 0]])
        >>> segment(brightness, 9 - brightness, 2).mask.astype(int)
        array([[1, 1, 0],
               [1, 1, 0],
               [1, 1, 0]])
    """
    threads, watch = capped_count("threads", threads), watching(progress, time_limit)
    source, sink = pictures.ties_of(source, sink)
    return _solved(source, sink, pictures.links_of(links, source.shape), None, threads, watch)


class Segmenter(Stored, kind="segmenter"):
    """A picture that is segmented again after each change, as in a tool with a brush.

    It keeps its flow, so a solve after a small change takes little more than writing the
    mask. The arguments are those of `segment`, and are copied. Beside them it holds 33 bytes for
    each pixel, and 16 more for each offset, until it is collected. A pickle leaves those out.

    >>> from mincut import Segmenter
    >>> s = Segmenter([9, 5, 4, 0], [0, 4, 5, 9], 2)
    >>> s.solve().mask.tolist()
    [True, True, False, False]
    >>> s.update(2, source=float("inf"))
    >>> s.solve().mask.tolist()
    [True, True, True, False]
    """

    _FIELDS = fields(source="_source", sink="_sink", links="_links", threads="_threads")
    _links: list[tuple[str, tuple[int, ...], Array]]  # plain, since a pickle names no private class
    # A pickle leaves out the attributes that the class has too.
    _memory: native.Memory | None = None
    _lock: Any = None
    _is_busy = False

    def __init__(self, source: ArrayLike, sink: ArrayLike, links: Any, *, threads: int = 0) -> None:
        source, sink = pictures.ties_of(source, sink)
        kinds = pictures.links_of(links, source.shape)
        _check(source, sink, kinds)
        self._threads, self._lock = capped_count("threads", threads), threading.RLock()
        self._hold(source, sink, kinds, pictures.common_type(_arrays(source, sink, kinds)))

    def update(self, where: Any, *, source: Any = None, sink: Any = None) -> None:
        """Set the `source` or `sink` values of some pixels, or both. `where` is any numpy index.

        If the values are refused, nothing is changed. A float among integers makes them all floats.

        >>> import numpy as np
        >>> from mincut import Segmenter
        >>> s = Segmenter(np.zeros((4, 4)), np.ones((4, 4)), 0.1)
        >>> s.update(np.s_[:2, 1:3], source=9, sink=0)
        >>> s.solve()
        Segmentation(cut_value=0.6000000000000001, shape=(4, 4), sizes=(4, 12))
        """
        given = {"source": source, "sink": sink}
        values = {n: pictures.numbers_of(v, n) for n, v in given.items() if v is not None}
        if not values:
            raise InvalidModeError("update needs source, sink or both")
        with self._in_turn():
            shape = np.shape(self._source[where])
            for name, own in values.items():
                pictures.check_costs(own, name)
                try:
                    values[name] = np.broadcast_to(own, shape)
                except ValueError:
                    raise InvalidGraphError(
                        f"{name} has the shape {own.shape}, and the chosen pixels have {shape}"
                    ) from None
            kind = pictures.common_type([self._source, *values.values()])
            if kind != self._source.dtype:
                self._hold(self._source, self._sink, self._links, kind)
            if self._memory is not None:
                self._memory.changed[where] = True
            for name, own in values.items():
                (self._source if name == "source" else self._sink)[where] = own

    def solve(self, progress: Progress = None, *, time_limit: float | None = None) -> Segmentation:
        """Return what `segment` would for the values as they are now.

        If a solve is interrupted or fails, the next one starts afresh.

        >>> from mincut import Segmenter
        >>> Segmenter([9, 5, 0], [0, 4, 9], 2).solve()
        Segmentation(cut_value=6, shape=(3,), sizes=(2, 1))
        """
        watch = watching(progress, time_limit)
        with self._in_turn():
            self._memory = self._memory or native.Memory(self._source.shape, len(self._links))
            kinds = [Links(*kind) for kind in self._links]
            return _solved(self._source, self._sink, kinds, self._memory, self._threads, watch)

    @contextmanager
    def _in_turn(self) -> Iterator[None]:
        """Another thread waits. This one can come again only from a callback, and cannot wait."""
        with self._lock:
            if self._is_busy:
                raise InvalidModeError("a Segmenter cannot be used while it is solving")
            try:
                self._is_busy = True
                yield
            finally:
                self._is_busy = False

    def _hold(self, source: Array, sink: Array, kinds: list[Any], dtype: Any) -> None:
        self._source, self._sink = (np.array(own, dtype, order="C") for own in (source, sink))
        self._links = [(name, at, np.array(own, dtype, order="C")) for name, at, own in kinds]
        self._memory = None

    def _fill(self, fields: Mapping[str, Any]) -> None:
        self._threads, self._lock = fields["threads"], threading.RLock()
        self._hold(fields["source"], fields["sink"], fields["links"], fields["source"].dtype)

    def __repr__(self) -> str:
        return f"Segmenter(shape={self._source.shape})"


def _arrays(source: Array, sink: Array, kinds: list[Links]) -> list[Array]:
    return [source, sink, *(kind.capacities for kind in kinds)]


def _check(source: Array, sink: Array, kinds: list[Links]) -> None:
    pictures.check_costs(source, "source")
    pictures.check_costs(sink, "sink")
    pictures.check_links(kinds, source.shape)


def _solved(
    source: Array,
    sink: Array,
    kinds: list[Links],
    memory: native.Memory | None,
    threads: int,
    watch: Watch,
) -> Segmentation:
    arrays = _arrays(source, sink, kinds)
    # Volumes often come in Fortran's order, and are then read in place with their axes reversed.
    step = -1 if source.flags.f_contiguous and not source.flags.c_contiguous else 1
    dtype = pictures.common_type(arrays)
    arrays = [in_native_layout(array.T if step < 0 else array, dtype) for array in arrays]
    links = [(kind.offset[::step], own) for kind, own in zip(kinds, arrays[2:], strict=True)]
    try:
        value, mask = native.segment(arrays[0], arrays[1], links, memory, threads, watch)
    except InvalidGraphError:
        _check(source, sink, kinds)
        raise
    if value == math.inf:
        raise pictures.no_finite_cut(source, sink)
    return Segmentation(value, mask.T if step < 0 else mask)
