import numpy as np
import pytest

from mincut import InvalidGraphError, InvalidModeError, mincut, mincut_value

ADVICE = 'duplicates="sum".*duplicates="max".*duplicates="first"'


def test_integer_labels_are_sorted_and_need_not_be_dense():
    result = mincut([(10**20, 7, 5), (7, -3, 2)])
    assert (result.cut_value, result.partition.tolist()) == (2, [1, 0, 0])
    assert result.sides == ([7, 10**20], [-3])


def test_other_labels_keep_their_order_and_type():
    assert mincut([("1", 1, 5), [1, (0, 0), 5], ((0, 0), 2.5)]).sides == (["1", 1, (0, 0)], [2.5])


@pytest.mark.parametrize("container", [tuple, set, iter])
def test_containers(container):
    assert mincut_value(container([(0, 1, 3), (1, 2, 4)])) == 3


def test_both_directions_are_one_edge():
    assert mincut_value([(0, 1), (1, 0), (1, 2), (2, 1)]) == 1
    assert mincut_value([(0, 1, 2.5), (1, 2, 9), (1, 0, 2.5)], directed=False) == 2.5


@pytest.mark.parametrize("edges", [[(0, 1), (0, 1)], [(0, 1), (1, 0), (0, 1)]])
def test_unweighted_repeats_ask(edges):
    with pytest.raises(InvalidGraphError, match=ADVICE):
        mincut(edges)
    assert mincut_value(edges, duplicates="max") == 1
    assert mincut_value(edges, duplicates="sum") == len(edges)


@pytest.mark.parametrize("second", [("a", "b", 1), ("b", "a", 2)])
def test_weighted_repeats_are_an_error(second):
    with pytest.raises(InvalidGraphError, match=rf"\('[ab]', '[ab]'\).*{ADVICE}"):
        mincut([("a", "b", 1), second])


@pytest.mark.parametrize(("rule", "value"), [("sum", 10), ("max", 5), ("first", 3)])
def test_duplicates(rule, value):
    edges = [(1, 0, 3), (1, 2, 50), (0, 1, 5), (0, 1, 2)]
    assert mincut(edges, duplicates=rule).cut_edges == [(0, 1, value)]


@pytest.mark.parametrize("rule", ["sum", "max", "first"])
def test_merging_does_not_hide_a_negative_weight(rule):
    with pytest.raises(InvalidGraphError, match="negative"):
        mincut([(0, 1, 5), (0, 1, -1)], duplicates=rule)


@pytest.mark.parametrize("weight", [2**62, 1e308])
def test_summing_does_not_overflow_silently(weight):
    with pytest.raises(OverflowError, match=r"\(0, 1\)"):
        mincut([(0, 1, weight)] * 4, duplicates="sum")


def test_duplicates_is_checked():
    with pytest.raises(InvalidModeError, match="'mean'"):
        mincut([(0, 1)], duplicates="mean")
    with pytest.raises(InvalidModeError, match="edge lists"):
        mincut(np.ones((2, 2)), duplicates="max")


def test_weight_option():
    assert mincut_value([(0, 1, 5)], weight=None) == 1
    with pytest.raises(InvalidGraphError, match="'cost'"):
        mincut([(0, 1, 5)], weight="cost")


@pytest.mark.parametrize("edge", ["ab", 3, (1,), (1, 2, 3, 4), {1, 2}])
def test_what_is_not_an_edge(edge):
    with pytest.raises(InvalidGraphError, match="edge 1 must be"):
        mincut([(0, 1), edge])


def test_unhashable_label():
    with pytest.raises(InvalidGraphError, match="hashable"):
        mincut([([0], 1)])
