import numpy as np
import pytest

from ifcfire.geometry.index import Boxes, near_pairs
from ifcfire.geometry.stretches import uncovered


def test_index_finds_the_same_pairs_as_comparing_all_upright_boxes():
    random = np.random.default_rng(1)
    centres, halves = random.uniform(0, 30, (300, 3)), random.uniform(0.05, 1, (300, 3)) ** 3 * 6
    boxes = Boxes(centres, np.tile(np.eye(3), (300, 1, 1)), halves)
    gaps = (np.abs(centres[:, None] - centres) - halves[:, None] - halves).max(axis=2)
    first, second, found = near_pairs(boxes, boxes, 0.5)
    assert np.array_equal([first, second], np.nonzero(gaps <= 0.5))
    assert found == pytest.approx(gaps[first, second])


def test_parallel_diagonal_bars_are_apart_though_their_bounds_overlap():
    axes = np.array([[0.6, 0.8, 0], [-0.8, 0.6, 0], [0, 0, 1]])
    bar, beside = (Boxes.of([(offset * axes[1], axes, np.array([10, 0.1, 0.1]))]) for offset in (0, 1))
    assert near_pairs(bar, beside, 1)[2] == pytest.approx([0.8])
    assert not len(near_pairs(bar, beside, 0.5)[0])


def test_uncovered_stretches():
    assert uncovered((0, 10), [(6, 7), (-1, 2), (1, 3), (9.99, 12)], tolerance=0.02) == [(3, 6), (7, 9.99)]
