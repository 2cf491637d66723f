"""The drawings: an overview and a plan of each storey, coloured by verdict, with the fire walls."""

from collections import defaultdict
from collections.abc import Mapping, Sequence, Set

import numpy as np
import shapely
from reportlab.platypus import Flowable

from ifcfire.reports.axes import PlanAxes, plan_axes
from ifcfire.reports.elements import MAX_LABEL, short_name
from ifcfire.reports.pdf.dossier import Dossier
from ifcfire.reports.pdf.drawing import Figure, Points
from ifcfire.reports.pdf.isometric import Projection, isometric, projection
from ifcfire.reports.pdf.storeys import Storey, path_of, plan_segments, storeys_to_draw
from ifcfire.reports.pdf.styles import ACCENT, CONTEXT, FIRE_WALL, VERDICTS, WHITE
from ifcfire.reports.pdf.text import heading, note, subheading
from ifcfire.reports.wording import counted, shorten
from ifcfire.results import FireWallResult, MemberResult, Results, SlabResult
from ifcfire.results.findings import WORST_FIRST

MAX_NAMED_FAILURES = 12
MAX_MARKS = 70
LEAST_LABELLED_LINE = 36  # points; a shorter member would be hidden by a mark on top of it
MAX_WALL_LABELS = 12
LEAST_WALL_WIDTH = 4.0  # points, so that a wall shows behind the members in it
DOUBTFUL_WALL = FIRE_WALL._replace(dash=(1.5, 1), fill=WHITE)


def section(dossier: Dossier) -> list[Flowable]:
    results = dossier.results
    if not (segments := plan_segments(results)):
        return []
    axes = plan_axes(segments)
    extent = _extent(axes(segments), results.slabs, axes)
    storeys = storeys_to_draw(results)
    failing = {finding.subject for finding in results.findings if finding.verdict == "fail"}
    figures = [("The whole structure", view)] if (view := _overview(dossier)) else []
    for name, storey in storeys.items():
        figure = _plan(storey, axes, extent, 300 if len(storeys) > 1 else 370)
        _label_failures(figure, storey.members, dossier.marks, axes)
        _label_walls(figure, storey.walls, axes, failing)
        _label_marks(figure, storey.members, dossier.marks, axes)
        figures.append((_title(name, storey), figure))
    story = [heading("Drawings", room=figures[0][1].height + 80), note(_caption(axes, results))]
    for title, figure in figures:
        story += [subheading(title, room=figure.height + 6), figure]
    return story


def _overview(dossier: Dossier) -> Figure | None:
    if figure := isometric(dossier.results, max_height=280):
        _label_failures(figure, dossier.results.members, dossier.marks, projection(dossier.results), named=False)
    return figure


def _caption(axes: PlanAxes, results: Results) -> str:
    parts = []
    if results.members:
        parts.append(
            "Each member has the colour of its worst finding; the worst lies on top. Squares are upright members."
        )
        parts.append("M1, M2, … are the marks of the member schedule; a crowded plan shows each mark at most once.")
    if degrees := round(float(np.degrees(axes.angle))):
        parts.append(f"The plans are turned by {abs(degrees)}° {'clockwise' if degrees > 0 else 'anticlockwise'}.")
    return " ".join(parts)


def _title(name: str, storey: Storey) -> str:
    failing = sum(member.verdict == "fail" for member in storey.members)
    count = counted(len(storey.members), "member") + (f", {failing:,} failing" if failing else "")
    parts = [count] * bool(storey.members) + [counted(len(storey.walls), "fire wall")] * bool(storey.walls)
    return f"{shorten(name, 60) or 'Plan'}: {'; '.join(parts)}"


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


def _is_upright(member: MemberResult) -> bool:
    dx, dy, dz = (end - start for start, end in zip(member.start_m, member.end_m, strict=True))
    return dx * dx + dy * dy < 0.04 * dz * dz


def _draw_members(figure: Figure, members: Sequence[MemberResult], axes: PlanAxes) -> None:
    present = {verdict: [member for member in members if member.verdict == verdict] for verdict in WORST_FIRST}
    for verdict in reversed(WORST_FIRST):
        lines = [axes(path_of(member)) for member in present[verdict] if not _is_upright(member)]
        figure.lines(lines, VERDICTS[verdict].pen)
    for verdict in reversed(WORST_FIRST):
        points = [axes(member.start_m) for member in present[verdict] if _is_upright(member)]
        figure.markers(points, VERDICTS[verdict].pen, 6 if verdict == "fail" else 4.2)
    for verdict in WORST_FIRST:
        if present[verdict]:
            figure.key(VERDICTS[verdict].label, VERDICTS[verdict].pen)


def _middle_piece(member: MemberResult, view: Projection) -> Points:
    path = path_of(member)
    index = (len(path) - 2) // 2
    return view(path[index : index + 2])


def _label_failures(
    figure: Figure, members: Sequence[MemberResult], marks: Mapping[str, str], view: Projection, *, named: bool = True
) -> None:
    """Labels the failing members, if they are few."""
    failing = [member for member in members if member.verdict == "fail"]
    if len(failing) > MAX_NAMED_FAILURES:
        return
    pieces = [_middle_piece(member, view) for member in failing]
    figure.keep_clear(piece.mean(axis=0) for piece in pieces)
    for member, piece in zip(failing, pieces, strict=True):
        text = " · ".join(filter(None, [marks[member.guid], short_name(member) * named]))
        figure.label(piece.mean(axis=0), text, VERDICTS["fail"].colour, bold=True, beside=_is_steep(piece))


def _label_marks(figure: Figure, members: Sequence[MemberResult], marks: Mapping[str, str], axes: PlanAxes) -> None:
    """Marks every member of a sparse plan, and else one member of each mark."""
    if sum(member.verdict == "fail" for member in members) <= MAX_NAMED_FAILURES:
        members = [member for member in members if member.verdict != "fail"]
    by_mark = defaultdict(list)
    for member in members:
        by_mark[marks[member.guid]].append(member)
    if crowded := len(members) > MAX_MARKS:
        # Each from another place in its list, so that the labels spread over the plan.
        members = [same[int(index * 0.618 % 1 * len(same))] for index, same in enumerate(by_mark.values(), start=1)]
    for member in sorted(members, key=lambda member: WORST_FIRST.index(member.verdict))[:MAX_MARKS]:
        piece = _middle_piece(member, axes)
        on_line = np.linalg.norm(piece[1] - piece[0]) * figure.scale > LEAST_LABELLED_LINE
        offset = (0.0, 0.0) if on_line else (12.0, 8.0) if _is_upright(member) and not crowded else None
        figure.label(piece.mean(axis=0), marks[member.guid], VERDICTS[member.verdict].colour, offset=offset)


def _label_walls(figure: Figure, walls: Sequence[FireWallResult], axes: PlanAxes, failing: Set[str]) -> None:
    if len(walls) > MAX_WALL_LABELS:
        walls = [wall for wall in walls if wall.guid in failing][:MAX_WALL_LABELS]
    for wall in walls:
        line = max((axes(line) for line in wall.lines_m), key=lambda line: float(np.hypot(*(line[1] - line[0]))))
        rating = "no rating" if wall.rating_minutes is None else f"{wall.rating_minutes} min"
        text = f"{wall.name}, {rating}" if 0 < len(wall.name) <= MAX_LABEL else rating
        fails = wall.guid in failing
        text, colour = (f"{text}: fails", VERDICTS["fail"].colour) if fails else (text, ACCENT)
        figure.label(line[0] + 0.42 * (line[1] - line[0]), text, colour, bold=fails, beside=_is_steep(line))


def _is_steep(segment: Points) -> bool:
    across, up = np.abs(segment[1] - segment[0])
    return bool(up >= across - 0.01)
