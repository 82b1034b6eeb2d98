"""The form in which values are pickled: a kind, a version, and fields under lasting names.

A pickle names only `restore`, so classes can move and their attributes can change.
"""

from collections.abc import Mapping
from typing import Any, ClassVar

from ._errors import InvalidGraphError

# Raise it when a field changes its meaning, and have `restore` convert the earlier form.
VERSION = 3
_KINDS: dict[str, type["Stored"]] = {}


class Stored:
    __slots__ = ()

    # From each field's name in a pickle to its attribute.
    _FIELDS: ClassVar[Mapping[str, str]] = {}

    def __init_subclass__(cls, kind: str = "") -> None:
        super().__init_subclass__()
        if kind:
            _KINDS[kind] = cls

    def __reduce__(self) -> tuple[Any, ...]:
        own = type(self)
        kind = next((kind for kind, known in _KINDS.items() if known is own), own)
        fields = {name: getattr(self, attribute) for name, attribute in self._FIELDS.items()}
        # What the user has attached is kept, and what a property has cached is not.
        added = {
            name: value
            for name, value in getattr(self, "__dict__", {}).items()
            if name not in self._FIELDS.values() and not hasattr(own, name)
        }
        return restore, (kind, VERSION, fields), added or None

    def _fill(self, fields: Mapping[str, Any]) -> None:
        for name, value in fields.items():
            setattr(self, self._FIELDS[name], value)


def fields(same: str = "", **renamed: str) -> dict[str, str]:
    """Return a value of `_FIELDS`. The attributes in `same` are named as in the pickle."""
    return {name: name for name in same.split()} | renamed


def restore(kind: str | type[Stored], version: int, fields: Mapping[str, Any]) -> Stored:
    """Every pickle names this function, so it never moves. A class is a user's subclass."""
    if version > VERSION or (isinstance(kind, str) and kind not in _KINDS):
        raise InvalidGraphError(f"this {kind} was saved by a later release of mincut")
    own = _KINDS[kind] if isinstance(kind, str) else kind
    value = own.__new__(own)
    value._fill(fields)
    return value
