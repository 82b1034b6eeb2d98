"""Formats by their specifications, and by what other programs write."""

import csv
import io
import json
import random
import warnings
import zipfile

import networkx as nx
import pytest
from support import ROOT

from mincut import InvalidGraphError, MincutError, cluster_mincuts, mincut, read, st_mincut

INPUTS = ROOT / "tests/files/inputs"
with open(INPUTS / "expected.tsv", encoding="utf-8") as table:
    ROWS = list(csv.DictReader(table, delimiter="\t"))
TOLD = {
    "two_graphs.graphml": "several graphs",
    "two_networks.net": "several networks",
    "out.cut_short": "truncated",
    "thousands.tsv": 'decimal=","',
}


def read_text(text, **options):
    return read(io.BytesIO(text.encode()), **options)


def edges_of(graph):
    found = graph.to_networkx(labels=True).edges(data="weight", default=1)
    return {(u, v) if graph.is_directed else frozenset((u, v)): w for u, v, w in found}


@pytest.mark.parametrize("row", [r for r in ROWS if r["file"] not in TOLD], ids=lambda r: r["file"])
def test_inputs_give_their_cuts(row):
    directed = {"directed": True} if row["s"] else {}
    graph = read(INPUTS / row["file"], **directed)
    ends = [int(end) if end.isdigit() else end for end in (row["s"], row["t"])]
    result = st_mincut(graph, *ends) if row["s"] else mincut(graph)
    assert (graph.num_nodes, result.cut_value) == (int(row["vertices"]), float(row["cut"]))


@pytest.mark.parametrize(("name", "message"), TOLD.items())
def test_inputs_that_are_told(name, message):
    with pytest.raises((InvalidGraphError, UserWarning), match=message):
        read(INPUTS / name)


def test_thousands_are_read_as_the_error_says():
    assert mincut(read(INPUTS / "thousands.tsv", decimal=",")).cut_value == 2150


def graphml(body, keys='<key id="w" for="edge" attr.name="weight" attr.type="int"/>'):
    head = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    return f'{head}{keys}<graph edgedefault="undirected">{body}</graph></graphml>'


def gexf(edges, attributes=""):
    return f'<gexf version="1.3"><graph>{attributes}<edges>{edges}</edges></graph></gexf>'


AB = frozenset("ab")
WEIGHTS = '<attributes class="edge"><attribute id="0" title="weight" type="double"/></attributes>'
KEYED = '<edge source="a" target="b"><data key="k">0</data><data key="w">{}</data></edge>'


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        (
            graphml(
                KEYED.format(2) + KEYED.format(3),
                '<key id="k" for="edge" attr.name="key"/><key id="w" attr.name="weight"/>',
            ),
            {AB: 5},
        ),
        (graphml('<edge id="e" source="a" target="b"/>' * 2), {AB: 2}),
        (
            graphml('<edge source="a" target="b" directed="true"/><edge source="b" target="c"/>'),
            {("a", "b"): 1, ("b", "c"): 1, ("c", "b"): 1},
        ),
        (
            gexf(
                '<edge source="a" target="b"><attvalues><attvalue for="0" value="1e-5"/>'
                "</attvalues></edge>",
                WEIGHTS,
            ),
            {AB: 1e-5},
        ),
        (
            'graph [ node [ id 1 label "a" ] # ] [\nnode [ id 2 label "b" ]\n'
            "edge [ source 1 target 2 weight 1e+20 graphics [ weight 3 ] ] ]",
            {AB: 1e20},
        ),
        ("# exported\nEdges\nsource,target\na,b\n", {AB: 1}),
        ('*Vertices 2\n1 "a"\n2 "b"\n*Edgeslist\n1 2 2\n', {AB: 2}),
        ('*Vertices 2\n1 "a"\n2 "b"\n*Matrix\n0 3\n1 0\n', {("a", "b"): 3, ("b", "a"): 1}),
        ('*Vertices 2\n1 "a"\n2 "b"\n*Edges\n1 2 c Blue w 4\n', {AB: 1}),
        (
            '{"nodes": [{"name": "a"}, {"name": "b"}],'
            '"links": [{"source": 0, "target": 1, "weight": "4"}]}',
            {AB: 4},
        ),
    ],
)
def test_what_the_specifications_allow(text, edges):
    directed = {"directed": True} if ("a", "b") in edges else {}
    assert edges_of(read_text(text, **directed)) == edges


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (graphml('<hyperedge><endpoint node="a"/></hyperedge>'), "<hyperedge>.* not supported"),
        (graphml('<locator href="other.xml"/>'), "<locator>.* not supported"),
        (graphml('<edge source="a"/>'), "lacks the attribute 'target'"),
        ('<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "b">]>' + graphml(""), "never expanded"),
        (gexf('<edge source="a" target="b" type="odd"/>'), "'odd'"),
        (
            gexf(
                '<edge source="a" target="b"><attvalues><attvalue for="0" value="1"/>'
                '<attvalue for="0" value="2"/></attvalues></edge>',
                WEIGHTS,
            ),
            "dynamic weights",
        ),
        ("*Vertices 2\n*Edges\n1 2 7x\n", "line 3: expected a weight.*'7x'"),
        ("*Vertices 2\n*Edges\n1 3\n", "line 3: expected a vertex from 1 to 2"),
        ("*Vertices 2\n*Events\nTI 1\n", r"\*Events is not supported"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "id 2, which no node has"),
        ("graph [ node [ id 1 ] ]\ngraph [ node [ id 2 ] ]", "several graphs"),
        ('{"nodes": [{"id": 1}], "edges": [{"source": 1, "target": 2}]}', "2, which is no node"),
        ('{"links": [{"source": 1, "target": 2, "weight": null}]}', "weight of link 0 is null"),
        (f"% bip unweighted\n1 {2**70}\n", "overflow 64 bits"),
        ("% sym dynamic\n1 2 1 5\n1 2 -1 6\n", "dynamic networks"),
    ],
)
def test_what_is_refused_by_name(text, message):
    with pytest.raises(InvalidGraphError, match=message):
        read_text(text)


def test_konect_keeps_the_vertices_that_it_counts():
    graph = read_text("% sym unweighted\n% 3 5 5\n1 2\n2 3\n3 1\n")
    assert (list(graph.labels), mincut(graph).cut_value) == ([1, 2, 3, 4, 5], 0)


@pytest.mark.parametrize("label", [2**63 + 1, 2**70])
def test_konect_keeps_long_ids(label):
    assert list(read_text(f"% sym positive\n% 2 3 3\n1 2\n2 {label}\n").labels) == [1, 2, label]


def test_blank_lines_in_gml():
    """A search that backtracks over them would take hours."""
    edge, blanks = "edge [ source 1 target 2 ]\n", "\n" * 2_000_000
    text = f'Creator "x"{blanks}Version 1\ngraph [ node [ id 1 ] node [ id 2 ] {edge * 2} ]'
    assert edges_of(read_text(text, format="gml")) == {frozenset((1, 2)): 2}
    assert edges_of(read_text(text.replace(blanks, blanks[:60_000]))) == {frozenset((1, 2)): 2}


def zipped(**members):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, text in members.items():
            archive.writestr(name.replace("_", "."), text)
    return io.BytesIO(file.getvalue())


@pytest.mark.parametrize("name", ["citations", "licenses", "meta", "copying"])
def test_no_member_of_an_archive_is_skipped_for_a_word_in_its_name(name):
    edges = {f"{name}_edges": "1 2\n2 3\n3 1\n"}
    with pytest.raises(InvalidGraphError, match=rf"{name}\.edges.*labels\.txt"):
        read(zipped(**edges, labels_txt="1 7\n2 7\n3 8\n"))
    assert mincut(read(zipped(**edges, README_txt="1 2\n", LICENSE="Free"))).cut_value == 2


def test_an_error_cell_as_a_cluster(tmp_path):
    (path := tmp_path / "clusters.csv").write_text("node,cluster\n0,a\n1,a\n2,#DIV/0!\n")
    with pytest.raises(InvalidGraphError, match="#DIV/0!"):
        cluster_mincuts([(0, 1), (1, 2)], path)


def test_noise_from_a_solver_is_told_how_to_clip():
    rows = [(0, 1, 1.0), (1, 2, -1e-13)]
    for graph in (lambda: mincut(rows), lambda: read_text("0 1 1.0\n1 2 -1e-13\n")):
        with pytest.raises(InvalidGraphError, match="clip"):
            graph()


LABELS = [
    "a b",
    "007",
    "7",
    "é ü 日本",
    "<&>",
    "#x",
    "%y",
    "*z",
    "it's",
    "a,b;c",
    "[1]",
    "1e3",
    "NA",
]
QUOTES = ['say "no"', "back\\slash", "&amp;"]
WEIGHTS_OF_ALL_SIZES = [1e-300, 1e300, 1e-5, 1e22, 0.1, 2.5e-17, 3.0, 123456.789, 5e15]


def awkward(labels, kind):
    graph = nx.cycle_graph(labels, kind)
    for i, (*_, attributes) in enumerate(graph.edges(data=True)):
        attributes["weight"] = WEIGHTS_OF_ALL_SIZES[i % len(WEIGHTS_OF_ALL_SIZES)]
    pair = tuple if graph.is_directed() else frozenset
    return graph, {pair((u, v)): w for u, v, w in graph.edges(data="weight")}


def write_json(graph, path):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FutureWarning)  # of the name of the list of links
        path.write_text(json.dumps(nx.node_link_data(graph)))


ONE_WORD = [label for label in LABELS if " " not in label and label[0] not in "#%"]
NETWORKX_WRITERS = {
    "graphml": (nx.write_graphml_xml, LABELS + QUOTES),
    "gml": (nx.write_gml, LABELS + QUOTES),
    "gexf": (nx.write_gexf, LABELS + QUOTES),
    "pajek": (nx.write_pajek, LABELS + QUOTES),
    "json": (write_json, [*LABELS, *QUOTES, 7, (1, "x"), "two\nlines"]),
    "edgelist": (nx.write_edgelist, ONE_WORD),
    "weighted": (nx.write_weighted_edgelist, ONE_WORD),
    "multiline": (nx.write_multiline_adjlist, ONE_WORD),
}


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("format", NETWORKX_WRITERS)
def test_what_networkx_writes_comes_back_whole(format, kind, tmp_path):
    write, labels = NETWORKX_WRITERS[format]
    graph, edges = awkward(labels, kind)
    write(graph, tmp_path / "graph")
    directed = {"directed": True} if graph.is_directed() else {}
    assert edges_of(read(tmp_path / "graph", **directed)) == edges


@pytest.mark.parametrize(
    "written", [('"say "no""', r'"c:\my files"'), (r'"say \"no\""', r'"c:\\my files"')]
)
def test_pajek_labels_of_networkx_before_and_since_it_escapes_them(written, tmp_path):
    vertices = "".join(f"{i} {label} 0.0 0.0 ellipse\n" for i, label in enumerate(written, 1))
    (tmp_path / "graph").write_text(f"*vertices 2\n{vertices}*edges\n1 2 1.0\n")
    assert read(tmp_path / "graph").labels == ['say "no"', r"c:\my files"]


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("format", ["graphml", "gml", "pajek", "ncol", "lgl"])
def test_what_igraph_writes_comes_back_whole(format, kind, tmp_path):
    igraph = pytest.importorskip("igraph")
    is_plain = format in ("ncol", "lgl")
    labels = ONE_WORD if is_plain else LABELS + QUOTES
    graph, edges = awkward(labels, kind)
    theirs = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
    if format == "pajek":
        theirs.vs["id"] = labels
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)
        theirs.write(str(tmp_path / "graph"), format)
    found = read(tmp_path / "graph", **({"directed": True} if graph.is_directed() else {}))
    if format == "graphml":  # whose ids are n0, n1 and so on
        ids = {label: f"n{i}" for i, label in enumerate(labels)}
        edges = {type(ends)(map(ids.get, ends)): w for ends, w in edges.items()}
    assert edges_of(found) == edges


def valid_files(folder):
    graph = awkward(LABELS[:5], nx.Graph)[0]
    for format in ("graphml", "gml", "gexf", "pajek", "json"):
        NETWORKX_WRITERS[format][0](graph, folder / format)
        yield (folder / format).read_bytes()
    yield from ((INPUTS / row["file"]).read_bytes() for row in ROWS)
    yield zipped(**{"out_a": "% bip positive\n% 2 2 2\n1 1\n2 2\n", "meta_a": "a: b"}).read()


PIECES = [
    *(bytes([c]) for c in b"019 \t\n\r\"';.-#%*~e[]{}<>&/\\:,\0\xff"),
    *(b"9" * 20, b"1" * 5000, b"nan", b"inf", b"null", b"[" * 3000, b"&#xD800;", b"1e999"),
]


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_mutations_give_a_graph_or_our_error(tmp_path, rounds=150):
    rng, outcomes = random.Random(rounds), {True: 0, False: 0}
    for original in valid_files(tmp_path):
        for _ in range(rounds):
            data = bytearray(original)
            for _ in range(rng.randint(1, 3)):
                at, start = (rng.randrange(len(data) + 1) for _ in range(2))
                piece = rng.choice([*PIECES, *[b"", data[start : start + rng.randrange(60)]] * 8])
                data[at : at + rng.choice([0, 1, 1, len(piece), 20])] = piece
            try:
                graph = read(io.BytesIO(data))
                outcomes[len(graph.labels) == graph.num_nodes] += 1
            except MincutError:
                pass
    assert outcomes[True] > rounds > outcomes[False] == 0


@pytest.mark.parametrize("of_graph", [True, False])
@pytest.mark.parametrize("of_link", [True, False, 1, 0, None, "true"])
def test_a_json_link_has_its_own_direction_or_the_graphs(tmp_path, of_graph, of_link):
    links = [{"source": "a", "target": "b", "directed": of_link}]
    (path := tmp_path / "graph").write_text(json.dumps({"directed": of_graph, "links": links}))
    if isinstance(of_link, str):
        with pytest.raises(InvalidGraphError, match='"directed" must be true or false'):
            read(path)
    else:
        assert read(path).is_directed == (of_graph if of_link is None else of_link)
