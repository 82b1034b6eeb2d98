"""Edge lists in text, as people and their programs save them."""

import csv
import io
import random

import numpy as np
import pytest

from mincut import InvalidGraphError, read

NAMED = {("007", "NA"): 1.5, ("NA", "Köln"): 2}
NUMBERED = {(10, 20): 1.5, (20, 30): 2}


def read_text(text, saved_as="utf-8", **options):
    return read(io.BytesIO(text.encode(saved_as)), **options)


def edges_of(graph):
    labels, offsets = graph.labels, graph.xadj
    return {
        (labels[u], labels[graph.adjncy[i]]): graph.edge_weights[i]
        for u in range(graph.num_nodes)
        for i in range(offsets[u], offsets[u + 1])
        if u < graph.adjncy[i]
    }


@pytest.mark.parametrize(
    "text",
    [
        "007,NA,1.5\nNA,Köln,2",
        "007 NA 1,5\nNA   Köln\t2 # a remark\n",
        "SOURCE;TARGET;WEIGHT\r\n007;NA;1,5\r\nNA;Köln;2\r\n",
        "sep=;\nvon;nach;weight\n007;NA;1,5\n;;\n\nNA;Köln;2\n",
        '"Weight","From","To"\n"1,5","007","NA"\n"2","NA","Köln"\n',
        '"from" "to" "weight"\n"007" "NA" 1.5\n"NA" "Köln" 2\n',
        "Roads of 2024\n\nsource, target, weight\n007, NA, 1.5\nNA, Köln, 2\n",
        "Roads,,\nMade by,me,\n,,\nsource,target,weight\n007,NA,1.5\nNA,Köln,2\n",
        "All the roads\nsource target weight\n007 NA 1.5\nNA Köln 2\n",
        "source|target|weight||\n007|NA|1.5||\nNA|Köln|2||\n",
        ',source,target,weight,note\n0,007,NA,1.5,"two\n# lines"\n1,NA,Köln,2,\n',
        "# weight\tsource\ttarget\n1.5\t007\tNA\n2\tNA\tKöln\n",
    ],
)
def test_named_vertices(text):
    assert edges_of(read_text(text)) == NAMED


@pytest.mark.parametrize(
    "text",
    [
        "10 20 1.5\n20\t30  2\n",
        "10 20 1,5\n20 30 2\n",
        "10, 20, 1.5\n20, 30, 2\n",
        "10;20;1,5\n20;30;2,0\n",
        "10,20,1.5,\n20,30,2,\n",
        "Roads\n10 20 1.5\n% a remark\n20 30 2\n",
        "one end\tother end\tweight\n10\t20\t15e-1\n20\t30\t2\n",
        '"10","20.0","1.5"\n"20","30.0","2"\n',
    ],
)
def test_numbered_vertices(text):
    assert edges_of(read_text(text)) == NUMBERED


def test_labels_stay_what_they_are():
    assert read_text("7 007\n007 1e3\n").labels == ["7", "007", "1e3"]
    assert read_text(f"-1,{2**70}\n").labels == [-1, 2**70]
    assert read_text('u,v\n"#a, ""b""",New York\n').labels == ['#a, "b"', "New York"]
    assert edges_of(read_text(f"a,b,{2**63 - 1}\n")) == {("a", "b"): 2**63 - 1}


def test_spellings_that_look_alike_are_one_vertex():
    graph = read_text("source,target\nNew York,K\xf6ln\nKo\u0308ln,x\nx,New\xa0York\n")
    assert (graph.labels, graph.num_edges) == (["New York", "K\xf6ln", "x"], 3)


@pytest.mark.parametrize(
    ("text", "cause", "options", "expected"),
    [
        ("a;b;1,234\n", "line 1: .*decimal=", {"decimal": ","}, {("a", "b"): 1.234}),
        ("a;b;1,234\n", "line 1: .*decimal=", {"decimal": "."}, {("a", "b"): 1234}),
        ("1;2;1.234\n", "line 1: .*decimal=", {"decimal": ","}, {(1, 2): 1234}),
        ("who,whom\na,b\n", "line 1: .*header=", {"header": True}, {("a", "b"): 1}),
        ("u v\nv w\n", "header=", {"header": False}, {("u", "v"): 1, ("v", "w"): 1}),
        ("Roads 2024\n1 2\n", "line 1: .*header=", {"header": True}, {(1, 2): 1}),
        ("u v 3\na b 2\n", "header=", {"header": False}, {("u", "v"): 3, ("a", "b"): 2}),
        ("a,b;c\n", "delimiter=", {"delimiter": ";"}, {("a,b", "c"): 1}),
        ("0,5,6,7\n", "source=", {"source": 1, "target": 2, "weight": 3}, {(5, 6): 7}),
        ("1,2,3\n1,2,4\n", "line 2.*duplicates=", {"duplicates": "sum"}, {(1, 2): 7}),
    ],
)
def test_an_option_settles_what_is_ambiguous(text, cause, options, expected):
    with pytest.raises(InvalidGraphError, match=cause):
        read_text(text)
    assert edges_of(read_text(text, **options)) == expected


def test_one_clear_weight_settles_the_decimal_mark():
    assert edges_of(read_text("a;b;1,234\nb;c;1.000,5\n")) == {
        ("a", "b"): 1.234,
        ("b", "c"): 1000.5,
    }


def test_code_page_matters_only_in_labels():
    text = "source,target,weight\n007,NA,1.5\nNA,Köln,2\n"
    with pytest.raises(InvalidGraphError, match=r"line 3: .*encoding="):
        read_text(text, "cp1252")
    assert edges_of(read_text(text, "cp1252", encoding="cp1252")) == NAMED
    assert edges_of(read_text("Straßen\n10 20 1.5\n20 30 2\n", "cp1252")) == NUMBERED


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 2 3\n2 3 4\n\n3 4", "line 4: expected 3 fields"),
        ("a,b\nb,c,2\nc,d,3\n", "line 2: expected 2 fields"),
        ("u,v\n1,2\n2,\n", "line 3: a vertex is missing"),
        ("a,b,NA\nb,c,2\n", "line 1: expected a weight"),
        ("a,b,1\nb,c,\n", "line 2: expected a weight"),
        ("a,b,1\nb,c,-2\n", "line 2"),
        ("1,2,1\n2,3,-2\n", "line 2"),
        ("a,b,1\nb,c,1e999\n", "line 2: .*overflows"),
        (f"a,b,1\nb,c,{2**63}\n", "line 2: .*overflows"),
        ('a,b,1\nb,"c,2\n', "line 2: .*quoted"),
        ("u,v\n1,2\nu,v\n2,3\n", "header"),
        ("source,target\na,b\n#python,b\n", "line 3: .*comment or an edge"),
        ("source,target\n", "no edges"),
    ],
)
def test_bad_file(text, cause):
    with pytest.raises(InvalidGraphError, match=cause):
        read_text(text)


@pytest.mark.parametrize("seed", range(8))
def test_tables_of_many_pieces_match_the_csv_module(seed):
    """Each piece of a file is parsed on its own, and only some have an odd row."""
    rng, text = random.Random(seed), io.StringIO(newline="")
    delimiter, count = rng.choice(",;\t"), 60_000
    odd = rng.choice(["007", "x y", 'say "x"', "a,b;c", "two\nlines", "é", "-0", "9" * 30])
    names = [str(10**17 + v) for v in range(count)]
    names[rng.randrange(count // 2, count)] = odd
    rows = [(names[v - 1], names[v], rng.randint(1, 99)) for v in range(count)]
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC])
    writer = csv.writer(text, delimiter=delimiter, quoting=quoting)
    writer.writerows([("from", "to", "weight"), *rows[:50_000]])
    text.write(rng.choice(["", "\r\n", "# a remark\r\n"]))
    writer.writerows(rows[50_000:])
    graph = read(io.BytesIO(text.getvalue().encode()), directed=True)
    labels, tails = list(map(str, graph.labels)), np.repeat(range(count), np.diff(graph.xadj))
    arcs = zip(tails, graph.adjncy, graph.edge_weights.tolist(), strict=True)
    assert {(labels[u], labels[v], weight) for u, v, weight in arcs} == set(rows)
    writer.writerow(["1", "2", "heavy"])
    with pytest.raises(InvalidGraphError, match=f"line {text.getvalue().count(chr(10))}: .*heavy"):
        read(io.BytesIO(text.getvalue().encode()))
