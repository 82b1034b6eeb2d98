"""Formats that announce themselves by their content or their name, readable or not."""

import re
from itertools import takewhile

from ..._errors import InvalidGraphError, Remedy, fault, question
from .shapes import METIS_HEADER, Head
from .text import Buffer

TNTP_TAG = re.compile(r"<([A-Z][A-Z _]*)>\s*(.*)", re.I)

# A name in .csv allows an edge list, a matrix and adjacency lists.
_EXTENSIONS = {
    **dict.fromkeys(("csv", "tsv"), "csv"),
    **dict.fromkeys(("edges", "edgelist", "el", "ncol"), "edgelist"),
    **dict.fromkeys(("graph", "mgraph", "metis", "chaco"), "metis"),
    **dict.fromkeys(("adj", "adjlist"), "adjlist"),
    **{format: format for format in ("sif", "lgl")},
}
_FOREIGN_EXTENSIONS = ("g6", "s6", "hgr", "tgf", "rb", "rsa", "psa")
_HEAD_BYTES = 1024
_LOAD = "load it in Python and pass the object"
_FOREIGN_BINARY = {
    rb"7z\xbc\xaf|Rar!\x1a|\x04\x22\x4d\x18|\x1f\x9d": "an archive; unpack it first",
    rb"\xd0\xcf\x11\xe0": "an Excel workbook; save it as CSV",
    rb"\x93NUMPY": f"a numpy array; {_LOAD}",
    rb"\x80[\x02-\x05]": f"a pickle, which could run code; if you trust it, {_LOAD}",
    rb"ARROW1\0|FEA1": f"an Arrow or Feather file; {_LOAD}",
    rb"\x89HDF\r\n": f"an HDF5 file; {_LOAD}",
    rb"MATLAB \d\.\d MAT-file": f"a MATLAB file; {_LOAD}",
    rb"SQLite format 3\0": f"an SQLite database; {_LOAD}",
    rb"RD[XA]\d\n|X\n\0\0\0": "R's data; write the edges with write.csv",
    rb"\xe2\x9b\xbe gt": "a graph-tool file; save it as GraphML",
    rb"%PDF-\d|\x89PNG|\xff\xd8\xff": "a document or a picture, and no graph",
}
_GML = re.compile(r'(\w+\s+("[^"]*"\s*|[0-9.]+\s+))*graph\s*\[', re.I)
_XML_ROOT = re.compile(rb"<(?:\w+:)?(graphml|gexf)(?:[\s>]|$)")
_PAJEK = re.compile(r"\*(network\s|vertices\s+[0-9])", re.I)
_FOREIGN_TEXT = {
    r"<!doctype html|<html": "HTML, perhaps a failed download",
    r"<\?xml|<!doctype": "XML other than GraphML and GEXF",
    r"[\[{]\s*([\[{\"]|$)": "JSON other than a node-link graph",
    r"(strict\s+)?(di)?graph\b.*\{|(strict\s+)?(di)?graph(\s+\S+)?\n\{": "DOT",
    r"/\* Created by igraph": "DOT",
    r">>(graph|sparse|digraph)6<<": "graph6 or sparse6",
    r"LEDA\.GRAPH": "LEDA's format",
    r"dl[\s,]+n[rc]?\s*=": "UCINET's DL",
    r"nodedef>": "GDF",
    r"\(tlp\s": "Tulip's format",
    r"33D32945\s|SECTION\s+(Graph|Comment)$": "SteinLib's format",
    r"(NAME|TYPE)\s*:(?s:.*)^DIMENSION\s*:": "TSPLIB's format",
    r"(Weighted)?AdjacencyGraph$": "Ligra's format",
    r"version https://git-lfs": "a Git LFS pointer, whose file was not fetched",
}
_DIMACS_PROBLEM = re.compile(r"p\s+[a-z]+\s+[0-9]+\s+[0-9]+(\s|$)", re.I)
_DIMACS_EDGE = re.compile(r"e(\s+[0-9]+){2}(\s+[0-9.]+)?|a(\s+[0-9]+){2}\s+[0-9.]+")
_DICTIONARY = re.compile(r"[^{]+[\s,;|]\{(['\"0-9].*)?\}")
_NETWORKX_DATE = re.compile(r"# GMT \w{3} \w{3} ")


def binary_format(data: Buffer) -> str | None:
    """Return None for what may be text, and refuse a binary format that cannot be read."""
    if data[:5] == b"PAR1\x15" or (data[:4] == b"PAR1" and data[-5:] == b"\0PAR1"):
        return "parquet"
    if data[:4] == b"PK\x03\x04":  # any other zip archive has been unpacked
        return "npz"
    for signature, what in _FOREIGN_BINARY.items():
        if re.match(signature, data[:_HEAD_BYTES]):
            raise InvalidGraphError(f"this is {what}")
    return None


def format_of_name(name: str, head: Head) -> str | None:
    found = re.search(r"\.(\w+?)(\.(gz|bz2|xz|zst))*$", name.lower())
    if found and found[1] in _FOREIGN_EXTENSIONS:
        cause = "the file has the name of a format that cannot be read"
        raise question(cause, Remedy({"format": "edgelist"}, "if it is an edge list"))
    format = _EXTENSIONS.get(found[1]) if found else None
    # Many programs name their own formats .graph.
    return (
        None if format == "metis" and not METIS_HEADER.match("".join(head.content[:1])) else format
    )


def text_format(head: Head) -> str | None:
    """Return the format that the content announces, and refuse one that cannot be read."""
    content, start = head.content, "\n".join(head.content[:20])
    if any(re.match(r"%[% ]*matrixmarket", line, re.I) for line in head.lines[:1]):
        return "matrixmarket"
    if any(map(_PAJEK.match, content[:20])):
        return "pajek"
    if _GML.match(start):
        return "gml"
    if start.startswith("<") and (root := _XML_ROOT.search(head.text.data)):
        return root[1].decode()
    if re.match(r'\{\s*"', start):
        return "json"
    tags = takewhile(bool, (TNTP_TAG.match(line) for line in content if line[0] != "~"))
    if {tag[1].upper() for tag in tags if tag} & {"NUMBER OF LINKS", "NUMBER OF ZONES"}:
        return "tntp"
    _refuse_foreign_text(head, start)
    if _is_dimacs(head):
        return "dimacs"
    if has_dictionaries(head):
        return "nxedgelist"
    is_count = re.compile(r".*[\s,;|][0-9]+").fullmatch  # as in "vertex degree"
    if _DICTIONARY.fullmatch(next((line for line in content if not is_count(line)), "")):
        return "nxmultiline" if is_count(content[0]) else None
    # networkx puts the date above adjacency lists.
    return "adjlist" if any(map(_NETWORKX_DATE.match, head.lines[1:2])) else None


def has_dictionaries(head: Head) -> bool:
    is_table = (head.options.source, head.options.target) != (None, None)
    return not is_table and any(map(_DICTIONARY.fullmatch, head.content[:1]))


def _refuse_foreign_text(head: Head, start: str) -> None:
    for pattern, what in _FOREIGN_TEXT.items():
        if re.match(pattern, start, re.I | re.M):
            raise fault(
                f"cannot read {what}; the file starts with {head.content[0][:30]!r}. Convert it, "
                f"or {_LOAD}",
                Remedy({"format": "edgelist"}, "only if these are the names of vertices"),
            )
    # TGF has each vertex and its label, then a lone #, then edges between those vertices.
    if head.lines.count("#") == 1:
        rows, mark = [line.split() for line in head.lines], head.lines.index("#")
        vertices = {row[0] for row in rows[:mark]}
        ends = {end for row in rows[mark + 1 :] for end in row[:2]}
        are_labelled = not any(row[1] in vertices for row in rows[:mark] if len(row) > 1)
        if len(vertices) == mark and len(ends) > 1 and ends <= vertices and are_labelled:
            raise InvalidGraphError(
                "cannot read TGF, whose vertices stand above a lone #; remove those lines to leave "
                "an edge list"
            )


def _is_dimacs(head: Head) -> bool:
    if not head.content or head.content[0][0] not in "cCpPea":
        return False
    lines = (line.strip() for _, line in head.text.filled_lines())
    if _DIMACS_PROBLEM.match(next((line for line in lines if line[0] not in "cC#%"), "")):
        return True
    rows = [line for line in head.content if line.split()[0] != "c"]
    # A row such as "c 1 2" is an edge of a list whose vertices are letters.
    has_edge_from_c = any(_DIMACS_EDGE.fullmatch("e" + s[1:]) for s in head.content if s[0] == "c")
    return (
        bool(rows and head.rows and all(map(_DIMACS_EDGE.fullmatch, rows))) and not has_edge_from_c
    )
