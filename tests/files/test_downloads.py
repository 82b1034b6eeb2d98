import bz2
import gzip
import io
import lzma
import sys
import tarfile
import zipfile

import dask.dataframe as dd
import pandas as pd
import pytest
import zstandard

from mincut import InvalidGraphError, MincutError, mincut_value, read
from mincut._reading.files import unpack

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

EDGES = b"1 2 5\n2 3 7\n3 1 4\n"


def zipped(members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def tarred(members):
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w:bz2") as archive:
        for name, data in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()


@pytest.mark.parametrize("pack", [zipped, tarred])
class TestArchives:
    @pytest.mark.parametrize(
        "members",
        [
            {"readme.html": b"<html>", "net.edges": EDGES, "__MACOSX/._net.edges": b"\0"},
            {"./x/out.x": EDGES, "./x/meta.x": b"name: x", "./x/README.x": b"Hello"},
            {"../../outside.txt.gz": gzip.compress(EDGES), "LICENSE": b"MIT"},
            {"can/can.mtx": b"3 3 3\n" + EDGES, "can/can_coord.mtx": b"3 2\n"},
        ],
    )
    def test_one_graph_is_read_and_nothing_extracted(self, pack, members, tmp_path, monkeypatch):
        (folder := tmp_path / "a" / "b").mkdir(parents=True)
        monkeypatch.chdir(folder)
        assert mincut_value(read(io.BytesIO(pack(members)))) == 9
        assert not any(path.is_file() for path in tmp_path.rglob("*"))

    def test_errors(self, pack):
        for members, message in [
            ({"a.csv": EDGES, "b.csv": EDGES}, "2 files that could be the graph: 'a.csv', 'b.csv'"),
            ({"README": b"Hi"}, "no graph; it holds 'README'"),
            ({"a.txt": b"1,2\n3\n4,5\n"}, "<stream>/a.txt, line 2"),
        ]:
            with pytest.raises(InvalidGraphError, match=message):
                read(io.BytesIO(pack(members)))

    def test_truncation_is_an_error(self, pack):
        whole = pack({"net.edges": EDGES})
        for size in range(20, len(whole), 7):
            with pytest.raises(InvalidGraphError, match=r"truncated|damaged"):
                read(io.BytesIO(whole[:size]))


def test_zstandard(monkeypatch):
    frames = zstandard.compress(EDGES[:7]) + zstandard.compress(EDGES[7:])
    assert mincut_value(read(io.BytesIO(frames))) == 9
    with pytest.raises(InvalidGraphError, match="truncated"):
        read(io.BytesIO(frames[:-3]))
    for module in ("compression.zstd", "backports.zstd", "zstandard"):
        monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(MincutError, match="pip install zstandard"):
        read(io.BytesIO(frames))


@pytest.mark.parametrize(
    "pack",
    [gzip.compress, bz2.compress, lzma.compress, zstandard.compress, lambda d: zipped({"g": d})],
)
def test_expansion_is_limited(pack, tmp_path, monkeypatch):
    (path := tmp_path / "blank").write_bytes(pack(b"1 2\n" + b"\n" * 3_000_000 + b"2 3\n"))
    assert read(path).num_edges == 2
    monkeypatch.setattr(unpack, "_FREE_BYTES", 1 << 20)
    with pytest.raises(InvalidGraphError, match=r"blank.*expands to more than 1 MiB.*unpack it"):
        read(path)


def test_a_folder_of_parquet_parts(tmp_path):
    edges = pd.DataFrame({"source": list("abc"), "target": list("bca")})
    dd.from_pandas(edges, npartitions=2).to_parquet(tmp_path, write_metadata_file=True)
    assert mincut_value(tmp_path) == 2
    assert read(tmp_path / "part.0.parquet").num_edges == 2
    edges.assign(weight=2).to_parquet(tmp_path / "part.2.parquet")
    with pytest.raises(InvalidGraphError, match="differ in their columns"):
        read(tmp_path)
