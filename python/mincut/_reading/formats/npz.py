"""Graphs in numpy's .npz archives: CHSZLabLib's format with our additions, and scipy's.

Nothing is ever pickled or unpickled. A graph's archive holds these arrays:

- `__format_version__` is [1], or [2] for a directed graph.
- `__format_type__` is [1]. It is [1001] if an edge weight is not a whole number below 2**63, and
  [1002] for a directed graph, whose entries are arcs. CHSZLabLib refuses both of those.
- `xadj`, `adjncy`, `node_weights` and `edge_weights` are the properties of `Graph`.
- `first_label` is optional. It is [k] for the labels k, k + 1 and so on.
- `labels_json` is optional. It holds the bytes, as uint8, of a JSON list. A list in it is a tuple.
"""

import io
import json
import lzma
import math
import tokenize
import zipfile
import zlib
from collections.abc import Sequence
from typing import Any, BinaryIO

import numpy as np

from ... import _optional
from ..._csr import Array, Csr, index_array
from ..._errors import InvalidGraphError, InvalidModeError, MincutError, Remedy, fault
from ..._options import Options
from .. import weight_arrays
from ..files.text import Text
from ..files.unpack import limit_for
from ..objects import matrices
from ..rules import direction
from . import Parsed

# Version 2 is only for directed graphs, which a reader of version 1 would take for undirected ones.
_VERSION, _DIRECTED_VERSION = 1, 2
_GRAPH = 1
# CHSZLabLib would truncate the weights of such a graph, but refuses a type that it does not know.
_GRAPH_WITH_FRACTIONS = 1001
_DIRECTED_GRAPH = 1002
# A matrix without row offsets can claim any number of rows in a few bytes, and each costs memory.
_MAX_ROWS_WITHOUT_ENTRIES = 2**24
# What zipfile, its decompressors, numpy's header parser, json and scipy raise for a damaged file.
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    tokenize.TokenError,
    EOFError,
    LookupError,
    OSError,
    OverflowError,
    RuntimeError,
    SyntaxError,
    TypeError,
    ValueError,
)


def parse(file: Text, options: Options) -> Parsed:
    if options.duplicates is not None and options.directed is not False:
        raise InvalidModeError("duplicates applies only to edge lists, and this is read as npz")
    return Parsed(*load(io.BytesIO(file.data), options))


def save(
    file: BinaryIO, arrays: dict[str, Array], labels: Sequence[Any] | None, is_directed: bool
) -> None:
    """Write `arrays`, which are the four array properties of a `Graph` by name."""
    kind = _GRAPH if weight_arrays.are_whole(arrays["edge_weights"]) else _GRAPH_WITH_FRACTIONS
    version, kind = (_DIRECTED_VERSION, _DIRECTED_GRAPH) if is_directed else (_VERSION, kind)
    members: dict[str, Any] = {
        "__format_version__": np.array([version], np.int32),
        "__format_type__": np.array([kind], np.int32),
        **({} if labels is None else _label_arrays(labels)),
        **arrays,  # last, so that a damaged directory cannot lose the labels unnoticed
    }
    np.savez(file, **members)


def load(file: BinaryIO, options: Options) -> tuple[Csr, Array | None]:
    """Return the graph and its node weights."""
    try:
        with zipfile.ZipFile(file) as archive:
            names = [name.removesuffix(".npy") for name in archive.namelist()]
            limit = limit_for(file.seek(0, io.SEEK_END))
            if sum(member.file_size for member in archive.infolist()) > limit:
                raise InvalidGraphError(
                    f"the .npz file expands to more than {limit >> 20} MiB, the limit for its "
                    "size; if it really is a graph, save it without compression"
                )
            for member in archive.infolist():
                _check_member(archive, member)
        file.seek(0)
        if {"format", "shape", "data"} <= set(names):
            return _load_scipy(file, options), None
        with np.load(file, allow_pickle=False) as arrays:
            csr, node_weights = _load_graph(arrays)
    except MincutError:
        raise
    except _DAMAGE as error:
        raise InvalidGraphError(f"the .npz file is truncated or damaged: {error}") from None
    if csr.is_directed and options.directed is False:
        return direction.dropped(csr, options), node_weights
    if csr.is_directed and not options.takes_arcs:
        raise direction.arcs_refusal("it was saved as such", options)
    return direction.of_edges(direction.of_graph(csr, options), options), node_weights


def _label_arrays(labels: Sequence[Any]) -> dict[str, Array]:
    if isinstance(labels, range) and labels.step == 1:
        return {"first_label": np.array([labels.start], np.int64)} if labels.start else {}
    # Not an array of strings, which drops closing NULs and pads each to the longest.
    text = json.dumps(list(labels), default=_plain_number, separators=(",", ":"))
    return {"labels_json": np.frombuffer(text.encode("ascii"), np.uint8)}


def _plain_number(label: Any) -> Any:
    if isinstance(label, np.generic) and label.dtype.kind in "biuf" and label.itemsize <= 8:
        return label.item()
    cause = f"a label can be saved if it is a string, a number or a tuple, but {label!r} is none"
    raise fault(cause, Remedy({"labels": False}, "to number the vertices from 0"))


def _with_tuples(label: Any) -> Any:
    return tuple(map(_with_tuples, label)) if type(label) is list else label


def _check_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> None:
    """numpy allocates what a header claims before it reads, so compare that with the size first."""
    if not member.filename.endswith(".npy"):
        raise InvalidGraphError(f"not an .npz file: this zip archive holds {member.filename!r}")
    npy = np.lib.format
    with archive.open(member) as stream:
        is_first_version = npy.read_magic(stream) == (1, 0)
        read_header = npy.read_array_header_1_0 if is_first_version else npy.read_array_header_2_0
        shape, _, dtype = read_header(stream)
    if dtype.hasobject:
        raise InvalidGraphError(f"{member.filename} holds pickled objects, which are never loaded")
    if math.prod(shape) * dtype.itemsize > member.file_size:
        raise ValueError(f"{member.filename} is too short for its shape, {shape}")


def _load_graph(arrays: Any) -> tuple[Csr, Array | None]:
    version = int(arrays.get("__format_version__", [0])[0])
    kind = int(arrays.get("__format_type__", [_GRAPH])[0])
    is_directed = (version, kind) == (_DIRECTED_VERSION, _DIRECTED_GRAPH)
    if version > _VERSION and not is_directed:
        raise InvalidGraphError(f"Unsupported graph binary format version {version}")
    if not is_directed and kind not in (_GRAPH, _GRAPH_WITH_FRACTIONS):
        raise InvalidGraphError(f"Expected binary type 1 (graph), got {kind}")
    if not {"xadj", "adjncy"} <= set(arrays.files):
        raise InvalidGraphError(
            f"the .npz file holds {', '.join(map(repr, arrays.files)) or 'nothing'}, not a graph "
            "from Graph.save_binary or scipy.sparse.save_npz"
        )
    if version and "edge_weights" not in arrays:  # both libraries always write it
        raise ValueError("edge_weights is missing")
    csr = matrices.from_arrays(arrays["xadj"], arrays["adjncy"], arrays.get("edge_weights"))
    weights = csr.weights
    if weights is not None and not csr.has_float_weights:
        weights = weight_arrays.unless_all_one(weights)
    labels = _load_labels(arrays, csr.num_vertices)
    node_weights = matrices.node_weights(arrays.get("node_weights"), csr.num_vertices)
    return Csr(csr.offsets, csr.neighbors, weights, labels, is_directed), node_weights


def _load_labels(arrays: Any, count: int) -> Sequence[Any]:
    if "labels_json" not in arrays:
        first = int(arrays.get("first_label", [0])[0])
        return range(first, first + count)
    labels = json.loads(arrays["labels_json"].tobytes())
    if type(labels) is list and list in set(map(type, labels)):
        labels = list(map(_with_tuples, labels))
    if type(labels) is not list or not len(labels) == len(set(labels)) == count:
        raise ValueError(f"labels_json is not a list of {count} different labels")
    return labels


def _load_scipy(file: BinaryIO, options: Options) -> Csr:
    matrix = _optional.require("scipy.sparse", "a file from scipy's save_npz").load_npz(file)
    if matrix.format == "bsr":  # scipy's own conversion trusts the indices
        matrix.check_format(full_check=True)
    if matrix.format in ("csr", "csc"):
        matrices.check_structure(
            index_array(matrix.indptr, "indptr"), index_array(matrix.indices, "indices")
        )
    elif matrix.shape[0] > 2 * matrix.data.size + _MAX_ROWS_WITHOUT_ENTRIES:
        raise InvalidGraphError(
            f"the matrix claims {matrix.shape[0]} vertices, but has {matrix.data.size} entries; "
            f"the limit is {_MAX_ROWS_WITHOUT_ENTRIES} vertices more than twice the entries"
        )
    csr = matrices.from_sparse(matrix, options)
    # A file cannot be built again with another option, so it is settled here.
    return direction.of_arcs(csr.as_arcs(), options) if csr.undirected == "declared" else csr
