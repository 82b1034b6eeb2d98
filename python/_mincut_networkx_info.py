"""Describes the backend to networkx.

Every `import networkx` imports this module, so it lies outside the package and imports nothing.
"""


def get_info() -> dict[str, object]:
    connectivity = "Simple graphs. `flow_func` is ignored."
    flow = {
        "additional_docs": "`flow_func` is ignored. With options for it, networkx runs the call."
    }
    return {
        "backend_name": "mincut",
        "project": "mincut",
        "package": "mincut",
        "short_summary": "Exact minimum cuts, global or between given nodes.",
        "functions": {
            "all_node_cuts": {"additional_docs": f"{connectivity} So is `k`."},
            "articulation_points": {"additional_docs": "Simple graphs."},
            "bridges": {"additional_docs": "Simple graphs."},
            "edge_connectivity": {"additional_docs": connectivity},
            "edge_disjoint_paths": {"additional_docs": connectivity},
            "gomory_hu_tree": {"additional_docs": "`flow_func` is ignored."},
            "is_k_edge_connected": {},
            "k_edge_components": {"additional_docs": "Undirected graphs only."},
            "k_edge_subgraphs": {"additional_docs": "Undirected graphs only."},
            "maximum_flow": flow,
            "maximum_flow_value": flow,
            "minimum_cut": flow,
            "minimum_cut_value": flow,
            "minimum_edge_cut": {"additional_docs": connectivity},
            "minimum_node_cut": {"additional_docs": connectivity},
            "node_connectivity": {"additional_docs": connectivity},
            "node_disjoint_paths": {"additional_docs": connectivity},
            "stoer_wagner": {"additional_docs": "`heap` is ignored."},
        },
    }
