"""Files that fit more than one reading, or seem to."""

import csv
import io
import re
from pathlib import Path

import pytest
from support import advice

from mincut import InvalidGraphError, mincut_value, read

SAMPLES = Path(__file__).with_name("samples")
EXPECTED = list(csv.DictReader((SAMPLES / "expected.tsv").read_text().splitlines(), delimiter="\t"))
# What the error says, and the options that it leads to.
TOLD = {
    "numbered_header_ids.csv": ("header=True", {"header": True}),
    "missing_id.csv": ("line 5: a vertex is missing, where 'NA' stands", None),
    "letter_case.csv": ("line 4: 'ash' and 'Ash'", {"ignore_case": True}),
    "contacts.dat": ("source=1, target=2, weight=None", {"source": 1, "target": 2, "weight": None}),
    "timestamps.txt": ("weight=None", {"weight": None}),
    "protein_links.txt": ("weight='combined_score'", {"weight": "combined_score"}),
}
K4 = "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n"


def facts(graph):
    return graph.num_nodes, graph.num_edges, mincut_value(graph)


def parse(text, **options):
    return read(io.BytesIO(text.encode()), **options)


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["file"])
def test_samples(row):
    options = {}
    if row["rule"] == "tell":
        message, options = TOLD[row["file"]]
        with pytest.raises(InvalidGraphError, match=re.escape(message)):
            read(SAMPLES / row["file"])
    if options is not None:
        expected = tuple(int(row[column]) for column in ("vertices", "edges", "cut"))
        assert facts(read(SAMPLES / row["file"], **options)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("4 6\n" + K4.replace("4", "0"), (4, 6, 3)),
        ("4,6\n" + K4.replace(" ", ","), (4, 6, 3)),
        ("4\n6\n" + K4, (4, 6, 3)),
        ("6\n" + K4, (4, 6, 3)),
        ("4 4 6\n" + K4, (4, 6, 3)),
        ("5 7\n" + K4 + "2 5\n", (5, 7, 1)),
        ("6 6\n" + K4, (6, 6, 0)),
        ("3 3\na b\nb c\nc a\n", (3, 3, 2)),
        ("3 3 3\n2 1 5\n3 1 4\n3 2 7\n", (3, 3, 9)),
        ("0,1\n1,2\n2,3\n", (4, 3, 1)),
        ("0,1,2\nash,elm,5\nelm,oak,7\noak,ash,4\n", (3, 3, 9)),
        (",0,1,2\n0,0,1,5\n1,1,2,7\n2,2,0,4\n", (3, 3, 9)),
        (",source,target\n0,a,b\n1,b,c\n2,c,a\n", (3, 3, 2)),
        ("1 2 3\n2 3 4\n3 4 5\n", (4, 3, 3)),
        ("1 2 1000000000\n2 3 2000000000\n", (3, 2, 10**9)),
        ("% bip positive\n% 4 2 2\n1 1 3 77\n1 2 3 78\n2 1 3 79\n2 2 3 80\n", (4, 4, 6)),
        ("% sym unweighted\n% 3 3 3\n1 2\n2 3\n3 1\n", (3, 3, 2)),
        ("# friends\na b\nb c\n# family\nc a\n", (3, 3, 2)),
        ("# edges\n1 2\n2 3\n3 1\n", (3, 3, 2)),
        ("# a\nb\nc\n# b\nc\n# d\n", (4, 3, 0)),
        ("a\tpp\tb\tc\nb\tpd\tc\nc\tpp\td e\nf\n", (5, 4, 0)),
        ("a,b,c\nb,a,c\nc,a,b\n", (3, 3, 2)),
        ("1 2\n2 3\n#\n1 3\n", (3, 3, 2)),
        ("1:2,3\n2:1,3\n3:1,2\n", (3, 3, 2)),
        ("New York: Boston, Salem\nBoston: Salem\nSalem:\n", (3, 3, 2)),
        ("GO:1 GO:2\nGO:2 GO:3\nGO:3 GO:1\n", (3, 3, 2)),
        ("1,2,3,4\n2,3,4,\n3,4,,\n4,,,\n", (4, 6, 3)),
        ("4\n0 1 2 3\n1 0 2\n2 0 1 3\n3 0 2\n", (4, 5, 2)),
        ("node neighbours\n0 1 2 3\n1 0 2\n2 0 1 3\n3 0 2\n", (4, 5, 2)),
        ("1 2 3 4\n2 1 3 4\n3 1 2 4\n4 1 2 3\n", (4, 6, 3)),
        ("a b c\na 0 5 4\nb 5 0 7\nc 4 7 0\n", (3, 3, 9)),
        (";a;b;c\nc;4;0,5;0\na;0;5;4\nb;5;0;0,5\n", (3, 3, 4.5)),
        ("0 1 1 1\n0 0 1 1\n0 0 0 1\n0 0 0 0\n", (4, 6, 3)),
        (
            "a b {'w': [1, {'weight': 9}], 'weight': np.int64(2)}\nb c {'weight': 3}\nc a {}\n",
            (3, 3, 3),
        ),
        ("a b {'note': \"'weight': 9}\", 'weight': 2}\n", (2, 1, 2)),
        ("%%MatrixMarket matrix coordinate real general\n%3 3 3\n1 1 5\n2 1 4\n3 2 7\n", (3, 2, 4)),
        ("c made by hand\ne 1 2 5\ne 2 3 7\n", (3, 2, 5)),
        ("e 1 2\nc 1 2\n", (3, 2, 2)),
        ("*Vertices 3\n*Arcs\n*Edges\n1 2 5\n2 3 7\n", (3, 2, 5)),
    ],
)
def test_one_reading(text, expected):
    assert facts(parse(text)) == expected


@pytest.mark.parametrize(
    ("text", "as_edges", "option", "otherwise"),
    [
        ("5 4\n1 2\n2 3\n3 4\n3 5\n", (5, 5, 1), {"header": True}, (5, 4, 1)),
        ("0,1\n1,2\n2,3\n3,1\n", (4, 4, 1), {"header": True}, (3, 3, 2)),
        ("0 1 1\n1 0 1\n1 1 0\n", (2, 1, 1), {"format": "matrix"}, (3, 3, 2)),
        ("1 2 4\n2 3 1\n3 4 2\n4 1 3\n", (4, 4, 3), {"format": "adjlist"}, (4, 4, 2)),
        ("# 1\n3 5\n# 2\n4 6\n", (4, 2, 0), {"format": "lgl"}, (4, 2, 0)),
    ],
)
def test_a_file_with_two_readings_asks(text, as_edges, option, otherwise):
    ((name, value),) = option.items()
    with pytest.raises(InvalidGraphError, match=f'{name}="?{value}'):
        parse(text)
    assert facts(parse(text, **option)) == otherwise
    kept = {"header": False} if name == "header" else {"format": "edgelist"}
    assert facts(parse(text, **kept)) == as_edges


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "0 5 4\n5 0 7\n4 7 0\n",
            'another in the format matrix; pass format="matrix"',
        ),
        ("20 a b\n40 b c\n", "the first column may hold times.*source=1"),
        ("a,5,b\nb,7,c\n", "source=0, target=2"),
        ("4 6\n1 2 5\n2 3 7\n3 4 1\n", "do not fit the 4 vertices and 3 edges"),
        ("1,2\n2,3\n3,4,4,1\n", "line 3: expected 2 fields"),
        ("1,2\n2,3\n3\n", "line 3: expected 2 fields"),
        (",a,b,c\na,0,1,2\nb,1,0,n/a\nc,2,1,0\n", "line 3: expected a weight.*'n/a'"),
        (",x,y,z\na,1,0,1\nb,0,1,1\n", "cannot tell which two columns"),
        ("0,1,1,1\n1,0,x,1\n1,1,0,1\n1,1,1,0\n0,0", "fields|weight|columns"),
        ("a b {'weight': __import__('os').getpid()}\n", "line 1 .* not a real number"),
        ("(0, 1) (0, 2) {}\n", "names with spaces"),
        ('<?xml version="1.0"?>\n<graphml><graph', "cannot read this as GraphML"),
        ("graph {\n a -- b\n}\n", "cannot read DOT"),
        ('{"nodes": [], "links": []}', "cannot read JSON"),
        ("1 A\n2 B\n3 C\n#\n1 2\n2 3\n", "cannot read TGF"),
        ("LEDA.GRAPH\nvoid\n", "cannot read LEDA"),
        ("dl n=3 format=edgelist1\ndata:\n1 2\n", "cannot read UCINET"),
        ("<!DOCTYPE html>\n<p>Not found", "cannot read HTML"),
    ],
)
def test_errors_name_the_cause(text, message):
    with pytest.raises(InvalidGraphError, match=message):
        parse(text)


@pytest.mark.parametrize(
    ("row", "message"),
    [("#DIV/0!,4", "missing, where '#DIV/0!' stands"), ("\uff14,1", "differ only in letter case")],
)
def test_a_spoilt_id_is_named(row, message):
    with pytest.raises(InvalidGraphError, match=f"line [35]: .*{message}"):
        parse(f"1,2\n2,3\n3,4\n1,3\n{row}\n")


def test_sif_between_numbers_could_be_a_table():
    text = "1 pp 2\n2 pp 3\n3 pp 1\n"
    choices = advice(lambda: parse(text), 'format="sif"')
    assert facts(parse(text, **choices[0])) == facts(parse(text, **choices[-1])) == (3, 3, 2)


def test_one_name_among_numbers_is_a_vertex():
    assert parse("1,2\n2,3\n3,4\n1,3\n4a,1\n").labels == ["1", "2", "3", "4", "4a"]


@pytest.mark.parametrize(
    "text",
    [
        ",a,b\na,0,1\nb,5,0\n",
        "p max 2 2\nn 1 s\nn 2 t\na 1 2 1\na 2 1 5\n",
        "p sp 2 2\na 1 2 1\na 2 1 5\n",
        "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n2 1 5\n",
    ],
)
def test_declared_arcs_stay_arcs(text):
    graph = parse(text)
    assert graph.is_directed and graph.to_scipy_sparse().toarray().tolist() == [[0, 1], [5, 0]]
    assert mincut_value(parse(text, directed=False, duplicates="sum")) == 6


def test_edges_beside_arcs():
    text = "*Vertices 2\n*Edges\n1 2\n*Arcs\n2 1 4\n"
    assert parse(text).to_scipy_sparse().toarray().tolist() == [[0, 1], [5, 0]]
    assert mincut_value(parse(text, directed=False, duplicates="sum")) == 5


@pytest.mark.parametrize("blank", [" \t", " ,", '" ",""', "\t"])
def test_a_row_of_blanks_is_no_edge(blank):
    delimiter = "," if "," in blank else "\t"
    assert facts(parse(f"a{delimiter}b\n{blank}\nb{delimiter}c\n")) == (3, 2, 1)


@pytest.mark.parametrize("edge", ["# u{0}\nv{0} 2\n", "u{0} pp v{0}\n"])
def test_evidence_beyond_the_head(edge):
    text = "".join(edge.format(i) for i in range(300))
    assert parse(text + text.translate(str.maketrans("uv", "vu"))).num_edges == 300


def test_whole_ids_in_any_notation_are_integers():
    assert list(read(SAMPLES / "savetxt.txt").labels) == [0, 1, 2]
    assert parse("1e5 2e3\n2e3 7\n").labels == ["1e5", "2e3", "7"]
    with pytest.raises(InvalidGraphError, match=r"has rounded the id 1\.23457E"):
        parse("1.23457E+11,5\n5,6\n")


def test_a_dictionary_is_weighed_by_any_key():
    text = "a b {'capacity': 4}\nb c {'capacity': 2.5}\n"
    assert mincut_value(parse(text)) == mincut_value(parse(text, weight="capacity")) == 2.5
    with pytest.raises(InvalidGraphError, match="the edges have 'capacity'"):
        parse(text, weight="cost")
