"""The public `Graph`, whose names and array types are CHSZLabLib's."""

from __future__ import annotations

import contextlib
import operator
import os
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import _csr, _optional, _removal
from .._csr import Array, Csr
from .._display import html_tables
from .._errors import (
    GraphNotFinalizedError,
    GraphTypeError,
    InvalidGraphError,
    InvalidModeError,
    MetisFormatError,
    MetisNotFoundError,
)
from .._labels import vertices_of
from .._options import DEFAULT_WEIGHT, Options
from .._pickles import Stored, fields
from .._reading import assembly, loading
from .._reading.formats import npz
from .._reading.objects import edge_lists, igraph_graphs, matrices, networkx_graphs, tables
from .._reading.rules import direction, order
from .._types import Combine, Duplicates, IgraphGraph, NetworkxGraph, SparseArray
from .._writing import atomic, exports, metis


class Graph(Stored, kind="graph"):
    """A graph in the form that the solver reads. Build one to convert your data only once.

    Use a `from_` method or `read`, or add edges one by one between the vertices 0 to
    `num_nodes` - 1. The `from_` methods and `read` share three options:

    - `directed=True` reads rows or entries as arcs, and `directed=False` reads them as edges. By
      default they are what a file or a table declares, and otherwise edges. A directed graph stays
      directed through pickles, .npz files and exports.
    - `nodes` lists the distinct labels of all vertices, in the order that results should have. Use
      it to keep a vertex that has no edges. For a matrix, one label for each row, none of them a
      number, names the rows.
    - `threads` limits the threads of the conversion. The default, 0, uses every CPU.

    A graph has its own copy of your data, and cannot be changed once it is finalized. Its arrays
    and its labels are read-only.

    >>> from mincut import Graph, mincut
    >>> g = Graph(3)
    >>> g.add_edge(0, 1, weight=5)
    >>> g.add_edge(1, 2)
    >>> mincut(g).cut_value
    1
    >>> g
    Graph(n=3, m=2, weighted=True)
    """

    _FIELDS = fields(
        num_nodes="_num_nodes",
        graph="_csr",
        node_weights="_node_weights",
        added_edges="_added_edges",
    )
    _arrays: dict[str, Array] | None = None  # those of the properties that were asked for

    def __init__(self, num_nodes: int) -> None:
        self._num_nodes = _vertex_count(num_nodes)
        self._csr: Csr | None = None  # set by finalize
        self._node_weights: Array | None = None
        self._added_edges: dict[tuple[int, int], float] = {}

    @classmethod
    def _wrap(cls, csr: Csr, node_weights: Array | None = None) -> Graph:
        """Take arrays that no one will change."""
        graph = cls(csr.num_vertices)
        graph._csr, graph._node_weights = csr, node_weights
        csr.is_borrowed = csr.is_order_unseen = False  # `labels` shows the order
        return graph

    @classmethod
    def _on_nodes(cls, csr: Csr, options: Options) -> Graph:
        return cls._wrap(*order.on_nodes(csr, None, options))

    @classmethod
    def _of_matrix(
        cls, csr: Csr, node_weights: Array | None, options: Options, copy: bool
    ) -> Graph:
        csr, node_weights = order.on_nodes_of_matrix(csr, node_weights, options)
        if copy and node_weights is not None:
            node_weights = node_weights.copy()
        return cls._wrap(csr.owned() if copy else csr, node_weights)

    def add_edge(self, u: int, v: int, weight: float = 1) -> None:
        """Add an edge between the vertices `u` and `v`. A loop or a repeated edge is an error.

        >>> from mincut import Graph
        >>> g = Graph(2)
        >>> g.add_edge(0, 1, 0.5)
        >>> g.edge_weights.tolist()
        [0.5, 0.5]
        """
        if self._csr is not None:
            raise GraphNotFinalizedError("Cannot add edges after finalize()")
        u, v = self._vertex(u), self._vertex(v)
        if u == v:
            raise InvalidGraphError(f"Self-loops are not allowed: ({u}, {v})")
        pair = (u, v) if u < v else (v, u)
        if pair in self._added_edges:
            raise InvalidGraphError(f"Duplicate edge: ({u}, {v})")
        self._added_edges[pair] = weight

    def set_node_weight(self, node: int, weight: int) -> None:
        """Give a vertex a weight. Only `vertex_mincut` reads it, with `node_weight="weight"`.

        >>> from mincut import Graph
        >>> g = Graph(2)
        >>> g.set_node_weight(1, 7)
        >>> g.node_weights.tolist()
        [1, 7]
        """
        if self._csr is not None:
            raise GraphNotFinalizedError("Cannot set node weights after finalize()")
        node = self._vertex(node)
        if self._node_weights is None:
            self._node_weights = np.ones(self._num_nodes, np.int64)
        self._node_weights[node] = _csr.index_array([weight], "node weights")[0]

    def finalize(self) -> None:
        """End the building, after which no edge can be added.

        Solving the graph, or reading one of its arrays, finalizes it too.

        >>> from mincut import Graph
        >>> g = Graph(2)
        >>> g
        Graph(n=2, edges_added=0, finalized=False)
        >>> g.finalize()
        >>> g
        Graph(n=2, m=0, weighted=False)
        """
        self._finalized()

    @classmethod
    def from_csr(
        cls,
        xadj: ArrayLike,
        adjncy: ArrayLike,
        node_weights: ArrayLike | None = None,
        edge_weights: ArrayLike | None = None,
        *,
        directed: bool | None = None,
        nodes: Iterable[Any] | None = None,
        threads: int = 0,
        copy: bool = True,
    ) -> Graph:
        """Build a graph from arrays in compressed sparse row form.

        The neighbours of vertex v are `adjncy[xadj[v]:xadj[v + 1]]`, in any order. Each edge
        appears in the rows of both its ends, and each arc in the row of its source.

        For a huge graph, `copy=False` uses contiguous int32, int64 and float64 arrays in place, and
        they may be read-only. You must then leave them unchanged for as long as you use the graph
        or a result of it. Otherwise the answers may be wrong.

        >>> from mincut import Graph
        >>> Graph.from_csr([0, 1, 3, 4], [1, 0, 2, 1], edge_weights=[4, 4, 9, 9])
        Graph(n=3, m=2, weighted=True)
        """
        options = Options("graph", threads=threads, directed=directed, nodes=nodes).checked()
        csr = matrices.from_arrays(xadj, adjncy, edge_weights)
        csr.is_directed = bool(directed)
        weights = matrices.node_weights(node_weights, csr.num_vertices)
        return cls._of_matrix(csr, weights, options, copy)

    @classmethod
    def from_edge_list(
        cls,
        edges: Iterable[Any],
        num_nodes: int | None = None,
        *,
        duplicates: Duplicates | None = None,
        directed: bool | None = None,
        nodes: Iterable[Any] | None = None,
        threads: int = 0,
    ) -> Graph:
        """Build a graph from `(u, v)` or `(u, v, weight)` tuples, or from an array of such rows.

        Without `nodes`, integers are vertex numbers from 0, and any other value is a label. If no
        edge has some number, `num_nodes` must confirm that it is a vertex. A loop or a repeated
        edge is an error, unless `duplicates` is "sum", "max" or "first". Repeats are then merged in
        that way, and loops are dropped.

        >>> from mincut import Graph
        >>> Graph.from_edge_list([(0, 1), (1, 3)], num_nodes=4)
        Graph(n=4, m=2, weighted=False)
        >>> g = Graph.from_edge_list([("a", "b", 2), ("b", "a", 3)], duplicates="sum")
        >>> g.labels, g.edge_weights.tolist()
        (['a', 'b'], [5, 5])
        """
        count = None if num_nodes is None else _vertex_count(num_nodes)
        options = Options("graph", DEFAULT_WEIGHT, duplicates, threads, directed, nodes).checked()
        graph = cls._on_nodes(edge_lists.from_indexed_edges(edges, count, options), options)
        if count not in (None, graph.num_nodes):
            raise InvalidGraphError(f"num_nodes is {count}, but nodes lists {graph.num_nodes}")
        return graph

    @classmethod
    def from_metis(
        cls,
        path: str | os.PathLike[str],
        *,
        directed: bool | None = None,
        nodes: Iterable[Any] | None = None,
        threads: int = 0,
    ) -> Graph:
        r"""Read a METIS file. The labels are the file's vertex numbers, which start at 1.

        >>> import pathlib, tempfile
        >>> from mincut import Graph
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     path = pathlib.Path(folder, "path.graph")
        ...     _ = path.write_text("3 2\n2\n1 3\n2\n")
        ...     g = Graph.from_metis(path)
        >>> g, g.labels
        (Graph(n=3, m=2, weighted=False), range(1, 4))
        """
        options = Options("graph", format="metis", threads=threads, directed=directed, nodes=nodes)
        try:
            return cls._wrap(*loading.load(path, options)[:2])
        except FileNotFoundError as error:
            raise MetisNotFoundError(error.errno, "Cannot open file", error.filename) from None
        except InvalidGraphError as error:
            if type(error) is not InvalidGraphError:  # an overflow keeps its own class
                raise
            raise MetisFormatError(*error.args) from None

    @classmethod
    def from_networkx(
        cls,
        G: Any,
        *,
        weight: Any = DEFAULT_WEIGHT,
        directed: bool | None = None,
        nodes: Iterable[Any] | None = None,
        threads: int = 0,
    ) -> Graph:
        """Convert a networkx graph or multigraph. Its nodes become the labels.

        `weight` names the edge attribute, which by default is found as :doc:`/weights` says. With
        None, every edge weighs 1. Parallel edges add up.

        >>> import networkx as nx
        >>> from mincut import Graph
        >>> Graph.from_networkx(nx.path_graph("abc")).labels
        ['a', 'b', 'c']
        """
        if not networkx_graphs.is_networkx(G):
            raise GraphTypeError(f"expected a networkx graph, got {type(G).__name__}")
        options = Options(
            "graph", weight, threads=threads, directed=directed, nodes=nodes
        ).checked()
        csr = networkx_graphs.from_networkx(G, options)
        rows = _csr.rows_of_entries(csr.offsets)  # to sort each row, as CHSZLabLib does
        ends = csr.labels, rows, csr.neighbors
        tidy = assembly.multigraph(*ends, csr.weights, options.threads, directed=True)
        return cls._on_nodes(csr.with_entries(tidy.offsets, tidy.neighbors, tidy.weights), options)

    @classmethod
    def from_scipy_sparse(
        cls,
        A: Any,
        *,
        directed: bool | None = None,
        nodes: Iterable[Any] | None = None,
        threads: int = 0,
        copy: bool = True,
    ) -> Graph:
        """Convert a sparse adjacency matrix that is symmetric or triangular, or that holds arcs.

        With `copy=False`, a CSR or CSC matrix is used in place. You must then leave it unchanged
        for as long as you use the graph or a result of it. Even `A.max()` may sort its arrays.

        >>> from scipy.sparse import csr_array
        >>> from mincut import Graph
        >>> Graph.from_scipy_sparse(csr_array([[0, 3], [0, 0]])).adjncy.tolist()
        [1, 0]
        """
        if not matrices.is_sparse(A):
            raise InvalidGraphError(f"Input must be a SciPy sparse matrix, got {type(A).__name__}")
        options = Options("graph", threads=threads, directed=directed, nodes=nodes).checked()
        csr = matrices.from_sparse(A, options)
        if directed or nodes is not None:  # numpy will index with these before Go has seen them
            matrices.check_structure(csr.offsets, csr.neighbors)
        return cls._of_matrix(csr, None, options, copy)

    @classmethod
    def from_igraph(
        cls,
        G: Any,
        *,
        weight: Any = DEFAULT_WEIGHT,
        directed: bool | None = None,
        nodes: Iterable[Any] | None = None,
        threads: int = 0,
    ) -> Graph:
        """Convert an igraph graph. If its vertices have names, they become the labels.

        `weight` names the edge attribute, which by default is found as :doc:`/weights` says. With
        None, every edge weighs 1. Parallel edges add up.

        >>> import igraph
        >>> from mincut import Graph
        >>> Graph.from_igraph(igraph.Graph.TupleList([("a", "b"), ("b", "c")])).labels
        ['a', 'b', 'c']
        """
        if not igraph_graphs.is_igraph(G):
            raise GraphTypeError(f"expected an igraph graph, got {type(G).__name__}")
        options = Options(
            "graph", weight, threads=threads, directed=directed, nodes=nodes
        ).checked()
        return cls._on_nodes(igraph_graphs.from_igraph(G, options), options)

    @classmethod
    def from_table(
        cls,
        table: Any,
        *,
        source: Any = None,
        target: Any = None,
        weight: Any = DEFAULT_WEIGHT,
        duplicates: Duplicates | None = None,
        directed: bool | None = None,
        nodes: Iterable[Any] | None = None,
        threads: int = 0,
    ) -> Graph:
        """Convert a table that has one row for each edge.

        Args:
            table: A pandas, polars or pyarrow table, an Arrow stream or a list of dicts.
            source, target: The columns that hold the two ends, by name or by position from 0. By
                default they are found by their usual names.
            weight: The column that holds the weights. With None, every edge weighs 1.
            duplicates: How to merge rows that join the same two vertices. See `mincut`.
            directed, nodes, threads: See `Graph`.

        Example:
            Two roads join "x" and "y". The first graph adds up their lanes, and the second counts
            the roads.

            >>> import pandas as pd
            >>> from mincut import Graph, mincut_value
            >>> roads = pd.DataFrame({"a": ["x", "x"], "b": ["y", "y"], "lanes": [4, 2]})
            >>> options = {"source": "a", "target": "b", "duplicates": "sum"}
            >>> mincut_value(Graph.from_table(roads, weight="lanes", **options))
            6
            >>> mincut_value(Graph.from_table(roads, weight=None, **options))
            2
        """
        options = Options("graph", weight, duplicates, threads, directed, nodes, source, target)
        options = options.checked()
        return cls._on_nodes(tables.from_table(table, options), options)

    def to_undirected(self, combine: Combine | None = None) -> Graph:
        """Return an undirected graph with one edge for each pair of vertices that arcs join.

        If there are opposite arcs, `combine` must say whether they give their "sum", "max" or
        "min". For the two directions of a two-way street, use "max". An arc without a reverse keeps
        its weight, and an undirected graph stays as it is.

        >>> from mincut import Graph, mincut_value
        >>> g = Graph.from_edge_list([("a", "b", 4), ("b", "a", 6)], directed=True)
        >>> mincut_value(g.to_undirected("sum")), mincut_value(g.to_undirected("min"))
        (10, 4)
        """
        if combine not in (None, *get_args(Combine)):
            raise InvalidModeError(f"Unknown combine {combine!r}; choose from 'sum', 'max', 'min'")
        csr = self._finalized()
        return self._wrap(direction.combined(csr, combine), self._node_weights)

    def without_edges(self, pairs: Any) -> Graph:
        """Return a new graph with the same vertices, but without the given edges.

        `pairs` is a list of `(u, v)`, such as the `cut_edges` of a result, or an array or a table
        of such pairs. All edges between `u` and `v` are removed, or in a directed graph all arcs
        from `u` to `v`. A pair without an edge is an error. To remove only one of several parallel
        edges, drop its row from your table and build the graph again with `nodes`.

        >>> from mincut import Graph, mincut_value
        >>> ring = Graph.from_edge_list([("a", "b"), ("b", "c"), ("c", "a")])
        >>> mincut_value(ring), mincut_value(ring.without_edges([("b", "a")]))
        (2, 1)
        """
        rest = _removal.without(self._finalized(), tables.pairs_in(pairs))
        return self._wrap(rest, self._node_weights)

    def to_metis(self, path: str | os.PathLike[str]) -> None:
        """Write a METIS file, in which the vertices are numbered from 1 in vertex order.

        The file is written completely or not at all. The format has no labels, arcs, loops or
        parallel edges, so parallel edges are added up and loops are dropped.

        Standard METIS has only integer weights, and CHSZLabLib would read 2.5 as 2. A file with
        fractional weights therefore starts with a byte-order mark, which makes that library refuse
        it. This package reads it back exactly.

        >>> import pathlib, tempfile
        >>> from mincut import Graph
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     path = pathlib.Path(folder, "pair.graph")
        ...     Graph.from_edge_list([(0, 1, 5)]).to_metis(path)
        ...     path.read_text().splitlines()
        ['2 1 1', '2 5', '1 5']
        """
        if self.is_directed:
            raise GraphTypeError("a METIS file cannot hold arcs; call to_undirected() first")
        simple = direction.simplified(self._finalized())
        with atomic.replacing(path) as file:
            file.writelines(map(str.encode, metis.lines(simple, self._node_weights)))

    def to_networkx(self, *, labels: bool = True) -> NetworkxGraph:
        """Return a networkx graph on the labels, or with `labels=False` on the numbers 0 to n - 1.

        Edges and nodes get the attribute "weight" unless all of them weigh 1. Parallel edges are
        added up and loops are dropped.

        >>> from mincut import Graph
        >>> g = Graph.from_edge_list([("a", "b", 5)])
        >>> list(g.to_networkx().edges(data="weight")), list(g.to_networkx(labels=False).edges)
        ([('a', 'b', 5)], [(0, 1)])
        """
        nodes = self.labels if labels else range(self._num_nodes)
        return exports.to_networkx(
            direction.simplified(self._finalized()), self._node_weights, nodes
        )

    def to_igraph(self) -> IgraphGraph:
        """Return an igraph graph in the same vertex order.

        Labels other than 0 to n - 1 become the attribute "name". Edges get the attribute "weight"
        unless all of them weigh 1. Parallel edges are added up and loops are dropped.

        >>> from mincut import Graph
        >>> Graph.from_edge_list([("a", "b", 5)]).to_igraph().vs["name"]
        ['a', 'b']
        """
        return exports.to_igraph(direction.simplified(self._finalized()), self.labels)

    def to_scipy_sparse(self) -> SparseArray:
        """Return the adjacency matrix as a `csr_array` that has its own copy of the arrays.

        >>> from mincut import Graph
        >>> Graph.from_edge_list([(0, 1, 5)]).to_scipy_sparse().toarray().tolist()
        [[0, 5], [5, 0]]
        """
        sparse = _optional.require("scipy.sparse", "to_scipy_sparse()")
        # Older releases of scipy's graph functions take only 32-bit indices.
        offsets = self.xadj.astype(np.int32) if len(self.adjncy) <= _csr.MAX_INT32 else self.xadj
        arrays = (self.edge_weights, self.adjncy, offsets)
        return sparse.csr_array(arrays, shape=(self._num_nodes, self._num_nodes), copy=True)

    def save_binary(self, path: str | os.PathLike[str] | BinaryIO, *, labels: bool = True) -> None:
        """Write the graph to an .npz file. That suffix is added to a path that lacks it.

        The file is written completely or not at all, and holds no pickles. Labels are kept if they
        are strings, numbers or tuples of those. Any other is an error, unless `labels=False` leaves
        all of them out. CHSZLabLib can open the file unless the graph is directed or has fractional
        weights.

        >>> import tempfile
        >>> from mincut import Graph, mincut
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     Graph.from_edge_list([("a", "b", 0.5)]).save_binary(f"{folder}/pair.npz")
        ...     mincut(Graph.load_binary(f"{folder}/pair.npz")).cut_edges
        [('a', 'b', 0.5)]
        """
        names = ("xadj", "adjncy", "node_weights", "edge_weights")
        arrays = {name: getattr(self, name) for name in names}
        with contextlib.ExitStack() as stack:
            if isinstance(path, (str, os.PathLike)):
                with_suffix = os.fspath(path).removesuffix(".npz") + ".npz"
                path = stack.enter_context(atomic.replacing(with_suffix))
            npz.save(path, arrays, self.labels if labels else None, self.is_directed)

    @classmethod
    def load_binary(cls, path: str | os.PathLike[str] | BinaryIO) -> Graph:
        """Read a file that `save_binary`, CHSZLabLib or `scipy.sparse.save_npz` has written.

        A scipy matrix that is not CSR or CSC may have at most 2**24 more vertices than twice its
        entries, so that a tiny file cannot claim gigabytes of memory.

        >>> import io
        >>> from mincut import Graph
        >>> file = io.BytesIO()
        >>> Graph.from_edge_list([(0, 1), (1, 2)]).save_binary(file)
        >>> Graph.load_binary(file)
        Graph(n=3, m=2, weighted=False)
        """
        if not isinstance(path, (str, os.PathLike)):
            return cls._wrap(*npz.load(path, Options("graph")))
        with open(path, "rb") as file:
            return cls._wrap(*npz.load(file, Options("graph")))

    @property
    def num_nodes(self) -> int:
        """The number of vertices."""
        return self._num_nodes

    @property
    def num_edges(self) -> int:
        """The number of edges, or in a directed graph the number of arcs."""
        return self._finalized().count_edges()

    @property
    def is_directed(self) -> bool:
        """Whether the graph is directed."""
        return self._csr is not None and self._csr.is_directed

    @property
    def labels(self) -> Sequence[Any]:
        """Your name for each vertex, in vertex order."""
        return range(self._num_nodes) if self._csr is None else vertices_of(self._csr).fixed

    @property
    def xadj(self) -> NDArray[np.int64]:
        """Where each vertex's row of `adjncy` starts, and where the last one ends."""
        return self._shown("xadj", self._finalized().offsets, np.int64)

    @property
    def adjncy(self) -> NDArray[np.int32]:
        """The neighbours of all vertices, row after row."""
        return self._shown("adjncy", self._finalized().neighbors, np.int32)

    @property
    def edge_weights(self) -> NDArray[Any]:
        """The weight of each entry of `adjncy`: int64, or float64 for float weights."""
        csr = self._finalized()
        dtype = np.float64 if csr.has_float_weights else np.int64
        return self._shown("edge_weights", csr.weights, dtype, len(csr.neighbors))

    @property
    def node_weights(self) -> NDArray[np.int64]:
        """The weight of each vertex, 1 unless it was set."""
        self.finalize()
        return self._shown("node_weights", self._node_weights, np.int64, self._num_nodes)

    def _shown(self, name: str, array: Array | None, dtype: Any, ones: int = 0) -> Array:
        """Return a read-only view in CHSZLabLib's type. None stands for that many ones."""
        arrays = self._arrays = self._arrays or {}
        if name not in arrays:
            typed = np.ones(ones, dtype) if array is None else array.astype(dtype, copy=False)
            # Unlike a plain view, this one cannot be made writable again.
            arrays[name] = np.frombuffer(typed.data.toreadonly(), dtype)
        return arrays[name]

    def __repr__(self) -> str:
        if self._csr is None:
            added = len(self._added_edges)
            return f"Graph(n={self._num_nodes}, edges_added={added}, finalized=False)"
        weighted = any(
            weights is not None and (weights != 1).any()
            for weights in (self._csr.weights, self._node_weights)
        )
        kind = f"weighted={weighted}" + ", directed=True" * self.is_directed
        return f"Graph(n={self._num_nodes}, m={self.num_edges}, {kind})"

    def _repr_html_(self) -> str:
        # Neither finalizes the graph nor reads its arrays, which may be huge or on disk.
        vertices = range(self._num_nodes)
        labels = vertices if self._csr is None else self._csr.labels
        rows = [(f"Vertices: {self._num_nodes:,}", html_tables.label_list(labels, vertices))]
        if self._csr is None:
            rows.append((f"Edges: {len(self._added_edges):,}", "so far; not finalized"))
        else:
            kind = "float weights" if self._csr.has_float_weights else "integer weights"
            rows.append(
                (f"Edges: {self.num_edges:,}", "no weights" if self._csr.weights is None else kind)
            )
        return html_tables.table("Directed graph" if self.is_directed else "Graph", rows)

    def _finalized(self) -> Csr:
        # Read before _csr is, so that a thread which loses a race to finalize still has the edges.
        added = self._added_edges
        if self._csr is None:
            edges = [(u, v, weight) for (u, v), weight in added.items()]
            self._csr = edge_lists.from_indexed_edges(edges, self._num_nodes, Options()).as_edges()
            self._added_edges = {}
        return self._csr

    def _vertex(self, node: int) -> int:
        node = _integer(node, "a node index")
        if not 0 <= node < self._num_nodes:
            raise InvalidGraphError(f"Node index {node} out of range [0, {self._num_nodes})")
        return node


def _integer(value: int, name: str) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise GraphTypeError(f"{name} must be an integer, got {type(value).__name__}") from None


def _vertex_count(num_nodes: int) -> int:
    count = _integer(num_nodes, "num_nodes")
    if count < 0:
        raise InvalidGraphError(f"num_nodes must be non-negative, got {count}")
    _csr.check_vertex_count(count)
    return count
