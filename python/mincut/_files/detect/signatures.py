"""Formats that announce themselves, those that cannot be read among them."""

import re
from itertools import takewhile

from ..._errors import InvalidGraphError
from ..formats.tntp import TAG
from ..text import Buffer
from .sample import Guess, Sample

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
_XML_ROOT = re.compile(r"<(?:\w+:)?(graphml|gexf)(?:[\s>]|$)")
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


def refuse_foreign_binary(data: Buffer, name: str) -> None:
    head = data[:_HEAD_BYTES]
    for signature, what in _FOREIGN_BINARY.items():
        if re.match(signature, head):
            raise InvalidGraphError(f"{name}: this is {what}")


def matrix_market(sample: Sample) -> Guess | None:
    return Guess("matrixmarket") if _starts_with(r"%[% ]*matrixmarket", sample) else None


def pajek(sample: Sample) -> Guess | None:
    return Guess("pajek") if _starts_with(r"\*(vertices|network)\s", sample) else None


def gml(sample: Sample) -> Guess | None:
    return Guess("gml") if _GML.match(sample.head) else None


def xml(root: str, sample: Sample) -> Guess | None:
    found = _XML_ROOT.search(sample.head) if sample.head.startswith("<") else None
    return Guess(root) if found and found[1] == root else None


def json(sample: Sample) -> Guess | None:
    return Guess("json") if re.match(r'\{\s*"', sample.head) else None


def tntp(sample: Sample) -> Guess | None:
    tags = (TAG.match(line) for line in sample.content if line[0] != "~")
    names = {tag[1].upper() for tag in takewhile(bool, tags) if tag}
    return Guess("tntp") if names & {"NUMBER OF LINKS", "NUMBER OF ZONES"} else None


def _starts_with(pattern: str, sample: Sample) -> bool:
    return any(re.match(pattern, text, re.I) for text in (*sample.lines[:1], sample.head))


def foreign(sample: Sample) -> Guess | None:
    for pattern, what in _FOREIGN_TEXT.items():
        if re.match(pattern, sample.head, re.I | re.M):
            raise InvalidGraphError(
                f"{sample.text.name}: cannot read {what}; the file starts with "
                f"{sample.content[0][:30]!r}. Convert it, or {_LOAD}. Only if these are the names "
                'of vertices, pass format="edgelist"'
            )
    if _is_trivial_graph_format(sample.lines):
        raise InvalidGraphError(
            f"{sample.text.name}: cannot read TGF, whose vertices stand above a lone #; "
            "remove those lines to leave an edge list"
        )
    if sample.is_named("[gs]6|hgr|tgf|rb|rsa|psa"):
        return Guess(
            "edgelist",
            "the name is that of a format that cannot be read; if this is an "
            'edge list, pass format="edgelist"',
        )
    return None


def _is_trivial_graph_format(lines: list[str]) -> bool:
    """Each vertex and its label, then a lone #, then edges between those vertices."""
    if lines.count("#") != 1:
        return False
    rows, mark = [line.split() for line in lines], lines.index("#")
    vertices, ends = (
        {row[0] for row in rows[:mark]},
        {v for row in rows[mark + 1 :] for v in row[:2]},
    )
    are_labelled = not any(row[1] in vertices for row in rows[:mark] if len(row) > 1)
    return len(vertices) == mark and len(ends) > 1 and ends <= vertices and are_labelled


def dimacs(sample: Sample) -> Guess | None:
    if not sample.content or sample.content[0][0] not in "cCpPea":
        return None
    lines = (line.strip() for _, line in sample.text.filled_lines())
    if _DIMACS_PROBLEM.match(next((line for line in lines if line[0] not in "cC#%"), "")):
        return Guess("dimacs")
    rows = [line for line in sample.content if line.split()[0] != "c"]
    # A row such as "c 1 2" is an edge of a list whose vertices are letters.
    has_edge_from_c = any(
        _DIMACS_EDGE.fullmatch("e" + s[1:]) for s in sample.content if s[0] == "c"
    )
    if rows and all(map(_DIMACS_EDGE.fullmatch, rows)) and sample.rows and not has_edge_from_c:
        return Guess("dimacs")
    return None


def nxedgelist(sample: Sample) -> Guess | None:
    is_table = (sample.options.source, sample.options.target) != (None, None)
    has_dictionaries = not is_table and sample.content and _DICTIONARY.fullmatch(sample.content[0])
    return Guess("nxedgelist") if has_dictionaries else None


def nxmultiline(sample: Sample) -> Guess | None:
    below = sample.content[1:]
    if below and re.fullmatch(r".*[\s,;|][0-9]+", sample.content[0]):
        line = next((s for s in below if not re.fullmatch(r".*[\s,;|][0-9]+", s)), "")
        if _DICTIONARY.fullmatch(line):
            return Guess("nxmultiline")
    return None


def networkx_date(sample: Sample) -> Guess | None:
    """networkx puts one above adjacency lists."""
    return Guess("adjlist") if any(map(_NETWORKX_DATE.match, sample.lines[1:2])) else None
