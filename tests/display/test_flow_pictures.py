"""The pictures of a flow and of a mask."""

import pickle

import numpy as np
import pytest
from matplotlib.figure import Figure
from support import ring

from mincut import InvalidGraphError, max_flow, segment

PIPES = [("s", "a", 5), ("a", "t", 2), ("s", "t", 4), ("a", "idle", 1)]
POS = {"s": (0, 0), "a": (1, 1), "t": (2, 0), "idle": (1, 2)}


def drawn(result, *arguments, **options):
    ax = result.plot(*arguments, ax=Figure().subplots(), **options)
    ax.figure.draw_without_rendering()
    return ax, {artist.get_label(): artist for artist in ax.collections}


def test_full_edges_stand_out_and_width_follows_the_flow():
    ax, artists = drawn(max_flow(PIPES, "s", "t"), pos=POS)
    assert [line.tolist() for line in artists["with room: 1"].get_segments()] == [[[0, 0], [1, 1]]]
    larger, smaller = artists["full: 2"].get_linewidths()
    assert larger > smaller
    assert len(artists["the cut: 2"].get_segments()) == 2
    assert sorted(text.get_text() for text in ax.texts) == ["2", "2", "4", "a", "idle", "s", "t"]


def test_a_pickled_flow_and_one_of_nothing():
    ax, _ = drawn(pickle.loads(pickle.dumps(max_flow(PIPES, "s", "t"))))
    assert ax.get_title() == "Maximum flow of 6\nOnly the edges that carry flow"
    assert drawn(max_flow(PIPES, "t", "s", directed=True))[0].get_title() == "Maximum flow of 0"


def test_a_large_flow_shows_a_part():
    ax, artists = drawn(max_flow(ring(3000), 0, 1500))
    assert "118 of the 3,000 edges" in ax.get_title() and {"s", "t"} <= artists.keys()


def test_a_volume_shows_its_most_mixed_slice():
    source = np.zeros((4, 3, 3))
    source[2, 1, 1] = 9
    result = segment(source, np.ones_like(source), 0.1)
    ax, _ = drawn(result)
    assert "The slice [2] of 4 x 3 x 3" in ax.get_title()
    assert np.array_equal(ax.images[0].get_array(), source[2] > 0)
    (outline,) = drawn(result, source)[1].values()
    assert {tuple(p) for line in outline.get_segments() for p in line} == {
        (x, y) for x in (0.5, 1.5) for y in (0.5, 1.5)
    }
    with pytest.raises(InvalidGraphError, match=r"the picture has the shape \(3, 3\)"):
        drawn(result, source[0])
    assert "4 x 3 x 3" in result._repr_html_()
