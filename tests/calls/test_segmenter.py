"""A `Segmenter` after any updates equals a fresh `segment`."""

import copy
import gc
import weakref

import numpy as np
import pytest

from mincut import InvalidGraphError, InvalidModeError, Segmenter, segment


def assert_same(segmenter, *arguments):
    found, fresh = segmenter.solve(), segment(*arguments)
    assert found.cut_value == pytest.approx(fresh.cut_value, rel=1e-11)
    assert np.array_equal(found.mask, fresh.mask)


@pytest.mark.parametrize("shape", [(500,), (150, 160), (4, 60, 50)])
@pytest.mark.parametrize("kind", [int, float])
def test_strokes(shape, kind):
    rng = np.random.default_rng(len(shape))
    source, sink = (rng.normal(0, 9, shape).astype(kind, order="F") for _ in range(2))
    segmenter, masks = Segmenter(source, sink, 7, threads=2), []
    for step in range(12):
        corner = [rng.integers(length) for length in shape]
        indexes = (
            tuple(slice(at, at + 9) for at in corner),
            rng.random(shape) < 0.002,
            (..., -step),
            ...,
        )
        where, name = indexes[step % 3 if step < 11 else 3], "source" if step % 2 else "sink"
        value = rng.choice([0, -50, 999]) + rng.normal(0, 9, source[where].shape).astype(kind)
        segmenter.update(where, **{name: value})
        (source if step % 2 else sink)[where] = value
        if step % 5 != 3:
            assert_same(segmenter, source, sink, 7)
            masks.append(segmenter.solve().mask)
    assert len({mask.tobytes() for mask in masks}) > 3  # and no solve has changed an earlier one


def test_it_has_its_own_values_which_can_become_floats():
    source = np.array([9, 5, 4, 0])
    segmenter = Segmenter(source, 9 - source, 2)
    source[:] = 0
    segmenter.solve()
    twin = copy.deepcopy(segmenter)
    segmenter.update([2], source=8.5)
    assert_same(segmenter, [9, 5, 8.5, 0], [0, 4, 5, 9], 2)
    assert_same(twin, [9, 5, 4, 0], [0, 4, 5, 9], 2)


def test_it_stays_usable_after_any_failure():
    rng = np.random.default_rng(1)
    source, sink = rng.random((2, 700, 700))
    segmenter = Segmenter(source, sink, 0.5)

    def interrupt(*_):
        raise KeyboardInterrupt

    for failure, error in (
        (lambda: segmenter.solve(interrupt), KeyboardInterrupt),
        (lambda: segmenter.solve(time_limit=0), TimeoutError),
        (lambda: segmenter.solve(lambda *_: segmenter.solve()), InvalidModeError),
        (lambda: segmenter.update(0, source=1, sink=np.nan), InvalidGraphError),
        (lambda: segmenter.update(0, source=[1, 2]), InvalidGraphError),
        (lambda: segmenter.update(700, source=1), IndexError),
        (lambda: segmenter.update(0), InvalidModeError),
    ):
        source[row := rng.integers(700)] = 5
        segmenter.update(row, source=5)
        with pytest.raises(error):
            failure()
        assert_same(segmenter, source, sink, 0.5)
    segmenter.update((3, 4), source=np.inf, sink=np.inf)
    with pytest.raises(InvalidGraphError, match=r"both infinite at \[3, 4\]"):
        segmenter.solve()
    segmenter.update((3, 4), sink=0)
    assert segmenter.solve().mask[3, 4]


def test_bad_values_are_refused_at_once():
    with pytest.raises(InvalidGraphError, match=r"sink\[1\] is nan"):
        Segmenter([1, 2], [1, np.nan], 1)
    with pytest.raises(InvalidGraphError, match="shape"):
        Segmenter([1, 2], [1], 1)


def test_its_memory_goes_with_it():
    segmenter = Segmenter([9, 0], [0, 9], 2)
    result, memory = segmenter.solve(), weakref.ref(segmenter._memory.words)
    del segmenter
    gc.collect()
    assert (memory(), result.cut_value) == (None, 2)
