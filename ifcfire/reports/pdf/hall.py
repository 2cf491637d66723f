"""The hall: a plan of its frames, walls, bracing and compartments, and a frame's elevation for each scenario."""

import math
from collections.abc import Callable, Sequence
from itertools import groupby

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from reportlab.lib.colors import HexColor
from reportlab.platypus import Flowable

from ifcfire.reports.axes import PlanAxes, plan_axes
from ifcfire.reports.pdf.drawing import Figure
from ifcfire.reports.pdf.storeys import plan_segments
from ifcfire.reports.pdf.styles import ACCENT, INK, MUTED, RULE, VERDICTS, WHITE, Pen
from ifcfire.reports.pdf.tables import Cell, Column, table, verdict_cell
from ifcfire.reports.pdf.text import heading, note, paragraph, subheading
from ifcfire.reports.wording import NONE, counted, number
from ifcfire.results import Results
from ifcfire.results.hall import CellEndResult, FrameResult, HallLayout, ScenarioResult, SeparationResult

_FRAME, _COLUMN, _POST = Pen(MUTED, 0.8), Pen(INK, 0.5, fill=INK), Pen(MUTED, 0.5, fill=WHITE)
_SEAT = Pen(MUTED, 0.5, fill=RULE)
_WALL, _OPEN_WALL = Pen(HexColor("#2f6fbd"), 3.0), Pen(VERDICTS["fail"].colour, 3.0, (4, 2))
_VERTICAL_BRACING, _ROOF_BRACING = Pen(HexColor("#7b3fa0"), 1.8), Pen(HexColor("#7b3fa0"), 0.5, (2, 1.5))
_CELLS = [Pen(RULE, 0.4, fill=HexColor(colour)) for colour in ("#f3f6fa", "#faf6ec", "#eff7f1")]
_HEATED, _COLD = Pen(HexColor("#e0701a"), 1.5), Pen(INK, 0.9)
_STANCES = {
    "between-flanges": "between the columns' flanges",
    "on-flange": "on one flange",
    "offset": "clear of the columns",
    "in-plane": "in a frame's plane",
    "between-frames": "between frames",
    "doubled": "between doubled structures",
    "boundary": "on the boundary",
    "skew": NONE,
}

Turn = Callable[[ArrayLike], NDArray[np.float64]]


def section(results: Results) -> list[Flowable]:
    hall = results.hall
    if hall is None:
        return []
    plan = _plan(results, hall)
    summary = (
        f"Recognised from the geometry: {counted(len(results.frames), 'frame')}, "
        f"{counted(len(hall.separations), 'line of fire walls', 'lines of fire walls')} and "
        f"{counted(len(results.compartments), 'compartment')}, {hall.height_m:.1f} m high. The findings on the hall "
        "rest on this reading, so check it against the drawings."
    )
    story = [heading("The hall", room=plan.height + 40), paragraph(summary), plan, _frames(results.frames)]
    if hall.separations:
        story.append(_walls(hall.separations))
    for scenario in hall.scenarios:
        if scenario.obstacle:
            story.append(paragraph(scenario.obstacle, lead=f"Fire in {scenario.compartment}: no result."))
            continue
        elevation = _elevation(scenario)
        title = f"Fire in {scenario.compartment}: frame {scenario.frame}, {counted(scenario.heated_bays, 'bay')} heated"
        story += [subheading(title, room=elevation.height + 90), elevation, _ends(scenario.ends)]
        story += [
            note(f"δ uses values that were not confirmed against the guide: {each}.") for each in scenario.unconfirmed
        ]
    if any(scenario.obstacle is None for scenario in hall.scenarios):
        needs = "requires" if hall.portal_method_required else "does not require"
        text = "F pulls towards the fire. δ is the greatest sway of the column's top, and K the stiffness of that end."
        story.append(note(f"{text} The guide {needs} these calculations for a hall of this height."))
    return story


def _plan(results: Results, hall: HallLayout) -> Figure:
    corners = np.array([point for cell in results.compartments for point in cell.outline_m])
    ends = np.array([end for wall in hall.separations for line in wall.lines_m for end in line]).reshape(-1, 2)
    # The same way up as the storeys' plans.
    axes, to_world = plan_axes(plan_segments(results)), PlanAxes(-math.radians(hall.direction_deg))

    def turn(points: ArrayLike) -> NDArray[np.float64]:
        return axes(to_world(points) + hall.origin_m)

    outwards_x, outwards_y = 13 * axes(to_world((-1.0, 0.0)))
    figure = Figure(turn(np.concatenate([corners, ends])), max_height=300)
    for index, cell in enumerate(results.compartments):
        figure.areas([turn(cell.outline_m)], _CELLS[index % len(_CELLS)])
    _draw_structure(figure, results.frames, hall, turn)
    for frame in results.frames:
        figure.label(turn((frame.columns_x_m[0], frame.y_m)), frame.name, MUTED, offset=(outwards_x, outwards_y))
    for wall in hall.separations:
        figure.label(
            turn(np.mean(wall.lines_m[0], axis=0) * 0.5 + np.multiply(wall.lines_m[0][0], 0.5)),
            wall.name,
            ACCENT,
            bold=True,
        )
    for cell in results.compartments:
        centre = shapely.get_coordinates(shapely.Polygon(cell.outline_m).representative_point())[0]
        figure.label(turn(centre), f"{cell.name}: {cell.area_m2:.0f} m²", offset=(0, 0), bold=True)
    return figure


def _draw_structure(figure: Figure, frames: Sequence[FrameResult], hall: HallLayout, turn: Turn) -> None:
    layers = {
        "Frame": ([[(each.columns_x_m[0], each.y_m), (each.columns_x_m[-1], each.y_m)] for each in frames], _FRAME),
        "Roof bracing": (hall.roof_bracing_m, _ROOF_BRACING),
        "Fire wall": ([line for wall in hall.separations if wall.closes for line in wall.lines_m], _WALL),
        "Wall that does not close": (
            [line for wall in hall.separations if not wall.closes for line in wall.lines_m],
            _OPEN_WALL,
        ),
        "Vertical bracing": (hall.vertical_bracing_m, _VERTICAL_BRACING),
    }
    for name, (lines, pen) in layers.items():
        if lines:
            figure.lines(map(turn, lines), pen)
            figure.key(name, pen)
    figure.markers(
        [turn((x, frame.y_m)) for frame in frames for x in frame.columns_x_m if x not in frame.girders_x_m],
        _COLUMN,
        3.2,
    )
    if seats := [turn((x, frame.y_m)) for frame in frames for x in frame.girders_x_m]:
        figure.markers(seats, _SEAT, 3.2)
        figure.key("On a girder", _SEAT, "marker")
    if posts := [turn((x, frame.y_m)) for frame in frames for x in frame.posts_x_m]:
        figure.markers(posts, _POST, 3.2)
        figure.key("Gable post", _POST, "marker")


def _frames(frames: Sequence[FrameResult]) -> Flowable:
    def cells(frame: FrameResult) -> list[str]:
        def listed(texts: list[str]) -> str:
            return ", ".join(dict.fromkeys(texts))

        props = ["on posts"] * bool(frame.posts_x_m) + ["on girders"] * bool(frame.girders_x_m)
        spans = [(span, len(list(same))) for span, same in groupby(number(bay.span_m, 1) for bay in frame.bays)]
        return [
            listed([frame.kind, *(bay.roof for bay in frame.bays), *props]),
            " + ".join(span if count == 1 else f"{count} × {span}" for span, count in spans),
            listed([number(bay.height_m, 1) for bay in frame.bays]),
            listed([number(bay.slope_percent, 1) for bay in frame.bays]),
            number(frame.spacing_m, 1),
        ]

    rows = []
    for row, group in groupby(frames, cells):
        first, *others = group
        rows.append([f"{first.name} to {others[-1].name}" if others else first.name, *row])
    columns = [Column("Frames"), Column("Kind", 2.6), Column("Spans m", 2.2)]
    return table([*columns, *(Column(title, right=True) for title in ("Height m", "Slope %", "Spacing m"))], rows)


def _walls(walls: Sequence[SeparationResult]) -> Flowable:
    rows = [
        [
            wall.name + (f" ({len(wall.walls)} walls)" if len(wall.walls) > 1 else ""),
            number(wall.rating_minutes),
            wall.orientation,
            _STANCES[wall.stance] + (", two leaves" if wall.leaves > 1 else ""),
            "yes" if wall.closes else "no",
        ]
        for wall in walls
    ]
    columns = [Column("Fire wall", 2.6), Column("Rating min"), Column("To the frames", 1.4), Column("It stands", 2.8)]
    return table([*columns, Column("Closes")], rows)


def _elevation(scenario: ScenarioResult) -> Figure:
    points = np.array(scenario.heated_m + scenario.cold_m + scenario.walls_m).reshape(-1, 2)
    figure = Figure(points, max_height=170, margin=28)
    (left, ground), (right, _) = points.min(axis=0), points.max(axis=0)
    figure.lines([[(left - 1, ground), (right + 1, ground)]], Pen(RULE, 1.0))
    for name, lines, pen in (
        ("Fire wall", scenario.walls_m, _WALL),
        ("Cold", scenario.cold_m, _COLD),
        ("Heated", scenario.heated_m, _HEATED),
    ):
        if lines:
            figure.lines(lines, pen)
            figure.key(name, pen)
    for end in scenario.ends:
        x, z = end.top_m
        if end.force_kn is not None:
            below = z - min((z - ground) / 3, 10 / figure.scale)
            figure.arrow((x + end.inwards * 24 / figure.scale, below), (end.inwards, 0), Pen(INK, 1.1))
            figure.label((x, below), f"F = {end.force_kn:.0f} kN", offset=(end.inwards * 26, -9), bold=True)
        if end.displacement_mm is not None:
            colour = VERDICTS[end.displacement_verdict].colour
            figure.label((x, z), f"δ = {end.displacement_mm:.0f} mm", colour, offset=(0, 19), bold=True)
    return figure


def _ends(ends: Sequence[CellEndResult]) -> Flowable:
    rows: list[list[str | Cell]] = [
        [
            f"{end.wall or 'Façade'}, x = {end.top_m[0]:.1f} m",
            number(end.force_kn, 1),
            verdict_cell(end.force_verdict),
            number(end.stiffness_kn_m),
            number(end.displacement_mm),
            number(end.capacity_mm),
            verdict_cell(end.displacement_verdict),
        ]
        for end in ends
    ]
    columns = [Column("End", 2.6), Column("F kN", right=True), Column("Cold structure", 1.5)]
    columns += [Column("K kN/m", right=True), Column("δ mm", right=True), Column("Capacity mm", 1.3, right=True)]
    return table([*columns, Column("Wall or façade", 1.5)], rows)
