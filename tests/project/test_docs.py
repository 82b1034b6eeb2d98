"""Runs the examples in the docstrings and the manual. test_packaging runs the README's."""

import doctest
import importlib

import pytest
from support import ROOT

import mincut

MODULES = [
    "mincut",
    "mincut._cactus",
    "mincut._calls.all_mincuts",
    "mincut._calls.cut_tree",
    "mincut._calls.k_core",
    "mincut._calls.mincut",
    "mincut._calls.read",
    "mincut._calls.st_mincut",
    "mincut._cut_tree",
    "mincut._graph",
    "mincut._result",
    "mincut.decomposition",
    "mincut.generators",
    "mincut.io",
]


@pytest.mark.parametrize("name", MODULES)
def test_docstrings(name, monkeypatch):
    monkeypatch.chdir(ROOT)
    outcome = doctest.testmod(importlib.import_module(name), extraglobs=vars(mincut))
    assert outcome.attempted > 0
    assert outcome.failed == 0


@pytest.mark.parametrize(
    "page",
    [
        "python.md",
        "objects.md",
        "inputs.md",
        "chszlablib.md",
        "cactus.md",
        "between.md",
        "all-pairs.md",
    ],
)
def test_manual(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    outcome = doctest.testfile(str(ROOT / "docs" / page), module_relative=False)
    assert outcome.attempted > 0
    assert outcome.failed == 0
