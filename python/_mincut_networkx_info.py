"""Describes the backend to networkx.

Every `import networkx` imports this module, so it lies outside the package and imports nothing.
"""


def get_info() -> dict[str, object]:
    global_only = "Undirected simple graphs, without `s` and `t`. `flow_func` is ignored."
    return {
        "backend_name": "mincut",
        "project": "mincut",
        "package": "mincut",
        "short_summary": "Exact global minimum cuts of undirected graphs, in parallel.",
        "functions": {
            "edge_connectivity": {"additional_docs": global_only},
            "is_k_edge_connected": {},
            "k_edge_subgraphs": {"additional_docs": "Undirected graphs only."},
            "minimum_edge_cut": {"additional_docs": global_only},
            "stoer_wagner": {"additional_docs": "`heap` is ignored."},
        },
    }
