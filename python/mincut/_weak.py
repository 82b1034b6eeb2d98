"""Lets a result find its graph for a picture, without keeping it alive or pickling it."""

import weakref
from typing import Any


class WeakGraph(weakref.ref[Any]):
    __slots__ = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(None), ()  # arrives as None


def refer_to(graph: Any) -> WeakGraph | None:
    try:
        return WeakGraph(graph)
    except TypeError:  # a list, a tuple or a str
        return None
