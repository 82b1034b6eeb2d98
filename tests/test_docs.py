"""Runs the examples in the docstrings and the manual. test_packaging runs the README's."""

import doctest
import importlib

import pytest
from support import ROOT

import mincut

MODULES = [
    "mincut",
    "mincut._graph",
    "mincut._kcore",
    "mincut._result",
    "mincut._solve",
    "mincut.generators",
]


@pytest.mark.parametrize("name", MODULES)
def test_docstrings(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    outcome = doctest.testmod(importlib.import_module(name), extraglobs={"mincut": mincut.mincut})
    assert outcome.attempted > 0
    assert outcome.failed == 0


def test_manual():
    outcome = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False)
    assert outcome.attempted > 0
    assert outcome.failed == 0
