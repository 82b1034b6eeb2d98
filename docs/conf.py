"""Settings for the site that `make docs` builds. The pages stay plain Markdown to read as files."""

import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes

import mincut

project = html_title = "mincut"
release = mincut.__version__
extensions = [
    "myst_parser",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx_copybutton",
    "sphinxcontrib.programoutput",
]
html_theme = "furo"
html_show_copyright = False
copybutton_exclude = ".gp, .go"  # prompts and output
smartquotes = False  # it would turn --flag into a dash, and bend the quotes of "exact"
myst_heading_anchors = 3

# A name in a docstring's backticks becomes a link if the reference has it, and is otherwise code.
default_role = "py:obj"
add_module_names = False
toc_object_entries_show_parents = "hide"
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
autodoc_typehints = "none"  # most inputs may be of many types, which the text lists
napoleon_use_ivar = True

_README = Path(__file__).parent.parent / "README.md"


def _put_readme_in_front(_: Any, page: str, source: list[str]) -> None:
    """The README's links start from the project's folder, and the site's from docs."""
    if page == "index":
        text = re.sub(r"\]\((?!#|\w+:)", "](../", _README.read_text("utf-8"))
        text = text.replace("](../docs/", "](").replace("](../CHANGELOG.md", "](changelog.md")
        source[0] = f"{text}\n{source[0]}"


def _link_public_names(_: Any, page: Any) -> None:
    """Turn code such as `weak_cuts(G)` in the written pages into a link to the reference."""
    for code in list(page.findall(nodes.literal)):
        name = code.astext().partition("(")[0]
        is_link = isinstance(code.parent, (nodes.reference, addnodes.pending_xref))
        if name.partition(".")[0] in mincut.__all__ and not is_link:
            target = {"refdomain": "py", "reftype": "obj", "reftarget": f"mincut.{name}"}
            code.replace_self(addnodes.pending_xref("", code.deepcopy(), **target))


def _hide_private_constructors(_: Any, kind: str, name: str, *rest: Any) -> tuple[str, None] | None:
    """Only the calls make these results."""
    return ("", None) if name in ("mincut.Cactus", "mincut.CutTree", "mincut.Cuts") else None


def setup(app: Any) -> None:
    app.connect("source-read", _put_readme_in_front)
    app.connect("doctree-read", _link_public_names)
    app.connect("autodoc-process-signature", _hide_private_constructors)
