"""The tables that notebooks show. Rows are plain text until `table` escapes them."""

import html
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .._csr import Array
from . import captions

MOST_ITEMS = 8

Row = tuple[str, str]


def table(title: str, rows: Iterable[Sequence[str]], columns: Sequence[str] = ()) -> str:
    """The first cell of a row is its name."""
    head = f"<tr>{''.join(_cell('th', name) for name in columns)}</tr>" if columns else ""
    body = "".join(
        f"<tr>{_cell('th', name)}{''.join(_cell('td', text) for text in texts)}</tr>"
        for name, *texts in rows
    )
    # The classes keep MathJax 2 and 3 from reading a label with dollar signs as a formula.
    return (
        '<table class="tex2jax_ignore mathjax_ignore"><thead><tr>'
        f'<th colspan="{len(columns) or 2}" style="text-align:left">{html.escape(title)}</th>'
        f"</tr>{head}</thead><tbody>{body}</tbody></table>"
    )


def _cell(tag: str, text: str) -> str:
    return f'<{tag} style="text-align:left">{html.escape(text)}</{tag}>'


def label_list(labels: Sequence[Any], vertices: Sequence[int] | Array) -> str:
    return _listing(captions.labels(labels, vertices[:MOST_ITEMS]), len(vertices))


def side_rows(labels: Sequence[Any], partition: Array) -> list[Row]:
    sides = np.flatnonzero(partition == 0), np.flatnonzero(partition > 0)
    return [
        (f"Side {number}: {captions.vertices(len(side))}", label_list(labels, side))
        for number, side in enumerate(sides)
    ]


def terminal_rows(labels: Sequence[Any], terminals: tuple[Array, Array]) -> list[Row]:
    names = "Source s, on side 0", "Sink t, on side 1"
    return [(name, label_list(labels, group)) for name, group in zip(names, terminals, strict=True)]


def edge_row(
    labels: Sequence[Any],
    first: Iterable[tuple[int, int, float]],
    count: int,
    directed: bool = False,
    title: str = "Cut edges",
) -> Row:
    link = "\N{RIGHTWARDS ARROW}" if directed else "\N{EN DASH}"
    items = [
        f"{captions.label(labels[u])} {link} {captions.label(labels[v])} "
        f"({captions.weight(weight)})"
        for u, v, weight in first
    ]
    return f"{title}: {count:,}", _listing(items, count)


def _listing(first: list[str], count: int) -> str:
    rest = f", … {count - len(first):,} more" if count > len(first) else ""
    return ", ".join(first) + rest
