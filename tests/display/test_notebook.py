"""Runs the example notebook in a real kernel."""

import nbformat
from jupyter_client import AsyncKernelManager
from nbclient import NotebookClient
from support import ROOT

# What the notebook's text claims, checked by networkx in the same kernel.
CLAIMS = """
assert (cut.cut_value, len(cut.sides[1])) == (5, 8) and "Fantine" in cut.sides[1]
assert nx.cycle_basis(cactus.to_networkx())
def passes(names):
    return nx.edge_connectivity(G.subgraph(names)) > np.log10(len(names))
assert not all(map(passes, clusters))
assert 0 < len(left_out) < len(G)
assert all(passes(np.array(G)[parts == part]) for part in range(parts.max() + 1))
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
    assert (kinds.count("image/png"), kinds.count("text/html")) == (4, 5)
