"""Runs the example notebook in a real kernel."""

import nbformat
from jupyter_client import AsyncKernelManager
from nbclient import NotebookClient
from support import ROOT

# What the notebook's text claims, checked by networkx in the same kernel.
CLAIMS = """
import networkx as nx
before = nx.MultiGraph(lines.to_numpy().tolist())
after = nx.MultiGraph([*before.edges(), *new_lines])
assert len(weak) == len(list(nx.bridges(before))) > len(plan) > 1
assert nx.is_connected(after) and not nx.has_bridges(after)
assert len(mincut.weak_cuts(better, below=3, min_size=10)) > 0
(station,) = stations_at_risk.separator
assert station in nx.articulation_points(nx.Graph(after))
assert len(pd.read_csv("new_lines.csv")) == len(plan)
"""


def test_the_tour(tmp_path, monkeypatch):
    notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    notebook.cells.append(nbformat.v4.new_code_cell(CLAIMS))
    monkeypatch.chdir(tmp_path)  # where the kernel's socket files go
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setenv("JUPYTER_RUNTIME_DIR", str(tmp_path))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    manager = AsyncKernelManager(transport="ipc", ip="kernel")
    NotebookClient(notebook, km=manager, timeout=120).execute(cleanup_kc=True)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = [kind for output in outputs for kind in output.get("data", {})]
    assert (kinds.count("image/png"), kinds.count("text/html")) == (3, 4)
