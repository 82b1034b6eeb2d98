"""The `progress` argument. test_interrupt sees the widget in a real notebook kernel."""

import io
import multiprocessing
import sys

import pytest
from hosting import endless_graph, large_graph, run_isolated

from mincut import InvalidModeError, all_mincuts, k_core, mincut, mincut_value, vertex_mincut
from mincut._native import reporting


def reports_of(function, *arguments, **options):
    reports = []
    function(*arguments, **options, progress=lambda *report: reports.append(report))
    return reports


def use_callables():
    assert reports_of(mincut, [(0, 1, 3)])[-1] == ("finished", 1.0, 3)
    assert reports_of(mincut_value, [(0, 1, 0.5)])[-1] == ("finished", 1.0, 0.5)
    assert reports_of(all_mincuts, [(0, 1, 3)])[-1] == ("finished", 1.0, 3)
    path = [(0, 1, 0.5), (1, 2, 0.5)]
    assert reports_of(mincut, [(0, 1, 3), (1, 0, 4)], directed=True)[-1] == ("finished", 1.0, 3)
    assert reports_of(vertex_mincut, path)[-1] == ("finished", 1.0, 1)
    assert reports_of(vertex_mincut, path, node_weight=[1, 2.5, 1])[-1] == ("finished", 1.0, 2.5)
    assert reports_of(k_core, [(0, 1)], 1)[-1] == ("finished", 1.0, None)

    def stop_at_the_first_cut(phase, done, best):
        assert 0 <= done <= 1
        if phase == "contracting":
            raise InterruptedError(best)

    with pytest.raises(InterruptedError) as caught:
        mincut(endless_graph(), "noi", progress=stop_at_the_first_cut)
    (best,) = caught.value.args
    assert isinstance(best, int) and 2000 <= best <= 2010
    assert mincut_value(large_graph()) == 6


def test_a_callable_is_told_and_can_cancel():
    run_isolated(use_callables)


def show_bars():
    def printed(terminal, **options):
        sys.stderr = screen = io.StringIO()
        screen.isatty = lambda: terminal
        try:
            mincut(graph, "noi", time_limit=0.15, **options)
        finally:
            sys.stderr = sys.__stderr__
        return screen.getvalue()

    graph = endless_graph()
    reporting._QUIET_SECONDS = 1000
    assert printed(True) == ""
    assert "finished: 100%" in printed(False, progress=True)
    reporting._QUIET_SECONDS = 0
    assert "best cut 200" in printed(True)
    assert printed(False) == printed(True, progress=False) == ""
    multiprocessing.set_start_method("spawn")  # raises if a bar has fixed it

    sys.modules["tqdm"] = sys.modules["tqdm.auto"] = None
    assert printed(True) == ""
    with pytest.raises(ImportError, match="pip install tqdm"):
        mincut([(0, 1)], progress=True)


def test_when_a_bar_appears():
    run_isolated(show_bars)


@pytest.mark.parametrize("progress", [0, 1, "bar"])
def test_other_values_are_refused(progress):
    with pytest.raises(InvalidModeError, match="progress must be"):
        mincut([(0, 1)], progress=progress)
