"""Tables of text go through pyarrow, which must keep the promises of the rest."""

import io
import signal
import threading

import pytest
from hosting import in_fork, linux_only, run_isolated
from support import run_python

from mincut import mincut_value, read

pytestmark = linux_only


def ring_of_names(count=300_000):
    rows = (b"v%d,v%d,1.5\n" % (v, (v + 1) % count) for v in range(count))
    return b"source,target,weight\n" + b"".join(rows)


def read_and_fork(text, depth):
    assert mincut_value(read(io.BytesIO(text))) == 3
    if depth:
        in_fork(read_and_fork, text, depth - 1)


def fork_after_reading():
    read_and_fork(ring_of_names(), 2)


def test_a_child_reads_after_its_parent_has():
    run_isolated(fork_after_reading)


def test_reading_a_file_does_not_import_pandas(tmp_path):
    from pyarrow import csv, parquet

    (tmp_path / "ring.csv").write_bytes(ring_of_names(2000))
    parquet.write_table(csv.read_csv(tmp_path / "ring.csv"), tmp_path / "ring.parquet")
    paths = [str(path) for path in tmp_path.iterdir()]
    cuts = f"[mincut.mincut_value(path) for path in {paths}]"
    output = run_python(f"import mincut, sys; print({cuts}, 'pandas' in sys.modules)")
    assert output.strip() == "[3.0, 3.0] False"


def read_on_one_thread():
    import pyarrow.csv

    parse, running, most = pyarrow.csv.read_csv, set(), []

    def watched(file, options, *others):
        assert not options.use_threads
        running.add(threading.get_ident())
        most.append(len(running))
        try:
            return parse(file, options, *others)
        finally:
            running.remove(threading.get_ident())

    pyarrow.csv.read_csv = watched
    pyarrow.set_cpu_count(16)
    assert read(io.BytesIO(ring_of_names()), threads=1).num_edges == 300_000
    assert len(most) > 3 and max(most) == 1


def test_one_thread_means_one_piece_at_a_time():
    run_isolated(read_on_one_thread)


def interrupt_the_parser():
    import pyarrow.csv

    parse, was_stopped, text = pyarrow.csv.read_csv, threading.Event(), ring_of_names()

    def endless(*arguments):
        signal.raise_signal(signal.SIGINT)
        assert was_stopped.wait(60)
        return parse(*arguments)

    signal.signal(signal.SIGINT, signal.default_int_handler)
    pyarrow.csv.read_csv = endless
    with pytest.raises(KeyboardInterrupt):
        read(io.BytesIO(text), threads=1)
    was_stopped.set()
    pyarrow.csv.read_csv = parse
    read_and_fork(text, 0)


def test_ctrl_c_does_not_wait_for_pyarrow():
    run_isolated(interrupt_the_parser)
