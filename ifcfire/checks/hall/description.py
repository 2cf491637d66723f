"""Describes a recognised hall and its scenarios for the results."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import shapely

from ifcfire.building.hall.frame import Bay, Frame
from ifcfire.building.hall.hall import Compartment, Hall, Separation
from ifcfire.checks.hall.displacement import Sway
from ifcfire.checks.hall.scenarios import CellEnd
from ifcfire.results import Finding
from ifcfire.results.findings import Point2, Value
from ifcfire.results.hall import (
    BayResult,
    CellEndResult,
    CompartmentResult,
    FrameResult,
    HallLayout,
    HallResults,
    Line,
    ScenarioResult,
    SeparationResult,
)


class CheckedEnd(NamedTuple):
    # The frame that governs the force, and the finding on it.
    end: CellEnd
    pull: Finding
    sway: Sway


def describe(hall: Hall, scenarios: dict[Compartment, list[CheckedEnd]], *, required: bool) -> HallResults:
    layout = HallLayout(
        origin_m=_point(hall.axes.origin),
        direction_deg=round(math.degrees(math.atan2(hall.axes.across[1], hall.axes.across[0])), 3) + 0.0,
        height_m=round(hall.height, 3),
        portal_method_required=required,
        purlins=len(hall.purlins),
        stays=len(hall.stays),
        vertical_bracing_m=tuple(_line((bay.x, y) for y in bay.stretch) for bay in hall.braced_bays),
        roof_bracing_m=tuple(_line(bar.ends[:, :2]) for bar in hall.roof_bracing),
        separations=tuple(_separation(wall, hall) for wall in hall.separations),
        scenarios=tuple(_scenario(cell, ends, hall) for cell, ends in scenarios.items() if ends),
    )
    frames = tuple(_frame(frame, hall) for frame in hall.frames)
    return HallResults(hall=layout, frames=frames, compartments=tuple(map(_compartment, hall.compartments)))


def _point(point: Iterable[float]) -> Point2:
    first, second = (round(float(value), 3) + 0.0 for value in point)
    return first, second


def _line(ends: Iterable[Iterable[float]]) -> Line:
    start, end = map(_point, ends)
    return start, end


def _name(frame: Frame, hall: Hall) -> str:
    return f"F{hall.frames.index(frame) + 1}"


def _bay(bay: Bay) -> BayResult:
    height = max(bay.height(bay.left), bay.height(bay.right))
    return BayResult(
        span_m=round(bay.span, 3),
        height_m=round(height, 3),
        slope_percent=round(100 * bay.slope, 2),
        roof=bay.roof_shape,
    )


def _frame(frame: Frame, hall: Hall) -> FrameResult:
    index = hall.frames.index(frame)
    neighbours = hall.frames[index + 1 : index + 2] or hall.frames[:index][-1:]
    return FrameResult(
        name=_name(frame, hall),
        kind=frame.kind,
        y_m=round(frame.y, 3) + 0.0,
        spacing_m=round(abs(neighbours[0].y - frame.y), 3) if neighbours else None,
        tributary_width_m=round(frame.tributary_width, 3),
        bays=tuple(map(_bay, frame.bays)),
        columns_x_m=tuple(round(column.x, 3) + 0.0 for column in frame.columns),
        girders_x_m=tuple(round(column.x, 3) + 0.0 for column in frame.columns if column.girder),
        posts_x_m=tuple(round(post.x, 3) for post in frame.posts),
        members=tuple(member.guid for member in frame.members),
    )


def _separation(wall: Separation, hall: Hall) -> SeparationResult:
    return SeparationResult(
        name=wall.name,
        walls=wall.guids,
        rating_minutes=wall.minutes,
        orientation=wall.orientation,
        stance=wall.stance,
        leaves=wall.leaves,
        closes=bool(wall.closed) and bool(wall.entry.closes or not (wall.gaps or wall.short_by)),
        lines_m=tuple(_line(hall.ends(each.wall)) for each in wall.fire_walls),
    )


def _compartment(cell: Compartment) -> CompartmentResult:
    ring = shapely.get_coordinates(shapely.get_exterior_ring(cell.outline.simplify(0.001)))[:-1]
    return CompartmentResult(
        name=cell.name,
        subject=cell.first_column.guid,
        area_m2=round(cell.outline.area, 1),
        outline_m=tuple(map(_point, ring)),
        walls=tuple(guid for wall in cell.separations for guid in wall.guids),
    )


def _scenario(cell: Compartment, ends: Sequence[CheckedEnd], hall: Hall) -> ScenarioResult:
    shown = max((each.end for each in ends), key=lambda end: round(end.force or 0.0))
    model = shown.frame.model
    heated: list[Line] = []
    cold: list[Line] = []
    burning = {*shown.heated, *(bay.right for bay in shown.heated[:-1])}
    # A column with nothing cold beyond it burns with its bay.
    burning |= {bays[0].left for bays in shown.frame.structures if bays[0] in burning}
    burning |= {bays[-1].right for bays in shown.frame.structures if bays[-1] in burning}
    for bar, owner in zip(model.plane_frame.bars, model.owners, strict=True):
        line = _line(model.plane_frame.nodes[node] for node in (bar.start, bar.end))
        (heated if owner in burning else cold).append(line)
    walls = [wall for wall in hall.separations if wall.orientation == "perpendicular"]
    return ScenarioResult(
        compartment=cell.name,
        frame=_name(shown.frame, hall),
        heated_bays=len(shown.heated),
        obstacle=shown.obstacle.text if shown.obstacle else None,
        heated_m=tuple(heated),
        cold_m=tuple(cold),
        walls_m=tuple(
            _line([(wall.position, hall.floor), (wall.position, max(each.wall.top for each in wall.fire_walls))])
            for wall in walls
            if wall.reaches(shown.frame.y, 1.0)
        ),
        ends=tuple(map(_end, ends)),
        unconfirmed=tuple(dict.fromkeys(text for each in ends for text in each.sway.finding.unconfirmed)),
    )


def _number(value: Value) -> float | None:
    return float(value) if isinstance(value, int | float) else None


def _end(checked: CheckedEnd) -> CellEndResult:
    end, sway = checked.end, checked.sway.finding
    return CellEndResult(
        column=end.column.guid,
        top_m=_point((end.column.x, end.bay.z_at(end.column.x))),
        inwards=1 if end.side < 0 else -1,
        wall=end.wall.name if end.wall else None,
        force_kn=_number(checked.pull.values["force_kn"]),
        force_verdict=checked.pull.verdict,
        stiffness_kn_m=_number(sway.values["stiffness_kn_m"]),
        displacement_mm=_number(sway.values["displacement_mm"]),
        capacity_mm=_number(sway.values["capacity_mm"]),
        displacement_verdict=sway.verdict,
    )
