"""The words that an editor offers are those that the calls take."""

import inspect
import typing

import mincut
from mincut import _types
from mincut._native import abi
from mincut._reading.formats.registry import FORMATS


def test_the_literals_list_what_is_accepted():
    assert set(typing.get_args(_types.Algorithm)) == set(abi.ALGORITHMS)
    assert set(typing.get_args(_types.Queue)) == set(abi.QUEUES)
    assert set(typing.get_args(_types.Duplicates)) == set(abi.REPEATS) - {"keep"}
    assert set(typing.get_args(_types.FormatName)) == {*FORMATS, "csv", "tsv"}


def test_every_option_of_a_few_words_is_a_literal():
    worded = {"algorithm", "queue", "duplicates", "format", "decimal", "combine", "threshold"}
    owners, found = (mincut, mincut.Graph, mincut.Decomposition), set()
    for name, function in (
        m for owner in owners for m in inspect.getmembers(owner, inspect.isroutine)
    ):
        if callable(function) and not name.startswith("_"):
            hints = typing.get_type_hints(function)
            found |= worded & set(hints)
            assert all("Literal" in str(hints[option]) for option in worded & set(hints)), name
    assert found == worded
