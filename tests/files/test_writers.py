"""Other libraries write random graphs, which must come back equal and without a warning."""

import random

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse

from mincut import read

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def table(g):
    return nx.to_pandas_edgelist(g)


def unnamed(g):
    return pd.DataFrame(table(g).to_dict("split")["data"])


def dense(g):
    return nx.to_numpy_array(g, dtype=float if nx.is_weighted(g) else int)


def ig(g):
    converted = igraph.Graph.from_networkx(g, vertex_attr_hashable="name")
    converted.vs["name"] = list(map(str, converted.vs["name"]))
    return converted


def to_file(write):
    """scipy would add a suffix to a path."""

    def opening(g, path):
        with path.open("wb") as file:
            write(g, file)

    return opening


def weights_of(g):
    return "weight" if nx.is_weighted(g) else None


# Each writer, and what it keeps: the names, and the weights.
WRITERS = {
    "nx.write_edgelist": (nx.write_edgelist, True, True),
    "nx.write_edgelist, commas": (lambda g, p: nx.write_edgelist(g, p, delimiter=","), True, True),
    "nx.write_edgelist, no data": (lambda g, p: nx.write_edgelist(g, p, data=False), True, False),
    "nx.write_weighted_edgelist": (nx.write_weighted_edgelist, True, True),
    "nx.write_adjlist": (nx.write_adjlist, True, False),
    "nx.generate_adjlist": (
        lambda g, p: p.write_text("\n".join(nx.generate_adjlist(g))),
        True,
        False,
    ),
    "nx.write_multiline_adjlist": (nx.write_multiline_adjlist, True, True),
    "nx.write_graphml": (nx.write_graphml, True, True),
    "nx.write_gml": (nx.write_gml, True, True),
    "nx.write_gexf": (nx.write_gexf, True, True),
    "nx.write_pajek": (nx.write_pajek, True, True),
    "igraph edgelist": (lambda g, p: ig(g).write_edgelist(str(p)), False, False),
    "igraph ncol": (lambda g, p: ig(g).write_ncol(str(p), weights=weights_of(g)), True, True),
    "igraph lgl": (lambda g, p: ig(g).write_lgl(str(p), weights=weights_of(g)), True, True),
    "igraph graphml": (lambda g, p: ig(g).write_graphml(str(p)), False, True),
    "igraph gml": (lambda g, p: ig(g).write_gml(str(p)), True, True),
    "igraph pajek": (lambda g, p: ig(g).write_pajek(str(p)), None, True),
    "igraph adjacency": (
        lambda g, p: ig(g).write_adjacency(str(p), attribute=weights_of(g)),
        False,
        True,
    ),
    "to_csv": (lambda g, p: table(g).to_csv(p), True, True),
    "to_csv, no index": (lambda g, p: table(g).to_csv(p, index=False), True, True),
    "to_csv, bare": (
        lambda g, p: table(g).to_csv(p, sep="\t", index=False, header=False),
        True,
        True,
    ),
    "to_csv, decimal commas": (lambda g, p: table(g).to_csv(p, sep=";", decimal=","), True, True),
    "to_csv, unnamed": (lambda g, p: unnamed(g).to_csv(p), True, True),
    "to_csv, zip": (lambda g, p: table(g).to_csv(p, compression="zip"), True, True),
    "to_csv, tar": (lambda g, p: table(g).to_csv(p, compression="tar"), True, True),
    "to_csv, zstd": (lambda g, p: table(g).to_csv(p, compression="zstd"), True, True),
    "to_parquet": (lambda g, p: table(g).iloc[::-1].sample(frac=1).to_parquet(p), True, True),
    "adjacency to_csv": (lambda g, p: nx.to_pandas_adjacency(g).to_csv(p), True, True),
    "adjacency to_csv, no index": (
        lambda g, p: nx.to_pandas_adjacency(g).to_csv(p, index=False),
        True,
        True,
    ),
    "adjacency to_string": (lambda g, p: nx.to_pandas_adjacency(g).to_string(p), True, True),
    "savetxt, matrix": (lambda g, p: np.savetxt(p, dense(g)), False, True),
    "savetxt, edges": (
        lambda g, p: np.savetxt(p, table(nx.convert_node_labels_to_integers(g))),
        False,
        True,
    ),
    "mmwrite": (
        to_file(lambda g, p: scipy.io.mmwrite(p, scipy.sparse.coo_array(dense(g)))),
        False,
        True,
    ),
    "mmwrite, dense": (to_file(lambda g, p: scipy.io.mmwrite(p, dense(g))), False, True),
    "save_npz": (
        to_file(lambda g, p: scipy.sparse.save_npz(p, nx.to_scipy_sparse_array(g))),
        False,
        True,
    ),
}


def random_graph(seed):
    rng = random.Random(seed)
    n = rng.choice([6, 9, 20, 40, 230 if seed % 4 == 0 else 12])
    g = nx.compose(nx.gnm_random_graph(n, rng.randint(n + 2, 3 * n), seed), nx.cycle_graph(n))
    weigh = [None, lambda: rng.randint(1, 99), lambda: rng.randint(1, 400) / 4][seed % 3]
    if weigh:
        nx.set_edge_attributes(g, {edge: weigh() for edge in g.edges}, "weight")
    return nx.relabel_nodes(g, "v{}".format) if seed % 2 else g


@pytest.mark.parametrize("writer", WRITERS)
def test_round_trip(writer, tmp_path):
    write, keeps_names, keeps_weights = WRITERS[writer]
    for seed in range(12):
        g, path = random_graph(seed), tmp_path / f"graph{seed}"
        write(g, path)
        back = read(path)
        names = list(map(str, back.labels if keeps_names else g))
        got = back.to_networkx(labels=False).edges(data="weight", default=1)
        want = g.edges(data="weight", default=1)
        assert back.num_nodes == len(g), seed
        assert {frozenset((names[u], names[v])): w for u, v, w in got} == {
            frozenset((str(u), str(v))): w if keeps_weights else 1 for u, v, w in want
        }, seed
