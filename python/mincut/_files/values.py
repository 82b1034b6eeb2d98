"""Turns the text of fields into labels, and columns of those into a graph."""

import re
import unicodedata
from collections.abc import Callable
from decimal import Decimal
from itertools import islice
from typing import Any

from .._csr import Array, Csr
from .._edges import labelling
from .._edges.assembly import Ends
from .._edges.edge_rules import edge_list
from .._edges.lookup import as_shown
from .._errors import naming, warn
from .._options import Options
from .text import CODE_PAGE_ADVICE, Text

MISSING = {"", "na", "n/a", "#n/a", "<na>", "nan", "null", "\\n", "none", "-", "?"}

_NUMBER_LIKE = re.compile(r"[+-]?([.,]?[0-9][0-9.,]*(e[+-]?[0-9]+)?|inf(inity)?)", re.I | re.A)
_WHOLE_ID = re.compile(r"(0|-?[1-9][0-9]{0,39})(\.0+)?")
# As R, numpy, Excel and Java write a double. A name such as 1e5 is none of them.
_EXPONENT_ID = re.compile(r"-?[0-9]((\.[0-9]{1,30})?[eE]\+[0-3][0-9]|\.[0-9]{1,30}E[12]?[0-9])")
_NOT_UTF8 = re.compile("[\udc80-\udcff]")
_THOUSANDS = re.compile(r"(?<![0-9,])[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")


def is_number(field: str) -> bool:
    """Say whether the field is a number with either decimal mark."""
    return _NUMBER_LIKE.fullmatch(field) is not None


def with_decimal_points(line: str, decimal: str | None, text: Text, number: int) -> str:
    if (
        decimal is None
        and (grouped := _THOUSANDS.findall(line))
        and len(grouped) == line.count(",")
    ):
        raise text.error(number, f'{grouped[0]} may have decimals or thousands; pass decimal=","')
    return line.replace(",", ".")


def ends(
    names: list[str], sources: Array, targets: Array, text: Text, line_of: Callable[[int], int]
) -> Ends:
    """Take columns of places in `names`. The arguments after them are those of `labels`."""
    found = labels(names, text, line_of)
    _warn_of_slips(found, text, line_of)
    if found is names:
        return Ends(sources, targets, names)
    found, ids = labelling.coded(found)  # two names may be one label
    return labelling.ordered(found, ids[sources], ids[targets])


def to_csr(
    ends: Ends, weights: Array | None, text: Text, lines: Callable[[], Array], options: Options
) -> Csr:
    """Apply the rules of an edge list. `lines` gives each edge's line, if a message needs one."""
    with naming(f"{text.name}, "):
        return edge_list(ends, weights, options, lambda i: f"line {lines()[i]}")


def labels(
    names: list[str],
    text: Text,
    line_of: Callable[[int], int],
    code_page_advice: str = CODE_PAGE_ADVICE,
) -> list[Any]:
    """Return integers if all names are plainly that, and else each name's first spelling.

    The names are distinct, and `line_of` finds where one of them comes first.
    """
    if all(map(_WHOLE_ID.fullmatch, names)):
        return [int(name.partition(".")[0]) for name in names]
    if all(map(_is_whole, names)):
        for code, name in enumerate(names):
            if re.fullmatch(r".\.[0-9]{4,5}E\+[1-3][0-9]", name):
                warn(
                    f"{text.name}, line {line_of(code)}: a spreadsheet may have rounded the id "
                    f"{name}, and so merged vertices; export the ids as text"
                )
                break
        return [int(Decimal(name)) for name in names]
    if all(names) and all(map(str.isascii, names)):
        return names
    for code, name in enumerate(names):
        if not name:
            raise text.error(line_of(code), "a vertex is missing")
        if _NOT_UTF8.search(name):
            raw = name[:40].encode(errors="surrogateescape")
            raise text.error(line_of(code), f"the label {raw!r} is not UTF-8; {code_page_advice}")
    first_spelling: dict[str, str] = {}
    return [first_spelling.setdefault(as_shown(name), name) for name in names]


def _is_whole(name: str) -> bool:
    if _WHOLE_ID.fullmatch(name):
        return True
    return bool(_EXPONENT_ID.fullmatch(name)) and Decimal(name) == int(Decimal(name))


def _warn_of_slips(found: list[Any], text: Text, line_of: Callable[[int], int]) -> None:
    if not found or not isinstance(found[0], str):
        return
    most = 1 + len(found) // 100
    words = (c for c, name in enumerate(found) if not (name.isascii() and name.isdigit()))
    words = (code for code in words if not _is_whole(found[code]))
    odd = list(islice(words, most + len(MISSING)))
    are_gaps = all(found[code].lower() in MISSING for code in odd)
    if odd and len(odd) < len(found) and (are_gaps or (len(odd) <= most and len(found) > 4)):
        warn(
            f"{text.name}, line {line_of(odd[0])}: {found[odd[0]]!r} is read as a vertex, but "
            "among numbers it looks like a missing value or a typo; if so, fix or remove the row"
        )
    elif len(set(map(_folded, found))) < len(set(found)):
        spellings: dict[str, str] = {}
        for code, name in enumerate(found):
            if (other := spellings.setdefault(_folded(name), name)) != name:
                warn(
                    f"{text.name}, line {line_of(code)}: {name!r} and {other!r} differ only in "
                    "letter case, width or a final period, and are read as two vertices; if they "
                    "are one, spell them alike"
                )
                return


def _folded(name: str) -> str:
    plain = name if name.isascii() else unicodedata.normalize("NFKC", name).replace("\u200b", "")
    return plain.casefold().removesuffix(".")
