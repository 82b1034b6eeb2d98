"""Small files that claim much, and files that change, under a cap on memory."""

import gzip
import io
import os
import tarfile
import tracemalloc
import zipfile
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse
from hosting import linux_only, run_isolated

from mincut import InvalidGraphError, read
from mincut._reading.files import unpack

resource = pytest.importorskip("resource")
pytestmark = linux_only
ZEROS, GIBIBYTE = bytes(1 << 24), 1 << 30


def write_gzip(path):
    path.write_bytes(gzip.compress(ZEROS) * 64)


def write_tar(path):
    member = tarfile.TarInfo("edges.txt")
    member.size = GIBIBYTE
    path.write_bytes(gzip.compress(member.tobuf()) + gzip.compress(ZEROS) * 65)


def write_zip(path, name="edges.txt", head=b""):
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open(name, "w") as member,
    ):
        member.writelines([head, *[ZEROS] * 64])


def write_npz(path):
    header = {"descr": "|u1", "fortran_order": False, "shape": (GIBIBYTE,)}
    np.lib.format.write_array_header_1_0(head := io.BytesIO(), header)
    write_zip(path, "data.npy", head.getvalue())


def write_parquet(path):
    arrow, parquet = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")
    rows = arrow.table({"source": np.zeros(1 << 20, np.int8), "target": np.ones(1 << 20, np.int8)})
    with parquet.ParquetWriter(path, rows.schema, write_statistics=False) as writer:
        for _ in range(128):
            writer.write_table(rows)


def refuse_under_a_cap(path):
    read(io.BytesIO(b"a b\nb c\n"))
    if path.endswith("parquet"):
        pytest.importorskip("pyarrow.parquet").ParquetFile(path).read_row_group(0)
    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + (900 << 20),) * 2)
    with pytest.raises(InvalidGraphError, match=r"expands to more than \d+ MiB, the limit"):
        read(path)


@pytest.mark.parametrize("write", [write_gzip, write_tar, write_zip, write_npz, write_parquet])
def test_a_container_is_refused_before_it_fills_the_memory(write, tmp_path):
    write(path := tmp_path / write.__name__)
    run_isolated(refuse_under_a_cap, str(path))


@pytest.mark.parametrize("kind", ["coo", "dia", "csr"])
def test_a_vertex_without_edges_costs_little(kind, tmp_path):
    def claim(count):
        matrix = scipy.sparse.coo_array(([1, 1], ([0, 1], [1, 0])), (count, count))
        scipy.sparse.save_npz(tmp_path / "a.npz", matrix.asformat(kind))
        return tmp_path / "a.npz"

    path = claim(2**24)
    tracemalloc.start()
    try:
        assert read(path).num_nodes == 2**24
        assert tracemalloc.get_traced_memory()[1] <= 20 * 2**24
    finally:
        tracemalloc.stop()
    if kind == "coo":
        with pytest.raises(InvalidGraphError, match="the limit is 16777216 vertices more"):
            read(claim(2**25))


@pytest.mark.parametrize("start", [b"\x1f\x8b", b"PAR1", b"1 2\n"])
@pytest.mark.parametrize("size", [100, 3 << 20, 5 << 20])
def test_a_file_that_changes_while_it_is_read(start, size, tmp_path, monkeypatch):
    (path := tmp_path / "edges").write_bytes(start.ljust(3 << 20))
    os.utime(path, (0, 0))
    room = unpack._room
    monkeypatch.setattr(unpack, "_room", lambda n: path.write_bytes(start.ljust(size)) and room(n))
    with pytest.raises(InvalidGraphError, match="changed while it was read"):
        read(path)


def test_a_file_that_shrinks_while_it_is_parsed(tmp_path, monkeypatch):
    ids = np.random.default_rng(0).permutation(400_000).reshape(-1, 2)
    np.savetxt(path := tmp_path / "edges.gz", ids, "%d")
    limit_for = unpack.limit_for
    monkeypatch.setattr(unpack, "limit_for", lambda n: os.truncate(path, 10) or limit_for(n))
    assert read(path).num_edges == len(ids)
