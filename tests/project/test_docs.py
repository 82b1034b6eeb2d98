"""Runs the examples in the docstrings and the manual. test_packaging runs the README's."""

import doctest
import importlib
import inspect
import re
import typing

import pytest
from support import ROOT

import mincut

MODULES = [
    "mincut",
    "mincut._cactus",
    "mincut._calls.all_mincuts",
    "mincut._calls.cut_tree",
    "mincut._calls.k_core",
    "mincut._calls.max_flow",
    "mincut._calls.mincut",
    "mincut._calls.read",
    "mincut._calls.segment",
    "mincut._calls.st_mincut",
    "mincut._calls.vertex_mincut",
    "mincut._calls.weak_cuts",
    "mincut._cut_tree",
    "mincut._cuts",
    "mincut._flow",
    "mincut._graph",
    "mincut._result",
    "mincut._segmentation",
    "mincut._vertex_cut",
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


def test_every_link_leads_somewhere_and_the_readme_to_every_page():
    pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
    for page in pages:
        for path, anchor in re.findall(r"\]\(([\w./-]*)#?([\w-]*)\)", page.read_text("utf-8")):
            target = page.parent / path if path else page
            assert target.exists(), (page.name, path)
            if anchor:
                titles = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.MULTILINE)
                anchors = [re.sub(r"[^\w -]", "", title).replace(" ", "-") for title in titles]
                assert anchor in anchors, (page.name, path, anchor)
    assert all(f"(docs/{page.name})" in pages[0].read_text("utf-8") for page in pages[1:])


def test_every_class_that_a_function_returns_is_exported():
    public = [getattr(mincut, name) for name in mincut.__all__]
    hints = [typing.get_type_hints(f)["return"] for f in public if inspect.isfunction(f)]
    own = {hint for hint in hints if getattr(hint, "__module__", "").startswith("mincut")}
    assert {mincut.Cactus, mincut.CutTree} < own <= set(public)


@pytest.mark.parametrize(
    "page",
    [
        "python.md",
        "objects.md",
        "inputs.md",
        "chszlablib.md",
        "cactus.md",
        "between.md",
        "flows.md",
        "pictures.md",
        "all-pairs.md",
        "vertex-cuts.md",
        "weak-cuts.md",
    ],
)
def test_manual(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    outcome = doctest.testfile(str(ROOT / "docs" / page), module_relative=False)
    assert outcome.attempted > 0
    assert outcome.failed == 0
