"""A plan of each storey, coloured by verdict, with the fire walls."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
import shapely
from reportlab.platypus import Flowable

from ifcfire.reports.axes import PlanAxes, plan_axes
from ifcfire.reports.elements import MAX_LABEL, short_name
from ifcfire.reports.grouping import Cause
from ifcfire.reports.pdf.drawing import Figure, Points
from ifcfire.reports.pdf.storeys import Storey, storeys_to_draw
from ifcfire.reports.pdf.styles import ACCENT, CONTEXT, FIRE_WALL, VERDICTS, WHITE
from ifcfire.reports.pdf.text import heading, note, subheading
from ifcfire.reports.wording import counted, shorten
from ifcfire.results import FireWallResult, MemberResult, Results, SlabResult
from ifcfire.results.findings import WORST_FIRST, Point3

MAX_MEMBER_LABELS = 24
MAX_WALL_LABELS = 12
LEAST_WALL_WIDTH = 4.0  # points, so that a wall shows behind the members in it
DOUBTFUL_WALL = FIRE_WALL._replace(dash=(1.5, 1), fill=WHITE)


def section(results: Results, causes: Sequence[Cause]) -> list[Flowable]:
    segments = [(start[:2], end[:2]) for member in results.members for start, end in pairwise(_path(member))]
    segments += [line for wall in results.fire_walls for line in wall.lines_m]
    if not segments:
        return []
    axes = plan_axes(segments)
    extent = _extent(axes(segments), results.slabs, axes)
    storeys = storeys_to_draw(results)
    figures = {name: _plan(storey, axes, extent, 300 if len(storeys) > 1 else 400) for name, storey in storeys.items()}
    failures = _failures(causes)
    for name, figure in figures.items():
        _label_members(figure, storeys[name].members, axes, failures)
        _label_walls(figure, storeys[name].walls, axes, failures)
    story = [heading("Plans" if len(storeys) > 1 else "Plan", room=next(iter(figures.values())).height + 70)]
    story.append(note(_caption(axes, results)))
    for name, figure in figures.items():
        story += [subheading(_title(name, storeys[name]), room=figure.height + 6), figure]
    return story


def _caption(axes: PlanAxes, results: Results) -> str:
    parts = []
    if results.members:
        parts.append(
            "Each member has the colour of its worst finding; the worst lies on top. Squares are upright members."
        )
    if results.verdict == "fail":
        parts.append("A red label starts with the finding's number; labels are left out where they would crowd.")
    if degrees := round(float(np.degrees(axes.angle))):
        parts.append(f"The model is turned by {abs(degrees)}° {'clockwise' if degrees > 0 else 'anticlockwise'}.")
    return " ".join(parts)


def _title(name: str, storey: Storey) -> str:
    failing = sum(member.verdict == "fail" for member in storey.members)
    count = counted(len(storey.members), "member") + (f", {failing:,} failing" if failing else "")
    parts = [count] * bool(storey.members) + [counted(len(storey.walls), "fire wall")] * bool(storey.walls)
    return f"{shorten(name, 60) or 'No storey given'}: {'; '.join(parts)}"


def _extent(segments: Points, slabs: Sequence[SlabResult], axes: PlanAxes) -> Points:
    """Takes in the slabs too, unless a site slab would shrink the structure to a corner."""
    structure = segments.reshape(-1, 2)
    whole = np.concatenate([structure, *(axes(ring) for slab in slabs for ring in slab.rings_m if ring)])
    return whole if np.ptp(whole, axis=0).max() <= 1.6 * np.ptp(structure, axis=0).max() else structure


def _plan(storey: Storey, axes: PlanAxes, extent: Points, max_height: float) -> Figure:
    figure = Figure(extent, max_height)
    _draw_slabs(figure, storey.slabs, axes)
    _draw_walls(figure, storey.walls, axes)
    _draw_members(figure, storey.members, axes)
    return figure


def _draw_slabs(figure: Figure, slabs: Sequence[SlabResult], axes: PlanAxes) -> None:
    for slab in sorted(slabs, key=lambda slab: slab.top_m):
        figure.areas([axes(ring) for ring in slab.rings_m if ring], CONTEXT, holes=True)


def _draw_walls(figure: Figure, walls: Sequence[FireWallResult], axes: PlanAxes) -> None:
    for doubtful, pen, text in ((True, DOUBTFUL_WALL, "Doubtful fire wall"), (False, FIRE_WALL, "Fire wall")):
        if chosen := [wall for wall in walls if wall.doubtful == doubtful]:
            widths = [(wall.thickness_mm or 0) / 1000 for wall in chosen for _ in wall.lines_m]
            lines = shapely.linestrings(axes([line for wall in chosen for line in wall.lines_m]))
            bands = shapely.buffer(lines, np.maximum(widths, LEAST_WALL_WIDTH / figure.scale) / 2, cap_style="square")
            rings = shapely.get_rings(shapely.get_parts(shapely.union_all(bands)))
            figure.areas(map(shapely.get_coordinates, rings), pen, holes=True)
            figure.key(text, pen, "area")


def _path(member: MemberResult) -> Sequence[Point3]:
    return member.path_m or (member.start_m, member.end_m)


def _is_upright(member: MemberResult) -> bool:
    dx, dy, dz = (end - start for start, end in zip(member.start_m, member.end_m, strict=True))
    return dx * dx + dy * dy < 0.04 * dz * dz


def _draw_members(figure: Figure, members: Sequence[MemberResult], axes: PlanAxes) -> None:
    present = {verdict: [member for member in members if member.verdict == verdict] for verdict in WORST_FIRST}
    for verdict in reversed(WORST_FIRST):
        lines = [axes(_path(member)) for member in present[verdict] if not _is_upright(member)]
        figure.lines(lines, VERDICTS[verdict].pen)
    for verdict in reversed(WORST_FIRST):
        points = [axes(member.start_m) for member in present[verdict] if _is_upright(member)]
        figure.markers(points, VERDICTS[verdict].pen, 6 if verdict == "fail" else 4.2)
    for verdict in WORST_FIRST:
        if present[verdict]:
            figure.key(VERDICTS[verdict].label, VERDICTS[verdict].pen)


def _failures(causes: Sequence[Cause]) -> dict[str, str]:
    """The number of each failing element's first finding, by GlobalId."""
    failing = [group for cause in causes if cause.verdict == "fail" for group in cause.groups]
    return {element.guid: group.number for group in reversed(failing) for element in group.elements}


def _label_members(
    figure: Figure, members: Sequence[MemberResult], axes: PlanAxes, failures: Mapping[str, str]
) -> None:
    failing = [member for member in members if member.guid in failures]
    if len(failing) > MAX_MEMBER_LABELS:
        return
    middles = [(len(path) - 2) // 2 for path in map(_path, failing)]
    segments = [axes(_path(member)[index : index + 2]) for member, index in zip(failing, middles, strict=True)]
    figure.keep_clear(segment.mean(axis=0) for segment in segments)
    for member, segment in zip(failing, segments, strict=True):
        name = short_name(member)
        text = f"{failures[member.guid]} · {name}" if name else failures[member.guid]
        figure.label(segment.mean(axis=0), text, VERDICTS["fail"].colour, bold=True, beside=_is_steep(segment))


def _label_walls(figure: Figure, walls: Sequence[FireWallResult], axes: PlanAxes, failures: Mapping[str, str]) -> None:
    if len(walls) > MAX_WALL_LABELS:
        walls = [wall for wall in walls if wall.guid in failures][:MAX_WALL_LABELS]
    for wall in walls:
        line = max((axes(line) for line in wall.lines_m), key=lambda line: float(np.hypot(*(line[1] - line[0]))))
        rating = "no rating" if wall.rating_minutes is None else f"{wall.rating_minutes} min"
        text = f"{wall.name}, {rating}" if 0 < len(wall.name) <= MAX_LABEL else rating
        number = failures.get(wall.guid)
        text, colour = (f"{number} · {text}", VERDICTS["fail"].colour) if number else (text, ACCENT)
        figure.label(line.mean(axis=0), text, colour, bold=bool(number), beside=_is_steep(line))


def _is_steep(segment: Points) -> bool:
    across, up = np.abs(segment[1] - segment[0])
    return bool(up >= across - 0.01)
