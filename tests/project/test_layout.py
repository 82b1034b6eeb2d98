import ast
import graphlib
import re

from support import ROOT

PACKAGE = ROOT / "python" / "mincut"


def parts_imported_by(path):
    folder = path.relative_to(PACKAGE).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = [*folder[: len(folder) - node.level + 1], *(node.module or "").split(".")]
            yield from (next(filter(None, [*base, alias.name])) for alias in node.names)


def test_imports_point_down_the_table_of_the_manual():
    page = (ROOT / "docs/contributing/architecture.md").read_text("utf-8")
    rows = re.findall(r"^\| (`.*?) \|", page.partition("## The Python package")[2], re.M)
    level = {name: i for i, row in enumerate(rows) for name in re.findall(r"`(\w+)", row)}
    needs = {}
    for path in PACKAGE.rglob("*.py"):
        if not (part := path.relative_to(PACKAGE).parts[0].removesuffix(".py")).startswith("__"):
            needs.setdefault(part, set()).update(
                set(parts_imported_by(path)) - {part, "__version__"}
            )
    assert set(needs) == set(level)
    assert [(a, b) for a in needs for b in needs[a] if level[b] < level[a]] == []
    graphlib.TopologicalSorter(needs).prepare()  # raises for a cycle within one row


def test_only_the_native_package_knows_c():
    knowing = {
        path.relative_to(PACKAGE).parts[0]
        for path in PACKAGE.rglob("*.py")
        if re.search(r"\b(ctypes|abi)\b", path.read_text())
    }
    assert knowing == {"_native"}
