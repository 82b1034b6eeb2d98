"""Goes from labels to vertices, and back."""

import gc
import numbers
import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property
from itertools import pairwise, repeat
from typing import Any, NoReturn

import numpy as np

from ._csr import Array, Csr
from ._errors import GraphTypeError, InvalidGraphError

# Up to this many labels, plain Python is done with them before numpy has started.
FEW_LABELS = 64


def vertices_of(csr: Csr) -> "Vertices":
    """Return the lookup of a graph's labels, which is built once."""
    if csr.lookup is None:
        csr.lookup = Vertices(csr.labels)
    lookup: Vertices = csr.lookup
    return lookup


def all_integers(values: Iterable[Any]) -> bool:
    return all(issubclass(kind, numbers.Integral) for kind in set(map(type, values)))


def is_missing(value: Any) -> bool:
    """Say whether this is None, a NaN, or the missing value of pandas or of a masked array."""
    if value is None or type(value).__name__ in ("NAType", "MaskedConstant"):
        return True
    return (value != value) is True or (isinstance(value, np.generic) and bool(value != value))


def objects(values: list[Any]) -> Array:
    """Unlike np.array, this keeps tuples whole and integers exact."""
    return np.fromiter(values, object, len(values))


def narrowest(values: list[Any]) -> Array:
    """Return int64 if that holds the values, and else the objects themselves."""
    with suppress(OverflowError):
        if all_integers(values):
            return np.array(values, np.int64)
    return objects(values)


def as_list(column: Any) -> list[Any]:
    """Return a new list of Python's own objects, from a column of any library."""
    for method in ("to_pylist", "tolist", "to_list"):
        if hasattr(column, method):
            return list(getattr(column, method)())
    return list(column)


def as_shown(label: str) -> str:
    """Undo the differences that no editor shows, which would split a vertex in two."""
    return unicodedata.normalize("NFC", label).replace("\xa0", " ")


def find_as_written(wanted: list[Any], labels: Sequence[Any]) -> Array:
    """Return the place of the label that is written like each wanted one, or -1."""
    wanted, written = ([as_shown(str(name)) for name in names] for names in (wanted, labels))
    if len(set(written)) < len(written):
        twice = Counter(written).most_common(1)[0][0]
        raise InvalidGraphError(
            f"two vertices are written {twice!r}, so a file's text cannot tell them apart"
        )
    return Vertices(written).find(wanted)


class FixedLabels(list[Any]):
    """A list of labels that cannot be changed, since a graph and its results go by its order."""

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise GraphTypeError("a graph's labels cannot be changed; list(labels) makes a copy")

    append = clear = extend = insert = pop = remove = reverse = sort = _refuse
    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self[:],)


class Vertices:
    def __init__(self, labels: Sequence[Any]) -> None:
        self.labels = labels

    @cached_property
    def fixed(self) -> Sequence[Any]:
        """The labels as users get them."""
        return self.labels if isinstance(self.labels, range) else FixedLabels(self.labels)

    def of_group(self, group: Any, name: str) -> Array:
        """Take a label or several. A frozenset is a label if the graph has it."""
        if isinstance(group, (int, str, bytes, tuple)):
            group = [group]
        elif not isinstance(group, Iterable) or getattr(group, "ndim", 1) == 0:
            group = [group.item() if isinstance(group, np.ndarray) else group]
        elif isinstance(group, Hashable) and self.find([group])[0] >= 0:
            group = [group]
        if not len(vertices := self.of_labels(group, name)):
            raise InvalidGraphError(f"{name} is empty; it needs at least one vertex")
        return vertices

    def of_labels(self, wanted: Any, name: str) -> Array:
        if type(wanted) is list and len(wanted) <= FEW_LABELS:
            try:
                return np.array(list(map(self._vertex_for, wanted)), np.int32)
            except (LookupError, TypeError, ValueError):
                pass  # the code below names the fault
        if hasattr(wanted, "__array__") and (array := np.asarray(wanted)).dtype.kind in "biu":
            if array.dtype.kind == "b" or array.ndim != 1:
                raise InvalidGraphError(
                    f"{name} must list labels, and cannot be a mask or a table; numpy.flatnonzero "
                    "turns a mask into vertex numbers"
                )
            wanted = array
        else:
            wanted = as_list(wanted)
        try:
            vertices = self.find(wanted)
        except TypeError as error:
            raise InvalidGraphError(f"the labels of {name} must be hashable: {error}") from None
        if (vertices < 0).any():
            label = wanted[int(vertices.argmin())]
            label = label.item() if isinstance(label, np.generic) else label
            known = ""
            if len(self.labels):
                first = self.labels[0]
                known = f"; its labels are like {first!r}, of type {type(first).__name__}"
            raise InvalidGraphError(f"the graph has no vertex {label!r}, given in {name}{known}")
        return vertices.astype(np.int32)

    def find(self, wanted: Array | list[Any]) -> Array:
        """Return each label's vertex, or -1."""
        labels = self.labels
        if isinstance(wanted, list) and all_integers(wanted):
            with suppress(OverflowError):
                wanted = np.array(wanted, np.int64)
        if isinstance(wanted, np.ndarray) and wanted.dtype.kind == "i" and len(labels):
            if isinstance(labels, range) and labels.step == 1:
                is_inside = (wanted >= labels.start) & (wanted < labels.stop)
                return np.where(is_inside, wanted.astype(np.int64) - labels.start, -1)
            if len(wanted) > len(labels) // 8 and self._sorted is not None:
                known, order = self._sorted
                nearest = np.searchsorted(known, wanted).clip(max=len(known) - 1)
                return np.where(known[nearest] == wanted, order[nearest], -1)
        items = wanted if isinstance(wanted, list) else wanted.tolist()
        return np.fromiter(map(self._vertex_of.get, items, repeat(-1)), np.int64, len(items))

    def find_alike(self, wanted: Array | list[Any]) -> Array:
        """Like `find`, but "7" also finds 7, since two readers of one file may differ in that."""
        found = self.find(wanted)
        if len(lacking := np.flatnonzero(found < 0)):
            names = wanted if isinstance(wanted, list) else wanted.tolist()
            found[lacking] = find_as_written([names[i] for i in lacking.tolist()], self.labels)
        return found

    def _vertex_for(self, label: Any) -> int:
        if isinstance(self.labels, range) and type(label) is int:
            return self.labels.index(label)
        if isinstance(self.labels, range):
            raise LookupError  # without building a dictionary of what may be a billion numbers
        return self._vertex_of[label]

    @cached_property
    def _vertex_of(self) -> dict[Any, int]:
        return dict(zip(self.labels, range(len(self.labels)), strict=True))

    @cached_property
    def _sorted(self) -> tuple[Array, Array] | None:
        if not all_integers(self.labels):
            return None
        try:
            known = np.array(self.labels, np.int64)
        except OverflowError:
            return None
        order = np.argsort(known, kind="stable")
        return known[order], order


def first_members(groups: Array) -> Array:
    """Return for each vertex the first of its group. Groups are numbered like vertices."""
    firsts = np.full(len(groups), len(groups), np.int32)
    np.minimum.at(firsts, groups, np.arange(len(groups), dtype=np.int32))
    return firsts[groups]


def grouped(labels: Sequence[Any], groups: Array) -> list[list[Any]]:
    """Return the labels of each group, in vertex order. Groups are numbered like vertices."""
    if len(groups) <= FEW_LABELS:
        by_group: dict[int, list[Any]] = {}
        for label, group in zip(labels, groups.tolist(), strict=True):
            by_group.setdefault(group, []).append(label)
        return list(by_group.values())
    count, firsts = len(groups), first_members(groups)
    sizes = np.bincount(firsts, minlength=count)
    heads, members = np.flatnonzero(sizes), np.flatnonzero(sizes[firsts] > 1)
    members = members[np.argsort(firsts[members], kind="stable")]
    is_numbered = isinstance(labels, range) and labels == range(count)
    names = np.arange(count) if is_numbered else np.fromiter(labels, object, count)
    with _without_collection():
        lists: list[list[Any]] = names[heads, None].tolist()  # most groups are single vertices
        in_order, larger = names[members].tolist(), np.flatnonzero(sizes[heads] > 1)
        ends = np.cumsum(sizes[heads[larger]]).tolist()
        for place, (start, end) in zip(larger.tolist(), pairwise([0, *ends]), strict=True):
            lists[place] = in_order[start:end]
    return lists


@contextmanager
def _without_collection() -> Iterator[None]:
    """Making many lists would start the garbage collector over and over, at five times the cost."""
    was_enabled = gc.isenabled()
    try:
        gc.disable()
        yield
    finally:
        if was_enabled:
            gc.enable()
