"""Reads edge lists in text: CSV, TSV, SNAP's and KONECT's."""

import re
from itertools import islice

import numpy as np

from ..._errors import InvalidGraphError, MincutError, Remedy, amended, fault, note, question
from ..._options import Options
from .. import assembly
from ..edges import Edges
from ..files import cells, layout
from ..files.layout import HEADER_OR_EDGE, Layout
from ..files.rows import BLANKS, split
from ..files.text import Text
from ..frame import SAMPLE, Frame
from ..objects import tables
from ..rules import columns, names
from . import Parsed, count_line, konect

_SNAP_COUNTS = re.compile(r"#\s*Nodes:\s*[0-9]+\s+Edges:\s*([0-9]{1,18})", re.I)
_MENTIONS_ARCS = re.compile(
    r"(?<!not )(?<!non-)(?<!un-)\b(directed|digraph)\b(?!\W*(false|no|0)\b)", re.I
)
_DECLARES_ARCS = re.compile(
    r"[#%\s]*((this is )?an? |(graph )?type\W+)?((un)?weighted,? )?"
    r"(digraph\b|directed(\W*(true|yes|1)?\W*$"
    r"|,? ((un)?weighted )?(\w*graph|network|edge|arc|link)))",
    re.I,
)
_MARKED_LINE = re.compile(rb"\n[ \t]*([#%]\S[^\r\n]*)")


def parse(text: Text, options: Options) -> Parsed:
    if head := konect.head(text):
        found = layout.find(text, options)
        return Parsed(head.applied(_read(found, head.options(found, options))))
    edges = _below_counts(text, options) or _read(layout.find(text, options), options)
    return Parsed(edges if edges.are_arcs is not None else _with_comments(edges, text))


def table_of(found: Layout, threads: int) -> Frame:
    from ..files.text_table import TextTable

    return TextTable(found, threads)


def _with_comments(edges: Edges, text: Text) -> Edges:
    """Look above the edges for a comment that calls them directed, as SNAP writes."""
    for number, line in islice(text.filled_lines(), SAMPLE):
        if (line := line.strip())[0] not in "#%":
            break
        if _DECLARES_ARCS.match(line):
            return edges._replace(are_arcs=True)
        if word := _MENTIONS_ARCS.search(line):
            edges = edges._replace(sign_of_arcs=f"the comment on line {number} says {word[0]!r}")
    return edges


def _below_counts(text: Text, options: Options) -> Edges | None:
    """Return None unless the first row counts the vertices or edges below it."""
    if not (claim := count_line.claim(text, options)):
        return None
    try:
        edges = _read(layout.find(claim.body, options._replace(header=None)), options)
    except InvalidGraphError:
        if claim.is_like_an_edge:  # then the other reading names the fault
            return None
        raise
    csr, rows = assembly.build(edges.ends, None, "first", options.threads)[0], len(edges.ends[0])
    if (vertices := claim.vertices(csr.labels, rows, csr.count_edges())) is None:
        if options.header or claim.is_like_an_edge:
            return edges if options.header else None
        cause = (
            f"if this line holds counts, they do not fit the {csr.num_vertices} vertices and "
            f"{rows} edges below it; is the file truncated?"
        )
        raise fault(cause, Remedy({"header": True}, "to skip it"), line=claim.line)
    if not options.header and claim.is_plausible_edge(csr.labels, rows):
        cause = "this row could be an edge, or count the vertices and edges below it"
        raise question(cause, *HEADER_OR_EDGE, line=claim.line)
    note(f"skipped line {claim.line}, which counts the vertices or edges")
    return edges._replace(ends=edges.ends.on_range(vertices)) if type(vertices) is range else edges


def _read(found: Layout, options: Options) -> Edges:
    note(f"delimiter: {'blanks' if found.delimiter == BLANKS else repr(found.delimiter)}")
    if found.body.first_line > 1:
        header = "no header" if found.names is None else "the header"
        above = f"below {header} and {len(found.comments)} comments"
        note(f"the edges start on line {found.body.first_line}, {above}")
    is_guarded = cells.announces_guards(next(Text(found.body.data).lines()))
    table = table_of(found._replace(is_guarded=is_guarded), options.threads)
    try:
        edges = tables.edges_of(table, options._replace(delimiter=found.delimiter))
    except MincutError as error:
        raise amended(error, *_other_layouts(found, options)) from None
    _check_snap_count(found, edges)
    check_comments(found, has_names=isinstance((edges.ends.labels or [0])[0], str))
    _check_unquoted_gaps(found, edges)
    if options.header is None:
        _check_first_row(found, edges, options)
    return edges


def _other_layouts(found: Layout, options: Options) -> list[Remedy]:
    """Return the options for other ways to divide the first rows, which an error should name."""
    remedies = [HEADER_OR_EDGE[0]._replace(effect="if the first row is a header")]
    remedies *= found.names is None and found.doubt is not None
    words = [split(found.delimiter.join(row.fields), BLANKS) for row in found.sample]
    may_be_blanks = found.delimiter not in " \t" and set(map(len, words)) in ({2}, {3})
    if may_be_blanks and options.delimiter is None and found.names is None:
        remedies.append(Remedy({"delimiter": BLANKS}, "if blanks separate the columns"))
    if found.width > 3 and found.names and not columns.names_ends_or_pair(found.names):
        remedies.append(Remedy({"format": "matrix"}, "if it is an adjacency matrix"))
    return remedies


def _check_snap_count(found: Layout, edges: Edges) -> None:
    for line, comment in found.comments:
        if (counts := _SNAP_COUNTS.match(comment)) and len(edges.ends[0]) < int(counts[1]):
            raise count_line.truncation_error(len(edges.ends[0]), int(counts[1]), line)


def check_comments(found: Layout, has_names: bool) -> None:
    """Refuse a row that passes for a comment, because it starts with "#N/A" or "#python"."""
    body, comments = found.body, [(line, 0, comment) for line, comment in found.comments]
    if body.holds(b"#") or (has_names and body.holds(b"%")):
        marked = _MARKED_LINE.finditer(body.data, body.start)
        comments += [(0, c.end(), c[1].decode(errors="replace")) for c in marked]
    for line, place, comment in comments:
        fields = split(comment, found.delimiter)
        if len(fields) > 1 and fields[0] in names.ERROR_CELLS:
            raise fault(names.missing_id(fields[0]), line=line or body.line_at(place))
        is_as_wide = found.width <= len(fields) <= len(found.sample[0].fields)
        if has_names and is_as_wide and comment[1:2].isalnum():
            raise question(
                f"{comment[:40]!r} could be a comment or an edge; put a space after the "
                f"{comment[0]} of a comment, and quotes around a label",
                *[Remedy({"header": True}, "if it is the header")]
                * (bool(line) and not found.names),
                line=line or body.line_at(place),
            )


def _check_unquoted_gaps(found: Layout, edges: Edges) -> None:
    """R quotes every name, and writes a missing one as a bare NA."""
    labels, body = edges.ends.labels or (), found.body
    if edges.locate is None or "NA" not in labels or not body.holds(b'"'):
        return
    top = "".join(islice(body.lines(), SAMPLE))
    seen = {labels[code] for end in edges.ends[:2] for code in end[: SAMPLE // 2].tolist()}
    if not all('"' + name.replace('"', '""') + '"' in top for name in seen - {"NA"}):
        return
    code = labels.index("NA")
    counts = (edges.ends.sources == code).astype(int) + (edges.ends.targets == code)
    for row in np.flatnonzero(counts).tolist():
        body = body.from_line(int(edges.locate(row).split()[-1]))
        if next(body.lines()).count('"NA"') < counts[row]:
            raise fault(names.missing_id("NA"), line=body.first_line)


def _check_first_row(found: Layout, edges: Edges, options: Options) -> None:
    """A header has names that no edge has. As an edge, it would decide the cut."""
    ends, first = edges.ends, found.doubt or found.sample[0]
    if found.names is not None:
        shared = [n for n in first.fields if found.doubt and n and n in (ends.labels or ())]
        if not shared:
            return
        if len(shared) > 1 and ends.labels is not None:
            u, v = map(ends.labels.index, shared[:2])
            if (is_alike := (ends.sources == u) & (ends.targets == v)).any():
                cause = f"the header is repeated as the {edges.name(int(is_alike.argmax()))}"
                raise fault(cause, Remedy({"header": True}, "if that is an edge"))
        is_unclear = found.width == 2 or edges.weights is None
    elif found.doubt is not None:
        own = int(ends.sources[0]), int(ends.targets[0])
        is_unclear = not any(np.isin(end[1:], own).any() for end in ends[:2])
    else:
        is_numbered = first.fields == ["0", "1", "2"][: found.width] and found.delimiter != BLANKS
        is_unclear = is_numbered and _decides_cut(edges, options.threads)
    if is_unclear:
        cause = f"{first.fields[:4]} could be a header or an edge"
        raise question(cause, *HEADER_OR_EDGE, line=first.line)


def _decides_cut(edges: Edges, threads: int) -> bool:
    """pandas writes 0,1 above columns without names. Say whether that edge is a weak place."""
    if any((end[1:] == edges.ends.sources[0]).any() for end in edges.ends[:2]):
        return False
    csr = assembly.build(edges.ends, None, "first", threads)[0]
    degrees = np.diff(csr.offsets)
    is_large = list(csr.labels[:2]) == [0, 1] and len(degrees) > 3
    return is_large and bool(degrees[1] == 1 or degrees[2:].min() > 1)
