"""segment, against all masks of tiny pictures and against st_mincut on larger ones."""

import itertools
import math
import sys

import numpy as np
import pytest
import scipy.ndimage
import scipy.sparse

from mincut import InvalidGraphError, MincutError, segment, st_mincut


def links_of(shape, links):
    """Return the two ends and the capacity of each link in a dict of offsets."""
    at = np.indices(shape).reshape(len(shape), -1)
    parts = []
    for offset, capacities in links.items():
        to = at + np.array(offset)[:, None]
        inside = ((to >= 0) & (to < np.array(shape)[:, None])).all(axis=0)
        heads = np.ravel_multi_index(to[:, inside], shape)
        parts.append(
            (np.flatnonzero(inside), heads, np.broadcast_to(capacities, shape).ravel()[inside])
        )
    return [np.concatenate(column) for column in zip(*parts, strict=True)]


def weigh(mask, source, sink, links):
    (us, vs, capacities), flat = links_of(mask.shape, links), mask.ravel()
    return source[~mask].sum() + sink[mask].sum() + capacities[flat[us] != flat[vs]].sum()


@pytest.mark.parametrize("shape", [(1,), (7,), (1, 5), (3, 3), (4, 2), (2, 2, 2), (2, 1, 2, 2)])
def test_every_mask_of_a_tiny_picture(shape):
    rng = np.random.default_rng(len(shape))
    masks = np.array(list(itertools.product([True, False], repeat=math.prod(shape))))
    offsets = [o for o in itertools.product([-1, 0, 1, 2], repeat=len(shape)) if any(o)]
    for _ in range(5):
        source, sink = rng.integers(-3, 6, (2, *shape))  # A cost may be negative.
        links = {offsets[i]: rng.integers(0, 4, shape) for i in rng.permutation(len(offsets))[:5]}
        weights = np.array([weigh(mask.reshape(shape), source, sink, links) for mask in masks])
        found = segment(source, sink, links)
        assert (type(found.cut_value), found.cut_value) == (int, weights.min())
        assert found.mask.ravel().tolist() == masks[weights == weights.min()].any(axis=0).tolist()


def noisy(shape, strength):
    rng = np.random.default_rng(1)
    blobs = scipy.ndimage.gaussian_filter(rng.normal(size=shape), 6) > 0
    grey = blobs + rng.normal(0, 0.5, shape)
    return strength * abs(grey), strength * abs(grey - 1), rng


@pytest.mark.parametrize("shape", [(70_001,), (301, 257), (53, 37, 41), (4000, 17)])
@pytest.mark.parametrize("kind", ["noisy", "diagonal", "seeded"])
def test_large_pictures_on_any_threads(shape, kind):
    source, sink, rng = noisy(shape, 0 if kind == "seeded" else 0.3)
    offsets = [tuple(row) for row in np.eye(len(shape), dtype=int).tolist()]
    if kind == "diagonal":
        offsets += [(2, -1, 1)[: len(shape)], (-3, -1, 0)[: len(shape)]]
    elif kind == "seeded":
        source[:2] = sink[-2:] = math.inf
    links = {offset: rng.random(shape) ** 3 for offset in offsets}
    (us, vs, capacities), n = links_of(shape, links), source.size
    tails, heads = np.r_[us, vs, [n] * n, :n], np.r_[vs, us, :n, [n + 1] * n]
    weights = np.r_[capacities, capacities, source.ravel(), sink.ravel()]
    graph = scipy.sparse.csr_array((weights, (tails, heads)), (n + 2, n + 2))
    expected = st_mincut(graph, n, n + 1, directed=True)
    for threads in (1, 2, 7):
        found = segment(source, sink, links, threads=threads)
        assert np.array_equal(found.mask.ravel(), expected.partition[:n] == 0)
        assert found.cut_value == pytest.approx(expected.cut_value, 1e-12)
    assert found.cut_value == pytest.approx(weigh(found.mask, source, sink, links), 1e-12)


def test_every_form_of_links_and_layout_of_arrays():
    source, sink, rng = noisy((9, 14, 11), 1)
    offsets = [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
    links = {offset: rng.random(source.shape) for offset in offsets}
    by_axis = [np.delete(links[offset], -1, axis) for axis, offset in enumerate(offsets)]
    expected = segment(source, sink, links)
    for layout in (
        np.asfortranarray,
        np.ndarray.tolist,
        lambda a: np.repeat(a, 2, 0)[::2],
        lambda a: a.astype(">f8"),
    ):
        found = segment(layout(source), layout(sink), list(map(layout, by_axis)))
        assert np.array_equal(found.mask, expected.mask) and found.mask.dtype == bool
        assert found.cut_value == pytest.approx(expected.cut_value)
    forms = 0.5, np.float32(0.5), [0.5] * 3, np.full(3, 0.5), dict.fromkeys(offsets, 0.5)
    assert len({segment(source, sink, form).cut_value for form in forms}) == 1
    assert (
        segment(source, sink, {(0, 0, 10**30): 1}).cut_value == segment(source, sink, {}).cut_value
    )


def test_small_integer_types_and_a_signal():
    source, sink = np.array([[200, 0, 0], [0, 250, 250]], np.uint8)
    assert segment(source, sink, np.array([255, 1], np.uint8)).cut_value == 200
    assert segment(source > 0, sink > 0, {1: True}).cut_value == 1


def test_costs_that_are_shifted_below_zero():
    source, sink, rng = noisy((40, 30), 1)
    shift = rng.integers(0, 9, source.shape)
    plain, shifted = segment(source, sink, 0.4), segment(source - shift, sink - shift, 0.4)
    assert np.array_equal(shifted.mask, plain.mask)
    assert shifted.cut_value == pytest.approx(plain.cut_value - shift.sum())


def test_decimals_that_tie_go_to_the_source():
    assert segment([0.3, 0], [0.1, 9], 0.2).mask.tolist() == [True, False]
    assert segment([0.3, 0], [0, 0.1 + 0.2], 9).mask.tolist() == [True, True]


def test_progress():
    reports = []
    segment(*noisy((50, 50), 1)[:2], 1, progress=lambda *report: reports.append(report))
    assert reports[-1][:2] == ("finished", 1)


ONES, BAD = np.ones((2, 3)), np.array([[1, 1, 1], [1, -2, np.nan]])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((ONES, ONES.T, 1), r"source has the shape \(2, 3\), but sink has \(3, 2\)"),
        ((1, 1, 1), "at least one pixel"),
        (([], [], 1), "at least one pixel"),
        (([[1], [1, 2]], ONES, 1), "source (is not an array|must hold)"),
        ((ONES, ONES.astype(complex), 1), "sink must hold floats.* complex128"),
        ((ONES, np.ma.masked_less(BAD, 0), 1), "sink has masked values"),
        ((ONES, BAD, 1), r"sink\[1, 2\] is nan"),
        ((np.asfortranarray(BAD[:, ::-1]), ONES, 1), r"source\[1, 0\] is nan"),
        ((ONES, ONES, -1), "links is -1"),
        ((ONES, ONES, None), "links must hold"),
        ((ONES, ONES, [1]), "links has 1 items, but needs one for each axis"),
        ((ONES, ONES, [1, ONES]), r"links\[1\] has the shape \(2, 3\), but must have \(2, 2\)"),
        ((ONES, ONES, [1, BAD[:, 1:]]), r"links\[1\]\[1, 0\] is -2.0"),
        ((ONES, ONES, {(0, -2): BAD}), r"links\[\(0, -2\)\]\[1, 2\] is nan"),
        ((ONES, ONES, {(0, 0): 1}), "joins each pixel to itself"),
        ((ONES, ONES, {(1,): 1}), "an integer for each axis"),
        ((ONES, ONES, {(0, k): 1 for k in range(1, 129)}), "the limit is 127"),
        (([2**62] * 2, [1, 1], 1), "would overflow"),
        (([1, math.inf], [1, math.inf], 1), r"both infinite at \[1\]"),
        (([math.inf, 0], [0, math.inf], math.inf), "infinite links join"),
    ],
)
@pytest.mark.filterwarnings("ignore:Creating an ndarray from ragged")
def test_bad_input(arguments, message):
    with pytest.raises(MincutError, match=message):
        segment(*arguments)


def test_a_link_that_would_leave_the_picture_is_not_read():
    assert segment(ONES, ONES, {(1, 0): BAD}).cut_value == 6
    with pytest.raises(InvalidGraphError):
        segment(ONES, ONES, {(-1, 0): BAD})


def test_the_largest_floats_around_a_light_link():
    huge = sys.float_info.max
    result = segment([huge, 0, 0, 0], [0, 0, 0, huge], [np.array([huge, 1, huge])])
    assert (result.cut_value, result.mask.tolist()) == (1, [True, True, False, False])
    with pytest.raises(OverflowError):
        segment([huge, huge], [huge, huge], 1)
