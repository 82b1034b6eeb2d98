"""Runs the examples of a page of the manual. `python tests/manual.py` redraws the pictures."""

import contextlib
import io
import os
import re
import shutil
import tempfile
from pathlib import Path

DOCS = Path(__file__).resolve().parent.parent / "docs"
RECIPES = sorted((DOCS / "recipes").glob("*.md"))
_EXAMPLE = re.compile(
    r"^```python\n(.*?)^```\n(?:\n```text\n(.*?)^```$)?", re.MULTILINE | re.DOTALL
)


def examples(page):
    """Run the Python blocks in order. Yield what each prints, and the text block right below it."""
    names = {"__name__": "__main__"}
    for code, promised in _EXAMPLE.findall(page.read_text("utf-8")):
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(compile(code, str(page), "exec"), names)
        yield printed.getvalue(), promised


def pictures(page):
    return re.findall(r"!\[[^]]+\]\(([^)]+)\)", page.read_text("utf-8"))


if __name__ == "__main__":
    for recipe in RECIPES:
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            list(examples(recipe))
            for picture in pictures(recipe):
                shutil.copy(picture, recipe.parent)
            os.chdir(DOCS)
