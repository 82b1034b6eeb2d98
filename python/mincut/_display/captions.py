"""The short texts that tables and pictures share."""

from collections.abc import Iterable, Sequence
from typing import Any

from .._csr import Array

_LONGEST_LABEL = 24


def label(value: Any) -> str:
    """Return one short printable line."""
    text = str(value)
    if len(text) > _LONGEST_LABEL:
        text = text[: _LONGEST_LABEL - 1] + "…"
    return "".join(character if character.isprintable() else " " for character in text)


def labels(of_graph: Sequence[Any], chosen: Iterable[int]) -> list[str]:
    return [label(of_graph[vertex]) for vertex in chosen]


def weight(value: float) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def vertices(count: int) -> str:
    return "1 vertex" if count == 1 else f"{count:,} vertices"


def share(drawn: int, total: int) -> str:
    return f"{total:,}" if drawn == total else f"{drawn:,} of {total:,}"


def cut(value: float, exact: bool) -> str:
    if exact:
        return f"Minimum cut of weight {weight(value)}"
    return f"Cut of weight {weight(value)}, not proven minimum"


def separator(value: float, count: int, is_complete: bool) -> str:
    weighing = "" if value == count and isinstance(value, int) else f", of weight {weight(value)}"
    if is_complete:
        return f"A complete graph, which counts as cut by {vertices(count)}{weighing}"
    return f"Minimum separator of {vertices(count)}{weighing}"


def multiway(count: int, value: float, lower: float) -> str:
    if lower == value:
        return f"Minimum cut into {count:,} sides, of weight {weight(value)}"
    return f"Cut into {count:,} sides, of weight {weight(value)}; none is below {weight(lower)}"


def classes(count: int, energy: float, has_converged: bool) -> str:
    start = "1 class" if count == 1 else f"{count:,} classes"
    return f"{start}, with an energy of {weight(energy)}" + ", not converged" * (not has_converged)


def sizes(counts: Array) -> str:
    """Write the first few as a tuple."""
    most = 8
    text = str(tuple(counts[:most].tolist()))
    return text if len(counts) <= most else f"{text[:-1]}, ...)"


def flow(value: float) -> str:
    return f"Maximum flow of {weight(value)}"


def cut_count(count: int) -> str:
    # Only a cut of 0 or infinity has so many, and Python refuses to print a very long integer.
    return f"2**{count.bit_length()} - 1" if count >= 2**64 else str(count)


def cactus(value: float, count: int) -> str:
    shown = f"{count:,}" if count < 2**64 else cut_count(count)
    return f"{shown} minimum cut{'' if count == 1 else 's'} of weight {weight(value)}"


def cuts(values: Array) -> str:
    return f"{counted(len(values), 'cut')} of weight {_span(values)}" if len(values) else "No cuts"


def separators(sizes: Array) -> str:
    if not len(sizes):
        return "No separators"
    noun = "vertex" if sizes.max() == 1 else "vertices"
    return f"{counted(len(sizes), 'separator')} of {_span(sizes)} {noun}"


def losses(amounts: Array | None) -> str:
    """Return the end of a title."""
    return "" if amounts is None or not len(amounts) else f", with a loss of {_span(amounts)}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _span(values: Array) -> str:
    return " to ".join(dict.fromkeys(weight(end.item()) for end in (values.min(), values.max())))


def tree(count: int) -> str:
    return f"Cut tree of {vertices(count)}"
