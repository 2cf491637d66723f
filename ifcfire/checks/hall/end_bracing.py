"""bracing.wall-ends and bracing.wall-ends-force: a perpendicular wall must stay braced, whichever side burns."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ifcfire.building.building import Building
from ifcfire.building.hall.frame import Frame
from ifcfire.building.hall.hall import BracedBay, Hall, Separation
from ifcfire.checks.firewalls.needs import Need, judge_needs
from ifcfire.checks.hall.diagonals import bay_resistance, is_judgeable
from ifcfire.checks.hall.verdicts import KN, Rule, Ruling, scaled
from ifcfire.checks.protected import ProtectionDemand
from ifcfire.engineering.steel.material import stiffness_factor
from ifcfire.results import Finding
from ifcfire.results.findings import WORST_FIRST
from ifcfire.settings.settings import Settings

PRESENCE = Rule("bracing.wall-ends", "5.6.4")
FORCE = Rule("bracing.wall-ends-force", "5.6.4")
# The buckling curve for fire lies below the cold ones by at most this factor.
_HOT_CURVE = 0.65


def end_bracing_findings(
    hall: Hall, building: Building, settings: Settings
) -> tuple[list[Finding], list[ProtectionDemand]]:
    findings, demands = [], []
    for wall in hall.separations:
        if wall.orientation != "perpendicular" or wall.is_partition:
            continue
        ends = hall.end_bracing(wall)
        single = [bay for end in ends if not _is_doubled(end, wall) for bay in end]
        members = dict.fromkeys(bar.member for bay in single for bar in bay.diagonals)
        needs = [
            Need(PRESENCE.id, PRESENCE.clause, member, wall.fire_walls, "", ((0.0, member.length),), wall.minutes)
            for member in members
        ]
        judged, own = judge_needs(needs, building, settings)
        demands += own
        related = wall.guids + tuple(each.subject for each in judged if each.verdict != "pass")
        values = {"braced_ends": sum(map(bool, ends))}
        findings.append(PRESENCE.finding(wall.guids[0], _presence(wall, ends, judged), values, related))
        findings.append(_force(wall, ends, hall, settings))
    return findings, demands


def _by_side(end: Sequence[BracedBay], wall: Separation) -> list[list[BracedBay]]:
    """Bracing that is built into one of two leaves falls or stands with that leaf."""
    clear = 0.0 if wall.leaves > 1 and wall.is_independent else wall.thickness / 2
    return [[bay for bay in end if side * (bay.x - wall.position) > clear] for side in (-1, 1)]


def _is_doubled(end: Sequence[BracedBay], wall: Separation) -> bool:
    return all(_by_side(end, wall))


def _presence(wall: Separation, ends: Sequence[Sequence[BracedBay]], judged: Sequence[Finding]) -> Ruling:
    worst = min(judged, key=lambda finding: WORST_FIRST.index(finding.verdict), default=None)
    if not all(ends):
        text = (
            f"{'One end of the wall has no' if any(ends) else 'Neither end of the wall has'} vertical bracing along it."
        )
        cure = "Brace a bay at each end of the wall: on both of its sides, or once with protection for its rating."
        return Ruling("fail", "An end of the wall is unbraced", text, cure)
    if worst is None:
        return Ruling("pass", "Both ends of the wall are braced", "Both ends are braced on both sides of the wall.")
    if wall.is_independent:
        text = "Only one of the two structures is braced at an end of the wall, and it may be the one that falls."
        return Ruling("fail", "One of the doubled structures is unbraced", text, "Brace both, at each end of the wall.")
    lead = "Both ends are braced, but not on both sides of the wall, so the diagonals need the wall's rating."
    if worst.verdict == "pass":
        return Ruling("pass", "Both ends of the wall are braced", worst.message).after(lead)
    cause = "The wall's bracing is neither doubled nor protected" if worst.verdict == "fail" else worst.cause
    return Ruling(
        worst.verdict, cause, worst.message, f"Brace both sides of the wall. Or, for each diagonal: {worst.cure}"
    ).after(lead)


def _gable_area(wall: Separation, gable: Frame, hall: Hall, settings: Settings) -> tuple[float, float]:
    """Its width, from post to post or else from mid-span to mid-span, and its height."""
    props = sorted(column.x for column in gable.columns + gable.posts)
    spans = [last - first for first, last in pairwise(props) if first - 1.5 < wall.position < last + 1.5]
    width = settings.project.hall.gable_post_spacing_m or max(spans, default=gable.bay_at(wall.position).span)
    edges = (wall.position + side * width / 2 for side in (-1, 0, 1))
    return width, max(gable.bay_at(x).z_at(x) for x in edges) - hall.floor


def _force(wall: Separation, ends: Sequence[Sequence[BracedBay]], hall: Hall, settings: Settings) -> Finding:
    wind, share = settings.project.hall.wind_kn_m2, settings.pack.portal.wind_share
    gables = [frame for frame in hall.frames if wall.reaches(frame.y, 1.0)] or hall.frames
    width, height = max((_gable_area(wall, gable, hall, settings) for gable in (gables[0], gables[-1])), key=math.prod)
    force = None if wind is None else share * wind * KN * width * height
    lead = f"The bracing at each end must resist {share:.0%} of the wind on {width:.1f} m × {height:.1f} m of gable"
    lead += "." if force is None else f", {force / KN:.1f} kN."
    resistance = None
    if all(ends) and is_judgeable([bar for end in ends for bay in end for bar in bay.diagonals]):
        resistance = min(_resistance(end, wall, settings) for end in ends)
    text = (
        "The model has no complete steel bracing to check."
        if resistance is None
        else f"The diagonals resist {resistance / KN:.0f} kN."
    )
    if force is None:
        ruling = Ruling("undetermined", "The wind is not given", text, "Give [hall] wind_kn_m2.")
    elif resistance is None:
        ruling = Ruling("undetermined", "No bracing to check", text, "Add the bracing, or give its material.")
    elif force <= resistance:
        ruling = Ruling("pass", "The bracing holds", text)
    else:
        cure = f"Strengthen the diagonals for {math.ceil(force / KN)} kN in either direction."
        ruling = Ruling("fail", "The bracing is too weak", text, cure)
    values = {"force_kn": scaled(force, KN), "resistance_kn": scaled(resistance, KN), "gable_area_m2": width * height}
    return FORCE.finding(wall.guids[0], ruling.after(lead), values, wall.guids)


def _resistance(end: Sequence[BracedBay], wall: Separation, settings: Settings) -> float:
    """Of the weaker side if the bracing is doubled. Otherwise a lower bound for hot, protected steel."""
    if _is_doubled(end, wall):
        return min(sum(bay_resistance(bay, settings) for bay in side) for side in _by_side(end, wall))
    hot = _HOT_CURVE * float(stiffness_factor(settings.pack.fire_walls.limit_temperature_c))
    return hot * sum(bay_resistance(bay, settings) for bay in end)
