"""`read`: compression, telling formats apart, options, public files and damaged ones."""

import bz2
import csv
import gzip
import io
import lzma
import os

import numpy as np
import pytest
import scipy.sparse
from support import PUBLIC_GRAPHS, needs_public_graphs

from mincut import InvalidGraphError, InvalidModeError, mincut, read

EDGES = [(1, 2, 3), (1, 3, 4), (2, 3, 5), (3, 4, 2)]
LINES = "".join(f"{u} {v} {w}\n" for u, v, w in EDGES)
TEXTS = {
    "metis": "% a comment\n4 4 1\n2 3 3 4\n1 3 3 5\n1 4 2 5 4 2\n3 2\n",
    "dimacs": "c a comment\np cut 4 4\n" + "".join(f"a {u} {v} {w}\n" for u, v, w in EDGES),
    "matrixmarket": "%%MatrixMarket matrix coordinate integer symmetric\n4 4 4\n"
    + "".join(f"{v} {u} {w}\n" for u, v, w in EDGES),
    "edgelist": "# Nodes: 4 Edges: 4\n" + LINES,
    "csv": '"source",target,weight\n' + LINES.replace(" ", ","),
    "tsv": LINES.replace(" ", "\t"),
}
FORMATS = [*TEXTS, "parquet", "npz"]
COMPRESSORS = [lambda data: gzip.compress(data, mtime=0), bz2.compress, lzma.compress]
CYCLE = "5 5\n2 5\n1 3\n2 4\n3 5\n4 1\n"


def sample(format):
    file = io.BytesIO()
    us, vs, weights = np.array(EDGES).T
    if format == "parquet":
        table = pytest.importorskip("pyarrow").table({"weight": weights, "src": us, "dst": vs})
        pytest.importorskip("pyarrow.parquet").write_table(table, file)
    elif format == "npz":
        scipy.sparse.save_npz(file, scipy.sparse.csr_array((weights, (us - 1, vs - 1)), (4, 4)))
    else:
        return TEXTS[format].encode()
    return file.getvalue()


def read_bytes(data, **options):
    return read(io.BytesIO(data), **options)


def assert_is_sample(graph):
    matrix = scipy.sparse.csr_array((graph.edge_weights, graph.adjncy, graph.xadj)).toarray()
    assert matrix.tolist() == [[0, 3, 4, 0], [3, 0, 5, 0], [4, 5, 0, 2], [0, 0, 2, 0]]


@pytest.mark.parametrize("format", FORMATS)
def test_content_tells_the_format(format, tmp_path):
    data = sample(format)
    has_signature = format in ("dimacs", "matrixmarket", "parquet", "npz")
    for name in ("plain", "any.dat.gz", *["wrong.graph", "wrong.csv.gz"] * has_signature):
        for pack in (bytes, *COMPRESSORS):
            (tmp_path / name).write_bytes(pack(data))
            assert_is_sample(read(tmp_path / name))
    assert_is_sample(read_bytes(data, format=format))
    assert mincut(tmp_path / "plain").cut_value == 2
    assert mincut(read_bytes(data, weight=None)).cut_value == 1


@pytest.mark.parametrize("format", TEXTS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_ends(format, line_end):
    text = TEXTS[format].replace("\n", line_end)
    for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"):
        assert_is_sample(read_bytes(text.replace("a comment", "café").encode(encoding)))
    assert_is_sample(read_bytes(text.upper().encode()))


def test_pipe():
    reader, writer = os.pipe()
    os.write(writer, gzip.compress(sample("metis")))
    os.close(writer)
    with open(reader, "rb") as pipe:
        assert_is_sample(read(pipe))


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_every_truncation_of_a_compressed_file(compress):
    first = compress(LINES[:12].encode())
    data = first + compress(LINES[12:].encode())
    assert_is_sample(read_bytes(data))
    for length in set(range(10, len(data))) - {len(first)}:
        with pytest.raises(InvalidGraphError, match=r"truncated|damaged"):
            read_bytes(data[:length])


@pytest.mark.parametrize("format", ["metis", "dimacs", "matrixmarket", "edgelist"])
def test_missing_lines(format):
    lines = sample(format).splitlines(keepends=True)
    for count in range(len(lines)):
        with pytest.raises(InvalidGraphError):
            read_bytes(b"".join(lines[:count]))


def test_a_known_extension_settles_the_format(tmp_path):
    for name in ("cycle.graph", "cycle.edges", "cycle.txt"):
        (tmp_path / name).write_text(CYCLE)
    assert read(tmp_path / "cycle.graph").num_edges == 5
    assert mincut(tmp_path / "cycle.graph").cut_value == 2
    assert sorted(read(tmp_path / "cycle.edges").adjncy[-2:]) == [1, 2]  # 5 is joined to 2 and 3
    with pytest.raises(InvalidGraphError, match='format="edgelist", or format="metis"'):
        read(tmp_path / "cycle.txt")


@pytest.mark.parametrize(
    "text",
    [
        *(CYCLE[:length] for length in range(3, len(CYCLE) - 1)),
        CYCLE.replace("5 5", "5 6"),
        CYCLE.replace("5 5", "6 5"),
        CYCLE.replace("5 5", "4 5"),
        CYCLE.replace("4 1", "4 2"),
        CYCLE.replace("\n", "\n\n"),
        "4 4\n1 3\n0 2\n1 3\n0 2\n",
        "4 6 0\n2 3 4\n1 3 4\n",
        "3000000000 5000000000\n2 3\n1 3\n",
        "3000000000 5000000000\n",
    ],
)
def test_broken_metis_file_is_no_edge_list(text):
    with pytest.raises(InvalidGraphError, match="format="):
        read_bytes(text.encode())


@pytest.mark.parametrize(
    "text", ["1 2\n", "1 2\n2 3\n3 1\n", "3 1\n1 2\n2 3\n", "10 20\n20 30\n", "9 4 1\n4 7 1\n"]
)
def test_small_edge_list_is_no_metis_file(text):
    assert read_bytes(text.encode()).num_edges == text.count("\n")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b'<?xml version="1.0"?>\n<graphml>\n', "XML"),
        (b"\x28\xb5\x2f\xfd\x00", "Zstandard"),
        (b"1 2\n2\x003\n", "line 2: .*NUL"),
        ("1 2\n2 3\n".encode("utf-16")[:-1], "line 2: .*truncated"),
    ],
)
def test_unreadable_content(data, cause):
    with pytest.raises(InvalidGraphError, match=cause):
        read_bytes(data)


@pytest.mark.parametrize("option", ["format", "duplicates", "encoding", "decimal", "delimiter"])
def test_unknown_option_value(option):
    with pytest.raises(InvalidModeError, match=option):
        read_bytes(sample("csv"), **{option: "nonsense"})


def test_options_that_do_not_apply():
    with pytest.raises(InvalidModeError, match="source applies only to edge lists"):
        read_bytes(sample("dimacs"), source="a")
    with pytest.raises(InvalidGraphError, match="'cost'"):
        read_bytes(sample("metis"), weight="cost")
    with pytest.raises(TypeError, match='"rb"'):
        read(io.StringIO(LINES))


def public_files():
    if not PUBLIC_GRAPHS.is_dir():
        return [{"file": "absent"}]
    return list(
        csv.DictReader((PUBLIC_GRAPHS / "files.tsv").read_text().split("\n"), delimiter="\t")
    )


@needs_public_graphs
@pytest.mark.parametrize("row", public_files(), ids=lambda row: row["file"])
def test_public_file(row):
    has_one_way_streets = row["file"] == "rome99.gr"
    graph = read(PUBLIC_GRAPHS / row["file"], directed=False if has_one_way_streets else None)
    assert (graph.num_nodes, graph.num_edges) == (int(row["nodes"]), int(row["edges"]))
    assert mincut(graph).cut_value == int(row["cut"])


@needs_public_graphs
def test_public_files_that_must_not_be_read_silently():
    with pytest.raises(InvalidGraphError, match=r"\(3, 5\)"):
        read(PUBLIC_GRAPHS / "jazz2double.graph")
    roads = PUBLIC_GRAPHS / "cal.cedge"
    with pytest.raises(InvalidGraphError, match=r"EdgeID.*StartNodeID.*EndNodeID.*L2Distance"):
        read(roads)
    graph = read(roads, source="StartNodeID", target="EndNodeID", weight="L2Distance")
    assert (graph.num_nodes, graph.num_edges) == (21048, 21693)
    assert mincut(graph).cut_value == 0.000505
