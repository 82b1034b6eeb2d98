"""Which label an id stands for, and which ids are missing."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from decimal import Decimal
from itertools import repeat
from typing import Any

import numpy as np

from ... import _native
from ..._errors import InvalidGraphError, Remedy, fault, question
from ..._labels import as_shown, is_missing
from .. import labelling
from ..edges import Ends, Names

# Among numbers these are gaps. Among names, NA may be Namibia.
GAPS = frozenset(
    spelling
    for word in ("", "NA", "N/A", "#N/A", "<NA>", "NaN", "Null", "None", "\\N", "-", "?")
    for spelling in (word, word.lower(), word.upper())
)
ERROR_CELLS = frozenset(
    ("#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!")
) | {"#ERROR!", "#NV"}
NAME_CODE_PAGE = Remedy({"encoding": "cp1252"}, "or whichever code page the file has")

_NUMBER_LIKE = re.compile(r"[+-]?([.,]?[0-9][0-9.,]*(e[+-]?[0-9]+)?|inf(inity)?)", re.I | re.A)
_WHOLE_ID = re.compile(r"(0|-?[1-9][0-9]{0,39})(\.0+)?")
# As R, numpy, Excel and Java write a double. A name such as 1e5 is none of them.
_EXPONENT_ID = re.compile(r"-?[0-9]((\.[0-9]{1,30})?[eE]\+[0-3][0-9]|\.[0-9]{1,30}E[12]?[0-9])")
_ROUNDED_ID = re.compile(r".\.[0-9]{4,5}E\+[1-3][0-9]")
_NOT_UTF8 = re.compile("[\udc80-\udcff]")

# Gives an error the place of a row, or of the first row that has a label.
Blame = Callable[[int, InvalidGraphError], InvalidGraphError]


def is_number(field: str) -> bool:
    """Say whether the field is a number with either decimal mark."""
    return _NUMBER_LIKE.fullmatch(field) is not None


def _types(labels: Iterable[Any]) -> set[type]:
    return {str} if isinstance(labels, Names) else set(map(type, labels))


def check_present(ends: Ends, blame: Blame) -> None:
    """Refuse None, NaN and their like as an end."""
    if ends.labels is not None and not _types(ends.labels) <= {int, str, tuple}:
        for code, label in enumerate(ends.labels):
            if is_missing(label) and (row := ends.first_row_of(code)) is not None:
                raise blame(row, fault(f"a vertex is a missing value, {label}"))


def _check_no_gaps(ends: Ends, blame: Blame) -> None:
    """Refuse the text that stands for a missing id."""
    labels = ends.labels or ()
    words = GAPS | ERROR_CELLS
    gaps = labels.among(words) if isinstance(labels, Names) else words.intersection(labels)
    if not gaps:
        return
    labels = list(labels)
    others = (label for label in labels if label not in gaps)
    are_numbers = len(gaps) < len(labels) and all(map(is_number, map(str, others)))
    for code in sorted(map(labels.index, gaps)):
        is_gap = are_numbers or not labels[code] or labels[code] in ERROR_CELLS
        if is_gap and (row := ends.first_row_of(code)) is not None:
            raise blame(row, missing_id(labels[code]))


def missing_id(written: str) -> InvalidGraphError:
    found = f", where {written!r} stands" * bool(written)
    return fault(f"a vertex is missing{found}; correct or remove the row")


def of_one_type(ends: Ends, blame: Blame, is_number_beside_text: bool) -> Ends:
    """Read a table's ends as a file's, if its numbers and strings are one kind of id.

    They are if one column has each, as a reader of CSV leaves them, or if a string spells one of
    the numbers.
    """
    labels = ends.labels or ()
    kinds = _types(labels)
    is_mixed = str in kinds and len(kinds) > 1 and kinds <= {int, float, str}
    if is_mixed and (is_number_beside_text or len(set(map(_written, labels))) < len(labels)):
        return from_text(ends, blame, ignore_case=False)
    if str in kinds:
        _check_no_gaps(ends, blame)
    return ends


def from_text(ends: Ends, blame: Blame, ignore_case: bool | None) -> Ends:
    """Give labels to ends that are written as in a file."""
    assert ends.labels is not None
    if not _types(ends.labels) <= {str}:
        return from_text(_relabelled(ends, list(map(_written, ends.labels))), blame, ignore_case)
    _check_no_gaps(ends, blame)
    if isinstance(ends.labels, Names) and ends.labels.are_tidy and not _is_whole(ends.labels[0]):
        return ends
    written = list(ends.labels)
    found = labels_of(
        written, lambda code, error: blame(ends.first_row_of(code) or 0, error), ignore_case
    )
    if found == written:
        return ends
    if isinstance(found[0], str):  # of several spellings, the first in the rows counts
        codes = np.append(np.column_stack(ends[:2]), np.arange(len(written)))
        firsts: dict[str, str] = {}
        for code in np.argsort(np.unique(codes, return_index=True)[1]).tolist():
            firsts.setdefault(found[code], written[code])
        found = list(map(firsts.__getitem__, found))
    return _relabelled(ends, found)


def _relabelled(ends: Ends, labels: list[Any]) -> Ends:
    """Several ids may get the same label."""
    distinct, ids = labelling.coded(labels)
    new = labelling.ordered(distinct, ids[ends.sources], ids[ends.targets])
    return new._replace(numbering=_native.AS_GIVEN) if ends.numbering == _native.AS_GIVEN else new


def _written(label: Any) -> str:
    """A gap makes floats of a column of integers, and they stay so when its row is dropped."""
    return str(int(label) if isinstance(label, float) and label.is_integer() else label)


def labels_of(names: list[str], blame: Blame, ignore_case: bool | None = False) -> list[Any]:
    """Return integers if all names are plainly that, and else each name's first spelling."""
    if all(map(_WHOLE_ID.fullmatch, names)):
        return [int(name.partition(".")[0]) for name in names]
    if all(map(_is_whole, names)):
        for code, name in enumerate(names):
            if _ROUNDED_ID.fullmatch(name):
                cause = f"a spreadsheet has rounded the id {name}, and may have merged vertices"
                raise blame(code, fault(f"{cause}; export the ids as text"))
        return [int(Decimal(name)) for name in names]
    if not all(map(str.isascii, names)):
        for code, name in enumerate(names):
            if _NOT_UTF8.search(name):
                raw = name[:40].encode(errors="surrogateescape")
                raise blame(code, fault(f"the label {raw!r} is not UTF-8", NAME_CODE_PAGE))
        names = _first_spellings(names, map(as_shown, names))
    if ignore_case is False or len(set(folded := _folded(names))) == len(names):
        return names
    firsts = _first_spellings(names, folded)
    if ignore_case is None and firsts != names:
        code = next(code for code, name in enumerate(names) if name != firsts[code])
        error = question(
            f"{names[code]!r} and {firsts[code]!r} differ only in letter case, width or a final "
            "period",
            Remedy({"ignore_case": True}, "if they are one vertex"),
            Remedy({"ignore_case": False}, "if they are two"),
        )
        raise blame(code, error)
    return firsts


def _first_spellings(names: list[str], keys: Iterable[str]) -> list[str]:
    firsts: dict[str, str] = {}
    return list(map(firsts.setdefault, keys, names))


def _is_whole(name: str) -> bool:
    if _WHOLE_ID.fullmatch(name):
        return True
    return bool(_EXPONENT_ID.fullmatch(name)) and Decimal(name) == int(Decimal(name))


def _folded(names: list[str]) -> list[str]:
    if not all(map(str.isascii, names)):
        names = [unicodedata.normalize("NFKC", name).replace("\u200b", "") for name in names]
    return list(map(str.removesuffix, map(str.casefold, names), repeat(".")))
