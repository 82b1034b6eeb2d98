"""Runs the examples in the docstrings and the manual. test_packaging runs the README's."""

import doctest
import inspect
import re
import typing
from collections import ChainMap
from functools import cached_property

import manual
import matplotlib.pyplot as plt
import pytest
from support import ROOT

import mincut

PUBLIC = {name: getattr(mincut, name) for name in mincut.__all__}
PAGES = sorted(manual.DOCS.rglob("*.md"))


def documented():
    """Yield each public name, what has its docstring, and whether that needs an example."""
    generators = {name: getattr(mincut.generators, name) for name in mincut.generators.__all__}
    for name, value in (PUBLIC | generators).items():
        yield pytest.param(value, inspect.isfunction(value), id=name)
        bases = [c for c in getattr(value, "__mro__", ()) if c.__module__.startswith("mincut")]
        for member, own in ChainMap(*map(vars, bases)).items():
            is_property = isinstance(own, (property, cached_property))
            if not member.startswith("_") and (is_property or inspect.isroutine(own)):
                yield pytest.param(getattr(value, member), not is_property, id=f"{name}.{member}")
    for module in (mincut, mincut.generators):
        yield pytest.param(module, True, id=f"module {module.__name__}")


@pytest.mark.parametrize(("value", "needs_example"), list(documented()))
def test_a_docstrings_example_runs_as_it_is_pasted(value, needs_example, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert value.__doc__
    example = doctest.DocTestParser().get_doctest(value.__doc__, {}, "docstring", None, 0)
    assert example.examples or not needs_example
    assert doctest.DocTestRunner().run(example).failed == 0


@pytest.mark.parametrize(
    "page", [page for page in PAGES if "```python" in page.read_text("utf-8")], ids=lambda p: p.stem
)
def test_a_page_prints_and_draws_what_it_shows(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    plt.switch_backend("agg")
    printed, promised = zip(*manual.examples(page), strict=True)
    plt.close("all")
    assert printed == promised
    assert any(printed)
    assert {path.name for path in tmp_path.glob("*.png")} == set(manual.pictures(page))
    assert manual.pictures(page) or page not in manual.RECIPES


def test_the_reference_has_every_public_name():
    reference = (manual.DOCS / "reference.md").read_text("utf-8")
    assert set(re.findall(r"^\.\. auto\w+:: (?:mincut\.)?(\w+)", reference, re.M)) == set(PUBLIC)


def test_the_readme_leads_to_every_page_and_every_call():
    readme = (ROOT / "README.md").read_text("utf-8")
    linked = {ROOT / path for path in re.findall(r"\]\((docs/\S+\.md)\)", readme)}
    assert linked == set(PAGES) - {manual.DOCS / "index.md", manual.DOCS / "changelog.md"}
    calls = {name for name, value in PUBLIC.items() if inspect.isfunction(value)}
    assert calls - set(re.findall(r"`(\w+)", readme)) == {"read_metis", "write_metis"}


def test_every_class_that_a_function_returns_is_exported():
    hints = [typing.get_type_hints(f)["return"] for f in PUBLIC.values() if inspect.isfunction(f)]
    own = {hint for hint in hints if getattr(hint, "__module__", "").startswith("mincut")}
    assert {mincut.Cactus, mincut.CutTree} < own <= set(PUBLIC.values())
