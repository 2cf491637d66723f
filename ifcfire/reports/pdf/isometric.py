"""The whole structure in one isometric view, coloured by verdict."""

import math
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike
from reportlab.lib.colors import Color, HexColor

from ifcfire.reports.axes import PlanAxes, plan_axes
from ifcfire.reports.palette import FIRE_WALL_COLOUR
from ifcfire.reports.pdf.drawing import Figure, Points
from ifcfire.reports.pdf.storeys import path_of, plan_segments
from ifcfire.reports.pdf.styles import FIRE_WALL, VERDICTS, Pen
from ifcfire.results import Results
from ifcfire.results.findings import WORST_FIRST

# Not quite the true isometric 45°, at which the columns of a square grid would hide one another.
AZIMUTH, ELEVATION = math.radians(33), math.radians(30)
FULL_WEIGHT_MEMBERS = 500  # more members than this get thinner lines


class Projection(Protocol):
    def __call__(self, points: ArrayLike, /) -> Points: ...


def projection(results: Results, *, from_behind: bool = False) -> Projection:
    turned = PlanAxes(plan_axes(plan_segments(results)).angle - AZIMUTH + math.pi * from_behind)

    def project(points: ArrayLike) -> Points:
        plan, height = turned(points), np.asarray(points, dtype=float)[..., 2]
        return np.stack([plan[..., 0], plan[..., 1] * math.sin(ELEVATION) + height * math.cos(ELEVATION)], axis=-1)

    return project


def isometric(results: Results, project: Projection, max_height: float) -> Figure:
    """Members are lines, and walls are see-through. There must be a member."""
    paths = [project(path_of(member)) for member in results.members]
    faces = [project(face) for wall in results.fire_walls if not wall.doubtful for face in wall.faces_m if face]
    figure = Figure(np.concatenate(paths + faces), max_height, margin=12, scale_bar=False)
    if faces:
        figure.areas(faces, _wall_pen(len(faces)))
        figure.key("Fire wall", _wall_pen(1), "area")
    weight = max(min(1.0, math.sqrt(FULL_WEIGHT_MEMBERS / len(paths))), 0.25)
    present = [verdict for verdict in WORST_FIRST if any(member.verdict == verdict for member in results.members)]
    for verdict in reversed(present):
        pen = VERDICTS[verdict].pen
        chosen = [path for path, member in zip(paths, results.members, strict=True) if member.verdict == verdict]
        # A few failures stay bold, however large the building.
        stands_out = verdict == "fail" and len(chosen) < len(paths) / 10
        if not stands_out:
            pen = pen._replace(width=min(pen.width, 0.9) * weight * 0.8)
        if verdict == "pass" and weight < 0.5:
            pen = pen._replace(colour=pen.fill)
        figure.lines(chosen, pen)
    for verdict in present:
        figure.key(VERDICTS[verdict].label, VERDICTS[verdict].pen)
    return figure


def _wall_pen(count: int) -> Pen:
    return FIRE_WALL._replace(
        width=0.3 if count < 40 else 0.1, fill=Color(*HexColor(FIRE_WALL_COLOUR).rgb(), 0.5 if count < 40 else 0.15)
    )
