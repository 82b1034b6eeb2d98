import pytest

from mincut import Graph, InvalidGraphError, mincut

PATH_OF_THREE = "% café\n3 2 1\n2 5\n1 5 3 2\n% between the vertices\n2 2\n"


@pytest.fixture
def save(tmp_path):
    def write(content):
        path = tmp_path / "g.graph"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.mark.parametrize(
    ("text", "value", "node_weights"),
    [
        ("2 1\n2\n1\n", 1, [1, 1]),
        ("2 1 0\n2\n1", 1, [1, 1]),
        ("2 1 001\n2 7\n1 7\n", 7, [1, 1]),
        ("2 1 1\n2 0.5\n1 5e-1\n", 0.5, [1, 1]),
        ("2 1 1\n2 9007199254740993\n1 9007199254740993\n", 2**53 + 1, [1, 1]),
        ("2 1 10\n3 2\n4 1\n", 1, [3, 4]),
        ("2 1 11\n3 2 7\n4 1 7\n", 7, [3, 4]),
        ("2 1 100\n9 2\n9 1\n", 1, [1, 1]),
        ("2 1 101\n9 2 7\n9 1 7\n", 7, [1, 1]),
        ("2 1 110\n9 3 2\n9 4 1\n", 1, [3, 4]),
        ("2 1 111 2\n9 3 8 2 7\n9 4 8 1 7\n", 7, [3, 4]),
        ("3 1\n3\n\n1\n\n\n", 0, [1, 1, 1]),
        ("2 1\n1 2\n1\n", 1, [1, 1]),
        ("2 2\n2 2\n1 1\n", 2, [1, 1]),
    ],
)
def test_formats(save, text, value, node_weights):
    graph = Graph.from_metis(save(text))
    assert (mincut(graph).cut_value, graph.node_weights.tolist()) == (value, node_weights)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", " \t\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_as_people_save_it(save, encoding, newline):
    path = save(PATH_OF_THREE.replace("\n", newline).encode(encoding))
    assert mincut(str(path)).cut_edges == [(2, 3, 2)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "line 1: .*empty"),
        ("% c\nsource,target\n", "line 2: .*header"),
        ("2 1 2\n2\n1\n", "line 1: fmt"),
        ("2 1 1 2\n2 1\n1 1\n", "line 1: ncon"),
        ("3 2\n2\n1 3\n", "line 3: .*2 of 3"),
        ("9000000000 1\n2\n1\n", "2 of 9000000000"),
        ("2 1\n2\n1\n1\n", "line 4: more lines"),
        ("2 5\n2\n1\n", "line 1: .*5 edges.*has 1"),
        ("2 1\n2\n% c\n0\n", "line 4: vertex 0"),
        ("2 1\n3\n1\n", "line 2: vertex 3"),
        ("2 1\n2\n1.0\n", "line 3: .*'1.0'"),
        ("2 1 1\n2 1\n1\n", "line 3: .*weight after"),
        ("2 1 10\n1 2\n\n", "line 3: .*before the edges"),
        ("2 1 1\n2 1,5\n1 1,5\n", "line 2: .*'1,5'"),
        ("2 1 1\n2 -1\n1 -1\n", r"line 2: edge \(1, 2\) has a negative"),
        ("2 1 1\n2 nan\n1 nan\n", "line 2: .*NaN"),
        ("2 1 1\n2 1e999\n1 1e999\n", "line 2: .*overflows"),
        (f"2 1 1\n2 {2**63}\n1 {2**63}\n", "line 2: .*overflows"),
        ("3 2\n2\n1\n1\n", r"line 2: .*\(1, 3\) is missing here.*line 4"),
    ],
)
def test_errors_give_the_line(save, content, message):
    with pytest.raises(InvalidGraphError, match=f"g.graph, .*{message}"):
        Graph.from_metis(save(content))


def test_missing_file(tmp_path):
    with pytest.raises(FileNotFoundError):
        mincut(tmp_path / "absent.graph")
