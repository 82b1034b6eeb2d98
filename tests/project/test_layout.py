import ast
import graphlib

from support import ROOT

PACKAGE = ROOT / "python" / "mincut"


def rooms_imported_by(path):
    folder = path.relative_to(PACKAGE).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom) and node.level:
            base = [*folder[: len(folder) - node.level + 1], *(node.module or "").split(".")]
            yield from (next(filter(None, [*base, alias.name])) for alias in node.names)


def test_no_room_imports_itself_through_another():
    needs = {}
    for path in PACKAGE.rglob("*.py"):
        room = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        needs.setdefault(room, set()).update(set(rooms_imported_by(path)) - {room})
    order = list(graphlib.TopologicalSorter(needs).static_order())
    assert order.index("_native") < order.index("_reading") < order.index("_calls")
