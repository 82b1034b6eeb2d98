"""Finds the one graph in a zip or tar archive. Nothing is extracted to the disk."""

import re
import tarfile
import zipfile
from pathlib import PurePosixPath
from typing import IO

from ..._errors import InvalidGraphError

SIGNATURE = re.compile(rb"PK\x03\x04|PK\x05\x06|(?s:.{257})ustar[\0 ][0 ]")
# RuntimeError is for a password, and for an unknown compression.
DAMAGE = (zipfile.BadZipFile, tarfile.TarError, RuntimeError, ValueError)

_NO_GRAPH = re.compile(
    r"(^|/)(__MACOSX/|\.[^/.][^/]*(/|$)|read[_ -]?me\.[^/]*$)"
    r"|(^|/)([^/]*read[_ -]?me[^/.]*|licen[cs]e|copying|changelog|(?-i:CITATION))(\.txt)?$"
    r"|\.(md|rst|html?|pdf|docx?|bib|cff|png|jpe?g|gif|svg|md5|sha256)$",
    re.I,
)
_KONECT_EDGES, _KONECT_OTHERS = (
    re.compile(rf"(^|/){s}\.[^/]*$") for s in ("out", "(meta|ent|rel)")
)
_WORKBOOK_PARTS = {"[Content_Types].xml", "mimetype"}


def open_graph(archive: IO[bytes], name: str) -> tuple[IO[bytes], str] | None:
    """Return the graph's file and its name, or None for an .npz file, which is one."""
    is_zip = archive.read(2) == b"PK"
    archive.seek(0)
    if not is_zip:
        tar = tarfile.open(fileobj=archive, mode="r:")  # noqa: SIM115, as it holds only memory
        files = [member for member in tar if member.isfile()]
        chosen = files[_choose([member.name for member in files], name)]
        file = tar.extractfile(chosen)
        assert file is not None
        return file, chosen.name
    head = archive.read(1024)
    if head[30 : 30 + int.from_bytes(head[26:28], "little")].endswith(b".npy"):
        return None
    zipped = zipfile.ZipFile(archive)
    names = [member for member in zipped.namelist() if not member.endswith("/")]
    if _WORKBOOK_PARTS & set(names):
        raise InvalidGraphError(f"{name}: this is a workbook or a document; save it as CSV")
    member = names[_choose(names, name)]
    return zipped.open(member), member


def _choose(members: list[str], name: str) -> int:
    graphs = [member for member in members if not _NO_GRAPH.search(member)]
    if any(map(_KONECT_EDGES.search, graphs)):
        graphs = [member for member in graphs if not _KONECT_OTHERS.search(member)]
    for path in map(PurePosixPath, graphs):
        # SuiteSparse puts a matrix's coordinates and names beside it, as in can/can_coord.mtx.
        if path.suffix == ".mtx" and path.stem == path.parent.name:
            graphs = [g for g in graphs if not g.startswith(f"{path.with_suffix('')}_")]
    if len(graphs) == 1:
        return members.index(graphs[0])
    shown = graphs or members
    listing = ", ".join(map(repr, shown[:20])) + ", ..." * (len(shown) > 20)
    if graphs:
        raise InvalidGraphError(
            f"{name}: the archive has {len(graphs)} files that could be the graph: {listing}; "
            "unpack it and name one"
        )
    raise InvalidGraphError(f"{name}: the archive has no graph; it holds {listing or 'nothing'}")
