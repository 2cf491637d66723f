"""A plan of each storey, coloured by verdict, with the fire walls."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from reportlab.platypus import Flowable

from ifcfire.reports.pdf.axes import PlanAxes, plan_axes
from ifcfire.reports.pdf.drawing import Figure, Points
from ifcfire.reports.pdf.styles import ACCENT, CONTEXT, FIRE_WALL, VERDICTS, WHITE
from ifcfire.reports.pdf.text import counted, heading, note, shorten, subheading
from ifcfire.results import FireWallResult, MemberResult, Results, SlabResult
from ifcfire.results.findings import WORST_FIRST

MAX_MEMBER_LABELS = 30
MAX_WALL_LABELS = 12
LEAST_WALL_WIDTH = 4.5  # points, so that a wall shows behind the members in it
LEAST_OVERLAP = 0.3  # metres of height that a wall shares with a storey's members
DOUBTFUL_WALL = FIRE_WALL._replace(dash=(1.5, 1), fill=WHITE)


@dataclass
class _Storey:
    members: list[MemberResult] = field(default_factory=list)
    walls: list[FireWallResult] = field(default_factory=list)
    slabs: list[SlabResult] = field(default_factory=list)

    def heights(self) -> list[float]:
        if self.members:
            return [point[2] for member in self.members for point in (member.start_m, member.end_m)]
        return [height or 0.0 for wall in self.walls for height in (wall.bottom_m, wall.top_m)]


def section(results: Results) -> list[Flowable]:
    segments = [(member.start_m[:2], member.end_m[:2]) for member in results.members]
    segments += [line for wall in results.fire_walls for line in wall.lines_m]
    if not segments:
        return []
    axes = plan_axes(segments)
    extent = axes(segments)
    storeys = _storeys(results)
    figures = {name: _plan(storey, axes, extent, 290 if len(storeys) > 1 else 430) for name, storey in storeys.items()}
    story = [heading("Plans" if len(storeys) > 1 else "Plan", room=next(iter(figures.values())).height + 70)]
    story.append(note(_caption(axes)))
    for name, figure in figures.items():
        story += [subheading(_title(name, storeys[name]), room=figure.height + 6), figure]
    return story


def _caption(axes: PlanAxes) -> str:
    text = "Each member has the colour of its worst finding, and the worst lies on top. Squares are upright members."
    degrees = round(float(np.degrees(axes.angle)))
    if not degrees:
        return text
    return f"{text} The model is turned by {abs(degrees)}° {'clockwise' if degrees > 0 else 'anticlockwise'}."


def _title(name: str, storey: _Storey) -> str:
    failing = sum(member.verdict == "fail" for member in storey.members)
    count = counted(len(storey.members), "member") + (f", {failing:,} failing" if failing else "")
    return f"{shorten(name, 60) or 'No storey given'}: {count}"


def _storeys(results: Results) -> dict[str, _Storey]:
    """The storeys that have something to draw, lowest first."""
    storeys: defaultdict[str, _Storey] = defaultdict(_Storey)
    for member in results.members:
        storeys[member.storey].members.append(member)
    # Walls go by height as well as by name: the architect's storeys need not be the engineer's.
    ranges = {name: (min(heights), max(heights)) for name, s in storeys.items() for heights in [s.heights()]}
    for wall in results.fire_walls:
        if wall.lines_m:
            names = [name for name, heights in ranges.items() if name == wall.storey or _reaches(wall, *heights)]
            for name in names or [wall.storey]:
                storeys[name].walls.append(wall)
    for slab in results.slabs:
        if slab.storey in storeys:
            storeys[slab.storey].slabs.append(slab)
    return dict(sorted(storeys.items(), key=lambda item: float(np.mean(item[1].heights()))))


def _reaches(wall: FireWallResult, low: float, high: float) -> bool:
    if wall.bottom_m is None or wall.top_m is None:
        return False
    return wall.bottom_m < high - LEAST_OVERLAP and wall.top_m > low + LEAST_OVERLAP


def _plan(storey: _Storey, axes: PlanAxes, extent: Points, max_height: float) -> Figure:
    figure = Figure(extent, max_height)
    _draw_slabs(figure, storey.slabs, axes)
    _draw_walls(figure, storey.walls, axes)
    _draw_members(figure, storey.members, axes)
    _label_members(figure, storey.members, axes)
    _label_walls(figure, storey.walls, axes)
    return figure


def _draw_slabs(figure: Figure, slabs: Sequence[SlabResult], axes: PlanAxes) -> None:
    for slab in sorted(slabs, key=lambda slab: slab.top_m):
        figure.areas([axes(ring) for ring in slab.rings_m if ring], CONTEXT, holes=True)


def _draw_walls(figure: Figure, walls: Sequence[FireWallResult], axes: PlanAxes) -> None:
    for doubtful, pen, text in ((True, DOUBTFUL_WALL, "Doubtful fire wall"), (False, FIRE_WALL, "Fire wall")):
        if chosen := [wall for wall in walls if wall.doubtful == doubtful]:
            figure.key(text, pen, "area")
        for wall in chosen:
            width = max((wall.thickness_mm or 0) / 1000, LEAST_WALL_WIDTH / figure.scale)
            figure.areas([_band(axes(line), width) for line in wall.lines_m], pen)


def _band(line: Points, width: float) -> Points:
    start, end = line
    dx, dy = end - start
    side = np.array([-dy, dx]) * width / 2 / max(np.hypot(dx, dy), 1e-9)
    return np.array([start + side, end + side, end - side, start - side])


def _is_upright(member: MemberResult) -> bool:
    dx, dy, dz = (end - start for start, end in zip(member.start_m, member.end_m, strict=True))
    return dx * dx + dy * dy < 0.04 * dz * dz


def _draw_members(figure: Figure, members: Sequence[MemberResult], axes: PlanAxes) -> None:
    present = {verdict: [member for member in members if member.verdict == verdict] for verdict in WORST_FIRST}
    for verdict in reversed(WORST_FIRST):
        lines = [(m.start_m, m.end_m) for m in present[verdict] if not _is_upright(m)]
        figure.lines(axes(lines) if lines else [], VERDICTS[verdict].pen)
    for verdict in reversed(WORST_FIRST):
        points = [axes(member.start_m) for member in present[verdict] if _is_upright(member)]
        figure.markers(points, VERDICTS[verdict].pen, 6 if verdict == "fail" else 4.2)
    for verdict in WORST_FIRST:
        if present[verdict]:
            figure.key(VERDICTS[verdict].label, VERDICTS[verdict].pen)


def _label_members(figure: Figure, members: Sequence[MemberResult], axes: PlanAxes) -> None:
    """Marks the failing members; where those are too many to read, the failing columns; or else none."""
    failing = [member for member in members if member.verdict == "fail"]
    if len(failing) > MAX_MEMBER_LABELS:
        failing = [member for member in failing if member.role == "column"]
    if len(failing) > MAX_MEMBER_LABELS:
        return
    middles = [axes([member.start_m, member.end_m]).mean(axis=0) for member in failing]
    figure.keep_clear(middles)
    for member, middle in zip(failing, middles, strict=True):
        figure.label(middle, shorten(member.mark, 20), VERDICTS["fail"].colour, bold=True)


def _label_walls(figure: Figure, walls: Sequence[FireWallResult], axes: PlanAxes) -> None:
    if len(walls) > MAX_WALL_LABELS:
        return
    for wall in walls:
        longest = max((axes(line) for line in wall.lines_m), key=lambda line: np.hypot(*(line[1] - line[0])))
        rating = "no rating" if wall.rating_minutes is None else f"{wall.rating_minutes} min"
        figure.label(longest.mean(axis=0), f"{shorten(wall.name, 22)}, {rating}", ACCENT)
