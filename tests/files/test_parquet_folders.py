"""A folder of Parquet parts is one table."""

import pytest

from mincut import InvalidGraphError, mincut, read
from mincut._reading.files.parquet_tables import ParquetTable

arrow = pytest.importorskip("pyarrow")
parquet = pytest.importorskip("pyarrow.parquet")


def write(path, **columns):
    path.parent.mkdir(parents=True, exist_ok=True)
    parquet.write_table(arrow.table(columns), path)


def rows_of(graph):
    found = graph.to_networkx(labels=True).edges(data="weight")
    return sorted((*sorted((u, v)), w) for u, v, w in found)


@pytest.mark.parametrize("names", ["ab", "ba"])
def test_parts_take_the_widest_type(tmp_path, names):
    narrow, wide = (tmp_path / f"{name}.parquet" for name in names)
    write(narrow, **{c: arrow.array([i], "int8") for i, c in enumerate(["u", "v", "weight"])})
    write(wide, weight=[0.25], u=[1], v=[2**40])
    assert rows_of(read(tmp_path, source="u", target="v")) == [(0, 1, 2), (1, 2**40, 0.25)]


@pytest.mark.parametrize("labels", [[1, 2, 3], ["007", "7", "a/b c"], ["1", "2", "3"]])
def test_a_partition_key_is_an_end(tmp_path, labels):
    table = {"source": labels, "target": labels[1:] + labels[:1], "weight": [5, 6, 7]}
    parquet.write_to_dataset(arrow.table(table), tmp_path, partition_cols=["source"])
    graph = read(tmp_path)
    assert (sorted(graph.labels), mincut(graph).cut_value) == (labels, 11)


@pytest.mark.parametrize(
    ("log", "message"),
    [
        ("_delta_log/00.json", "Delta Lake.*deltalake"),
        ("metadata/v1.metadata.json", "Iceberg.*pyiceberg"),
    ],
)
@pytest.mark.parametrize("part", ["", "data"])
def test_tables_with_a_log_are_refused(tmp_path, log, message, part):
    write(tmp_path / "data" / "part.parquet", source=[1], target=[2])
    (tmp_path / log).parent.mkdir()
    (tmp_path / log).write_text("{}")
    with pytest.raises(InvalidGraphError, match=message):
        read(tmp_path / part)


def test_parts_with_other_columns_are_refused(tmp_path):
    write(tmp_path / "a.parquet", source=[1], target=[2])
    write(tmp_path / "b.parquet", source=[1], target=[3], weight=[4])
    with pytest.raises(InvalidGraphError, match="differ in their columns"):
        read(tmp_path)


@pytest.mark.parametrize(("length", "stays_coded"), [(3, False), (100_000, True)])
def test_names_beyond_their_dictionary_are_decoded_if_there_is_room(tmp_path, length, stays_coded):
    """The long name in every row would take gigabytes."""
    names = ["h" * length, *(f"vertex number {v:07}" for v in range(80_000))]
    write(path := tmp_path / "path.parquet", source=names[:-1], target=names[1:])
    column = ParquetTable.of_file(path.read_bytes(), 1).column(0)
    assert arrow.types.is_dictionary(column.type) == stays_coded
    graph = read(path)
    assert (graph.labels, graph.num_edges) == (names, 80_000)
