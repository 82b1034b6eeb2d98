"""The benchmark's instances, caps, comparisons and verdicts. No assertion depends on a time."""

import sys
from contextlib import closing

import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from support import ROOT, ring

from benchmarks.__main__ import main
from benchmarks.instances import catalogue, families, lifts, networks, pictures, shapes, terminals
from benchmarks.instances.arrays import Arrays
from benchmarks.instances.cache import Instance, store, store_available
from benchmarks.reporting import large, lead, report, targets
from benchmarks.reporting.results import Results, Row, Run
from benchmarks.reporting.suites import SUITES
from benchmarks.running import conversions, readers
from benchmarks.running.measure import Bench, Caps
from benchmarks.running.process import Stopped, Worker
from benchmarks.running.readers import FORMS
from benchmarks.running.solvers import (
    BESIDE_NOI,
    BEYOND_ONE_CUT,
    FLOW_PEERS,
    FROM_DATA,
    IN_TURNS,
    ON_ARCS,
    ON_PATHS,
    ON_PICTURES,
    ON_TREES,
    OWN_DATA,
    READERS,
    SIMULATED,
    SOLVERS,
)

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the benchmark needs /proc")


@pytest.fixture(autouse=True)
def own_state(tmp_path, monkeypatch):
    monkeypatch.setenv("MINCUT_BENCH_DIR", str(tmp_path))


def row(name="graph", known_cut=None, **runs):
    return Row(name, 1000, 10_000, 400_000, 0.01, known_cut, runs)


def done(seconds, cut=2, **more):
    return Run("finished", seconds, cut, **more)


def stoer_wagner(matrix):
    return nx.stoer_wagner(nx.from_scipy_sparse_array(matrix))[0]


def test_the_catalogue_has_the_promised_instances():
    assert len(catalogue.named("rows")) == len(catalogue.named("shuffled")) == 19
    paper = [instance for instance in catalogue.named("paper") if "1997" not in instance.name]
    assert (len(paper), sum(instance.known_cut is not None for instance in paper)) == (33, 16)
    assert {name for suite in SUITES.values() for name in suite.sets} <= set(catalogue.SETS)
    assert {name for suite in SUITES.values() for name in suite.solvers} == set(SOLVERS)


def test_an_instance_is_made_again_only_when_its_source_changes(tmp_path, capsys):
    source, made = tmp_path / "size", []

    def make():
        made.append(int(source.read_text()))
        return Arrays.of(ring(made[-1]))

    instance = Instance("ring", make, (source,))
    assert list(store_available([instance])) == []
    assert "size is absent" in capsys.readouterr().out
    for size in (5, 5, 7):
        source.write_text(str(size))
        assert Arrays.load(store(instance).folder).vertices == size
    assert made == [5, 7]


def test_shuffling_keeps_the_graph_and_sorts_its_rows():
    matrix = shapes.nested_weights(3, 3)
    shuffled = Arrays.of(matrix).shuffled().matrix()
    assert shuffled.has_sorted_indices
    assert (shuffled != matrix).nnz > 0 == (shuffled != shuffled.T).nnz
    assert np.allclose(*(np.linalg.eigvalsh(m.toarray()) for m in (matrix, shuffled)))


def test_every_available_solver_finds_the_oracles_cut():
    # Beyond 32 bits, and below every degree.
    matrix = shapes.cycle_of_cliques(3, 6, 2) * 3_000_000_000
    with closing(Bench(Caps(60, repeat_below=0))) as bench:
        instance = store(Instance("cliques", lambda: Arrays.of(matrix)))
        unweighted = [
            name for name in SOLVERS if name.removeprefix("stop-") in FORMS or name in READERS
        ]
        others = [*unweighted, "st", "max-flow", *FLOW_PEERS, *ON_PICTURES, *ON_PATHS, *ON_TREES]
        others += [*FROM_DATA, *OWN_DATA, *BEYOND_ONE_CUT]
        others += [name for name in SOLVERS if "vertex" in name or "components" in name]
        measured = bench.measure(instance, [name for name in SOLVERS if name not in others])
    ran = {name: run for name, run in measured.runs.items() if run.status != "skipped"}
    assert {"mincut", "mincut-on-networkx", "networkx"} <= set(ran)
    assert {run.cut for run in ran.values() if run.exact} == {stoer_wagner(matrix)}
    assert measured.faults() == []


@pytest.mark.parametrize(
    ("name", "make", "solvers"),
    [
        ("st", lambda: terminals.picture(9, 9), ["st", *FLOW_PEERS]),
        ("arcs", lambda: networks.frames(300), ["st", "max-flow", *FLOW_PEERS]),
        (
            "cycle",
            lambda: Arrays.of(ring(9)),
            ["vertex-cut", "mincut", "directed", "directed-lemon"],
        ),
        ("power", lambda: Arrays.of(shapes.grid(5)), list(ON_TREES)),
    ],
)
def test_flow_and_tree_solvers_agree(name, make, solvers):
    with closing(Bench(Caps(60, repeat_below=0))) as bench:
        runs = bench.measure(store(Instance(name, make)), solvers).runs
    cuts = [run.cut for run in runs.values() if run.status != "skipped"]
    assert len(cuts) > 2
    assert set(cuts) == {cuts[0]} != {None}


@pytest.mark.parametrize("seed", range(3))
def test_planted_directed_cuts_against_lemon(seed):
    rng = np.random.default_rng(seed)
    matrix = shapes.cycle_of_expanders(6, 300, 5, 2)
    matrix.data = rng.integers(20, 40, matrix.nnz)
    with closing(Bench(Caps(60, repeat_below=0))) as bench:
        measured = bench.measure(
            store(Instance("blocks", lambda: Arrays.of(matrix))), list(ON_ARCS)
        )
    if measured.run("directed-lemon").status == "skipped":
        pytest.skip(measured.run("directed-lemon").note)
    assert measured.run("directed").cut == measured.run("directed-lemon").cut < 4 * 40
    assert measured.faults() == []


def test_separators_and_components_are_checked():
    cliques = Arrays.of(shapes.cycle_of_cliques(3, 12, 2))
    for solver, cut in (("vertex-between", 4), ("10-vertex", 36)):
        ends = np.r_[0:5, 6:17, 18:36, 5, 17]  # two that no edge joins come last
        matrix = cliques.matrix()[ends][:, ends]
        instance = store(Instance(f"{solver}, k = 10", lambda m=matrix: Arrays.of(m), (), cut))
        with closing(Bench(Caps(60, repeat_below=0))) as bench:
            measured = bench.measure(instance, [solver])
        assert (measured.run(solver).cut, measured.faults()) == (cut, [])


def test_a_mask_is_weighed_on_the_same_network():
    grey = np.random.default_rng(1).random((6, 5, 4))
    instance = store(Instance("noise", lambda: pictures.two_levels(grey, 0.2, 0.8)))
    with closing(Bench(Caps(60, repeat_below=0))) as bench:
        measured = bench.measure(instance, list(ON_PICTURES))
    assert measured.run("segment").cut > 0 and measured.faults() == []


@pytest.mark.parametrize("form", FORMS)
def test_every_form_of_input_is_the_same_graph(form):
    matrix = shapes.cycle_of_cliques(3, 6, 2)
    read, value_of = readers.ours(Arrays(matrix.indptr, matrix.indices, None), form, 0)
    assert value_of(read()) == pytest.approx(stoer_wagner(matrix))


def test_every_target_for_conversions_gets_a_figure():
    matrix, runs = shapes.cycle_of_cliques(3, 6, 2), {}
    arrays = Arrays(matrix.indptr, matrix.indices, None)
    for source in conversions.SOURCES:
        measure, value_of = conversions.ADAPTERS["from"](arrays, source, 0)
        assert value_of(measure()) == stoer_wagner(matrix)
        runs[f"from-{source}"] = done(1, details=measure.details)
    verdicts = SUITES["from-data"].judge([row(**runs)])
    assert len(verdicts) == 16 and None not in [verdict.met for verdict in verdicts]
    for library in ("mincut", "igraph"):
        solve, value_of = conversions.ADAPTERS["cut-of-table"](arrays, library, 0)
        assert value_of(solve()) == stoer_wagner(matrix)


def test_the_memory_cap_stops_a_process():
    greedy = "import time; input(); held = b'x' * 200_000_000; time.sleep(600)"
    worker = Worker([sys.executable, "-c", greedy], memory_cap=100e6)
    with closing(worker), pytest.raises(Stopped, match="memory cap"):
        worker.run(60)


def test_peak_memory_counts_what_was_freed_but_not_the_input(tmp_path):
    code = """
input(); held = b'x' * 60_000_000; len(b'x' * 90_000_000); print('{}', flush=True)
input(); len(b'x' * 40_000_000); print('{"seconds": 1, "cut": 1}', flush=True); input()"""
    with closing(Worker([sys.executable, "-c", code], memory_cap=1e9)) as worker:
        worker.load(tmp_path)
        assert worker.run(60).memory == pytest.approx(40e6, rel=0.2)


def test_a_peers_cap_follows_our_time():
    peer, measured = SOLVERS["viecut"], row(mincut=done(0.1), igraph=done(2))
    assert Caps().for_solver(peer, measured) == 10
    assert Caps(peer_factor=30).for_solver(peer, measured) == pytest.approx(3)
    assert Caps(peer_factor=30, race=True).for_solver(peer, measured) == 2
    assert Caps(peer_factor=2).for_solver(peer, measured) == 0.5
    assert Caps(peer_factor=500).for_solver(peer, measured) == 10


@pytest.mark.parametrize(
    ("measured", "wrong"),
    [
        (row(mincut=done(1), viecut=done(1, 2.0), igraph=Run("capped", 1)), False),
        (row(mincut=done(1), viecut=done(1, 3)), True),
        (row(mincut=done(1, 2**60), igraph=done(1, 2**60 + 1)), True),
        (row(known_cut=3, mincut=done(1)), True),
        (row(mincut=done(1), viecut=done(1, 3, exact=False)), False),
        (row(mincut=done(1), viecut=done(1, 1, exact=False)), True),
        (row(mincut=done(1, fault="its sides weigh 3")), True),
    ],
)
def test_a_wrong_cut_fails_the_command(tmp_path, measured, wrong):
    Results("rows", {}, [measured]).save(tmp_path / "results")
    assert main(["report"]) == wrong


@pytest.mark.parametrize(
    ("ours", "peer", "met", "shown"),
    [
        (done(1), done(4), [True, True], "4"),
        (done(1), done(2), [True, False], "2"),
        (done(2), done(1), [False, False], "0.5"),
        (done(1), Run("capped", 4), [True, True], "≥ 4"),
        (done(1), Run("capped", 2), [True, None], "≥ 2"),
        (Run("capped", 4), done(1), [False, False], "≤ 0.25"),
        (Run("capped", 1), Run("capped", 4), [None, None], "not measured"),
    ],
)
def test_a_bound_decides_only_what_it_can(ours, peer, met, shown):
    verdicts = targets.against_peers([row(mincut=ours, viecut=peer, igraph=Run("capped", 9))])
    assert [verdict.met for verdict in verdicts] == met
    assert verdicts[1].evidence.startswith(shown)


def test_a_part_of_a_suite_cannot_meet_a_target():
    whole = [row(mincut=done(0.1), viecut=done(9))]
    for rows, left_out, met in [
        (whole, [], True),
        (whole, ["other"], None),
        ([row(mincut=done(0.1))], [], None),
    ]:
        results = Results("communities", {}, rows, left_out)
        assert [verdict.met for verdict in report.verdicts(results)] == [met, met]
        assert (report.FIXED_COST in report.summary([results])) == (rows is whole)


@pytest.mark.parametrize(("seconds", "met"), [(1.9, True), (2.1, False)])
def test_scaling_compares_the_two_sizes(seconds, met):
    small, large = (instance.name for instance in catalogue.scaling()[:2])
    rows = [row(small, mincut=done(1)), row(large, mincut=done(seconds))]
    assert targets.on_scaling(rows)[0].met is met


@pytest.mark.parametrize(
    ("memory", "met"), [(200_000, [True, True]), (840_000, [False, True]), (840_001, [False] * 2)]
)
def test_memory_allowances(memory, met):
    runs = dict.fromkeys(("mincut", "mincut-2-threads"), done(1, memory=memory))
    assert [verdict.met for verdict in targets.on_memory([row("communities", **runs)])] == met


def test_a_users_folder_is_measured_and_its_names_stay_text(tmp_path, capsys):
    (tmp_path / "<b>|a.graph").write_text((ROOT / "examples/two_cliques.graph").read_text())
    assert main(["run", "--folder", str(tmp_path), "--solvers", "mincut"]) == 0
    capsys.readouterr()
    assert main(["report"]) == 0
    assert r"| \<b>\|a.graph | 8 | 14 | 3 |" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "typo"], "unknown suite 'typo'"),
        (["run", "--solvers", "typo"], "unknown solver 'typo'"),
        (["run", "--only", "typo"], "no instance has a name that matches 'typo'"),
        (["run", "--folder", str(ROOT / "docs")], "has no METIS file"),
        (["improve", "idea", "--set", "typo"], "unknown set 'typo'"),
        (["report"], "has no results"),
    ],
)
def test_bad_arguments_are_named(arguments, message, capsys):
    assert main(arguments) == 2
    assert message in capsys.readouterr().err


def test_real_graphs_come_from_the_users_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("MINCUT_BENCH_DATA", str(tmp_path))
    assert catalogue.named("real") == []
    (tmp_path / "large").mkdir()
    half = scipy.sparse.triu(shapes.cycle_of_cliques(3, 6, 2), format="csr")
    scipy.sparse.save_npz(tmp_path / "large" / "cliques.npz", half)
    rows = "graph kind part k cut\ncliques mesh k-core 5 4\ncliques mesh k-edge 5 5\n"
    (tmp_path / "large" / "rows.tsv").write_text(rows.replace(" ", "\t"))
    stored = [store(instance) for instance in catalogue.named("real")]
    assert [instance.vertices for instance in stored] == [18] * 3 + [6] * 3
    cuts = [stoer_wagner(Arrays.load(instance.folder).matrix()) for instance in stored]
    assert cuts[:2] + cuts[3:5] == [4, 4, 5, 5]
    assert (stored[2].known_cut, cuts[2] > 5) == (None, True)


def test_a_lift_keeps_every_degree_and_shifts_its_share_of_the_edges():
    core = Arrays.of(shapes.expander(200, 5))
    lifted = lifts.lift(core, copies=7, share=0.1).matrix()
    assert lifted.has_sorted_indices
    assert (lifted != lifted.T).nnz == 0
    assert np.array_equal(np.diff(lifted.indptr), np.tile(np.diff(core.offsets), 7))
    entries = lifted.tocoo()
    assert core.matrix()[entries.row % 200, entries.col % 200].all()
    assert 0.05 < np.mean(entries.row // 200 != entries.col // 200) < 0.15


def test_large_graphs_are_judged_by_their_kind_and_the_gain_is_called_simulated():
    def measured(name, cut, spmvs):
        runs = {
            IN_TURNS: done(1, cut, details={"spmvs": spmvs, "two threads": 1.8}),
            SIMULATED: done(0.1, cut, details={"gain": 10, "sequential: before a.Step": 0.25}),
        }
        return row(name, cut, **runs)

    rows = [measured("web: a", 1, 3), measured("social: b", 7, 3), measured("road: c", 1, 9)]
    verdicts = [verdict.met for verdict in large.on_large(rows)]
    assert verdicts == [False, True, True, False, True, True, False, True]
    text = report.markdown([Results("large", {}, rows)])
    assert "32 cores, simulated" in text
    assert "25% of the simulated time is sequential: 25% before a.Step" in text


def test_the_lead_is_judged_on_real_rows_and_the_growth_on_rings():
    def measured(name, seconds, noi):
        times = {"matrix": 1, "Graph": 0.5, "floats": 1.2, "matrix, two threads": 0.8}
        details = times | {"noi": noi, "noi, Graph": noi - 1}
        return row(name, **{BESIDE_NOI: done(seconds, details=details)})

    small, large_ring = (instance.name for instance in catalogue.clique_rings()[:2])
    rows = [measured("web: a", 1, 3), measured(small, 1, 1.1), measured(large_ring, 16, 1.1)]
    assert [v.met for v in lead.on_lead(rows)] == [False, True, True, False, False, True, False]
    assert "| noi |" in report.markdown([Results("lead", {}, rows)])


def test_a_capped_noi_is_no_faster_than_its_cap():
    runs = {"mincut": done(3), "mincut-noi": Run("capped", 4.5), "lemon-ni": done(9)}
    assert lead.on_never_behind([row(**runs)])[0].met is True
    assert lead.on_never_behind([row(**runs | {"lemon-ni": done(1.9)})])[0].met is False


def test_every_form_is_timed_beside_noi():
    matrix = families.clique_rings(120, 6, 2, 3)
    instance = store(Instance("rings", lambda: Arrays.of(matrix)))
    with closing(Bench(Caps(60, repeat_below=0))) as bench:
        run = bench.measure(instance, [BESIDE_NOI]).run(BESIDE_NOI)
    assert (run.status, run.cut, run.fault) == ("finished", stoer_wagner(matrix), None)
    assert len(run.details) == 6


def test_viecut_is_timed_without_the_bindings_copy():
    pytest.importorskip("chszlablib")
    instance = store(Instance("cliques", lambda: Arrays.of(shapes.cycle_of_cliques(3, 6, 2))))
    with closing(Bench(Caps(60, repeat_below=0))) as bench:
        run = bench.measure(instance, ["viecut"]).run("viecut")
    # The worker fails unless its clock has seen both ends of the solve.
    assert (run.status, run.cut) == ("finished", 4)
