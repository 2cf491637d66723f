"""Turns a plan to the building's own axes, so that a model drawn at an angle fills the page."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

TOLERANCE = math.radians(1)


class PlanAxes(NamedTuple):
    angle: float  # of the page's horizontal, anticlockwise from the model's x axis, in radians

    def __call__(self, points: ArrayLike) -> NDArray[np.float64]:
        """The plan position of world points, which may have a z."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return np.asarray(np.asarray(points)[..., :2] @ np.array([(cos, -sin), (sin, cos)]), dtype=np.float64)


def plan_axes(segments: ArrayLike) -> PlanAxes:
    """The axes that most of the length of some (start, end) pairs follows, with the longer side across the page."""
    ends = np.asarray(segments, dtype=float)[..., :2]
    runs = ends[:, 1] - ends[:, 0]
    lengths = np.hypot(runs[:, 0], runs[:, 1])
    # Four times the angle makes the four directions of a rectangular grid one and the same.
    turns = np.exp(4j * np.arctan2(runs[:, 1], runs[:, 0]))
    counts, edges = np.histogram(np.angle(turns), bins=90, range=(-math.pi, math.pi), weights=lengths)
    commonest = (edges[counts.argmax()] + edges[counts.argmax() + 1]) / 2
    agrees = np.abs(np.angle(turns * np.exp(-1j * commonest))) < 4 * TOLERANCE
    angle = float(np.angle(np.sum(turns[agrees] * lengths[agrees]))) / 4
    across, up = np.ptp(PlanAxes(angle)(ends).reshape(-1, 2), axis=0)
    return PlanAxes(angle + math.pi / 2 if up > 1.2 * across else angle)
